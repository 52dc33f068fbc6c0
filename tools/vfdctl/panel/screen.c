// SPDX-License-Identifier: GPL-2.0
/* Where dots go: the panel, or a file in its place. */

#include "command.h"
#include "panel/console.h"
#include "panel/screen.h"

struct screen_options screen_options;

static const struct argp_option options[] = {
	{ "output", 'o', "FILE", 0, "Write the dots to FILE (- for standard output) instead" },
	{ "format", LONG_OPTION, "TYPE", 0,
	  "With --output: png, pbm, pgm, ppm, jpeg, bmp or tiff (default: by its name)" },
	{ "size", 's', "WxH", 0, "With --output: render for this size, and need no panel" },
	{}
};

static error_t parse_option(int key, char *arg, struct argp_state *state)
{
	switch (key) {
	case 'o':
		screen_options.path = arg;
		return 0;
	case LONG_OPTION:
		screen_options.type = arg;
		return 0;
	case 's':
		parse_size(arg, screen_options.size);
		return 0;
	default:
		return ARGP_ERR_UNKNOWN;
	}
}

const struct argp screen_argp = { options, parse_option };

void screen_check_options(void)
{
	if (!screen_options.path && (screen_options.size[0] || screen_options.type))
		usage_err("--size and --format go with --output");
}

/* This changes nothing yet, on the panel or in the file. */
struct screen *screen_open(void)
{
	struct screen *screen = zalloc(sizeof(*screen));

	screen_check_options();
	screen->width = screen_options.size[0];
	screen->height = screen_options.size[1];
	if (!screen->width) {
		screen->fb = fbdev_open(panel_get());
		screen->width = screen->fb->var.xres;
		screen->height = screen->fb->var.yres;
	}
	return screen;
}

/* Before the first picture: makes way for it, or says what will keep it from being seen. */
void screen_claim(struct screen *screen, bool keep_console)
{
	if (screen_options.path)
		return;
	if (!keep_console)
		console_step_aside(screen->fb);
	panel_warn_if_dark(screen->fb->panel);
	fbdev_warn_if_hidden(screen->fb);
}

/* The picture that is there, which is dark if --size stands in for a panel. */
struct bitmap *screen_read(struct screen *screen)
{
	return screen->fb ? fbdev_dots(screen->fb, false) :
			    bitmap_new(screen->width, screen->height);
}

/* Only the dots that are set in @where change, unless that is NULL. */
void screen_show(struct screen *screen, const struct bitmap *dots, const struct bitmap *where)
{
	struct bitmap *whole;

	if (!screen_options.path) {
		int error = fbdev_try_patch(screen->fb, dots, where);

		if (error)
			panel_fail(screen->fb->panel, "send the picture", error);
		return;
	}

	whole = screen_read(screen);
	for (size_t i = 0; i < bitmap_size(whole); i++) {
		__u8 mask = where ? where->bits[i] : 0xff;

		whole->bits[i] = (whole->bits[i] & ~mask) | (dots->bits[i] & mask);
	}
	if (!screen->output.file)
		output_open(&screen->output, screen_options.path, screen_options.type);
	output_write(&screen->output, whole);
	free(whole);
}

void screen_close(struct screen *screen)
{
	if (screen->output.file)
		output_close(&screen->output);
}
