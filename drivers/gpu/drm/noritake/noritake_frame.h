/* SPDX-License-Identifier: GPL-2.0 */
/* A one-bit picture in the orientation of the glass, and the way there from a turned one. */

#ifndef NORITAKE_FRAME_H
#define NORITAKE_FRAME_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#define NVFD_MAX_WIDTH	256
#define NVFD_MAX_HEIGHT	64

/*
 * One word a column, with the top dot in the highest bit, which is how the
 * modules want their vertical bytes. A set bit is a lit dot, and bits beyond
 * the glass are clear.
 *
 *            col[0] col[1] ...
 *   bit 63   (0,0)  (1,0)
 *   bit 62   (0,1)  (1,1)
 *   ...
 */
struct nvfd_frame {
	u64 col[NVFD_MAX_WIDTH];
};

/* Corners are inclusive, as in the modules' commands. */
struct nvfd_rect {
	u8 x0, y0, x1, y1;
};

/**
 * struct nvfd_view - the picture as its users see it
 * @width: in dots
 * @height: in dots
 * @turns: quarter turns clockwise, from the picture to the glass
 */
struct nvfd_view {
	unsigned int width, height, turns;
};

static inline u64 nvfd_row(unsigned int y)
{
	return BIT_ULL(63 - y);
}

static inline u64 nvfd_rows(unsigned int y0, unsigned int y1)
{
	return (~0ULL >> y0) & (~0ULL << (63 - y1));
}

static inline u64 nvfd_rect_rows(const struct nvfd_rect *rect)
{
	return nvfd_rows(rect->y0, rect->y1);
}

/* The vertical byte whose top dot is in row @y. */
static inline u8 nvfd_column_byte(u64 col, unsigned int y)
{
	return (col << y) >> 56;
}

/* Move a point of the view to where it is on the glass. */
static inline void nvfd_view_point(const struct nvfd_view *view, unsigned int *x, unsigned int *y)
{
	if (view->turns == 2 || view->turns == 3)
		*x = view->width - 1 - *x;
	if (view->turns == 1 || view->turns == 2)
		*y = view->height - 1 - *y;
	if (view->turns % 2)
		swap(*x, *y);
}

/* Likewise for two corners. Returns false if they are no rectangle in the view. */
static inline bool nvfd_view_rect(const struct nvfd_view *view, unsigned int x0, unsigned int y0,
				  unsigned int x1, unsigned int y1, struct nvfd_rect *rect)
{
	if (x0 > x1 || y0 > y1 || x1 >= view->width || y1 >= view->height)
		return false;

	nvfd_view_point(view, &x0, &y0);
	nvfd_view_point(view, &x1, &y1);
	*rect = (struct nvfd_rect){ min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1) };

	return true;
}

/* Turn an 8x8 or 16x16 bitmap into columns, each with its top dot in bit 15. */
static inline void nvfd_turn_square(u16 *columns, unsigned int size, unsigned int turns,
				    const u8 *bitmap)
{
	const struct nvfd_view view = { size, size, turns };

	memset(columns, 0, size * sizeof(*columns));

	for (unsigned int i = 0; i < size * size; i++) {
		unsigned int x = i % size, y = i / size;

		nvfd_view_point(&view, &x, &y);
		if (bitmap[i / 8] & (0x80 >> i % 8))
			columns[x] |= 0x8000 >> y;
	}
}

#endif
