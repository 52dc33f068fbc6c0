// SPDX-License-Identifier: GPL-2.0
/* Lays lines out for the module to draw in its own fonts. */

#include <stdint.h>

#include "command.h"
#include "panel/console.h"
#include "panel/screen.h"
#include "text/module_text.h"
#include "text/typeset.h"

static struct drm_noritake_op style = { .kind = DRM_NORITAKE_OP_TEXT };
static struct module to;
static bool dry_run, ascii;

static const struct argp_option options[] = {
	{ "dry-run", 'n', NULL, 0,
	  "Print the places and codes for the module's font; send nothing" },
	{ "ascii", LONG_OPTION, NULL, 0,
	  "With --dry-run and --size: assume a model with only ASCII" },
	{}
};

static error_t parse_option(int key, char *arg, struct argp_state *state)
{
	if (key == 'n')
		dry_run = true;
	else if (key == LONG_OPTION)
		ascii = true;
	else
		return ARGP_ERR_UNKNOWN;
	return 0;
}

const struct argp dry_run_argp = { options, parse_option };

bool module_is_dry_run(void)
{
	if (ascii && !(dry_run && screen_options.size[0]))
		usage_err("--ascii goes with --dry-run and --size");
	if (dry_run &&
	    (screen_options.path || (!typeset_is_default() && typeset_module_font() < 0)))
		usage_err("--dry-run is for a font of the module, one of mini, 5x7, 7x15, 10x14 and 20x28; --output draws any font into a file");
	if (screen_options.size[0] && !dry_run && !screen_options.path)
		usage_err("--size goes with --dry-run or --output");
	return dry_run;
}

static const struct drm_noritake_info *assumed_model(void)
{
	static struct drm_noritake_info info = { .model = "assumed panel" };

	info.caps = ascii ? 0 : DRM_NORITAKE_CAP_TEXT_SPACING;
	info.width = screen_options.size[0];
	info.height = screen_options.size[1];
	for (unsigned int font = 0; font < DRM_NORITAKE_FONTS; font++) {
		if (!ascii || font == fonts[font].latin)
			info.fonts |= BIT(font);
		info.font_last[font] = ascii ? 0x7f : 0xff;
	}
	info.font_last[DRM_NORITAKE_FONT_MINI] = '_';
	info.font_last[DRM_NORITAKE_FONT_20X28] = '?';
	return &info;
}

struct module module_start(void)
{
	struct module module = { screen_options.size[0] ? NULL : panel_get() };
	const struct drm_noritake_info *info;

	info = module.panel ? panel_info(module.panel) : assumed_model();
	module.info = info;
	module.font = typeset_is_default() ? DRM_NORITAKE_FONT_5X7 : typeset_module_font();
	module.width = info->rotation % 180 ? info->height : info->width;
	module.height = info->rotation % 180 ? info->width : info->height;

	font_require(info, module.font);
	if (info->rotation)
		pr_warn("the panel is rotated by %u degrees, but the module cannot turn its own text",
			info->rotation);
	return module;
}

void module_print(unsigned int x, unsigned int y, unsigned int font, const __u8 *codes,
		  size_t length)
{
	printf("%u,%u %s", x, y, font_names[font]);
	while (length--)
		printf(" %02x", *codes++);
	putchar('\n');
}

struct layout {
	struct drm_noritake_op *ops;
	unsigned int count;
};

static unsigned int width_of(size_t length)
{
	return length * (font_advance(to.info, to.font) + style.spacing);
}

/* How many codes go on the next line. The module would wrap onto the same one. */
static size_t line_length(const struct code *codes, size_t left, unsigned int room)
{
	size_t length, space = 0;

	for (length = 0; length < left && codes[length].value != '\n'; length++) {
		if (codes[length].value == ' ')
			space = length;
		if (width_of(length + 1) > room)
			return space ?: length;
	}
	return length;
}

/* Spaces at the end would upset the alignment. With --keep they rub out older text. */
static size_t trimmed(const struct code *codes, size_t length)
{
	while (!placing.keep && length && strchr("\n ", codes[length - 1].value))
		length--;
	return length;
}

/* One operation for each run of codes in the same font; a space is in any font. */
static void add_line(struct layout *layout, const struct code *codes, size_t length,
		     unsigned int x, unsigned int y)
{
	for (size_t start = 0, end = 0; start < length; start = end) {
		struct drm_noritake_op op = style;
		__u8 *values = zalloc(length);

		op.font = codes[start].font;
		while (end < length && (codes[end].font == op.font || codes[end].value == ' '))
			values[op.length++] = codes[end++].value;
		op.data = (uintptr_t)values;
		op.x0 = x + width_of(start);
		op.y0 = y;
		layout->ops = resize(layout->ops, layout->count + 1, sizeof(op));
		layout->ops[layout->count++] = op;
	}
}

static struct layout lay_out(struct text text)
{
	const struct font *font = &fonts[to.font];
	unsigned int room = to.width - placing.corner[0], y = placing.corner[1] + font->height - 1;
	struct layout layout = {};
	size_t at = 0;

	if (placing.corner[0] + font->advance + style.spacing > (int)to.width || y >= to.height)
		usage_err("at %u,%u there is no room for the %s font on a panel of %ux%u",
			  placing.corner[0], placing.corner[1], font_names[to.font], to.width,
			  to.height);

	text.length = trimmed(text.codes, text.length);
	for (; at < text.length && y < to.height; y += font->height) {
		const struct code *line = text.codes + at;
		size_t length = line_length(line, text.length - at, room);
		size_t drawn = trimmed(line, length);
		unsigned int indent = (room - width_of(drawn)) * placing.style.align / 2;

		add_line(&layout, line, drawn, placing.corner[0] + indent, y);
		at += length;
		while (at < text.length && text.codes[at].value == ' ')
			at++;
		if (at < text.length && text.codes[at].value == '\n')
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
	if (!placing.keep) {
		fbdev_warn_if_hidden(fb);
		fbdev_clear(fb);
	}
	panel_draw(panel, "draw the text", layout.ops, layout.count);
}

void module_write(const __u32 *characters, unsigned int pen)
{
	struct layout layout;

	to = module_start();
	style.pen = pen;
	style.spacing = placing.style.spacing;
	style.flags = placing.style.proportional ? DRM_NORITAKE_TEXT_PROPORTIONAL : 0;
	if (to.panel && style.pen)
		panel_require(to.panel, DRM_NORITAKE_CAP_PENS, "--pen in its own fonts");
	if (to.panel && (style.spacing || style.flags))
		panel_require(to.panel, DRM_NORITAKE_CAP_TEXT_SPACING,
			      "--spacing or --proportional in its own fonts");

	layout = lay_out(charset_map(characters, to.info, to.font, false));
	if (!dry_run) {
		send_layout(to.panel, layout);
		return;
	}
	for (struct drm_noritake_op *op = layout.ops; layout.count--; op++)
		module_print(op->x0, op->y0, op->font, (__u8 *)(uintptr_t)op->data, op->length);
}
