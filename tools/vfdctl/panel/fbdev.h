/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's framebuffer device. */

#ifndef VFDCTL_FBDEV_H
#define VFDCTL_FBDEV_H

#include <linux/fb.h>

#include "panel/panel.h"
#include "pictures/bitmap.h"

/* @mirrored: at 1 bit a dot, a byte's leftmost dot is bit 0. */
struct fbdev {
	struct panel *panel;
	int fd;
	struct fb_var_screeninfo var;
	unsigned int stride;
	bool mirrored;
};

/* Locks on the device, by which runs of vfdctl keep out of each other's way. */
enum fbdev_lock { FBDEV_DRAWING, FBDEV_SCROLLING, FBDEV_STOP_SCROLLING };

struct fbdev *fbdev_open(struct panel *panel);
__u8 fbdev_bit(const struct fbdev *fb, unsigned int x);
void fbdev_lock(struct fbdev *fb, enum fbdev_lock which, short type);
bool fbdev_try_lock(struct fbdev *fb, enum fbdev_lock which);
bool fbdev_is_locked(struct fbdev *fb, enum fbdev_lock which);
int fbdev_try_patch(struct fbdev *fb, const struct bitmap *bitmap, const struct bitmap *where);
int fbdev_try_show(struct fbdev *fb, const struct bitmap *bitmap);
void fbdev_show(struct fbdev *fb, const struct bitmap *bitmap);
void fbdev_warn_if_hidden(struct fbdev *fb);
void fbdev_clear(struct fbdev *fb);
__u8 *fbdev_read(struct fbdev *fb);
struct bitmap *fbdev_dots(struct fbdev *fb, bool invert);
void fbdev_blank(struct fbdev *fb, bool blank);

#endif
