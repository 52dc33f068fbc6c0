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

void parse_size(const char *arg, __u16 size[2])
{
	parse_numbers("--size", "WIDTHxHEIGHT", arg, size, 2);
	if (!MIN(size[0], size[1]) || MAX(size[0], size[1]) > BITMAP_MAX_SIDE)
		usage_err("--size must be from 1 to %u dots each way", BITMAP_MAX_SIDE);
}
