// SPDX-License-Identifier: GPL-2.0
/* Writing bitmaps as PNG or PBM, with white for a lit dot. */

#include <netpbm/pbm.h>
#include <png.h>
#include <unistd.h>

#include "pictures/bitmap.h"

const char *const output_formats[] = { "pbm", "png", NULL };

/* Without a @type, the name decides: PBM for .pbm and .pnm, else PNG. */
void output_open(struct output *output, const char *path, const char *type)
{
	const char *extension = strrchr(path, '.') ?: "";
	bool piped = !strcmp(path, "-");

	if (type)
		output->png = parse_choice("--format", type, output_formats);
	else
		output->png = strcasecmp(extension, ".pbm") && strcasecmp(extension, ".pnm");

	if (piped && isatty(STDOUT_FILENO))
		usage_err("standard output is a terminal; name a file for the picture");
	output->name = piped ? "standard output" : path;
	output->file = piped ? stdout : fopen(path, "we");
	if (!output->file)
		sys_err("cannot create %s", path);
}

static void write_png(struct output *output, const struct bitmap *bitmap)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = bitmap->width,
		.height = bitmap->height,
		.format = PNG_FORMAT_GRAY,
	};
	__u8 *grey = zalloc(PNG_IMAGE_SIZE(png)), *dot = grey;

	for (unsigned int y = 0; y < bitmap->height; y++)
		for (unsigned int x = 0; x < bitmap->width; x++)
			*dot++ = bitmap_get(bitmap, x, y) ? 255 : 0;
	if (!png_image_write_to_stdio(&png, output->file, 0, grey, 0, NULL))
		fatal_err("cannot write %s: %s", output->name, png.message);
	free(grey);
}

static void write_pbm(struct output *output, const struct bitmap *bitmap)
{
	bit row[BITMAP_MAX_SIDE];

	pm_init("vfdctl", 0);
	pbm_writepbminit(output->file, bitmap->width, bitmap->height, 0);
	for (unsigned int y = 0; y < bitmap->height; y++) {
		for (unsigned int x = 0; x < bitmap->width; x++)
			row[x] = bitmap_get(bitmap, x, y) ? PBM_WHITE : PBM_BLACK;
		pbm_writepbmrow(output->file, row, bitmap->width, 0);
	}
}

void output_write(struct output *output, const struct bitmap *bitmap)
{
	if (output->png)
		write_png(output, bitmap);
	else
		write_pbm(output, bitmap);
	if (fflush(output->file))
		sys_err("cannot write %s", output->name);
}

void output_close(struct output *output)
{
	if (output->file != stdout && fclose(output->file))
		sys_err("cannot write %s", output->name);
}

void bitmap_save(const struct bitmap *bitmap, const char *path, const char *type)
{
	struct output output;

	output_open(&output, path, type);
	output_write(&output, bitmap);
	output_close(&output);
}
