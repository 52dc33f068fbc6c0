// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting until the module can take a byte.
 *
 * The datasheets' busy times set the pace, and the busy line is a second guard.
 * A low line is never a licence to go faster, since it may be loose, or rise
 * only for a full buffer. A line that has been seen to fall after each write is:
 * then the next fall ends the wait.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "internal.h"

/* Below this, going to sleep costs more than it saves. */
#define NVFD_SPIN_NS		(15 * NSEC_PER_USEC)
#define NVFD_POLL_MAX_US	(10 * USEC_PER_MSEC)

/* The line may rise so long after a byte. */
#define NVFD_RISE_US		10
/* It is followed after so many writes in a row. */
#define NVFD_STEADY_WRITES	8
/* An interrupt that has not come by then will not. */
#define NVFD_IRQ_GRACE_MS	5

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

/* Go back to the datasheets' times, if the link was faster. */
void nvfd_link_slow_down(struct nvfd_link *link)
{
	if (link->state.pace || nvfd_overhead_ns(link))
		link->state.pace = DRM_NORITAKE_PACE_SLOWED;
}

static bool nvfd_keeps_safe_pace(const struct nvfd_link *link)
{
	return link->state.line.safe_pace || link->state.pace & DRM_NORITAKE_PACE_SLOWED;
}

/* Go faster, in one of the ways of DRM_NORITAKE_PACE_*, if that is allowed. */
bool nvfd_speed_up(struct nvfd_link *link, u32 way)
{
	if (nvfd_keeps_safe_pace(link))
		return false;

	link->state.pace |= way;

	return true;
}

/* Returns true, with the module ready, if a line that is followed falls before @deadline. */
static bool nvfd_follow(struct nvfd_link *link, ktime_t deadline)
{
	ktime_t since = link->wire_free;

	if (!(link->state.pace & DRM_NORITAKE_PACE_FOLLOWS) || !link->fall_due)
		return false;

	while (nvfd_await_fall(link, since, deadline)) {
		since = max(nvfd_fell_at(link) + link->config.us.gap * NSEC_PER_USEC,
			    ktime_add_us(link->wire_free, NVFD_RISE_US));
		nvfd_sleep_until(since);

		if (!gpiod_get_value_cansleep(link->config.busy_gpio)) {
			link->state.ready = min(link->state.ready, since);
			link->state.executed = min(link->state.executed, since);
			return true;
		}
	}

	return false;
}

/*
 * What a transfer takes beyond its clocks lies before and after them, and so adds
 * to the pause between two bytes. Not all of the least that was seen is counted on,
 * and none of it where the busy line has to be read after the pause.
 */
u32 nvfd_overhead_ns(const struct nvfd_link *link)
{
	u32 clocks_ns = link->timing.wire_ns + link->timing.wire_ns / 4;

	if (link->state.bus != DRM_NORITAKE_BUS_SPI || nvfd_keeps_safe_pace(link) ||
	    nvfd_link_uses(&link->state, DRM_NORITAKE_WIRED_BUSY) || link->quickest_ns < clocks_ns)
		return 0;

	return (link->quickest_ns - clocks_ns) / 4 * 3;
}

/* The last write is over, and the line is low: see what it has shown. */
static void nvfd_judge_line(struct nvfd_link *link)
{
	bool fell = ktime_after(nvfd_fell_at(link), link->wire_free);

	nvfd_time_busy(link);
	link->unwatched = 0;
	if (!link->fall_due)
		return;

	link->fall_due = false;
	if (nvfd_link_busy_since(link, link->state.ready) > link->config.us.draw / 2)
		link->state.overstays++;

	/* The module has missed the byte, or the line has stopped working. */
	if (link->state.pace & DRM_NORITAKE_PACE_FOLLOWS &&
	    !ktime_after(nvfd_fell_at(link), link->write_began))
		nvfd_link_slow_down(link);

	link->steady = fell ? link->steady + 1 : 0;
	if (link->steady == NVFD_STEADY_WRITES)
		nvfd_speed_up(link, DRM_NORITAKE_PACE_FOLLOWS);
}

/* The line was high at @looked_at, though the datasheet's time was up. */
static int nvfd_outwait(struct nvfd_link *link, ktime_t looked_at, unsigned int timeout_us)
{
	ktime_t start = ktime_get();
	s64 waited_us;
	int busy;

	do {
		ktime_t now = ktime_get();

		waited_us = ktime_us_delta(now, start);
		if (waited_us >= timeout_us)
			return -EBUSY;

		if (link->state.watched)
			nvfd_await_fall(link, max(looked_at, link->wire_free),
					ktime_add_us(now, NVFD_POLL_MAX_US));
		else
			nvfd_sleep_until(ktime_add_us(now, clamp_t(s64, waited_us / 2, 2,
								   NVFD_POLL_MAX_US)));

		looked_at = ktime_get();
		busy = gpiod_get_value_cansleep(link->config.busy_gpio);
	} while (busy > 0);

	nvfd_sleep_until(ktime_add_us(nvfd_fell_at(link), link->config.us.gap));

	return busy;
}

/* Wait out the last byte's busy time, and then for the busy line to fall. */
int nvfd_link_wait_idle(struct nvfd_link *link, unsigned int timeout_us)
{
	ktime_t looked_at, deadline = link->state.ready;
	int busy = 0;

	if (!nvfd_link_uses(&link->state, DRM_NORITAKE_WIRED_BUSY)) {
		nvfd_sleep_until(link->state.ready);
		return 0;
	}

	/* A fall that is yet to come is waited for, which also spares the timer hardware. */
	if (!ktime_after(nvfd_fell_at(link), link->write_began))
		deadline = ktime_add_ms(deadline, NVFD_IRQ_GRACE_MS);

	if (!nvfd_follow(link, deadline)) {
		nvfd_sleep_until(link->state.ready);
		looked_at = ktime_get();
		busy = gpiod_get_value_cansleep(link->config.busy_gpio);
		if (busy > 0)
			busy = nvfd_outwait(link, looked_at, timeout_us);
	}

	if (!busy)
		nvfd_judge_line(link);

	return busy;
}

/*
 * On a UART or I2C the next bytes start while the module is still busy, so the
 * line says nothing then. There it is looked at when the link has been idle,
 * and otherwise once in a buffer's worth of @len more bytes.
 */
int nvfd_wait_turn(struct nvfd_link *link, unsigned int len)
{
	ktime_t start = ktime_sub_ns(link->state.ready, link->timing.lead_ns);

	if (!nvfd_link_uses(&link->state, DRM_NORITAKE_WIRED_BUSY))
		start = ktime_sub_ns(start, nvfd_overhead_ns(link));
	else if (!link->timing.lead_ns || link->unwatched + len > NVFD_RUN_MAX ||
		 ktime_after(ktime_get(), link->state.ready) || nvfd_follow(link, start))
		return nvfd_link_wait_idle(link, NVFD_STUCK_US);

	/* What may follow without a gap is queued before the UART runs dry. */
	if (link->config.bus->drain && !ktime_after(start, link->wire_free))
		start = ktime_sub_ns(link->wire_free,
				     2 * link->timing.wire_ns + link->timing.latency_ns);

	nvfd_sleep_until(start);
	return 0;
}

/* Wait until the module has carried out all that was sent. */
void nvfd_wait_done(struct nvfd_link *link)
{
	nvfd_follow(link, max(link->state.ready, link->state.executed));
	nvfd_sleep_until(max(link->state.ready, link->state.executed));
}

/* The module hears nothing for so long from now. */
void nvfd_link_hold_off(struct nvfd_link *link, unsigned int us)
{
	link->state.ready = ktime_add_us(ktime_get(), us);
	link->fall_due = false;
	link->last_us = 0;
	nvfd_sleep_until(link->state.ready);
}
