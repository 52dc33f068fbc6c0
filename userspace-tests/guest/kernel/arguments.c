// SPDX-License-Identifier: GPL-2.0
/*
 * arguments SEED ROUNDS FB CARD FILE...: give random arguments to the driver's
 * ioctls, to those of the fbdev and of KMS that reach it, and to its FILEs in sysfs.
 *
 * Arguments start out plausible, so that many get past the first check, and then
 * half of them are spoilt. Prints how often each call had each outcome.
 */
#include "client.h"

#define ERRORS		134
#define MAX_CALLS	96
#define MAX_OPS		3

static int fb;
static struct card card;
static struct buffer buffer;
static struct drm_noritake_info info;
static char data[4096];

static struct {
	const char *name;
	unsigned int outcomes[ERRORS];
} calls[MAX_CALLS];

static uint32_t below(uint32_t limit)
{
	return random() % limit;
}

static bool one_in(uint32_t n)
{
	return !below(n);
}

static uint32_t wild(void)
{
	static const uint32_t edges[] = {
		0, 1, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x10000,
		INT32_MAX, 0x80000000, UINT32_MAX,
	};

	return one_in(3) ? below(300) : one_in(2) ? edges[below(COUNT(edges))] :
	       (uint32_t)mrand48();
}

/* Half the time, overwrite a few fields of 1, 2 or 4 bytes. */
static void spoil(void *argument, size_t size)
{
	while (size >= 4 && one_in(2)) {
		size_t width = 1 << below(3);
		uint32_t value = wild();

		memcpy((char *)argument + below(size / width) * width, &value, width);
	}
}

static void tally(const char *name, int error)
{
	size_t i = 0;

	while (calls[i].name && strcmp(calls[i].name, name))
		require(++i < MAX_CALLS ? 0 : E2BIG, name);

	calls[i].name = name;
	calls[i].outcomes[error % ERRORS]++;
}

static void try_ioctl(const char *name, int fd, unsigned long request, void *argument, size_t size)
{
	static char padded[1 << _IOC_SIZEBITS];

	spoil(argument, size);
	memset(padded, 0, 1024);
	memcpy(padded, argument, size);

	/* As from a program built with an older or a newer header. */
	if (fd == card.fd && one_in(20))
		request = (request & ~IOCSIZE_MASK) | below(2 * size) << IOCSIZE_SHIFT;

	tally(name, call(fd, request, one_in(30) ? NULL : padded));
}

#define TRY(fd, request, ...) \
	try_ioctl(#request, fd, request, __VA_ARGS__, sizeof(*(__VA_ARGS__)))

static void random_text(void *text, size_t length)
{
	char *at = text;

	while (length--)
		*at++ = one_in(40) ? below(256) : ' ' + below(64);
}

/* Small, so that it is quick to repaint. */
static void random_box(uint16_t *x0, uint16_t *y0, uint16_t *x1, uint16_t *y1)
{
	*x0 = below(info.width - 7);
	*y0 = below(info.height - 7);
	*x1 = *x0 + below(9);
	*y1 = *y0 + below(9);
}

static void random_op(struct drm_noritake_op *op, bool in_macro)
{
	*op = (struct drm_noritake_op){
		.kind = below(DRM_NORITAKE_OP_PICTURE + 1), .macro = in_macro ? below(8) : 0,
	};
	random_box(&op->x0, &op->y0, &op->x1, &op->y1);

	if (op->kind == DRM_NORITAKE_OP_TEXT || op->kind > DRM_NORITAKE_OP_LINE)
		op->x1 = 0, op->y1 = 0;
	if (op->kind >= DRM_NORITAKE_OP_MACRO)
		op->x0 = 0, op->y0 = 0;
	if (op->kind == DRM_NORITAKE_OP_ICON || op->kind == DRM_NORITAKE_OP_MACRO)
		op->index = below(16);
	if (op->kind == DRM_NORITAKE_OP_TEXT || op->kind == DRM_NORITAKE_OP_LINE)
		op->pen = one_in(3) ? below(4) : 0;

	if (op->kind == DRM_NORITAKE_OP_TEXT) {
		op->font = below(DRM_NORITAKE_FONTS);
		op->length = below(12);
		op->data = (uintptr_t)data;
		random_text(data, op->length);
	} else if (op->kind == DRM_NORITAKE_OP_PICTURE) {
		op->length = (info.width + 7) / 8 * info.height;
		op->data = (uintptr_t)data;
	}

	if (one_in(3))
		spoil(op, sizeof(*op));
}

static struct drm_noritake_ops *random_ops(bool in_macro)
{
	static struct drm_noritake_op list[DRM_NORITAKE_OPS_MAX];
	static struct drm_noritake_ops ops;
	unsigned int i;

	ops = (struct drm_noritake_ops){ .ops = (uintptr_t)list, .count = below(MAX_OPS + 1) };
	for (i = 0; i < ops.count; i++)
		random_op(&list[i], in_macro);

	return &ops;
}

static void try_windows(void)
{
	struct drm_noritake_window get = { .index = below(2) }, set = {
		.index = below(2), .flags = below(4), .mode = below(4), .pattern = below(16),
		.pattern_options = below(16), .flash_count = one_in(3) ? wild() : 0,
		.flash_on = below(16), .flash_off = below(16), .wipe = one_in(3) ? below(13) : 0,
		.wipe_speed = below(17),
	};
	struct drm_noritake_scroll scroll = {
		.flags = below(4), .direction = below(4), .speed = below(6), .repeat = below(3),
		.font = below(3), .length = 1 + below(one_in(10) ? 256 : 8),
	};

	random_box(&set.x0, &set.y0, &set.x1, &set.y1);
	random_text(set.custom, sizeof(set.custom));
	random_box(&scroll.x0, &scroll.y0, &scroll.x1, &scroll.y1);
	random_text(scroll.text, scroll.length);

	TRY(card.fd, DRM_IOCTL_NORITAKE_GET_WINDOW, &get);
	TRY(card.fd, DRM_IOCTL_NORITAKE_SET_WINDOW, &set);
	TRY(card.fd, DRM_IOCTL_NORITAKE_SCROLL, &scroll);
}

static void try_module(void)
{
	struct drm_noritake_light light = {
		.flags = below(8), .brightness = below(info.max_brightness + 1), .power = below(2),
	};
	struct drm_noritake_self_test test = { .run = one_in(8) };
	struct drm_noritake_info about = { 0 };

	TRY(card.fd, DRM_IOCTL_NORITAKE_INFO, &about);
	TRY(card.fd, DRM_IOCTL_NORITAKE_LIGHT, &light);
	TRY(card.fd, DRM_IOCTL_NORITAKE_DRAW, random_ops(false));
	TRY(card.fd, DRM_IOCTL_NORITAKE_SELF_TEST, &test);
}

static void try_eeprom(void)
{
	static const uint32_t bauds[] = { 4800, 9600, 19200, 38400, 76800 };
	/* A stored packet mode, or no buffer, would be at odds with the device tree. */
	struct drm_noritake_serial serial = {
		bauds[below(COUNT(bauds))], DRM_NORITAKE_SERIAL_BUFFER,
	};
	struct drm_noritake_serial sound = { 19200, DRM_NORITAKE_SERIAL_BUFFER };
	struct drm_noritake_icon icon = { .index = below(16) };
	struct drm_noritake_lock lock = { .locked = below(2) };

	random_text(icon.bitmap, 8);

	TRY(card.fd, DRM_IOCTL_NORITAKE_STORE_ICON, &icon);
	TRY(card.fd, DRM_IOCTL_NORITAKE_STORE_MACROS, random_ops(true));
	TRY(card.fd, DRM_IOCTL_NORITAKE_STORE_LOCK, &lock);
	TRY(card.fd, DRM_IOCTL_NORITAKE_STORE_SERIAL, &serial);
	call(card.fd, DRM_IOCTL_NORITAKE_STORE_SERIAL, &sound);
}

/* Settings are only tried, since the module keeps its own. */
static void try_link(void)
{
	struct drm_noritake_link link = {}, sound;

	TRY(card.fd, DRM_IOCTL_NORITAKE_GET_LINK, &link);
	call(card.fd, DRM_IOCTL_NORITAKE_GET_LINK, &link);
	sound = link;
	link.action = DRM_NORITAKE_LINK_TRY;
	TRY(card.fd, DRM_IOCTL_NORITAKE_SET_LINK, &link);
	call(card.fd, DRM_IOCTL_NORITAKE_SET_LINK, &sound);
}

static void try_fbdev(void)
{
	uint16_t *channel = (uint16_t *)data;
	struct fb_cmap colors = { below(16), below(16), channel, channel, channel, NULL };
	struct fb_var_screeninfo var, pan;
	size_t length = one_in(2) ? (size_t)getpagesize() : wild() % (1 << 24);
	char *map;

	require(call(fb, FBIOGET_VSCREENINFO, &var), "FBIOGET_VSCREENINFO");
	var.activate = below(2) * FB_ACTIVATE_FORCE;
	pan = var;
	spoil(&var, 32);
	spoil(&pan, 24);

	TRY(fb, FBIOPUT_VSCREENINFO, &var);
	TRY(fb, FBIOPAN_DISPLAY, &pan);
	TRY(fb, FBIOPUTCMAP, &colors);
	tally("FBIOBLANK", outcome(ioctl(fb, FBIOBLANK, one_in(3) ? wild() : 0)));
	tally("write", outcome(pwrite(fb, one_in(10) ? NULL : data, below(64), wild())));
	tally("read", outcome(pread(fb, data, below(64), wild())));

	map = mmap(NULL, length, below(4), one_in(3) ? MAP_PRIVATE : MAP_SHARED, fb, 0);
	tally("mmap", map == MAP_FAILED ? errno : 0);
	if (map == MAP_FAILED)
		return;

	if (!mprotect(map, length, PROT_READ | PROT_WRITE))
		map[below(64)] = below(256);
	munmap(map, length);
}

/* Framebuffers with odd layouts that end where their object does, and any damage. */
static void try_kms(void)
{
	static const struct {
		uint32_t fourcc, bpp;
	} formats[] = {
		{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_RGB565, 16 },
		{ fourcc_code('R', '1', ' ', ' '), 1 },
	};
	uint32_t format = below(COUNT(formats)), line = (info.width * formats[format].bpp + 7) / 8;
	uint32_t pitch = line + (formats[format].bpp < 32 ? below(8) : 0);
	struct drm_mode_fb_cmd2 add = {
		.width = info.width, .height = info.height, .pixel_format = formats[format].fourcc,
		.handles = { buffer.handle }, .pitches = { pitch },
		.offsets = { buffer.size - pitch * (info.height - 1) - line + one_in(8) },
	};
	struct drm_clip_rect clips[2];
	int error;

	spoil(&add, sizeof(add));
	error = call(card.fd, DRM_IOCTL_MODE_ADDFB2, &add);
	tally("ADDFB2", error);
	if (error)
		return;

	random_box(&clips[0].x1, &clips[0].y1, &clips[0].x2, &clips[0].y2);
	random_box(&clips[1].x1, &clips[1].y1, &clips[1].x2, &clips[1].y2);
	spoil(clips, sizeof(clips));
	buffer.pixels[below(buffer.size)] = below(256);

	require(call(card.fd, DRM_IOCTL_SET_MASTER, NULL), "SET_MASTER");
	tally("SETCRTC", card_set(&card, add.fb_id));
	tally("DIRTYFB", card_dirty(&card, add.fb_id, clips, below(3)));
	require(call(card.fd, DRM_IOCTL_MODE_RMFB, &add.fb_id) ?:
		call(card.fd, DRM_IOCTL_DROP_MASTER, NULL), "RMFB");
}

/* Write a file's own value back, a number, a word that some file takes, or noise. */
static void try_file(const char *path)
{
	static const char * const words[] = {
		"max", "luma", "dither", "invert", "clear", "fill", "pattern", "custom", "up",
		"mini", "10x14", "none", "cover-right", "uncover-vertical", "top-left", "y", "\n",
	};
	int fd = must_open(path, O_RDONLY), error;
	ssize_t length = read(fd, data, sizeof(data));

	require(outcome(length), path);
	close(fd);

	switch (below(7)) {
	case 0:
		length = sprintf(data, "%u\n", below(8));
		break;
	case 1:
		length = sprintf(data, "%d", (int)wild());
		break;
	case 2:
		length = sprintf(data, "%u %u %u %u", below(9), below(9), below(17), wild() % 20);
		break;
	case 3:
		length = sprintf(data, "%s", words[below(COUNT(words))]);
		break;
	case 4:
		length = 1 + below(one_in(4) ? sizeof(data) : 70);
		random_text(data, length);
		break;
	default:
		spoil(data, length);
	}

	fd = open(path, O_WRONLY);
	error = outcome(fd) ?: outcome(write(fd, data, length));
	close(fd);
	tally(path, error);
}

int main(int argc, char **argv)
{
	int rounds, error, i;

	if (argc < 5)
		errx(2, "usage: arguments SEED ROUNDS FB CARD FILE...");

	srandom(atoi(argv[1]));
	srand48(atoi(argv[1]));
	fb = must_open(argv[3], O_RDWR);
	require(card_open(&card, argv[4]) ?: buffer_create(&card, &buffer, 32) ?:
		call(card.fd, DRM_IOCTL_NORITAKE_INFO, &info) ?:
		call(card.fd, DRM_IOCTL_DROP_MASTER, NULL), argv[4]);

	for (rounds = atoi(argv[2]); rounds > 0; rounds--) {
		try_windows();
		try_module();
		try_eeprom();
		try_link();
		try_fbdev();
		try_kms();
		for (i = 5; i < argc; i++)
			try_file(argv[i]);
	}

	for (i = 0; calls[i].name; i++) {
		printf("%s", calls[i].name);
		for (error = 0; error < ERRORS; error++)
			if (calls[i].outcomes[error])
				printf(" %s=%u", error_name(error), calls[i].outcomes[error]);
		putchar('\n');
	}

	return 0;
}
