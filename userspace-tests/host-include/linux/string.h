/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's header as the planner needs to build on the host. */

#ifndef HOST_LINUX_STRING_H
#define HOST_LINUX_STRING_H

#include <string.h>

#endif
