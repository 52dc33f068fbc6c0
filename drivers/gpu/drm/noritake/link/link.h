/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link: it paces bytes onto a bus, wraps them in packets and fetches
 * answers. One thread uses it, nvfd_link_receive() aside. Errors:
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

#include <linux/ktime.h>

#include "../bus/bus.h"
#include "../noritake_cmd.h"

struct gpio_desc;
struct nvfd_link;

/**
 * struct nvfd_link_config - one module's connection
 * @dev: owns the busy line's interrupt
 * @bus: the bus
 * @context: the first argument of its operations
 * @line: its settings at first
 * @us: the module's times
 * @parse: says what a byte from the module is
 * @reset_gpio: optional
 * @busy_gpio: optional
 */
struct nvfd_link_config {
	struct device *dev;
	const struct nvfd_bus *bus;
	void *context;
	struct nvfd_line line;
	struct nvfd_timing us;
	enum nvfd_reply (*parse)(struct nvfd_parser *parser, u8 byte);
	struct gpio_desc *reset_gpio;
	struct gpio_desc *busy_gpio;
};

/**
 * struct nvfd_link_state - what the link's user may read
 * @bus: DRM_NORITAKE_BUS_*
 * @line: its settings
 * @wired: DRM_NORITAKE_WIRED_*, as they are described
 * @given_up: those of them that the link does without
 * @pace: DRM_NORITAKE_PACE_*
 * @overstays: the times that the busy line was high for far longer than it should
 * @watched: the falls of the busy line are counted
 * @tagged: the last checksum came with a tag
 * @lag: and after so many idle bytes
 * @busy: what the busy line has shown
 * @wire_ns: the time of one byte on the bus
 * @ready: when the module can take its next byte
 * @executed: when it will have worked off the last packet
 * @unsure: a packet may have run twice since the last checksum
 * @bytes: sent so far
 * @time_ns: their link time: the longer of wire and busy time, for each
 * @resends: packets sent again
 */
struct nvfd_link_state {
	unsigned int bus;
	struct nvfd_line line;
	u32 wired, given_up, pace;
	unsigned int overstays;
	bool watched, tagged;
	u8 lag;
	struct nvfd_busy_time busy[NVFD_BUSY_TIMES];
	u32 wire_ns;
	ktime_t ready;
	ktime_t executed;
	bool unsure;
	u64 bytes;
	u64 time_ns;
	u64 resends;
};

/* Whether one of DRM_NORITAKE_WIRED_* is there, and in use. */
static inline bool nvfd_link_uses(const struct nvfd_link_state *state, u32 what)
{
	return state->wired & ~state->given_up & what;
}

/* link.c. The caller of nvfd_link_init() allocates nvfd_link_size(), zeroed. */
size_t nvfd_link_size(void);
void nvfd_link_init(struct nvfd_link *link, const struct nvfd_link_config *config);
int nvfd_link_open(struct nvfd_link *link);
int nvfd_link_set(struct nvfd_link *link, const struct nvfd_line *line);
const struct nvfd_link_state *nvfd_link_state(const struct nvfd_link *link);
void nvfd_link_give_up(struct nvfd_link *link, u32 wires);
void nvfd_link_trust(struct nvfd_link *link, u32 wires);
int nvfd_link_send(struct nvfd_link *link, const struct nvfd_cmd *cmd);
int nvfd_link_ask(struct nvfd_link *link, const struct nvfd_cmd *cmd,
		  enum nvfd_reply reply, u8 *value);
int nvfd_link_verify(struct nvfd_link *link, const struct nvfd_cmd *cmd);

/* packet.c */
int nvfd_link_end_packet(struct nvfd_link *link);

/* reply.c */
void nvfd_link_listen(struct nvfd_link *link, void (*news)(void *listener), void *listener);
void nvfd_link_receive(struct nvfd_link *link, const u8 *bytes, size_t len);
bool nvfd_link_has_news(struct nvfd_link *link);
bool nvfd_link_has_heard(const struct nvfd_link *link);
int nvfd_link_poll(struct nvfd_link *link);
int nvfd_link_take_alarm(struct nvfd_link *link);
bool nvfd_link_take_port(struct nvfd_link *link, u8 *port);
int nvfd_link_await_hello(struct nvfd_link *link);
int nvfd_link_discard(struct nvfd_link *link);

/* pace.c */
u64 nvfd_link_byte_ns(const struct nvfd_link *link, u32 busy_us);
bool nvfd_link_begin_bursts(struct nvfd_link *link);
void nvfd_link_end_bursts(struct nvfd_link *link);
void nvfd_link_drain(struct nvfd_link *link);
void nvfd_link_pulse_reset(struct nvfd_link *link);

/* wait.c */
void nvfd_link_slow_down(struct nvfd_link *link);
void nvfd_link_hold_off(struct nvfd_link *link, unsigned int us);
int nvfd_link_wait_idle(struct nvfd_link *link, unsigned int timeout_us);

/* busy.c */
unsigned int nvfd_link_falls(const struct nvfd_link *link);
u32 nvfd_link_busy_since(const struct nvfd_link *link, ktime_t time);

#endif
