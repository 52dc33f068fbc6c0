/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's header as the planner needs to build on the host. */

#ifndef HOST_LINUX_BITS_H
#define HOST_LINUX_BITS_H

#define BIT(n)		(1UL << (n))
#define BIT_ULL(n)	(1ULL << (n))

#endif
