// SPDX-License-Identifier: GPL-2.0
/* Starting a module from any state, and retrying until that works. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ratelimit.h>
#include <linux/string.h>

#include "noritake_control.h"
#include "noritake_drv.h"
#include "noritake_plan.h"

#define NVFD_RESET_PULSE_US	5
/* Longer than the EEPROM check, and than a stray Command Delay. */
#define NVFD_START_TIMEOUT_US	(NVFD_MACRO_CHECK_US + NVFD_MACRO_RUN_US + 300000)
/* For a module that has just been reset, and has no macros to check. */
#define NVFD_RESET_TIMEOUT_US	300000
#define NVFD_SLOW_RESET_US	250000
#define NVFD_HELLO_MS		100

#define NVFD_LOG_INTERVAL	(30 * HZ)
#define NVFD_LOG_BURST		5

#define NVFD_BACKOFF_MS		50
#define NVFD_BACKOFF_DOUBLINGS	4
#define NVFD_FAILURES_DOWN	3

bool nvfd_has_checksum(const struct nvfd *vfd)
{
	return vfd->link.can_answer && vfd->model.dialect == NVFD_GU;
}

void nvfd_health_init(struct nvfd *vfd)
{
	struct nvfd_health *health = &vfd->health;

	memset(health, 0, sizeof(*health));
	health->cold = true;
	health->restart = true;
	ratelimit_state_init(&health->log_limit, NVFD_LOG_INTERVAL, NVFD_LOG_BURST);
	ratelimit_set_flags(&health->log_limit, RATELIMIT_MSG_ON_RELEASE);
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

/* After a pulse or power-up, a module with macros checks them and runs one. */
static int nvfd_await_macros(struct nvfd *vfd)
{
	ktime_t start = ktime_get();
	unsigned int took_us;
	int ret;

	/* How many it holds cannot be asked, so without the busy line it may be full. */
	if (!vfd->link.busy_gpio)
		nvfd_hold_off(vfd, NVFD_MACRO_CHECK_US);

	ret = nvfd_link_wait_idle(&vfd->link, NVFD_START_TIMEOUT_US);
	if (ret)
		return ret;

	took_us = ktime_us_delta(ktime_get(), start) + vfd->model.us.reset;
	vfd->health.slow_reset = took_us > NVFD_SLOW_RESET_US;

	/* The length of the check tells how long macro 0 can be. */
	nvfd_hold_off(vfd, took_us / (NVFD_MACRO_CHECK_US / NVFD_MACRO_RUN_US));

	return 0;
}

/* Where a pulse costs seconds, filler bytes get two tries before each. */
static bool nvfd_should_pulse(const struct nvfd *vfd)
{
	const struct nvfd_health *health = &vfd->health;

	return vfd->link.reset_gpio &&
	       (health->cold || !health->slow_reset || health->failures % 3 == 0);
}

/* Get the module to the start of a command, wherever it was. */
static int nvfd_resynchronise(struct nvfd *vfd)
{
	bool pulse = nvfd_should_pulse(vfd), cold = vfd->health.cold;
	struct nvfd_link *link = &vfd->link;
	int ret;

	vfd->health.cold = false;
	if (pulse)
		nvfd_pulse_reset(vfd);
	else if (cold)
		nvfd_wait_start_up(vfd);

	if ((pulse || cold) && vfd->model.features & NVFD_HAS_MACROS)
		ret = nvfd_await_macros(vfd);
	else
		ret = nvfd_link_wait_idle(link, pulse ? NVFD_RESET_TIMEOUT_US :
						       NVFD_START_TIMEOUT_US);
	if (ret)
		return ret;

	if (link->packets) {
		ret = nvfd_link_end_packet(link) ?: nvfd_link_discard(link);
		if (ret)
			return ret;
	}

	if (pulse)
		return 0;

	return nvfd_send_fillers(vfd, vfd->health.in_step ? NVFD_FEW_FILLERS :
							    nvfd_longest_command(&vfd->model));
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

	if (vfd->want.status == NVFD_STATUS_DOWN)
		nvfd_set_status(vfd, NVFD_STATUS_RECOVERING);

	/* A key may have gone up or down meanwhile. */
	nvfd_request(vfd, NVFD_CHANGE_KEYS);
	nvfd_upkeep_init(vfd);
	vfd->health.in_step = false;
	vfd->health.restart = false;

	return 0;
}

static const char *nvfd_explain(int error)
{
	switch (error) {
	case -EBUSY:
		return "the busy line is stuck high; check busy-gpios and the module's power";
	case -ENODATA:
		return "no answer from the module; check power, wiring and noritake,write-only";
	case -EBADMSG:
	case -EILSEQ:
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

/* One line an outage, and one more if the cause turns out to be another. */
static void nvfd_report(struct nvfd *vfd, int error, bool down)
{
	struct nvfd_health *health = &vfd->health;
	const char *cause = nvfd_explain(error);

	/* A GW module's word of the start that it was just given may come late. */
	if (error == -ECONNRESET && vfd->want.status == NVFD_STATUS_STARTING)
		return;

	if (health->reported && (!down || health->was_down))
		return;

	if (cause != health->reported) {
		if (!__ratelimit(&health->log_limit))
			return;
		dev_warn(vfd->drm.dev, "%s (%pe); retrying\n", cause, ERR_PTR(error));
	}

	health->reported = cause;
	health->was_down = down;
}

void nvfd_link_failed(struct nvfd *vfd, int error)
{
	struct nvfd_health *health = &vfd->health;
	bool down = (health->restart && !health->in_step) ||
		    health->failures + 1 >= NVFD_FAILURES_DOWN;
	unsigned int delay_ms = 0;

	nvfd_report(vfd, error, down);

	if (health->failures)
		delay_ms = NVFD_BACKOFF_MS << min(health->failures - 1, NVFD_BACKOFF_DOUBLINGS);

	health->retry_at = ktime_add_ms(ktime_get(), delay_ms);
	health->in_step = error == -EILSEQ && !health->failures;
	health->restart = true;
	health->failures++;
	vfd->cmd.len = 0;
	vfd->stats.recoveries++;

	if (down)
		nvfd_keypad_release(vfd);

	nvfd_set_status(vfd, down ? NVFD_STATUS_DOWN : NVFD_STATUS_RECOVERING);
}

/* A whole frame has gone through, which ends any outage. */
void nvfd_link_is_good(struct nvfd *vfd)
{
	struct nvfd_health *health = &vfd->health;

	if (health->was_down)
		dev_info(vfd->drm.dev, "the module is back\n");

	health->failures = 0;
	health->reported = NULL;
	health->was_down = false;
	nvfd_set_status(vfd, NVFD_STATUS_UP);
}
