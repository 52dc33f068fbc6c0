// SPDX-License-Identifier: GPL-2.0
/* vfdctl text: lays lines out for the module to draw in its own fonts. */

#include <stdint.h>

#include "command.h"
#include "panel/console.h"
#include "text/typeset.h"
#include "text/unicode.h"

/* The value is how many halves of the spare width go to the left. */
static const char *const align_names[] = { "left", "center", "right", NULL };
static const char *const pen_names[] = { "overwrite", "and", "or", "xor", NULL };

static struct drm_noritake_op style = { .kind = DRM_NORITAKE_OP_TEXT };
static const struct typeset *to;
static unsigned int align;
static __u16 corner[2];
static bool keep;

enum { OPT_AT = LONG_OPTION, OPT_ALIGN, OPT_PEN, OPT_SPACING, OPT_PROPORTIONAL };

static const struct argp_option options[] = {
	{ "at", OPT_AT, "X,Y", 0, "The top left corner of the text (default 0,0)" },
	{ "align", OPT_ALIGN, "HOW", 0, "left (default), center or right" },
	{ "keep", 'k', NULL, 0, "Draw over what the panel shows, without clearing it" },
	{ "pen", OPT_PEN, "PEN", 0, "overwrite (default), and, or, xor" },
	{ "spacing", OPT_SPACING, "N", 0, "Put N more dots, up to 7, between characters" },
	{ "proportional", OPT_PROPORTIONAL, NULL, 0, "Give narrow characters less room" },
	{}
};

static void option(int key, const char *arg)
{
	switch (key) {
	case OPT_AT:
		parse_numbers("--at", "X,Y", arg, corner, 2);
		break;
	case OPT_ALIGN:
		align = parse_choice("--align", arg, align_names);
		break;
	case 'k':
		keep = true;
		break;
	case OPT_PEN:
		style.pen = parse_choice("--pen", arg, pen_names);
		break;
	case OPT_SPACING:
		style.spacing = parse_number("--spacing", arg, 0, 7);
		break;
	case OPT_PROPORTIONAL:
		style.flags |= DRM_NORITAKE_TEXT_PROPORTIONAL;
		break;
	}
}

struct layout {
	struct drm_noritake_op *ops;
	unsigned int count;
};

static unsigned int width_of(size_t length)
{
	return length * (font_advance(to->info, to->font) + style.spacing);
}

/* How many glyphs go on the next line. The module would wrap onto the same one. */
static size_t line_length(const struct glyph *glyphs, size_t left, unsigned int room)
{
	size_t length, space = 0;

	for (length = 0; length < left && glyphs[length].code != '\n'; length++) {
		if (glyphs[length].code == ' ')
			space = length;
		if (width_of(length + 1) > room)
			return space ?: length;
	}
	return length;
}

/* Spaces at the end would upset the alignment. With --keep they rub out older text. */
static size_t trimmed(const struct glyph *glyphs, size_t length)
{
	while (!keep && length && strchr("\n ", glyphs[length - 1].code))
		length--;
	return length;
}

/* One operation for each run of glyphs in the same font; a space is in any font. */
static void add_line(struct layout *layout, const struct glyph *glyphs, size_t length,
		     unsigned int x, unsigned int y)
{
	for (size_t start = 0, end = 0; start < length; start = end) {
		struct drm_noritake_op op = style;
		__u8 *codes = zalloc(length);

		op.font = glyphs[start].font;
		while (end < length && (glyphs[end].font == op.font || glyphs[end].code == ' '))
			codes[op.length++] = glyphs[end++].code;
		op.data = (uintptr_t)codes;
		op.x0 = x + width_of(start);
		op.y0 = y;
		layout->ops = resize(layout->ops, layout->count + 1, sizeof(op));
		layout->ops[layout->count++] = op;
	}
}

static struct layout lay_out(struct text text)
{
	const struct font *font = &fonts[to->font];
	unsigned int room = to->width - corner[0], y = corner[1] + font->height - 1;
	struct layout layout = {};
	size_t at = 0;

	if (corner[0] + font->advance + style.spacing > (int)to->width || y >= to->height)
		usage_err("at %u,%u there is no room for the %s font on a panel of %ux%u",
			  corner[0], corner[1], font_names[to->font], to->width, to->height);

	text.length = trimmed(text.glyphs, text.length);
	for (; at < text.length && y < to->height; y += font->height) {
		const struct glyph *line = text.glyphs + at;
		size_t length = line_length(line, text.length - at, room);
		size_t drawn = trimmed(line, length);

		add_line(&layout, line, drawn, corner[0] + (room - width_of(drawn)) * align / 2, y);
		at += length;
		while (at < text.length && text.glyphs[at].code == ' ')
			at++;
		if (at < text.length && text.glyphs[at].code == '\n')
			at++;
	}
	if (at < text.length)
		pr_warn("the text does not fit: its last %zu characters are left out",
			text.length - at);
	return layout;
}

static void send_layout(struct panel *panel, struct layout layout)
{
	struct fbdev *fb = fbdev_open(panel);

	console_step_aside(fb);
	panel_warn_if_dark(panel);
	if (!keep) {
		fbdev_warn_if_hidden(fb);
		fbdev_clear(fb);
	}
	panel_draw(panel, "draw the text", layout.ops, layout.count);
}

static int run_text(char **args)
{
	const __u32 *characters = unicode_read(args);
	struct layout layout;

	to = typeset_start();
	if (to->panel && style.pen)
		panel_require(to->panel, DRM_NORITAKE_CAP_PENS, "--pen");
	if (to->panel && (style.spacing || style.flags))
		panel_require(to->panel, DRM_NORITAKE_CAP_TEXT_SPACING,
			      "--spacing or --proportional");

	layout = lay_out(charset_map(characters, to->info, to->font, false));
	if (!to->dry_run) {
		send_layout(to->panel, layout);
		return EXIT_SUCCESS;
	}

	for (struct drm_noritake_op *op = layout.ops; layout.count--; op++)
		typeset_print(op->x0, op->y0, op->font, (__u8 *)(uintptr_t)op->data, op->length);
	return EXIT_SUCCESS;
}

const struct command cmd_text = {
	.name = "text",
	.summary = "Write text in one of the module's fonts",
	.usage = "[TEXT...]",
	.help = "Clear the panel and write TEXT, or standard input, in one of the module's fonts.",
	.notes =
		"The text is UTF-8. A newline starts a line, and a long line wraps. Cyrillic needs no option on a model that has it. A character that the font lacks becomes '?', with a warning. The text stays until the next picture.",
	.options = options,
	.option = option,
	.shared = { &typeset_argp },
	.max_args = INT_MAX,
	.run = run_text,
};
