// SPDX-License-Identifier: GPL-2.0
/* The eight port lines of the A8 and A4, the key scan on them, and /IRQ. */
#include "fw_internal.h"

#define KEY_COLUMNS	4

/* A key reads as its row (PA0, 2, 4, 6) and its column (PA1, 3, 5, 7) high. */
static u8 key_lines(u16 keys)
{
	unsigned int key;

	if (!keys)
		return 0;
	key = __builtin_ctz(keys);
	return BIT(2 * (key / KEY_COLUMNS)) | BIT(2 * (key % KEY_COLUMNS) + 1);
}

/* An input that nothing drives follows its pull-up, and reads low without one. */
static u8 read_lines(const struct fw_module *fw)
{
	const struct fw_port *port = &fw->port;
	u8 driven = port->driven & fw->eeprom.port_inputs;

	if (!fw->supplied || !fw_has(fw, FW_HAS_EEPROM))
		return 0;
	if (fw->eeprom.key_scan)
		return key_lines(port->keys);
	return (port->external & driven) | (port->latch & ~driven);
}

void fw_port_reset(struct fw_module *fw)
{
	fw->port.latch = fw->eeprom.port_inputs;
	fw->port.seen = read_lines(fw);
	fw->port.irq = false;
}

static void notice_change(struct fw_module *fw)
{
	u8 before = fw->port.seen;

	fw->port.seen = read_lines(fw);
	if (fw->port.seen == before || !fw_running(fw) || fw->config.bus == FW_BUS_PARALLEL)
		return;
	fw->port.irq = true;
	if (fw->serial.auto_send && fw->config.bus == FW_BUS_UART)
		fw_send_tagged(fw, max(fw->now, fw->link.awake), 'I', fw->port.seen);
}

static bool port_is_free(struct fw_module *fw)
{
	if (fw->config.bus == FW_BUS_PARALLEL)
		fw_violate(fw, FW_AMBIGUOUS, "the port lines are the parallel bus");
	return fw->config.bus != FW_BUS_PARALLEL;
}

void fw_port_direction(struct fw_module *fw, const u8 *param)
{
	if (!port_is_free(fw) || !fw_write_eeprom(fw, FW_EEPROM_PORT))
		return;
	fw->eeprom.key_scan = false;
	fw->eeprom.port_inputs = param[0];
	fw_port_reset(fw);
}

void fw_port_scan_keys(struct fw_module *fw, const u8 *param)
{
	if (!port_is_free(fw) || !fw_write_eeprom(fw, FW_EEPROM_PORT))
		return;
	fw->eeprom.key_scan = true;
	fw_port_reset(fw);
}

void fw_port_write(struct fw_module *fw, const u8 *param)
{
	if (!port_is_free(fw))
		return;
	fw->port.latch = param[0];
	fw->port.seen = read_lines(fw);
}

void fw_port_read(struct fw_module *fw, const u8 *param)
{
	if (!port_is_free(fw))
		return;
	fw->port.irq = false;
	fw_send_tagged(fw, fw->link.ready + fw_byte_time(fw), 'I', read_lines(fw));
}

void fw_set_key(struct fw_module *fw, u64 now, unsigned int row, unsigned int column, bool down)
{
	u16 key = BIT(row % KEY_COLUMNS * KEY_COLUMNS + column % KEY_COLUMNS);

	fw_advance(fw, now);
	fw->port.keys = down ? fw->port.keys | key : fw->port.keys & ~key;
	notice_change(fw);
}

void fw_drive_port(struct fw_module *fw, u64 now, u8 mask, u8 levels)
{
	fw_advance(fw, now);
	fw->port.driven = mask;
	fw->port.external = levels;
	notice_change(fw);
}

u8 fw_port_levels(struct fw_module *fw, u64 now)
{
	fw_advance(fw, now);
	return read_lines(fw);
}

bool fw_irq(struct fw_module *fw, u64 now)
{
	fw_advance(fw, now);
	return fw->port.irq;
}
