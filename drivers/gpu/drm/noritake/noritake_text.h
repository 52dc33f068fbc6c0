/* SPDX-License-Identifier: GPL-2.0 */
/* The modules' own fonts, and the guard that keeps text from being commands. */

#ifndef NORITAKE_TEXT_H
#define NORITAKE_TEXT_H

#include "noritake_cmd.h"
#include "noritake_model.h"

/* Fonts are DRM_NORITAKE_FONT_*. */
u8 nvfd_font_last(const struct nvfd_model *model, unsigned int font);
int nvfd_text_check(const struct nvfd_model *model, unsigned int font, const u8 *text,
		    unsigned int len);
void nvfd_text_font(const struct nvfd_model *model, struct nvfd_cmd *cmd, unsigned int font,
		    unsigned int spacing, bool proportional);
unsigned int nvfd_font_width(unsigned int font);
unsigned int nvfd_text_fit(const struct nvfd_model *model, unsigned int font,
			   unsigned int spacing, unsigned int x);

#endif
