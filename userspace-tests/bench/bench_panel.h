/* SPDX-License-Identifier: GPL-2.0 */
/* The guest's one panel, from both ends: the driver's files and the simulator's. */
#ifndef BENCH_PANEL_H
#define BENCH_PANEL_H

#include <err.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "vfd_sim.h"

#define SIM	"/sys/kernel/debug/vfd-sim/0/"
#define STATS	"/sys/kernel/debug/dri/0/stats"
#define MS	1000000ULL

/* As the fbdev takes it, in XRGB8888. */
struct frame {
	uint32_t dot[256 * 64];
};

static int fb, status_file;
static unsigned int width, height;

static uint64_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000 * MS + time.tv_nsec;
}

static void sleep_until(uint64_t ns)
{
	struct timespec time = { ns / (1000 * MS), ns % (1000 * MS) };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static FILE *must_open(const char *path, const char *mode)
{
	FILE *file = fopen(path, mode);

	if (!file)
		err(1, "%s", path);
	return file;
}

static void put(const char *path, const char *text)
{
	FILE *file = must_open(path, "w");

	if (fputs(text, file) < 0 || fclose(file))
		err(1, "%s", path);
}

/* One value from a file of "name value" lines. */
static uint64_t value(const char *path, const char *name)
{
	FILE *file = must_open(path, "r");
	size_t length = strlen(name);
	char line[256];

	while (fgets(line, sizeof(line), file)) {
		if (!strncmp(line, name, length) && line[length] == ' ') {
			fclose(file);
			return strtoull(line + length, NULL, 10);
		}
	}
	errx(1, "%s has no %s", path, name);
}

static struct vfd_sim_status status(void)
{
	struct vfd_sim_status is;

	if (pread(status_file, &is, sizeof(is), 0) != sizeof(is))
		err(1, "status");
	return is;
}

static void open_panel(void)
{
	fb = fileno(must_open("/dev/fb1", "r+"));
	status_file = fileno(must_open(SIM "status", "r"));
	width = status().width;
	height = status().height;
}

static size_t frame_size(void)
{
	return width * height * sizeof(uint32_t);
}

/* Read the next image of a binary PBM file, in which a lit dot is 0. */
static bool read_frame(FILE *file, struct frame *frame)
{
	unsigned int w, h;
	uint8_t row[32];

	if (fscanf(file, "P4 %u %u%*c", &w, &h) != 2)
		return false;
	if (w != width || h != height)
		errx(1, "a picture of %ux%u on a panel of %ux%u", w, h, width, height);

	for (unsigned int y = 0; y < height; y++) {
		if (fread(row, (width + 7) / 8, 1, file) != 1)
			errx(1, "a picture ends early");
		for (unsigned int x = 0; x < width; x++)
			frame->dot[y * width + x] = row[x / 8] & 0x80 >> x % 8 ? 0 : 0xffffff;
	}
	return true;
}

static void read_glass(struct frame *frame)
{
	FILE *file = must_open(SIM "picture", "r");

	if (!read_frame(file, frame))
		errx(1, "the simulator gives no picture");
	fclose(file);
}

static void draw(const struct frame *frame)
{
	if (pwrite(fb, frame, frame_size(), 0) != (ssize_t)frame_size())
		err(1, "write");
}

static void wait_until_sent(void)
{
	if (fsync(fb))
		err(1, "fsync");
}

static void expect_glass(const struct frame *frame)
{
	static struct frame glass;

	read_glass(&glass);
	if (memcmp(&glass, frame, frame_size()))
		errx(1, "the glass shows the wrong picture");
}

#endif
