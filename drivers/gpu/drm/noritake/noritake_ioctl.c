// SPDX-License-Identifier: GPL-2.0
/* The driver's own ioctls, which include/uapi/drm/noritake_drm.h describes. */

#include <linux/cleanup.h>
#include <linux/nospec.h>
#include <linux/string.h>

#include <drm/drm_drv.h>

#include "noritake_control.h"
#include "noritake_drv.h"
#include "noritake_text.h"

/* The buses have the same numbers in the ABI. */
static_assert(NVFD_BUS_SPI == DRM_NORITAKE_BUS_SPI);
static_assert(NVFD_BUS_I2C == DRM_NORITAKE_BUS_I2C);
static_assert(NVFD_BUS_UART == DRM_NORITAKE_BUS_UART);
static_assert(NVFD_BUS_PARALLEL == DRM_NORITAKE_BUS_PARALLEL);

static int nvfd_get_info(struct nvfd *vfd, struct drm_noritake_info *info)
{
	const struct nvfd_model *model = &vfd->model;
	const struct nvfd_link *link = &vfd->link;
	unsigned int i, size;

	memset(info, 0, sizeof(*info));
	strscpy(info->model, model->name);
	info->width = vfd->view.width;
	info->height = vfd->view.height;
	info->rotation = vfd->view.turns * 90;
	info->caps = nvfd_caps(model);
	info->max_brightness = model->max_brightness;
	info->bus = link->type;
	info->wired = (link->reset_gpio ? DRM_NORITAKE_WIRED_RESET : 0) |
		      (link->busy_gpio ? DRM_NORITAKE_WIRED_BUSY : 0) |
		      (link->can_answer ? DRM_NORITAKE_WIRED_RETURN : 0) |
		      (link->packets ? DRM_NORITAKE_WIRED_PACKETS : 0);
	info->macro_bytes = model->features & NVFD_HAS_MACROS ? NVFD_MACRO_TOTAL : 0;

	for (i = 0; (size = nvfd_icon_size(model, i)); i++) {
		info->small_icons += size == 8;
		info->large_icons += size == 16;
	}

	for (i = 0; i < DRM_NORITAKE_FONTS; i++) {
		info->font_last[i] = nvfd_font_last(model, i);
		if (info->font_last[i])
			info->fonts |= BIT(i);
	}

	return 0;
}

static int nvfd_get_window(struct nvfd *vfd, struct drm_noritake_window *set)
{
	if (set->index >= DRM_NORITAKE_WINDOWS || set->pad[0] || set->pad[1])
		return -EINVAL;

	guard(mutex)(&vfd->lock);

	*set = vfd->want.win[array_index_nospec(set->index, DRM_NORITAKE_WINDOWS)].set;

	return 0;
}

static int nvfd_set_window(struct nvfd *vfd, const struct drm_noritake_window *set)
{
	struct nvfd_window win;
	int ret;

	if (set->index >= DRM_NORITAKE_WINDOWS)
		return -EINVAL;

	scoped_guard(mutex, &vfd->lock) {
		win = vfd->want.win[array_index_nospec(set->index, DRM_NORITAKE_WINDOWS)];
		win.set = *set;
		win.scroll.length = 0;
		ret = nvfd_request_window(vfd, &win);
	}

	return ret ?: nvfd_sync_settings(vfd);
}

static int nvfd_scroll(struct nvfd *vfd, const struct drm_noritake_scroll *scroll)
{
	struct nvfd_window win = { .scroll = *scroll };
	int ret;

	if (!scroll->length)
		return -EINVAL;

	/* The text goes over what was drawn before it. */
	nvfd_fbdev_flush(READ_ONCE(vfd->fbdev));
	ret = nvfd_sync_frame(vfd, true);
	if (ret)
		return ret;

	scoped_guard(mutex, &vfd->lock) {
		win.set = vfd->want.win[0].set;
		win.set.flags |= DRM_NORITAKE_WINDOW_VISIBLE;
		win.set.x0 = scroll->x0;
		win.set.y0 = scroll->y0;
		win.set.x1 = scroll->x1;
		win.set.y1 = scroll->y1;
		ret = nvfd_request_window(vfd, &win);
	}

	return ret ?: nvfd_sync_settings(vfd);
}

static int nvfd_self_test_run(struct nvfd *vfd, struct nvfd_job *job)
{
	int ret;

	nvfd_ctl_self_test(&vfd->model, &vfd->cmd);
	ret = nvfd_send(vfd);
	nvfd_link_drain(&vfd->link);
	vfd->glass.self_test = true;

	return ret;
}

static int nvfd_self_test(struct nvfd *vfd, const struct drm_noritake_self_test *test)
{
	struct nvfd_job job = { .run = nvfd_self_test_run };

	if (test->run > 1 || test->flags)
		return -EINVAL;

	/* Any job ends it, even one that does nothing. */
	return test->run ? nvfd_run_job(vfd, &job) : nvfd_sync_settings(vfd);
}

/* Define an ioctl that calls @handler, if the panel is there and has @cap. */
#define NVFD_DEFINE_IOCTL(handler, cap)							\
static int handler##_ioctl(struct drm_device *drm, void *data, struct drm_file *file)	\
{											\
	struct nvfd *vfd = to_nvfd(drm);						\
	int idx, ret = -ENODEV;								\
											\
	if (drm_dev_enter(drm, &idx)) {							\
		ret = ~nvfd_caps(&vfd->model) & (cap) ? -EOPNOTSUPP : handler(vfd, data); \
		drm_dev_exit(idx);							\
	}										\
	return ret;									\
}

NVFD_DEFINE_IOCTL(nvfd_get_info, 0)
NVFD_DEFINE_IOCTL(nvfd_backlight_set, 0)
NVFD_DEFINE_IOCTL(nvfd_get_window, DRM_NORITAKE_CAP_WINDOWS)
NVFD_DEFINE_IOCTL(nvfd_set_window, DRM_NORITAKE_CAP_WINDOWS)
NVFD_DEFINE_IOCTL(nvfd_scroll, DRM_NORITAKE_CAP_WINDOWS)
NVFD_DEFINE_IOCTL(nvfd_ops_draw, 0)
NVFD_DEFINE_IOCTL(nvfd_self_test, DRM_NORITAKE_CAP_SELF_TEST)
NVFD_DEFINE_IOCTL(nvfd_store_icon, DRM_NORITAKE_CAP_ICONS)
NVFD_DEFINE_IOCTL(nvfd_store_macros, DRM_NORITAKE_CAP_MACROS)
NVFD_DEFINE_IOCTL(nvfd_store_lock, DRM_NORITAKE_CAP_MACROS)
NVFD_DEFINE_IOCTL(nvfd_store_serial, DRM_NORITAKE_CAP_MACROS)

/* None needs DRM master, so they work beside the console or a compositor. */
const struct drm_ioctl_desc nvfd_ioctls[NVFD_IOCTLS] = {
	DRM_IOCTL_DEF_DRV(NORITAKE_INFO, nvfd_get_info_ioctl, 0),
	DRM_IOCTL_DEF_DRV(NORITAKE_LIGHT, nvfd_backlight_set_ioctl, 0),
	DRM_IOCTL_DEF_DRV(NORITAKE_GET_WINDOW, nvfd_get_window_ioctl, 0),
	DRM_IOCTL_DEF_DRV(NORITAKE_SET_WINDOW, nvfd_set_window_ioctl, 0),
	DRM_IOCTL_DEF_DRV(NORITAKE_SCROLL, nvfd_scroll_ioctl, 0),
	DRM_IOCTL_DEF_DRV(NORITAKE_DRAW, nvfd_ops_draw_ioctl, 0),
	DRM_IOCTL_DEF_DRV(NORITAKE_SELF_TEST, nvfd_self_test_ioctl, 0),
	DRM_IOCTL_DEF_DRV(NORITAKE_STORE_ICON, nvfd_store_icon_ioctl, DRM_ROOT_ONLY),
	DRM_IOCTL_DEF_DRV(NORITAKE_STORE_MACROS, nvfd_store_macros_ioctl, DRM_ROOT_ONLY),
	DRM_IOCTL_DEF_DRV(NORITAKE_STORE_LOCK, nvfd_store_lock_ioctl, DRM_ROOT_ONLY),
	DRM_IOCTL_DEF_DRV(NORITAKE_STORE_SERIAL, nvfd_store_serial_ioctl, DRM_ROOT_ONLY),
};
