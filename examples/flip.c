// SPDX-License-Identifier: GPL-2.0
/*
 * A bouncing square, by page flips: flip [DEVICE]
 *
 * cc flip.c -o flip $(pkg-config --cflags --libs libdrm)
 */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#define SIDE	6

struct buffer {
	uint32_t id, pitch;
	uint64_t size;
	uint8_t *pixels;	/* XRGB8888 */
};

static struct buffer create_buffer(int fd, const drmModeModeInfo *mode)
{
	uint32_t width = mode->hdisplay, height = mode->vdisplay, handle;
	struct buffer b;
	uint64_t offset;

	if (drmModeCreateDumbBuffer(fd, width, height, 32, 0, &handle, &b.pitch, &b.size) ||
	    drmModeAddFB(fd, width, height, 24, 32, b.pitch, handle, &b.id) ||
	    drmModeMapDumbBuffer(fd, handle, &offset))
		err(1, "cannot create a buffer");
	b.pixels = mmap(NULL, b.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	if (b.pixels == MAP_FAILED)
		err(1, "cannot map a buffer");
	return b;
}

static unsigned int bounce(unsigned int step, int room)
{
	return abs((int)(step % (2 * room)) - room);
}

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/dri/vfd0";
	drmEventContext events = { .version = 2 };
	int fd = open(path, O_RDWR);
	drmModeRes *card = fd < 0 ? NULL : drmModeGetResources(fd);
	drmModeConnector *connector = card ? drmModeGetConnector(fd, card->connectors[0]) : NULL;
	struct buffer buffers[2];
	drmModeModeInfo *mode;

	if (!connector)
		err(1, "cannot use %s", path);
	mode = &connector->modes[0];
	buffers[0] = create_buffer(fd, mode);
	buffers[1] = create_buffer(fd, mode);
	if (drmModeSetCrtc(fd, card->crtcs[0], buffers[1].id, 0, 0, card->connectors, 1, mode))
		err(1, "cannot set the mode; does another program hold the panel?");

	for (unsigned int step = 0; ; step++) {
		struct buffer *back = &buffers[step % 2];
		unsigned int x = bounce(step, mode->hdisplay - SIDE);
		unsigned int y = bounce(step, mode->vdisplay - SIDE);

		memset(back->pixels, 0, back->size);
		for (int row = 0; row < SIDE; row++)
			memset(back->pixels + (y + row) * back->pitch + x * 4, 0xff, SIDE * 4);

		/* The event comes once the module has been sent the frame. */
		if (drmModePageFlip(fd, card->crtcs[0], back->id, DRM_MODE_PAGE_FLIP_EVENT, NULL) ||
		    drmHandleEvent(fd, &events))
			err(1, "cannot flip");
		usleep(20000);
	}
}
