// SPDX-License-Identifier: GPL-2.0
/*
 * Scrolling text in window 1. It is drawn into the RAM, the reading that asks most of a host.
 *
 * The text is a block of lines that enters at one edge, a dot each step. A pass ends when all of
 * it has entered or, with padding, when all of it has left; the next pass follows on at once.
 */
#include "fw_internal.h"

#define TO_DOWN_OR_RIGHT	0x01
#define HORIZONTAL		0x02
#define WITH_CONTENTS		0x10
#define PADDED			0x20

#define NEW_LINE		0x0d
#define MAX_HORIZONTAL_LINES	8
#define STEP_HZ			35
#define FASTEST			5	/* for horizontal scrolls only */

void fw_scroll_reset(struct fw_module *fw)
{
	fw->display.scroll.running = false;
	fw->display.scroll.motion = (struct fw_motion) { .hz = 2 * STEP_HZ };
}

static int window_extent(const struct fw_scroll *scroll)
{
	const struct fw_rect *area = &scroll->area;

	return (scroll->mode & HORIZONTAL ? area->x2 - area->x1 : area->y2 - area->y1) + 1;
}

static int padding(const struct fw_scroll *scroll)
{
	return scroll->mode & PADDED ? window_extent(scroll) : 0;
}

static int pitch(const struct fw_scroll *scroll, u8 code)
{
	return fw_glyph_width(&scroll->font, code) + scroll->font.gap;
}

/* The size of the text in the direction of the scroll. */
static int text_extent(struct fw_module *fw)
{
	const struct fw_scroll *scroll = &fw->display.scroll;
	int lines = 1, width = 0, widest = 0;

	for (unsigned int i = 0; i < scroll->length; i++) {
		lines += scroll->text[i] == NEW_LINE && i + 1 < scroll->length;
		width = scroll->text[i] == NEW_LINE ? 0 : width + pitch(scroll, scroll->text[i]);
		widest = max(widest, width);
	}
	if (!(scroll->mode & HORIZONTAL))
		return scroll->length ? lines * fw_font_height(&scroll->font) : 0;
	if (lines > MAX_HORIZONTAL_LINES)
		fw_violate(fw, FW_BAD_PARAMETER, "%d lines cannot scroll sideways", lines);
	return widest;
}

static void check_speed(struct fw_module *fw)
{
	const struct fw_scroll *scroll = &fw->display.scroll;

	if (scroll->running && !(scroll->mode & HORIZONTAL) &&
	    scroll->motion.hz == FASTEST * STEP_HZ)
		fw_violate(fw, FW_BAD_PARAMETER, "speed 5 is for horizontal scrolls only");
}

static void start(struct fw_module *fw)
{
	struct fw_scroll *scroll = &fw->display.scroll;

	if (!fw->display.window[0].live) {
		fw_violate(fw, FW_AMBIGUOUS, "window 1 is not defined");
		return;
	}
	scroll->area = fw->display.window[0].area;
	scroll->font = fw->display.font;
	scroll->period = text_extent(fw) + padding(scroll);
	if (!scroll->period)
		return;
	scroll->before = fw->ram;
	scroll->drawn = FW_NEVER;
	scroll->running = true;
	check_speed(fw);
	fw_motion_start(&scroll->motion, fw->now);
	fw_run_scroll(fw);
}

void fw_scroll_begin(struct fw_module *fw, const u8 *param)
{
	struct fw_scroll *scroll = &fw->display.scroll;

	fw_check_bits(fw, param[0], TO_DOWN_OR_RIGHT | HORIZONTAL | WITH_CONTENTS | PADDED);
	scroll->running = false;
	scroll->mode = param[0];
	scroll->repeats = param[1];
	scroll->length = 0;
	fw->parser.data_length = ~0U;
}

void fw_scroll_data(struct fw_module *fw, u8 byte)
{
	struct fw_scroll *scroll = &fw->display.scroll;

	if (!byte) {
		fw->parser.data_length = 0;
		fw->parser.busy_ns *= 1 + scroll->length;
		start(fw);
	} else if (byte < ' ' && byte != NEW_LINE) {
		fw_violate(fw, FW_BAD_PARAMETER, "the text holds %02Xh", byte);
	} else if (scroll->length == FW_SCROLL_SIZE) {
		fw_violate(fw, FW_BAD_PARAMETER, "the text is over %u bytes", FW_SCROLL_SIZE);
	} else {
		scroll->text[scroll->length++] = byte;
	}
}

void fw_scroll_speed(struct fw_module *fw, const u8 *param)
{
	if (fw_check_range(fw, param[0], FASTEST))
		fw_motion_speed(&fw->display.scroll.motion, fw->now, param[0] * STEP_HZ);
	check_speed(fw);
}

static u64 last_step(const struct fw_scroll *scroll)
{
	return scroll->repeats ? (u64)scroll->repeats * scroll->period : FW_NEVER;
}

u64 fw_scroll_end(const struct fw_scroll *scroll)
{
	if (!scroll->running || !scroll->repeats)
		return 0;
	return fw_motion_reaches(&scroll->motion, last_step(scroll));
}

static void draw_glyph(struct fw_scroll *scroll, u8 code, int left, int top)
{
	struct fw_glyph glyph;

	fw_glyph(&scroll->font, code, &glyph);
	for (int y = 0; y < fw_font_height(&scroll->font); y++) {
		for (u32 dots = glyph.row[y]; dots; dots &= dots - 1) {
			int x = left + __builtin_ctz(dots);

			if (fw_inside(&scroll->area, x, top + y))
				fw_set_dot(&scroll->scratch, x, top + y, true);
		}
	}
}

/* Draws one pass of the text, of which @entered dots have come through the edge. */
static void draw_pass(struct fw_scroll *scroll, int entered)
{
	const struct fw_rect *area = &scroll->area;
	int height = fw_font_height(&scroll->font), width = fw_font_width(&scroll->font);
	int extent = scroll->period - padding(scroll);
	int shift = scroll->mode & TO_DOWN_OR_RIGHT ? entered - extent :
						      window_extent(scroll) - entered;
	int left = area->x1 + (scroll->mode & HORIZONTAL ? shift : 0);
	int y = area->y1 + (scroll->mode & HORIZONTAL ? 0 : shift);
	int x = left;

	for (unsigned int i = 0; i < scroll->length && y <= area->y2; i++) {
		if (scroll->text[i] == NEW_LINE) {
			x = left;
			y += height;
		} else if (x <= area->x2 && y + height > area->y1) {
			if (x + width > area->x1)
				draw_glyph(scroll, scroll->text[i], x, y);
			x += pitch(scroll, scroll->text[i]);
		}
	}
}

/* Draws what the window held at the start, pushed @step dots along. */
static void draw_contents(struct fw_scroll *scroll, int step)
{
	const struct fw_rect *area = &scroll->area;
	int shift = scroll->mode & TO_DOWN_OR_RIGHT ? step : -step;
	int dx = scroll->mode & HORIZONTAL ? shift : 0, dy = shift - dx;

	for (int y = area->y1; y <= area->y2; y++)
		for (int x = area->x1; x <= area->x2; x++)
			if (fw_dot(&scroll->before, x, y) && fw_inside(area, x + dx, y + dy))
				fw_set_dot(&scroll->scratch, x + dx, y + dy, true);
}

void fw_run_scroll(struct fw_module *fw)
{
	struct fw_scroll *scroll = &fw->display.scroll;
	u64 step = min(fw_motion_steps(&scroll->motion, fw->now), last_step(scroll));
	u64 extent = window_extent(scroll);

	if (step == scroll->drawn)
		return;
	scroll->drawn = step;
	scroll->running = step < last_step(scroll);

	memset(&scroll->scratch, 0, sizeof(scroll->scratch));
	if (scroll->mode & WITH_CONTENTS && step < extent)
		draw_contents(scroll, step);
	for (u64 entered = step % scroll->period;
	     entered <= step && entered < extent + scroll->period; entered += scroll->period)
		draw_pass(scroll, entered);
	fw_copy(fw, &scroll->area, &scroll->scratch);
}
