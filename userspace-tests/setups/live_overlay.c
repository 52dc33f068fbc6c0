// SPDX-License-Identifier: GPL-2.0
/* Holds an overlay on the running kernel while it is loaded, as Raspberry Pi's configfs does. */

#include <linux/firmware.h>
#include <linux/module.h>
#include <linux/of.h>

static char *file;
module_param(file, charp, 0);
MODULE_PARM_DESC(file, "The overlay, in /lib/firmware");

static int overlay_id;

static int __init live_overlay_init(void)
{
	const struct firmware *blob;
	int ret;

	ret = request_firmware_direct(&blob, file, NULL);
	if (ret)
		return ret;

	ret = of_overlay_fdt_apply(blob->data, blob->size, &overlay_id, NULL);
	if (ret)
		of_overlay_remove(&overlay_id);
	release_firmware(blob);

	return ret;
}
module_init(live_overlay_init);

static void __exit live_overlay_exit(void)
{
	WARN_ON(of_overlay_remove(&overlay_id));
}
module_exit(live_overlay_exit);

MODULE_DESCRIPTION("Applies a device-tree overlay, for tests");
MODULE_LICENSE("GPL");
