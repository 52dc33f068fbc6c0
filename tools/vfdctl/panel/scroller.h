/* SPDX-License-Identifier: GPL-2.0 */
/* Scrolling by drawing each step, for what the module cannot scroll itself. */

#ifndef VFDCTL_SCROLLER_H
#define VFDCTL_SCROLLER_H

#include "panel/screen.h"

/**
 * struct scroller - what is to scroll, and how
 * @how: its area, direction, speed, repeats and flags, as the module would be told
 * @length: of the text along its way, in dots
 * @draw: draws the text with its top left corner at a place in the area
 * @foreground: return only at the end
 */
struct scroller {
	const struct drm_noritake_scroll *how;
	int length;
	void (*draw)(struct bitmap *area, int x, int y);
	bool foreground;
};

void scroller_run(struct screen *screen, const struct scroller *scroller);
void scroller_stop(struct fbdev *fb);

#endif
