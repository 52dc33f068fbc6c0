/* SPDX-License-Identifier: GPL-2.0 */
/* What the two files of the tty bus share. */

#ifndef NORITAKE_BUS_TTY_H
#define NORITAKE_BUS_TTY_H

#include <linux/property.h>

#include <drm/noritake_drm.h>

/**
 * struct nvfd_tty_node - a display's description, in the words of the device tree
 * @properties: they end in an empty one
 * @compatible: the value of the first
 */
struct nvfd_tty_node {
	struct property_entry properties[24];
	char compatible[48];
};

/* tty_node.c. @node points into @args. */
int nvfd_tty_describe(struct nvfd_tty_node *node, const struct drm_noritake_attach *args);

#endif
