/* SPDX-License-Identifier: GPL-2.0 */
/* Reading text as Unicode characters. */

#ifndef VFDCTL_UNICODE_H
#define VFDCTL_UNICODE_H

#include "util.h"

/* Follows the last character; NUL cannot, since it may be one of them. */
#define UNICODE_END		0xffffffff
#define UNICODE_REPLACEMENT	0xfffd

__u32 *unicode_read(char **args);
bool unicode_is_mark(__u32 c);

#endif
