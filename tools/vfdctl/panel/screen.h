/* SPDX-License-Identifier: GPL-2.0 */
/* Where dots go: the panel, or a file in its place. */

#ifndef VFDCTL_SCREEN_H
#define VFDCTL_SCREEN_H

#include <argp.h>

#include "panel/fbdev.h"

/* What --output, --format and --size say, or zeros. */
struct screen_options {
	const char *path, *type;
	__u16 size[2];
};

/**
 * struct screen - the panel or the file
 * @width: in dots
 * @height: likewise
 * @fb: the panel's framebuffer, or NULL with --size
 * @output: the file, once there has been something to write
 */
struct screen {
	unsigned int width, height;
	struct fbdev *fb;
	struct output output;
};

extern const struct argp screen_argp;
extern struct screen_options screen_options;

void screen_check_options(void);
struct screen *screen_open(void);
void screen_claim(struct screen *screen, bool keep_console);
struct bitmap *screen_read(struct screen *screen);
void screen_show(struct screen *screen, const struct bitmap *dots, const struct bitmap *where);
void screen_close(struct screen *screen);

#endif
