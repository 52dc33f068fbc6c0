// SPDX-License-Identifier: GPL-2.0
/* PBM, PGM, PPM and PAM, any number to a file, through libnetpbm. */

#include <ctype.h>
#include <netpbm/pam.h>

#include "pictures/image.h"

/* libnetpbm's error handler takes no context. */
static const struct image *current;

static void on_error(const char *message)
{
	image_fail(current, "PBM, PGM or PPM", feof(current->input->file), message);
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
	for (unsigned int x = 0; x < image->width; x++) {
		__u8 rgba[4] = { [3] = 0xff };

		for (int i = 0; i < 3; i++)
			rgba[i] = pnm_scalesample(row[x][pam->depth < 3 ? 0 : i], pam->maxval, 255);
		if (pam->have_opacity)
			rgba[3] = pnm_scalesample(row[x][pam->opacity_plane], pam->maxval, 255);
		image_put(image, x, y, rgba);
	}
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
	image_start(image, pam.width, pam.height);
	if (pam.depth > 4)
		on_error("it has more than four channels");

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
