// SPDX-License-Identifier: GPL-2.0
/* The eight port lines of the A8 and A4, the key scan on them, and /IRQ. */
#include "fw_internal.h"

/* The datasheet has key 1 as 03h. We guess that the others are row (PA0-3) and column (PA4-7). */
static u8 key_lines(u16 keys)
{
	unsigned int key;

	if (!keys)
		return 0;
	key = __builtin_ctz(keys);
	return key ? BIT(key / FW_KEY_COLUMNS) | BIT(4 + key % FW_KEY_COLUMNS) : 0x03;
}

/* An input that nothing drives follows its pull-up, and reads low without one. */
u8 fw_port_lines(const struct fw_module *fw)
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
	fw->port.seen = fw_port_lines(fw);
	fw->port.irq = false;
}

void fw_port_notice_change(struct fw_module *fw)
{
	u8 before = fw->port.seen;

	fw->port.seen = fw_port_lines(fw);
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
	fw->port.seen = fw_port_lines(fw);
}

void fw_port_read(struct fw_module *fw, const u8 *param)
{
	if (!port_is_free(fw))
		return;
	fw->port.irq = false;
	fw_send_tagged(fw, fw->link.ready + fw_byte_time(fw), 'I', fw_port_lines(fw));
}
