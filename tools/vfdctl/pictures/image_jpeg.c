// SPDX-License-Identifier: GPL-2.0
/* JPEG, through libjpeg. */

#include "pictures/image.h"

/* These need <stdio.h> first. */
#include <jpeglib.h>
#include <jerror.h>

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define EXIF_PREFIX	"Exif\0"
#define ADOBE_MARKER	(JPEG_APP0 + 14)
#define ADOBE_PREFIX	"Adobe"

/* Some cameras pad a scan with a few bytes; more means that the decoder lost its place. */
#define MAX_PADDING	16

/* A photo is decoded at a fraction of its size while that leaves this many pixels a side. */
#define ENOUGH_PIXELS	512

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	image_fail(jpeg->client_data, "JPEG", jpeg->err->msg_code == JWRN_JPEG_EOF, message);
}

/* libjpeg only warns of missing or damaged data, and makes up grey pixels for it. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level >= 0 || code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM)
		return;
	if (code == JWRN_EXTRANEOUS_DATA && jpeg->err->msg_parm.i[0] <= MAX_PADDING)
		return;
	on_error(jpeg);
}

static jpeg_saved_marker_ptr find_marker(j_decompress_ptr jpeg, const char *prefix, size_t length)
{
	for (jpeg_saved_marker_ptr m = jpeg->marker_list; m; m = m->next)
		if (m->data_length >= length && !memcmp(m->data, prefix, length))
			return m;
	return NULL;
}

static unsigned int orientation(j_decompress_ptr jpeg)
{
	const size_t skip = sizeof(EXIF_PREFIX);
	jpeg_saved_marker_ptr exif = find_marker(jpeg, EXIF_PREFIX, skip);

	return exif ? exif_orientation(exif->data + skip, exif->data_length - skip) : 1;
}

static void put_row(j_decompress_ptr jpeg, struct image *image, unsigned int y, const __u8 *row)
{
	/* Adobe's files store how much paper shows; the others, how much ink. */
	__u8 ink = find_marker(jpeg, ADOBE_PREFIX, strlen(ADOBE_PREFIX)) ? 0 : 0xff;

	for (unsigned int x = 0; x < image->width; x++, row += jpeg->output_components) {
		__u8 rgba[4] = { row[0], row[1], row[2], 0xff };

		if (jpeg->out_color_space == JCS_CMYK)
			for (int i = 0; i < 3; i++)
				rgba[i] = (row[i] ^ ink) * (row[3] ^ ink) / 255;
		image_put(image, x, y, rgba);
	}
}

bool image_read_jpeg(struct image *image)
{
	struct jpeg_decompress_struct jpeg = { .client_data = image };
	struct jpeg_error_mgr errors;
	__u8 *row;

	if (image->count)
		return false;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, image->input->file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_save_markers(&jpeg, ADOBE_MARKER, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	image_check_size(image, jpeg.image_width, jpeg.image_height);

	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_RGB;
	while (jpeg.scale_denom < DCTSIZE &&
	       MIN(jpeg.image_width, jpeg.image_height) / jpeg.scale_denom >= 2 * ENOUGH_PIXELS)
		jpeg.scale_denom *= 2;
	jpeg_start_decompress(&jpeg);
	image_start(image, jpeg.output_width, jpeg.output_height);
	image->orientation = orientation(&jpeg);

	row = zalloc(image->width * jpeg.output_components);
	for (unsigned int y = 0; y < image->height; y++) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		put_row(&jpeg, image, y, row);
	}
	jpeg_finish_decompress(&jpeg);

	free(row);
	jpeg_destroy_decompress(&jpeg);
	return true;
}
