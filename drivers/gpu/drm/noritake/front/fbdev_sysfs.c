// SPDX-License-Identifier: GPL-2.0
/* The fbdev's own file in sysfs. */

#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "fbdev.h"

static ssize_t leftmost_bit_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct nvfd_front *front = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(front->leftmost_bit));
}

static ssize_t leftmost_bit_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct nvfd_front *front = dev_get_drvdata(dev);
	u8 bit;

	if (kstrtou8(buf, 10, &bit) || (bit != 0 && bit != 7))
		return -EINVAL;

	WRITE_ONCE(front->leftmost_bit, bit);
	nvfd_fbdev_damage(front->fbdev, NVFD_DRAWN_WHOLE, 0);

	return count;
}
static DEVICE_ATTR_RW(leftmost_bit);

static struct attribute *nvfd_fbdev_attrs[] = {
	&dev_attr_leftmost_bit.attr,
	NULL
};

const struct attribute_group nvfd_fbdev_group = {
	.attrs = nvfd_fbdev_attrs,
};
