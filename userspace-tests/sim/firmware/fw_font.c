// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for the module's fonts, which the datasheets' text does not give. Cells have the
 * real sizes. The larger faces are the 5x7 one stretched, and a code above 7Fh is a box that
 * holds its own number.
 */
#include "fw_glyphs.h"
#include "fw_internal.h"

#define ART_WIDTH	5

static const struct {
	u8 width, height;
	u8 cell_height;		/* with the blank rows below */
} faces[] = {
	[FW_MINI] = { 5, 5, 6 },
	[FW_5X7] = { 5, 7, 8 },
	[FW_10X14] = { 10, 14, 16 },
	[FW_7X15] = { 7, 15, 16 },
	[FW_20X28] = { 20, 28, 32 },
};

int fw_font_width(const struct fw_font *font)
{
	return faces[font->face].width;
}

int fw_font_height(const struct fw_font *font)
{
	return faces[font->face].cell_height;
}

static int art_height(const struct fw_font *font)
{
	return font->face == FW_MINI ? 5 : 7;
}

static u32 numbered_box_row(const struct fw_font *font, u8 code, int y)
{
	unsigned int number = code | font->cyrillic << 8;

	if (y < 1 || y > 3)
		return y == 0 || y == art_height(font) - 1 ? 0x1f : 0x11;
	return 0x11 | (number >> 3 * (y - 1) & 7) << 1;
}

static u32 art_row(const struct fw_font *font, u8 code, int y)
{
	const char *dots;
	u32 row = 0;

	if (font->face == FW_MINI && code >= 'a' && code <= 'z')
		code -= 'a' - 'A';
	if (code < ' ' || code > (font->face == FW_MINI ? 0x5f : 0x7f))
		return numbered_box_row(font, code, y);

	code -= ' ';
	y += code / STRIP_GLYPHS * art_height(font);
	dots = font->face == FW_MINI ? art_mini[y] : art_5x7[y];
	for (int x = 0; x < ART_WIDTH; x++)
		if (dots[code % STRIP_GLYPHS * GLYPH_PITCH + x] == '#')
			row |= BIT(x);
	return row;
}

static u32 stretch(u32 art, int width)
{
	u32 row = 0;

	for (int x = 0; x < width; x++)
		if (art & BIT((2 * x + 1) * ART_WIDTH / (2 * width)))
			row |= BIT(x);
	return row;
}

/* Returns the glyph's width, and in @left the blank columns that it drops. */
static int measure(const struct fw_font *font, u8 code, int *left)
{
	u32 used = 0;

	*left = 0;
	if (!font->proportional)
		return fw_font_width(font);
	for (int y = 0; y < art_height(font); y++)
		used |= art_row(font, code, y);
	if (!used)
		return fw_font_width(font) / 2;
	used = stretch(used, fw_font_width(font));
	*left = __builtin_ctz(used);
	return 32 - __builtin_clz(used) - *left;
}

int fw_glyph_width(const struct fw_font *font, u8 code)
{
	int left;

	return measure(font, code, &left);
}

void fw_glyph(const struct fw_font *font, u8 code, struct fw_glyph *glyph)
{
	int height = faces[font->face].height;
	int left;

	memset(glyph, 0, sizeof(*glyph));
	glyph->width = measure(font, code, &left);
	for (int y = 0; y < height; y++) {
		u32 art = art_row(font, code, (2 * y + 1) * art_height(font) / (2 * height));

		glyph->row[y] = stretch(art, fw_font_width(font)) >> left;
	}
}
