// SPDX-License-Identifier: GPL-2.0
/* The EEPROM: its lock, the serial settings, macros and icons. */
#include "fw_internal.h"

/* Counts a write, or returns false if the lock forbids it. */
bool fw_write_eeprom(struct fw_module *fw, enum fw_eeprom_kind kind)
{
	if (fw->eeprom.locked && kind != FW_EEPROM_LOCK)
		return false;
	fw->stats.eeprom_writes[kind]++;
	fw->stats.eeprom_touches++;
	return true;
}

void fw_lock(struct fw_module *fw, const u8 *param)
{
	fw_write_eeprom(fw, FW_EEPROM_LOCK);
	fw->eeprom.locked = fw->parser.opcode == 'L';
}

void fw_set_serial(struct fw_module *fw, const u8 *param)
{
	static const u32 bauds[] = { 4800, 9600, 19200, 38400, 57600, 76800, 1200, 2400 };
	u8 known = fw_has(fw, FW_HAS_EXTENDED) ? 0xef : 0x8f;
	u8 bits = param[0] & known;

	fw_check_bits(fw, param[0], known);
	if (!fw_write_eeprom(fw, FW_EEPROM_SERIAL))
		return;
	fw->eeprom.serial = (struct fw_serial) {
		.baud = bauds[(bits & 0x08) >> 1 | (bits & 0x03)],
		.parity = bits & 0x04 ? FW_PARITY_EVEN : FW_PARITY_NONE,
		.buffer = bits & 0x20,
		.packet = bits & 0x40,
		.auto_send = bits & 0x80,
	};
}

unsigned int fw_macro_bytes(const struct fw_module *fw)
{
	unsigned int bytes = 0;

	for (unsigned int i = 0; i < FW_MACROS; i++)
		bytes += fw->eeprom.macro_length[i];
	return bytes;
}

void fw_erase_macros(struct fw_module *fw, const u8 *param)
{
	if (!fw_write_eeprom(fw, FW_EEPROM_MACRO))
		return;
	memset(fw->eeprom.macro_length, 0, sizeof(fw->eeprom.macro_length));
	fw->parser.in_macro = false;
}

const char *fw_store_macro(struct fw_module *fw, unsigned int number, const u8 *data,
			   size_t length)
{
	if (!fw_has(fw, FW_HAS_EEPROM) || number >= FW_MACROS)
		return "there is no such macro";
	if (fw->eeprom.macro_length[number])
		return "the macro has not been erased";
	if (length > sizeof(fw->eeprom.macro[0]))
		return "a macro is at most 255 bytes";
	if (fw_macro_bytes(fw) + length > FW_MACRO_SPACE)
		return "the macros come to over 472 bytes";
	memcpy(fw->eeprom.macro[number], data, length);
	fw->eeprom.macro_length[number] = length;
	return NULL;
}

void fw_macro_begin(struct fw_module *fw, const u8 *param)
{
	fw->parser.data_length = param[0];
}

void fw_macro_data(struct fw_module *fw, u8 byte)
{
	struct fw_parser *parser = &fw->parser;
	const char *error;

	parser->data[parser->data_count] = byte;
	if (fw->config.quirks.slow_store && !fw->eeprom.locked)
		parser->busy_ns = FW_MACRO_BYTE_NS;
	if (!fw_last_data(fw) || fw->eeprom.locked)
		return;
	error = fw_store_macro(fw, parser->opcode, parser->data, parser->data_length);
	if (error)
		fw_violate(fw, FW_BAD_PARAMETER, "%s", error);
	else
		fw_write_eeprom(fw, FW_EEPROM_MACRO);
}

void fw_macro_start(struct fw_module *fw, u8 number)
{
	fw->parser.macro = number;
	fw->parser.macro_next = 0;
	fw->parser.in_macro = fw->eeprom.macro_length[number];
}

u8 fw_macro_next(struct fw_module *fw)
{
	struct fw_parser *parser = &fw->parser;
	u8 byte = fw->eeprom.macro[parser->macro][parser->macro_next++];

	parser->in_macro = parser->macro_next < fw->eeprom.macro_length[parser->macro];
	return byte;
}

/* A call is a jump: it never returns. It takes no time beyond that of the macro's bytes. */
void fw_macro_call(struct fw_module *fw, const u8 *param)
{
	struct fw_parser *parser = &fw->parser;

	if (parser->in_macro)
		fw_violate(fw, FW_AMBIGUOUS, "macro %u calls another before its end",
			   parser->macro);
	if (parser->macro_calls & BIT(parser->opcode)) {
		fw_violate(fw, FW_AMBIGUOUS, "macro %u would run for ever", parser->opcode);
		parser->in_macro = false;
		return;
	}
	parser->macro_calls |= BIT(parser->opcode);
	fw_macro_start(fw, parser->opcode);
	if (parser->in_macro)
		parser->busy_ns = 0;
}

void fw_icon_begin(struct fw_module *fw, u8 number, u8 highest, unsigned int length)
{
	fw->parser.data_length = length;
	fw->parser.icon = fw_check_range(fw, number, highest) ? number : FW_ICONS;
}

/* Each byte is written as it comes, so a command that is cut short has still done harm. */
void fw_icon_data(struct fw_module *fw, u8 byte)
{
	const struct fw_parser *parser = &fw->parser;

	if (parser->icon == FW_ICONS)
		return;
	if (!parser->data_count)
		fw_write_eeprom(fw, FW_EEPROM_ICON);
	fw->eeprom.icon[parser->icon][parser->data_count] = byte;
	fw->stats.eeprom_touches++;
}
