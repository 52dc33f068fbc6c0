// SPDX-License-Identifier: GPL-2.0
/* What the module sends back: fetching it, sorting it, and waiting for it. */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "internal.h"

/* A tag and its value, with room for a report of the port before them. */
#define NVFD_ANSWER_BYTES	4
/* A UART's receive timeout, and the way up through the tty's work queue. */
#define NVFD_ANSWER_MS		100
#define NVFD_STALE_BYTES	8
#define NVFD_STALE_MS		25

/* Have @news called, in any context, whenever nvfd_link_has_news() may have become true. */
void nvfd_link_listen(struct nvfd_link *link, void (*news)(void *listener), void *listener)
{
	spin_lock_irq(&link->rx_lock);
	link->news = news;
	link->listener = listener;
	spin_unlock_irq(&link->rx_lock);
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
	} else if (reply == NVFD_REPLY_RESET || reply == NVFD_REPLY_ERROR) {
		WRITE_ONCE(link->alarm, reply == NVFD_REPLY_RESET ? -ECONNRESET : -EBADMSG);
	} else if (reply != NVFD_REPLY_CHECKSUM && !link->verdict) {
		link->verdict = reply;
	}
}

/* May be called from any context. */
void nvfd_link_receive(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	unsigned long flags;

	spin_lock_irqsave(&link->rx_lock, flags);
	for (size_t i = 0; link->state.line.answers && i < len; i++) {
		enum nvfd_reply reply = link->config.parse(&link->parser, bytes[i]);

		if (!nvfd_is_idle(bytes[i]))
			WRITE_ONCE(link->heard, true);
		if (reply)
			nvfd_deliver(link, reply, bytes[i]);
	}

	wake_up(&link->wait);
	if (link->news)
		link->news(link->listener);
	spin_unlock_irqrestore(&link->rx_lock, flags);
}

bool nvfd_link_has_news(struct nvfd_link *link)
{
	return READ_ONCE(link->alarm) || !kfifo_is_empty(&link->port);
}

bool nvfd_link_has_heard(const struct nvfd_link *link)
{
	return READ_ONCE(link->heard);
}

int nvfd_link_take_alarm(struct nvfd_link *link)
{
	return xchg(&link->alarm, 0);
}

bool nvfd_link_take_port(struct nvfd_link *link, u8 *port)
{
	return kfifo_out_spinlocked(&link->port, port, 1, &link->rx_lock);
}

enum nvfd_reply nvfd_arrived(struct nvfd_link *link, const enum nvfd_reply *slot)
{
	enum nvfd_reply reply;

	spin_lock_irq(&link->rx_lock);
	reply = *slot;
	spin_unlock_irq(&link->rx_lock);

	return reply;
}

/* Read a byte, on a bus where the host has to. */
int nvfd_fetch(struct nvfd_link *link)
{
	u8 byte;
	int ret;

	ret = nvfd_read(link, &byte);
	if (!ret)
		nvfd_link_receive(link, &byte, 1);

	return ret;
}

static int nvfd_fetch_bytes(struct nvfd_link *link, unsigned int count)
{
	int ret = 0;

	while (count-- && !ret)
		ret = nvfd_fetch(link);

	return ret;
}

/* Let all that was sent be carried out, and fetch any answer to it, but wait for none. */
int nvfd_link_poll(struct nvfd_link *link)
{
	int ret = link->config.bus->read ? nvfd_fetch_bytes(link, NVFD_ANSWER_BYTES) : 0;

	nvfd_link_drain(link);

	return ret;
}

/* Take in whatever the module still has to say. */
int nvfd_hear_out(struct nvfd_link *link)
{
	nvfd_link_drain(link);

	if (!link->state.line.answers)
		return 0;

	if (!link->config.bus->read) {
		nvfd_sleep_until(ktime_add_ms(ktime_get(), NVFD_STALE_MS) + link->timing.reply_ns +
				 (u64)NVFD_STALE_BYTES * link->timing.wire_ns);
		return 0;
	}

	return nvfd_fetch_bytes(link, NVFD_STALE_BYTES);
}

/* Wait for something to arrive in @slot: the link's answer, or its verdict. */
int nvfd_await(struct nvfd_link *link, const enum nvfd_reply *slot)
{
	unsigned int bytes = NVFD_ANSWER_BYTES;
	int ret;

	if (!link->config.bus->read) {
		s64 ns = max_t(s64, ktime_sub(link->state.ready, ktime_get()), 0) +
			 (u64)bytes * link->timing.wire_ns + link->timing.reply_ns;

		wait_event_idle_timeout(link->wait, nvfd_arrived(link, slot),
					nsecs_to_jiffies(ns) + msecs_to_jiffies(NVFD_ANSWER_MS));
	}

	while (link->config.bus->read && bytes-- && !nvfd_arrived(link, slot)) {
		ret = nvfd_fetch(link);
		if (ret)
			return ret;
	}

	return nvfd_arrived(link, slot) ? 0 : -ENODATA;
}

/* Wait for the module to say that it has started. */
int nvfd_link_await_hello(struct nvfd_link *link)
{
	nvfd_link_drain(link);
	wait_event_idle_timeout(link->wait, READ_ONCE(link->alarm) == -ECONNRESET,
				msecs_to_jiffies(NVFD_ANSWER_MS));

	if (nvfd_link_take_alarm(link) == -ECONNRESET)
		return 0;

	return nvfd_link_has_heard(link) ? -EBADMSG : -ENODATA;
}

void nvfd_forget_replies(struct nvfd_link *link)
{
	nvfd_clear_sums(link);

	spin_lock_irq(&link->rx_lock);
	link->parser = (struct nvfd_parser){
		.tagging = link->state.line.packets ? NVFD_TAGS_ON : NVFD_TAGS_UNKNOWN,
	};
	link->heard = false;
	link->alarm = 0;
	kfifo_reset(&link->port);
	spin_unlock_irq(&link->rx_lock);
}

/* Throw away all that the module has to say, and start listening afresh. */
int nvfd_link_discard(struct nvfd_link *link)
{
	int ret = nvfd_hear_out(link);

	nvfd_forget_replies(link);

	return ret;
}
