// SPDX-License-Identifier: GPL-2.0
/* From the framebuffer's colours and coordinates to dots on the glass. */

#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>

#include "noritake_convert.h"

/* Move a point of the view to where it is on the glass. */
void nvfd_view_point(const struct nvfd_view *view, unsigned int *x, unsigned int *y)
{
	if (view->turns == 2 || view->turns == 3)
		*x = view->width - 1 - *x;
	if (view->turns == 1 || view->turns == 2)
		*y = view->height - 1 - *y;
	if (view->turns % 2)
		swap(*x, *y);
}

/* Likewise for two corners. Returns false if they are no rectangle in the view. */
bool nvfd_view_rect(const struct nvfd_view *view, unsigned int x0, unsigned int y0,
		    unsigned int x1, unsigned int y1, struct nvfd_rect *rect)
{
	if (x0 > x1 || y0 > y1 || x1 >= view->width || y1 >= view->height)
		return false;

	nvfd_view_point(view, &x0, &y0);
	nvfd_view_point(view, &x1, &y1);
	*rect = (struct nvfd_rect){ min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1) };

	return true;
}

static bool nvfd_bitmap_dot(const u8 *row, unsigned int x)
{
	return row[x / 8] & (0x80 >> x % 8);
}

static bool nvfd_color_is_lit(const struct nvfd_rule *rule, u8 r, u8 g, u8 b,
			      unsigned int x, unsigned int y)
{
	static const u8 bayer[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 },
	};
	unsigned int luma;

	if (rule->color == NVFD_RULE_MAX)
		return max3(r, g, b) >= rule->threshold;

	luma = (77 * r + 150 * g + 29 * b) >> 8;
	if (rule->color == NVFD_RULE_LUMA)
		return luma >= rule->threshold;

	return luma >= bayer[y % 4][x % 4] * 16 + 8;
}

static bool nvfd_pixel_is_lit(const struct nvfd_rule *rule, u32 format, const u8 *row,
			      unsigned int x, unsigned int y)
{
	u16 pixel;

	switch (format) {
	case DRM_FORMAT_XRGB8888:
		return nvfd_color_is_lit(rule, row[4 * x + 2], row[4 * x + 1], row[4 * x], x, y);
	case DRM_FORMAT_RGB565:
		/* Repeat each channel's top bits, so that white is 255. */
		pixel = get_unaligned_le16(row + 2 * x);
		return nvfd_color_is_lit(rule, (pixel >> 11) * 33 >> 2,
					 (pixel >> 5 & 63) * 65 >> 4, (pixel & 31) * 33 >> 2, x, y);
	default:
		return nvfd_bitmap_dot(row, x);
	}
}

/* Put the pixels of row @y, from column @from up to but not @to, in @frame. */
void nvfd_convert_row(struct nvfd_frame *frame, const struct nvfd_view *view,
		      const struct nvfd_rule *rule, u32 format, const void *row,
		      unsigned int y, unsigned int from, unsigned int to)
{
	unsigned int x;

	for (x = from; x < to; x++) {
		unsigned int glass_x = x, glass_y = y;

		nvfd_view_point(view, &glass_x, &glass_y);
		if (nvfd_pixel_is_lit(rule, format, row, x, y) != rule->invert)
			frame->col[glass_x] |= nvfd_row(glass_y);
		else
			frame->col[glass_x] &= ~nvfd_row(glass_y);
	}
}

/* Turn an 8x8 or 16x16 bitmap into columns, each with its top dot in bit 15. */
void nvfd_convert_square(u16 *columns, unsigned int size, unsigned int turns, const u8 *bitmap)
{
	const struct nvfd_view view = { size, size, turns };
	unsigned int i;

	memset16(columns, 0, size);

	for (i = 0; i < size * size; i++) {
		unsigned int x = i % size, y = i / size;

		nvfd_view_point(&view, &x, &y);
		if (nvfd_bitmap_dot(bitmap, i))
			columns[x] |= 0x8000 >> y;
	}
}
