// SPDX-License-Identifier: GPL-2.0
/* The I2C bus. A transfer cannot pause, so each byte gets one of its own. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bus.h"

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

static int nvfd_i2c_set_up(void *context, const struct nvfd_line *line,
			   struct nvfd_bus_timing *timing)
{
	struct i2c_client *client = context;
	u32 hz = 0;

	device_property_read_u32(&client->adapter->dev, "clock-frequency", &hz);
	timing->wire_ns = NVFD_I2C_BYTE_BITS * (NSEC_PER_SEC / (hz ?: I2C_MAX_STANDARD_MODE_FREQ));

	/* The address goes first. A clock of unknown speed may be fast. */
	timing->lead_ns = hz ? 2 * timing->wire_ns : 0;

	return 0;
}

static const struct nvfd_bus nvfd_i2c_bus = {
	.type = DRM_NORITAKE_BUS_I2C,
	.set_up = nvfd_i2c_set_up,
	.write = nvfd_i2c_write,
	.read = nvfd_i2c_read,
};

static int nvfd_i2c_probe(struct i2c_client *client)
{
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(&client->dev, -ENODEV,
				     "the adapter cannot transfer single bytes\n");

	return nvfd_probe(&client->dev, &nvfd_i2c_bus, client);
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
