// SPDX-License-Identifier: GPL-2.0
/*
 * Pacing: no byte reaches the module before it has finished with the last.
 *
 * The datasheets' busy times set the pace, whether or not the busy line is
 * wired, and nothing counts on the module's buffer. The line is a second
 * guard, never a licence to go faster: it may rise only once the buffer is
 * full, and a full buffer would keep a brightness change waiting.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "internal.h"

/* Below this, going to sleep costs more than it saves. */
#define NVFD_SPIN_NS		(15 * NSEC_PER_USEC)

/* Longer than a GW module takes to start, as it does after a brown-out. */
#define NVFD_STUCK_US		(150 * USEC_PER_MSEC)
#define NVFD_POLL_MAX_US	(10 * USEC_PER_MSEC)

/* A Raspberry Pi 5 posts its writes to a GPIO, and can squeeze a short pulse to nothing. */
#define NVFD_RESET_PULSE_US	100

void nvfd_sleep_until(ktime_t deadline)
{
	s64 left;

	while ((left = ktime_sub(deadline, ktime_get())) > NVFD_SPIN_NS) {
		set_current_state(TASK_IDLE);
		if (!schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS))
			return;
	}

	if (left > 0)
		ndelay((unsigned long)left);
}

/* Wait out the last byte's busy time, and then for the busy line to fall. */
int nvfd_link_wait_idle(struct nvfd_link *link, unsigned int timeout_us)
{
	unsigned int waited_us = 0, step_us = 2;
	int busy;

	nvfd_sleep_until(link->state.ready);
	link->unwatched = 0;
	if (!nvfd_link_uses(&link->state, DRM_NORITAKE_WIRED_BUSY))
		return 0;

	while ((busy = gpiod_get_value_cansleep(link->config.busy_gpio)) > 0) {
		if (waited_us >= timeout_us)
			return -EBUSY;

		nvfd_sleep_until(ktime_add_us(ktime_get(), step_us));
		waited_us += step_us;
		step_us = clamp_t(unsigned int, waited_us / 2, step_us, NVFD_POLL_MAX_US);
	}

	nvfd_time_busy(link);

	return busy;
}

/*
 * On a UART or I2C the next bytes start while the module is still busy, so the
 * line says nothing then. There it is looked at when the link has been idle,
 * and otherwise once in a buffer's worth of @len more bytes.
 */
static int nvfd_wait_turn(struct nvfd_link *link, unsigned int len)
{
	ktime_t start = ktime_sub_ns(link->state.ready, link->timing.lead_ns);

	if (nvfd_link_uses(&link->state, DRM_NORITAKE_WIRED_BUSY) &&
	    (!link->timing.lead_ns || link->unwatched + len > NVFD_RUN_MAX ||
	     ktime_after(ktime_get(), link->state.ready)))
		return nvfd_link_wait_idle(link, NVFD_STUCK_US);

	/* What may follow without a gap is queued before the UART runs dry. */
	if (link->config.bus->drain && !ktime_after(start, link->wire_free))
		start = ktime_sub_ns(link->wire_free,
				     2 * link->timing.wire_ns + link->timing.latency_ns);

	nvfd_sleep_until(start);
	return 0;
}

static u64 nvfd_busy_ns(const struct nvfd_link *link, u32 busy_us)
{
	return (u64)(busy_us + link->config.us.scan) * NSEC_PER_USEC;
}

/* The time that the module needs between a byte and the next. */
static u64 nvfd_gap_ns(const struct nvfd_link *link, u32 busy_us)
{
	return nvfd_busy_ns(link, busy_us + link->config.us.gap);
}

/* About what a byte with this busy time takes in a stream of them. */
u64 nvfd_link_byte_ns(const struct nvfd_link *link, u32 busy_us)
{
	if (link->state.bus == DRM_NORITAKE_BUS_SPI)
		return link->timing.wire_ns + nvfd_gap_ns(link, busy_us);

	return max_t(u64, link->timing.wire_ns, nvfd_gap_ns(link, busy_us));
}

/* How many of @len bytes the bus itself spaces widely enough. */
static unsigned int nvfd_run_length(const struct nvfd_link *link, const u32 *busy_us,
				    unsigned int len)
{
	unsigned int run = 1;

	while (run < min(len, link->timing.run_max) &&
	       nvfd_gap_ns(link, busy_us[run - 1]) <= link->timing.run_gap_ns)
		run++;

	return run;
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
	link->last_us = busy_us[len - 1] + link->config.us.scan;
	link->state.ready = ktime_add_ns(end, nvfd_gap_ns(link, busy_us[len - 1]));

	link->unwatched += len;
	link->state.bytes += len;
	for (i = 0; i < len; i++)
		link->state.time_ns += max_t(u64, wire_ns, nvfd_busy_ns(link, busy_us[i]));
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

		/* Even a write that fails may have delivered its byte. */
		ret = link->config.bus->write(link->config.context, bytes + i, run);
		nvfd_note_sent(link, busy_us + i, run);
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

	ret = link->config.bus->read(link->config.context, byte);
	nvfd_note_sent(link, &link->config.us.byte, 1);

	return ret;
}

/* Wait until all that was written has been sent and carried out. */
void nvfd_link_drain(struct nvfd_link *link)
{
	nvfd_sleep_until(max(link->state.ready, link->state.executed));

	if (link->config.bus->drain)
		link->config.bus->drain(link->config.context);
}

/* The module hears nothing for so long from now. */
void nvfd_link_hold_off(struct nvfd_link *link, unsigned int us)
{
	link->state.ready = ktime_add_us(ktime_get(), us);
	nvfd_sleep_until(link->state.ready);
}

void nvfd_link_pulse_reset(struct nvfd_link *link)
{
	nvfd_link_drain(link);

	gpiod_set_value_cansleep(link->config.reset_gpio, 1);
	fsleep(NVFD_RESET_PULSE_US);
	gpiod_set_value_cansleep(link->config.reset_gpio, 0);
	link->last_us = 0;
}
