// SPDX-License-Identifier: GPL-2.0
/* vfdctl screenshot: the framebuffer, turned into dots as the driver turns it. */

#include "command.h"
#include "panel/fbdev.h"

enum color_rule { RULE_MAX, RULE_LUMA, RULE_DITHER };

static const char *const rule_names[] = { "max", "luma", "dither", NULL };

struct rule {
	enum color_rule color;
	unsigned int threshold;
	bool invert;
};

static const char *type;

static const struct argp_option options[] = {
	{ "format", LONG_OPTION, "TYPE", 0, "png or pbm (default: by the name of FILE, else png)" },
	{}
};

static void option(int key, const char *arg)
{
	type = arg;
}

/* Widens a channel to 8 bits by repeating its top bits. */
static unsigned int channel(__u32 pixel, const struct fb_bitfield *field)
{
	unsigned int value = (pixel >> field->offset << (8 - field->length)) & 0xff;

	return value | value >> field->length;
}

/* The level of a 4x4 Bayer matrix at a dot. */
static unsigned int dither_level(unsigned int x, unsigned int y)
{
	unsigned int fine = (x ^ y) % 2 * 2 + y % 2, coarse = (x ^ y) / 2 % 2 * 2 + y / 2 % 2;

	return (4 * fine + coarse) * 16 + 8;
}

static bool is_lit(const struct fb_var_screeninfo *var, const struct rule *rule, const __u8 *row,
		   unsigned int x, unsigned int y)
{
	unsigned int bytes = var->bits_per_pixel / 8, red, green, blue, luma;
	__u32 pixel = 0;

	if (!bytes)
		return row[x / 8] & (0x80 >> x % 8);

	for (unsigned int i = 0; i < bytes; i++)
		pixel |= (__u32)row[x * bytes + i] << 8 * i;
	red = channel(pixel, &var->red);
	green = channel(pixel, &var->green);
	blue = channel(pixel, &var->blue);

	if (rule->color == RULE_MAX)
		return MAX(red, MAX(green, blue)) >= rule->threshold;
	luma = (77 * red + 150 * green + 29 * blue) / 256;
	return luma >= (rule->color == RULE_LUMA ? rule->threshold : dither_level(x, y));
}

static int run_screenshot(char **args)
{
	struct fbdev *fb = fbdev_open(panel_get());
	const char *sysfs = fb->panel->sysfs;
	const struct rule rule = {
		.color = parse_choice("the driver's color_rule", read_line(sysfs, "color_rule"),
				      rule_names),
		.threshold = atoi(read_line(sysfs, "threshold")),
		.invert = atoi(read_line(sysfs, "invert")),
	};
	struct bitmap *bitmap = bitmap_new(fb->var.xres, fb->var.yres);
	const __u8 *row = fbdev_read(fb);

	for (unsigned int y = 0; y < bitmap->height; y++, row += fb->stride)
		for (unsigned int x = 0; x < bitmap->width; x++)
			if (is_lit(&fb->var, &rule, row, x, y) != rule.invert)
				bitmap_set(bitmap, x, y);

	bitmap_save(bitmap, args[0] ?: "-", type);
	return EXIT_SUCCESS;
}

const struct command cmd_screenshot = {
	.name = "screenshot",
	.summary = "Save the framebuffer as PNG or PBM",
	.usage = "[FILE]",
	.help = "Save the framebuffer's dots in FILE, or write them to standard output.",
	.notes =
		"The driver's color_rule, threshold and invert apply, and white is a lit dot. A module cannot be read back, so its own text, icons and windows are not in the picture, nor is what a DRM client shows.",
	.options = options,
	.option = option,
	.max_args = 1,
	.run = run_screenshot,
};
