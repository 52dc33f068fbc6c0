/* SPDX-License-Identifier: GPL-2.0 */
/* As much of libdrm's header as the driver's own needs, without its ioctl numbers. */

#include <linux/types.h>
