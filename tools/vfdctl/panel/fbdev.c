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
	fb->mirrored = bpp == 1 && !strcmp(read_line(panel->sysfs, "leftmost_bit"), "0");
	return fb;
}

__u8 fbdev_bit(const struct fbdev *fb, unsigned int x)
{
	return fb->mirrored ? 1 << x % 8 : 0x80 >> x % 8;
}

static size_t frame_size(const struct fbdev *fb)
{
	return fb->stride * fb->var.yres;
}

static off_t frame_offset(const struct fbdev *fb)
{
	return (off_t)fb->stride * fb->var.yoffset;
}

static struct flock lock_of(enum fbdev_lock which, short type)
{
	return (struct flock){ .l_type = type, .l_whence = SEEK_SET, .l_start = which, .l_len = 1 };
}

/* @type is F_RDLCK, F_WRLCK or F_UNLCK. */
void fbdev_lock(struct fbdev *fb, enum fbdev_lock which, short type)
{
	struct flock lock = lock_of(which, type);

	if (TEMP_FAILURE_RETRY(fcntl(fb->fd, F_OFD_SETLKW, &lock)))
		sys_err("cannot lock the framebuffer");
}

bool fbdev_try_lock(struct fbdev *fb, enum fbdev_lock which)
{
	struct flock lock = lock_of(which, F_WRLCK);

	return !fcntl(fb->fd, F_OFD_SETLK, &lock);
}

/* By someone else. */
bool fbdev_is_locked(struct fbdev *fb, enum fbdev_lock which)
{
	struct flock lock = lock_of(which, F_WRLCK);

	return !fcntl(fb->fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

static void put_dot(const struct fbdev *fb, __u8 *row, unsigned int x, bool lit)
{
	unsigned int bytes = fb->var.bits_per_pixel / 8;

	if (bytes)
		memset(row + x * bytes, lit ? 0xff : 0, bytes);
	else if (lit)
		row[x / 8] |= fbdev_bit(fb, x);
	else
		row[x / 8] &= ~fbdev_bit(fb, x);
}

/*
 * Changes the dots that are set in @where, or all if that is NULL. Returns 0 once the
 * module has been sent the picture, or else an errno value.
 */
int fbdev_try_patch(struct fbdev *fb, const struct bitmap *bitmap, const struct bitmap *where)
{
	struct box rows = where ? bitmap_bounds(where) : (struct box){ .height = bitmap->height };
	size_t start = rows.y * fb->stride, size = rows.height * fb->stride;
	ssize_t written;
	__u8 *frame;
	int error;

	fbdev_lock(fb, FBDEV_DRAWING, F_WRLCK);
	frame = where ? fbdev_read(fb) : zalloc(frame_size(fb));
	for (int y = rows.y; y < rows.y + rows.height; y++)
		for (unsigned int x = 0; x < bitmap->width; x++)
			if (!where || bitmap_get(where, x, y))
				put_dot(fb, frame + y * fb->stride, x, bitmap_get(bitmap, x, y));
	written = size ? pwrite(fb->fd, frame + start, size, frame_offset(fb) + start) : 0;
	error = errno;
	fbdev_lock(fb, FBDEV_DRAWING, F_UNLCK);
	free(frame);

	if (written < 0)
		return error;
	if (TEMP_FAILURE_RETRY(fsync(fb->fd)))
		return errno;
	return (size_t)written < size ? EFBIG : 0;
}

int fbdev_try_show(struct fbdev *fb, const struct bitmap *bitmap)
{
	return fbdev_try_patch(fb, bitmap, NULL);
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
