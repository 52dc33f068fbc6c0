/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's header as the dialects need to build on the host. */

#ifndef HOST_LINUX_ARRAY_SIZE_H
#define HOST_LINUX_ARRAY_SIZE_H

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

#endif
