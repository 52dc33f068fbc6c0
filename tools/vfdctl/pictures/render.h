/* SPDX-License-Identifier: GPL-2.0 */
/* From an image file to dots, as the options of render_argp say. */

#ifndef VFDCTL_RENDER_H
#define VFDCTL_RENDER_H

#include <argp.h>

#include "pictures/bitmap.h"
#include "pictures/image.h"

/**
 * struct frame - a picture in dots
 * @dots: of the size that was asked for
 * @delay_ms: how long it is to be shown, or 0 if the file does not say
 * @blank: if nothing of the picture can be made out, how so and what to try; else NULL
 */
struct frame {
	struct bitmap *dots;
	unsigned int delay_ms;
	const char *blank;
};

extern const struct argp render_argp;

struct frame render_next(struct image *image, unsigned int width, unsigned int height);
void render_warn_if_blank(const struct image *image, const struct frame *frame);
struct bitmap *render_file(const char *path, unsigned int width, unsigned int height);

#endif
