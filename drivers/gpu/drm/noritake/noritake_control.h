/* SPDX-License-Identifier: GPL-2.0 */
/* The commands that draw nothing, in each dialect. All append to @cmd. */

#ifndef NORITAKE_CONTROL_H
#define NORITAKE_CONTROL_H

#include "noritake_cmd.h"
#include "noritake_model.h"

#define NVFD_ESC		0x1b

#define NVFD_MACROS		8
#define NVFD_MACRO_MAX		255
#define NVFD_MACRO_TOTAL	472

/* How long the EEPROM check after a reset takes, and a macro, at the worst. */
#define NVFD_MACRO_CHECK_US	(NVFD_MACRO_TOTAL * 9000)
#define NVFD_MACRO_RUN_US	(NVFD_MACRO_TOTAL * 600)

void nvfd_ctl_bytes(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		    const u8 *bytes, unsigned int len);

/* Append bytes that each take the busy time of a plain opcode or parameter. */
#define nvfd_ctl(model, cmd, ...) \
	nvfd_ctl_bytes(model, cmd, (const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

/* Give the byte that was appended last a busy time of its own. */
static inline void nvfd_ctl_busy(struct nvfd_cmd *cmd, u32 busy_us)
{
	cmd->busy_us[cmd->len - 1] = busy_us;
}

unsigned int nvfd_longest_command(const struct nvfd_model *model);
void nvfd_ctl_fillers(const struct nvfd_model *model, struct nvfd_cmd *cmd, unsigned int count);
void nvfd_ctl_reset(const struct nvfd_model *model, struct nvfd_cmd *cmd);
void nvfd_ctl_modes(const struct nvfd_model *model, struct nvfd_cmd *cmd);
void nvfd_ctl_level(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 level, bool on);
void nvfd_ctl_power(const struct nvfd_model *model, struct nvfd_cmd *cmd, bool on);
void nvfd_ctl_icon(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 index,
		   const u16 *columns, unsigned int size);

/* GU only */
void nvfd_ctl_fade(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 level, u8 speed);
void nvfd_ctl_checksum(const struct nvfd_model *model, struct nvfd_cmd *cmd);
void nvfd_ctl_self_test(const struct nvfd_model *model, struct nvfd_cmd *cmd);
void nvfd_ctl_lock(const struct nvfd_model *model, struct nvfd_cmd *cmd, bool locked);
void nvfd_ctl_erase_macros(const struct nvfd_model *model, struct nvfd_cmd *cmd);
void nvfd_ctl_macro(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 index,
		    const u8 *bytes, u8 len);
bool nvfd_ctl_serial(const struct nvfd_model *model, struct nvfd_cmd *cmd, u32 baud, u32 flags);
void nvfd_ctl_scan_keys(const struct nvfd_model *model, struct nvfd_cmd *cmd);
void nvfd_ctl_port_inputs(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 inputs);
void nvfd_ctl_port_write(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 lines);
void nvfd_ctl_port_read(const struct nvfd_model *model, struct nvfd_cmd *cmd);

#endif
