// SPDX-License-Identifier: GPL-2.0
/*
 * Pacing: which bytes go to the bus together, and by when the module is done
 * with them.
 *
 * As a rule, no byte reaches the module before it has finished with the last.
 * A module that has shown a checksum to survive it gets bursts, which wait in
 * its buffer. They are short, since a full buffer would keep a change of
 * brightness waiting.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "internal.h"

/* A Raspberry Pi 5 posts its writes to a GPIO, and can squeeze a short pulse to nothing. */
#define NVFD_RESET_PULSE_US	100

static u64 nvfd_busy_ns(const struct nvfd_link *link, u32 busy_us)
{
	return (u64)(busy_us + link->config.us.scan) * NSEC_PER_USEC;
}

/* The time that the module needs between a byte and the next. */
static u64 nvfd_gap_ns(const struct nvfd_link *link, u32 busy_us)
{
	return nvfd_busy_ns(link, busy_us + link->config.us.gap);
}

static bool nvfd_bursts(const struct nvfd_link *link)
{
	return link->state.pace & DRM_NORITAKE_PACE_BURSTS;
}

/* About what a byte with this busy time takes in a stream of them, at the datasheet's pace. */
u64 nvfd_link_byte_ns(const struct nvfd_link *link, u32 busy_us)
{
	u64 transfer_ns = max(link->timing.wire_ns, link->quickest_ns);
	u64 gap_ns = nvfd_gap_ns(link, busy_us);

	if (nvfd_bursts(link))
		return max_t(u64, link->timing.wire_ns, nvfd_busy_ns(link, busy_us));
	if (link->timing.lead_ns)
		return max(transfer_ns, gap_ns);
	if (gap_ns <= link->timing.run_gap_ns)
		return transfer_ns + gap_ns;

	return transfer_ns + gap_ns - min_t(u64, gap_ns, nvfd_overhead_ns(link));
}

/* Send bursts from now on, if that is allowed, and the wire is not the slower part anyway. */
bool nvfd_link_begin_bursts(struct nvfd_link *link)
{
	return link->timing.run_max > 1 &&
	       link->timing.run_gap_ns < nvfd_gap_ns(link, link->config.us.data) &&
	       nvfd_speed_up(link, DRM_NORITAKE_PACE_BURSTS);
}

void nvfd_link_end_bursts(struct nvfd_link *link)
{
	link->state.pace &= ~DRM_NORITAKE_PACE_BURSTS;
}

/* How many of @len bytes the bus itself spaces widely enough, or the buffer may take. */
static unsigned int nvfd_run_length(const struct nvfd_link *link, const u32 *busy_us,
				    unsigned int len)
{
	unsigned int run = 1, most = min(len, link->timing.run_max);
	u64 gap_ns = link->timing.run_gap_ns;

	/* Not behind what takes longer than drawing: the EEPROM may keep the module deaf. */
	if (nvfd_bursts(link))
		gap_ns = max(gap_ns, nvfd_gap_ns(link, link->config.us.draw));
	if (!link->state.line.packets)
		most = min(most, NVFD_RUN_MAX);

	while (run < most && nvfd_gap_ns(link, busy_us[run - 1]) <= gap_ns)
		run++;

	return run;
}

/* How long after the end of a run the module is done with it. */
static u64 nvfd_backlog_ns(const struct nvfd_link *link, const u32 *busy_us, unsigned int len)
{
	u32 step_ns = link->timing.run_step_ns ?: link->timing.run_gap_ns;
	s64 ns = 0;

	/* The bytes of a packet do not run as they come. */
	for (unsigned int i = 0; i + 1 < len && !link->state.line.packets; i++)
		ns = max_t(s64, ns + nvfd_busy_ns(link, busy_us[i]) - step_ns, 0);

	return ns + nvfd_gap_ns(link, busy_us[len - 1]);
}

/* Note that @len bytes have just gone to the bus, and when the next may. */
static void nvfd_note_sent(struct nvfd_link *link, const u32 *busy_us, unsigned int len)
{
	u32 wire_ns = link->timing.wire_ns;
	ktime_t end = ktime_get();
	unsigned int i;

	/*
	 * Asking a tty whether it is empty takes a jiffy, so work it out. Err on
	 * the late side: a bit time to start, and a clock that is 1.5% slow.
	 */
	if (link->config.bus->drain)
		end = max(ktime_add_ns(end, link->timing.latency_ns + wire_ns / 10),
			  link->wire_free) + (u64)len * (wire_ns + wire_ns / 64);

	link->wire_free = end;
	link->state.ready = ktime_add_ns(end, nvfd_backlog_ns(link, busy_us, len));
	link->last_us = len > 1 && nvfd_bursts(link) ? 0 : busy_us[len - 1] + link->config.us.scan;

	link->unwatched += len;
	link->state.bytes += len;
	for (i = 0; i < len; i++)
		link->state.time_ns += max_t(u64, wire_ns, nvfd_busy_ns(link, busy_us[i]));
}

static int nvfd_write_run(struct nvfd_link *link, const u8 *bytes, const u32 *busy_us,
			  unsigned int len)
{
	bool queued = link->config.bus->drain;
	u32 took_ns;
	int ret;

	/* Even a write that fails may have delivered its byte. */
	link->write_began = ktime_get();
	ret = link->config.bus->write(link->config.context, bytes, len);
	nvfd_note_sent(link, busy_us, len);

	/* When a queued byte really arrives is not known, so no fall can be put down to it. */
	link->fall_due = !ret && !queued && link->state.watched &&
			 busy_us[len - 1] <= link->config.us.draw;

	took_ns = min_t(s64, ktime_sub(link->wire_free, link->write_began), U32_MAX);
	if (!ret && !queued && len == 1)
		link->quickest_ns = min_not_zero(link->quickest_ns, took_ns);

	return ret;
}

int nvfd_write(struct nvfd_link *link, const u8 *bytes, const u32 *busy_us, unsigned int len)
{
	unsigned int i, run;
	int ret;

	for (i = 0; i < len; i++)
		link->wire_sum += bytes[i];

	for (i = 0; i < len; i += run) {
		run = nvfd_run_length(link, busy_us + i, len - i);

		ret = nvfd_wait_turn(link, run);
		if (ret)
			return ret;

		ret = nvfd_write_run(link, bytes + i, busy_us + i, run);
		if (ret)
			return ret;
	}

	return 0;
}

/* On SPI this sends a dummy byte, and on I2C it is given as much time. */
int nvfd_read(struct nvfd_link *link, u8 *byte)
{
	int ret;

	ret = nvfd_link_wait_idle(link, NVFD_STUCK_US + link->work_us);
	if (ret)
		return ret;

	link->write_began = ktime_get();
	ret = link->config.bus->read(link->config.context, byte);
	nvfd_note_sent(link, &link->config.us.byte, 1);
	link->fall_due = !ret && link->state.watched && link->state.bus == DRM_NORITAKE_BUS_SPI;

	return ret;
}

/* Wait until all that was written has been sent and carried out. */
void nvfd_link_drain(struct nvfd_link *link)
{
	nvfd_wait_done(link);

	if (link->config.bus->drain)
		link->config.bus->drain(link->config.context);
}

/* nvfd_link_hold_off() must follow. */
void nvfd_link_pulse_reset(struct nvfd_link *link)
{
	nvfd_link_drain(link);

	gpiod_set_value_cansleep(link->config.reset_gpio, 1);
	fsleep(NVFD_RESET_PULSE_US);
	gpiod_set_value_cansleep(link->config.reset_gpio, 0);
}
