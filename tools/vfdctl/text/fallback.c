// SPDX-License-Identifier: GPL-2.0
/* A glyph for every character: from the font, from another, by transliteration, or '?'. */

#include <iconv.h>

#include "text/family.h"
#include "text/unicode.h"

/* Chinese, Arabic and the like cannot be read at less than this many dots to the em. */
#define LEGIBLE_EM	12
#define MAX_SPELLING	G_UNICHAR_MAX_DECOMPOSITION_LENGTH

struct request {
	const struct family *family;
	const struct face *face;
	int tallest;
};

static int line_height(const struct face *face)
{
	return face->ascent + face->descent;
}

static bool needs_detail(__u32 c)
{
	GUnicodeScript script = g_unichar_get_script(c);

	return g_unichar_iswide(c) ||
	       (g_unichar_isalpha(c) && script != G_UNICODE_SCRIPT_LATIN &&
		script != G_UNICODE_SCRIPT_GREEK && script != G_UNICODE_SCRIPT_CYRILLIC);
}

/* Moves another font's glyph up or down as far as it takes to stay on the line. */
static struct glyph *into_line(struct glyph *glyph, const struct face *line)
{
	if (!glyph)
		return NULL;
	glyph->top = MAX(glyph->top, (int)glyph->dots->height - line->descent);
	glyph->top = MIN(glyph->top, line->ascent);
	glyph->ascent = line->ascent;
	glyph->descent = line->descent;
	return glyph;
}

/* From the bitmap font whose height, from @least to @most, is the nearest to the line's. */
static struct glyph *from_bitmaps(const struct request *request, const GArray *sources, __u32 c,
				  int least, int most)
{
	int line = line_height(request->face), best_miss = INT_MAX;
	const struct source *best = NULL;
	const struct face *face;

	for (unsigned int i = 0; i < sources->len; i++) {
		const struct source *source = &g_array_index(sources, struct source, i);
		int height = source->height ? MAX(line / source->height, 1) * source->height : 0;

		if (height && height >= least && height <= most && abs(height - line) < best_miss) {
			best_miss = abs(height - line);
			best = source;
		}
	}
	face = best ? face_open(best, line, false) : NULL;
	return face ? face_glyph(face, c) : NULL;
}

static struct glyph *from_outlines(const GArray *sources, __u32 c, int em)
{
	for (unsigned int i = 0; i < sources->len; i++) {
		const struct source *source = &g_array_index(sources, struct source, i);
		const struct face *face = source->height ? NULL : face_open(source, em, true);
		struct glyph *glyph = face ? face_glyph(face, c) : NULL;

		if (glyph)
			return glyph;
	}
	return NULL;
}

static struct glyph *of_line_height(const struct request *request, const GArray *sources, __u32 c)
{
	const struct face *face = request->face;
	int line = line_height(face);
	struct glyph *glyph = NULL;

	if (!face->scalable)
		glyph = from_bitmaps(request, sources, c, line * 3 / 4 + 1, line);
	if (!glyph)
		glyph = from_outlines(sources, c, face->em);
	if (!glyph)
		glyph = from_bitmaps(request, sources, c, 1, line);
	return into_line(glyph, face);
}

/* This makes its line taller. */
static struct glyph *taller(const struct request *request, const GArray *sources, __u32 c)
{
	int line = line_height(request->face);
	struct glyph *glyph = from_bitmaps(request, sources, c, MAX(line + 1, LEGIBLE_EM),
					   request->tallest);

	if (glyph || request->tallest <= MAX(line, LEGIBLE_EM))
		return glyph;
	glyph = from_outlines(sources, c, LEGIBLE_EM);
	if (glyph) {
		glyph->ascent = glyph->top;
		glyph->descent = (int)glyph->dots->height - glyph->top + 1;
	}
	return glyph;
}

static struct glyph *from_other_fonts(const struct request *request, __u32 c)
{
	GArray *sources = family_others_with(request->family, c);
	struct glyph *glyph = NULL;

	if (request->face->em < LEGIBLE_EM && needs_detail(c))
		glyph = taller(request, sources, c);
	if (!glyph)
		glyph = of_line_height(request, sources, c);
	if (!glyph)
		glyph = taller(request, sources, c);
	g_array_unref(sources);
	return glyph;
}

static struct glyph *from_any_font(const struct request *request, __u32 c)
{
	return face_glyph(request->face, c) ?: from_other_fonts(request, c);
}

static struct glyph *blank(const struct face *face)
{
	struct glyph *glyph = zalloc(sizeof(*glyph));

	glyph->dots = bitmap_new(0, 0);
	glyph->ascent = face->ascent;
	glyph->descent = face->descent;
	return glyph;
}

static struct box ink_of(const struct glyph *glyph, int pen)
{
	const struct bitmap *dots = glyph->dots;

	return (struct box){ pen + glyph->left, -glyph->top, dots->width, dots->height };
}

static void join(struct glyph *word, const struct glyph *next)
{
	struct box old = ink_of(word, 0), new = ink_of(next, word->advance);
	struct box both = box_union(old, new);
	struct bitmap *dots = bitmap_new(both.width, both.height);

	bitmap_add(dots, word->dots, old.x - both.x, old.y - both.y);
	bitmap_add(dots, next->dots, new.x - both.x, new.y - both.y);
	word->dots = dots;
	word->left = both.x;
	word->top = -both.y;
	word->advance += next->advance;
	word->ascent = MAX(word->ascent, next->ascent);
	word->descent = MAX(word->descent, next->descent);
}

/* One glyph of several characters, less their accents; or NULL. */
static struct glyph *spell(const struct request *request, const gunichar *characters, size_t length)
{
	struct glyph *word = length ? blank(request->face) : NULL;

	for (size_t i = 0; i < length; i++) {
		const struct glyph *next;

		if (g_unichar_ismark(characters[i]))
			continue;
		next = from_any_font(request, characters[i]);
		if (!next)
			return NULL;
		join(word, next);
	}
	return word;
}

/* By the C library's table. Returns the length, or 0. */
static size_t to_ascii(gunichar c, gunichar *characters)
{
	static iconv_t converter;
	char utf8[8], ascii[MAX_SPELLING], *in = utf8, *out = ascii;
	size_t size = g_unichar_to_utf8(c, utf8), room = sizeof(ascii);

	if (!converter)
		converter = iconv_open("ASCII//TRANSLIT", "UTF-8");
	if (converter == (iconv_t)-1 || iconv(converter, &in, &size, &out, &room) == (size_t)-1 ||
	    memchr(ascii, '?', out - ascii))
		return 0;
	for (int i = 0; i < out - ascii; i++)
		characters[i] = ascii[i];
	return out - ascii;
}

static struct glyph *transliterate(const struct request *request, __u32 c)
{
	gunichar characters[MAX_SPELLING];
	size_t length = g_unichar_fully_decompose(c, TRUE, characters, MAX_SPELLING);
	struct glyph *glyph = NULL;

	if (characters[0] != c)
		glyph = spell(request, characters, length);
	return glyph ?: spell(request, characters, to_ascii(c, characters));
}

/* An accent that could not be composed goes over the character before it, or nowhere. */
static struct glyph *mark(const struct request *request, __u32 c)
{
	struct glyph *glyph = from_any_font(request, c) ?: blank(request->face);

	if (g_unichar_iszerowidth(c)) {
		glyph->left -= glyph->advance;
		glyph->advance = 0;
	}
	return glyph;
}

static struct glyph *find(const struct request *request, __u32 c)
{
	struct glyph *glyph = NULL;

	/* Shaping leaves these where two letters have become one. */
	if (g_unichar_type(c) == G_UNICODE_FORMAT)
		return blank(request->face);
	if (g_unichar_ismark(c))
		return mark(request, c);
	if (!unicode_is_control(c))
		glyph = from_any_font(request, c) ?: transliterate(request, c);
	if (!glyph) {
		glyph = from_any_font(request, '?') ?: blank(request->face);
		glyph->lacking = true;
	}
	return glyph;
}

/* Another font's glyph may need a line of up to @tallest dots, if that is more than @face's. */
const struct glyph *glyph_for(const struct family *family, const struct face *face, __u32 c,
			      int tallest)
{
	static GHashTable *found;
	const struct request request = { family, face, tallest };
	struct glyph *glyph;
	char key[64];

	if (!found)
		found = g_hash_table_new(g_str_hash, g_str_equal);
	snprintf(key, sizeof(key), "%p %x %d", face, c, tallest);
	glyph = g_hash_table_lookup(found, key);
	if (!glyph) {
		glyph = find(&request, c);
		g_hash_table_insert(found, g_strdup(key), glyph);
	}
	return glyph;
}
