/* SPDX-License-Identifier: GPL-2.0 */
/* A one-bit picture, in the orientation of the glass. */

#ifndef NORITAKE_FRAME_H
#define NORITAKE_FRAME_H

#include <linux/bits.h>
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

static inline u64 nvfd_row(unsigned int y)
{
	return BIT_ULL(63 - y);
}

static inline u64 nvfd_rows(unsigned int y0, unsigned int y1)
{
	return (~0ULL >> y0) & (~0ULL << (63 - y1));
}

/* The vertical byte whose top dot is in row @y. */
static inline u8 nvfd_column_byte(u64 col, unsigned int y)
{
	return (col << y) >> 56;
}

#endif
