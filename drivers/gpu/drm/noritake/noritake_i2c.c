// SPDX-License-Identifier: GPL-2.0
/* The I2C bus. A transfer cannot pause, so each byte gets one of its own. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "noritake_bus.h"

/* Eight bits and an acknowledge. */
#define NVFD_I2C_BYTE_BITS	9

static int nvfd_i2c_write(void *client, const u8 *bytes, unsigned int len)
{
	return i2c_smbus_write_byte(client, *bytes);
}

static int nvfd_i2c_read(void *client, u8 *byte)
{
	int ret = i2c_smbus_read_byte(client);

	*byte = ret;

	return min(ret, 0);
}

static int nvfd_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	u32 hz = 0, bit_ns;
	struct nvfd *vfd;

	vfd = nvfd_create(dev, NVFD_BUS_I2C);
	if (IS_ERR(vfd))
		return PTR_ERR(vfd);

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(dev, -ENODEV, "the adapter cannot transfer single bytes\n");

	device_property_read_u32(&client->adapter->dev, "clock-frequency", &hz);
	bit_ns = NSEC_PER_SEC / (hz ?: I2C_MAX_STANDARD_MODE_FREQ);

	return nvfd_register(vfd, &(struct nvfd_bus){
		.context = client,
		.write = nvfd_i2c_write,
		.read = nvfd_i2c_read,
		.wire_ns = NVFD_I2C_BYTE_BITS * bit_ns,
		/* The address goes first. A clock of unknown speed may be fast. */
		.lead_ns = hz ? 2 * NVFD_I2C_BYTE_BITS * bit_ns : 0,
	});
}

static void nvfd_i2c_shutdown(struct i2c_client *client)
{
	nvfd_shutdown(&client->dev);
}

static const struct of_device_id nvfd_i2c_of_match[] = NVFD_OF_MATCH;
MODULE_DEVICE_TABLE(of, nvfd_i2c_of_match);

static struct i2c_driver nvfd_i2c_driver = {
	.driver = {
		.name = "noritake-vfd-i2c",
		.of_match_table = nvfd_i2c_of_match,
		.dev_groups = nvfd_groups,
		.pm = pm_sleep_ptr(&nvfd_pm_ops),
	},
	.probe = nvfd_i2c_probe,
	.shutdown = nvfd_i2c_shutdown,
};
module_i2c_driver(nvfd_i2c_driver);

MODULE_DESCRIPTION("Noritake Itron K610A VFD on I2C");
MODULE_AUTHOR("The noritake-vfd project");
MODULE_LICENSE("GPL");
