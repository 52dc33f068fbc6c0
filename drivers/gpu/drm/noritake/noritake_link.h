/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link: it paces bytes onto a bus, wraps them in packets and fetches
 * answers. Only the worker calls it, nvfd_link_receive() aside. Errors:
 *
 *   -EBUSY      the busy line stays high
 *   -ENODATA    no answer
 *   -EBADMSG    the module received something other than what was sent
 *   -EILSEQ     likewise, by a checksum that it has answered in due form
 *   -ECONNRESET the module has restarted
 *
 * or else the bus's own.
 */

#ifndef NORITAKE_LINK_H
#define NORITAKE_LINK_H

#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "noritake_bus.h"
#include "noritake_cmd.h"
#include "noritake_reply.h"

struct gpio_desc;

/**
 * struct nvfd_link - one module's connection
 * @model: the module
 * @type: the kind of bus
 * @bus: the bus
 * @reset_gpio: optional
 * @busy_gpio: optional
 * @can_answer: the module has something to say on this bus, and a line for it
 * @packets: the module is in packet mode
 * @ready: when the module can take its next byte
 * @wire_free: when the last byte will have left the host
 * @work_us: how long the last packet keeps the module busy
 * @executed: when the module will have worked off the last packet
 * @unwatched: bytes sent since the busy line was last seen low
 * @sum: of the commands since the last checksum
 * @wire_sum: of all bytes since then, the packets' own included
 * @unsure: a packet may have run twice since then
 * @wait: woken for whatever arrives; the worker sleeps here
 * @rx_lock: protects the fields from @parser to @port
 * @parser: for what arrives
 * @answer: what has arrived for the question that is open
 * @value: the byte that came with it
 * @verdict: what the module has said of the last packet
 * @alarm: an error that a GW module has reported, or 0
 * @port: states of the port that came unasked
 * @bytes: sent so far
 * @time_ns: their link time: the longer of wire and busy time, for each
 * @resends: packets sent again
 */
struct nvfd_link {
	const struct nvfd_model *model;
	enum nvfd_bus_type type;
	struct nvfd_bus bus;
	struct gpio_desc *reset_gpio;
	struct gpio_desc *busy_gpio;
	bool can_answer;
	bool packets;

	ktime_t ready;
	ktime_t wire_free;
	u32 work_us;
	ktime_t executed;
	unsigned int unwatched;
	u8 sum;
	u8 wire_sum;
	bool unsure;

	wait_queue_head_t wait;
	spinlock_t rx_lock;	/* see above */
	struct nvfd_parser parser;
	enum nvfd_reply answer;
	u8 value;
	enum nvfd_reply verdict;
	int alarm;
	DECLARE_KFIFO(port, u8, 16);

	u64 bytes;
	u64 time_ns;
	u64 resends;
};

/* noritake_pace.c */
void nvfd_sleep_until(ktime_t deadline);
int nvfd_link_write(struct nvfd_link *link, const u8 *bytes, const u32 *busy_us,
		    unsigned int len);
int nvfd_link_read(struct nvfd_link *link, u8 *byte);
void nvfd_link_drain(struct nvfd_link *link);
int nvfd_link_wait_idle(struct nvfd_link *link, unsigned int timeout_us);

/* noritake_link.c */
void nvfd_link_init(struct nvfd_link *link, const struct nvfd_model *model,
		    enum nvfd_bus_type type);
void nvfd_link_receive(struct nvfd_link *link, const u8 *bytes, size_t len);
int nvfd_link_send(struct nvfd_link *link, const struct nvfd_cmd *cmd);
int nvfd_link_ask(struct nvfd_link *link, const struct nvfd_cmd *cmd,
		  enum nvfd_reply reply, u8 *value);
int nvfd_link_verify(struct nvfd_link *link, const struct nvfd_cmd *cmd);
int nvfd_link_discard(struct nvfd_link *link);
int nvfd_link_end_packet(struct nvfd_link *link);
int nvfd_link_take_alarm(struct nvfd_link *link);
bool nvfd_link_take_port(struct nvfd_link *link, u8 *port);

#endif
