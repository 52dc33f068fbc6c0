/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's header as the planner needs to build on the host. */

#ifndef HOST_LINUX_MATH_H
#define HOST_LINUX_MATH_H

#define DIV_ROUND_UP(n, d) ({ __auto_type _by = (d); ((n) + _by - 1) / _by; })

#endif
