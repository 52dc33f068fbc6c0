// SPDX-License-Identifier: GPL-2.0
/* Laying text out in a font of this machine, and drawing it. FriBidi sees to right-to-left text. */

#include <fribidi.h>

#include "text/layout.h"
#include "text/unicode.h"

/* A glyph in its place: @cell is the room that it takes, and @ink where its dots go. */
struct letter {
	const struct glyph *glyph;
	struct box cell, ink;
};

/* The characters up to a newline, in the order of reading and with Arabic letters joined. */
struct paragraph {
	__u32 *characters;
	FriBidiCharType *types;
	FriBidiLevel *levels;
	FriBidiParType direction;
	int length;
};

/* One attempt at a layout. */
struct trial {
	const struct style *style;
	const struct face *face;
	int tallest;
	int width, height;
	struct block block;
};

static struct paragraph shape(const __u32 *text, int length)
{
	FriBidiBracketType *brackets = resize(NULL, length + 1, sizeof(*brackets));
	FriBidiArabicProp *joints = resize(NULL, length + 1, sizeof(*joints));
	struct paragraph p = {
		.characters = g_memdup2(text, (length + 1) * sizeof(*text)),
		.types = resize(NULL, length + 1, sizeof(*p.types)),
		.levels = zalloc(length + 1),
		.direction = FRIBIDI_PAR_ON,
		.length = length,
	};

	fribidi_get_bidi_types(text, length, p.types);
	fribidi_get_bracket_types(text, length, p.types, brackets);
	if (!fribidi_get_par_embedding_levels_ex(p.types, brackets, length, &p.direction, p.levels))
		fatal_err("out of memory");
	fribidi_get_joining_types(text, length, joints);
	fribidi_join_arabic(p.types, length, p.levels, joints);
	fribidi_shape(FRIBIDI_FLAGS_DEFAULT | FRIBIDI_FLAGS_ARABIC, p.levels, length, joints,
		      p.characters);
	free(brackets);
	free(joints);
	return p;
}

/* With the pen at 0 on a baseline of 0, and a cell of no height yet. */
static struct letter letter_of(const struct trial *trial, __u32 c)
{
	const struct glyph *glyph = glyph_for(trial->style->family, trial->face, c, trial->tallest);
	struct letter letter = {
		glyph, { .width = glyph->advance },
		{ glyph->left, -glyph->top, glyph->dots->width, glyph->dots->height }
	};

	if (!glyph->advance)
		return letter;
	if (trial->style->proportional && !trial->face->scalable) {
		letter.ink.x = 0;
		letter.cell.width = (letter.ink.width ?: glyph->advance / 2) + trial->face->times;
	}
	letter.cell.width += trial->style->spacing;
	return letter;
}

/* In a bitmap font a narrow character needs its cell too, so that full lines are equally long. */
static int reach(const struct trial *trial, const struct letter *letter)
{
	int ink = letter->ink.x + letter->ink.width;

	if (trial->face->scalable)
		return ink;
	return MAX(ink, letter->cell.width - trial->style->spacing - trial->face->times);
}

/* How many characters from @start go on the next line. A space may hang over its end. */
static int line_length(struct trial *trial, const struct paragraph *p, int start)
{
	const __u32 *c = p->characters + start;
	int x = 0, last_break = 0;

	for (int i = 0; start + i < p->length; i++) {
		struct letter letter = letter_of(trial, c[i]);

		if (i && c[i - 1] != ' ' && letter.cell.width &&
		    (c[i] == ' ' || g_unichar_iswide(c[i]) || g_unichar_iswide(c[i - 1])))
			last_break = i;
		if (letter.ink.width && x + reach(trial, &letter) > trial->width) {
			trial->block.split |= !last_break;
			return last_break ?: MAX(i, 1);
		}
		x += letter.cell.width;
	}
	return p->length - start;
}

/* Adds the line's letters from left to right, on a baseline of 0. Returns its width. */
static int add_letters(struct trial *trial, const struct paragraph *p, int start, int length)
{
	FriBidiStrIndex *order = resize(NULL, length + 1, sizeof(*order));
	int x = 0;

	for (int i = 0; i < length; i++)
		order[i] = start + i;
	if (!fribidi_reorder_line(FRIBIDI_FLAGS_DEFAULT, p->types + start, length, 0, p->direction,
				  p->levels + start, NULL, order))
		fatal_err("out of memory");

	for (int i = 0; i < length; i++) {
		struct letter letter = letter_of(trial, p->characters[order[i]]);

		/* A j or a J may reach to the left of its pen. */
		if (!i)
			x = MAX(-letter.ink.x, 0);
		letter.cell.x += x;
		letter.ink.x += x;
		x += letter.cell.width;
		g_array_append_val(trial->block.letters, letter);
		if (letter.glyph->lacking)
			trial->block.lacking = unicode_list(trial->block.lacking,
							    p->characters[order[i]]);
	}
	free(order);
	return x;
}

static bool add_line(struct trial *trial, const struct paragraph *p, int start, int length)
{
	int ascent = trial->face->ascent, descent = trial->face->descent, indent = 0;
	struct block *block = &trial->block;
	unsigned int first = block->letters->len;
	int width = add_letters(trial, p, start, length);

	for (unsigned int i = first; i < block->letters->len; i++) {
		const struct glyph *glyph = g_array_index(block->letters, struct letter, i).glyph;

		ascent = MAX(ascent, glyph->ascent);
		descent = MAX(descent, glyph->descent);
	}
	if (block->height + ascent + descent > trial->height) {
		g_array_set_size(block->letters, first);
		return false;
	}

	if (trial->width != ENDLESS)
		indent = MAX(trial->width - width, 0) * trial->style->align / 2;
	for (unsigned int i = first; i < block->letters->len; i++) {
		struct letter *letter = &g_array_index(block->letters, struct letter, i);

		letter->cell.x += indent;
		letter->cell.y = block->height;
		letter->cell.height = ascent + descent;
		letter->ink.x += indent;
		letter->ink.y += block->height + ascent;
	}
	block->width = MAX(block->width, indent + width);
	block->height += ascent + descent;
	block->lines++;
	return true;
}

/* Returns how many of its characters found room, or -1 if not even an empty line did. */
static int add_paragraph(struct trial *trial, const __u32 *text, int length)
{
	struct paragraph p = shape(text, length);
	int at = 0;

	do {
		int count = line_length(trial, &p, at);

		if (!add_line(trial, &p, at, count)) {
			at = at ?: -1;
			break;
		}
		at += count;
		while (at < length && text[at] == ' ')
			at++;
	} while (at < length);
	g_free(p.characters);
	free(p.types);
	free(p.levels);
	return at;
}

static struct block try_layout(const __u32 *text, struct trial trial)
{
	trial.block.letters = g_array_new(FALSE, FALSE, sizeof(struct letter));
	while (*text != UNICODE_END) {
		int length = 0, done;

		while (text[length] != '\n' && text[length] != UNICODE_END)
			length++;
		done = add_paragraph(&trial, text, length);
		if (done < length) {
			trial.block.left_out = unicode_length(text) - MAX(done, 0);
			break;
		}
		text += length + (text[length] == '\n');
	}
	return trial.block;
}

static struct box ink_bounds(const struct block *block)
{
	struct box bounds = {};

	for (unsigned int i = 0; i < block->letters->len; i++)
		bounds = box_union(bounds, g_array_index(block->letters, struct letter, i).ink);
	return bounds;
}

static unsigned int count_lacking(const struct block *block)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < block->letters->len; i++)
		count += g_array_index(block->letters, struct letter, i).glyph->lacking;
	return count;
}

static struct block layout_at_size(const __u32 *text, struct trial trial, int size)
{
	struct block block;

	trial.face = family_face(trial.style->family, size, trial.style->enlarge);
	if (trial.style->even_lines)
		return try_layout(text, trial);

	trial.tallest = MIN(trial.height, BITMAP_MAX_SIDE);
	block = try_layout(text, trial);
	if (block.left_out) {
		struct block even;

		trial.tallest = 0;
		even = try_layout(text, trial);
		/* The start of a text is worth more than all of it in question marks. */
		if (!block.lines || (even.left_out < block.left_out &&
				     count_lacking(&even) <= count_lacking(&block)))
			return even;
	}
	return block;
}

/*
 * It is the ink that has to fit, so that digits fill a panel although their line has
 * room for accents and tails. The ink is then put in the middle of the height.
 */
static bool fits_at_size(const __u32 *text, struct trial trial, int size, struct block *block)
{
	int height = trial.height;
	struct box ink;

	trial.face = family_face(trial.style->family, size, trial.style->enlarge);
	trial.tallest = MIN(height, BITMAP_MAX_SIDE);
	trial.height += 2 * MAX(size, trial.face->ascent + trial.face->descent);
	*block = try_layout(text, trial);
	ink = ink_bounds(block);
	if (block->left_out || block->split || ink.height > height ||
	    ink.x + ink.width > trial.width)
		return false;

	for (unsigned int i = 0; i < block->letters->len; i++) {
		struct letter *letter = &g_array_index(block->letters, struct letter, i);

		letter->cell.y += (height - ink.height) / 2 - ink.y;
		letter->ink.y += (height - ink.height) / 2 - ink.y;
	}
	block->height = height;
	return true;
}

static struct block layout_largest(const __u32 *text, struct trial trial)
{
	/* Outlines blur at sizes that a bitmap font is still drawn for. */
	bool scalable = family_face(trial.style->family, DEFAULT_HEIGHT, false)->scalable;
	int low = scalable ? DEFAULT_HEIGHT : SMALL_HEIGHT;
	int high = 2 * MIN(trial.height, BITMAP_MAX_SIDE);
	struct block best = {}, block;

	while (low <= high) {
		int size = (low + high) / 2;

		if (fits_at_size(text, trial, size, &block)) {
			best = block;
			low = size + 1;
		} else {
			high = size - 1;
		}
	}
	return best.letters ? best : layout_at_size(text, trial, DEFAULT_HEIGHT);
}

/* Long lines wrap, at a space if there is one. What passes @height is left out. */
struct block layout_text(const __u32 *text, const struct style *style, int width, int height)
{
	const struct trial trial = { style, .width = width, .height = height };

	return style->height ? layout_at_size(text, trial, style->height) :
			       layout_largest(text, trial);
}

/* With the block's corner at @x, @y. @cells, unless NULL, gets all the room that is taken. */
void layout_draw(const struct block *block, int x, int y, struct bitmap *ink, struct bitmap *cells)
{
	for (unsigned int i = 0; i < block->letters->len; i++) {
		struct letter letter = g_array_index(block->letters, struct letter, i);

		bitmap_add(ink, letter.glyph->dots, x + letter.ink.x, y + letter.ink.y);
		if (!cells)
			continue;
		letter.cell.x += x;
		letter.cell.y += y;
		bitmap_fill(cells, letter.cell);
		bitmap_add(cells, letter.glyph->dots, x + letter.ink.x, y + letter.ink.y);
	}
}

void layout_warn_if_lacking(const struct block *block)
{
	if (block->lacking)
		pr_warn("'?' stands for control characters, or ones that no font has at this size: %s",
			block->lacking);
}
