/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's framebuffer device. */

#ifndef VFDCTL_FBDEV_H
#define VFDCTL_FBDEV_H

#include <linux/fb.h>

#include "panel/panel.h"
#include "pictures/bitmap.h"

struct fbdev {
	struct panel *panel;
	int fd;
	struct fb_var_screeninfo var;
	unsigned int stride;
};

struct fbdev *fbdev_open(struct panel *panel);
int fbdev_try_show(struct fbdev *fb, const struct bitmap *bitmap);
void fbdev_show(struct fbdev *fb, const struct bitmap *bitmap);
void fbdev_warn_if_hidden(struct fbdev *fb);
void fbdev_clear(struct fbdev *fb);
__u8 *fbdev_read(struct fbdev *fb);
void fbdev_blank(struct fbdev *fb, bool blank);

#endif
