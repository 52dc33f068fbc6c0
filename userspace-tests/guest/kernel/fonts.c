// SPDX-License-Identifier: GPL-2.0
/*
 * fonts one FB WIDTH HEIGHT: put tty1 on fbdev number FB, in a font of that size.
 * fonts sweep SEED ROUNDS FBS: draw in random fonts and rotations on fbdevs 1 to FBS.
 *
 * The kernel refuses a font that is larger than the screen, so each is loaded on fb0.
 */
#include "client.h"

#include <linux/kd.h>
#include <linux/vt.h>

/* Debian 12's headers are older than this. */
#ifndef KD_FONT_OP_SET_TALL
#define KD_FONT_OP_SET_TALL	4
#endif

#define MAX_WIDTH	64
#define MAX_HEIGHT	128
#define CANARY		0x5a

static int tty;

static unsigned int below(unsigned int limit)
{
	return random() % limit;
}

static void move_console(unsigned int fb)
{
	struct fb_con2fbmap map = { 1, fb };
	int fd = must_open("/dev/fb0", O_RDONLY);

	require(call(fd, FBIOPUT_CON2FBMAP, &map), "FBIOPUT_CON2FBMAP");
	close(fd);
}

static void rotate_console(unsigned int turns)
{
	int fd = must_open("/sys/class/graphics/fbcon/rotate", O_WRONLY);

	dprintf(fd, "%u", turns);
	close(fd);
}

/* A space is empty. Each row of another glyph has the row's number in every byte. */
static void load_font(unsigned int width, unsigned int height)
{
	static unsigned char glyphs[256 * MAX_HEIGHT * MAX_WIDTH / 8];
	struct console_font_op font = { KD_FONT_OP_SET_TALL, 0, width, height, 256, glyphs };
	unsigned int pitch = (width + 7) / 8, row;

	for (row = 0; row < 256 * height; row++)
		memset(glyphs + row * pitch, row / height == ' ' ? 0 : row % height + 1, pitch);

	require(call(tty, KDFONTOP, &font), "KDFONTOP");
}

/* Text, scrolling both ways, erasing, insertion, colours, attributes and cursors. */
static void draw(void)
{
	unsigned int i;

	for (i = 0; i < 3; i++) {
		dprintf(tty, "\033[%u;%uH\033[%u;3%u;4%umwords\033[?%uc", below(4), below(12),
			below(8), below(8), below(8), below(7));
		dprintf(tty, "\033[%u%c", below(3), "JKLMP@X"[below(7)]);
	}
	dprintf(tty, "\033[999;999Hend\n\033[H\033M\033[m\033[2Jhome");
}

/* KASAN sees nothing finer than a page here, so watch the rest of the last one. */
static void draw_on(unsigned int number, unsigned int turns)
{
	size_t size, mapped, i;
	unsigned char *map;
	char path[32];
	int fb;

	snprintf(path, sizeof(path), "/dev/fb%u", number);
	fb = must_open(path, O_RDWR);
	size = fb_size(fb);
	mapped = (size + getpagesize() - 1) & -getpagesize();
	map = mmap(NULL, mapped, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	require(map == MAP_FAILED ? errno : 0, "mmap");
	memset(map + size, CANARY, mapped - size);

	move_console(number);
	rotate_console(turns);
	draw();
	rotate_console(0);
	move_console(0);

	for (i = size; i < mapped; i++)
		if (map[i] != CANARY)
			errx(1, "%s: byte %zu of %zu was drawn on", path, i, size);
	munmap(map, mapped);
	close(fb);
}

static unsigned int side(unsigned int most)
{
	return below(4) ? 4 + below(below(2) ? 29 : most - 3) : most;
}

int main(int argc, char **argv)
{
	int round;

	if (argc != 5)
		errx(2, "usage: fonts one FB WIDTH HEIGHT | fonts sweep SEED ROUNDS FBS");
	tty = must_open("/dev/tty1", O_RDWR);
	setbuf(stdout, NULL);

	if (!strcmp(argv[1], "one")) {
		move_console(0);
		load_font(atoi(argv[3]), atoi(argv[4]));
		move_console(atoi(argv[2]));
		return 0;
	}

	srandom(atoi(argv[2]));
	for (round = 0; round < atoi(argv[3]); round++) {
		unsigned int width = side(MAX_WIDTH), height = side(MAX_HEIGHT);
		unsigned int fb = 1 + round % atoi(argv[4]), turns = below(4);

		printf("round%d fb%u %ux%u %u\n", round, fb, width, height, turns);
		load_font(width, height);
		draw_on(fb, turns);
	}

	return 0;
}
