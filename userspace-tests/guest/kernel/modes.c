// SPDX-License-Identifier: GPL-2.0
/*
 * modes put FB XRES YRES YRES_VIRTUAL BPP [mapped|sdl]: wish for a mode, and print the answer.
 *	With a last word the memory is mapped first, and stored to afterwards.
 * modes plane CARD FOURCC BPP WIDTH HEIGHT FILE (X Y CRTC_X CRTC_Y W H COMMAND)...:
 *	show parts of a framebuffer, and run a command for each.
 */
#include "client.h"

#include <xf86drm.h>
#include <xf86drmMode.h>

static void put_mode(char **args)
{
	int fb = must_open(args[0], O_RDWR);
	size_t size = fb_size(fb);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	char *map = NULL;

	require(call(fb, FBIOGET_VSCREENINFO, &var), "FBIOGET_VSCREENINFO");
	var.xres_virtual = atoi(args[1]);
	var.xres = atoi(args[1]);
	var.yres = atoi(args[2]);
	var.yres_virtual = atoi(args[3]);
	var.bits_per_pixel = atoi(args[4]);
	var.transp = (struct fb_bitfield){ 24, 8, 0 };
	var.pixclock = 39721;

	if (args[5]) {
		map = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fb, 0);
		require(map == MAP_FAILED ? errno : 0, "mmap");
	}
	if (map && !strcmp(args[5], "sdl")) {
		memset(&var.red, 0, sizeof(var.red));
		var.green = var.red;
		var.blue = var.red;
	}

	require(call(fb, FBIOPUT_VSCREENINFO, &var), "FBIOPUT_VSCREENINFO");
	require(call(fb, FBIOGET_FSCREENINFO, &fix), "FBIOGET_FSCREENINFO");
	if (map)
		memset(map, 0, size);

	printf("%ux%u %ux%u %u %u%u%u%u %u %u\n", var.xres, var.yres, var.xres_virtual,
	       var.yres_virtual, var.bits_per_pixel, var.red.length, var.green.length,
	       var.blue.length, var.transp.length, fix.line_length, fix.smem_len);
}

static void show_parts(char **args)
{
	struct buffer buffer, ground;
	struct card card, sized;
	uint32_t fb, plane, handles[4] = { 0 }, pitches[4] = { 0 }, offsets[4] = { 0 };
	char name[5];

	require(card_open(&card, args[0]), args[0]);
	require(buffer_create(&card, &ground, 32), "ground");
	memset(ground.pixels, 0xff, ground.size);
	require(card_set(&card, ground.fb), "mode");
	require(outcome(drmSetClientCap(card.fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1)), "planes");
	plane = drmModeGetPlaneResources(card.fd)->planes[0];

	sized = card;
	sized.mode.hdisplay = atoi(args[3]);
	sized.mode.vdisplay = atoi(args[4]);
	require(buffer_create(&sized, &buffer, atoi(args[2])), "buffer");
	for (int y = 0, file = must_open(args[5], O_RDONLY); y < sized.mode.vdisplay; y++)
		require(outcome(read(file, buffer.pixels + y * buffer.pitch, buffer.line)), "read");

	handles[0] = buffer.handle;
	pitches[0] = buffer.pitch;
	snprintf(name, sizeof(name), "%-4s", args[1]);
	require(-drmModeAddFB2(card.fd, sized.mode.hdisplay, sized.mode.vdisplay,
			       fourcc_code(name[0], name[1], name[2], name[3]),
			       handles, pitches, offsets, &fb, 0), "framebuffer");

	for (args += 6; *args; args += 7) {
		int width = atoi(args[4]), height = atoi(args[5]);

		require(-drmModeSetPlane(card.fd, plane, card.crtc, fb, 0, atoi(args[2]),
					 atoi(args[3]), width, height, atoi(args[0]) << 16,
					 atoi(args[1]) << 16, width << 16, height << 16), "plane");
		require(system(args[6]) ? ECHILD : 0, args[6]);
	}
}

int main(int argc, char **argv)
{
	if (argc >= 7 && !strcmp(argv[1], "put"))
		put_mode(argv + 2);
	else if (argc >= 15 && argc % 7 == 1 && !strcmp(argv[1], "plane"))
		show_parts(argv + 2);
	else
		errx(2, "usage: see the source");

	return 0;
}
