/* SPDX-License-Identifier: GPL-2.0 */
/* From UTF-8 to the codes of a module's fonts. */

#ifndef VFDCTL_CHARSET_H
#define VFDCTL_CHARSET_H

#include "text/font.h"

/* A character as a module knows it; a @value of '\n' parts lines. */
struct code {
	__u8 value;
	__u8 font;
};

struct text {
	struct code *codes;
	size_t length;
};

struct text charset_map(const __u32 *characters, const struct drm_noritake_info *info,
			unsigned int font, bool one_font);
bool charset_covers(const __u32 *characters, const struct drm_noritake_info *info,
		    unsigned int font);

#endif
