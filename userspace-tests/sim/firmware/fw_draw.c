// SPDX-License-Identifier: GPL-2.0
/* The cursor and the drawing commands that the dialects have in common, under other opcodes. */
#include "fw_internal.h"

static void read_point(struct fw_module *fw, const u8 *param, int *x, int *y)
{
	struct fw_rect glass = fw_whole_glass(fw);

	*x = param[0];
	*y = param[1];
	if (!fw_inside(&glass, *x, *y))
		fw_violate(fw, FW_OFF_GLASS, "%d,%d is past the edge", *x, *y);
	*x = min(*x, glass.x2);
	*y = min(*y, glass.y2);
}

/* Two points in any order, clamped to the glass. */
struct fw_rect fw_read_points(struct fw_module *fw, const u8 *param)
{
	struct fw_rect ends;

	read_point(fw, param, &ends.x1, &ends.y1);
	read_point(fw, param + 2, &ends.x2, &ends.y2);
	return ends;
}

struct fw_rect fw_read_rect(struct fw_module *fw, const u8 *param)
{
	struct fw_rect r = fw_read_points(fw, param);

	if (r.x1 > r.x2 || r.y1 > r.y2)
		fw_violate(fw, FW_BAD_PARAMETER, "%d,%d is not the top left of %d,%d", r.x1, r.y1,
			   r.x2, r.y2);
	return (struct fw_rect) {
		min(r.x1, r.x2), min(r.y1, r.y2), max(r.x1, r.x2), max(r.y1, r.y2)
	};
}

/* GW and A1 allow a cursor below the glass, for text that shows only its top. */
void fw_set_cursor(struct fw_module *fw, const u8 *param)
{
	struct fw_display *display = &fw->display;
	bool any_y = !fw_speaks(fw, FW_GU);
	u8 point[] = { param[0], any_y ? 0 : param[1] };

	read_point(fw, point, &display->x, &display->y);
	if (any_y)
		display->y = param[1];
	display->cursor_unknown = false;
}

void fw_use_cursor(struct fw_module *fw)
{
	if (fw->display.cursor_unknown)
		fw_violate(fw, FW_UNKNOWN_CURSOR,
			   "an area command or a write to the edge has left it undefined");
	fw->display.cursor_unknown = false;
}

/* Under one reading the cursor stays where it is, and under the other it goes to @x, @y. */
void fw_lose_cursor(struct fw_module *fw, int x, int y)
{
	fw->display.cursor_unknown = true;
	if (fw_reads(fw, FW_CURSOR_MOVES)) {
		fw->display.x = x;
		fw->display.y = y;
	}
}

/* The datasheets leave open what a window or a pen does to areas and single dots. */
void fw_require_plain_drawing(struct fw_module *fw)
{
	if (fw->display.window[0].live || fw->display.window[1].live)
		fw_violate(fw, FW_AMBIGUOUS, "a window is live, and may clip it");
	if (fw_pen(fw) != FW_PEN_OVERWRITE)
		fw_violate(fw, FW_AMBIGUOUS, "pen %u may or may not apply to it", fw_pen(fw));
}

static void draw_outline(struct fw_module *fw, struct fw_rect r, const struct fw_rect *clip,
			 bool lit)
{
	const struct fw_rect sides[] = {
		{ r.x1, r.y1, r.x2, r.y1 }, { r.x1, r.y2, r.x2, r.y2 },
		{ r.x1, r.y1, r.x1, r.y2 }, { r.x2, r.y1, r.x2, r.y2 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(sides); i++)
		fw_fill(fw, sides[i], clip, lit, FW_PEN_OVERWRITE);
}

void fw_draw_area(struct fw_module *fw, enum fw_area_op op, const u8 *param)
{
	const struct fw_window *window = &fw->display.window[fw->display.selected];
	struct fw_rect rect = fw_read_rect(fw, param);
	struct fw_rect clip = fw_whole_glass(fw);

	fw_require_plain_drawing(fw);
	if (window->live && fw_reads(fw, FW_WINDOW_CLIPS))
		clip = window->area;
	if (op == FW_INVERT)
		fw_fill(fw, rect, &clip, true, FW_PEN_XOR);
	else if (op == FW_FILL || op == FW_CLEAR)
		fw_fill(fw, rect, &clip, op == FW_FILL, FW_PEN_OVERWRITE);
	else
		draw_outline(fw, rect, &clip, op == FW_OUTLINE);
	fw_lose_cursor(fw, rect.x2, rect.y2);
}

void fw_draw_pixel(struct fw_module *fw, bool lit)
{
	fw_require_plain_drawing(fw);
	fw_use_cursor(fw);
	fw_plot(fw, fw->display.x, fw->display.y, lit, FW_PEN_OVERWRITE);
}

void fw_begin_graphic(struct fw_module *fw, u8 length)
{
	if (!length)
		fw_violate(fw, FW_BAD_PARAMETER, "a length of 0 may mean 256");
	fw_use_cursor(fw);
	fw->parser.data_length = length;
}

/* Draws a byte at the cursor and moves on. @flow has the top three bits of a GU write mode. */
void fw_draw_graphic(struct fw_module *fw, u8 byte, u8 flow)
{
	struct fw_display *display = &fw->display;
	bool vertical = flow & FW_VERTICAL_BYTE, down = flow & FW_MOVE_DOWN;
	int step = (vertical == down ? 8 : 1) * (flow & FW_MOVE_BACK ? -1 : 1);
	int width = fw->config.width, height = fw->config.height;
	int x = display->x, y = display->y;

	if (display->cursor_unknown)
		fw_violate(fw, FW_OFF_GLASS, "the write goes on past the edge");
	else if (!fw_on_glass(fw, vertical ? x : x + 7, vertical ? y + 7 : y))
		fw_violate(fw, FW_OFF_GLASS, "the byte at %d,%d crosses the edge", x, y);
	fw_plot_byte(fw, x, y, byte, vertical, NULL);

	x += down ? 0 : step;
	y += down ? step : 0;
	if (fw_on_glass(fw, x, y)) {
		display->x = x;
		display->y = y;
	} else {
		fw_lose_cursor(fw, (x + 8 * width) % width, (y + 8 * height) % height);
	}
}

/* Draws byte @index of an icon or an A1 screen, whose top left is at @x, @y. */
void fw_draw_block_byte(struct fw_module *fw, int x, int y, int width, int pages, int index,
			u8 byte)
{
	bool by_page = fw_reads(fw, FW_PAGE_ORDER);

	x += by_page ? index % width : index / pages;
	y += 8 * (by_page ? index / width : index % pages);
	fw_plot_byte(fw, x, y, byte, true, NULL);
}
