// SPDX-License-Identifier: GPL-2.0
/* The modules' own fonts, and the guard that keeps text from being commands. */

#include <linux/errno.h>
#include <linux/nospec.h>

#include <drm/noritake_drm.h>

#include "noritake_control.h"
#include "noritake_text.h"

/* The highest character code of @font, or 0 if the model lacks that font. */
u8 nvfd_font_last(const struct nvfd_model *model, unsigned int font)
{
	u8 last = model->dialect == NVFD_GU ? 0xff : 0x7f;

	switch (font) {
	case DRM_NORITAKE_FONT_MINI:
		return model->dialect == NVFD_A1 ? 0 : 0x5f;
	case DRM_NORITAKE_FONT_5X7:
		return last;
	case DRM_NORITAKE_FONT_10X14:
		return model->dialect == NVFD_A1 ? 0x5f : last;
	case DRM_NORITAKE_FONT_7X15:
	case DRM_NORITAKE_FONT_5X7_CYRILLIC:
	case DRM_NORITAKE_FONT_10X14_CYRILLIC:
		return model->features & NVFD_HAS_WINDOWS ? last : 0;
	case DRM_NORITAKE_FONT_20X28:
		return model->features & NVFD_HAS_HUGE_FONT ? 0x3f : 0;
	default:
		return 0;
	}
}

/* Every byte below 20h is a command, and so is none of a font's. */
int nvfd_text_check(const struct nvfd_model *model, unsigned int font, const u8 *text,
		    unsigned int len)
{
	u8 first = font == DRM_NORITAKE_FONT_20X28 ? '0' : ' ';
	u8 last = nvfd_font_last(model, font);

	if (!last)
		return font < DRM_NORITAKE_FONTS ? -EOPNOTSUPP : -EINVAL;

	while (len--)
		if (text[len] != ' ' && (text[len] < first || text[len] > last))
			return -EINVAL;

	return 0;
}

void nvfd_text_font(const struct nvfd_model *model, struct nvfd_cmd *cmd, unsigned int font,
		    unsigned int spacing, bool proportional)
{
	if (model->features & NVFD_HAS_WINDOWS) {
		proportional |= font == DRM_NORITAKE_FONT_MINI;
		nvfd_ctl(model, cmd, NVFD_ESC, 0x98, spacing << 4 | proportional << 3 | font);
	} else {
		/* The GU84x16D takes longer for this than for other opcodes. */
		nvfd_cmd_put(cmd, font == DRM_NORITAKE_FONT_20X28 ? 0x1f : 0x1c + font,
			     model->dialect == NVFD_A1 ? 25 : model->us.byte);
	}
}

/* Of the widest character, without the gap to the next. */
unsigned int nvfd_font_width(unsigned int font)
{
	static const u8 widths[DRM_NORITAKE_FONTS] = { 5, 5, 10, 7, 5, 10, 20 };

	return widths[array_index_nospec(font, DRM_NORITAKE_FONTS)];
}

/*
 * How many characters are sure to fit between column @x and the right edge. No
 * datasheet gives the widths of proportional ones, so each counts as the widest.
 */
unsigned int nvfd_text_fit(const struct nvfd_model *model, unsigned int font,
			   unsigned int spacing, unsigned int x)
{
	unsigned int width = nvfd_font_width(font);
	unsigned int gap = model->dialect == NVFD_GU ? 1 + spacing : width / 5;

	return (model->width - x + gap) / (width + gap);
}
