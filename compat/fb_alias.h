/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Raspberry Pi's kernels number DRM's fbdevs by the aliases drm-fb0, drm-fb1 and
 * so on, and put the others above those. Only their generic emulation asks for
 * that, and it may not have run yet, or without a monitor ever.
 */

#ifndef NORITAKE_COMPAT_FB_ALIAS_H
#define NORITAKE_COMPAT_FB_ALIAS_H

#include <linux/fb.h>
#include <linux/of.h>

static inline int nvfd_compat_register_by_alias(struct fb_info *info)
{
	int highest = of_alias_get_highest_id("drm-fb");
	int own = of_alias_get_id(dev_of_node(info->device), "drm-fb");

	if (highest >= 0)
		fb_set_lowest_dynamic_fb(highest + 1);

	if (own >= 0) {
		info->custom_fb_num = true;
		info->node = own;
	}

	return register_framebuffer(info);
}

#undef register_framebuffer
#define register_framebuffer nvfd_compat_register_by_alias

#endif
