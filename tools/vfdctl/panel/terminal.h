/* SPDX-License-Identifier: GPL-2.0 */
/* Virtual terminals and their fonts. */

#ifndef VFDCTL_TERMINAL_H
#define VFDCTL_TERMINAL_H

#include <linux/kd.h>
#include <linux/vt.h>

#include "util.h"

#define VT_FONT_GLYPHS	512
#define VT_FONT_SIDE	32
#define VT_FONT_PAIRS	4096

/**
 * struct vt_state - what a VT had before it went to a panel
 * @fb: the framebuffer that it was on
 * @foreground: the VT that was in the foreground
 * @width: of the font, or 0 if that could not be read
 * @height: of the font
 * @count: of its glyphs
 * @pairs: how much of @unicode is used
 * @glyphs: as KDFONTOP gives them
 * @unicode: which character each glyph is
 */
struct vt_state {
	int fb;
	unsigned int foreground;
	unsigned int width, height, count, pairs;
	__u8 glyphs[VT_FONT_GLYPHS * VT_FONT_SIDE * VT_FONT_SIDE / 8];
	struct unipair unicode[VT_FONT_PAIRS];
};

unsigned int vt_foreground(void);
int vt_open(unsigned int vt);
void vt_activate(int tty, unsigned int vt);
void vt_unblank(void);
void vt_save(int tty, unsigned int vt, int fb);
struct vt_state *vt_take_saved(unsigned int vt);
void vt_restore_font(int tty, struct vt_state *state);
void vt_halve_font(int tty);
void vt_reset_attributes(int tty, unsigned int vt);
void vt_set_small_font(int tty, unsigned int vt, const char *font);

#endif
