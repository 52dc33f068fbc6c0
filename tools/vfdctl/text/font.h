/* SPDX-License-Identifier: GPL-2.0 */
/* The modules' own fonts. */

#ifndef VFDCTL_FONT_H
#define VFDCTL_FONT_H

#include <drm/noritake_drm.h>

#include "util.h"

/**
 * struct font - what the datasheets say of a font
 * @advance: from one character to the next; the most, if it is proportional
 * @height: from one line to the next
 * @stand_in: the size of the default font that is no larger
 * @latin: the font of this size with the Latin letters
 * @cyrillic: the one with the Cyrillic letters, or DRM_NORITAKE_FONTS
 */
struct font {
	__u8 advance, height, stand_in;
	__u8 latin, cyrillic;
};

extern const struct font fonts[DRM_NORITAKE_FONTS];
extern const char *const font_names[];

bool font_exists(const struct drm_noritake_info *info, unsigned int font);
bool font_has(const struct drm_noritake_info *info, unsigned int font, unsigned int code);
unsigned int font_advance(const struct drm_noritake_info *info, unsigned int font);
char *font_list(const struct drm_noritake_info *info);
void font_require(const struct drm_noritake_info *info, unsigned int font);

#endif
