// SPDX-License-Identifier: GPL-2.0
/* Questions and answers, packets and the checksum. */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "noritake_link.h"

/* 02h, length, data, sum of the data, 03h */
#define NVFD_PACKET_HEADER	0x02
#define NVFD_PACKET_FOOTER	0x03
#define NVFD_PACKET_DATA	32
#define NVFD_PACKET_MAX		(NVFD_PACKET_DATA + 4)
#define NVFD_PACKET_TRIES	4

/* A tag and its value, with room for a report of the port before them. */
#define NVFD_ANSWER_BYTES	4
/* A UART's receive timeout, and the way up through the tty's work queue. */
#define NVFD_ANSWER_MS		100
#define NVFD_STALE_BYTES	8
#define NVFD_STALE_MS		25

void nvfd_link_init(struct nvfd_link *link, const struct nvfd_model *model,
		    enum nvfd_bus_type type)
{
	link->model = model;
	link->type = type;
	link->parser.dialect = model->dialect;
	init_waitqueue_head(&link->wait);
	spin_lock_init(&link->rx_lock);
	INIT_KFIFO(link->port);
}

static void nvfd_deliver(struct nvfd_link *link, enum nvfd_reply reply, u8 byte)
{
	if (reply == link->parser.awaited) {
		link->parser.awaited = NVFD_REPLY_NONE;
		link->answer = reply;
		link->value = byte;
	} else if (reply == NVFD_REPLY_PORT) {
		/* The newest state must survive, or a key would stay down. */
		if (kfifo_is_full(&link->port))
			kfifo_skip(&link->port);
		kfifo_put(&link->port, byte);
	} else if (link->model->dialect == NVFD_GW) {
		WRITE_ONCE(link->alarm, reply == NVFD_REPLY_RESET ? -ECONNRESET : -EBADMSG);
	} else if (reply != NVFD_REPLY_CHECKSUM && !link->verdict) {
		link->verdict = reply;
	}
}

/* May be called from any context. */
void nvfd_link_receive(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	unsigned long flags;
	size_t i;

	spin_lock_irqsave(&link->rx_lock, flags);
	for (i = 0; link->can_answer && i < len; i++) {
		enum nvfd_reply reply = nvfd_parse(&link->parser, bytes[i]);

		if (reply)
			nvfd_deliver(link, reply, bytes[i]);
	}
	spin_unlock_irqrestore(&link->rx_lock, flags);

	wake_up(&link->wait);
}

int nvfd_link_take_alarm(struct nvfd_link *link)
{
	return xchg(&link->alarm, 0);
}

bool nvfd_link_take_port(struct nvfd_link *link, u8 *port)
{
	return kfifo_out_spinlocked(&link->port, port, 1, &link->rx_lock);
}

static void nvfd_expect(struct nvfd_link *link, enum nvfd_reply reply)
{
	spin_lock_irq(&link->rx_lock);
	link->parser.awaited = reply;
	link->answer = NVFD_REPLY_NONE;
	spin_unlock_irq(&link->rx_lock);
}

static enum nvfd_reply nvfd_arrived(struct nvfd_link *link, const enum nvfd_reply *slot)
{
	enum nvfd_reply reply;

	spin_lock_irq(&link->rx_lock);
	reply = *slot;
	spin_unlock_irq(&link->rx_lock);

	return reply;
}

/* Read a byte, on a bus where the host has to. */
static int nvfd_fetch(struct nvfd_link *link)
{
	u8 byte;
	int ret;

	ret = nvfd_link_read(link, &byte);
	if (!ret)
		nvfd_link_receive(link, &byte, 1);

	return ret;
}

/* Take in whatever the module still has to say. */
static int nvfd_hear_out(struct nvfd_link *link)
{
	unsigned int i;
	int ret = 0;

	nvfd_link_drain(link);

	if (!link->bus.read)
		nvfd_sleep_until(ktime_add_ms(ktime_get(), NVFD_STALE_MS) +
				 (u64)NVFD_STALE_BYTES * link->bus.wire_ns);

	for (i = 0; link->bus.read && i < NVFD_STALE_BYTES && !ret; i++)
		ret = nvfd_fetch(link);

	return ret;
}

/* Wait for something to arrive in @slot: the link's answer, or its verdict. */
static int nvfd_await(struct nvfd_link *link, const enum nvfd_reply *slot)
{
	unsigned int bytes = NVFD_ANSWER_BYTES;
	int ret;

	if (!link->bus.read) {
		s64 ns = max_t(s64, ktime_sub(link->ready, ktime_get()), 0) +
			 (u64)bytes * link->bus.wire_ns;

		wait_event_idle_timeout(link->wait, nvfd_arrived(link, slot),
					nsecs_to_jiffies(ns) + msecs_to_jiffies(NVFD_ANSWER_MS));
	}

	while (link->bus.read && bytes-- && !nvfd_arrived(link, slot)) {
		ret = nvfd_fetch(link);
		if (ret)
			return ret;
	}

	return nvfd_arrived(link, slot) ? 0 : -ENODATA;
}

/* Send a packet's own bytes, which only go into the module's buffer. */
static int nvfd_write_framed(struct nvfd_link *link, const u8 *bytes, unsigned int len)
{
	u32 busy_us[NVFD_PACKET_MAX];

	memset32(busy_us, link->model->us.byte, len);

	return nvfd_link_write(link, bytes, busy_us, len);
}

/*
 * Fill up any packet that the module is still waiting for, and hear its 'E'.
 * The rest of a spoilt packet can look like the start of another.
 */
int nvfd_link_end_packet(struct nvfd_link *link)
{
	static const u8 zeros[NVFD_PACKET_MAX];
	unsigned int i;
	int ret = 0;

	if (link->type != NVFD_BUS_SPI)
		return nvfd_write_framed(link, zeros, sizeof(zeros)) ?: nvfd_hear_out(link);

	/* A read sends a zero too, and a write would lose the answer. */
	for (i = 0; i < NVFD_PACKET_MAX && !ret; i++)
		ret = nvfd_fetch(link);

	return ret;
}

/*
 * An 'E' proves that the data was thrown away. Silence is a lost header or a
 * lost 'P', so after that one more copy is risked, for the checksum to judge.
 */
static int nvfd_deliver_packet(struct nvfd_link *link, const u8 *packet, unsigned int len)
{
	unsigned int try;
	int ret;

	for (try = 0; try < NVFD_PACKET_TRIES; try++) {
		spin_lock_irq(&link->rx_lock);
		link->verdict = NVFD_REPLY_NONE;
		spin_unlock_irq(&link->rx_lock);

		link->resends += try > 0;
		ret = nvfd_write_framed(link, packet, len) ?: nvfd_await(link, &link->verdict);
		if (ret && ret != -ENODATA)
			return ret;

		if (nvfd_arrived(link, &link->verdict) != NVFD_REPLY_ACK) {
			ret = nvfd_link_end_packet(link);
			if (ret)
				return ret;
		}

		switch (nvfd_arrived(link, &link->verdict)) {
		case NVFD_REPLY_ACK:
			return 0;
		case NVFD_REPLY_ERROR:
			break;
		default:
			if (try)
				return -ENODATA;
			link->unsure = true;
		}
	}

	return -EBADMSG;
}

static int nvfd_send_packet(struct nvfd_link *link, const u8 *bytes, const u32 *busy_us,
			    unsigned int len)
{
	const struct nvfd_timing *us = &link->model->us;
	u8 packet[NVFD_PACKET_MAX] = { NVFD_PACKET_HEADER, len };
	u32 work_us = 0;
	unsigned int i;
	int ret;

	for (i = 0; i < len; i++) {
		packet[2 + i] = bytes[i];
		packet[2 + len] += bytes[i];
		work_us += busy_us[i] + us->scan;
	}
	packet[3 + len] = NVFD_PACKET_FOOTER;

	/* This packet may be on its way while the module works off the last. */
	nvfd_sleep_until(ktime_sub_us(link->executed, (len + 3) * (us->byte + us->scan)));

	link->work_us = work_us;
	ret = nvfd_deliver_packet(link, packet, len + 4);
	link->executed = ktime_add_us(max(link->executed, ktime_get()), work_us);

	return ret;
}

int nvfd_link_send(struct nvfd_link *link, const struct nvfd_cmd *cmd)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < cmd->len; i++)
		link->sum += cmd->byte[i];

	if (!link->packets)
		return nvfd_link_write(link, cmd->byte, cmd->busy_us, cmd->len);

	for (i = 0; i < cmd->len && !ret; i += NVFD_PACKET_DATA)
		ret = nvfd_send_packet(link, cmd->byte + i, cmd->busy_us + i,
				       min(cmd->len - i, NVFD_PACKET_DATA));

	return ret;
}

/* Send @cmd, and fetch the @reply that it calls for into @value. */
int nvfd_link_ask(struct nvfd_link *link, const struct nvfd_cmd *cmd,
		  enum nvfd_reply reply, u8 *value)
{
	int ret;

	nvfd_expect(link, reply);
	ret = nvfd_link_send(link, cmd);
	if (ret)
		return ret;

	nvfd_sleep_until(link->executed);
	ret = nvfd_await(link, &link->answer);
	*value = link->value;

	return ret;
}

static void nvfd_clear_sums(struct nvfd_link *link)
{
	link->sum = 0;
	link->wire_sum = 0;
	link->unsure = false;
}

/* Without tags, a bus that nobody drives reads as an answer. */
static int nvfd_wrong_sum(const struct nvfd_link *link, u8 sum)
{
	if (READ_ONCE(link->parser.tagging) == NVFD_TAGS_ON)
		return -EILSEQ;

	return link->bus.read && (sum == 0x00 || sum == 0xff) ? -ENODATA : -EBADMSG;
}

/*
 * @cmd asks for the checksum. The datasheets do not say whether it counts the
 * packets' own bytes, so either sum will do.
 */
int nvfd_link_verify(struct nvfd_link *link, const struct nvfd_cmd *cmd)
{
	u8 sum;
	int ret;

	ret = nvfd_link_ask(link, cmd, NVFD_REPLY_CHECKSUM, &sum);
	if (!ret && sum != link->sum && sum != link->wire_sum)
		ret = nvfd_wrong_sum(link, sum);

	nvfd_clear_sums(link);

	return ret;
}

/* Throw away all that the module has to say, and start listening afresh. */
int nvfd_link_discard(struct nvfd_link *link)
{
	int ret = nvfd_hear_out(link);

	nvfd_clear_sums(link);

	spin_lock_irq(&link->rx_lock);
	link->parser = (struct nvfd_parser){
		.dialect = link->model->dialect,
		.tagging = link->packets ? NVFD_TAGS_ON : NVFD_TAGS_UNKNOWN,
	};
	link->alarm = 0;
	kfifo_reset(&link->port);
	spin_unlock_irq(&link->rx_lock);

	return ret;
}
