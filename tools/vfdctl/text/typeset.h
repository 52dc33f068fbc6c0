/* SPDX-License-Identifier: GPL-2.0 */
/* What the text and scroll commands share. */

#ifndef VFDCTL_TYPESET_H
#define VFDCTL_TYPESET_H

#include <argp.h>

#include "panel/panel.h"
#include "text/charset.h"

/**
 * struct typeset - where text is to go, as the options of typeset_argp say
 * @panel: NULL if --size stands in for one
 * @info: the model, or what --size and --ascii make of one
 * @width: of the unrotated glass
 * @height: likewise
 * @font: DRM_NORITAKE_FONT_*
 * @dry_run: print the codes, and send nothing
 */
struct typeset {
	struct panel *panel;
	const struct drm_noritake_info *info;
	unsigned int width, height;
	unsigned int font;
	bool dry_run;
};

extern const struct argp typeset_argp;

const struct typeset *typeset_start(void);
void typeset_print(unsigned int x, unsigned int y, unsigned int font, const __u8 *codes,
		   size_t length);

#endif
