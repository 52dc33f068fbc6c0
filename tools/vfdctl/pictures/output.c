// SPDX-License-Identifier: GPL-2.0
/* Writing bitmaps as image files, with white for a lit dot. */

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <netpbm/pnm.h>
#include <png.h>
#include <unistd.h>

#include "pictures/bitmap.h"

enum { PBM, PGM, PPM, PNG, JPEG, BMP, TIFF };

const char *const output_formats[] = { "pbm", "pgm", "ppm", "png", "jpeg", "bmp", "tiff", NULL };

static const struct ending {
	const char *text;
	int format;
} endings[] = {
	{ ".pbm", PBM }, { ".pnm", PBM }, { ".pgm", PGM }, { ".ppm", PPM }, { ".jpg", JPEG },
	{ ".jpeg", JPEG }, { ".bmp", BMP }, { ".tif", TIFF }, { ".tiff", TIFF },
	/* A PNG under one of these names would mislead. */
	{ ".gif", -1 }, { ".webp", -1 }, { ".svg", -1 }, { ".ico", -1 }, { ".xbm", -1 },
	{ ".xpm", -1 }, { ".pam", -1 }, { ".tga", -1 }, { ".pdf", -1 }, { ".heic", -1 },
	{ ".avif", -1 }, { ".jxl", -1 },
};

/* Without a @type the name decides, and one that says nothing gets a PNG. */
static unsigned int choose_format(const char *path, const char *type)
{
	const char *ending = strrchr(path, '.') ?: "";

	if (type)
		return parse_choice("--format", strcasecmp(type, "jpg") ? type : "jpeg",
				    output_formats);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		if (strcasecmp(ending, endings[i].text))
			continue;
		if (endings[i].format < 0)
			usage_err("cannot write a %s file; use .png, .pbm, .jpg, .bmp or .tiff",
				  ending);
		return endings[i].format;
	}
	return PNG;
}

bool output_holds_many(const char *path, const char *type)
{
	return choose_format(path, type) <= PPM;
}

void output_open(struct output *output, const char *path, const char *type)
{
	bool piped = !strcmp(path, "-");

	*output = (struct output){ .format = choose_format(path, type) };
	if (piped && isatty(STDOUT_FILENO))
		usage_err("standard output is a terminal; name a file for the picture");
	output->name = piped ? "standard output" : path;
	output->file = piped ? stdout : fopen(path, "we");
	if (!output->file)
		sys_err("cannot create %s", path);
}

/* gdk-pixbuf would write it in colour. */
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

static void write_pixbuf(struct output *output, const struct bitmap *bitmap)
{
	GdkPixbuf *pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, bitmap->width,
					   bitmap->height);
	__u8 *row = gdk_pixbuf_get_pixels(pixbuf);
	GError *error = NULL;
	gsize size;
	char *data;

	for (unsigned int y = 0; y < bitmap->height; y++, row += gdk_pixbuf_get_rowstride(pixbuf))
		for (unsigned int x = 0; x < bitmap->width; x++)
			memset(row + 3 * x, bitmap_get(bitmap, x, y) ? 255 : 0, 3);
	if (!gdk_pixbuf_save_to_buffer(pixbuf, &data, &size, output_formats[output->format], &error,
				       output->format == JPEG ? "quality" : NULL, "100", NULL))
		fatal_err("cannot write %s: %s", output->name, error->message);
	fwrite(data, 1, size, output->file);
	g_free(data);
	g_object_unref(pixbuf);
}

static void write_pnm(struct output *output, const struct bitmap *bitmap)
{
	static const int types[] = { [PBM] = PBM_TYPE, [PGM] = PGM_TYPE, [PPM] = PPM_TYPE };
	xelval white = output->format == PBM ? 1 : 255;
	int type = types[output->format];
	xel row[BITMAP_MAX_SIDE];

	pm_init("vfdctl", 0);
	pnm_writepnminit(output->file, bitmap->width, bitmap->height, white, type, 0);
	for (unsigned int y = 0; y < bitmap->height; y++) {
		for (unsigned int x = 0; x < bitmap->width; x++)
			row[x] = bitmap_get(bitmap, x, y) ? pnm_whitexel(white, type) :
							    pnm_blackxel(white, type);
		pnm_writepnmrow(output->file, row, bitmap->width, white, type, 0);
	}
}

void output_write(struct output *output, const struct bitmap *bitmap)
{
	if (output->format <= PPM)
		write_pnm(output, bitmap);
	else if (output->count == 1)
		pr_warn("%s holds only the first picture; use --format pbm for them all",
			output->name);
	else if (!output->count && output->format == PNG)
		write_png(output, bitmap);
	else if (!output->count)
		write_pixbuf(output, bitmap);
	output->count++;
	if (fflush(output->file) || ferror(output->file))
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
