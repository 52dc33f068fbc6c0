// SPDX-License-Identifier: GPL-2.0
/*
 * From Unicode to the codes of a module's fonts.
 *
 * The Latin maps are read from the figures of the GU144x40D-K610A4's datasheet,
 * with which the K610A8's tables agree where they are legible. There is no figure
 * for the GW modules and the GU84x16D, whose datasheets say only "ASCII".
 *
 * The Cyrillic fonts have the Russian alphabet from 90h to CFh, as in ISO 8859-5
 * but 20h lower. That the other letters of that set follow suit is inferred.
 */

#include <wchar.h>

#include "text/charset.h"
#include "text/unicode.h"

/* More than this many lacking characters are not listed. */
#define MAX_LISTED	8

static bool is_control(__u32 c)
{
	return c < ' ' || (c >= 0x7f && c <= 0x9f);
}

/* Spaces, quotes and dashes of a word processor look like ASCII's at this size. */
static __u32 plain(__u32 c)
{
	static const wchar_t typeset[] = L"‘’“”‐‑–—−";
	static const char ascii[] = "''\"\"-----";
	const wchar_t *found = wcschr(typeset, c);

	if (c == '\t' || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) || c == 0x202f)
		return ' ';
	return found && c ? (__u32)ascii[found - typeset] : c;
}

/* Where a font departs from Latin-1. A space is a sign that the figure leaves in doubt. */
struct departure {
	__u8 first;
	const wchar_t *signs;
};

static const struct departure mini_map[] = {
	{ 0x22, L" # %  " },
	{ 0x5c, L"£" },
	{}
};

static const struct departure latin_map[] = {
	{ 0x5e, L"€█" },
	{ 0x7e, L"£¥" },
	{ 0x80, L"  ƒŀĿαγδεηθλπτφω" },
	{ 0x90, L"ΣΩ≡     ≤≥≠ ∂∫∞▒" },
	{ 0xa0, L"°¡¢¤§µ¶´  ª±¨ ¬¯" },
	{ 0xb0, L"º¹²³½¼    ●○« »¿" },
	{}
};

static bool has_figures(const struct drm_noritake_info *info)
{
	return info->font_last[DRM_NORITAKE_FONT_5X7] > 0x7f;
}

/* These return 0, which no font has, for a character that they cannot place. */
static unsigned int figure_code(unsigned int font, __u32 c)
{
	const struct departure *map = font == DRM_NORITAKE_FONT_MINI ? mini_map : latin_map;
	unsigned int code = c > 0xff || is_control(c) ? 0 : c;

	for (; map->signs && c > ' '; map++) {
		const wchar_t *found = wcschr(map->signs, c);

		if (found)
			return map->first + (found - map->signs);
		if (c >= map->first && c < map->first + wcslen(map->signs))
			code = 0;
	}
	return code;
}

static unsigned int latin_code(const struct drm_noritake_info *info, unsigned int font, __u32 c)
{
	if (!has_figures(info))
		return c <= '~' ? c : 0;
	if (c == L'\u2126')
		c = L'Ω';
	if (c == L'μ')
		c = L'µ';
	return figure_code(font, c);
}

static unsigned int cyrillic_code(__u32 c)
{
	if (c == L'№')
		return 0xd0;
	if (c < L'Ё' || c > L'џ' || c == L'Ѝ' || c == L'ѐ' || c == L'ѝ')
		return 0;
	return c - L'Ё' + 0x81;
}

static bool find(const struct drm_noritake_info *info, const struct font *font, __u32 c,
		 struct glyph *glyph)
{
	*glyph = (struct glyph){ cyrillic_code(c), font->cyrillic };
	if (font_has(info, glyph->font, glyph->code))
		return true;

	*glyph = (struct glyph){ latin_code(info, font->latin, c), font->latin };
	if (c >= 'a' && c <= 'z' && !font_has(info, glyph->font, c))
		glyph->code += 'A' - 'a';
	return font_has(info, glyph->font, glyph->code);
}

static bool has_cyrillic(const __u32 *characters)
{
	for (; *characters != UNICODE_END; characters++)
		if (cyrillic_code(*characters))
			return true;
	return false;
}

static char *note_lacking(char *list, __u32 c)
{
	static unsigned int listed;
	char name[16];

	snprintf(name, sizeof(name), "U+%04X", c);
	if (c == UNICODE_REPLACEMENT || (list && strstr(list, name)) || listed++ > MAX_LISTED)
		return list;
	return append(list, " ", listed > MAX_LISTED ? "and more" : name);
}

/**
 * charset_map() - map text, with a warning if a '?' has to stand in
 * @characters: from unicode_read()
 * @info: the model
 * @font: the font that was asked for
 * @one_font: the module takes only one font for the whole text
 *
 * The datasheets leave the ASCII half of the Cyrillic fonts blank, so where it
 * can, each character goes to the font of this size that is known to have it.
 *
 * Return: the glyphs, among which the only control code is '\n'.
 */
struct text charset_map(const __u32 *characters, const struct drm_noritake_info *info,
			unsigned int font, bool one_font)
{
	const struct font *family = &fonts[font];
	bool all_cyrillic = one_font && font_exists(info, family->cyrillic) &&
			    (font == family->cyrillic || has_cyrillic(characters));
	char *lacking = NULL, *controls = NULL, *doubted = NULL;
	struct text text = {};

	while (*characters != UNICODE_END) {
		__u32 c = plain(*characters++);
		struct glyph glyph = { '\n', family->latin };

		/* A mark that could not be composed makes a letter that no font has. */
		while (c != '\n' && unicode_is_mark(*characters))
			c = *characters++;

		if (c != '\n' && (!find(info, family, c, &glyph) ||
				  (all_cyrillic && c > '~' && glyph.font != family->cyrillic))) {
			glyph = (struct glyph){ '?', family->latin };
			if (is_control(c))
				controls = note_lacking(controls, c);
			else
				lacking = note_lacking(lacking, c);
		}
		if (!has_figures(info) && glyph.code > ' ' && !figure_code(glyph.font, glyph.code))
			doubted = note_lacking(doubted, c);
		if (all_cyrillic)
			glyph.font = family->cyrillic;
		text.glyphs = resize(text.glyphs, text.length + 1, sizeof(glyph));
		text.glyphs[text.length++] = glyph;
	}

	if (lacking)
		pr_warn("'?' stands for characters that the %s font lacks: %s",
			font_names[all_cyrillic ? family->cyrillic : font], lacking);
	if (doubted)
		pr_warn("the module may show other signs, as its siblings do, for: %s", doubted);
	if (controls)
		pr_warn("'?' stands for control characters: %s", controls);
	return text;
}
