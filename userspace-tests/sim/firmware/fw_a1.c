// SPDX-License-Identifier: GPL-2.0
/* The A1 dialect, of the GU84x16D. */
#include "fw_internal.h"

#define FIRST_LARGE_ICON	0x08
#define LAST_ICON		0x0d
#define PAGES			2

static void icon(struct fw_module *fw, const u8 *param)
{
	fw_draw_icon(fw, fw->parser.opcode, fw->parser.opcode < FIRST_LARGE_ICON ? 8 : 16);
}

static void store_icon(struct fw_module *fw, const u8 *param)
{
	fw_icon_begin(fw, param[0], LAST_ICON, param[0] < FIRST_LARGE_ICON ? 8 : 32);
}

static void pixel(struct fw_module *fw, const u8 *param)
{
	fw_draw_pixel(fw, fw->parser.opcode == 0x11);
}

static void area(struct fw_module *fw, const u8 *param)
{
	fw_draw_area(fw, FW_FILL + fw->parser.opcode - 0x13, param);
}

static void write_mode(struct fw_module *fw, const u8 *param)
{
	if (fw_check_range(fw, param[0], FW_PEN_XOR))
		fw->display.write_mode = param[0];
}

static void screen(struct fw_module *fw, const u8 *param)
{
	fw->parser.data_length = fw->config.width * PAGES;
	fw_lose_cursor(fw, 0, 0);
}

static void screen_data(struct fw_module *fw, u8 byte)
{
	fw_draw_block_byte(fw, 0, 0, fw->config.width, PAGES, fw->parser.data_count, byte);
}

static void luminance(struct fw_module *fw, const u8 *param)
{
	if (fw_check_range(fw, param[0], fw_max_brightness(fw)))
		fw_set_brightness(fw, param[0]);
}

static void reset(struct fw_module *fw, const u8 *param)
{
	fw->stats.soft_resets++;
	fw_reset_display(fw);
}

static void character(struct fw_module *fw, const u8 *param)
{
	fw_draw_character(fw, param);
	fw->parser.busy_ns = (fw->display.font.face == FW_10X14 ? 300 : 150) * FW_US;
}

const struct fw_command fw_a1_commands[] = {
	{ 0x00, 0x07, 0, icon, .last_us = 300 },
	{ 0x08, 0x0d, 0, icon, .last_us = 400 },
	{ 0x10, 0x10, 2, fw_set_cursor },
	{ 0x11, 0x12, 0, pixel, .last_us = 15 },
	{ 0x13, 0x17, 4, area, .last_us = 300 },
	{ 0x18, 0x18, 1, write_mode },
	{ 0x19, 0x19, 1, store_icon, fw_icon_data, .data_us = 4000 },
	{ 0x1a, 0x1a, 0, screen, screen_data, .each_us = 50 },
	{ 0x1c, 0x1c, 1, luminance, .each_us = 50 },
	{ 0x1d, 0x1e, 0, fw_select_font, .last_us = 25 },
	{ 0x1f, 0x1f, 0, reset, .last_us = 150 },
	{ 0x20, 0x7f, 0, character },
	{ }
};
