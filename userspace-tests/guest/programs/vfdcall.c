// SPDX-License-Identifier: GPL-2.0
/*
 * vfdcall CARD CALL [, CALL]...: make the driver's ioctls with any values, bad ones too.
 *
 * A call is REQUEST [FIELD=VALUE]..., and each "op" in it starts an operation of its list.
 * Arrays and an operation's "bytes" are in hex. Each call prints a line: "ok" and what it
 * returned, or the name of its error. "vfdcall layout" prints the ABI as this build sees it.
 */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include <drm/noritake_drm.h>

static union argument {
	struct drm_noritake_info info;
	struct drm_noritake_light light;
	struct drm_noritake_window window;
	struct drm_noritake_scroll scroll;
	struct drm_noritake_op op;
	struct drm_noritake_ops ops;
	struct drm_noritake_self_test self_test;
	struct drm_noritake_icon icon;
	struct drm_noritake_lock lock;
	struct drm_noritake_serial serial;
} data;

#define F(...)	{ #__VA_ARGS__, offsetof(union argument, __VA_ARGS__), sizeof(data.__VA_ARGS__) }

static const struct field {
	const char *path;
	size_t offset, size;
} fields[] = {
	F(info.model), F(info.width), F(info.height), F(info.rotation), F(info.caps), F(info.fonts),
	F(info.max_brightness), F(info.bus), F(info.wired), F(info.small_icons),
	F(info.large_icons), F(info.macro_bytes), F(info.font_last), F(info.pad),
	F(light.flags), F(light.brightness), F(light.power), F(light.fade_speed),
	F(window.index), F(window.flags), F(window.x0), F(window.y0), F(window.x1), F(window.y1),
	F(window.mode), F(window.pattern), F(window.pattern_options), F(window.flash_count),
	F(window.flash_on), F(window.flash_off), F(window.wipe), F(window.wipe_speed),
	F(window.custom), F(window.pad),
	F(scroll.flags), F(scroll.x0), F(scroll.y0), F(scroll.x1), F(scroll.y1),
	F(scroll.direction), F(scroll.speed), F(scroll.repeat), F(scroll.font), F(scroll.length),
	F(scroll.pad), F(scroll.text),
	F(op.kind), F(op.pen), F(op.font), F(op.spacing), F(op.flags), F(op.index), F(op.macro),
	F(op.pad), F(op.x0), F(op.y0), F(op.x1), F(op.y1), F(op.length), F(op.pad2), F(op.data),
	F(ops.ops), F(ops.count), F(ops.flags),
	F(self_test.run), F(self_test.flags),
	F(icon.index), F(icon.flags), F(icon.bitmap),
	F(lock.locked), F(lock.flags),
	F(serial.baud), F(serial.flags),
	{ }
};

static const struct request {
	const char *name, *type;
	unsigned int number;
} requests[] = {
	{ "info", "info", DRM_IOCTL_NORITAKE_INFO },
	{ "light", "light", DRM_IOCTL_NORITAKE_LIGHT },
	{ "get_window", "window", DRM_IOCTL_NORITAKE_GET_WINDOW },
	{ "set_window", "window", DRM_IOCTL_NORITAKE_SET_WINDOW },
	{ "scroll", "scroll", DRM_IOCTL_NORITAKE_SCROLL },
	{ "draw", "ops", DRM_IOCTL_NORITAKE_DRAW },
	{ "self_test", "self_test", DRM_IOCTL_NORITAKE_SELF_TEST },
	{ "store_icon", "icon", DRM_IOCTL_NORITAKE_STORE_ICON },
	{ "store_macros", "ops", DRM_IOCTL_NORITAKE_STORE_MACROS },
	{ "store_lock", "lock", DRM_IOCTL_NORITAKE_STORE_LOCK },
	{ "store_serial", "serial", DRM_IOCTL_NORITAKE_STORE_SERIAL },
	{ }
};

static size_t parse_hex(unsigned char *to, size_t size, const char *hex)
{
	size_t count = strlen(hex) / 2;

	for (size_t i = 0; i < count; i++)
		if (i == size || sscanf(hex + 2 * i, "%2hhx", &to[i]) != 1)
			errx(2, "'%s' is not hex, or too long", hex);
	return count;
}

/* The name of @field if it is one of @type, or else "". */
static const char *name_in(const struct field *field, const char *type)
{
	size_t length = strlen(type);

	return !strncmp(field->path, type, length) && field->path[length] == '.' ?
	       field->path + length + 1 : "";
}

/* The guests are little-endian. */
static void set_field(void *base, const char *type, char *setting)
{
	const char *name = strsep(&setting, "=");

	for (const struct field *field = fields; setting && field->path; field++) {
		uint64_t number = strtoull(setting, NULL, 0);

		if (strcmp(name_in(field, type), name))
			continue;
		if (field->size > sizeof(number))
			parse_hex(base + field->offset, field->size, setting);
		else
			memcpy(base + field->offset, &number, field->size);
		return;
	}
	errx(2, "%s has no field '%s'", type, name);
}

static void print_fields(const unsigned char *base, const char *type)
{
	for (const struct field *field = fields; field->path; field++) {
		unsigned long long number = 0;

		if (!*name_in(field, type))
			continue;
		printf(" %s=", name_in(field, type));
		if (field->size > sizeof(number)) {
			for (size_t i = 0; i < field->size; i++)
				printf("%02x", base[field->offset + i]);
		} else {
			memcpy(&number, base + field->offset, field->size);
			printf("%llu", number);
		}
	}
}

/* Make the call that starts at @args, and return what follows it. */
static char **call(int card, char **args)
{
	struct drm_noritake_op ops[2 * DRM_NORITAKE_OPS_MAX] = { }, *op = NULL;
	const struct request *request = requests;

	while (strcmp(request->name, *args))
		if (!(++request)->name)
			errx(2, "there is no request '%s'", *args);

	memset(&data, 0, sizeof(data));
	while (*++args && strcmp(*args, ",")) {
		if (!strcmp(*args, "op") && data.ops.count < 2 * DRM_NORITAKE_OPS_MAX) {
			data.ops.ops = (uintptr_t)ops;
			op = &ops[data.ops.count++];
		} else if (op && !strncmp(*args, "bytes=", 6)) {
			op->data = (uintptr_t)*args;
			op->length = parse_hex((unsigned char *)*args, -1, *args + 6);
		} else if (op) {
			set_field(op, "op", *args);
		} else {
			set_field(&data, request->type, *args);
		}
	}

	if (ioctl(card, request->number, &data)) {
		puts(strerrorname_np(errno));
	} else {
		printf("ok");
		if (_IOC_DIR(request->number) & _IOC_READ)
			print_fields((unsigned char *)&data, request->type);
		putchar('\n');
	}
	return *args ? args + 1 : args;
}

static void print_layout(void)
{
	for (const struct request *request = requests; request->name; request++)
		printf("%s %08x\n", request->name, request->number);
	printf("op %zu\n", sizeof(struct drm_noritake_op));
	for (const struct field *field = fields; field->path; field++)
		printf("%s %zu %zu\n", field->path, field->offset, field->size);
}

int main(int argc, char **argv)
{
	int card;

	if (argc == 2 && !strcmp(argv[1], "layout")) {
		print_layout();
		return 0;
	}
	if (argc < 3)
		errx(2, "usage: vfdcall CARD REQUEST [FIELD=VALUE | op]... [, REQUEST ...]...");

	card = open(argv[1], O_RDWR);
	if (card < 0)
		err(1, "%s", argv[1]);
	for (argv += 2; *argv;)
		argv = call(card, argv);
	return 0;
}
