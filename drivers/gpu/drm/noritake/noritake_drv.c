// SPDX-License-Identifier: GPL-2.0
/* DRM driver for Noritake Itron K610A vacuum fluorescent displays: a panel's life. */

#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "noritake_drv.h"
#include "noritake_plan.h"

DEFINE_DRM_GEM_FOPS(nvfd_fops);

static void nvfd_postclose(struct drm_device *drm, struct drm_file *file)
{
	nvfd_fbdev_reclaim(READ_ONCE(to_nvfd(drm)->fbdev));
}

static const struct drm_driver nvfd_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.postclose = nvfd_postclose,
	.fops = &nvfd_fops,
	.ioctls = nvfd_ioctls,
	.num_ioctls = ARRAY_SIZE(nvfd_ioctls),
	.name = "noritake",
	.desc = "Noritake Itron K610A VFD",
	.major = 1,
	.minor = 0,
};

/**
 * nvfd_create() - allocate a panel, as its device tree describes it
 * @dev: the device on the bus
 * @type: the kind of bus
 *
 * Return: the panel, or an error pointer.
 */
struct nvfd *nvfd_create(struct device *dev, enum nvfd_bus_type type)
{
	struct nvfd *vfd;
	int ret;

	vfd = devm_drm_dev_alloc(dev, &nvfd_driver, struct nvfd, drm);
	if (IS_ERR(vfd))
		return vfd;

	init_waitqueue_head(&vfd->sent);
	INIT_LIST_HEAD(&vfd->want.jobs);

	ret = drmm_mutex_init(&vfd->drm, &vfd->lock) ?: nvfd_config_read(vfd, type);
	if (ret)
		return ERR_PTR(ret);

	vfd->planner = drmm_kzalloc(&vfd->drm, nvfd_planner_size(&vfd->model), GFP_KERNEL);
	if (!vfd->planner)
		return ERR_PTR(-ENOMEM);

	vfd->glass.keep_locked = vfd->model.features & NVFD_HAS_MACROS;
	vfd->glass.lock_due = vfd->glass.keep_locked;
	vfd->glass.port_due = vfd->port.use != NVFD_PORT_UNUSED;
	dev_set_drvdata(dev, vfd);

	return vfd;
}
EXPORT_SYMBOL_GPL(nvfd_create);

const struct nvfd_model *nvfd_model_of(const struct nvfd *vfd)
{
	return &vfd->model;
}
EXPORT_SYMBOL_GPL(nvfd_model_of);

bool nvfd_can_answer(const struct nvfd *vfd)
{
	return vfd->link.can_answer;
}
EXPORT_SYMBOL_GPL(nvfd_can_answer);

void nvfd_receive(struct nvfd *vfd, const u8 *bytes, size_t len)
{
	nvfd_link_receive(&vfd->link, bytes, len);
}
EXPORT_SYMBOL_GPL(nvfd_receive);

static void nvfd_stop(void *vfd)
{
	nvfd_worker_stop(vfd);
}

static void nvfd_unregister(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

/**
 * nvfd_register() - start a panel, and give userspace its devices
 * @vfd: from nvfd_create()
 * @bus: ready for use; it is copied
 *
 * This does not wait for the module, which may be busy for seconds, or absent.
 *
 * Return: 0, or an error.
 */
int nvfd_register(struct nvfd *vfd, const struct nvfd_bus *bus)
{
	struct drm_device *drm = &vfd->drm;
	struct device *dev = drm->dev;
	int ret;

	vfd->link.bus = *bus;
	nvfd_planner_init(vfd->planner, &vfd->model, DIV_ROUND_UP(bus->wire_ns, NSEC_PER_USEC));

	ret = nvfd_kms_init(vfd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up mode setting\n");

	/* The worker reports keys, so it has to stop before the keypad goes. */
	ret = nvfd_keypad_init(vfd) ?: nvfd_worker_start(vfd) ?:
	      devm_add_action_or_reset(dev, nvfd_stop, vfd) ?:
	      nvfd_gpio_init(vfd) ?: nvfd_backlight_init(vfd);
	if (ret)
		return ret;

	nvfd_debugfs_init(vfd);

	ret = drm_dev_register(drm, 0);
	if (ret) {
		/* A late failure leaves this set, and the release would then warn. */
		drm->registered = false;
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");
	}

	ret = devm_add_action_or_reset(dev, nvfd_unregister, drm);
	if (ret)
		return ret;

	ret = nvfd_fbdev_init(vfd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the fbdev\n");

	return 0;
}
EXPORT_SYMBOL_GPL(nvfd_register);

/*
 * Mode setting only ever touches memory, so its state can stay as it is over
 * shutdown and sleep. The worker restores the module from it.
 */
void nvfd_shutdown(struct device *dev)
{
	nvfd_worker_stop(dev_get_drvdata(dev));
}
EXPORT_SYMBOL_GPL(nvfd_shutdown);

static int nvfd_suspend(struct device *dev)
{
	nvfd_shutdown(dev);

	return 0;
}

static int nvfd_resume(struct device *dev)
{
	return nvfd_worker_start(dev_get_drvdata(dev));
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(nvfd_pm_ops, nvfd_suspend, nvfd_resume);

MODULE_DESCRIPTION("DRM driver for Noritake Itron K610A vacuum fluorescent displays");
MODULE_AUTHOR("The noritake-vfd project");
MODULE_LICENSE("GPL");
