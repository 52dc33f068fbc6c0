// SPDX-License-Identifier: GPL-2.0
/* What the text and scroll commands share: the font, the glass and the dry run. */

#include "command.h"
#include "pictures/bitmap.h"
#include "text/typeset.h"

static struct typeset typeset = { .font = DRM_NORITAKE_FONT_5X7 };
static __u16 size[2];
static bool ascii;

enum { OPT_ASCII = LONG_OPTION };

static const struct argp_option options[] = {
	{ "font", 'f', "FONT", 0,
	  "mini, 5x7 (default), 7x15, 10x14 or 20x28, as 'vfdctl info' lists them" },
	{ "dry-run", 'n', NULL, 0, "Print the place, font and codes of the text; send nothing" },
	{ "size", 's', "WxH", 0, "With --dry-run: assume a panel of this size with every font" },
	{ "ascii", OPT_ASCII, NULL, 0, "With --size: assume a model that has only ASCII" },
	{}
};

static error_t parse_option(int key, char *arg, struct argp_state *state)
{
	switch (key) {
	case 'f':
		typeset.font = parse_choice("--font", arg, font_names);
		return 0;
	case 'n':
		typeset.dry_run = true;
		return 0;
	case 's':
		parse_size(arg, size);
		return 0;
	case OPT_ASCII:
		ascii = true;
		return 0;
	default:
		return ARGP_ERR_UNKNOWN;
	}
}

const struct argp typeset_argp = { options, parse_option };

static const struct drm_noritake_info *assumed_model(void)
{
	static struct drm_noritake_info info = { .model = "assumed panel" };

	info.caps = ascii ? 0 : DRM_NORITAKE_CAP_TEXT_SPACING;
	info.width = size[0];
	info.height = size[1];
	for (unsigned int font = 0; font < DRM_NORITAKE_FONTS; font++) {
		if (!ascii || font == fonts[font].latin)
			info.fonts |= BIT(font);
		info.font_last[font] = ascii ? 0x7f : 0xff;
	}
	info.font_last[DRM_NORITAKE_FONT_MINI] = '_';
	info.font_last[DRM_NORITAKE_FONT_20X28] = '?';
	return &info;
}

const struct typeset *typeset_start(void)
{
	const struct drm_noritake_info *info;

	if ((size[0] && !typeset.dry_run) || (ascii && !size[0]))
		usage_err("--size goes with --dry-run, and --ascii with --size");

	typeset.panel = size[0] ? NULL : panel_get();
	info = typeset.panel ? panel_info(typeset.panel) : assumed_model();
	font_require(info, typeset.font);
	if (info->rotation)
		pr_warn("the panel is rotated by %u degrees, but the module cannot turn its own text",
			info->rotation);

	typeset.info = info;
	typeset.width = info->rotation % 180 ? info->height : info->width;
	typeset.height = info->rotation % 180 ? info->width : info->height;
	return &typeset;
}

void typeset_print(unsigned int x, unsigned int y, unsigned int font, const __u8 *codes,
		   size_t length)
{
	printf("%u,%u %s", x, y, font_names[font]);
	while (length--)
		printf(" %02x", *codes++);
	putchar('\n');
}
