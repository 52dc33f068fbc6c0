// SPDX-License-Identifier: GPL-2.0
/* vfdctl scroll: text that the module moves through window 1 by itself. */

#include "command.h"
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

static bool stop, has_area;
static __u16 area[4];

enum { OPT_DIRECTION = LONG_OPTION, OPT_SPEED, OPT_REPEAT, OPT_CONTENTS, OPT_NO_PAD, OPT_STOP };

static const struct argp_option options[] = {
	{ "area", 'a', "X0,Y0,X1,Y1", 0, "Its corners, inclusive (default: the whole panel)" },
	{ "direction", OPT_DIRECTION, "WAY", 0, "left (default), right, up or down" },
	{ "speed", OPT_SPEED, "N", 0,
	  "N times 35 dots a second: up to 5, or 4 up and down (default 1)" },
	{ "repeat", OPT_REPEAT, "N", 0, "Make N passes, up to 255; 0 for no end (default)" },
	{ "contents", OPT_CONTENTS, NULL, 0, "Push the picture out ahead of the text" },
	{ "no-pad", OPT_NO_PAD, NULL, 0, "Do not follow the text with spaces until it is gone" },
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
	case OPT_STOP:
		stop = true;
		break;
	}
}

static int stop_scrolling(struct panel *panel)
{
	struct drm_noritake_window window = { .index = 0 };

	panel_require(panel, DRM_NORITAKE_CAP_WINDOWS, "scrolling text");
	panel_call(panel, "read window 1", DRM_IOCTL_NORITAKE_GET_WINDOW, &window);
	window.flags &= ~DRM_NORITAKE_WINDOW_VISIBLE;
	panel_call(panel, "stop the text", DRM_IOCTL_NORITAKE_SET_WINDOW, &window);
	return EXIT_SUCCESS;
}

static void set_area(const struct drm_noritake_info *info)
{
	if (!has_area) {
		area[2] = info->width - 1;
		area[3] = info->height - 1;
	}
	check_area(area, info->width, info->height);
	request.x0 = area[0];
	request.y0 = area[1];
	request.x1 = area[2];
	request.y1 = area[3];
}

static void set_text(struct text text)
{
	bool sideways = request.direction >= DRM_NORITAKE_SCROLL_LEFT;
	unsigned int lines = 1;

	if (!text.length)
		usage_err("there is no text to scroll; --stop ends the scrolling");
	if (text.length > DRM_NORITAKE_SCROLL_MAX)
		usage_err("the text is too long at %zu characters: the module scrolls %u at most",
			  text.length, DRM_NORITAKE_SCROLL_MAX);

	request.font = text.glyphs[0].font;
	request.length = text.length;
	for (size_t i = 0; i < text.length; i++) {
		request.text[i] = text.glyphs[i].code;
		lines += request.text[i] == '\n';
	}

	if (sideways && lines > MAX_SIDEWAYS_LINES)
		usage_err("the text has %u lines: the module scrolls %u at most to the left or right",
			  lines, MAX_SIDEWAYS_LINES);
	if (!sideways && request.speed > MAX_VERTICAL_SPEED)
		usage_err("--speed is %u at most for up and down", MAX_VERTICAL_SPEED);
}

static int run_scroll(char **args)
{
	const struct typeset *to;

	if (stop && args[0])
		usage_err("--stop takes no text");
	if (stop)
		return stop_scrolling(panel_get());

	to = typeset_start();
	if (to->panel)
		panel_require(to->panel, DRM_NORITAKE_CAP_WINDOWS, "scrolling text");
	set_area(to->info);
	set_text(charset_map(unicode_read(args), to->info, to->font, true));

	if (to->dry_run) {
		typeset_print(request.x0, request.y0, request.font, request.text, request.length);
	} else {
		panel_warn_if_dark(to->panel);
		panel_call(to->panel, "scroll the text", DRM_IOCTL_NORITAKE_SCROLL, &request);
	}
	return EXIT_SUCCESS;
}

const struct command cmd_scroll = {
	.name = "scroll",
	.summary = "Scroll text through a part of the panel",
	.usage = "[TEXT...]\n--stop",
	.help = "Have the module scroll TEXT, or standard input, through window 1.",
	.notes =
		"The module goes on by itself after vfdctl has ended. It takes 255 characters, mapped as for 'vfdctl text'.",
	.options = options,
	.option = option,
	.shared = { &typeset_argp },
	.max_args = INT_MAX,
	.run = run_scroll,
};
