// SPDX-License-Identifier: GPL-2.0
/* The two GU windows: an overlay on the glass, which flashes and wipes as a function of time. */
#include "fw_internal.h"

enum { MODE_INVERT, MODE_CLEAR, MODE_FILL, MODE_PATTERN };

#define FLASH_FOR_EVER	0xff
#define PATTERN_SIZE	16
#define PATTERN_INVERT	0x08
#define PATTERN_ALIGN	0x04
#define PATTERN_TOP	0x02
#define PATTERN_LEFT	0x01

/* A wipe moves the first edge (left or top), the second, or both. */
static const struct wipe {
	bool vertical, uncover, first, second;
} wipes[] = {
	{ .second = true },
	{ .first = true },
	{ .vertical = true, .second = true },
	{ .vertical = true, .first = true },
	{ .uncover = true, .first = true },
	{ .uncover = true, .second = true },
	{ .vertical = true, .uncover = true, .first = true },
	{ .vertical = true, .uncover = true, .second = true },
	{ .first = true, .second = true },
	{ .uncover = true, .first = true, .second = true },
	{ .vertical = true, .first = true, .second = true },
	{ .vertical = true, .uncover = true, .first = true, .second = true },
};

static const u16 wipe_hz[] = {
	0, 17, 35, 52, 70, 87, 105, 122, 140, 157, 175, 192, 210, 227, 245, 262, 315
};

static const u16 flash_ms[] = {
	15, 30, 45, 100, 150, 200, 250, 350, 500, 750, 1000, 1500, 2000, 2500, 3000, 3500
};

static struct fw_window *selected(struct fw_module *fw)
{
	return &fw->display.window[fw->display.selected];
}

/* The selected window, for a command that needs its coordinates; or NULL if it has none. */
static struct fw_window *placed(struct fw_module *fw)
{
	struct fw_window *window = selected(fw);

	if (!window->live) {
		fw_violate(fw, FW_AMBIGUOUS, "window %u is not defined", fw->display.selected + 1);
		return NULL;
	}
	if (window->wiping && wipes[window->wipe].uncover)
		fw_violate(fw, FW_AMBIGUOUS, "an uncover wipe has altered the window's corners");
	return window;
}

/* Stand-ins for the 16 designs: chequers, columns, rows and diagonals, in four sizes. */
static void load_preset(struct fw_window *window, u8 number)
{
	static const u8 slopes[][2] = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 } };
	unsigned int size = BIT(number % 4), kind = number / 4;

	memset(window->pattern, 0, sizeof(window->pattern));
	for (unsigned int x = 0; x < PATTERN_SIZE; x++) {
		for (unsigned int y = 0; y < PATTERN_SIZE; y++) {
			unsigned int place = x * slopes[kind][0] + y * slopes[kind][1];
			bool lit = !((kind ? place : x ^ y) & size);

			/* Inverted, or the finest diagonal would be the finest chequer. */
			if (kind == 3 ? !lit : lit)
				window->pattern[2 * x + y / 8] |= 0x80 >> y % 8;
		}
	}
}

void fw_window_reset(struct fw_module *fw, unsigned int number)
{
	struct fw_window *window = &fw->display.window[number];

	*window = (struct fw_window) { .flash_speed = 0x88, .wipe_motion.hz = wipe_hz[4] };
	load_preset(window, 0);
	if (!number)
		fw_scroll_reset(fw);
}

void fw_window_select(struct fw_module *fw, const u8 *param)
{
	fw->display.selected = fw->parser.opcode & 1;
}

void fw_window_define(struct fw_module *fw, const u8 *param)
{
	struct fw_window *window = selected(fw);

	window->area = fw_read_rect(fw, param);
	window->live = true;
	window->wiping = false;
}

void fw_window_mode(struct fw_module *fw, const u8 *param)
{
	if (fw_check_range(fw, param[0], MODE_PATTERN))
		selected(fw)->mode = param[0];
}

void fw_window_show(struct fw_module *fw, const u8 *param)
{
	if (placed(fw))
		selected(fw)->shown = true;
}

/* The datasheets promise nothing of a killed window's settings, so none survives. */
void fw_window_kill(struct fw_module *fw, const u8 *param)
{
	fw_window_reset(fw, fw->display.selected);
}

void fw_window_flash(struct fw_module *fw, const u8 *param)
{
	if (param[0] && !placed(fw))
		return;
	selected(fw)->flashes = param[0];
	selected(fw)->flash_start = fw->now;
}

static u64 flash_on_ns(const struct fw_window *window)
{
	return flash_ms[window->flash_speed >> 4] * FW_MS;
}

static u64 flash_period_ns(const struct fw_window *window)
{
	return flash_on_ns(window) + flash_ms[window->flash_speed & 15] * FW_MS;
}

/* A flash in progress starts again at the new speed, and those that are over stay over. */
void fw_window_flash_speed(struct fw_module *fw, const u8 *param)
{
	struct fw_window *window = selected(fw);
	u64 done = (fw->now - window->flash_start) / flash_period_ns(window);

	if (window->flashes != FLASH_FOR_EVER)
		window->flashes = done < window->flashes ? window->flashes - done : 0;
	window->flash_start = fw->now;
	window->flash_speed = param[0];
}

u64 fw_flash_end(const struct fw_window *window)
{
	if (window->flashes == FLASH_FOR_EVER)
		return 0;
	return window->flash_start + window->flashes * flash_period_ns(window);
}

void fw_window_wipe(struct fw_module *fw, const u8 *param)
{
	struct fw_window *window = placed(fw);

	if (!window || !fw_check_range(fw, param[0], ARRAY_SIZE(wipes) - 1))
		return;
	window->shown = true;
	window->wiping = true;
	window->wipe = param[0];
	fw_motion_start(&window->wipe_motion, fw->now);
}

void fw_window_wipe_speed(struct fw_module *fw, const u8 *param)
{
	if (fw_check_range(fw, param[0], ARRAY_SIZE(wipe_hz) - 1))
		fw_motion_speed(&selected(fw)->wipe_motion, fw->now, wipe_hz[param[0]]);
}

static u64 wipe_steps(const struct fw_window *window)
{
	const struct wipe *wipe = &wipes[window->wipe];
	const struct fw_rect *area = &window->area;
	int size = (wipe->vertical ? area->y2 - area->y1 : area->x2 - area->x1) + 1;

	return wipe->first && wipe->second ? (size + 1) / 2 : size;
}

u64 fw_wipe_end(const struct fw_window *window)
{
	return window->wiping ? fw_motion_reaches(&window->wipe_motion, wipe_steps(window)) : 0;
}

void fw_window_preset(struct fw_module *fw, const u8 *param)
{
	if (fw_check_range(fw, param[0], 0x0f))
		load_preset(selected(fw), param[0]);
}

void fw_window_pattern(struct fw_module *fw, const u8 *param)
{
	fw->parser.data_length = sizeof(selected(fw)->pattern);
}

/* Top byte, bottom byte, next column. */
void fw_window_pattern_data(struct fw_module *fw, u8 byte)
{
	selected(fw)->pattern[fw->parser.data_count] = byte;
}

void fw_window_pattern_option(struct fw_module *fw, const u8 *param)
{
	fw_check_bits(fw, param[0], 0x0f);
	selected(fw)->pattern_option = param[0];
}

static bool showing(const struct fw_window *window, u64 now)
{
	if (window->flashes == FLASH_FOR_EVER || now < fw_flash_end(window))
		return (now - window->flash_start) % flash_period_ns(window) < flash_on_ns(window);
	return window->shown;
}

/* The part of the window that a wipe covers at @now. It may be empty. */
static struct fw_rect covered(const struct fw_window *window, u64 now)
{
	const struct wipe *wipe = &wipes[window->wipe];
	struct fw_rect rect = window->area;
	int inset;

	if (!window->wiping)
		return rect;
	inset = min(fw_motion_steps(&window->wipe_motion, now), wipe_steps(window));
	if (!wipe->uncover)
		inset = wipe_steps(window) - inset;
	if (wipe->first)
		*(wipe->vertical ? &rect.y1 : &rect.x1) += inset;
	if (wipe->second)
		*(wipe->vertical ? &rect.y2 : &rect.x2) -= inset;
	return rect;
}

/* An aligned pattern hangs from a corner of @rect, and so moves with a wipe. */
static bool pattern_dot(const struct fw_window *window, const struct fw_rect *rect, int x, int y)
{
	u8 option = window->pattern_option;
	bool lit;

	if (option & PATTERN_ALIGN) {
		x -= option & PATTERN_LEFT ? rect->x1 : rect->x2 + 1;
		y -= option & PATTERN_TOP ? rect->y1 : rect->y2 + 1;
	}
	x &= PATTERN_SIZE - 1;
	y &= PATTERN_SIZE - 1;
	lit = window->pattern[2 * x + y / 8] & 0x80 >> y % 8;
	return option & PATTERN_INVERT ? !lit : lit;
}

void fw_show_window(const struct fw_window *window, u64 now, struct fw_picture *picture)
{
	struct fw_rect rect;

	if (!window->live || !showing(window, now))
		return;
	rect = covered(window, now);
	for (int y = rect.y1; y <= rect.y2; y++) {
		for (int x = rect.x1; x <= rect.x2; x++) {
			bool lit = window->mode == MODE_FILL;

			if (window->mode == MODE_INVERT)
				lit = !fw_dot(picture, x, y);
			else if (window->mode == MODE_PATTERN)
				lit = pattern_dot(window, &rect, x, y);
			fw_set_dot(picture, x, y, lit);
		}
	}
}
