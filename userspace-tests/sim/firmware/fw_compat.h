/* SPDX-License-Identifier: GPL-2.0 */
/* The few kernel facilities that the firmware model uses, and their host equivalents. */
#ifndef FW_COMPAT_H
#define FW_COMPAT_H

#ifdef __KERNEL__
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>
#else
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef unsigned long long u64;
#endif

#endif
