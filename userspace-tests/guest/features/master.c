// SPDX-License-Identifier: GPL-2.0
/*
 * master CARD <PICTURE: be the DRM master and show an XRGB8888 picture, as a compositor does.
 * It prints a line once the mode is set, and stays until it is killed.
 *
 * master --console VT FB: put a console on a framebuffer, as con2fbmap does.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

static int map_console(char **args)
{
	struct fb_con2fbmap map = { atoi(args[0]), atoi(args[1]) };

	if (ioctl(open("/dev/fb0", O_RDWR), FBIOPUT_CON2FBMAP, &map))
		err(1, "cannot move the console");
	return 0;
}

static uint32_t load_picture(int card, const drmModeModeInfo *mode)
{
	uint32_t handle, pitch, id;
	uint64_t size, offset;
	char *map;

	if (drmModeCreateDumbBuffer(card, mode->hdisplay, mode->vdisplay, 32, 0, &handle, &pitch,
				    &size) ||
	    drmModeMapDumbBuffer(card, handle, &offset) ||
	    drmModeAddFB(card, mode->hdisplay, mode->vdisplay, 24, 32, pitch, handle, &id))
		err(1, "cannot make a framebuffer");

	map = mmap(NULL, size, PROT_WRITE, MAP_SHARED, card, offset);
	for (int y = 0; y < mode->vdisplay; y++)
		if (map == MAP_FAILED || !fread(map + y * pitch, mode->hdisplay * 4, 1, stdin))
			errx(1, "cannot load the picture");
	return id;
}

int main(int argc, char **argv)
{
	drmModeConnector *connector;
	drmModeRes *resources;
	int card;

	if (argc == 4)
		return map_console(argv + 2);
	if (argc != 2)
		errx(2, "usage: master CARD <PICTURE, or master --console VT FB");

	card = open(argv[1], O_RDWR);
	resources = drmModeGetResources(card);
	connector = resources ? drmModeGetConnector(card, resources->connectors[0]) : NULL;
	if (!connector || drmModeSetCrtc(card, resources->crtcs[0],
					 load_picture(card, connector->modes), 0, 0,
					 resources->connectors, 1, connector->modes))
		err(1, "cannot set the mode");

	puts("ready");
	fflush(stdout);
	return pause();
}
