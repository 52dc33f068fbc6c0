// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded frame sequences of any size. Each kind is a function that draws frame
 * number t. It draws its layout from a seed that is the same for every frame,
 * and what changes at random from one that runs on.
 */

#include <linux/minmax.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "canvas.h"
#include "pictures.h"

#define TEXT_MAX	64

struct scene {
	struct canvas c;
	int t;
	u64 layout, chance;
};

int random_below(u64 *seed, int limit)
{
	u64 mixed = *seed += 0x9e3779b97f4a7c15ULL;

	mixed = (mixed ^ mixed >> 31) * 0xd6e8feb86659fd93ULL;
	mixed = (mixed ^ mixed >> 32) * 0xd6e8feb86659fd93ULL;

	return (mixed >> 33) % limit;
}

static int layout(struct scene *s, int least, int most)
{
	return least + random_below(&s->layout, most - least + 1);
}

static int chance(struct scene *s, int limit)
{
	return random_below(&s->chance, limit);
}

/* Line number @line of an endless text, about @length characters long. */
static const char *words(const struct scene *s, int line, int length, char *text)
{
	static const char *const word[] = {
		"track", "of", "radio", "eth0", "idle", "87%", "album", "queue", "on", "backup",
		"12:40", "free", "jazz", "mix", "power", "a", "network", "bass", "ready", "365",
	};
	u64 seed = s->layout + line * 1000003ULL;
	int used = 0;

	length = min(length, TEXT_MAX - 10);
	do {
		used += sprintf(text + used, "%s ", word[random_below(&seed, 20)]);
	} while (used < length);

	return text;
}

/* Fill the glass with ragged lines of the endless text, from line @first on. */
static void text_lines(const struct scene *s, int first, int longest)
{
	char text[TEXT_MAX];

	for (int y = 0; y < s->c.height; y += 8, first++) {
		u64 seed = s->layout ^ first;

		canvas_text(&s->c, 1, y, 1,
			    words(s, first, 1 + random_below(&seed, longest), text));
	}
}

static void draw_clock(struct scene *s)
{
	int now = layout(s, 0, 86000) + s->t;
	char text[TEXT_MAX];

	sprintf(text, "%02d:%02d:%02d", now / 3600, now / 60 % 60, now % 60);
	canvas_text(&s->c, layout(s, 0, 4), (s->c.height - 12) / 2 - layout(s, 0, 2), 2,
		    s->c.width < 100 ? text + 3 : text);
}

static void draw_marquee(struct scene *s)
{
	int y = s->c.height / 2 - layout(s, 2, 6), step = layout(s, 1, 2);
	char text[TEXT_MAX];

	canvas_text(&s->c, -step * s->t, y, 1, words(s, 0, TEXT_MAX, text));
}

static void draw_menu(struct scene *s)
{
	text_lines(s, 0, 12);
	canvas_box(&s->c, 0, s->t % ((s->c.height + 7) / 8) * 8, s->c.width, 8, FLIP);
}

static void speckle(struct scene *s, int per_mille)
{
	for (int x = 0; x < s->c.width; x++)
		for (int y = 0; y < s->c.height; y++)
			if (chance(s, 1000) < per_mille)
				canvas_dot(&s->c, x, y, FLIP);
}

static void draw_noise(struct scene *s)
{
	speckle(s, 500);
}

static void draw_pages(struct scene *s)
{
	int style = chance(s, 3), inset = layout(s, 0, 2);
	char text[TEXT_MAX];

	if (style) {
		text_lines(s, 8 * s->t, 14);
		if (style == 2)
			canvas_box(&s->c, 0, 0, s->c.width, 8, FLIP);
		return;
	}

	canvas_outline(&s->c, inset, inset, s->c.width - 2 * inset, s->c.height - 2 * inset, LIT);
	canvas_text(&s->c, s->c.width / 4, s->c.height / 2 - 4, 1, words(s, s->t, 6, text));
}

static void draw_progress(struct scene *s)
{
	int percent = layout(s, 2, 4) * s->t + chance(s, 2), top = layout(s, 8, 10);
	char text[TEXT_MAX];

	sprintf(text, "sent %d%%", percent);
	canvas_text(&s->c, 0, 0, 1, text);
	canvas_outline(&s->c, 0, top, s->c.width, s->c.height - top, LIT);
	canvas_box(&s->c, 2, top + 2, (s->c.width - 4) * percent / 100, s->c.height - top - 4, LIT);
}

static void draw_scope(struct scene *s)
{
	double period = layout(s, 50, 120), drift = layout(s, 20, 60) / 100.0;
	double middle = (s->c.height - 1) / 2.0, swing = middle * layout(s, 70, 100) / 100;
	int last = 0;

	for (int x = -1; x < s->c.width; x++) {
		int y = lround(middle + swing * sin(2 * M_PI * x / period + drift * s->t));

		if (x >= 0)
			canvas_line(&s->c, x - 1, last, x, y);
		last = y;
	}
}

static void draw_scroll(struct scene *s)
{
	text_lines(s, s->t, s->c.width / GLYPH_WIDTH + 1);
}

static void draw_spectrum(struct scene *s)
{
	int pitch = layout(s, 7, 12), gap = layout(s, 1, 2);

	for (int x = 0; x < s->c.width; x += pitch) {
		int level = layout(s, 1, s->c.height);

		for (int t = 0; t < s->t; t++) {
			u64 seed = s->layout + t * 1000003ULL;

			level += (random_below(&seed, 21) - 10) * s->c.height / 32;
			level = max(1, min(level, s->c.height));
		}
		canvas_box(&s->c, x, s->c.height - level, pitch - gap, level, LIT);
	}
}

/* Where something that has gone @distance is, bouncing between 0 and @room. */
static int bounce(int distance, int room)
{
	room = max(room, 1);
	distance %= 2 * room;

	return min(distance, 2 * room - distance);
}

static void draw_sprites(struct scene *s)
{
	for (int n = layout(s, 2, 3); n; n--) {
		int r = layout(s, 2, 4), x = layout(s, 0, 255), y = layout(s, 0, 63);

		x = r + bounce(x + layout(s, 1, 3) * s->t, s->c.width - 2 * r - 1);
		y = r + bounce(y + layout(s, 1, 2) * s->t, s->c.height - 2 * r - 1);
		for (int i = -r; i <= r; i++)
			for (int j = -r; j <= r; j++)
				if (i * i + j * j <= r * r + 1)
					canvas_dot(&s->c, x + i, y + j, LIT);
	}
}

static void draw_typing(struct scene *s)
{
	int across = max(s->c.width / GLYPH_WIDTH, 1);
	char text[TEXT_MAX];

	words(s, 0, TEXT_MAX, text);
	text[s->t] = '_';
	for (int i = 0; i <= s->t; i++)
		canvas_text(&s->c, i % across * GLYPH_WIDTH, i / across * 8, 1,
			    (char []){ text[i], 0 });
}

/* Noise from a few dots to nearly all. */
static void draw_dust(struct scene *s)
{
	int per_mille = 1 << chance(s, 9);

	speckle(s, chance(s, 3) ? per_mille : 1000 - per_mille);
}

/* A few changes to a fixed noise, or to a blank. */
static void draw_flecks(struct scene *s)
{
	int per_mille = layout(s, 0, 2) * 150;

	for (int x = 0; x < s->c.width; x++)
		for (int y = 0; y < s->c.height; y++)
			canvas_dot(&s->c, x, y, layout(s, 0, 999) < per_mille);
	for (int n = chance(s, 3); n; n--) {
		int x = chance(s, s->c.width), y = chance(s, s->c.height);

		canvas_box(&s->c, x, y, 1 + chance(s, 3), 1 + chance(s, 9), FLIP);
	}
}

/* Checkerboards and stripes. */
static void draw_checks(struct scene *s)
{
	int wide = 1 + chance(s, 5), tall = 1 + chance(s, 5), phase = chance(s, 2);
	int axes = 1 + chance(s, 5);

	for (int x = 0; x < s->c.width; x++)
		for (int y = 0; y < s->c.height; y++)
			canvas_dot(&s->c, x, y,
				   ((axes != 1) * x / wide + (axes != 2) * y / tall + phase) % 2);
}

/* Slanting lines, between which lie very many rectangles. */
static void draw_hatching(struct scene *s)
{
	int pitch = layout(s, 3, 70), slant = layout(s, 1, 4) * s->c.height;

	for (int x = -slant; x < s->c.width; x += pitch)
		canvas_line(&s->c, x, 0, x + slant, s->c.height);
	speckle(s, chance(s, 2) * 100);
	canvas_box(&s->c, 0, 0, s->c.width, s->c.height, chance(s, 2) ? FLIP : chance(s, 2));
	for (int x = -slant; x < s->c.width; x += pitch)
		canvas_line(&s->c, x, 0, x + slant, s->c.height);
}

/* Boxes and outlines on top of each other. */
static void draw_boxes(struct scene *s)
{
	for (int n = 1 << chance(s, 6); n; n--) {
		int x = chance(s, s->c.width + 4) - 4, y = chance(s, s->c.height + 4) - 4;
		int width = 1 + chance(s, s->c.width), height = 1 + chance(s, s->c.height);
		enum ink ink = chance(s, 3);

		if (chance(s, 3))
			canvas_box(&s->c, x, y, width, height, ink);
		else
			canvas_outline(&s->c, x, y, width, height, ink);
	}
}

/* A blank glass, a lit one, or text on either. */
static void draw_flashes(struct scene *s)
{
	if (chance(s, 2))
		text_lines(s, chance(s, 2), TEXT_MAX);
	if (chance(s, 2))
		canvas_box(&s->c, 0, 0, s->c.width, s->c.height, FLIP);
}

static const struct {
	const char *name;
	void (*draw)(struct scene *s);
} kinds[PICTURE_KINDS] = {
	{ "clock", draw_clock }, { "marquee", draw_marquee }, { "menu", draw_menu },
	{ "noise", draw_noise }, { "pages", draw_pages }, { "progress", draw_progress },
	{ "scope", draw_scope }, { "scroll", draw_scroll }, { "spectrum", draw_spectrum },
	{ "sprites", draw_sprites }, { "typing", draw_typing },
	{ "dust", draw_dust }, { "flecks", draw_flecks }, { "checks", draw_checks },
	{ "hatching", draw_hatching }, { "boxes", draw_boxes }, { "flashes", draw_flashes },
};

const char *picture_kind_name(int kind)
{
	return kinds[kind].name;
}

void picture_sequence(struct sequence *sequence, int kind, u64 seed)
{
	struct scene s = { .c = { NULL, sequence->width, sequence->height }, .chance = ~seed };

	memset(sequence->frame, 0, sizeof(sequence->frame));
	for (s.t = 0; s.t < SEQUENCE_FRAMES; s.t++) {
		s.c.frame = &sequence->frame[s.t];
		s.layout = seed;
		kinds[kind].draw(&s);
	}
}
