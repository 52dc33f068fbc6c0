/* SPDX-License-Identifier: GPL-2.0 */
/* What the link's files share. They call downwards: link, packet, reply, pace, wait, busy. */

#ifndef NORITAKE_LINK_INTERNAL_H
#define NORITAKE_LINK_INTERNAL_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "link.h"

/* Longer than a GW module takes to start, as it does after a brown-out. */
#define NVFD_STUCK_US	(150 * USEC_PER_MSEC)

/**
 * struct nvfd_link - one module's connection
 * @config: as it was given
 * @timing: the bus's
 * @state: what its user may read
 * @quickest_ns: the least time that a write of one byte has taken, or 0
 * @write_began: when the last write began
 * @wire_free: when the last byte will have left the host
 * @work_us: how long the last packet keeps the module busy
 * @last_us: the datasheet's time for the last byte, until the real one has been noted
 * @unwatched: bytes sent since the busy line was last seen low
 * @sum: of the commands since the last checksum
 * @wire_sum: of all bytes since then, the packets' own included
 * @fall_due: it should fall once more, for the last write
 * @steady: the writes in a row for which it has
 * @fall_wait: woken when it does
 * @falls: of the busy line; its interrupt writes this
 * @fell_at: and this, the time of the last
 * @wait: woken for whatever arrives
 * @rx_lock: protects all that follows
 * @news: called when something may have come unasked
 * @listener: its argument
 * @parser: for what arrives
 * @heard: something other than an idle line has, since the last discard
 * @answer: what has arrived for the question that is open
 * @value: the byte that came with it
 * @verdict: what the module has said of the last packet
 * @alarm: an error that the module has reported, or 0
 * @port: states of the port that came unasked
 */
struct nvfd_link {
	struct nvfd_link_config config;
	struct nvfd_bus_timing timing;
	struct nvfd_link_state state;

	u32 quickest_ns;
	ktime_t write_began, wire_free;
	u32 work_us;
	u32 last_us;
	unsigned int unwatched;
	u8 sum;
	u8 wire_sum;

	bool fall_due;
	unsigned int steady;
	wait_queue_head_t fall_wait;
	unsigned int falls;
	atomic64_t fell_at;

	wait_queue_head_t wait;
	spinlock_t rx_lock;	/* see above */
	void (*news)(void *listener);
	void *listener;
	struct nvfd_parser parser;
	bool heard;
	enum nvfd_reply answer;
	u8 value;
	enum nvfd_reply verdict;
	int alarm;
	DECLARE_KFIFO(port, u8, 16);
};

static inline void nvfd_clear_sums(struct nvfd_link *link)
{
	link->sum = 0;
	link->wire_sum = 0;
	link->state.unsure = false;
}

static inline ktime_t nvfd_fell_at(const struct nvfd_link *link)
{
	return atomic64_read(&link->fell_at);
}

/* packet.c */
int nvfd_send_packets(struct nvfd_link *link, const struct nvfd_cmd *cmd);

/* reply.c */
void nvfd_forget_replies(struct nvfd_link *link);
enum nvfd_reply nvfd_arrived(struct nvfd_link *link, const enum nvfd_reply *slot);
int nvfd_fetch(struct nvfd_link *link);
int nvfd_hear_out(struct nvfd_link *link);
int nvfd_await(struct nvfd_link *link, const enum nvfd_reply *slot);

/* pace.c */
int nvfd_write(struct nvfd_link *link, const u8 *bytes, const u32 *busy_us, unsigned int len);
int nvfd_read(struct nvfd_link *link, u8 *byte);

/* wait.c */
void nvfd_sleep_until(ktime_t deadline);
bool nvfd_speed_up(struct nvfd_link *link, u32 way);
u32 nvfd_overhead_ns(const struct nvfd_link *link);
int nvfd_wait_turn(struct nvfd_link *link, unsigned int len);
void nvfd_wait_done(struct nvfd_link *link);

/* busy.c */
bool nvfd_await_fall(struct nvfd_link *link, ktime_t since, ktime_t deadline);
void nvfd_watch_busy(struct nvfd_link *link);
void nvfd_time_busy(struct nvfd_link *link);

#endif
