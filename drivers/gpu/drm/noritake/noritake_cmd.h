/* SPDX-License-Identifier: GPL-2.0 */
/* What the dialects hand to the link: bytes, each with its busy time. */

#ifndef NORITAKE_CMD_H
#define NORITAKE_CMD_H

#include <linux/types.h>

/* Room for the widest band, or a full scroll text, and what leads up to it. */
#define NVFD_CMD_MAX	288

/**
 * struct nvfd_cmd - whole commands, sent without interruption
 * @len: number of bytes
 * @byte: the bytes
 * @busy_us: the datasheet's busy time after each, without the scan period
 */
struct nvfd_cmd {
	unsigned int len;
	u8 byte[NVFD_CMD_MAX];
	u32 busy_us[NVFD_CMD_MAX];
};

static inline void nvfd_cmd_put(struct nvfd_cmd *cmd, u8 byte, u32 busy_us)
{
	cmd->byte[cmd->len] = byte;
	cmd->busy_us[cmd->len++] = busy_us;
}

#endif
