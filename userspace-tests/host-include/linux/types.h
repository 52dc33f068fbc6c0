/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's header as the planner needs to build on the host. */

#ifndef HOST_LINUX_TYPES_H
#define HOST_LINUX_TYPES_H

#include <asm/types.h>
#include <stdbool.h>
#include <stddef.h>

/* The C library's headers may want the exported header of this name. */
#include_next <linux/types.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s32 s32;

#endif
