/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's header as the planner needs to build on the host. */

#ifndef HOST_LINUX_MINMAX_H
#define HOST_LINUX_MINMAX_H

#define min(a, b) ({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b) ({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define min_t(type, a, b) min((type)(a), (type)(b))
#define max_t(type, a, b) max((type)(a), (type)(b))
#define swap(a, b) ({ __auto_type _e = &(a); __auto_type _f = &(b); __auto_type _g = *_e; \
		      *_e = *_f; *_f = _g; })

#endif
