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

void nvfd_health_init(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;

	memset(health, 0, sizeof(*health));
	health->cold = true;
	health->restart = true;
	ratelimit_state_init(&health->log_limit, NVFD_LOG_INTERVAL, NVFD_LOG_BURST);
	ratelimit_set_flags(&health->log_limit, RATELIMIT_MSG_ON_RELEASE);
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

void nvfd_link_failed(struct nvfd_panel *panel, int error)
{
	struct nvfd_health *health = &panel->health;
	bool down = (health->restart && !health->in_step) ||
		    health->failures + 1 >= NVFD_FAILURES_DOWN;
	unsigned int delay_ms = 0;

	nvfd_report(panel, error, down);

	if (health->failures)
		delay_ms = NVFD_BACKOFF_MS << min(health->failures - 1, NVFD_BACKOFF_DOUBLINGS);

	health->retry_at = ktime_add_ms(ktime_get(), delay_ms);
	health->in_step = error == -EILSEQ && !health->failures;
	health->restart = true;
	health->failures++;
	panel->stats.recoveries++;

	/* A key must not repeat until the link is back. */
	if (down)
		nvfd_report_keys(panel, 0);

	nvfd_set_status(panel, down ? NVFD_STATUS_DOWN : NVFD_STATUS_RECOVERING);
}

/* A whole frame has gone through, which ends any outage. */
void nvfd_link_is_good(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;

	if (health->was_down)
		dev_info(panel->config.dev, "the module is back\n");

	health->failures = 0;
	health->reported = NULL;
	health->was_down = false;
	nvfd_set_status(panel, NVFD_STATUS_UP);
}
