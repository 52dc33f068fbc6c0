// SPDX-License-Identifier: GPL-2.0
/* PNG, through libpng. */

#include <png.h>

#include "pictures/image.h"

#define IHDR_TYPE	12
#define IHDR_WIDTH	16
#define IHDR_HEIGHT	20

static void on_error(png_structp png, const char *message)
{
	const struct image *image = png_get_error_ptr(png);

	image_fail(image, "PNG", feof(image->input->file), message);
}

/* Warnings are about chunks that do not change the pixels. */
static void on_warning(png_structp png, const char *message)
{
}

/* libpng would tell the size only after every chunk that precedes the pixels. */
static void check_header(struct image *image)
{
	struct input *input = image->input;

	if (input_has(input, IHDR_TYPE, "IHDR") && input_peek(input, IHDR_HEIGHT + 4))
		image_check_size(image, png_get_uint_32(input->head + IHDR_WIDTH),
				 png_get_uint_32(input->head + IHDR_HEIGHT));
}

static void read_plain(png_structp png, struct image *image, __u8 *row)
{
	for (unsigned int y = 0; y < image->height; y++) {
		png_read_row(png, row, NULL);
		for (unsigned int x = 0; x < image->width; x++)
			image_put(image, x, y, row + 4 * x);
	}
}

/* Each pass is read as a small image, so no whole RGBA copy is needed. */
static void read_interlaced(png_structp png, struct image *image, __u8 *row)
{
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		unsigned int columns = PNG_PASS_COLS(image->width, pass);
		unsigned int rows = columns ? PNG_PASS_ROWS(image->height, pass) : 0;

		for (unsigned int y = 0; y < rows; y++) {
			png_read_row(png, row, NULL);
			for (unsigned int x = 0; x < columns; x++)
				image_put(image, PNG_COL_FROM_PASS_COL(x, pass),
					  PNG_ROW_FROM_PASS_ROW(y, pass), row + 4 * x);
		}
	}
}

bool image_read_png(struct image *image)
{
	png_unknown_chunkp exif;
	png_structp png;
	png_infop info;
	__u8 *row;

	if (image->count)
		return false;

	check_header(image);
	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, image, on_error, on_warning);
	info = png_create_info_struct(png);
	if (!info)
		fatal_err("cannot start libpng");
	png_init_io(png, image->input->file);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, (const __u8 *)"eXIf", 1);
	png_read_info(png, info);
	image_start(image, png_get_image_width(png, info), png_get_image_height(png, info));

	/* Whatever it is becomes RGBA, 8 bits each. */
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	row = zalloc(png_get_rowbytes(png, info));
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_plain(png, image, row);
	else
		read_interlaced(png, image, row);
	png_read_end(png, info);
	if (png_get_unknown_chunks(png, info, &exif))
		image->orientation = exif_orientation(exif->data, exif->size);

	free(row);
	png_destroy_read_struct(&png, &info, NULL);
	return true;
}
