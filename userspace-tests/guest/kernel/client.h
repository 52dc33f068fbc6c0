/* SPDX-License-Identifier: GPL-2.0 */
/* What the programs in this directory share. A function that returns int gives 0 or an errno. */
#ifndef CLIENT_H
#define CLIENT_H

#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include <drm_fourcc.h>
#include <noritake_drm.h>

#include "vfd_sim.h"

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

static inline int outcome(long result)
{
	return result < 0 ? errno : 0;
}

static inline const char *error_name(int error)
{
	return error ? strerrorname_np(error) : "ok";
}

static inline void require(int error, const char *what)
{
	if (error)
		errx(1, "%s: %s", what, strerror(error));
}

static inline int call(int fd, unsigned long request, const void *argument)
{
	return outcome(ioctl(fd, request, argument));
}

static inline uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

static inline int must_open(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	require(outcome(fd), path);
	return fd;
}

static inline int put(int fd, const char *text)
{
	return outcome(pwrite(fd, text, strlen(text), 0));
}

static inline int open_simulator(unsigned int panel, const char *name, int flags)
{
	char path[64];

	snprintf(path, sizeof(path), VFD_SIM_PATH, panel, name);
	return must_open(path, flags);
}

static inline size_t fb_size(int fb)
{
	struct fb_fix_screeninfo fix;

	require(call(fb, FBIOGET_FSCREENINFO, &fix), "FBIOGET_FSCREENINFO");
	return fix.smem_len;
}

/* An open DRM node, and the one of everything that it has. */
struct card {
	int fd;
	uint32_t crtc, connector;
	struct drm_mode_modeinfo mode;
	struct drm_mode_get_connector about;
};

struct buffer {
	uint32_t fb, handle, pitch, line;
	size_t size;
	char *pixels;
};

static inline int card_open(struct card *card, const char *path)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&card->crtc, .count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&card->connector, .count_connectors = 1,
	};
	int error;

	card->fd = open(path, O_RDWR | O_CLOEXEC);
	error = outcome(card->fd) ?: call(card->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources);
	if (error)
		return error;

	card->about = (struct drm_mode_get_connector){
		.connector_id = card->connector,
		.modes_ptr = (uintptr_t)&card->mode, .count_modes = 1,
	};
	return call(card->fd, DRM_IOCTL_MODE_GETCONNECTOR, &card->about);
}

/* A mapped framebuffer of the mode's size, in the format that has @bpp. */
static inline int buffer_create(const struct card *card, struct buffer *buffer, unsigned int bpp)
{
	struct drm_mode_create_dumb dumb = {
		.width = card->mode.hdisplay, .height = card->mode.vdisplay, .bpp = bpp,
	};
	struct drm_mode_fb_cmd2 fb = {
		.width = dumb.width, .height = dumb.height,
		.pixel_format = bpp == 32 ? DRM_FORMAT_XRGB8888 :
				bpp == 16 ? DRM_FORMAT_RGB565 : fourcc_code('R', '1', ' ', ' '),
	};
	struct drm_mode_map_dumb map = { 0 };
	int error;

	error = call(card->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	fb.handles[0] = dumb.handle;
	fb.pitches[0] = dumb.pitch;
	map.handle = dumb.handle;
	error = error ?: call(card->fd, DRM_IOCTL_MODE_ADDFB2, &fb) ?:
		call(card->fd, DRM_IOCTL_MODE_MAP_DUMB, &map);
	if (error)
		return error;

	*buffer = (struct buffer){
		.fb = fb.fb_id, .handle = dumb.handle, .pitch = dumb.pitch,
		.line = (dumb.width * bpp + 7) / 8, .size = dumb.size,
		.pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card->fd,
			       map.offset),
	};
	return buffer->pixels == MAP_FAILED ? errno : 0;
}

static inline int card_set(const struct card *card, uint32_t fb)
{
	struct drm_mode_crtc set = {
		.set_connectors_ptr = (uintptr_t)&card->connector, .count_connectors = 1,
		.crtc_id = card->crtc, .fb_id = fb, .mode_valid = 1, .mode = card->mode,
	};

	return call(card->fd, DRM_IOCTL_MODE_SETCRTC, &set);
}

static inline int card_flip(const struct card *card, uint32_t fb)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = card->crtc, .fb_id = fb, .flags = DRM_MODE_PAGE_FLIP_EVENT,
	};

	return call(card->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
}

static inline int wait_readable(int fd)
{
	struct pollfd wait = { .fd = fd, .events = POLLIN };

	return poll(&wait, 1, 8000) == 1 ? 0 : ETIMEDOUT;
}

static inline int card_wait_for_flip(const struct card *card)
{
	struct drm_event_vblank event;

	return wait_readable(card->fd) ?: outcome(read(card->fd, &event, sizeof(event))) ?:
	       event.base.type == DRM_EVENT_FLIP_COMPLETE ? 0 : EPROTO;
}

static inline int card_dirty(const struct card *card, uint32_t fb,
			     const struct drm_clip_rect *clips, unsigned int count)
{
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = fb, .num_clips = count, .clips_ptr = count ? (uintptr_t)clips : 0,
	};

	return call(card->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

#endif
