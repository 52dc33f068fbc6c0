/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing operations in each dialect's bytes, and what they cost. */

#ifndef NORITAKE_DRAW_H
#define NORITAKE_DRAW_H

#include "noritake_cmd.h"
#include "noritake_frame.h"
#include "noritake_model.h"

/* In the order of their opcodes. GW has no NVFD_CLEAR_OUTLINE. */
enum nvfd_area {
	NVFD_FILL,
	NVFD_CLEAR,
	NVFD_INVERT,
	NVFD_OUTLINE,
	NVFD_CLEAR_OUTLINE,
};

/*
 * A graphic write one byte thick, the only shape whose byte order is certain.
 *
 *   band: a byte a column        stack: a byte a row
 *
 *     7 7 7 7 7 7                  7 6 5 4 3 2 1 0
 *     : : : : : :  -->             7 6 5 4 3 2 1 0   |
 *     0 0 0 0 0 0                  7 6 5 4 3 2 1 0   v
 */
enum nvfd_strip {
	NVFD_BAND,
	NVFD_STACK,
};

#define NVFD_STRIP_DOTS	8

/**
 * struct nvfd_prices - what operations cost, in microseconds or in bytes
 * @dot: one dot, with the cursor move
 * @area: any area command
 * @head: a strip, less its data
 * @data: each byte of a strip
 * @link: the head of a piece that goes on from the cursor
 * @turn: changing the write mode for stacks, and changing it back
 * @screen: the whole glass in one command, or 0 if there is no such command
 * @piece: the most data bytes in one command
 * @can_name: a piece can name its own area
 * @can_chain: a piece can be written at the cursor
 * @bands: the module can draw bands
 * @stacks: and stacks
 */
struct nvfd_prices {
	u32 dot, area;
	u32 head, data, link, turn;
	u32 screen;
	unsigned int piece;
	bool can_name, can_chain;
	bool bands, stacks;
};

static inline unsigned int nvfd_strip_len(enum nvfd_strip strip, const struct nvfd_rect *rect)
{
	return 1 + (strip == NVFD_BAND ? rect->x1 - rect->x0 : rect->y1 - rect->y0);
}

/* Each of these appends to @cmd. */
void nvfd_draw_cursor(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      unsigned int x, unsigned int y);
void nvfd_draw_area(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		    enum nvfd_area area, const struct nvfd_rect *rect);
void nvfd_draw_dot(const struct nvfd_model *model, struct nvfd_cmd *cmd, bool lit);
void nvfd_draw_dot_at(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      unsigned int x, unsigned int y, bool lit);
void nvfd_draw_pen(const struct nvfd_model *model, struct nvfd_cmd *cmd, unsigned int pen);
void nvfd_draw_mode(const struct nvfd_model *model, struct nvfd_cmd *cmd, enum nvfd_strip strip);
void nvfd_draw_latch(const struct nvfd_model *model, struct nvfd_cmd *cmd);
void nvfd_draw_screen(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      const struct nvfd_frame *frame);
unsigned int nvfd_draw_strip(const struct nvfd_model *model, struct nvfd_cmd *cmd,
			     const struct nvfd_prices *prices, const struct nvfd_frame *frame,
			     enum nvfd_strip strip, const struct nvfd_rect *rect,
			     unsigned int done);

u32 nvfd_draw_time(const struct nvfd_model *model, const struct nvfd_cmd *cmd,
		   unsigned int wire_us);
u32 nvfd_strip_price(const struct nvfd_prices *prices, unsigned int len);
void nvfd_draw_prices(const struct nvfd_model *model, unsigned int wire_us, bool in_bytes,
		      struct nvfd_prices *prices);

#endif
