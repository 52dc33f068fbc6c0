// SPDX-License-Identifier: GPL-2.0
/*
 * lightup first PANEL FBDEV	Writes one frame, and then only watches. Prints when it showed,
 *				or 0, and how many reset pulses there had been by then.
 * lightup later PANEL FBDEV	Writes more frames. Prints for each the nanoseconds until it
 *				showed and fsync() had returned, or 0, and fsync()'s errno.
 */
#include <errno.h>

#include "glass.h"

/* More than is allowed, so that late is told from never. */
#define FIRST_PATIENCE_MS	30000
#define LATER_PATIENCE_MS	2000
#define LATER_FRAMES		5

static bool await_picture(unsigned int patience_ms, unsigned int poll_ms)
{
	uint64_t deadline = status().now_ns + patience_ms * MS;

	while (!picture_is_right()) {
		if (status().now_ns > deadline)
			return false;
		usleep(poll_ms * 1000);
	}
	return true;
}

static void first_frame(void)
{
	struct vfd_sim_status now;
	bool shown;

	write_frame(false);
	shown = await_picture(FIRST_PATIENCE_MS, 50);
	now = status();
	printf("%llu %u\n", shown ? now.picture_changed_ns : 0, now.reset_pulses);
}

static void later_frame(void)
{
	uint64_t began, ended;
	int error;

	paint(0, below(height) & -CELL_HEIGHT, width, CELL_HEIGHT, TEXT);
	began = status().now_ns;
	error = write_frame(true) ? errno : 0;
	ended = status().now_ns;

	if (!await_picture(LATER_PATIENCE_MS, 5))
		ended = began;
	else if (status().picture_changed_ns > ended)
		ended = status().picture_changed_ns;
	printf("%lu %d\n", ended - began, error);
}

int main(int argc, char **argv)
{
	if (argc != 4)
		errx(2, "usage: lightup first|later PANEL FBDEV");

	open_glass(atoi(argv[2]), argv[3]);
	if (!strcmp(argv[1], "first")) {
		first_frame();
		return 0;
	}

	for (int n = 0; n < LATER_FRAMES; n++)
		later_frame();
	return 0;
}
