// SPDX-License-Identifier: GPL-2.0
/* A panel's framebuffer device, at 32, 16 or 1 bits a dot. */

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel/fbdev.h"

struct fbdev *fbdev_open(struct panel *panel)
{
	struct fbdev *fb = zalloc(sizeof(*fb));
	struct fb_fix_screeninfo fix;
	unsigned int bpp;

	if (panel->fb < 0)
		fatal_err("%s has no framebuffer device: the kernel needs CONFIG_DRM_FBDEV_EMULATION and CONFIG_FB_DEVICE",
			  panel->name);

	fb->panel = panel;
	fb->fd = panel_open_node(format("/dev/fb%d", panel->fb), O_RDWR);
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix))
		panel_fail(panel, "query the framebuffer", errno);
	fb->stride = fix.line_length;

	bpp = fb->var.bits_per_pixel;
	if ((bpp != 1 && bpp != 16 && bpp != 32) ||
	    MAX(fb->var.xres, fb->var.yres) > BITMAP_MAX_SIDE)
		fatal_err("cannot use a framebuffer of %ux%u at %u bits a dot",
			  fb->var.xres, fb->var.yres, bpp);
	return fb;
}

static size_t frame_size(const struct fbdev *fb)
{
	return fb->stride * fb->var.yres;
}

static off_t frame_offset(const struct fbdev *fb)
{
	return (off_t)fb->stride * fb->var.yoffset;
}

static void fill_row(const struct fbdev *fb, __u8 *row, const struct bitmap *bitmap, unsigned int y)
{
	unsigned int bytes = fb->var.bits_per_pixel / 8;

	if (!bytes) {
		memcpy(row, bitmap->bits + y * bitmap->stride, bitmap->stride);
		return;
	}
	for (unsigned int x = 0; x < bitmap->width; x++)
		if (bitmap_get(bitmap, x, y))
			memset(row + x * bytes, 0xff, bytes);
}

/* Returns 0 once the module has been sent the picture, or else an errno value. */
int fbdev_try_show(struct fbdev *fb, const struct bitmap *bitmap)
{
	__u8 *frame = zalloc(frame_size(fb));
	ssize_t written;
	int error = 0;

	for (unsigned int y = 0; y < bitmap->height; y++)
		fill_row(fb, frame + y * fb->stride, bitmap, y);

	written = pwrite(fb->fd, frame, frame_size(fb), frame_offset(fb));
	if (written < 0 || TEMP_FAILURE_RETRY(fsync(fb->fd)))
		error = errno;
	else if ((size_t)written < frame_size(fb))
		error = EFBIG;
	free(frame);
	return error;
}

void fbdev_show(struct fbdev *fb, const struct bitmap *bitmap)
{
	int error = fbdev_try_show(fb, bitmap);

	if (error)
		panel_fail(fb->panel, "send the picture", error);
}

void fbdev_warn_if_hidden(struct fbdev *fb)
{
	if (panel_is_held(fb->panel))
		pr_warn("another program holds %s, and its picture stays until it ends",
			fb->panel->card);
}

void fbdev_clear(struct fbdev *fb)
{
	fbdev_show(fb, bitmap_new(fb->var.xres, fb->var.yres));
}

/* The visible rows, as they are stored. */
__u8 *fbdev_read(struct fbdev *fb)
{
	__u8 *frame = zalloc(frame_size(fb));

	if (pread(fb->fd, frame, frame_size(fb), frame_offset(fb)) < 0)
		panel_fail(fb->panel, "read the framebuffer", errno);
	return frame;
}

void fbdev_blank(struct fbdev *fb, bool blank)
{
	if (ioctl(fb->fd, FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK))
		panel_fail(fb->panel, blank ? "blank the panel" : "unblank the panel", errno);
}
