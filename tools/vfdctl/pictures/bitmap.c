// SPDX-License-Identifier: GPL-2.0
/* Pictures of one bit a dot. */

#include "pictures/bitmap.h"

struct bitmap *bitmap_new(unsigned int width, unsigned int height)
{
	unsigned int stride = DIV_ROUND_UP(width, 8);
	struct bitmap *bitmap = zalloc(sizeof(*bitmap) + stride * height);

	bitmap->width = width;
	bitmap->height = height;
	bitmap->stride = stride;
	return bitmap;
}

size_t bitmap_size(const struct bitmap *bitmap)
{
	return bitmap->stride * bitmap->height;
}

bool bitmap_get(const struct bitmap *bitmap, unsigned int x, unsigned int y)
{
	return bitmap->bits[y * bitmap->stride + x / 8] & (0x80 >> x % 8);
}

/* A dot outside the bitmap is left out. */
void bitmap_set(struct bitmap *bitmap, unsigned int x, unsigned int y)
{
	if (x < bitmap->width && y < bitmap->height)
		bitmap->bits[y * bitmap->stride + x / 8] |= 0x80 >> x % 8;
}

/* As much of the box as is on the bitmap. */
void bitmap_fill(struct bitmap *bitmap, struct box box)
{
	for (int y = MAX(box.y, 0); y < MIN(box.y + box.height, (int)bitmap->height); y++)
		for (int x = MAX(box.x, 0); x < MIN(box.x + box.width, (int)bitmap->width); x++)
			bitmap_set(bitmap, x, y);
}

/* Lights the dots that are lit in @from, whose top left corner is put at @left, @top. */
void bitmap_add(struct bitmap *bitmap, const struct bitmap *from, int left, int top)
{
	int width = MIN((int)from->width, (int)bitmap->width - left);
	int height = MIN((int)from->height, (int)bitmap->height - top);

	for (int y = MAX(-top, 0); y < height; y++)
		for (int x = MAX(-left, 0); x < width; x++)
			if (bitmap_get(from, x, y))
				bitmap_set(bitmap, left + x, top + y);
}

struct bitmap *bitmap_crop(const struct bitmap *bitmap, struct box box)
{
	struct bitmap *part = bitmap_new(box.width, box.height);

	bitmap_add(part, bitmap, -box.x, -box.y);
	return part;
}

/* The smallest box that holds both. One of no width is nowhere. */
struct box box_union(struct box a, struct box b)
{
	int x = MIN(a.x, b.x), y = MIN(a.y, b.y);

	if (!a.width)
		return b;
	if (!b.width)
		return a;
	return (struct box){ x, y, MAX(a.x + a.width, b.x + b.width) - x,
			     MAX(a.y + a.height, b.y + b.height) - y };
}

/* The box around the lit dots, which is all zeros if there are none. */
struct box bitmap_bounds(const struct bitmap *bitmap)
{
	struct box bounds = {};

	for (unsigned int y = 0; y < bitmap->height; y++)
		for (unsigned int x = 0; x < bitmap->width; x++)
			if (bitmap_get(bitmap, x, y))
				bounds = box_union(bounds, (struct box){ x, y, 1, 1 });
	return bounds;
}

void parse_size(const char *arg, __u16 size[2])
{
	parse_numbers("--size", "WIDTHxHEIGHT", arg, size, 2);
	if (!MIN(size[0], size[1]) || MAX(size[0], size[1]) > BITMAP_MAX_SIDE)
		usage_err("--size must be from 1 to %u dots each way", BITMAP_MAX_SIDE);
}
