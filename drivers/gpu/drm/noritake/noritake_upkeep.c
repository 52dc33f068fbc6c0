// SPDX-License-Identifier: GPL-2.0
/*
 * Upkeep: link checks where the module has a checksum, and the background
 * refresh where it has not. Both are paid from one account, into which goes
 * just under 5% of the time.
 *
 * A sum cannot see a lost 00h, which pictures are full of. So a link with
 * checksums is also refreshed: for one round after it has drawn, and very
 * slowly otherwise. While frames stream over it, the account grows with their
 * link time instead of with the clock.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "noritake_control.h"
#include "noritake_drv.h"

#define NVFD_UPKEEP_SHARE	21
/* A frame waits for the refresh step under way. */
#define NVFD_MAX_STEP_NS	(60 * NSEC_PER_MSEC)

/* A check comes after this many times its own length: of time, and of drawing. */
#define NVFD_IDLE_CHECK_RATIO	25
#define NVFD_FRAME_CHECK_RATIO	50

/* More frames than this in a period are a stream. */
#define NVFD_QUIET_FRAMES	2
#define NVFD_SLOW_REFRESH_MS	30000

/* The module has just been reset. */
void nvfd_upkeep_init(struct nvfd *vfd)
{
	struct nvfd_upkeep *upkeep = &vfd->health.upkeep;

	upkeep->at = ktime_get();
	upkeep->refreshed_at = upkeep->at;
	upkeep->reset_at = upkeep->at;
	upkeep->credit_ns = 0;
	upkeep->scrub = 0;
}

/* Packets carry their length, and so show a lost 00h. */
void nvfd_scrub_later(struct nvfd *vfd)
{
	if (!vfd->link.packets)
		vfd->health.upkeep.scrub = nvfd_screen_bytes(&vfd->model);
}

/* How long the module will have been busy with all that was sent since @start. */
static s64 nvfd_spent_since(const struct nvfd *vfd, ktime_t start)
{
	return ktime_sub(max3(vfd->link.ready, vfd->link.executed, start), start);
}

/*
 * A module that has lost power has a sum of 0, as has one that was just asked,
 * so a harmless command follows each check to tell them apart. If its packet
 * has to be sent again, the power may have gone just before it.
 */
static int nvfd_mark_sum(struct nvfd *vfd)
{
	u64 resends = vfd->link.resends;

	nvfd_ctl_modes(&vfd->model, &vfd->cmd);

	return nvfd_send(vfd) ?: vfd->link.resends == resends ? 0 : -EBADMSG;
}

/* Compare checksums. */
int nvfd_check(struct nvfd *vfd)
{
	struct nvfd_link *link = &vfd->link;
	u64 bytes = link->bytes, time_ns = link->time_ns, resends = link->resends;
	struct nvfd_upkeep *upkeep = &vfd->health.upkeep;
	ktime_t start;
	int ret;

	/* A module that fell silent may have restarted, and one sum in 256 fits by chance. */
	if (link->unsure)
		upkeep->scrub = nvfd_screen_bytes(&vfd->model);

	nvfd_link_drain(link);
	start = ktime_get();

	nvfd_ctl_checksum(&vfd->model, &vfd->cmd);
	ret = nvfd_link_verify(link, &vfd->cmd);
	vfd->cmd.len = 0;
	ret = ret ?: nvfd_mark_sum(vfd);
	if (ret)
		return ret;

	/* A check that met with trouble must not put off the next. */
	if (link->resends == resends)
		upkeep->check_ns = nvfd_spent_since(vfd, start);

	upkeep->credit_ns -= upkeep->check_ns;
	upkeep->checked_ns = link->time_ns;
	vfd->stats.checks++;
	vfd->stats.check_bytes += link->bytes - bytes;
	vfd->stats.check_ns += link->time_ns - time_ns;

	return 0;
}

/* Verify a frame at once if enough has been drawn to pay for that, or after a fault. */
int nvfd_check_frame(struct nvfd *vfd, u64 drawn_ns)
{
	struct nvfd_upkeep *upkeep = &vfd->health.upkeep;

	if (drawn_ns) {
		upkeep->frames++;
		upkeep->drawn_ns += drawn_ns;
		nvfd_scrub_later(vfd);
	}

	if (!nvfd_has_checksum(vfd) || (!READ_ONCE(vfd->want.check_ms) && !vfd->link.unsure))
		return 0;

	if (!vfd->health.failures && !vfd->link.unsure &&
	    vfd->link.time_ns - upkeep->checked_ns < upkeep->check_ns * NVFD_FRAME_CHECK_RATIO)
		return 0;

	return nvfd_check(vfd);
}

/* When nvfd_upkeep() is next due. */
ktime_t nvfd_upkeep_time(const struct nvfd *vfd)
{
	const struct nvfd_upkeep *upkeep = &vfd->health.upkeep;
	u64 period_ns = (u64)READ_ONCE(vfd->want.check_ms) * NSEC_PER_MSEC;

	if (!period_ns)
		return KTIME_MAX;

	return ktime_add_ns(upkeep->at, max(period_ns, upkeep->check_ns * NVFD_IDLE_CHECK_RATIO));
}

/* Neither savings nor debts go beyond one step. */
static void nvfd_earn(struct nvfd *vfd, ktime_t now)
{
	s64 limit_ns = max_t(s64, NVFD_MAX_STEP_NS, nvfd_refresh_least_ns(vfd));
	struct nvfd_upkeep *upkeep = &vfd->health.upkeep;
	u64 ns = ktime_sub(now, upkeep->at);

	if (nvfd_has_checksum(vfd) && upkeep->frames > NVFD_QUIET_FRAMES)
		ns = upkeep->drawn_ns;

	upkeep->credit_ns += div_u64(ns, NVFD_UPKEEP_SHARE);
	upkeep->credit_ns = clamp(upkeep->credit_ns, -limit_ns, limit_ns);
	upkeep->at = now;
	upkeep->frames = 0;
	upkeep->drawn_ns = 0;
}

/* How long the refresh may have the link now, or 0. */
static s64 nvfd_refresh_budget(const struct nvfd *vfd)
{
	const struct nvfd_upkeep *upkeep = &vfd->health.upkeep;
	s64 least_ns = nvfd_refresh_least_ns(vfd);

	if (ktime_ms_delta(upkeep->at, upkeep->refreshed_at) >= NVFD_SLOW_REFRESH_MS)
		return max(upkeep->credit_ns, least_ns);

	if (nvfd_has_checksum(vfd) && !upkeep->scrub)
		return 0;

	return upkeep->credit_ns >= least_ns ? upkeep->credit_ns : 0;
}

/* A step may have checks in it, which have been paid for and counted already. */
static int nvfd_refresh_step(struct nvfd *vfd, s64 budget_ns)
{
	struct nvfd_upkeep *upkeep = &vfd->health.upkeep;
	struct nvfd_stats *stats = &vfd->stats;
	struct nvfd_link *link = &vfd->link;
	u64 time_ns = link->time_ns - stats->check_ns;
	u64 bytes = link->bytes - stats->check_bytes;
	s64 credit_ns = upkeep->credit_ns;
	int ret;

	upkeep->refreshed_at = max(ktime_get(), link->ready);
	ret = nvfd_refresh(vfd, budget_ns);

	upkeep->credit_ns = credit_ns - nvfd_spent_since(vfd, upkeep->refreshed_at);
	stats->refresh_bytes += link->bytes - stats->check_bytes - bytes;
	stats->refresh_ns += link->time_ns - stats->check_ns - time_ns;

	return ret;
}

int nvfd_upkeep(struct nvfd *vfd)
{
	s64 budget_ns;
	int ret;

	nvfd_link_drain(&vfd->link);
	nvfd_earn(vfd, ktime_get());

	ret = nvfd_has_checksum(vfd) ? nvfd_check(vfd) : 0;
	if (ret)
		return ret;

	budget_ns = nvfd_refresh_budget(vfd);

	return budget_ns ? nvfd_refresh_step(vfd, budget_ns) : 0;
}
