/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the fbdev share. */

#ifndef NORITAKE_FBDEV_H
#define NORITAKE_FBDEV_H

#include <linux/fb.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>

#include "front.h"

/**
 * struct nvfd_fbdev - a panel's fbdev, which lives as long as its DRM device
 * @client: its way to the plane
 * @buffer: the framebuffer, which the fbdev's users draw in directly
 * @info: until the last user has gone
 * @palette: the console's colours, with room for any index that a logo has
 * @lock: serialises commits, and protects @blanked
 * @blanked: as FBIOBLANK last said
 * @damage: commits what has been drawn
 * @hold_until: more is likely to be drawn before then, in nanoseconds
 * @maps_lock: protects @maps
 * @maps: the files that it is mapped through
 * @scan: finds out what has been drawn through those
 */
struct nvfd_fbdev {
	struct drm_client_dev client;
	struct drm_client_buffer *buffer;
	struct fb_info *info;
	u32 palette[256];

	struct mutex lock;	/* see above */
	bool blanked;
	struct work_struct damage;
	atomic64_t hold_until;

	struct mutex maps_lock;	/* see above */
	struct list_head maps;
	struct delayed_work scan;
};

/* fbdev_show.c */
int nvfd_fbdev_claim(struct nvfd_fbdev *fbdev);
void nvfd_fbdev_damage_work(struct work_struct *work);
void nvfd_fbdev_damage(struct nvfd_fbdev *fbdev, bool more);

/* fbdev_draw.c */
void nvfd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void nvfd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void nvfd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image);

/* fbdev_mmap.c */
void nvfd_fbdev_scan(struct work_struct *work);
int nvfd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma);

#endif
