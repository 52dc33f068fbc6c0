// SPDX-License-Identifier: GPL-2.0
/*
 * A picture that is kept up to date for as long as vfdctl runs.
 *
 * Each frame is drawn by a child process, which finds the panel afresh. So nothing
 * holds a device open in between, a panel that comes back under another number or
 * size is found, and an error, which ends a process, costs only that frame. The frame
 * is drawn again now and then; the driver sends nothing if it is the same.
 */

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "command.h"
#include "panel/live.h"
#include "panel/screen.h"

#define AGAIN_MS	2000
#define DAY_S		86400

static struct box (*painter)(struct bitmap *dots);
static unsigned int shift_s = 60, interval_ms, count;
static long long start_ms, drawn_ms;
static struct output stream;
static bool drawn, shown;

enum { OPT_SHIFT = LONG_OPTION, OPT_COUNT };

static const struct argp_option live_options[] = {
	{ "shift", OPT_SHIFT, "SECONDS", 0,
	  "Move a live picture by a dot this often, against burn-in; 0 for never (default 60)" },
	{}
};

static const struct argp_option repeat_options[] = {
	{ "interval", 'n', "SECONDS", 0, "The time from one update to the next" },
	{ "count", OPT_COUNT, "N", 0, "End after N updates; 0 for never (default)" },
	{}
};

static error_t parse_option(int key, char *arg, struct argp_state *state)
{
	switch (key) {
	case OPT_SHIFT:
		shift_s = parse_number("--shift", arg, 0, DAY_S);
		return 0;
	case 'n':
		interval_ms = 1000 * parse_decimal("--interval", arg, "s", 0.1, DAY_S);
		return 0;
	case OPT_COUNT:
		count = parse_number("--count", arg, 0, INT_MAX);
		return 0;
	default:
		return ARGP_ERR_UNKNOWN;
	}
}

const struct argp live_argp = { live_options, parse_option };
const struct argp repeat_argp = { repeat_options, parse_option };

/* Towards a margin that has a dot to spare, so that nothing is cut off. */
static int way_to_move(int start, int length, int room_start, int room_length)
{
	if (start + length < room_start + room_length)
		return 1;
	return start > room_start ? -1 : 0;
}

/* The picture goes round a square of four places. */
static struct bitmap *shifted(const struct bitmap *dots, struct box room)
{
	unsigned int place = shift_s ? (now_ms() - start_ms) / 1000 / shift_s % 4 : 0;
	struct bitmap *moved = bitmap_new(dots->width, dots->height);
	struct box ink = bitmap_bounds(dots);
	int x = 0, y = 0;

	if (place == 1 || place == 2)
		x = way_to_move(ink.x, ink.width, room.x, room.width);
	if (place >= 2)
		y = way_to_move(ink.y, ink.height, room.y, room.height);
	bitmap_add(moved, dots, x, y);
	return moved;
}

static void draw(void)
{
	struct screen *screen = screen_open();
	struct bitmap *dots = bitmap_new(screen->width, screen->height);
	struct bitmap *where = bitmap_new(screen->width, screen->height);
	struct box room = painter(dots);

	if (!shown)
		screen_claim(screen, false);
	bitmap_fill(where, room);
	screen->output = stream;
	screen_show(screen, shifted(dots, room), where);
	screen_close(screen);
}

void live_start(struct box (*paint)(struct bitmap *dots))
{
	screen_check_options();
	if (screen_options.path && output_holds_many(screen_options.path, screen_options.type))
		output_open(&stream, screen_options.path, screen_options.type);
	painter = paint;
	start_ms = now_ms();
	signal(SIGCHLD, SIG_DFL);
}

/* What goes wrong with frame after frame is said once. */
static void pass_on_messages(int fd)
{
	static char last[BUFSIZ];
	char messages[BUFSIZ] = "";
	FILE *file = fdopen(fd, "r");

	if (!file)
		sys_err("cannot read from a pipe");
	if (fread(messages, 1, sizeof(messages) - 1, file) && strcmp(messages, last))
		fputs(messages, stderr);
	strcpy(last, messages);
	fclose(file);
}

void live_update(void)
{
	int messages[2], status;
	pid_t child;

	if (pipe2(messages, O_CLOEXEC))
		sys_err("cannot make a pipe");
	child = fork();
	if (child < 0)
		sys_err("cannot start a process");
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(messages[1], STDERR_FILENO);
		close(messages[0]);
		draw();
		_exit(EXIT_SUCCESS);
	}
	close(messages[1]);
	pass_on_messages(messages[0]);
	if (TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) < 0)
		sys_err("cannot wait for a process");

	drawn = true;
	drawn_ms = now_ms();
	shown = !status;
	/* Waiting mends neither a mistake nor a file. */
	if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_USAGE)
		exit(EXIT_USAGE);
	if (!shown && screen_options.path)
		exit(EXIT_FAILURE);
}

/* Keeps the picture up until @fd, if it is not -1, can be read. Returns false at @until_ms. */
bool live_wait(int fd, long long until_ms)
{
	struct pollfd readable = { fd, POLLIN };

	for (;;) {
		bool redraw = drawn && !screen_options.path && drawn_ms + AGAIN_MS < until_ms;
		long long left = (redraw ? drawn_ms + AGAIN_MS : until_ms) - now_ms();

		if (poll(&readable, 1, MIN(MAX(left, 0), INT_MAX)) > 0)
			return true;
		if (now_ms() >= until_ms)
			return false;
		if (redraw && now_ms() >= drawn_ms + AGAIN_MS)
			live_update();
	}
}

/* Calls @refresh, if any, and draws, as --interval and --count say. Returns the exit status. */
int live_repeat(void (*refresh)(void), unsigned int default_ms)
{
	long long due = now_ms();

	if (!count && screen_options.path && !stream.file)
		count = 1;
	for (;;) {
		if (refresh)
			refresh();
		live_update();
		if (count && !--count)
			return live_finish();
		due = MAX(due + (interval_ms ?: default_ms), now_ms());
		live_wait(-1, due);
	}
}

/* The exit status says whether the last frame was shown. */
int live_finish(void)
{
	if (stream.file)
		output_close(&stream);
	return shown || !drawn ? EXIT_SUCCESS : EXIT_FAILURE;
}
