// SPDX-License-Identifier: GPL-2.0
/*
 * crowd PANEL FB CARD BACKLIGHT USER... -- COMMAND: use a panel from many threads at once.
 *
 * Each USER repeats its call from before the shell's COMMAND starts until after
 * it has ended. Then it prints how its last call came out, and how often each
 * outcome came up.
 */
#include "client.h"

#include <linux/input.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>

/* The calls fall at all offsets from one another, and leave the CPUs some rest. */
#define MAX_PAUSE_US	40000
#define KEY_PATIENCE_MS	10000
#define ERRORS		134

static const char *card_path;
static int fb, control, brightness;
static size_t size;
static char *mapping;
static struct card card;
static struct buffer buffers[2];
static atomic_bool stop;
static pthread_barrier_t started;

static int use_mapping(unsigned int round)
{
	memset(mapping, round % 2 * 0xff, 8);
	memset(mapping + size - 8, round / 2 % 2 * 0xff, 8);

	return 0;
}

static int use_write(unsigned int round)
{
	return outcome(pwrite(fb, &(uint32_t){ round % 2 * 0xffffff }, 4, 4 * (round % 61)));
}

static int use_fsync(unsigned int round)
{
	return outcome(round % 2 ? fsync(fb) : fdatasync(fb));
}

static int use_vsync(unsigned int round)
{
	return call(fb, FBIO_WAITFORVSYNC, &round);
}

/* Go through depths, pages and half turns, and end with the mode that there was. */
static int use_mode(unsigned int round)
{
	struct fb_var_screeninfo was, var;
	int error = call(fb, FBIOGET_VSCREENINFO, &was);

	if (error)
		return error;

	var = was;
	var.bits_per_pixel = 16 * (round % 3) + !(round % 3);
	var.yres_virtual *= 2;
	var.rotate = round % 2 * FB_ROTATE_UD;
	error = call(fb, FBIOPUT_VSCREENINFO, &var);
	if (error)
		return error;

	var.yoffset = var.yres;
	error = call(fb, FBIOPAN_DISPLAY, &var);

	return call(fb, FBIOPUT_VSCREENINFO, &was) ?: error;
}

static int use_blank(unsigned int round)
{
	return outcome(ioctl(fb, FBIOBLANK, round % 3 ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN));
}

static int use_brightness(unsigned int round)
{
	return put(brightness, round % 2 ? "3" : "6");
}

static int use_fade(unsigned int round)
{
	struct drm_noritake_light light = {
		.flags = DRM_NORITAKE_LIGHT_BRIGHTNESS | round % 2 * DRM_NORITAKE_LIGHT_FADE,
		.brightness = round % 8,
	};

	return call(card.fd, DRM_IOCTL_NORITAKE_LIGHT, &light);
}

static int use_window(unsigned int round)
{
	struct drm_noritake_window window = {
		.index = round % 2, .flags = round % 3 ? DRM_NORITAKE_WINDOW_VISIBLE : 0,
		.x0 = round % 2 * 40, .x1 = round % 2 * 40 + 8 + round % 16, .y1 = 7,
		.mode = round / 2 % 4,
	};

	return call(card.fd, DRM_IOCTL_NORITAKE_SET_WINDOW, &window);
}

static int use_text(unsigned int round)
{
	struct drm_noritake_op op = {
		.kind = DRM_NORITAKE_OP_TEXT, .font = DRM_NORITAKE_FONT_5X7, .x0 = round % 32,
		.y0 = 15, .data = (uintptr_t)"VFD", .length = 3,
	};

	return call(card.fd, DRM_IOCTL_NORITAKE_DRAW,
		    &(struct drm_noritake_ops){ .ops = (uintptr_t)&op, .count = 1 });
}

/* Move a key, and hold it there until it is reported: the debug kernel can take long. */
static void move_key(int keypad, unsigned int round, const char *way)
{
	struct pollfd ready = { .fd = keypad, .events = POLLIN };
	struct input_event event;
	char command[32];

	snprintf(command, sizeof(command), "key %u %u %s", round % 4, round / 4 % 4, way);
	require(put(control, command), command);

	do {
		if (poll(&ready, 1, KEY_PATIENCE_MS) != 1)
			errx(1, "%s: no event", command);
		require(outcome(read(keypad, &event, sizeof(event))), "keypad");
	} while (event.type != EV_KEY || event.value == 2);
}

static int use_keys(unsigned int round)
{
	static int keypad;

	if (!round)
		keypad = open("/dev/input/event0", O_RDONLY);
	require(outcome(keypad), "keypad");

	move_key(keypad, round, "down");
	move_key(keypad, round, "up");

	return 0;
}

/* A master that stays. */
static int use_flip(unsigned int round)
{
	struct buffer *buffer = &buffers[round % 2];

	if (!round)
		require(call(card.fd, DRM_IOCTL_SET_MASTER, NULL) ?:
			buffer_create(&card, &buffers[0], 32) ?:
			buffer_create(&card, &buffers[1], 32) ?:
			card_set(&card, buffer->fb), "mode setting");

	buffer->pixels[round % 64] ^= 0xff;

	return card_flip(&card, buffer->fb) ?: card_wait_for_flip(&card);
}

/* Masters that come and go, each with a flip still pending. */
static int use_visit(unsigned int round)
{
	struct buffer buffer = { 0 };
	struct card visitor;
	int error;

	error = card_open(&visitor, card_path) ?: buffer_create(&visitor, &buffer, 16) ?:
		card_set(&visitor, buffer.fb);
	if (!error) {
		buffer.pixels[round % 64] = 0xff;
		error = card_flip(&visitor, buffer.fb);
	}

	munmap(buffer.pixels, buffer.size);
	close(visitor.fd);
	usleep(200000);

	return error;
}

#define USER(what)	{ .name = #what, .use = use_##what }

static struct user {
	const char *name;
	int (*use)(unsigned int round);
	pthread_t thread;
	unsigned int outcomes[ERRORS];
	int last;
} users[] = {
	USER(mapping), USER(write), USER(fsync), USER(blank), USER(brightness), USER(fade),
	USER(window), USER(text), USER(keys), USER(flip), USER(visit), USER(vsync),
	USER(mode),
};

static void *repeat(void *argument)
{
	struct user *user = argument;
	unsigned int round = 0, seed = user - users;
	bool last;

	do {
		last = stop;
		user->last = user->use(round);
		user->outcomes[user->last % ERRORS]++;
		if (!round++)
			pthread_barrier_wait(&started);
		usleep(rand_r(&seed) % MAX_PAUSE_US);
	} while (!last);

	return NULL;
}

static struct user *find(const char *name)
{
	size_t i;

	for (i = 0; i < COUNT(users); i++)
		if (!strcmp(users[i].name, name))
			return &users[i];

	errx(2, "no user is called %s", name);
}

static void report(const struct user *user)
{
	int error;

	printf("%s %s", user->name, error_name(user->last));
	for (error = 0; error < ERRORS; error++)
		if (user->outcomes[error])
			printf(" %s=%u", error_name(error), user->outcomes[error]);
	putchar('\n');
}

int main(int argc, char **argv)
{
	int i, status;

	if (argc < 8 || strcmp(argv[argc - 2], "--"))
		errx(2, "usage: crowd PANEL FB CARD BACKLIGHT USER... -- COMMAND");

	control = open_simulator(atoi(argv[1]), "control", O_WRONLY);
	fb = must_open(argv[2], O_RDWR);
	size = fb_size(fb);
	mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	require(mapping == MAP_FAILED ? errno : 0, "mmap");
	card_path = argv[3];
	require(card_open(&card, card_path) ?: call(card.fd, DRM_IOCTL_DROP_MASTER, NULL),
		card_path);
	brightness = must_open(argv[4], O_WRONLY);

	pthread_barrier_init(&started, NULL, argc - 7 + 1);
	for (i = 5; i < argc - 2; i++)
		require(pthread_create(&find(argv[i])->thread, NULL, repeat, find(argv[i])),
			argv[i]);
	pthread_barrier_wait(&started);

	status = system(argv[argc - 1]);
	stop = true;

	for (i = 5; i < argc - 2; i++) {
		pthread_join(find(argv[i])->thread, NULL);
		report(find(argv[i]));
	}

	return status != 0;
}
