// SPDX-License-Identifier: GPL-2.0
/*
 * Watching the busy line. Its level cannot tell an idle module from a loose
 * wire, so its falls are counted, where its GPIO has an interrupt.
 */

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/sched.h>

#include "internal.h"

static irqreturn_t nvfd_busy_fell(int irq, void *data)
{
	struct nvfd_link *link = data;

	atomic64_set(&link->fell_at, ktime_get());
	WRITE_ONCE(link->falls, link->falls + 1);
	if (wq_has_sleeper(&link->fall_wait))
		wake_up(&link->fall_wait);

	return IRQ_HANDLED;
}

void nvfd_watch_busy(struct nvfd_link *link)
{
	struct gpio_desc *gpio = link->config.busy_gpio;
	struct device *dev = link->config.dev;
	int irq = gpiod_to_irq(gpio);
	unsigned long edge;

	if (irq <= 0)
		return;

	edge = gpiod_is_active_low(gpio) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	link->state.watched = devm_request_any_context_irq(dev, irq, nvfd_busy_fell, edge,
							   dev_name(dev), link) >= 0;
}

/* Returns whether the line has fallen after @since, by @deadline. */
bool nvfd_await_fall(struct nvfd_link *link, ktime_t since, ktime_t deadline)
{
	DEFINE_WAIT(wait);

	while (!ktime_after(nvfd_fell_at(link), since) && ktime_before(ktime_get(), deadline)) {
		prepare_to_wait(&link->fall_wait, &wait, TASK_IDLE);
		if (!ktime_after(nvfd_fell_at(link), since))
			schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
		finish_wait(&link->fall_wait, &wait);
	}

	return ktime_after(nvfd_fell_at(link), since);
}

/* How often the line has fallen so far. */
unsigned int nvfd_link_falls(const struct nvfd_link *link)
{
	return READ_ONCE(link->falls);
}

/* For how long after @time the line was last seen to stay high, or 0. */
u32 nvfd_link_busy_since(const struct nvfd_link *link, ktime_t time)
{
	s64 us = ktime_us_delta(nvfd_fell_at(link), time);

	return max_t(s64, us, 0);
}

/* The last byte is over: note how long it kept the line high. */
void nvfd_time_busy(struct nvfd_link *link)
{
	u32 took_us = nvfd_link_busy_since(link, link->wire_free);
	u32 busy_us = link->last_us;
	struct nvfd_busy_time *row;

	link->last_us = 0;

	for (unsigned int i = 0; busy_us && took_us && i < NVFD_BUSY_TIMES; i++) {
		row = &link->state.busy[i];
		if (row->count && row->stated_us != busy_us)
			continue;

		row->stated_us = busy_us;
		row->longest_us = max(row->longest_us, took_us);
		row->total_us += took_us;
		row->count++;
		return;
	}
}
