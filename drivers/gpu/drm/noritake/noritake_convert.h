/* SPDX-License-Identifier: GPL-2.0 */
/* From the framebuffer's colours and coordinates to dots on the glass. */

#ifndef NORITAKE_CONVERT_H
#define NORITAKE_CONVERT_H

#include "noritake_frame.h"

/**
 * struct nvfd_view - the picture as its users see it
 * @width: in dots
 * @height: in dots
 * @turns: quarter turns clockwise, from the picture to the glass
 */
struct nvfd_view {
	unsigned int width, height, turns;
};

enum nvfd_color_rule {
	NVFD_RULE_MAX,		/* the brightest channel, against the threshold */
	NVFD_RULE_LUMA,		/* BT.601 luma, against the threshold */
	NVFD_RULE_DITHER,	/* BT.601 luma, against a 4x4 Bayer matrix */
};

struct nvfd_rule {
	enum nvfd_color_rule color;
	u8 threshold;
	bool invert;
};

void nvfd_view_point(const struct nvfd_view *view, unsigned int *x, unsigned int *y);
bool nvfd_view_rect(const struct nvfd_view *view, unsigned int x0, unsigned int y0,
		    unsigned int x1, unsigned int y1, struct nvfd_rect *rect);

void nvfd_convert_row(struct nvfd_frame *frame, const struct nvfd_view *view,
		      const struct nvfd_rule *rule, u32 format, const void *row,
		      unsigned int y, unsigned int from, unsigned int to);
void nvfd_convert_square(u16 *columns, unsigned int size, unsigned int turns, const u8 *bitmap);

#endif
