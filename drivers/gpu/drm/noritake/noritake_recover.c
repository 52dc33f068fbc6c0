// SPDX-License-Identifier: GPL-2.0
/* Starting a module from any state, finding out that it went wrong, and retrying. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/string.h>

#include "noritake_control.h"
#include "noritake_drv.h"
#include "noritake_plan.h"

#define NVFD_RESET_PULSE_US	5
/* Longer than the EEPROM check, and than a stray Command Delay. */
#define NVFD_START_TIMEOUT_US	(NVFD_MACRO_CHECK_US + NVFD_MACRO_RUN_US + 300000)
#define NVFD_HELLO_MS		100

#define NVFD_BACKOFF_MS		50
#define NVFD_BACKOFF_DOUBLINGS	4
#define NVFD_FAILURES_DOWN	3

bool nvfd_has_checksum(const struct nvfd *vfd)
{
	return vfd->link.can_answer && vfd->model.dialect == NVFD_GU;
}

static void nvfd_hold_off(struct nvfd *vfd, unsigned int us)
{
	vfd->link.ready = ktime_add_us(ktime_get(), us);
	nvfd_sleep_until(vfd->link.ready);
}

static void nvfd_wait_start_up(struct nvfd *vfd)
{
	nvfd_hold_off(vfd, vfd->model.us.reset + vfd->model.us.reset / 16);
}

void nvfd_pulse_reset(struct nvfd *vfd)
{
	nvfd_link_drain(&vfd->link);

	gpiod_set_value_cansleep(vfd->link.reset_gpio, 1);
	fsleep(NVFD_RESET_PULSE_US);
	gpiod_set_value_cansleep(vfd->link.reset_gpio, 0);

	nvfd_wait_start_up(vfd);
}

int nvfd_send_fillers(struct nvfd *vfd, unsigned int count)
{
	int ret = 0;

	while (count && !ret) {
		unsigned int part = min(count, NVFD_CMD_MAX);

		nvfd_ctl_fillers(&vfd->model, &vfd->cmd, part);
		ret = nvfd_send(vfd);
		count -= part;
	}

	return ret;
}

/*
 * After a reset, a module with macros checks them and runs one. How many it
 * holds cannot be asked, so without the busy line that costs the full 4.3 s.
 * There, filler bytes get every other try.
 */
static bool nvfd_should_pulse(const struct nvfd *vfd)
{
	unsigned int failures = vfd->health.failures;

	if (!vfd->link.reset_gpio)
		return false;

	return vfd->health.cold || !(vfd->model.features & NVFD_HAS_MACROS) ||
	       vfd->link.busy_gpio || (failures && failures % 2 == 0);
}

/* Get the module to the start of a command, wherever it was. */
static int nvfd_resynchronise(struct nvfd *vfd)
{
	bool pulse = nvfd_should_pulse(vfd), cold = vfd->health.cold;
	bool macros = (pulse || cold) && vfd->model.features & NVFD_HAS_MACROS;
	struct nvfd_link *link = &vfd->link;
	int ret;

	vfd->health.cold = false;
	if (pulse)
		nvfd_pulse_reset(vfd);
	else if (cold)
		nvfd_wait_start_up(vfd);

	if (macros && !link->busy_gpio)
		nvfd_hold_off(vfd, NVFD_MACRO_CHECK_US);

	ret = nvfd_link_wait_idle(link, NVFD_START_TIMEOUT_US);
	if (ret)
		return ret;

	if (macros)
		nvfd_hold_off(vfd, NVFD_MACRO_RUN_US);

	if (link->packets) {
		ret = nvfd_link_end_packet(link) ?: nvfd_link_discard(link);
		if (ret)
			return ret;
	}

	return pulse ? 0 : nvfd_send_fillers(vfd, nvfd_longest_command(&vfd->model));
}

/*
 * Compare checksums. A module that has lost power has a sum of 0, as has one
 * that was just asked, so a harmless command follows to tell them apart.
 */
int nvfd_check(struct nvfd *vfd)
{
	struct nvfd_link *link = &vfd->link;
	u64 bytes = link->bytes, time_ns = link->time_ns;
	int ret;

	nvfd_link_drain(link);
	vfd->health.checked_at = ktime_get();

	nvfd_ctl_checksum(&vfd->model, &vfd->cmd);
	ret = nvfd_link_verify(link, &vfd->cmd);
	vfd->cmd.len = 0;
	if (ret)
		return ret;

	nvfd_ctl_modes(&vfd->model, &vfd->cmd);
	ret = nvfd_send(vfd);

	vfd->health.check_ns = ktime_sub(max(link->ready, link->executed), vfd->health.checked_at);
	vfd->health.checked_ns = link->time_ns;
	vfd->stats.checks++;
	vfd->stats.check_bytes += link->bytes - bytes;
	vfd->stats.check_ns += link->time_ns - time_ns;

	return ret;
}

/* A GW module that can answer does so only to say that it has started. */
static int nvfd_await_hello(struct nvfd *vfd)
{
	nvfd_link_drain(&vfd->link);
	wait_event_idle_timeout(vfd->link.wait, READ_ONCE(vfd->link.alarm) == -ECONNRESET,
				msecs_to_jiffies(NVFD_HELLO_MS));

	return nvfd_link_take_alarm(&vfd->link) == -ECONNRESET ? 0 : -ENODATA;
}

/* Reset by command, which also clears a splash, and see that the module is there. */
static int nvfd_greet(struct nvfd *vfd)
{
	bool says_hello = vfd->link.can_answer && !nvfd_has_checksum(vfd);
	int ret;

	ret = says_hello ? nvfd_link_discard(&vfd->link) : 0;
	if (ret)
		return ret;

	nvfd_ctl_reset(&vfd->model, &vfd->cmd);
	ret = nvfd_send(vfd) ?: says_hello ? nvfd_await_hello(vfd) : 0;
	if (ret)
		return ret;

	nvfd_ctl_modes(&vfd->model, &vfd->cmd);
	if (!nvfd_has_checksum(vfd))
		return nvfd_send(vfd);

	/* Whether a reset clears the checksum is unknown, so the first is of no use. */
	nvfd_ctl_checksum(&vfd->model, &vfd->cmd);

	return nvfd_send(vfd) ?: nvfd_link_discard(&vfd->link) ?: nvfd_check(vfd);
}

/* Set the module up anew. The picture follows, as a frame does. */
int nvfd_restart(struct nvfd *vfd)
{
	struct nvfd_glass *glass = &vfd->glass;
	int ret;

	ret = nvfd_resynchronise(vfd) ?: nvfd_greet(vfd);
	if (ret)
		return ret;

	memset(&glass->frame, 0, sizeof(glass->frame));
	memset(&glass->unknown, 0, sizeof(glass->unknown));
	glass->repaint = true;
	glass->foreign = false;
	glass->self_test = false;
	glass->fade_end = 0;
	nvfd_planner_forget(vfd->planner);

	scoped_guard(mutex, &vfd->lock) {
		glass->on = vfd->want.enabled && vfd->want.powered;
		glass->level = vfd->want.level;
	}

	ret = nvfd_send_light(vfd) ?: nvfd_eeprom_set_up(vfd) ?: nvfd_gpio_restore(vfd) ?:
	      nvfd_send_windows(vfd, NVFD_WINDOW_RESTORE);
	if (ret)
		return ret;

	if (vfd->want.status == NVFD_STATUS_DOWN) {
		dev_info_ratelimited(vfd->drm.dev, "the module is back\n");
		nvfd_set_status(vfd, NVFD_STATUS_RECOVERING);
	}

	/* A key may have gone up or down meanwhile. */
	nvfd_request(vfd, NVFD_CHANGE_KEYS);
	vfd->health.checked_at = ktime_get();
	vfd->health.reset_at = ktime_get();
	vfd->health.restart = false;

	return 0;
}

static const char *nvfd_explain(int error)
{
	switch (error) {
	case -EBUSY:
		return "the busy line is stuck high; check busy-gpios and the module's power";
	case -ENODATA:
		return "no answer from the module; check its power, wiring and settings, or set noritake,write-only if it has no return line";
	case -EBADMSG:
		return "bytes were lost or garbled on the way to the module";
	case -ECONNRESET:
		return "the module has restarted; check its supply";
	case -ENXIO:
	case -EREMOTEIO:
		return "the module does not acknowledge; check its power, wiring and address";
	default:
		return "the bus reports an error";
	}
}

void nvfd_link_failed(struct nvfd *vfd, int error)
{
	struct nvfd_health *health = &vfd->health;
	bool down = health->restart || health->failures + 1 >= NVFD_FAILURES_DOWN;
	unsigned int delay_ms = 0;

	/* One line an outage, and one more if the cause turns out to be another. */
	if (!health->reported ||
	    (down && vfd->want.status != NVFD_STATUS_DOWN && error != health->reported)) {
		dev_warn_ratelimited(vfd->drm.dev, "%s (%pe); retrying\n", nvfd_explain(error),
				     ERR_PTR(error));
		health->reported = error;
	}

	if (health->failures)
		delay_ms = NVFD_BACKOFF_MS << min(health->failures - 1, NVFD_BACKOFF_DOUBLINGS);

	health->retry_at = ktime_add_ms(ktime_get(), delay_ms);
	health->restart = true;
	health->failures++;
	vfd->cmd.len = 0;
	vfd->stats.recoveries++;

	nvfd_set_status(vfd, down ? NVFD_STATUS_DOWN : NVFD_STATUS_RECOVERING);
}
