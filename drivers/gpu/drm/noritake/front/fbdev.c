// SPDX-License-Identifier: GPL-2.0
/*
 * The fbdev, as a DRM client of the driver's own.
 *
 * On these panels the fbdev is the main interface, and the generic emulation
 * falls short of that: it sets no mode unless the console is there, loses
 * writes that end with their scanline, has no 1 bpp, and its fsync() does not
 * wait for the frame.
 */

#include <linux/cleanup.h>
#include <linux/module.h>

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "fbdev.h"

#define NVFD_COLORS		16

static struct nvfd_fbdev *to_fbdev(struct drm_client_dev *client)
{
	return container_of(client, struct nvfd_fbdev, client);
}

static ssize_t nvfd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *pos)
{
	ssize_t ret = fb_sys_write(info, buf, count, pos);

	if (ret > 0)
		nvfd_fbdev_damage(info->par, *pos < info->screen_size);

	return ret;
}

/* Wait until the picture has been sent, and say if it cannot be. */
static int nvfd_fbdev_fsync(struct fb_info *info)
{
	struct nvfd_fbdev *fbdev = info->par;

	nvfd_fbdev_flush(fbdev);

	return nvfd_panel_wait_frame(to_front(fbdev->client.dev)->panel);
}

static int nvfd_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 activate = var->activate;

	if (var->bits_per_pixel != info->var.bits_per_pixel ||
	    max(var->xres, var->xres_virtual) > info->var.xres ||
	    max(var->yres, var->yres_virtual) > info->var.yres)
		return -EINVAL;

	*var = info->var;
	var->activate = activate;

	return 0;
}

static u32 nvfd_pack_channel(unsigned int value, const struct fb_bitfield *field)
{
	return value >> (16 - field->length) << field->offset;
}

static int nvfd_fbdev_setcolreg(unsigned int index, unsigned int red, unsigned int green,
				unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct nvfd_fbdev *fbdev = info->par;

	if (index >= NVFD_COLORS)
		return -EINVAL;

	fbdev->palette[index] = nvfd_pack_channel(red, &info->var.red) |
				nvfd_pack_channel(green, &info->var.green) |
				nvfd_pack_channel(blue, &info->var.blue);

	return 0;
}

/* The core has refused any offset but 0, to which many programs pan. */
static int nvfd_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return 0;
}

static int nvfd_fbdev_blank(int blank, struct fb_info *info)
{
	struct nvfd_fbdev *fbdev = info->par;
	int idx, ret;

	if (oops_in_progress)
		return -EBUSY;

	if (!drm_dev_enter(fbdev->client.dev, &idx))
		return -ENODEV;

	mutex_lock(&fbdev->lock);
	fbdev->blanked = blank != FB_BLANK_UNBLANK;
	ret = nvfd_fbdev_claim(fbdev);
	mutex_unlock(&fbdev->lock);

	drm_dev_exit(idx);

	/* Under a DRM master it takes effect when the plane comes back. */
	return ret == -EBUSY ? 0 : ret;
}

/* There is no vertical blank to wait for, which the generic emulation calls success too. */
static int nvfd_fbdev_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? 0 : -ENOTTY;
}

static void nvfd_fbdev_free(struct nvfd_fbdev *fbdev)
{
	if (fbdev->info) {
		fb_dealloc_cmap(&fbdev->info->cmap);
		framebuffer_release(fbdev->info);
	}

	if (fbdev->buffer) {
		drm_client_buffer_vunmap(fbdev->buffer);
		drm_client_buffer_delete(fbdev->buffer);
	}

	/* This may drop the last reference to the device, and to @fbdev with it. */
	drm_client_release(&fbdev->client);
}

static void nvfd_fbdev_destroy(struct fb_info *info)
{
	struct nvfd_fbdev *fbdev = info->par;

	cancel_delayed_work_sync(&fbdev->scan);
	cancel_work_sync(&fbdev->damage);
	nvfd_fbdev_free(fbdev);
}

static const struct fb_ops nvfd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = nvfd_fbdev_write,
	.fb_fsync = nvfd_fbdev_fsync,
	.fb_check_var = nvfd_fbdev_check_var,
	.fb_setcolreg = nvfd_fbdev_setcolreg,
	.fb_blank = nvfd_fbdev_blank,
	.fb_pan_display = nvfd_fbdev_pan_display,
	.fb_fillrect = nvfd_fbdev_fillrect,
	.fb_copyarea = nvfd_fbdev_copyarea,
	.fb_imageblit = nvfd_fbdev_imageblit,
	.fb_ioctl = nvfd_fbdev_ioctl,
	.fb_compat_ioctl = nvfd_fbdev_ioctl,
	.fb_mmap = nvfd_fbdev_mmap,
	.fb_destroy = nvfd_fbdev_destroy,
};

static void nvfd_client_unregister(struct drm_client_dev *client)
{
	unregister_framebuffer(to_fbdev(client)->info);
}

static int nvfd_client_restore(struct drm_client_dev *client, bool force)
{
	struct nvfd_fbdev *fbdev = to_fbdev(client);

	guard(mutex)(&fbdev->lock);

	return nvfd_fbdev_claim(fbdev);
}

static const struct drm_client_funcs nvfd_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = nvfd_client_unregister,
	.restore = nvfd_client_restore,
};

static void nvfd_fbdev_describe(struct fb_info *info, const struct nvfd_front *front,
				unsigned int pitch)
{
	static const struct fb_bitfield channels[][3] = {
		{ { 0, 1 }, { 0, 1 }, { 0, 1 } },
		{ { 11, 5 }, { 5, 6 }, { 0, 5 } },
		{ { 16, 8 }, { 8, 8 }, { 0, 8 } },
	};
	const struct fb_bitfield *rgb = channels[front->fbdev_bpp / 16];

	info->var = (struct fb_var_screeninfo){
		.xres = front->view.width,
		.yres = front->view.height,
		.xres_virtual = front->view.width,
		.yres_virtual = front->view.height,
		.bits_per_pixel = front->fbdev_bpp,
		.red = rgb[0],
		.green = rgb[1],
		.blue = rgb[2],
		.width = front->mode.width_mm,
		.height = front->mode.height_mm,
	};

	info->screen_size = pitch * front->view.height;
	info->fix = (struct fb_fix_screeninfo){
		.id = "noritakedrmfb",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = front->fbdev_bpp == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR,
		.line_length = pitch,
		.smem_len = info->screen_size,
	};
}

static int nvfd_fbdev_create_buffer(struct nvfd_fbdev *fbdev, struct nvfd_front *front)
{
	static const u32 formats[] = { DRM_FORMAT_R1, DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
	struct drm_client_buffer *buffer;
	struct iosys_map map;
	int ret;

	buffer = drm_client_buffer_create_dumb(&fbdev->client, front->view.width,
					       front->view.height, formats[front->fbdev_bpp / 16]);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);

	ret = drm_client_buffer_vmap(buffer, &map);
	if (ret) {
		drm_client_buffer_delete(buffer);
		return ret;
	}
	fbdev->buffer = buffer;

	return 0;
}

/* There is nothing to choose, and drm_client_modeset_probe() may succeed with no mode. */
static int nvfd_fbdev_init_modeset(struct nvfd_fbdev *fbdev, struct nvfd_front *front)
{
	struct drm_mode_set *modeset = fbdev->client.modesets;

	guard(mutex)(&fbdev->client.modeset_mutex);

	modeset->mode = drm_mode_duplicate(&front->drm, &front->mode);
	if (!modeset->mode)
		return -ENOMEM;

	drm_connector_get(&front->connector);
	modeset->connectors[modeset->num_connectors++] = &front->connector;
	modeset->fb = fbdev->buffer->fb;

	return 0;
}

static int nvfd_fbdev_register(struct nvfd_fbdev *fbdev, struct nvfd_front *front)
{
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(0, front->drm.dev);
	if (!info)
		return -ENOMEM;

	fbdev->info = info;
	info->par = fbdev;
	info->fbops = &nvfd_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = fbdev->buffer->map.vaddr;
	info->pseudo_palette = fbdev->palette;
	info->skip_vt_switch = true;
	nvfd_fbdev_describe(info, front, fbdev->buffer->fb->pitches[0]);

	ret = fb_alloc_cmap(&info->cmap, NVFD_COLORS, 0);
	if (ret)
		return ret;

	/* Nobody else will set a mode if the console is on another display. */
	scoped_guard(mutex, &fbdev->lock)
		nvfd_fbdev_claim(fbdev);

	return register_framebuffer(info);
}

int nvfd_fbdev_init(struct nvfd_front *front)
{
	struct nvfd_fbdev *fbdev;
	int ret;

	fbdev = drmm_kzalloc(&front->drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;

	mutex_init(&fbdev->lock);
	mutex_init(&fbdev->maps_lock);
	INIT_LIST_HEAD(&fbdev->maps);
	INIT_WORK(&fbdev->damage, nvfd_fbdev_damage_work);
	INIT_DELAYED_WORK(&fbdev->scan, nvfd_fbdev_scan);

	ret = drm_client_init(&front->drm, &fbdev->client, "fbdev", &nvfd_client_funcs);
	if (ret)
		return ret;

	ret = nvfd_fbdev_create_buffer(fbdev, front);
	if (ret)
		goto err_free;

	ret = nvfd_fbdev_init_modeset(fbdev, front);
	if (ret)
		goto err_free;

	ret = nvfd_fbdev_register(fbdev, front);
	if (ret)
		goto err_free;

	drm_client_register(&fbdev->client);
	/* The ioctls and debugfs are live already, and read this without a lock. */
	smp_store_release(&front->fbdev, fbdev);

	return 0;

err_free:
	nvfd_fbdev_free(fbdev);

	return ret;
}
