/* SPDX-License-Identifier: GPL-2.0 */
/* From an image file to dots, as the options of render_argp say. */

#ifndef VFDCTL_RENDER_H
#define VFDCTL_RENDER_H

#include <argp.h>

#include "pictures/bitmap.h"
#include "pictures/image.h"

extern const struct argp render_argp;

struct image *render_open(const char *path);
struct bitmap *render_next(struct image *image, unsigned int width, unsigned int height);
struct bitmap *render_file(const char *path, unsigned int width, unsigned int height);
void render_warn_if_lost(const struct image *image, const struct bitmap *bitmap);

#endif
