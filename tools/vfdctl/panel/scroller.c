// SPDX-License-Identifier: GPL-2.0
/*
 * Scrolling by drawing each step, for what the module cannot scroll itself.
 *
 * It behaves as the module's does: it goes on after vfdctl has ended, over a picture
 * that may change, until it is stopped or replaced. The process holds a lock on the
 * framebuffer device, and ends when it sees another one held. So whoever may draw may
 * stop it, and nothing is left behind if it is killed.
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "panel/scroller.h"

/* The module's step of speed, in dots a second; and the most frames a second that are drawn. */
#define STEP_HZ		35
#define STOP_WAIT_MS	10000

/**
 * struct run - a scroller at work
 * @screen: where
 * @scroller: what
 * @area: on the screen
 * @where: the same, as dots
 * @start: what the area showed at first
 * @under: what it is to show afterwards
 * @last: what was last drawn there
 * @room: the length of the area along the text's way
 * @period: the dots from one pass to the next
 */
struct run {
	struct screen *screen;
	const struct scroller *scroller;
	struct box area;
	struct bitmap *where, *start, *under, *last;
	int room, period;
};

static volatile sig_atomic_t interrupted;

static void on_signal(int number)
{
	interrupted = true;
}

static bool is_sideways(const struct drm_noritake_scroll *how)
{
	return how->direction >= DRM_NORITAKE_SCROLL_LEFT;
}

/* Where something of this length starts, whose head has come @way dots into the area. */
static int position(const struct run *run, long long way, int length)
{
	unsigned int direction = run->scroller->how->direction;

	if (direction == DRM_NORITAKE_SCROLL_LEFT || direction == DRM_NORITAKE_SCROLL_UP)
		return run->room - way;
	return way - length;
}

static struct bitmap *frame_at(const struct run *run, long long way)
{
	const struct scroller *scroller = run->scroller;
	struct bitmap *frame = bitmap_new(run->area.width, run->area.height);
	bool sideways = is_sideways(scroller->how);
	int at;

	if (scroller->how->flags & DRM_NORITAKE_SCROLL_CONTENTS && way < run->room) {
		at = position(run, way + run->room, run->room);
		bitmap_add(frame, run->start, sideways ? at : 0, sideways ? 0 : at);
	}
	for (long long pass = (way - 1) / run->period; pass >= 0; pass--) {
		if (way - pass * run->period >= run->room + scroller->length)
			break;
		at = position(run, way - pass * run->period, scroller->length);
		scroller->draw(frame, sideways ? at : 0, sideways ? 0 : at);
	}
	return frame;
}

static struct bitmap *read_area(const struct run *run)
{
	struct bitmap *whole = screen_read(run->screen), *area = bitmap_crop(whole, run->area);

	free(whole);
	return area;
}

/* If someone has drawn in the area, that is the picture to bring back. */
static void notice_drawing(struct run *run)
{
	struct bitmap *now = read_area(run);

	if (!screen_options.path && memcmp(now->bits, run->last->bits, bitmap_size(now))) {
		free(run->under);
		run->under = now;
	} else {
		free(now);
	}
}

/* A link that is down may come back, once the scrolling has got under way. */
static void put(struct run *run, const struct bitmap *frame, bool first)
{
	struct bitmap *whole = bitmap_new(run->screen->width, run->screen->height);
	int error = 0;

	bitmap_add(whole, frame, run->area.x, run->area.y);
	if (first || screen_options.path)
		screen_show(run->screen, whole, run->where);
	else
		error = fbdev_try_patch(run->screen->fb, whole, run->where);
	if (error && error != EIO && error != ETIMEDOUT)
		panel_fail(run->screen->fb->panel, "scroll the text", error);
	free(whole);
}

static void step(struct run *run, long long way, bool first)
{
	struct bitmap *frame = frame_at(run, way);

	notice_drawing(run);
	put(run, frame, first);
	free(run->last);
	run->last = frame;
}

/* Returns false if it was stopped before @end, which is 0 for none. A slow link skips steps. */
static bool scroll_on_panel(struct run *run, long long end)
{
	long long start = now_ms(), way = 1;

	while (!end || way < end) {
		long long tick = (now_ms() - start) * STEP_HZ / 1000 + 1;

		sleep_until_ms(start + DIV_ROUND_UP(tick * 1000, STEP_HZ));
		if (interrupted || fbdev_is_locked(run->screen->fb, FBDEV_STOP_SCROLLING))
			return false;
		way = 1 + tick * run->scroller->how->speed;
		step(run, end ? MIN(way, end) : way, false);
	}
	return true;
}

/* Ends the scrolling of another process, if there is one, once it has put the picture back. */
void scroller_stop(struct fbdev *fb)
{
	long long limit = now_ms() + STOP_WAIT_MS;

	fbdev_lock(fb, FBDEV_STOP_SCROLLING, F_RDLCK);
	while (fbdev_is_locked(fb, FBDEV_SCROLLING)) {
		if (now_ms() > limit)
			fatal_err("an earlier 'vfdctl scroll' does not end; is it suspended?");
		sleep_until_ms(now_ms() + 10);
	}
	fbdev_lock(fb, FBDEV_STOP_SCROLLING, F_UNLCK);
}

static void take_over(struct screen *screen)
{
	do {
		scroller_stop(screen->fb);
	} while (!fbdev_try_lock(screen->fb, FBDEV_SCROLLING));
	screen_claim(screen, false);
}

/* A shell that reads a pipe which this process had inherited would wait for its end. */
static void go_to_background(const struct fbdev *fb)
{
	if (daemon(0, 0))
		sys_err("cannot go on in the background");
	close_range(STDERR_FILENO + 1, fb->fd - 1, 0);
	close_range(fb->fd + 1, ~0U, 0);
}

/* A file gets a picture for each dot of the way, and one pass in place of no end. */
void scroller_run(struct screen *screen, const struct scroller *scroller)
{
	const struct drm_noritake_scroll *how = scroller->how;
	bool padded = how->flags & DRM_NORITAKE_SCROLL_PAD;
	struct run run = {
		.screen = screen,
		.scroller = scroller,
		.area = { how->x0, how->y0, how->x1 - how->x0 + 1, how->y1 - how->y0 + 1 },
		.where = bitmap_new(screen->width, screen->height),
	};

	if (!screen_options.path)
		take_over(screen);
	bitmap_fill(run.where, run.area);
	run.start = read_area(&run);
	run.under = read_area(&run);
	run.last = read_area(&run);
	run.room = is_sideways(how) ? run.area.width : run.area.height;
	run.period = MAX(scroller->length + (padded ? run.room : 0), 1);

	step(&run, 1, true);
	if (screen_options.path) {
		for (long long way = 2; way <= (long long)(how->repeat ?: 1) * run.period; way++)
			step(&run, way, false);
		return;
	}

	if (!scroller->foreground)
		go_to_background(screen->fb);
	signal(SIGINT, on_signal);
	signal(SIGTERM, on_signal);
	if (scroll_on_panel(&run, (long long)how->repeat * run.period) && !padded)
		return;
	notice_drawing(&run);
	put(&run, run.under, false);
}
