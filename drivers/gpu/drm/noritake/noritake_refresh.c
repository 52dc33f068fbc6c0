// SPDX-License-Identifier: GPL-2.0
/*
 * Upkeep: link checks where the module has a checksum, and a slow repaint in
 * the background where it has not. Together they get 5% of the time.
 *
 * A sum cannot see a lost 00h, which pictures are full of. So a link with
 * checksums also gets one round of refresh after it has drawn, once it is
 * quiet. Packets carry their length, and need none.
 */

#include <linux/math64.h>
#include <linux/string.h>

#include "noritake_control.h"
#include "noritake_drv.h"
#include "noritake_plan.h"

/* Upkeep of a given length comes no oftener than once in this many such. */
#define NVFD_UPKEEP_RATIO	21
/* Between frames, a check comes after this many times its length of drawing. */
#define NVFD_CHECK_RATIO	25

/* Enough for any command but a graphic write, which the refresh itself feeds. */
#define NVFD_FEW_FILLERS	6
#define NVFD_MIN_SLICE		16
#define NVFD_MAX_STEP_MS	50

#define NVFD_A1_RESET_MS	10000

static unsigned int nvfd_screen_bytes(const struct nvfd_model *model)
{
	return model->width * DIV_ROUND_UP(model->height, 8);
}

void nvfd_scrub_later(struct nvfd *vfd)
{
	if (!vfd->link.packets)
		vfd->health.scrub = nvfd_screen_bytes(&vfd->model);
}

/* How many bytes of graphic data go through the link in @ns. */
static unsigned int nvfd_bytes_in(const struct nvfd *vfd, s64 ns)
{
	u32 busy_ns = (vfd->model.us.data + vfd->model.us.scan) * NSEC_PER_USEC;

	return ns > 0 ? div_u64(ns, max(busy_ns, vfd->link.bus.wire_ns)) : 0;
}

/* Restore all but the picture, without a visible change if it was right. */
static int nvfd_refresh_modes(struct nvfd *vfd, s64 budget_ns)
{
	unsigned int fillers = nvfd_longest_command(&vfd->model);
	int ret;

	if (fillers > nvfd_bytes_in(vfd, budget_ns) / 3)
		fillers = NVFD_FEW_FILLERS;

	/* A checksum that has just been answered shows the module to be in step. */
	ret = nvfd_has_checksum(vfd) ? 0 : nvfd_send_fillers(vfd, fillers);
	if (ret)
		return ret;

	nvfd_planner_forget(vfd->planner);
	nvfd_ctl_modes(&vfd->model, &vfd->cmd);

	return nvfd_send_light(vfd) ?: nvfd_gpio_restore(vfd) ?:
	       nvfd_send_windows(vfd, NVFD_WINDOW_REFRESH);
}

/* Mark the next @count vertical bytes for repainting, but none under scrolling text. */
static void nvfd_doubt_slice(struct nvfd *vfd, unsigned int count)
{
	const struct nvfd_model *model = &vfd->model;
	struct nvfd_health *health = &vfd->health;
	struct nvfd_rect text;
	u64 keep = 0;

	if (nvfd_window_scrolls(&vfd->glass.win[0]) &&
	    nvfd_window_area(&vfd->view, &vfd->glass.win[0], &text))
		keep = nvfd_rows(text.y0, text.y1);

	health->scrub -= min(health->scrub, count);

	while (count--) {
		unsigned int y = health->refresh_at / model->width * 8;
		u64 rows = nvfd_rows(y, min(y + 7, model->height - 1U));

		if (!(rows & keep))
			vfd->glass.unknown.col[health->refresh_at % model->width] |= rows;

		health->refresh_at = (health->refresh_at + 1) % nvfd_screen_bytes(model);
	}
}

/* Repaint until @end, or until @bytes are done. Blank parts are quick. */
static int nvfd_refresh_picture(struct nvfd *vfd, ktime_t end, unsigned int bytes)
{
	s64 overhead_ns = vfd->model.us.draw * NSEC_PER_USEC;
	bool first = true;
	int ret = 0;

	while (bytes && !ret) {
		unsigned int count = nvfd_bytes_in(vfd, end - vfd->link.ready - overhead_ns);

		if (!first && (count < NVFD_MIN_SLICE || READ_ONCE(vfd->want.changed)))
			break;

		count = min(max(count, NVFD_MIN_SLICE), bytes);
		nvfd_doubt_slice(vfd, count);
		ret = nvfd_paint(vfd, false);
		bytes -= count;
		first = false;
	}

	return ret;
}

/*
 * The GU84x16D has no chip select, so only a reset mends a slipped clock bit,
 * and its datasheet asks for one regularly. The picture is back within the
 * time of one whole screen.
 */
static bool nvfd_reset_is_due(const struct nvfd *vfd)
{
	return vfd->model.dialect == NVFD_A1 && vfd->link.reset_gpio && !vfd->glass.foreign &&
	       ktime_ms_delta(ktime_get(), vfd->health.reset_at) >= NVFD_A1_RESET_MS;
}

static int nvfd_refresh_by_reset(struct nvfd *vfd)
{
	nvfd_pulse_reset(vfd);
	vfd->health.reset_at = ktime_get();
	memset(&vfd->glass.frame, 0, sizeof(vfd->glass.frame));
	nvfd_planner_forget(vfd->planner);

	return nvfd_send_light(vfd) ?: nvfd_paint(vfd, false);
}

static int nvfd_refresh(struct nvfd *vfd, unsigned int bytes)
{
	u64 period_ns = (u64)READ_ONCE(vfd->want.check_ms) * NSEC_PER_MSEC;
	s64 budget_ns = min_t(u64, div_u64(period_ns, NVFD_UPKEEP_RATIO),
			      NVFD_MAX_STEP_MS * NSEC_PER_MSEC);
	int ret;

	if (nvfd_reset_is_due(vfd))
		return nvfd_refresh_by_reset(vfd);

	ret = nvfd_refresh_modes(vfd, budget_ns);

	/* What the module has drawn by itself cannot be drawn again. */
	if (vfd->glass.foreign)
		vfd->health.scrub = 0;
	if (ret || vfd->glass.foreign)
		return ret;

	return nvfd_refresh_picture(vfd, vfd->health.checked_at + budget_ns, bytes);
}

/* When nvfd_upkeep() is next due. */
ktime_t nvfd_upkeep_time(const struct nvfd *vfd)
{
	const struct nvfd_health *health = &vfd->health;
	u64 period_ns = (u64)READ_ONCE(vfd->want.check_ms) * NSEC_PER_MSEC;
	u64 took_ns = max(health->check_ns, health->refresh_ns);

	if (!period_ns)
		return KTIME_MAX;

	return ktime_add_ns(health->checked_at, max(period_ns, took_ns * NVFD_UPKEEP_RATIO));
}

int nvfd_upkeep(struct nvfd *vfd)
{
	unsigned int todo = nvfd_screen_bytes(&vfd->model);
	struct nvfd_health *health = &vfd->health;
	struct nvfd_link *link = &vfd->link;
	u64 bytes, time_ns;
	int ret;

	nvfd_link_drain(link);
	health->checked_at = ktime_get();
	health->refresh_ns = 0;

	if (nvfd_has_checksum(vfd)) {
		todo = health->scrub;
		ret = nvfd_check(vfd);
		if (ret || !todo)
			return ret;
	}

	bytes = link->bytes;
	time_ns = link->time_ns;
	ret = nvfd_refresh(vfd, todo);

	health->refresh_ns = ktime_sub(link->ready, health->checked_at);
	vfd->stats.refresh_bytes += link->bytes - bytes;
	vfd->stats.refresh_ns += link->time_ns - time_ns;

	return ret;
}

/* Verify a frame at once if enough has been drawn to pay for that, or after a fault. */
int nvfd_check_frame(struct nvfd *vfd)
{
	struct nvfd_health *health = &vfd->health;

	if (!nvfd_has_checksum(vfd) || !READ_ONCE(vfd->want.check_ms))
		return 0;

	if (!health->failures &&
	    vfd->link.time_ns - health->checked_ns < health->check_ns * NVFD_CHECK_RATIO)
		return 0;

	health->refresh_ns = 0;

	return nvfd_check(vfd);
}
