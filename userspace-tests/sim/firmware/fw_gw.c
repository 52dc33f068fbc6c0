// SPDX-License-Identifier: GPL-2.0
/* The GW dialect, in which anything that draws takes the same few milliseconds. */
#include "fw_internal.h"

static void take_drawing_time(struct fw_module *fw)
{
	fw->parser.busy_ns = fw_model(fw)->draw_ms * FW_MS;
}

static void icon(struct fw_module *fw, const u8 *param)
{
	fw_draw_icon(fw, fw->parser.opcode, 8);
	take_drawing_time(fw);
}

static void character(struct fw_module *fw, const u8 *param)
{
	fw_draw_character(fw, param);
	take_drawing_time(fw);
}

static void pixel(struct fw_module *fw, const u8 *param)
{
	fw_violate(fw, FW_AMBIGUOUS, "the datasheet has it both set and clear the dot");
	fw_draw_pixel(fw, (fw->parser.opcode == 0x11) != fw_reads(fw, FW_PIXEL_SWAPPED));
	take_drawing_time(fw);
}

static void area(struct fw_module *fw, const u8 *param)
{
	fw_draw_area(fw, FW_FILL + fw->parser.opcode - 0x13, param);
	take_drawing_time(fw);
}

static void line(struct fw_module *fw, const u8 *param)
{
	struct fw_rect ends = fw_read_points(fw, param);

	fw_line(fw, &ends);
	fw_lose_cursor(fw, ends.x2, ends.y2);
	take_drawing_time(fw);
}

static void graphic(struct fw_module *fw, const u8 *param)
{
	fw_check_range(fw, param[0], 1);
	fw_begin_graphic(fw, param[1]);
}

/* Nothing is drawn until the last byte. */
static void graphic_data(struct fw_module *fw, u8 byte)
{
	struct fw_parser *parser = &fw->parser;
	u8 flow = (parser->opcode == 0x18 ? FW_VERTICAL_BYTE : 0) |
		  (parser->param[0] ? FW_MOVE_DOWN : 0);

	parser->data[parser->data_count] = byte;
	if (!fw_last_data(fw))
		return;
	for (unsigned int i = 0; i < parser->data_length; i++)
		fw_draw_graphic(fw, parser->data[i], flow);
	take_drawing_time(fw);
}

static void store_icon(struct fw_module *fw, const u8 *param)
{
	fw_icon_begin(fw, param[0], 0x0f, 8);
}

static void latch(struct fw_module *fw, const u8 *param)
{
	fw->display.manual_latch = fw->parser.opcode == 'M';
	fw->stats.latches += fw->display.manual_latch;
	fw->latched = fw->ram;
	fw_update_glass(fw);
}

static void power(struct fw_module *fw, const u8 *param)
{
	fw_set_tube(fw, fw->parser.opcode == 'O');
}

static void luminance(struct fw_module *fw, const u8 *param)
{
	if (fw_check_range(fw, param[0], 7))
		fw_set_brightness(fw, param[0]);
}

static void reset(struct fw_module *fw, const u8 *param)
{
	fw->stats.soft_resets++;
	fw_reset_display(fw);
	fw->parser.busy_ns = (fw_model(fw)->draw_ms + 1) * FW_MS;
	fw_send_status(fw, fw->link.ready + fw_byte_time(fw), 'R');
}

const struct fw_command fw_gw_commands[] = {
	{ 0x00, 0x0f, 0, icon },
	{ 0x10, 0x10, 2, fw_set_cursor },
	{ 0x11, 0x12, 0, pixel },
	{ 0x13, 0x16, 4, area },
	{ 0x17, 0x17, 4, line },
	{ 0x18, 0x19, 2, graphic, graphic_data },
	{ 0x1a, 0x1a, 1, store_icon, fw_icon_data, .data_us = 4000 },
	{ 0x1c, 0x1e, 0, fw_select_font },
	{ 0x1f, 0x1f, 0, fw_select_font, .needs = FW_HAS_HUGE_FONT },
	{ 0x20, 0x7f, 0, character },
	{ FW_ESC + 0x41, FW_ESC + 0x41, 0, latch },
	{ FW_ESC + 0x4d, FW_ESC + 0x4d, 0, latch },
	{ FW_ESC + 0x46, FW_ESC + 0x46, 0, power },
	{ FW_ESC + 0x4f, FW_ESC + 0x4f, 0, power },
	{ FW_ESC + 0x4c, FW_ESC + 0x4c, 1, luminance },
	{ FW_ESC + 0x52, FW_ESC + 0x52, 0, reset },
	{ }
};
