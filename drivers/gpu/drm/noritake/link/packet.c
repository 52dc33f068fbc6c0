// SPDX-License-Identifier: GPL-2.0
/* Packets: 02h, the length, the data, their sum, 03h. The module judges each. */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

#define NVFD_PACKET_HEADER	0x02
#define NVFD_PACKET_FOOTER	0x03
#define NVFD_PACKET_DATA	(NVFD_PACKET_MAX - 4)
#define NVFD_PACKET_TRIES	4

/* Send a packet's own bytes, which only go into the module's buffer. */
static int nvfd_write_framed(struct nvfd_link *link, const u8 *bytes, unsigned int len)
{
	u32 busy_us[NVFD_PACKET_MAX];

	memset32(busy_us, link->config.us.byte, len);

	return nvfd_write(link, bytes, busy_us, len);
}

/*
 * Fill up any packet that the module is still waiting for, and hear its refusal.
 * The rest of a spoilt packet can look like the start of another.
 */
int nvfd_link_end_packet(struct nvfd_link *link)
{
	static const u8 zeros[NVFD_PACKET_MAX];
	int ret = 0;

	/* There a read sends a zero too, and a write would lose the answer. */
	if (link->state.bus == DRM_NORITAKE_BUS_SPI && link->state.line.answers) {
		for (unsigned int i = 0; i < NVFD_PACKET_MAX && !ret; i++)
			ret = nvfd_fetch(link);
		return ret;
	}

	ret = nvfd_write_framed(link, zeros, sizeof(zeros));
	if (ret)
		return ret;

	return nvfd_hear_out(link);
}

/* The module runs a packet as soon as it has all of it. */
static int nvfd_write_packet(struct nvfd_link *link, const u8 *packet, unsigned int len)
{
	int ret = nvfd_write_framed(link, packet, len);

	link->state.executed = ktime_add_us(max(link->state.executed, link->state.ready),
					    link->work_us);

	return ret;
}

/* Send a packet once, and return the verdict, which may be none, or an error. */
static int nvfd_try_packet(struct nvfd_link *link, const u8 *packet, unsigned int len)
{
	int ret;

	scoped_guard(spinlock_irq, &link->rx_lock)
		link->verdict = NVFD_REPLY_NONE;

	ret = nvfd_write_packet(link, packet, len);
	if (ret)
		return ret;

	ret = nvfd_await(link, &link->verdict);
	if (ret && ret != -ENODATA)
		return ret;

	if (nvfd_arrived(link, &link->verdict) != NVFD_REPLY_ACK) {
		ret = nvfd_link_end_packet(link);
		if (ret)
			return ret;
	}

	return nvfd_arrived(link, &link->verdict);
}

/*
 * A refusal proves that the data was thrown away. Silence is a lost header or a
 * lost verdict, so after that one more copy is risked, for the checksum to judge.
 */
static int nvfd_deliver_packet(struct nvfd_link *link, const u8 *packet, unsigned int len)
{
	if (!nvfd_link_uses(&link->state, DRM_NORITAKE_WIRED_RETURN))
		return nvfd_write_packet(link, packet, len);

	for (unsigned int try = 0; try < NVFD_PACKET_TRIES; try++) {
		int verdict = nvfd_try_packet(link, packet, len);

		link->state.resends += try > 0;
		if (verdict < 0)
			return verdict;
		if (verdict == NVFD_REPLY_ACK)
			return 0;

		nvfd_link_slow_down(link);
		if (verdict == NVFD_REPLY_NAK)
			continue;
		if (try)
			return -ENODATA;
		link->state.unsure = true;
	}

	return -EBADMSG;
}

static int nvfd_send_packet(struct nvfd_link *link, const u8 *bytes, const u32 *busy_us,
			    unsigned int len)
{
	const struct nvfd_timing *us = &link->config.us;
	u8 packet[NVFD_PACKET_MAX] = { NVFD_PACKET_HEADER, len };
	u32 work_us = 0;

	for (unsigned int i = 0; i < len; i++) {
		packet[2 + i] = bytes[i];
		packet[2 + len] += bytes[i];
		work_us += busy_us[i] + us->scan;
	}
	packet[3 + len] = NVFD_PACKET_FOOTER;

	/* This packet may be on its way while the module works off the last. */
	nvfd_sleep_until(ktime_sub_us(link->state.executed, (len + 3) * (us->byte + us->scan)));

	link->work_us = work_us;

	return nvfd_deliver_packet(link, packet, len + 4);
}

int nvfd_send_packets(struct nvfd_link *link, const struct nvfd_cmd *cmd)
{
	int ret = 0;

	for (unsigned int i = 0; i < cmd->len && !ret; i += NVFD_PACKET_DATA)
		ret = nvfd_send_packet(link, cmd->byte + i, cmd->busy_us + i,
				       min(cmd->len - i, NVFD_PACKET_DATA));

	return ret;
}
