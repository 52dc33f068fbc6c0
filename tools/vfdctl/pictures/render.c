// SPDX-License-Identifier: GPL-2.0
/* From an image to dots: scaling, then a threshold or dithering. */

#include "command.h"
#include "pictures/render.h"
#include "pictures/shape.h"

/* A picture with no more colours than this is pixel art. */
#define FEW_COLOURS	32
/* A drawing is made this many times finer than the dots. */
#define DRAWING_DETAIL	4

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

static const char *const fit_names[] = { "contain", "cover", "stretch", "none", NULL };

static enum fit fit;
static int threshold;
static bool dither, invert, trim;

enum { OPT_DITHER = LONG_OPTION, OPT_FIT, OPT_TRIM };

static const struct argp_option options[] = {
	{ "threshold", 't', "N", 0,
	  "Light a dot whose grey is N or more, of 255 (default: find the shape)" },
	{ "dither", OPT_DITHER, NULL, 0, "Render greys as patterns of dots; best for photos" },
	{ "invert", 'i', NULL, 0, "Light what is black, not what is white" },
	{ "fit", OPT_FIT, "HOW", 0,
	  "contain (all of it; the default), cover (fill and crop), stretch, or none" },
	{ "trim", OPT_TRIM, NULL, 0, "Cut plain or transparent margins off first" },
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
	case OPT_TRIM:
		trim = true;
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

static bool is_pixel_art(const struct image *image)
{
	struct pixel seen[FEW_COLOURS];
	unsigned int count = 0;

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			struct pixel pixel = image_pixel(image, x, y);
			unsigned int i = 0;

			while (i < count && memcmp(&seen[i], &pixel, sizeof(pixel)))
				i++;
			if (i == FEW_COLOURS)
				return false;
			if (i == count)
				seen[count++] = pixel;
		}
	}
	return true;
}

static void place(const struct image *image, struct axis *x, struct axis *y, unsigned int width,
		  unsigned int height)
{
	unsigned int times;
	bool wider;

	image_upright_size(image, &x->pixels, &y->pixels);
	wider = x->pixels * height > y->pixels * width;
	times = MIN(width / x->pixels, height / y->pixels);

	x->scaled = fit == FIT_NONE ? x->pixels : width;
	y->scaled = fit == FIT_NONE ? y->pixels : height;
	if (fit == FIT_CONTAIN && times && is_pixel_art(image)) {
		x->scaled = times * x->pixels;
		y->scaled = times * y->pixels;
	} else if (fit == FIT_CONTAIN || fit == FIT_COVER) {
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

/* The mean light of the part of the image that a dot covers. */
static int sample(const struct image *image, const struct shape *shape, const struct axis *x,
		  const struct axis *y, unsigned int column, unsigned int row)
{
	unsigned int left = dot_start(x, column) / x->scaled, top = dot_start(y, row) / y->scaled;
	unsigned int area = x->pixels * y->pixels, tall, wide;
	__u64 sum = 0;

	for (unsigned int v = top; (tall = overlap(y, row, v)); v++)
		for (unsigned int u = left; (wide = overlap(x, column, u)); u++)
			sum += (__u64)wide * tall *
			       shape_light(shape, image_upright_pixel(image, u, v));
	return (sum + area / 2) / area;
}

/* The light of each dot that the image covers. */
struct greys {
	int width, height;
	bool negative;
	__u8 light[];
};

static struct greys *scale(const struct image *image, const struct shape *shape,
			   const struct axis *x, const struct axis *y)
{
	struct greys *greys = zalloc(sizeof(*greys) + x->shown * y->shown);
	__u8 *light = greys->light;

	*greys = (struct greys){ x->shown, y->shown, shape->negative };
	for (unsigned int row = 0; row < y->shown; row++)
		for (unsigned int column = 0; column < x->shown; column++)
			*light++ = sample(image, shape, x, y, column, row);
	return greys;
}

/* How much of a dot the shape covers, of 255. */
static int ink(const struct greys *greys, int x, int y)
{
	int light;

	if (x < 0 || y < 0 || x >= greys->width || y >= greys->height)
		return 0;
	light = greys->light[y * greys->width + x];
	return greys->negative ? 255 - light : light;
}

static bool touches_solid(const struct greys *greys, int x, int y)
{
	for (int i = 0; i < 9; i++)
		if (ink(greys, x - 1 + i % 3, y - 1 + i / 3) >= MID_GREY)
			return true;
	return false;
}

/*
 * Whether a line that is too thin to fill a dot passes through this one: going across
 * it by @dx and @dy, the ink peaks here and falls off on both sides. The line may lie
 * partly in the next dot. One that is a pixel of the image wide gives @pixel_ink.
 */
static bool is_ridge(const struct greys *greys, int x, int y, int dx, int dy, int pixel_ink)
{
	int here = ink(greys, x, y), ahead = ink(greys, x + dy, y + dx);
	int before = ink(greys, x - dx, y - dy), after = ink(greys, x + dx, y + dy);
	int behind = ink(greys, x - dy, y - dx);

	if (here >= MID_GREY || here <= before || here < after ||
	    3 * (here + MAX(before, after)) < 2 * pixel_ink)
		return false;
	if (3 * MIN(before, ink(greys, x - 2 * dx, y - 2 * dy)) > here ||
	    3 * MIN(after, ink(greys, x + 2 * dx, y + 2 * dy)) > here)
		return false;
	/* The rim of something solid is no line. */
	return !touches_solid(greys, x, y) || 2 * MIN(ahead, behind) >= here;
}

static bool has_thin_line(const struct greys *greys, const struct axis *x, const struct axis *y,
			  int column, int row)
{
	return (x->scaled < x->pixels &&
		is_ridge(greys, column, row, 1, 0, 255 * x->scaled / x->pixels)) ||
	       (y->scaled < y->pixels &&
		is_ridge(greys, column, row, 0, 1, 255 * y->scaled / y->pixels));
}

static struct shape choose_shape(const struct image *image, unsigned int width, unsigned int height)
{
	if (threshold || dither)
		return shape_by_grey(threshold ?: MID_GREY, invert);
	return shape_find(image, invert, image->width == width && image->height == height);
}

static struct image trimmed(struct image image)
{
	struct box box = shape_bounds(&image);

	image.pixels += box.y * image.stride + box.x * image.channels;
	image.width = box.width;
	image.height = box.height;
	return image;
}

static void light_margins(struct bitmap *dots, const struct axis *x, const struct axis *y)
{
	int right = x->margin + x->shown, bottom = y->margin + y->shown;

	bitmap_fill(dots, (struct box){ 0, 0, dots->width, y->margin });
	bitmap_fill(dots, (struct box){ 0, bottom, dots->width, dots->height });
	bitmap_fill(dots, (struct box){ 0, 0, x->margin, dots->height });
	bitmap_fill(dots, (struct box){ right, 0, dots->width, dots->height });
}

static struct frame render(const struct image *whole, unsigned int width, unsigned int height)
{
	/* Floyd-Steinberg errors in 16ths, for this row and the next, with a spare at each end. */
	int errors[2][BITMAP_MAX_SIDE + 2] = {};
	const struct shape shape = choose_shape(whole, width, height);
	const struct image image = trim ? trimmed(*whole) : *whole;
	struct frame frame = { bitmap_new(width, height), whole->delay_ms };
	unsigned int lit_dots = 0;
	struct greys *greys;
	struct axis x, y;

	place(&image, &x, &y, width, height);
	greys = scale(&image, &shape, &x, &y);
	for (int row = 0; row < greys->height; row++) {
		int *here = errors[row % 2] + 1, *below = errors[!(row % 2)] + 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int column = 0; column < greys->width; column++) {
			int grey = greys->light[row * greys->width + column] + here[column] / 16;
			bool lit = grey >= shape.threshold;

			if (shape.carrier != SHAPE_IN_GREY &&
			    has_thin_line(greys, &x, &y, column, row))
				lit = !shape.negative;
			if (lit) {
				bitmap_set(frame.dots, x.margin + column, y.margin + row);
				lit_dots++;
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
	free(greys);

	/* A dark shape that has lost its lit margins would run into the dark around it. */
	if ((image.width < whole->width || image.height < whole->height) &&
	    shape_light(&shape, image_pixel(whole, 0, 0)) >= shape.threshold)
		light_margins(frame.dots, &x, &y);

	if (!lit_dots)
		frame.blank = "all dark; try --dither, --invert or a lower --threshold";
	else if (lit_dots == x.shown * y.shown)
		frame.blank = "all lit; try --dither, --invert or a higher --threshold";
	return frame;
}

/* The next picture in the file, which has no dots after the last. */
struct frame render_next(struct image *image, unsigned int width, unsigned int height)
{
	if (fit != FIT_NONE) {
		image->drawing_size[0] = DRAWING_DETAIL * width;
		image->drawing_size[1] = DRAWING_DETAIL * height;
	}
	return image_next(image) ? render(image, width, height) : (struct frame){};
}

/* A blank panel looks like a fault, so say when the picture is the reason. */
void render_warn_if_blank(const struct image *image, const struct frame *frame)
{
	if (frame->blank)
		pr_warn("%s comes out %s", image->input->name, frame->blank);
}

/* The file's first picture. */
struct bitmap *render_file(const char *path, unsigned int width, unsigned int height)
{
	struct image *image = image_open(path);
	struct frame frame = render_next(image, width, height);

	render_warn_if_blank(image, &frame);
	return frame.dots;
}
