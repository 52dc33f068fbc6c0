/* SPDX-License-Identifier: GPL-2.0 */
/* Moving virtual terminals to a panel and back. */

#ifndef VFDCTL_CONSOLE_H
#define VFDCTL_CONSOLE_H

#include "panel/fbdev.h"

unsigned int console_find(struct fbdev *fb);
void console_on(struct fbdev *fb, unsigned int vt, const char *font);
void console_off(struct fbdev *fb);
void console_step_aside(struct fbdev *fb);

#endif
