// SPDX-License-Identifier: GPL-2.0
/* Glyphs from a font file, through FreeType. */

#include <freetype/freetype.h>
#include <unistd.h>
#include <zlib.h>

#include "text/family.h"
#include "text/unicode.h"

#define MAX_UNPACKED	(64 << 20)
#define BLANK_BRAILLE	0x2800
/* FreeType counts in 64ths of a dot. */
#define DOTS(n)		((int)(((n) + 32) >> 6))

/* FreeType would unpack a gzipped font afresh for each glyph that lies before the last. */
static FT_Error open_packed(FT_Library library, const char *path, int index, FT_Face *font)
{
	GByteArray *data = g_byte_array_new();
	gzFile file = gzopen(path, "re");
	__u8 buffer[1 << 16];
	int got;

	if (!file)
		return FT_Err_Cannot_Open_Resource;
	while (data->len < MAX_UNPACKED && (got = gzread(file, buffer, sizeof(buffer))) > 0)
		g_byte_array_append(data, buffer, got);
	gzclose(file);
	return FT_New_Memory_Face(library, data->data, data->len, index, font);
}

static FT_Face open_font(const char *path, int index)
{
	static FT_Library library;
	FT_Error error;
	FT_Face font;

	if (!library && FT_Init_FreeType(&library))
		fatal_err("cannot start FreeType");
	if (g_str_has_suffix(path, ".gz"))
		error = open_packed(library, path, index, &font);
	else
		error = FT_New_Face(library, path, index, &font);
	if (error)
		return NULL;
	/* An old bitmap font may not say what its codes are; they start as ASCII. */
	if (!font->charmap && font->num_charmaps)
		FT_Set_Charmap(font, font->charmaps[0]);
	return font;
}

/* Adds a source for each size that the file has. */
void face_list_file(const char *path, GArray *sources)
{
	struct source source = { path };
	FT_Face font;

	if (access(path, R_OK))
		sys_err("cannot open the font %s", path);
	font = open_font(path, 0);
	if (!font || !(FT_IS_SCALABLE(font) || font->num_fixed_sizes))
		fatal_err("%s is not a font that FreeType reads, such as TTF, OTF, PCF or BDF",
			  path);

	if (FT_IS_SCALABLE(font))
		g_array_append_val(sources, source);
	for (int i = 0; !FT_IS_SCALABLE(font) && i < font->num_fixed_sizes; i++) {
		source.height = MAX(font->available_sizes[i].height, 1);
		g_array_append_val(sources, source);
	}
	FT_Done_Face(font);
}

static bool select_strike(struct face *face, int height)
{
	const FT_Bitmap_Size *sizes = face->font->available_sizes;
	int best = 0;

	for (int i = 1; i < face->font->num_fixed_sizes; i++)
		if (abs(sizes[i].height - height) < abs(sizes[best].height - height))
			best = i;
	if (FT_Select_Size(face->font, best))
		return false;
	face->ascent = DOTS(face->font->size->metrics.ascender) * face->times;
	face->descent = DOTS(-face->font->size->metrics.descender) * face->times;
	face->em = face->ascent + face->descent;
	return face->em > 0;
}

/* A whole number of dots to the em is what fonts are hinted for. */
static bool scale_outlines(struct face *face, int size, bool size_is_em)
{
	FT_Face font = face->font;
	int line = MAX(font->ascender - font->descender, 1), height = size;

	face->em = size;
	if (size_is_em)
		height = size * line / font->units_per_EM;
	else
		face->em = MAX((size * font->units_per_EM + line / 2) / line, 1);
	face->ascent = (height * font->ascender + line / 2) / line;
	face->descent = height - face->ascent;
	return !FT_Set_Pixel_Sizes(font, 0, face->em);
}

static struct face *new_face(const struct source *source, int size, bool size_is_em)
{
	struct face *face = zalloc(sizeof(*face));

	face->font = open_font(source->path, source->index);
	if (!face->font)
		return NULL;
	face->source = g_memdup2(source, sizeof(*source));
	face->scalable = !source->height;
	face->times = face->scalable ? 1 : MAX(size / source->height, 1);
	if (face->scalable)
		return scale_outlines(face, size, size_is_em) ? face : NULL;
	return select_strike(face, source->height) ? face : NULL;
}

/* @size is the height of a line, or of an em. Returns NULL if the file is no use. */
const struct face *face_open(const struct source *source, int size, bool size_is_em)
{
	static GHashTable *opened;
	struct face *face;
	char *key;

	if (source->height)
		size = MAX(size / source->height, 1) * source->height;
	key = format("%d %d %d %d %d %s", size, size_is_em, source->height, source->index,
		     !source->spare, source->path);
	if (!opened)
		opened = g_hash_table_new(g_str_hash, g_str_equal);
	if (g_hash_table_lookup_extended(opened, key, NULL, (void **)&face)) {
		free(key);
		return face;
	}
	face = new_face(source, size, size_is_em);
	g_hash_table_insert(opened, key, face);
	return face;
}

static bool is_ink(const FT_Bitmap *bitmap, unsigned int x, unsigned int y)
{
	const __u8 *row = bitmap->buffer + (int)y * bitmap->pitch;

	switch (bitmap->pixel_mode) {
	case FT_PIXEL_MODE_MONO:
		return row[x / 8] & 0x80 >> x % 8;
	case FT_PIXEL_MODE_GRAY:
		return row[x] >= 0x80;
	default:
		return false;
	}
}

static struct glyph *render_glyph(const struct face *face, __u32 c)
{
	unsigned int index = FT_Get_Char_Index(face->font, c);
	FT_GlyphSlot slot = face->font->glyph;
	int times = face->times;
	struct bitmap *dots;
	struct glyph *glyph;
	struct box ink;

	if (!index || FT_Load_Glyph(face->font, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		return NULL;

	dots = bitmap_new(slot->bitmap.width * times, slot->bitmap.rows * times);
	for (unsigned int y = 0; y < dots->height; y++)
		for (unsigned int x = 0; x < dots->width; x++)
			if (is_ink(&slot->bitmap, x / times, y / times))
				bitmap_set(dots, x, y);
	ink = bitmap_bounds(dots);

	glyph = zalloc(sizeof(*glyph));
	glyph->dots = bitmap_crop(dots, ink);
	glyph->left = slot->bitmap_left * times + ink.x;
	if (face->source->indent)
		glyph->left = MAX(glyph->left - face->source->indent * times, 0);
	glyph->top = slot->bitmap_top * times - ink.y;
	glyph->advance = DOTS(slot->advance.x) * times;
	glyph->ascent = face->ascent;
	glyph->descent = face->descent;
	free(dots);
	return glyph;
}

static struct glyph *spare_glyph(const struct face *face, __u32 c)
{
	const struct source source = { face->source->spare, 0, face->source->height };
	const struct face *spare = source.path ? face_open(&source, face->em, false) : NULL;
	struct glyph *glyph = spare ? render_glyph(spare, c) : NULL;

	if (glyph)
		glyph->advance = DOTS(face->font->size->metrics.max_advance) * face->times;
	return glyph;
}

/* Returns NULL if the face lacks the character. Some fonts have blanks for those. */
struct glyph *face_glyph(const struct face *face, __u32 c)
{
	struct glyph *glyph = render_glyph(face, face->source->spare ? unicode_plain(c) : c);

	if (glyph && (glyph->dots->width || c == ' ' || c == BLANK_BRAILLE))
		return glyph;
	return spare_glyph(face, c);
}
