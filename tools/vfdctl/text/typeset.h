/* SPDX-License-Identifier: GPL-2.0 */
/* The options that choose a font, and place text. */

#ifndef VFDCTL_TYPESET_H
#define VFDCTL_TYPESET_H

#include <argp.h>

#include "text/layout.h"

/* --font and --font-size; then --at, --align, --keep, --spacing and --proportional. */
extern const struct argp font_argp, place_argp;

/**
 * struct placing - what the options of place_argp say
 * @corner: the top left of the text
 * @keep: the picture stays around the text
 * @style: but for its font
 */
struct placing {
	__u16 corner[2];
	bool keep;
	struct style style;
};

extern struct placing placing;

bool typeset_is_default(void);
int typeset_module_font(void);
const struct style *typeset_style(void);
struct box typeset_room(unsigned int width, unsigned int height);

#endif
