// SPDX-License-Identifier: GPL-2.0
/* Drawing operations in each dialect's bytes, and what they cost. */

#include <linux/minmax.h>

#include "noritake_draw.h"

#define OP_CURSOR		0x10

#define GU_FIRST_AREA		0x11
#define GU_DOT_ON		0x16
#define GU_DOT_OFF		0x17
#define GU_WRITE		0x18
#define GU_MODE			0x1a
#define GU_MODE_COLUMN_BYTES	0x80
#define GU_MODE_DOWNWARD	0x40
#define GU_AREA_WRITE		0x1f

#define GW_FIRST_AREA		0x13	/* A1 too */
#define GW_WRITE_COLUMNS	0x18
#define GW_WRITE_ROWS		0x19
#define GW_RIGHTWARD		0
#define GW_DOWNWARD		1
#define GW_ESCAPE		0x1b
#define GW_LATCH		0x4d

#define A1_DOT_ON		0x11
#define A1_DOT_OFF		0x12
#define A1_PEN			0x18
#define A1_SCREEN		0x1a

#define PEN_OVERWRITE		0

/* The bytes that lead up to a strip's data: 1Fh and its area, or 10h and 18h. */
#define GU_STRIP_HEAD		5
#define GW_STRIP_HEAD		6
#define CURSOR_BYTES		3

/* A count is one byte. */
#define MAX_COUNT		255
/* A brightness change waits for the command under way. */
#define MAX_STEP_US		45000
/* Stored commands are packed into macros, which small ones fill best. */
#define MAX_STORED_STEP		63
/* Splitting may add one part in so many to a strip's time. */
#define SPLIT_SHARE		50

static void put(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 byte)
{
	nvfd_cmd_put(cmd, byte, model->us.byte);
}

static void put_rect(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 opcode,
		     const struct nvfd_rect *rect, u32 last_us)
{
	put(model, cmd, opcode);
	put(model, cmd, rect->x0);
	put(model, cmd, rect->y0);
	put(model, cmd, rect->x1);
	nvfd_cmd_put(cmd, rect->y1, last_us);
}

void nvfd_draw_cursor(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      unsigned int x, unsigned int y)
{
	put(model, cmd, OP_CURSOR);
	put(model, cmd, x);
	put(model, cmd, y);
}

void nvfd_draw_area(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		    enum nvfd_area area, const struct nvfd_rect *rect)
{
	u8 first = model->dialect == NVFD_GU ? GU_FIRST_AREA : GW_FIRST_AREA;

	put_rect(model, cmd, first + area, rect, model->us.draw);
}

/* The dot at the cursor. Not for GW, whose sheets disagree on which opcode lights it. */
void nvfd_draw_dot(const struct nvfd_model *model, struct nvfd_cmd *cmd, bool lit)
{
	if (model->dialect == NVFD_GU)
		nvfd_cmd_put(cmd, lit ? GU_DOT_ON : GU_DOT_OFF, model->us.dot);
	else
		nvfd_cmd_put(cmd, lit ? A1_DOT_ON : A1_DOT_OFF, model->us.dot);
}

/* Any dot, in any dialect. */
void nvfd_draw_dot_at(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      unsigned int x, unsigned int y, bool lit)
{
	if (model->dialect == NVFD_GW) {
		struct nvfd_rect dot = { x, y, x, y };

		nvfd_draw_area(model, cmd, lit ? NVFD_FILL : NVFD_CLEAR, &dot);
	} else {
		nvfd_draw_cursor(model, cmd, x, y);
		nvfd_draw_dot(model, cmd, lit);
	}
}

/* @pen is 0 to 3: overwrite, AND, OR, XOR. GW has no pens, and gets nothing. */
void nvfd_draw_pen(const struct nvfd_model *model, struct nvfd_cmd *cmd, unsigned int pen)
{
	if (model->dialect == NVFD_GW)
		return;

	put(model, cmd, model->dialect == NVFD_GU ? GU_MODE : A1_PEN);
	put(model, cmd, pen);
}

/* The overwrite pen, and the write mode that @strip needs. */
void nvfd_draw_mode(const struct nvfd_model *model, struct nvfd_cmd *cmd, enum nvfd_strip strip)
{
	if (model->dialect == NVFD_GU && (model->features & NVFD_HAS_ROW_BYTES)) {
		put(model, cmd, GU_MODE);
		put(model, cmd, strip == NVFD_BAND ? GU_MODE_COLUMN_BYTES : GU_MODE_DOWNWARD);
	} else {
		nvfd_draw_pen(model, cmd, PEN_OVERWRITE);
	}
}

void nvfd_draw_latch(const struct nvfd_model *model, struct nvfd_cmd *cmd)
{
	if (model->dialect != NVFD_GW)
		return;

	put(model, cmd, GW_ESCAPE);
	put(model, cmd, GW_LATCH);
}

static unsigned int pages(const struct nvfd_model *model)
{
	return (model->height + 7) / 8;
}

/* A1's one graphic write. */
void nvfd_draw_screen(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      const struct nvfd_frame *frame)
{
	unsigned int outer = model->page_order ? pages(model) : model->width;
	unsigned int inner = model->page_order ? model->width : pages(model);

	nvfd_cmd_put(cmd, A1_SCREEN, model->us.data);
	for (unsigned int i = 0; i < outer; i++) {
		for (unsigned int j = 0; j < inner; j++) {
			u8 byte = model->page_order ? nvfd_column_byte(frame->col[j], 8 * i) :
						      nvfd_column_byte(frame->col[i], 8 * j);

			nvfd_cmd_put(cmd, byte, model->us.data);
		}
	}
}

static u8 row_byte(const struct nvfd_frame *frame, const struct nvfd_rect *rect, unsigned int y)
{
	u8 byte = 0;

	for (unsigned int x = rect->x0; x <= rect->x1; x++)
		if (frame->col[x] & nvfd_row(y))
			byte |= 0x80 >> (x - rect->x0);

	return byte;
}

/* The opcode and parameters of a write at the cursor. */
static void put_write(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      enum nvfd_strip strip, unsigned int count)
{
	if (model->dialect == NVFD_GU) {
		put(model, cmd, GU_WRITE);
	} else {
		put(model, cmd, strip == NVFD_BAND ? GW_WRITE_COLUMNS : GW_WRITE_ROWS);
		put(model, cmd, strip == NVFD_BAND ? GW_RIGHTWARD : GW_DOWNWARD);
	}
	put(model, cmd, count);
}

/*
 * Whether a strip is written at the cursor. Naming each piece's area is as
 * cheap for one piece, and keeps a lost byte from shifting the next; so it is
 * preferred until the extra heads come to a noticeable share.
 */
static bool chained(const struct nvfd_prices *prices, unsigned int len)
{
	if (!prices->can_name || !prices->can_chain)
		return prices->can_chain;

	return (len - 1) / prices->piece * prices->head * SPLIT_SHARE >
	       prices->head + len * prices->data;
}

u32 nvfd_strip_price(const struct nvfd_prices *prices, unsigned int len)
{
	u32 price = prices->head + len * prices->data;

	if (len <= prices->piece)
		return price;

	return price + (len - 1) / prices->piece *
		       (chained(prices, len) ? prices->link : prices->head);
}

/**
 * nvfd_draw_strip() - append the next piece of a strip
 * @model: the module, which is in the mode of nvfd_draw_mode()
 * @cmd: where the bytes go
 * @prices: say how a long strip is split
 * @frame: the picture to take the dots from
 * @strip: band or stack
 * @rect: the whole strip; 8 dots thick, unless the glass is thinner
 * @done: how many of its bytes the pieces before this one had
 *
 * Return: @done for the next piece, or 0 after the last.
 */
unsigned int nvfd_draw_strip(const struct nvfd_model *model, struct nvfd_cmd *cmd,
			     const struct nvfd_prices *prices, const struct nvfd_frame *frame,
			     enum nvfd_strip strip, const struct nvfd_rect *rect,
			     unsigned int done)
{
	unsigned int len = nvfd_strip_len(strip, rect);
	unsigned int count = min(len - done, prices->piece);
	struct nvfd_rect part = *rect;

	if (strip == NVFD_BAND) {
		part.x0 += done;
		part.x1 = part.x0 + count - 1;
	} else {
		part.y0 += done;
		part.y1 = part.y0 + count - 1;
	}

	if (!chained(prices, len)) {
		put_rect(model, cmd, GU_AREA_WRITE, &part, model->us.byte);
	} else {
		if (!done)
			nvfd_draw_cursor(model, cmd, part.x0, part.y0);
		put_write(model, cmd, strip, count);
	}

	for (unsigned int i = 0; i < count; i++)
		nvfd_cmd_put(cmd, strip == NVFD_BAND ?
			     nvfd_column_byte(frame->col[part.x0 + i], part.y0) :
			     row_byte(frame, &part, part.y0 + i), model->us.data);
	if (model->dialect == NVFD_GW)
		cmd->busy_us[cmd->len - 1] = model->us.draw;

	return done + count < len ? done + count : 0;
}

static u32 byte_time(const struct nvfd_model *model, unsigned int wire_us, u32 busy_us)
{
	return max(wire_us, busy_us + model->us.scan);
}

/* The link time of @cmd: each byte takes the longer of the wire and the module. */
u32 nvfd_draw_time(const struct nvfd_model *model, const struct nvfd_cmd *cmd,
		   unsigned int wire_us)
{
	u32 us = 0;

	for (unsigned int i = 0; i < cmd->len; i++)
		us += byte_time(model, wire_us, cmd->busy_us[i]);

	return us;
}

/*
 * The most data in a GU strip that is over within MAX_STEP_US on SPI, where a
 * byte's clocks and the gap come on top of the busy time. A bus that is slower
 * than the module is not hurried: there, splitting costs too much.
 */
static unsigned int prompt_piece(const struct nvfd_model *model, unsigned int wire_us)
{
	const struct nvfd_timing *us = &model->us;
	u32 extra = us->scan + us->spi_gap + wire_us;

	if (model->dialect != NVFD_GU || wire_us > us->byte + us->scan)
		return NVFD_MAX_WIDTH;

	return (MAX_STEP_US - GU_STRIP_HEAD * (us->byte + extra)) / (us->data + extra);
}

/* Work out the prices on a bus, as link time or, with @in_bytes, as length. */
void nvfd_draw_prices(const struct nvfd_model *model, unsigned int wire_us, bool in_bytes,
		      struct nvfd_prices *prices)
{
	u32 byte = in_bytes ? 1 : byte_time(model, wire_us, model->us.byte);
	u32 data = in_bytes ? 1 : byte_time(model, wire_us, model->us.data);
	u32 draw = in_bytes ? 1 : byte_time(model, wire_us, model->us.draw);
	u32 dot = in_bytes ? 1 : byte_time(model, wire_us, model->us.dot);
	bool tall = model->height >= NVFD_STRIP_DOTS, wide = model->width >= NVFD_STRIP_DOTS;

	*prices = (struct nvfd_prices) {
		.dot = CURSOR_BYTES * byte + dot,
		.area = 4 * byte + draw,
		.data = data,
	};

	switch (model->dialect) {
	case NVFD_GU:
		prices->head = GU_STRIP_HEAD * byte;
		prices->turn = 4 * byte;
		break;
	case NVFD_GW:
		prices->head = GW_STRIP_HEAD * byte + draw - data;
		prices->dot = prices->area;
		break;
	case NVFD_A1:
		prices->screen = (1 + model->width * pages(model)) * data;
		return;
	}

	/* A write at the cursor has all 8 bits, and must not pass the edge. */
	prices->can_name = model->features & NVFD_HAS_AREA_WRITE;
	prices->can_chain = !prices->can_name || (tall && wide);
	prices->bands = prices->can_name || tall;
	prices->stacks = (model->features & NVFD_HAS_ROW_BYTES) && (prices->can_name || wide);

	prices->link = prices->head - CURSOR_BYTES * byte;
	prices->piece = in_bytes ? MAX_STORED_STEP - GW_STRIP_HEAD : prompt_piece(model, wire_us);
	if (!prices->can_name)
		prices->piece = min(prices->piece, MAX_COUNT);
}
