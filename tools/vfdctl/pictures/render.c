// SPDX-License-Identifier: GPL-2.0
/* From an image to dots: scaling, then a threshold or dithering. */

#include "command.h"
#include "pictures/render.h"

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

static const char *const fit_names[] = { "contain", "cover", "stretch", "none", NULL };

static enum fit fit;
static int threshold = 128;
static bool dither, invert;

enum { OPT_DITHER = LONG_OPTION, OPT_FIT };

static const struct argp_option options[] = {
	{ "threshold", 't', "N", 0, "Light a dot whose grey is N or more, of 255 (default 128)" },
	{ "dither", OPT_DITHER, NULL, 0, "Render greys as patterns of dots; best for photos" },
	{ "invert", 'i', NULL, 0, "Light what is black, not what is white" },
	{ "fit", OPT_FIT, "HOW", 0,
	  "contain (all of it; the default), cover (fill and crop), stretch, or none" },
	{}
};

static error_t parse_option(int key, char *arg, struct argp_state *state)
{
	switch (key) {
	case 't':
		threshold = parse_number("--threshold", arg, 1, 255);
		return 0;
	case OPT_DITHER:
		dither = true;
		return 0;
	case 'i':
		invert = true;
		return 0;
	case OPT_FIT:
		fit = parse_choice("--fit", arg, fit_names);
		return 0;
	default:
		return ARGP_ERR_UNKNOWN;
	}
}

const struct argp render_argp = { options, parse_option };

/**
 * struct axis - how the image lies on the bitmap, across or down
 * @pixels: the image's length
 * @scaled: that length in dots
 * @shown: how many of those dots are on the bitmap
 * @cropped: how many come before them
 * @margin: dark dots of the bitmap before them
 */
struct axis {
	unsigned int pixels, scaled, shown, cropped, margin;
};

static void centre(struct axis *axis, unsigned int room)
{
	axis->shown = MIN(axis->scaled, room);
	axis->cropped = (axis->scaled - axis->shown) / 2;
	axis->margin = (room - axis->shown) / 2;
}

static void follow(struct axis *axis, const struct axis *leader)
{
	axis->scaled = MAX(1, (axis->pixels * leader->scaled + leader->pixels / 2) /
			   leader->pixels);
}

static void place(struct axis *x, struct axis *y, unsigned int width, unsigned int height)
{
	bool wider = x->pixels * height > y->pixels * width;

	x->scaled = fit == FIT_NONE ? x->pixels : width;
	y->scaled = fit == FIT_NONE ? y->pixels : height;
	if (fit == FIT_CONTAIN || fit == FIT_COVER) {
		if (fit == FIT_CONTAIN ? wider : !wider)
			follow(y, x);
		else
			follow(x, y);
	}
	centre(x, width);
	centre(y, height);
}

/*
 * Along an axis of pixels * scaled units, a pixel is @scaled units long and a
 * dot is @pixels long, so their overlaps are whole numbers.
 */
static __u64 dot_start(const struct axis *axis, unsigned int dot)
{
	return (__u64)(axis->cropped + dot) * axis->pixels;
}

static unsigned int overlap(const struct axis *axis, unsigned int dot, __u64 pixel)
{
	__u64 start = MAX(dot_start(axis, dot), pixel * axis->scaled);
	__u64 end = MIN(dot_start(axis, dot + 1), (pixel + 1) * axis->scaled);

	return end > start ? end - start : 0;
}

/* The mean grey of the part of the image that a dot covers. */
static int sample(const struct image *image, const struct axis *x, const struct axis *y,
		  unsigned int column, unsigned int row)
{
	unsigned int left = dot_start(x, column) / x->scaled, top = dot_start(y, row) / y->scaled;
	unsigned int area = x->pixels * y->pixels, tall, wide;
	__u64 sum = 0;

	for (unsigned int v = top; (tall = overlap(y, row, v)); v++)
		for (unsigned int u = left; (wide = overlap(x, column, u)); u++)
			sum += (__u64)wide * tall * image_upright_pixel(image, u, v);
	return (sum + area / 2) / area;
}

static struct bitmap *render(const struct image *image, unsigned int width, unsigned int height)
{
	/* Floyd-Steinberg errors in 16ths, for this row and the next, with a spare at each end. */
	int errors[2][BITMAP_MAX_SIDE + 2] = {};
	struct bitmap *bitmap = bitmap_new(width, height);
	struct axis x, y;

	image_upright_size(image, &x.pixels, &y.pixels);
	place(&x, &y, width, height);

	for (unsigned int row = 0; row < y.shown; row++) {
		int *here = errors[row % 2] + 1, *below = errors[!(row % 2)] + 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int column = 0; column < (int)x.shown; column++) {
			int grey = sample(image, &x, &y, column, row) + here[column] / 16;

			if (grey >= threshold) {
				bitmap_set(bitmap, x.margin + column, y.margin + row);
				grey -= 255;
			}
			if (dither) {
				here[column + 1] += 7 * grey;
				below[column - 1] += 3 * grey;
				below[column] += 5 * grey;
				below[column + 1] += grey;
			}
		}
	}
	return bitmap;
}

struct image *render_open(const char *path)
{
	return image_open(path, invert);
}

/* The next picture in the file, or NULL after the last. */
struct bitmap *render_next(struct image *image, unsigned int width, unsigned int height)
{
	return image_next(image) ? render(image, width, height) : NULL;
}

/* The file's first picture. */
struct bitmap *render_file(const char *path, unsigned int width, unsigned int height)
{
	struct image *image = render_open(path);
	struct bitmap *bitmap = render_next(image, width, height);

	render_warn_if_lost(image, bitmap);
	return bitmap;
}

/* A dark panel looks like a fault, so say when the picture is the reason. */
void render_warn_if_lost(const struct image *image, const struct bitmap *bitmap)
{
	for (size_t i = 0; i < bitmap_size(bitmap); i++)
		if (bitmap->bits[i])
			return;
	pr_warn("no dot of %s is bright enough to be lit; try --dither, --invert or a lower --threshold",
		image->input->name);
}
