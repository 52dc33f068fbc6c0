// SPDX-License-Identifier: GPL-2.0
/*
 * paced FB CARD WAY DRAW_MS ROUNDS: show one picture again and again on panel 0.
 *
 * Each round clears the picture, takes DRAW_MS to draw it, and ends in the WAY
 * that is named. This prints the rounds a second, the share of the CPU that was
 * used, the bytes that the module got, and how far the vblank count went.
 */
#include "client.h"

#include <glob.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#define WARM_UP_MS	400

static int fb;
static char *pixels;
static size_t size;
static struct card card;
static struct buffer buffers[2];
static unsigned int sequence;

static int end_vsync(void)
{
	return call(fb, FBIO_WAITFORVSYNC, &(uint32_t){ 0 });
}

static int end_pan(void)
{
	return call(fb, FBIOPAN_DISPLAY, &(struct fb_var_screeninfo){ 0 });
}

static int end_both(void)
{
	require(end_pan(), "pan");

	return end_vsync();
}

static int end_fsync(void)
{
	return outcome(fsync(fb));
}

static int end_sleep(void)
{
	return outcome(usleep(12000));
}

static int end_nap(void)
{
	return outcome(usleep(4000));
}

static int end_flip(void)
{
	struct drm_event_vblank event;

	require(card_flip(&card, buffers[0].fb), "flip");
	require(outcome(read(card.fd, &event, sizeof(event))), "event");
	sequence = event.sequence;

	return 0;
}

static int end_setcrtc(void)
{
	static unsigned int round;

	return card_set(&card, buffers[++round % 2].fb);
}

static int end_vblank(void)
{
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE, 1 } };
	int error = outcome(drmWaitVBlank(card.fd, &wait));

	sequence = wait.reply.sequence;

	return error;
}

static const struct way {
	const char *name;
	int (*end)(void);
	bool kms;
} ways[] = {
	{ "vsync", end_vsync, false }, { "pan", end_pan, false }, { "both", end_both, false },
	{ "fsync", end_fsync, false }, { "sleep", end_sleep, false }, { "nap", end_nap, false },
	{ "flip", end_flip, true }, { "setcrtc", end_setcrtc, true },
	{ "vblank", end_vblank, true },
};

/* A dot at a time in the first and the last page, with pauses between. */
static void draw(unsigned int ms)
{
	memset(pixels, 0, size);
	for (unsigned int i = 0; i < 32; i++) {
		memset(pixels + (i % 2 ? size - 4 * i : 4 * i), 0xff, 4);
		if (ms && i < 31)
			usleep(ms * 1000 / 32);
	}
}

/* Of all processes and kernel threads. The kernel's idle time is too coarse for this. */
static double cpu_seconds(void)
{
	double sum = 0, ns;
	glob_t found;

	if (glob("/proc/[0-9]*/schedstat", 0, NULL, &found))
		errx(1, "this kernel has no schedstat");

	for (char **path = found.gl_pathv; *path; path++) {
		FILE *file = fopen(*path, "r");

		if (!file)
			continue;
		if (fscanf(file, "%lf", &ns) == 1)
			sum += ns;
		fclose(file);
	}
	globfree(&found);

	return sum / 1e9;
}

static uint64_t bytes_sent(void)
{
	struct vfd_sim_status status;

	require(outcome(read(open_simulator(0, "status", O_RDONLY), &status, sizeof(status))),
		"status");

	return status.bytes;
}

static void open_card(const char *path)
{
	require(card_open(&card, path), path);
	for (unsigned int i = 0; i < COUNT(buffers); i++)
		require(buffer_create(&card, &buffers[i], 32), "buffer");

	/* The driver must keep to its own clock. */
	card.mode.clock *= 1000;
	require(card_set(&card, buffers[0].fb), "mode");
}

int main(int argc, char **argv)
{
	const struct way *way = ways;
	unsigned int first_sequence;
	uint64_t start, bytes;
	double cpu, seconds;

	if (argc != 6)
		errx(2, "usage: paced FB CARD WAY DRAW_MS ROUNDS");
	while (strcmp(way->name, argv[3]))
		if (++way == ways + COUNT(ways))
			errx(2, "no way is called %s", argv[3]);

	fb = must_open(argv[1], O_RDWR);
	size = fb_size(fb);
	pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	require(pixels == MAP_FAILED ? errno : 0, "mmap");
	if (way->kms) {
		open_card(argv[2]);
		pixels = malloc(size);
	}

	for (start = now_ns(); now_ns() < start + WARM_UP_MS * 1000000ULL;) {
		draw(atoi(argv[4]));
		require(way->end(), way->name);
	}

	first_sequence = sequence;
	bytes = bytes_sent();
	cpu = cpu_seconds();
	start = now_ns();
	for (int round = 0; round < atoi(argv[5]); round++) {
		draw(atoi(argv[4]));
		require(way->end(), way->name);
	}

	seconds = (now_ns() - start) / 1e9;
	printf("%.1f %.4f %ju %u\n", atoi(argv[5]) / seconds, (cpu_seconds() - cpu) / seconds,
	       (uintmax_t)(bytes_sent() - bytes), sequence - first_sequence);

	return 0;
}
