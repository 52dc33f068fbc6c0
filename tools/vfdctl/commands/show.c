// SPDX-License-Identifier: GPL-2.0
/* vfdctl show and vfdctl clear. */

#include <time.h>

#include "command.h"
#include "panel/console.h"
#include "pictures/render.h"

#define NSEC_PER_SEC	1000000000LL

static unsigned int fps = 10, passes = 1;
static const char *output_path, *output_type;
static bool keep_console;
static __u16 size[2];

enum { OPT_FPS = LONG_OPTION, OPT_REPEAT, OPT_FORMAT, OPT_KEEP_CONSOLE };

static const struct argp_option options[] = {
	{ "fps", OPT_FPS, "N", 0, "Play N pictures a second at most (default 10)" },
	{ "repeat", OPT_REPEAT, "N", 0, "Play an animation N times; 0 for no end (default 1)" },
	{ "keep-console", OPT_KEEP_CONSOLE, NULL, 0, "Leave a console on the panel" },
	{ "output", 'o', "FILE", 0, "Write the dots to FILE (- for standard output) instead" },
	{ "format", OPT_FORMAT, "TYPE", 0, "With --output: png or pbm (default: by its name)" },
	{ "size", 's', "WxH", 0, "With --output: render for this size, and need no panel" },
	{}
};

static void option(int key, const char *arg)
{
	switch (key) {
	case OPT_FPS:
		fps = parse_number("--fps", arg, 1, 1000);
		break;
	case OPT_REPEAT:
		passes = parse_number("--repeat", arg, 0, INT_MAX);
		break;
	case OPT_KEEP_CONSOLE:
		keep_console = true;
		break;
	case 'o':
		output_path = arg;
		break;
	case OPT_FORMAT:
		output_type = arg;
		break;
	case 's':
		parse_size(arg, size);
		break;
	}
}

/* The pictures of an input, of which the first @count are kept. */
struct film {
	struct image *image;
	struct bitmap **frames;
	size_t count;
	bool complete;
};

static bool film_load(struct film *film)
{
	struct bitmap *frame = film->complete ? NULL : render_next(film->image, size[0], size[1]);

	film->complete = !frame;
	if (frame) {
		film->frames = resize(film->frames, film->count + 1, sizeof(frame));
		film->frames[film->count++] = frame;
	}
	return frame;
}

/*
 * A file is read to its end first, so that a fault in it changes nothing. A
 * pipe may have no end, so its pictures are taken as they come.
 */
static void film_open(struct film *film, const char *path)
{
	*film = (struct film){ .image = render_open(path) };
	while (film_load(film) && film->image->input->is_file)
		;
}

/* Without @again, a pipe's pictures after the first are dropped once they have been put. */
static void film_play(struct film *film, bool again,
		      void (*put)(void *sink, const struct bitmap *frame), void *sink)
{
	for (size_t i = 0; i < film->count; i++)
		put(sink, film->frames[i]);
	while (film_load(film)) {
		put(sink, film->frames[film->count - 1]);
		if (!again)
			free(film->frames[--film->count]);
	}
	if (film->image->count == 1)
		render_warn_if_lost(film->image, film->frames[0]);
}

/* Time that a slow link or pipe loses is not made up by hurrying afterwards. */
static void wait_for_turn(void)
{
	static long long due;
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	due = MAX(due, time.tv_sec * NSEC_PER_SEC + time.tv_nsec);
	time = (struct timespec){ .tv_sec = due / NSEC_PER_SEC, .tv_nsec = due % NSEC_PER_SEC };
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
	due += NSEC_PER_SEC / fps;
}

static void put_on_panel(void *fb, const struct bitmap *frame)
{
	wait_for_turn();
	fbdev_show(fb, frame);
}

static void put_in_file(void *output, const struct bitmap *frame)
{
	static unsigned int written;

	if (!written++ || !((struct output *)output)->png)
		output_write(output, frame);
	else if (written == 2)
		pr_warn("a PNG holds only the first picture; use --format pbm for them all");
}

static void show_on_panel(struct fbdev *fb, struct film *film)
{
	unsigned int pass = 0;

	if (!keep_console)
		console_step_aside(fb);
	panel_warn_if_dark(fb->panel);
	fbdev_warn_if_hidden(fb);
	do {
		film_play(film, passes != 1, put_on_panel, fb);
	} while (film->image->count > 1 && (!passes || ++pass < passes));
}

static void show_in_file(struct film *film)
{
	struct output output;

	output_open(&output, output_path, output_type);
	film_play(film, false, put_in_file, &output);
	output_close(&output);
}

static int run_show(char **args)
{
	struct fbdev *fb = NULL;
	struct film film;

	if (!output_path && (size[0] || output_type))
		usage_err("--size and --format go with --output");
	if (!size[0]) {
		fb = fbdev_open(panel_get());
		size[0] = fb->var.xres;
		size[1] = fb->var.yres;
	}

	film_open(&film, args[0]);
	if (output_path)
		show_in_file(&film);
	else
		show_on_panel(fb, &film);
	return EXIT_SUCCESS;
}

const struct command cmd_show = {
	.name = "show",
	.summary = "Show an image, or play an animation",
	.usage = "[IMAGE]",
	.help = "Show a PNG, JPEG, PBM, PGM or PPM image, scaled to fit. White is lit.",
	.notes =
		"Without IMAGE, or with -, read standard input. Several PBM, PGM or PPM images in one file or pipe play as an animation.\n\n"
		"The limit is " IMAGE_LIMITS ".\n\n"
		"A console that is on the panel is taken off it; 'vfdctl console on' brings it back.",
	.options = options,
	.option = option,
	.shared = { &render_argp },
	.max_args = 1,
	.run = run_show,
};

static int run_clear(char **args)
{
	struct fbdev *fb = fbdev_open(panel_get());

	console_step_aside(fb);
	fbdev_warn_if_hidden(fb);
	fbdev_clear(fb);
	return EXIT_SUCCESS;
}

const struct command cmd_clear = {
	.name = "clear",
	.summary = "Turn every dot off",
	.help = "Clear the picture, with any text or icons on it.",
	.notes =
		"Windows and scrolling text go on; see 'vfdctl window' and 'vfdctl scroll --stop'.",
	.run = run_clear,
};
