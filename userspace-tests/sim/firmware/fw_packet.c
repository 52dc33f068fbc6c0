// SPDX-License-Identifier: GPL-2.0
/*
 * Packet mode: 02h, a length from 1 to 32, the data, their sum, 03h.
 *
 * Framing bytes are charged here, and data bytes when they run, so the link time is that of a
 * host that never overlaps the two.
 */
#include "fw_internal.h"

#define HEADER		0x02
#define FOOTER		0x03
#define FRAMING		4
#define BYTE_NS		(150 * FW_US)

static void answer(struct fw_module *fw, u8 code)
{
	fw->link.packet_count = 0;
	if (code == 'P')
		fw->stats.packets++;
	else
		fw->stats.bad_packets++;
	fw_send(fw, fw->link.packet_ready, code);
}

static void finish_packet(struct fw_module *fw, u64 end)
{
	const u8 *data = fw->link.packet + 2;
	unsigned int length = fw->link.packet[1];
	u64 first_offset = fw->offset - length - 1;
	u8 sum = 0;

	for (unsigned int i = 0; i < length; i++)
		sum += data[i];
	if (data[length] != sum || data[length + 1] != FOOTER) {
		fw_violate(fw, FW_BAD_PACKET, "it ends %02X %02X, not %02X %02X", data[length],
			   data[length + 1], sum, FOOTER);
		for (unsigned int i = 0; i < length; i++)
			fw_add_cost(&fw->stats.total, fw_byte_cost(fw, BYTE_NS, 0));
		answer(fw, 'E');
		return;
	}
	answer(fw, 'P');
	for (unsigned int i = 0; i < length; i++)
		fw_enqueue(fw, end, first_offset + i, data[i]);
}

void fw_packet_byte(struct fw_module *fw, u64 end, u8 byte)
{
	struct fw_link *link = &fw->link;
	unsigned int index = link->packet_count;

	link->packet_ready = end + fw_real_time(fw, BYTE_NS);
	if (fw_reads(fw, FW_CHECKSUM_WIRE))
		fw->parser.checksum += byte;
	if (index < 2 || index >= link->packet[1] + 2U)
		fw_add_cost(&fw->stats.total, fw_byte_cost(fw, BYTE_NS, 0));

	if (!index && !byte) {
		fw->stats.checks.bytes++;
		fw_add_cost(&fw->stats.checks, fw_byte_cost(fw, BYTE_NS, 0));
	} else if (!index && byte != HEADER) {
		fw_violate(fw, FW_BAD_PACKET, "%02Xh is outside any packet", byte);
	} else if (index == 1 && (!byte || byte > FW_PACKET_SIZE)) {
		fw_violate(fw, FW_BAD_PACKET, "its length is %u", byte);
		answer(fw, 'E');
	} else {
		link->packet[link->packet_count++] = byte;
		if (index > 1 && link->packet_count == link->packet[1] + FRAMING)
			finish_packet(fw, end);
	}
}
