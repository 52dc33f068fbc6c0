/* SPDX-License-Identifier: GPL-2.0 */
/* The fonts on this machine, and their glyphs as dots. */

#ifndef VFDCTL_FAMILY_H
#define VFDCTL_FAMILY_H

#include <glib.h>

#include "pictures/bitmap.h"

/* The line heights of the default font, and of its smallest size. */
#define DEFAULT_HEIGHT	8
#define SMALL_HEIGHT	6

/**
 * struct source - a font in a file
 * @path: the file
 * @index: among the fonts in it
 * @height: of a bitmap font's line, or 0 if it scales
 * @indent: blank columns before its glyphs, to be put after them
 * @spare: a bitmap font of that height, to fill this one's cells with what it lacks; or NULL
 */
struct source {
	const char *path;
	int index;
	int height;
	int indent;
	const char *spare;
};

/**
 * struct family - a font in all the sizes that it has
 * @name: for fontconfig to find a like one by
 * @sources: of struct source
 * @height: the size that its name asked for, or 0
 */
struct family {
	const char *name;
	GArray *sources;
	int height;
};

/**
 * struct glyph - a character in dots
 * @dots: its ink, with no margin
 * @left: from the pen to @dots
 * @top: from the baseline up to their first row
 * @advance: from this pen to the next
 * @ascent: how much of a line it needs above the baseline
 * @descent: and below
 * @lacking: it is a '?' in place of the character
 */
struct glyph {
	struct bitmap *dots;
	int left, top, advance;
	int ascent, descent;
	bool lacking;
};

/* One source at one size. A bitmap font is enlarged @times. */
struct face {
	struct FT_FaceRec_ *font;
	const struct source *source;
	int times;
	int ascent, descent;
	int em;
	bool scalable;
};

/* family.c */
const struct family *family_default(void);
const struct family *family_find(const char *name);
const struct face *family_face(const struct family *family, int height, bool enlarge);
GArray *family_others_with(const struct family *family, __u32 c);

/* face.c */
void face_list_file(const char *path, GArray *sources);
const struct face *face_open(const struct source *source, int size, bool size_is_em);
struct glyph *face_glyph(const struct face *face, __u32 c);

/* fallback.c */
const struct glyph *glyph_for(const struct family *family, const struct face *face, __u32 c,
			      int tallest);

#endif
