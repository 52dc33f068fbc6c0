/* SPDX-License-Identifier: GPL-2.0 */
/* Text that changes: the output of a command, or a live pipe. */

#ifndef VFDCTL_PAGE_H
#define VFDCTL_PAGE_H

#include "text/layout.h"

void page_prepare(void);
struct block page_layout(const struct bitmap *dots, __u32 *text);
struct box page_draw(struct bitmap *dots, const struct block *block);
int page_follow(const char *path, unsigned int max_lines);

#endif
