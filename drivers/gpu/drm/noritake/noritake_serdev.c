// SPDX-License-Identifier: GPL-2.0
/* The UART, as a serial device. */

#include <linux/module.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "noritake_bus.h"

#define NVFD_DEFAULT_BAUD	19200
#define NVFD_QUEUE_TIMEOUT	HZ

static int nvfd_serdev_write(void *serdev, const u8 *bytes, unsigned int len)
{
	ssize_t ret = serdev_device_write(serdev, bytes, len, NVFD_QUEUE_TIMEOUT);

	return ret < 0 ? ret : ret < len ? -ETIMEDOUT : 0;
}

static void nvfd_serdev_drain(void *serdev)
{
	serdev_device_wait_until_sent(serdev, NVFD_QUEUE_TIMEOUT);
}

static size_t nvfd_serdev_receive(struct serdev_device *serdev, const u8 *bytes, size_t len)
{
	nvfd_receive(serdev_device_get_drvdata(serdev), bytes, len);

	return len;
}

static const struct serdev_device_ops nvfd_serdev_ops = {
	.receive_buf = nvfd_serdev_receive,
	.write_wakeup = serdev_device_write_wakeup,
};

static int nvfd_serdev_baud(struct device *dev, const struct nvfd_model *model)
{
	u32 baud = NVFD_DEFAULT_BAUD;
	char rates[64] = "";
	const u32 *rate;
	int len = 0;

	device_property_read_u32(dev, "current-speed", &baud);

	for (rate = model->bauds; *rate; rate++) {
		if (*rate == baud)
			return baud;
		len += scnprintf(rates + len, sizeof(rates) - len, " %u", *rate);
	}

	return dev_err_probe(dev, -EINVAL, "the %s has no baud rate of %u, only:%s\n",
			     model->name, baud, rates);
}

static int nvfd_serdev_parity(struct device *dev, const struct nvfd_model *model)
{
	static const char * const names[] = {
		[SERDEV_PARITY_NONE] = "none",
		[SERDEV_PARITY_EVEN] = "even",
		[SERDEV_PARITY_ODD] = "odd",
	};
	const char *name = "none";
	int parity;

	device_property_read_string(dev, "noritake,parity", &name);
	parity = match_string(names, ARRAY_SIZE(names), name);
	if (parity < 0 || (parity == SERDEV_PARITY_ODD && !(model->features & NVFD_HAS_ODD_PARITY)))
		return dev_err_probe(dev, -EINVAL, "the %s has no parity \"%s\"\n",
				     model->name, name);

	return parity;
}

static int nvfd_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	int baud, got, parity, ret;
	struct nvfd *vfd;
	u32 wire_ns;

	vfd = nvfd_create(dev, NVFD_BUS_UART);
	if (IS_ERR(vfd))
		return PTR_ERR(vfd);

	baud = nvfd_serdev_baud(dev, nvfd_model_of(vfd));
	parity = nvfd_serdev_parity(dev, nvfd_model_of(vfd));
	if (baud < 0 || parity < 0)
		return -EINVAL;

	serdev_device_set_client_ops(serdev, &nvfd_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");

	serdev_device_set_flow_control(serdev, false);

	/* The two ends of a UART may differ by about 2%. */
	got = serdev_device_set_baudrate(serdev, baud);
	if (abs(got - baud) > baud / 50)
		return dev_err_probe(dev, -EINVAL, "the UART gives %d baud, not %d\n", got, baud);

	ret = serdev_device_set_parity(serdev, parity);
	if (ret && parity != SERDEV_PARITY_NONE)
		return dev_err_probe(dev, ret, "the UART cannot do parity\n");

	wire_ns = (parity == SERDEV_PARITY_NONE ? 10 : 11) * (NSEC_PER_SEC / got);

	return nvfd_register(vfd, &(struct nvfd_bus){
		.context = serdev,
		.write = nvfd_serdev_write,
		.drain = nvfd_serdev_drain,
		.wire_ns = wire_ns,
		.lead_ns = wire_ns,
		.run_max = NVFD_RUN_MAX,
		.run_gap_ns = wire_ns,
	});
}

static void nvfd_serdev_shutdown(struct serdev_device *serdev)
{
	nvfd_shutdown(&serdev->dev);
}

static const struct of_device_id nvfd_serdev_of_match[] = NVFD_OF_MATCH;
MODULE_DEVICE_TABLE(of, nvfd_serdev_of_match);

static struct serdev_device_driver nvfd_serdev_driver = {
	.driver = {
		.name = "noritake-vfd-serdev",
		.of_match_table = nvfd_serdev_of_match,
		.dev_groups = nvfd_groups,
		.pm = pm_sleep_ptr(&nvfd_pm_ops),
	},
	.probe = nvfd_serdev_probe,
	.shutdown = nvfd_serdev_shutdown,
};
module_serdev_device_driver(nvfd_serdev_driver);

MODULE_DESCRIPTION("Noritake Itron K610A VFD on a UART");
MODULE_AUTHOR("The noritake-vfd project");
MODULE_LICENSE("GPL");
