// SPDX-License-Identifier: GPL-2.0
/*
 * PBM, PGM, PPM and PAM, any number to a file or a live pipe. This is libnetpbm's
 * work, since gdk-pixbuf reads only one picture from a stream, and no PAM.
 */

#include <ctype.h>
#include <netpbm/pam.h>

#include "pictures/image.h"

/* libnetpbm's error handler takes no context. */
static const struct image *current;

static void on_error(const char *message)
{
	image_fail(current, feof(current->input->file), message);
}

/* Skips the blank lines and comments that may follow a picture. */
static bool has_another(const struct input *input)
{
	bool in_comment = false;
	int c;

	while ((c = getc(input->file)) != EOF) {
		in_comment = c == '#' || (in_comment && c != '\n');
		if (!in_comment && !isspace(c))
			return ungetc(c, input->file) != EOF;
	}
	return false;
}

static void put_row(const struct pam *pam, struct image *image, unsigned int y, const tuple *row)
{
	__u8 *out = image->pixels + y * image->stride;

	for (unsigned int x = 0; x < image->width; x++)
		for (unsigned int i = 0; i < image->channels; i++)
			*out++ = pnm_scalesample(row[x][i], pam->maxval, 255);
}

static void make_room(struct image *image, const struct pam *pam)
{
	image_check_size(image, pam->width, pam->height);
	if (pam->depth > 4)
		on_error("it has more than four channels");

	image->width = pam->width;
	image->height = pam->height;
	image->channels = pam->depth;
	if (!pam->have_opacity && pam->depth % 2 == 0)
		image->channels--;
	image->stride = image->width * image->channels;
	image->pixels = reallocarray(image->pixels, image->stride, image->height);
	if (!image->pixels)
		image_out_of_memory(image);
}

bool image_read_pnm(struct image *image)
{
	struct input *input = image->input;
	struct pam pam = {};
	tuple *row;

	if (image->count && !has_another(input))
		return false;

	current = image;
	pm_init("vfdctl", 0);
	pm_setusererrormsgfn(on_error);
	pnm_readpaminit(input->file, &pam, PAM_STRUCT_SIZE(opacity_plane));
	make_room(image, &pam);

	/* libnetpbm wants white space after the last number of a plain file. */
	input->end_line = pam.format == PGM_FORMAT || pam.format == PPM_FORMAT;

	row = pnm_allocpamrow(&pam);
	for (unsigned int y = 0; y < image->height; y++) {
		pnm_readpamrow(&pam, row);
		put_row(&pam, image, y, row);
	}
	pnm_freepamrow(row);
	pm_setusererrormsgfn(NULL);
	return true;
}
