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
 * @palette: the console's colours
 * @lock: serialises commits, and protects @blanked
 * @blanked: as FBIOBLANK last said
 * @damage: commits what has been drawn
 * @hold_until: more is likely to be drawn before then, in nanoseconds
 * @maps_lock: protects @maps
 * @maps: the files that it is mapped through
 * @scan: finds out what has been drawn through those
 * @defio: for the sake of fsync() alone
 * @users: files that are open, under the lock of @info
 */
struct nvfd_fbdev {
	struct drm_client_dev client;
	struct drm_client_buffer *buffer;
	struct fb_info *info;
	u32 palette[16];

	struct mutex lock;	/* see above */
	bool blanked;
	struct work_struct damage;
	atomic64_t hold_until;

	struct mutex maps_lock;	/* see above */
	struct list_head maps;
	struct delayed_work scan;

	struct fb_deferred_io defio;
	unsigned int users;
};

/* fbdev.c */
void nvfd_fbdev_damage(struct nvfd_fbdev *fbdev, bool more);

/* fbdev_draw.c */
void nvfd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void nvfd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void nvfd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image);

/* fbdev_mmap.c */
void nvfd_fbdev_scan(struct work_struct *work);
int nvfd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma);

/* fbdev_sync.c */
int nvfd_fbdev_sync_init(struct nvfd_fbdev *fbdev);
void nvfd_fbdev_sync_fini(struct nvfd_fbdev *fbdev);
int nvfd_fbdev_open(struct fb_info *info, int user);
int nvfd_fbdev_release(struct fb_info *info, int user);
void nvfd_fbdev_adopt(struct file *file);
void nvfd_fbdev_adopt_writer(struct fb_info *info);

#endif
