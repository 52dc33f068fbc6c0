// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the shape in a picture: which of its pixels should be lit.
 *
 * A logo on nothing is its alpha, whatever its colours, unless it is a badge with
 * the design inside. A logo on a plain ground is what differs from that ground, and
 * the brighter of the two is lit. Anything else is split by grey.
 */

#include "pictures/shape.h"

#define LEVELS		256
/* Colours that are closer than this are one colour, with noise. */
#define NOISE		12
/* Below this, a colour is a tint of the ground. */
#define FAINT		40
/* Shares, in percent */
#define GROUND_SHARE	40
#define CLEAR_SHARE	10
#define EDGE_SHARE	15
#define PART_SHARE	8
#define SLAB_SHARE	75
#define BROKEN_SHARE	25

/* BT.601, in 256ths */
static int luma(struct pixel pixel)
{
	return (77 * pixel.rgb[0] + 150 * pixel.rgb[1] + 29 * pixel.rgb[2] + 128) / 256;
}

static int distance(struct pixel a, struct pixel b)
{
	int most = 0;

	for (int i = 0; i < 3; i++)
		most = MAX(most, abs(a.rgb[i] - b.rgb[i]));
	return most;
}

static int measure(const struct shape *shape, struct pixel pixel)
{
	switch (shape->carrier) {
	case SHAPE_IN_ALPHA:
		return pixel.alpha;
	case SHAPE_ON_GROUND:
		return distance(pixel, shape->ground);
	default:
		return luma(pixel);
	}
}

static int middle(const struct shape *shape)
{
	return (shape->low + shape->high + 1) / 2;
}

/* From 0 for dark to 255 for lit. What is transparent is dark. */
int shape_light(const struct shape *shape, struct pixel pixel)
{
	int light = measure(shape, pixel);

	if (shape->carrier != SHAPE_IN_GREY) {
		light = (light - shape->low) * 255 / (shape->high - shape->low);
		light = CLAMP(light, 0, 255);
	}
	if (shape->carrier == SHAPE_IN_ALPHA)
		return light;
	return ((shape->negative ? 255 - light : light) * pixel.alpha + 127) / 255;
}

struct shape shape_by_grey(int threshold, bool invert)
{
	return (struct shape){ .negative = invert, .threshold = threshold };
}

static bool is_opaque(struct pixel pixel)
{
	return pixel.alpha >= MID_GREY;
}

/* Counts the pixels of each measure; for a measure of colour, only the opaque ones. */
static void count_levels(const struct image *image, const struct shape *shape, size_t *counts)
{
	memset(counts, 0, LEVELS * sizeof(*counts));
	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			struct pixel pixel = image_pixel(image, x, y);

			if (is_opaque(pixel) || shape->carrier == SHAPE_IN_ALPHA)
				counts[measure(shape, pixel)]++;
		}
	}
}

static size_t sum(const size_t *counts, int from, int to)
{
	size_t total = 0;

	while (from < to)
		total += counts[from++];
	return total;
}

/* Otsu's method: sets @low and @high to the means of the two classes that lie furthest apart. */
static bool split(struct shape *shape, const size_t *counts)
{
	double all = sum(counts, 0, LEVELS), moment = 0, below = 0, moment_below = 0, best = 0;

	for (int level = 0; level < LEVELS; level++)
		moment += (double)level * counts[level];
	shape->low = 0;
	shape->high = 0;
	for (int level = 0; level < LEVELS; level++) {
		double low, high, spread;

		below += counts[level];
		moment_below += (double)level * counts[level];
		if (!below || below == all)
			continue;
		low = moment_below / below;
		high = (moment - moment_below) / (all - below);
		spread = below * (all - below) * (high - low) * (high - low);
		if (spread > best) {
			best = spread;
			shape->low = low + 0.5;
			shape->high = high + 0.5;
		}
	}
	return shape->high - shape->low >= NOISE;
}

/* The mean of the most common colour, to 4 bits a channel. */
static struct pixel commonest_colour(const struct image *image)
{
	struct bin {
		__u64 count, sums[3];
	} *bins = zalloc(BIT(12) * sizeof(*bins)), *best = bins;
	struct pixel colour = {};

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			struct pixel p = image_pixel(image, x, y);
			int index = p.rgb[0] >> 4 << 8 | p.rgb[1] >> 4 << 4 | p.rgb[2] >> 4;
			struct bin *bin = &bins[index];

			if (!is_opaque(p))
				continue;
			for (int i = 0; i < 3; i++)
				bin->sums[i] += p.rgb[i];
			if (++bin->count > best->count)
				best = bin;
		}
	}
	for (int i = 0; best->count && i < 3; i++)
		colour.rgb[i] = best->sums[i] / best->count;
	free(bins);
	return colour;
}

static bool is_brighter_than_ground(const struct image *image, const struct shape *shape)
{
	long long excess = 0;

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			struct pixel pixel = image_pixel(image, x, y);

			if (is_opaque(pixel) && measure(shape, pixel) >= middle(shape))
				excess += luma(pixel) - luma(shape->ground);
		}
	}
	return excess >= 0;
}

/*
 * Whether the pixels on one side of the split lie within those on the other, as the
 * design of a badge does. Along the rows, hardly any of their edges then meet what
 * is around the two: transparency, or with @on_ground the ground, past a soft edge.
 */
static bool is_enclosed(const struct image *image, const struct shape *shape, bool high,
			bool on_ground)
{
	unsigned int reach = on_ground ? 3 + image->width / 500 : 1;
	size_t edges = 0, open = 0;

	for (unsigned int y = 0; y < image->height; y++) {
		unsigned int depth = 0;
		bool was_inside = false;

		for (unsigned int x = 0; x < image->width; x++) {
			struct pixel pixel = image_pixel(image, x, y);
			int level = measure(shape, pixel);
			bool around = !is_opaque(pixel) || (on_ground && level < NOISE);
			bool inside = !around && (level >= middle(shape)) == high;

			depth = around ? 0 : depth + 1;
			if (inside && !was_inside) {
				edges++;
				open += depth <= reach;
			}
			was_inside = inside;
		}
	}
	return open * 100 < edges * EDGE_SHARE;
}

/* A part in a weaker colour than the rest belongs to the shape, unless the rest lies on it. */
static void take_in_weak_part(const struct image *image, struct shape *shape, size_t marked)
{
	size_t flat[LEVELS] = {};

	for (unsigned int y = 1; y < image->height; y++) {
		for (unsigned int x = 1; x < image->width; x++) {
			struct pixel pixel = image_pixel(image, x, y);

			if (is_opaque(pixel) &&
			    distance(pixel, image_pixel(image, x - 1, y)) < NOISE &&
			    distance(pixel, image_pixel(image, x, y - 1)) < NOISE)
				flat[measure(shape, pixel)]++;
		}
	}
	for (int level = FAINT; level < middle(shape) && level + NOISE < LEVELS; level++) {
		if (sum(flat, level, level + NOISE) * 100 < marked * PART_SHARE)
			continue;
		if (!is_enclosed(image, shape, true, true)) {
			shape->low = 0;
			shape->high = level + NOISE;
		}
		return;
	}
}

/*
 * The commonest colour may be a badge's, with a design on it and the true ground around it.
 * If those lie on both sides of it, what is black would be lit, or what is white dark.
 */
static bool misreads_corner(const struct image *image, const struct shape *shape, bool brighter)
{
	struct pixel corner = image_pixel(image, 0, 0);
	int excess = luma(corner) - luma(shape->ground);

	return is_opaque(corner) && measure(shape, corner) >= middle(shape) &&
	       (brighter ? -excess : excess) >= NOISE;
}

/* Reads the opaque pixels. Returns false, and splits at mid grey, if they are all alike. */
static bool find_in_colours(const struct image *image, struct shape *shape, bool invert)
{
	size_t counts[LEVELS];

	*shape = (struct shape){ SHAPE_ON_GROUND, commonest_colour(image), .threshold = MID_GREY };
	count_levels(image, shape, counts);
	if (sum(counts, 0, NOISE) * 100 >= sum(counts, 0, LEVELS) * GROUND_SHARE &&
	    split(shape, counts)) {
		bool brighter;

		take_in_weak_part(image, shape, sum(counts, FAINT, LEVELS));
		brighter = is_brighter_than_ground(image, shape);
		shape->negative = brighter == invert;
		if (!misreads_corner(image, shape, brighter))
			return true;
	}

	*shape = shape_by_grey(MID_GREY, invert);
	count_levels(image, shape, counts);
	if (!split(shape, counts))
		return false;
	shape->threshold = invert ? LEVELS - middle(shape) : middle(shape);
	return true;
}

static bool is_black_and_white(const struct image *image)
{
	const struct shape grey = shape_by_grey(MID_GREY, false);
	size_t counts[LEVELS];

	count_levels(image, &grey, counts);
	return !sum(counts, 1, LEVELS - 1);
}

/* An outline that says nothing: it fills most of its box, and few of its rows have a gap. */
static bool is_slab(const struct image *image)
{
	size_t area = 0, runs = 0;
	struct box box = {};

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0, start = 0; x <= image->width; x++) {
			if (x < image->width && is_opaque(image_pixel(image, x, y)))
				continue;
			if (x > start) {
				box = box_union(box, (struct box){ start, y, x - start, 1 });
				area += x - start;
				runs++;
			}
			start = x + 1;
		}
	}
	return area * 100ULL >= (__u64)box.width * box.height * SLAB_SHARE &&
	       runs * 100ULL <= box.height * (100ULL + BROKEN_SHARE);
}

/* @dot_for_dot: the picture has the panel's size, so its black and white are meant as they are. */
struct shape shape_find(const struct image *image, bool invert, bool dot_for_dot)
{
	struct shape colours, alpha = { SHAPE_IN_ALPHA, .threshold = MID_GREY };
	bool varied = find_in_colours(image, &colours, invert);
	size_t counts[LEVELS];

	if (image->channels % 2)
		return colours;
	count_levels(image, &alpha, counts);
	if (!split(&alpha, counts) || alpha.low >= MID_GREY)
		return colours;
	if (!varied)
		return alpha;

	if (sum(counts, 0, middle(&alpha)) * 100 < sum(counts, 0, LEVELS) * CLEAR_SHARE ||
	    (dot_for_dot && is_black_and_white(image)) ||
	    (colours.high - colours.low >= FAINT && is_slab(image)) ||
	    is_enclosed(image, &colours, true, false) || is_enclosed(image, &colours, false, false))
		return colours;
	return alpha;
}

/* The picture as it is stored, less the margins that look like its first pixel. */
struct box shape_bounds(const struct image *image)
{
	struct pixel corner = image_pixel(image, 0, 0);
	struct box bounds = {};

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			struct pixel pixel = image_pixel(image, x, y);

			if (abs(pixel.alpha - corner.alpha) >= FAINT ||
			    (is_opaque(corner) && distance(pixel, corner) >= FAINT))
				bounds = box_union(bounds, (struct box){ x, y, 1, 1 });
		}
	}
	return bounds.width ? bounds : (struct box){ 0, 0, image->width, image->height };
}
