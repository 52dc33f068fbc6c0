// SPDX-License-Identifier: GPL-2.0
/* Reading the device tree, and refusing what the model cannot do. */

#include <linux/gpio/consumer.h>
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "noritake_drv.h"

static unsigned int bpp;
module_param(bpp, uint, 0644);
MODULE_PARM_DESC(bpp, "Depth of the fbdev: 1, 16 or 32 (default: as the device tree says, or 32)");

#define NVFD_MIN_SIZE		8
#define NVFD_DEFAULT_CHECK_MS	1000
/* Below the console's darkest colour, which is 55h grey. */
#define NVFD_DEFAULT_THRESHOLD	64

static u32 nvfd_property(struct device *dev, const char *name, u32 fallback)
{
	device_property_read_u32(dev, name, &fallback);

	return fallback;
}

static const struct nvfd_model *nvfd_find_model(struct device *dev)
{
	char compatible[48];
	unsigned int i;

	for (i = 0; i < NVFD_MODELS; i++) {
		snprintf(compatible, sizeof(compatible), "noritake,%s", nvfd_models[i].name);
		if (device_is_compatible(dev, compatible))
			return &nvfd_models[i];
	}

	return NULL;
}

static int nvfd_read_model(struct nvfd *vfd, enum nvfd_bus_type type)
{
	static const char * const buses[] = { "SPI", "I2C", "UART", "parallel" };
	struct device *dev = vfd->drm.dev;
	const struct nvfd_model *row = nvfd_find_model(dev);
	u32 width, height;

	if (!row)
		return dev_err_probe(dev, -ENODEV, "no compatible names a known model\n");
	if (!(row->buses & BIT(type)))
		return dev_err_probe(dev, -EINVAL, "the %s has no %s interface\n",
				     row->name, buses[type]);

	width = nvfd_property(dev, "noritake,width", row->width);
	height = nvfd_property(dev, "noritake,height", row->height);
	if (row->width && (width != row->width || height != row->height))
		return dev_err_probe(dev, -EINVAL, "the %s is %ux%u, not %ux%u\n",
				     row->name, row->width, row->height, width, height);
	if (width < NVFD_MIN_SIZE || width > NVFD_MAX_WIDTH ||
	    height < NVFD_MIN_SIZE || height > NVFD_MAX_HEIGHT)
		return dev_err_probe(dev, -EINVAL,
				     "a %s needs noritake,width and noritake,height, from %ux%u to %ux%u\n",
				     row->name, NVFD_MIN_SIZE, NVFD_MIN_SIZE,
				     NVFD_MAX_WIDTH, NVFD_MAX_HEIGHT);

	vfd->model = *row;
	vfd->model.width = width;
	vfd->model.height = height;
	vfd->model.page_order = row->dialect == NVFD_A1 &&
				device_property_read_bool(dev, "noritake,page-order");

	return 0;
}

static int nvfd_read_picture(struct nvfd *vfd)
{
	const struct nvfd_model *model = &vfd->model;
	struct device *dev = vfd->drm.dev;
	u32 rotation = nvfd_property(dev, "rotation", 0);
	u32 level = nvfd_property(dev, "default-brightness", model->max_brightness);
	unsigned int i;

	if (rotation % 90 || rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation %u is none of 0, 90, 180 and 270\n",
				     rotation);
	if (level > model->max_brightness)
		return dev_err_probe(dev, -EINVAL, "default-brightness %u is over the %s's %u\n",
				     level, model->name, model->max_brightness);

	vfd->fbdev_bpp = READ_ONCE(bpp) ?: nvfd_property(dev, "noritake,bits-per-pixel", 32);
	if (vfd->fbdev_bpp != 1 && vfd->fbdev_bpp != 16 && vfd->fbdev_bpp != 32)
		return dev_err_probe(dev, -EINVAL, "%u bits per pixel is none of 1, 16 and 32\n",
				     vfd->fbdev_bpp);

	/* A module that is mounted counter-clockwise needs its picture turned back. */
	vfd->view = (struct nvfd_view){ model->width, model->height, rotation / 90 };
	if (vfd->view.turns % 2)
		swap(vfd->view.width, vfd->view.height);

	vfd->rule.threshold = NVFD_DEFAULT_THRESHOLD;
	vfd->rule.invert = device_property_read_bool(dev, "noritake,invert");
	vfd->want.level = level;
	vfd->want.powered = true;
	vfd->want.check_ms = NVFD_DEFAULT_CHECK_MS;

	for (i = 0; i < DRM_NORITAKE_WINDOWS; i++) {
		nvfd_window_defaults(&vfd->view, &vfd->want.win[i], i);
		vfd->glass.win[i] = vfd->want.win[i];
	}

	return 0;
}

static int nvfd_read_link(struct nvfd *vfd, enum nvfd_bus_type type)
{
	const struct nvfd_model *model = &vfd->model;
	struct nvfd_link *link = &vfd->link;
	struct device *dev = vfd->drm.dev;

	nvfd_link_init(link, model, type);

	if (!device_property_read_bool(dev, "noritake,write-only"))
		link->can_answer = model->dialect == NVFD_GU ? type != NVFD_BUS_PARALLEL :
							       type == NVFD_BUS_UART;

	link->packets = device_property_read_bool(dev, "noritake,packet-mode");
	if (link->packets && !(model->features & NVFD_HAS_PACKETS))
		return dev_err_probe(dev, -EINVAL, "the %s has no packet mode\n", model->name);
	if (link->packets && !link->can_answer)
		return dev_err_probe(dev, -EINVAL, "packet mode needs a return line\n");

	link->busy_gpio = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(link->busy_gpio))
		return dev_err_probe(dev, PTR_ERR(link->busy_gpio), "cannot get busy-gpios\n");
	if (link->busy_gpio && !(model->features & NVFD_HAS_BUSY_LINE))
		return dev_err_probe(dev, -EINVAL, "the %s has no busy line\n", model->name);

	link->reset_gpio = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(link->reset_gpio))
		return dev_err_probe(dev, PTR_ERR(link->reset_gpio), "cannot get reset-gpios\n");

	if (!device_property_present(dev, "vcc-supply"))
		return 0;

	vfd->supply = devm_regulator_get(dev, "vcc");
	if (IS_ERR(vfd->supply))
		return dev_err_probe(dev, PTR_ERR(vfd->supply), "cannot get vcc-supply\n");

	return 0;
}

static int nvfd_read_port(struct nvfd *vfd)
{
	struct device *dev = vfd->drm.dev;
	bool keypad = device_property_present(dev, "linux,keymap");
	bool gpio = device_property_present(dev, "gpio-controller");
	bool parallel = vfd->link.type == NVFD_BUS_PARALLEL;
	u32 rows = nvfd_property(dev, "noritake,row-lines", 0x55);
	u32 outputs = nvfd_property(dev, "noritake,output-lines", 0);

	if (!keypad && !gpio)
		return 0;

	if (!(vfd->model.features & NVFD_HAS_PORT))
		return dev_err_probe(dev, -EINVAL, "the %s has no port for a keypad or GPIOs\n",
				     vfd->model.name);
	if (keypad + gpio + parallel > 1)
		return dev_err_probe(dev, -EINVAL,
				     "the port is only one of keypad, GPIOs and parallel bus\n");
	if (keypad && !vfd->link.can_answer)
		return dev_err_probe(dev, -EINVAL, "a keypad needs a return line\n");
	if (!rows || rows >= U8_MAX || outputs > U8_MAX)
		return dev_err_probe(dev, -EINVAL,
				     "noritake,row-lines and noritake,output-lines are masks of the 8 port lines\n");

	vfd->port.use = keypad ? NVFD_PORT_KEYPAD : NVFD_PORT_GPIO;
	vfd->port.rows = rows;
	vfd->port.outputs = outputs;

	return 0;
}

int nvfd_config_read(struct nvfd *vfd, enum nvfd_bus_type type)
{
	return nvfd_read_model(vfd, type) ?: nvfd_read_picture(vfd) ?:
	       nvfd_read_link(vfd, type) ?: nvfd_read_port(vfd);
}
