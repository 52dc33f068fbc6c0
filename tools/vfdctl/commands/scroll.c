// SPDX-License-Identifier: GPL-2.0
/* vfdctl scroll: by the module through window 1 where it can, and else by the host. */

#include "command.h"
#include "panel/scroller.h"
#include "text/module_text.h"
#include "text/typeset.h"
#include "text/unicode.h"

#define MAX_SIDEWAYS_LINES	8
#define MAX_VERTICAL_SPEED	4

static const char *const direction_names[] = { "up", "down", "left", "right", NULL };

static struct drm_noritake_scroll request = {
	.flags = DRM_NORITAKE_SCROLL_PAD,
	.direction = DRM_NORITAKE_SCROLL_LEFT,
	.speed = 1,
};

static bool stop, has_area, foreground;
static __u16 area[4];
static struct block block;

enum {
	OPT_DIRECTION = LONG_OPTION, OPT_SPEED, OPT_REPEAT, OPT_CONTENTS, OPT_NO_PAD, OPT_STOP,
	OPT_FOREGROUND
};

static const struct argp_option options[] = {
	{ "area", 'a', "X0,Y0,X1,Y1", 0, "Its corners, inclusive (default: the whole panel)" },
	{ "direction", OPT_DIRECTION, "WAY", 0, "left (default), right, up or down" },
	{ "speed", OPT_SPEED, "N", 0,
	  "N times 35 dots a second: up to 5, or 4 up and down (default 1)" },
	{ "repeat", OPT_REPEAT, "N", 0, "Make N passes, up to 255; 0 for no end (default)" },
	{ "contents", OPT_CONTENTS, NULL, 0, "Push the picture out ahead of the text" },
	{ "no-pad", OPT_NO_PAD, NULL, 0, "Do not follow the text with spaces until it is gone" },
	{ "foreground", OPT_FOREGROUND, NULL, 0, "Scroll on the host, and return only at the end" },
	{ "stop", OPT_STOP, NULL, 0, "End the scrolling, and bring the picture back" },
	{}
};

static void option(int key, const char *arg)
{
	switch (key) {
	case 'a':
		parse_numbers("--area", "X0,Y0,X1,Y1", arg, area, 4);
		has_area = true;
		break;
	case OPT_DIRECTION:
		request.direction = parse_choice("--direction", arg, direction_names);
		break;
	case OPT_SPEED:
		request.speed = parse_number("--speed", arg, 0, 5);
		break;
	case OPT_REPEAT:
		request.repeat = parse_number("--repeat", arg, 0, 255);
		break;
	case OPT_CONTENTS:
		request.flags |= DRM_NORITAKE_SCROLL_CONTENTS;
		break;
	case OPT_NO_PAD:
		request.flags &= ~DRM_NORITAKE_SCROLL_PAD;
		break;
	case OPT_FOREGROUND:
		foreground = true;
		break;
	case OPT_STOP:
		stop = true;
		break;
	}
}

static void stop_module(struct panel *panel)
{
	struct drm_noritake_window window = { .index = 0 };

	if (!(panel_info(panel)->caps & DRM_NORITAKE_CAP_WINDOWS))
		return;
	panel_call(panel, "read window 1", DRM_IOCTL_NORITAKE_GET_WINDOW, &window);
	window.flags &= ~DRM_NORITAKE_WINDOW_VISIBLE;
	panel_call(panel, "stop the text", DRM_IOCTL_NORITAKE_SET_WINDOW, &window);
}

static void stop_host(struct panel *panel)
{
	if (panel->fb >= 0)
		scroller_stop(fbdev_open(panel));
}

static void set_area(unsigned int width, unsigned int height)
{
	if (!has_area) {
		area[2] = width - 1;
		area[3] = height - 1;
	}
	check_area(area, width, height);
	request.x0 = area[0];
	request.y0 = area[1];
	request.x1 = area[2];
	request.y1 = area[3];
}

static bool is_sideways(void)
{
	return request.direction >= DRM_NORITAKE_SCROLL_LEFT;
}

/* Why the module cannot take the text, or would clip it; NULL if it is fine. */
static const char *module_obstacle(const __u32 *text, const struct drm_noritake_info *info,
				   unsigned int font)
{
	unsigned int lines = 1, column = 0, longest = 0;
	size_t length = unicode_length(text);

	for (size_t i = 0; i < length; i++) {
		lines += text[i] == '\n';
		column = text[i] == '\n' ? 0 : column + 1;
		longest = MAX(longest, column);
	}
	if (length > DRM_NORITAKE_SCROLL_MAX)
		return format("the text has %zu characters, and the module scrolls %u at most",
			      length, DRM_NORITAKE_SCROLL_MAX);
	if (is_sideways() && lines > MAX_SIDEWAYS_LINES)
		return format("the text has %u lines, and the module takes %u sideways",
			      lines, MAX_SIDEWAYS_LINES);
	if (module_is_dry_run())
		return NULL;

	/* The last row and column of a character are blank. */
	if (is_sideways() ? lines * fonts[font].height > request.y1 - request.y0 + 2U :
			    longest * font_advance(info, font) > request.x1 - request.x0 + 2U)
		return "the area would clip the text";
	return NULL;
}

static bool module_can_scroll(const __u32 *text)
{
	int font = typeset_is_default() ? DRM_NORITAKE_FONT_5X7 : typeset_module_font();
	const struct drm_noritake_info *info;
	struct panel *panel;

	if (font < 0 || foreground || screen_options.path)
		return false;
	panel = panel_get();
	info = panel_info(panel);
	if (!(info->caps & DRM_NORITAKE_CAP_WINDOWS) || !font_exists(info, font))
		return false;
	/* Whoever names the module's font takes it as it is. */
	if (typeset_is_default() &&
	    (info->rotation || panel_is_inverted(panel) || !charset_covers(text, info, font)))
		return false;
	set_area(info->width, info->height);
	return !module_obstacle(text, info, font);
}

static void scroll_by_module(const __u32 *characters)
{
	const struct module to = module_start();
	const char *obstacle = module_obstacle(characters, to.info, to.font);
	struct text text;

	if (obstacle)
		usage_err("%s; without --dry-run, vfdctl scrolls it itself", obstacle);
	if (to.panel)
		panel_require(to.panel, DRM_NORITAKE_CAP_WINDOWS, "scrolling text by itself");
	set_area(to.info->width, to.info->height);

	text = charset_map(characters, to.info, to.font, true);
	request.font = text.codes[0].font;
	request.length = text.length;
	for (size_t i = 0; i < text.length; i++)
		request.text[i] = text.codes[i].value;

	if (module_is_dry_run()) {
		module_print(request.x0, request.y0, request.font, request.text, request.length);
		return;
	}
	stop_host(to.panel);
	panel_warn_if_dark(to.panel);
	panel_call(to.panel, "scroll the text", DRM_IOCTL_NORITAKE_SCROLL, &request);
}

/* Lines that are too many for the area go one after the other. */
static struct block lay_out_sideways(__u32 *text, struct style style, int height)
{
	struct block whole;

	if (typeset_is_default())
		style.height = MIN(style.height, height);
	whole = layout_text(text, &style, ENDLESS, height);
	if (!whole.left_out && !(whole.lacking && whole.lines > 1))
		return whole;

	for (__u32 *c = text; *c != UNICODE_END; c++)
		if (*c == '\n')
			*c = ' ';
	whole = layout_text(text, &style, ENDLESS, height);
	if (whole.left_out)
		usage_err("there is no room for a line of this font in an area of %d rows", height);
	return whole;
}

static struct block lay_out_upwards(const __u32 *text, struct style style, int width, int height)
{
	/* Any size would fit a text that has no end, so it is one line that has to. */
	style.height = style.height ?: height;
	return layout_text(text, &style, width, ENDLESS);
}

static void draw_block(struct bitmap *dots, int x, int y)
{
	layout_draw(&block, x, y, dots, NULL);
}

static void scroll_by_host(__u32 *text)
{
	struct scroller scroller = { &request, .draw = draw_block, .foreground = foreground };
	const struct style *style = typeset_style();
	struct screen *screen = screen_open();
	int width, height;

	if (!request.speed)
		usage_err("at --speed 0 the text would never come into view");
	set_area(screen->width, screen->height);
	width = request.x1 - request.x0 + 1;
	height = request.y1 - request.y0 + 1;
	block = is_sideways() ? lay_out_sideways(text, *style, height) :
				lay_out_upwards(text, *style, width, height);
	layout_warn_if_lacking(&block);
	scroller.length = is_sideways() ? block.width : block.height;

	if (!screen_options.path)
		stop_module(screen->fb->panel);
	scroller_run(screen, &scroller);
	screen_close(screen);
}

static int run_scroll(char **args)
{
	bool dry_run = module_is_dry_run();
	__u32 *text;

	if (stop && args[0])
		usage_err("--stop takes no text");
	if (stop) {
		stop_host(panel_get());
		stop_module(panel_get());
		return EXIT_SUCCESS;
	}
	if (!is_sideways() && request.speed > MAX_VERTICAL_SPEED)
		usage_err("--speed is %u at most for up and down", MAX_VERTICAL_SPEED);

	/* With --no-pad, spaces at the end are the gap between passes. */
	text = unicode_read(args);
	if (request.flags & DRM_NORITAKE_SCROLL_PAD)
		unicode_trim(text);
	if (!unicode_length(text))
		usage_err("there is no text to scroll; --stop ends the scrolling");

	if (dry_run || module_can_scroll(text))
		scroll_by_module(text);
	else
		scroll_by_host(text);
	return EXIT_SUCCESS;
}

const struct command cmd_scroll = {
	.name = "scroll",
	.summary = "Scroll text through a part of the panel",
	.usage = "[TEXT...]\n--stop",
	.help = "Scroll TEXT, or standard input, until --stop or the next scroll.",
	.notes =
		"It goes on after vfdctl has ended. A GU160x32D or GU112x16G does it by itself, in window 1, if its font has the characters and there are 255 at most. Otherwise a process in the background draws each step.",
	.options = options,
	.option = option,
	.shared = { &font_argp, &screen_argp, &dry_run_argp },
	.max_args = INT_MAX,
	.run = run_scroll,
};
