// SPDX-License-Identifier: GPL-2.0
/*
 * The console's drawing. At 1 bpp the kernel's own routines put the leftmost
 * pixel in the lowest bit on a little-endian machine, but DRM_FORMAT_R1 has it
 * in the highest, so that depth is drawn here.
 */

#include "fbdev.h"

static bool nvfd_is_mono(const struct fb_info *info)
{
	return info->var.bits_per_pixel == 1;
}

static bool nvfd_bit(const char *bitmap, u32 pitch, u32 x, u32 y)
{
	return bitmap[y * pitch + x / 8] & (0x80 >> x % 8);
}

static bool nvfd_get_dot(const struct fb_info *info, u32 x, u32 y)
{
	return x < info->var.xres && y < info->var.yres &&
	       nvfd_bit(info->screen_buffer, info->fix.line_length, x, y);
}

static void nvfd_put_dot(struct fb_info *info, u32 x, u32 y, bool lit)
{
	if (x < info->var.xres && y < info->var.yres && nvfd_get_dot(info, x, y) != lit)
		info->screen_buffer[y * info->fix.line_length + x / 8] ^= 0x80 >> x % 8;
}

static void nvfd_mono_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	u32 x, y;

	for (y = rect->dy; y < rect->dy + rect->height; y++)
		for (x = rect->dx; x < rect->dx + rect->width; x++)
			nvfd_put_dot(info, x, y, (rect->color & 1) ^
				     (rect->rop == ROP_XOR && nvfd_get_dot(info, x, y)));
}

static void nvfd_mono_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	u32 i, j;

	/* Start at the end that the copy moves towards, in case they overlap. */
	for (i = 0; i < area->height; i++) {
		u32 y = area->dy > area->sy ? area->height - 1 - i : i;

		for (j = 0; j < area->width; j++) {
			u32 x = area->dx > area->sx ? area->width - 1 - j : j;

			nvfd_put_dot(info, area->dx + x, area->dy + y,
				     nvfd_get_dot(info, area->sx + x, area->sy + y));
		}
	}
}

static void nvfd_mono_imageblit(struct fb_info *info, const struct fb_image *image)
{
	u32 pitch = DIV_ROUND_UP(image->width, 8), x, y;

	for (y = 0; y < image->height; y++) {
		for (x = 0; x < image->width; x++) {
			u32 color;

			if (image->depth > 1)
				color = image->data[y * image->width + x];
			else if (nvfd_bit(image->data, pitch, x, y))
				color = image->fg_color;
			else
				color = image->bg_color;

			nvfd_put_dot(info, image->dx + x, image->dy + y, color & 1);
		}
	}
}

void nvfd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (nvfd_is_mono(info))
		nvfd_mono_fillrect(info, rect);
	else
		sys_fillrect(info, rect);

	nvfd_fbdev_damage(info->par, true);
}

void nvfd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (nvfd_is_mono(info))
		nvfd_mono_copyarea(info, area);
	else
		sys_copyarea(info, area);

	nvfd_fbdev_damage(info->par, true);
}

void nvfd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (nvfd_is_mono(info))
		nvfd_mono_imageblit(info, image);
	else
		sys_imageblit(info, image);

	nvfd_fbdev_damage(info->par, true);
}
