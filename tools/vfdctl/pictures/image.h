/* SPDX-License-Identifier: GPL-2.0 */
/* Decoding image files into shades of grey. */

#ifndef VFDCTL_IMAGE_H
#define VFDCTL_IMAGE_H

#include "input.h"

#define IMAGE_MAX_SIDE		16384
#define IMAGE_MAX_MEGAPIXELS	64
#define IMAGE_LIMITS		"16384 pixels a side and 64 megapixels"

/**
 * struct image - the picture last read from an input
 * @input: where pictures come from
 * @invert: black is lit; what is transparent stays dark all the same
 * @read: the decoder, which returns false after the last picture
 * @count: pictures read so far
 * @width: as stored
 * @height: as stored
 * @orientation: how to turn it upright: EXIF's 1 to 8
 * @grey: row by row, from 0 for dark to 255 for lit
 */
struct image {
	struct input *input;
	bool invert;
	bool (*read)(struct image *image);
	unsigned int count;
	unsigned int width, height;
	unsigned int orientation;
	__u8 *grey;
};

struct image *image_open(const char *path, bool invert);
bool image_next(struct image *image);
void image_upright_size(const struct image *image, unsigned int *width, unsigned int *height);
__u8 image_upright_pixel(const struct image *image, unsigned int x, unsigned int y);

/* For the decoders. */
void image_check_size(const struct image *image, unsigned int width, unsigned int height);
void image_start(struct image *image, unsigned int width, unsigned int height);
void image_put(struct image *image, unsigned int x, unsigned int y, const __u8 rgba[4]);
void image_fail(const struct image *image, const char *type, bool truncated, const char *detail);
unsigned int exif_orientation(const __u8 *tiff, size_t length);

bool image_read_png(struct image *image);
bool image_read_jpeg(struct image *image);
bool image_read_pnm(struct image *image);

#endif
