/* SPDX-License-Identifier: GPL-2.0 */
/* Text that the module draws itself, in its own fonts. */

#ifndef VFDCTL_MODULE_TEXT_H
#define VFDCTL_MODULE_TEXT_H

#include <argp.h>

#include "panel/panel.h"
#include "text/charset.h"

/**
 * struct module - what text is to go to
 * @panel: NULL if --size stands in for one
 * @info: the model, or what --size and --ascii make of one
 * @width: of the unrotated glass
 * @height: likewise
 * @font: DRM_NORITAKE_FONT_*
 */
struct module {
	struct panel *panel;
	const struct drm_noritake_info *info;
	unsigned int width, height;
	unsigned int font;
};

/* --dry-run and --ascii */
extern const struct argp dry_run_argp;

bool module_is_dry_run(void);
struct module module_start(void);
void module_print(unsigned int x, unsigned int y, unsigned int font, const __u8 *codes,
		  size_t length);
void module_write(const __u32 *characters, unsigned int pen);

#endif
