// SPDX-License-Identifier: GPL-2.0
/* Telling image formats apart, and what their decoders share. */

#include "pictures/image.h"

/* Those without a decoder are here so that the error can name them. */
static const struct image_format {
	const char *name;
	size_t offset;
	const char *magic;
	bool (*read)(struct image *image);
} formats[] = {
	{ "PNG", 0, "\x89PNG", image_read_png },
	{ "JPEG", 0, "\xff\xd8", image_read_jpeg },
	{ "GIF", 0, "GIF8" },
	{ "BMP", 0, "BM" },
	{ "TIFF", 0, "II*" },
	{ "TIFF", 0, "MM" },
	{ "WebP", 8, "WEBP" },
	{ "HEIF, AVIF or video", 4, "ftyp" },
	{ "SVG or XML", 0, "<" },
	{ "gzip", 0, "\x1f\x8b" },
	{ "UTF-16 text", 0, "\xff\xfe" },
	{ "UTF-16 text", 0, "\xfe\xff" },
};

static bool is_pnm(struct input *input)
{
	return input_has(input, 0, "P") && input_peek(input, 2) &&
	       input->head[1] >= '1' && input->head[1] <= '7';
}

struct image *image_open(const char *path, bool invert)
{
	struct image *image = zalloc(sizeof(*image));
	struct input *input = input_open(path);

	image->input = input;
	image->invert = invert;

	/* An editor may have put one before a plain PBM. */
	input_skip_bom(input);
	if (!input_peek(input, 1))
		fatal_err("%s is empty", input->name);
	if (is_pnm(input)) {
		image->read = image_read_pnm;
		return image;
	}

	for (const struct image_format *f = formats; f < formats + ARRAY_SIZE(formats); f++) {
		if (!input_has(input, f->offset, f->magic))
			continue;
		if (!f->read)
			fatal_err("%s looks like %s; convert it to PNG, JPEG, PBM, PGM or PPM",
				  input->name, f->name);
		image->read = f->read;
		return image;
	}
	fatal_err("%s is not a PNG, JPEG, PBM, PGM or PPM image", input->name);
}

/* Decodes a whole picture. There is always a first. */
bool image_next(struct image *image)
{
	if (!image->read(image))
		return false;
	image->count++;
	return true;
}

void image_check_size(const struct image *image, unsigned int width, unsigned int height)
{
	if (MAX(width, height) > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_MEGAPIXELS * 1000000)
		fatal_err("%s is too large at %ux%u: the limit is " IMAGE_LIMITS,
			  image->input->name, width, height);
}

void image_start(struct image *image, unsigned int width, unsigned int height)
{
	image_check_size(image, width, height);
	image->grey = resize(image->grey, width, height);
	image->width = width;
	image->height = height;
	image->orientation = 1;
}

void image_put(struct image *image, unsigned int x, unsigned int y, const __u8 rgba[4])
{
	/* BT.601, in 256ths */
	unsigned int luma = (77 * rgba[0] + 150 * rgba[1] + 29 * rgba[2] + 128) / 256;

	if (image->invert)
		luma = 255 - luma;
	image->grey[y * image->width + x] = (luma * rgba[3] + 127) / 255;
}

void image_fail(const struct image *image, const char *type, bool truncated, const char *detail)
{
	const struct input *input = image->input;
	const char *where = image->count ? format(" in picture %u", image->count + 1) : "";

	if (truncated)
		fatal_err("%s is truncated: the %s data ends too soon%s", input->name, type, where);
	fatal_err("%s is a corrupt or unsupported %s%s: %s", input->name, type, where, detail);
}

static bool is_transposed(const struct image *image)
{
	return image->orientation >= 5;
}

void image_upright_size(const struct image *image, unsigned int *width, unsigned int *height)
{
	*width = is_transposed(image) ? image->height : image->width;
	*height = is_transposed(image) ? image->width : image->height;
}

__u8 image_upright_pixel(const struct image *image, unsigned int x, unsigned int y)
{
	unsigned int column = is_transposed(image) ? y : x;
	unsigned int row = is_transposed(image) ? x : y;

	if (BIT(image->orientation) & (BIT(2) | BIT(3) | BIT(7) | BIT(8)))
		column = image->width - 1 - column;
	if (BIT(image->orientation) & (BIT(3) | BIT(4) | BIT(6) | BIT(7)))
		row = image->height - 1 - row;
	return image->grey[row * image->width + column];
}
