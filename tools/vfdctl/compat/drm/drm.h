/* SPDX-License-Identifier: GPL-2.0 */
/* Searched last: Debian 12's linux-libc-dev leaves this header to libdrm-dev. */

#include <libdrm/drm.h>
