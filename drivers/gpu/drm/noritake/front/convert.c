// SPDX-License-Identifier: GPL-2.0
/* From the framebuffer's colours and coordinates to dots on the glass. */

#include <linux/minmax.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>

#include "front.h"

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
		return row[x / 8] & (0x80 >> x % 8);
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
