// SPDX-License-Identifier: GPL-2.0
/* The modules' own fonts. */

#include "text/font.h"

#define MINI		DRM_NORITAKE_FONT_MINI
#define SMALL		DRM_NORITAKE_FONT_5X7
#define SMALL_CYRILLIC	DRM_NORITAKE_FONT_5X7_CYRILLIC
#define TALL		DRM_NORITAKE_FONT_7X15
#define LARGE		DRM_NORITAKE_FONT_10X14
#define LARGE_CYRILLIC	DRM_NORITAKE_FONT_10X14_CYRILLIC
#define DIGITS		DRM_NORITAKE_FONT_20X28
#define NONE		DRM_NORITAKE_FONTS

const struct font fonts[DRM_NORITAKE_FONTS] = {
	[MINI]		 = {  6,  6,  6, MINI, NONE },
	[SMALL]		 = {  6,  8,  8, SMALL, SMALL_CYRILLIC },
	[SMALL_CYRILLIC] = {  6,  8,  8, SMALL, SMALL_CYRILLIC },
	[TALL]		 = {  8, 16, 14, TALL, NONE },
	[LARGE]		 = { 12, 16, 16, LARGE, LARGE_CYRILLIC },
	[LARGE_CYRILLIC] = { 12, 16, 16, LARGE, LARGE_CYRILLIC },
	[DIGITS]	 = { 24, 32, 32, DIGITS, NONE },
};

const char *const font_names[] = {
	[MINI] = "mini",
	[SMALL] = "5x7",
	[SMALL_CYRILLIC] = "5x7-cyrillic",
	[TALL] = "7x15",
	[LARGE] = "10x14",
	[LARGE_CYRILLIC] = "10x14-cyrillic",
	[DIGITS] = "20x28",
	[NONE] = NULL,
};

bool font_exists(const struct drm_noritake_info *info, unsigned int font)
{
	return font < DRM_NORITAKE_FONTS && info->fonts & BIT(font);
}

bool font_has(const struct drm_noritake_info *info, unsigned int font, unsigned int code)
{
	if (!font_exists(info, font) || code < ' ' || code > info->font_last[font])
		return false;
	return font != DIGITS || code == ' ' || code >= '0';
}

/* No datasheet gives proportional widths, so the driver cuts text by the widest character's. */
unsigned int font_advance(const struct drm_noritake_info *info, unsigned int font)
{
	/* The models that can widen the gap start from one dot, not two. */
	if (fonts[font].latin == LARGE && info->caps & DRM_NORITAKE_CAP_TEXT_SPACING)
		return fonts[font].advance - 1;
	return fonts[font].advance;
}

char *font_list(const struct drm_noritake_info *info)
{
	char *list = NULL;

	for (unsigned int font = 0; font < DRM_NORITAKE_FONTS; font++)
		if (font_exists(info, font))
			list = append(list, ", ", font_names[font]);
	return list ?: "none";
}

void font_require(const struct drm_noritake_info *info, unsigned int font)
{
	if (!font_exists(info, font))
		fatal_err("the %s does not have the %s font; it has %s",
			  info->model, font_names[font], font_list(info));
}
