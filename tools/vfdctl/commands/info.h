/* SPDX-License-Identifier: GPL-2.0 */
/* Describing a panel. */

#ifndef VFDCTL_INFO_H
#define VFDCTL_INFO_H

#include "panel/panel.h"

void info_print(struct panel *panel, const char *indent);

#endif
