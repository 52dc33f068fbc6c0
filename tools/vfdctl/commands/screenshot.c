// SPDX-License-Identifier: GPL-2.0
/* vfdctl screenshot. */

#include "command.h"
#include "panel/fbdev.h"

static const char *type;

static const struct argp_option options[] = {
	{ "format", LONG_OPTION, "TYPE", 0,
	  "png, pbm, pgm, ppm, jpeg, bmp or tiff (default: by the name of FILE, else png)" },
	{}
};

static void option(int key, const char *arg)
{
	type = arg;
}

static int run_screenshot(char **args)
{
	struct fbdev *fb = fbdev_open(panel_get());

	bitmap_save(fbdev_dots(fb, panel_is_inverted(fb->panel)), args[0] ?: "-", type);
	return EXIT_SUCCESS;
}

const struct command cmd_screenshot = {
	.name = "screenshot",
	.summary = "Save the framebuffer as a picture",
	.usage = "[FILE]",
	.help = "Save the framebuffer's dots in FILE, or write them to standard output.",
	.notes =
		"The driver's color_rule, threshold and invert apply, and white is a lit dot. A module cannot be read back, so text in its own fonts, icons and windows are not in the picture, nor is what a DRM client shows.",
	.options = options,
	.option = option,
	.max_args = 1,
	.run = run_screenshot,
};
