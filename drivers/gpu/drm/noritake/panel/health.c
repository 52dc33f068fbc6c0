// SPDX-License-Identifier: GPL-2.0
/* When the link fails: what the log and the status say, and when to try again. */

#include <linux/ratelimit.h>
#include <linux/string.h>

#include "internal.h"

#define NVFD_LOG_INTERVAL	(30 * HZ)
#define NVFD_LOG_BURST		5

#define NVFD_BACKOFF_MS		50
#define NVFD_BACKOFF_DOUBLINGS	4
#define NVFD_FAILURES_DOWN	3

/* Count the module's time to start, and its signs of life, from now. */
void nvfd_begin_tries(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;

	health->began_at = ktime_get();
	health->began_falls = nvfd_link_falls(panel->link);
	health->listening = false;
	health->pulsed = false;
	health->restart = true;
}

/* Have the module set up anew, with no pulse, since nothing has failed. Returns %NVFD_MORE. */
int nvfd_start_over(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;

	nvfd_begin_tries(panel);
	health->pulsed = true;
	health->in_step = false;
	health->mismatches = 0;
	health->retry_at = 0;
	health->deaf_until = 0;

	return NVFD_MORE;
}

void nvfd_health_init(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;

	memset(health, 0, sizeof(*health));
	health->cold = true;
	health->start_us = panel->model->us.reset + panel->model->us.reset / 16;
	nvfd_begin_tries(panel);
	nvfd_link_trust(panel->link, ~0U);
	ratelimit_state_init(&health->log_limit, NVFD_LOG_INTERVAL, NVFD_LOG_BURST);
	ratelimit_set_flags(&health->log_limit, RATELIMIT_MSG_ON_RELEASE);
}

static const char *nvfd_explain(int error)
{
	switch (error) {
	case -EBUSY:
		return "the busy line is stuck high; check busy-gpios and the module's power";
	case -ENOLINK:
		return "the busy line does not move; check busy-gpios and the module's power";
	case -ENODATA:
		return "no answer from the module; check power and wiring, or run vfdctl probe";
	case -EBADMSG:
	case -EILSEQ:
		return "bytes were lost or garbled on the way to the module";
	case -EPROTO:
		return "the module is out of step with the clock; check that wire";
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
static void nvfd_report(struct nvfd_panel *panel, int error, bool down)
{
	struct nvfd_health *health = &panel->health;
	const char *cause = nvfd_explain(error);

	/* A module's word of the start that it was just given may come late. */
	if (error == -ECONNRESET && panel->want.status == NVFD_STATUS_STARTING)
		return;

	if (health->reported && (!down || health->was_down))
		return;

	if (cause != health->reported) {
		if (!__ratelimit(&health->log_limit))
			return;
		dev_warn(panel->config.dev, "%s (%pe); retrying\n", cause, ERR_PTR(error));
	}

	health->reported = cause;
	health->was_down = down;
}

static void nvfd_report_pace(struct nvfd_panel *panel)
{
	bool slowed = panel->wire->pace & DRM_NORITAKE_PACE_SLOWED;

	if (slowed && !panel->health.told_slowed)
		dev_info(panel->config.dev,
			 "a byte was lost or the busy line erred; keeping to the datasheet's pace\n");

	panel->health.told_slowed = slowed;
}

void nvfd_link_failed(struct nvfd_panel *panel, int error)
{
	struct nvfd_health *health = &panel->health;
	bool down = (health->restart && !health->in_step) || health->silent ||
		    health->failures + 1 >= NVFD_FAILURES_DOWN;
	unsigned int delay_ms = 0;

	nvfd_report(panel, error, down);
	nvfd_link_slow_down(panel->link);

	if (health->failures)
		delay_ms = NVFD_BACKOFF_MS << min(health->failures - 1, NVFD_BACKOFF_DOUBLINGS);

	health->retry_at = ktime_add_ms(ktime_get(), delay_ms);
	health->in_step = error == -EILSEQ && !health->failures;
	if (!health->restart)
		nvfd_begin_tries(panel);
	health->failures++;
	health->mismatches += nvfd_is_garbled(error);
	panel->stats.recoveries++;

	/* A key must not repeat until the link is back. */
	if (down)
		nvfd_report_keys(panel, 0);

	nvfd_set_status(panel, down ? NVFD_STATUS_DOWN : NVFD_STATUS_RECOVERING);
}

/* Nothing shows that a module is there. */
void nvfd_link_is_silent(struct nvfd_panel *panel)
{
	/* It was not the pace that was at fault. */
	nvfd_link_set(panel->link, &panel->wire->line);
	panel->health.silent = true;
	nvfd_report(panel, -ENODATA, true);
	nvfd_set_status(panel, NVFD_STATUS_DOWN);
}

/* One line for all that has been given up. Of a silent module, the outage's has said it. */
static void nvfd_report_given_up(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;
	u32 wires = panel->wire->given_up;

	if (wires == health->told_given_up ||
	    (health->silent && wires == DRM_NORITAKE_WIRED_RETURN))
		return;

	health->told_given_up = wires;
	if (!wires || !__ratelimit(&health->log_limit))
		return;

	dev_warn(panel->config.dev, "doing without%s%s%s drawing goes on\n",
		 wires & DRM_NORITAKE_WIRED_RETURN ?
		 " answers (check the module's data-out wire, or run vfdctl probe);" : "",
		 wires & DRM_NORITAKE_WIRED_BUSY ?
		 " the busy line (check its wire and busy-gpios);" : "",
		 wires & DRM_NORITAKE_WIRED_RESET ?
		 " the reset line (check its wire and reset-gpios);" : "");
}

/* The module has all but its picture. */
void nvfd_link_is_set_up(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;

	health->in_step = false;
	health->restart = false;
	health->listened_at = ktime_get();
	nvfd_report_given_up(panel);

	if (panel->want.status == NVFD_STATUS_DOWN && !health->silent)
		nvfd_set_status(panel, NVFD_STATUS_RECOVERING);
}

/* A whole frame has gone through, which ends any outage. */
void nvfd_link_is_good(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;

	if (health->silent)
		return;

	nvfd_report_pace(panel);
	if (health->was_down)
		dev_info(panel->config.dev, "the module is back\n");

	health->failures = 0;
	health->mismatches = 0;
	health->reported = NULL;
	health->was_down = false;
	nvfd_set_status(panel, NVFD_STATUS_UP);
}
