// SPDX-License-Identifier: GPL-2.0
/* The commands that draw nothing, in each dialect. */

#include <linux/array_size.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include <drm/noritake_drm.h>

#include "noritake_control.h"
#include "noritake_draw.h"

#define NVFD_EEPROM_US		40000
#define NVFD_ICON_BYTE_US	4000

void nvfd_ctl_bytes(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		    const u8 *bytes, unsigned int len)
{
	while (len--)
		nvfd_cmd_put(cmd, *bytes++, model->us.byte);
}

/* The most bytes that a module in the middle of a command can be waiting for. */
unsigned int nvfd_longest_command(const struct nvfd_model *model)
{
	unsigned int screen = DIV_ROUND_UP(model->width, 8) * round_up(model->height, 8);
	unsigned int header = 5;

	if (model->dialect == NVFD_A1)
		return header + screen;

	return header + (model->features & NVFD_HAS_AREA_WRITE ? max(screen, 255U) : 255);
}

/*
 * Bytes that finish a half-received command and otherwise do nothing. 00h
 * would draw an icon on GW and A1, so those get "select the 5x7 font". Any of
 * them may be data, and the command that they finish needs time to run.
 */
void nvfd_ctl_fillers(const struct nvfd_model *model, struct nvfd_cmd *cmd, unsigned int count)
{
	while (count--)
		nvfd_cmd_put(cmd, model->dialect == NVFD_GU ? 0x00 : 0x1d,
			     count ? model->us.data : model->us.draw);
}

void nvfd_ctl_reset(const struct nvfd_model *model, struct nvfd_cmd *cmd)
{
	switch (model->dialect) {
	case NVFD_GU:
		nvfd_cmd_put(cmd, 0x19, 500);
		break;
	case NVFD_GW:
		nvfd_ctl(model, cmd, NVFD_ESC, 'R');
		nvfd_ctl_busy(cmd, 6000);
		break;
	case NVFD_A1:
		nvfd_cmd_put(cmd, 0x1f, 150);
		break;
	}
}

/* What every plan relies on: hex mode off on GU, and the manual latch on GW. */
void nvfd_ctl_modes(const struct nvfd_model *model, struct nvfd_cmd *cmd)
{
	if (model->dialect == NVFD_GU)
		nvfd_ctl(model, cmd, NVFD_ESC, 'B');

	nvfd_draw_latch(model, cmd);
}

/* A1 has no power command, so there off is level 0. */
void nvfd_ctl_level(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 level, bool on)
{
	switch (model->dialect) {
	case NVFD_GU:
		nvfd_ctl(model, cmd, NVFD_ESC, 0xf8 + level);
		break;
	case NVFD_GW:
		nvfd_ctl(model, cmd, NVFD_ESC, 'L', level);
		break;
	case NVFD_A1:
		nvfd_cmd_put(cmd, 0x1c, 50);
		nvfd_cmd_put(cmd, on ? level : 0, 50);
		break;
	}
}

void nvfd_ctl_power(const struct nvfd_model *model, struct nvfd_cmd *cmd, bool on)
{
	u8 turn_on = model->dialect == NVFD_GU ? 'P' : 'O';

	if (model->dialect != NVFD_A1)
		nvfd_ctl(model, cmd, NVFD_ESC, on ? turn_on : 'F');
}

/* Each of the @size columns has its top dot in bit 15. */
void nvfd_ctl_icon(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 index,
		   const u16 *columns, unsigned int size)
{
	unsigned int pages = size / 8, i;

	nvfd_ctl(model, cmd, model->dialect == NVFD_GW ? 0x1a : 0x19, index);

	for (i = 0; i < size * pages; i++) {
		unsigned int x = model->page_order ? i % size : i / pages;
		unsigned int page = model->page_order ? i / size : i % pages;

		nvfd_cmd_put(cmd, columns[x] >> (page ? 0 : 8), NVFD_ICON_BYTE_US);
	}
}

void nvfd_ctl_fade(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 level, u8 speed)
{
	nvfd_ctl(model, cmd, NVFD_ESC, 0x9c, speed << 4 | level);
}

void nvfd_ctl_checksum(const struct nvfd_model *model, struct nvfd_cmd *cmd)
{
	nvfd_ctl(model, cmd, NVFD_ESC, 'C');
}

void nvfd_ctl_self_test(const struct nvfd_model *model, struct nvfd_cmd *cmd)
{
	nvfd_ctl(model, cmd, 0x0f);
}

void nvfd_ctl_lock(const struct nvfd_model *model, struct nvfd_cmd *cmd, bool locked)
{
	nvfd_ctl(model, cmd, NVFD_ESC, locked ? 'L' : 'U');
	nvfd_ctl_busy(cmd, NVFD_EEPROM_US);
}

void nvfd_ctl_erase_macros(const struct nvfd_model *model, struct nvfd_cmd *cmd)
{
	nvfd_ctl(model, cmd, NVFD_ESC, 'M');
	nvfd_ctl_busy(cmd, 250000);
}

void nvfd_ctl_macro(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 index,
		    const u8 *bytes, u8 len)
{
	nvfd_ctl(model, cmd, NVFD_ESC, index, len);
	while (len--)
		nvfd_cmd_put(cmd, *bytes++, model->us.data);
}

/* Returns false, with nothing appended, for a rate that the module lacks. */
bool nvfd_ctl_serial(const struct nvfd_model *model, struct nvfd_cmd *cmd, u32 baud, u32 flags)
{
	/* The rate's three bits are 3, 1 and 0, with the parity between them. */
	static const u32 rates[] = { 4800, 9600, 19200, 38400, [8] = 57600, 76800, 1200, 2400 };
	u8 code = 0;

	while (code < ARRAY_SIZE(rates) && rates[code] != baud)
		code++;
	if (!baud || code == ARRAY_SIZE(rates))
		return false;

	code |= flags & DRM_NORITAKE_SERIAL_EVEN_PARITY ? BIT(2) : 0;
	code |= flags & DRM_NORITAKE_SERIAL_BUFFER ? BIT(5) : 0;
	code |= flags & DRM_NORITAKE_SERIAL_PACKETS ? BIT(6) : 0;
	code |= flags & DRM_NORITAKE_SERIAL_AUTO_SEND ? BIT(7) : 0;

	/* The sheet gives no busy time; this is that of its other settings. */
	nvfd_ctl(model, cmd, NVFD_ESC, 'I', code);
	nvfd_ctl_busy(cmd, NVFD_EEPROM_US);

	return true;
}

void nvfd_ctl_scan_keys(const struct nvfd_model *model, struct nvfd_cmd *cmd)
{
	nvfd_ctl(model, cmd, NVFD_ESC, 'K');
	nvfd_ctl_busy(cmd, NVFD_EEPROM_US);
}

void nvfd_ctl_port_inputs(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 inputs)
{
	nvfd_ctl(model, cmd, NVFD_ESC, 'D', inputs);
	nvfd_ctl_busy(cmd, 2 * NVFD_EEPROM_US);
}

void nvfd_ctl_port_write(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 lines)
{
	nvfd_ctl(model, cmd, NVFD_ESC, 'O', lines);
}

void nvfd_ctl_port_read(const struct nvfd_model *model, struct nvfd_cmd *cmd)
{
	nvfd_ctl(model, cmd, NVFD_ESC, 'R');
}
