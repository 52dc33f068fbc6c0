// SPDX-License-Identifier: GPL-2.0
/*
 * Upkeep: link checks where the module has a checksum, and the background
 * refresh where it has not. Both are paid from one account, into which goes
 * just under 5% of the time.
 *
 * A sum misses some faults, so a link with checksums is also refreshed: for one
 * round after it has drawn, and very slowly otherwise. While frames stream over
 * it, the account grows with their link time instead of with the clock.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "internal.h"

#define NVFD_UPKEEP_SHARE	21
/* A frame waits for the refresh step under way. */
#define NVFD_MAX_STEP_NS	(60 * NSEC_PER_MSEC)

/* A check comes after this many times its own length. */
#define NVFD_IDLE_CHECK_RATIO	25

/* More frames than this in a period are a stream. */
#define NVFD_QUIET_FRAMES	2
#define NVFD_SLOW_REFRESH_MS	30000

/* A lost byte upsets one step, and a slipped clock bit all. */
#define NVFD_SLIPPED_STEPS	3

/* The module has just been reset. */
void nvfd_upkeep_init(struct nvfd_panel *panel)
{
	struct nvfd_upkeep *upkeep = &panel->upkeep;

	upkeep->at = ktime_get();
	upkeep->refreshed_at = upkeep->at;
	upkeep->reset_at = upkeep->at;
	upkeep->credit_ns = 0;
	upkeep->scrub = 0;
	upkeep->odd_steps = 0;

	if (upkeep->witness == NVFD_ON_TRIAL)
		upkeep->at = ktime_sub_ms(upkeep->at, MSEC_PER_SEC);
}

/* When upkeep is next due. */
ktime_t nvfd_upkeep_time(const struct nvfd_panel *panel)
{
	const struct nvfd_upkeep *upkeep = &panel->upkeep;
	u64 period_ns = (u64)READ_ONCE(panel->want.check_ms) * NSEC_PER_MSEC;

	if (!period_ns)
		return KTIME_MAX;

	return ktime_add_ns(upkeep->at, max(period_ns, upkeep->check_ns * NVFD_IDLE_CHECK_RATIO));
}

/* Neither savings nor debts go beyond one step. */
static void nvfd_earn(struct nvfd_panel *panel, ktime_t now)
{
	s64 limit_ns = max_t(s64, NVFD_MAX_STEP_NS, nvfd_refresh_least_ns(panel));
	struct nvfd_upkeep *upkeep = &panel->upkeep;
	u64 ns = ktime_sub(now, upkeep->at);

	if (nvfd_has_checksum(panel) && upkeep->frames > NVFD_QUIET_FRAMES)
		ns = upkeep->drawn_ns;

	upkeep->credit_ns += div_u64(ns, NVFD_UPKEEP_SHARE);
	upkeep->credit_ns = clamp(upkeep->credit_ns, -limit_ns, limit_ns);
	upkeep->at = now;
	upkeep->frames = 0;
	upkeep->drawn_ns = 0;
}

/* How long the refresh may have the link now, or 0. */
static s64 nvfd_refresh_budget(const struct nvfd_panel *panel)
{
	const struct nvfd_upkeep *upkeep = &panel->upkeep;
	s64 least_ns = nvfd_refresh_least_ns(panel);

	if (ktime_ms_delta(upkeep->at, upkeep->refreshed_at) >= NVFD_SLOW_REFRESH_MS ||
	    nvfd_mending_is_due(panel))
		return max(upkeep->credit_ns, least_ns);

	if (nvfd_has_checksum(panel) && !upkeep->scrub)
		return 0;

	return upkeep->credit_ns >= least_ns ? upkeep->credit_ns : 0;
}

static int nvfd_begin_step(struct nvfd_panel *panel, s64 budget_ns)
{
	struct nvfd_upkeep *upkeep = &panel->upkeep;

	upkeep->refreshed_at = max(ktime_get(), panel->wire->ready);
	upkeep->began.credit_ns = upkeep->credit_ns;
	upkeep->began.bytes = panel->wire->bytes - panel->stats.check_bytes;
	upkeep->began.time_ns = panel->wire->time_ns - panel->stats.check_ns;
	upkeep->began.overstays = panel->wire->overstays;
	panel->at.refreshing = true;

	return nvfd_refresh_begin(panel, budget_ns);
}

/* A step may have checks in it, which have been paid for and counted already. */
static void nvfd_end_step(struct nvfd_panel *panel)
{
	struct nvfd_upkeep *upkeep = &panel->upkeep;
	struct nvfd_stats *stats = &panel->stats;

	upkeep->credit_ns = upkeep->began.credit_ns - nvfd_spent_since(panel, upkeep->refreshed_at);
	stats->refresh_bytes += panel->wire->bytes - stats->check_bytes - upkeep->began.bytes;
	stats->refresh_ns += panel->wire->time_ns - stats->check_ns - upkeep->began.time_ns;
	panel->at.refreshing = false;
}

/*
 * After a slipped clock bit, a module with no chip select takes parameters for
 * characters, which keep its busy line high. Only a pulse cures that. If the step
 * after the pulse is no better, it is our times that are wrong.
 */
static int nvfd_watch_for_slip(struct nvfd_panel *panel)
{
	struct nvfd_upkeep *upkeep = &panel->upkeep;
	bool odd = panel->wire->overstays != upkeep->began.overstays;

	if (panel->wire->bus != DRM_NORITAKE_BUS_SPI || panel->model->features & NVFD_HAS_SELECT ||
	    !(panel->wire->wired & DRM_NORITAKE_WIRED_RESET))
		return 0;

	if (upkeep->witness == NVFD_ON_TRIAL)
		upkeep->witness = odd ? NVFD_DISPROVED : NVFD_TRUSTED;

	upkeep->odd_steps = odd ? upkeep->odd_steps + 1 : 0;
	if (upkeep->witness != NVFD_TRUSTED || upkeep->odd_steps < NVFD_SLIPPED_STEPS)
		return 0;

	upkeep->witness = NVFD_ON_TRIAL;

	return -EPROTO;
}

int nvfd_upkeep_duty(struct nvfd_panel *panel)
{
	s64 budget_ns;
	int ret;

	if (panel->at.refreshing) {
		ret = nvfd_refresh_slice(panel);
		if (ret)
			return ret;

		nvfd_end_step(panel);
		return nvfd_watch_for_slip(panel);
	}

	if (panel->at.frame || ktime_before(ktime_get(), nvfd_upkeep_time(panel)))
		return 0;

	nvfd_link_drain(panel->link);
	nvfd_earn(panel, ktime_get());

	ret = nvfd_has_checksum(panel) ? nvfd_check(panel) : 0;
	if (ret)
		return ret;

	budget_ns = nvfd_refresh_budget(panel);
	if (!budget_ns)
		return 0;

	ret = nvfd_begin_step(panel, budget_ns);

	return ret ? ret : NVFD_MORE;
}
