// SPDX-License-Identifier: GPL-2.0
/* Bringing the picture, the light and the windows into line with what is wanted. */

#include <linux/cleanup.h>
#include <linux/string.h>

#include "noritake_control.h"
#include "noritake_drv.h"
#include "noritake_plan.h"

/* No sheet says how long a fade takes. */
#define NVFD_FADE_MS	5000

/* Have the dots in @area, or all of them, painted again. */
void nvfd_doubt(struct nvfd *vfd, const struct nvfd_rect *area)
{
	const struct nvfd_rect all = { 0, 0, vfd->model.width - 1, vfd->model.height - 1 };
	unsigned int x;

	area = area ?: &all;
	for (x = area->x0; x <= area->x1; x++)
		vfd->glass.unknown.col[x] |= nvfd_rows(area->y0, area->y1);

	vfd->glass.repaint = true;
}

bool nvfd_windows_live(const struct nvfd_glass *glass)
{
	return nvfd_window_live(&glass->win[0]) || nvfd_window_live(&glass->win[1]);
}

static void nvfd_make_plan(struct nvfd *vfd)
{
	struct nvfd_glass *glass = &vfd->glass;
	unsigned int flags = nvfd_windows_live(glass) ? NVFD_PLAN_NO_AREAS : 0;
	ktime_t start = ktime_get();
	unsigned int x;

	/* The planner draws an unknown dot if it takes it to be wrong. */
	for (x = 0; x < vfd->model.width; x++) {
		u64 unknown = glass->unknown.col[x];

		if (!unknown)
			continue;

		glass->frame.col[x] &= ~unknown;
		glass->frame.col[x] |= ~glass->target.col[x] & unknown;
		glass->unknown.col[x] = 0;
		flags |= NVFD_PLAN_ABSOLUTE;
	}

	nvfd_scroll_spare(vfd);
	nvfd_plan(vfd->planner, &glass->frame, &glass->target, flags);
	vfd->stats.plan_ns += ktime_sub(ktime_get(), start);
}

/*
 * Bring the glass to its target. With @yield, stop and return 1 when a window
 * changes, since that decides which commands a plan may use.
 */
int nvfd_paint(struct nvfd *vfd, bool yield)
{
	struct nvfd_glass *glass = &vfd->glass;
	unsigned int x;
	int ret;

	nvfd_make_plan(vfd);

	while (nvfd_plan_next(vfd->planner, &vfd->step)) {
		ret = nvfd_serve(vfd);
		if (ret)
			return ret;

		if (yield && READ_ONCE(vfd->want.changed) & NVFD_WINDOW_CHANGES) {
			/* A plan never disturbs a dot that is right already. */
			for (x = 0; x < vfd->model.width; x++)
				glass->unknown.col[x] = glass->frame.col[x] ^ glass->target.col[x];
			nvfd_planner_forget(vfd->planner);
			return 1;
		}

		ret = nvfd_link_send(&vfd->link, &vfd->step);
		if (ret)
			return ret;
	}

	glass->frame = glass->target;
	glass->repaint = false;

	return 0;
}

/* Send the brightness and the power as they should be already. */
int nvfd_send_light(struct nvfd *vfd)
{
	const struct nvfd_glass *glass = &vfd->glass;

	if (ktime_after(ktime_get(), glass->fade_end))
		nvfd_ctl_level(&vfd->model, &vfd->cmd, glass->level, glass->on);
	nvfd_ctl_power(&vfd->model, &vfd->cmd, glass->on);

	return nvfd_send(vfd);
}

int nvfd_update_light(struct nvfd *vfd)
{
	struct nvfd_glass *glass = &vfd->glass;
	u8 level, fade;
	bool on;

	if (!test_and_clear_bit(NVFD_CHANGE_LIGHT, &vfd->want.changed))
		return 0;

	scoped_guard(mutex, &vfd->lock) {
		on = vfd->want.enabled && vfd->want.powered;
		level = vfd->want.level;
		fade = vfd->want.fade;
	}

	if (on == glass->on && level == glass->level)
		return 0;

	if (level != glass->level)
		glass->fade_end = fade ? ktime_add_ms(ktime_get(), NVFD_FADE_MS) : 0;
	if (level != glass->level && fade)
		nvfd_ctl_fade(&vfd->model, &vfd->cmd, level, fade - 1);

	glass->on = on;
	glass->level = level;

	return nvfd_send_light(vfd);
}

/* Send the windows as they should be already. */
int nvfd_send_windows(struct nvfd *vfd, enum nvfd_window_pass pass)
{
	unsigned int i;
	int ret = 0;

	if (!(vfd->model.features & NVFD_HAS_WINDOWS))
		return 0;

	for (i = 0; i < DRM_NORITAKE_WINDOWS && !ret; i++) {
		const struct nvfd_window *win = &vfd->glass.win[i];

		nvfd_window_encode(&vfd->model, &vfd->view, &vfd->cmd, win, win, pass);
		ret = nvfd_send(vfd);
	}

	return ret;
}

static int nvfd_update_window(struct nvfd *vfd, unsigned int index)
{
	struct nvfd_window *win = &vfd->glass.win[index];
	struct nvfd_rect area;
	int ret;

	scoped_guard(mutex, &vfd->lock)
		nvfd_window_retime(&vfd->model, &vfd->cmd, win, &vfd->want.win[index]);
	if (vfd->cmd.len)
		return nvfd_send(vfd);

	/*
	 * Scrolling text may have gone through the display's memory. The picture
	 * has to be back before any new text starts over it.
	 */
	if (nvfd_window_scrolls(win) && nvfd_window_area(&vfd->view, win, &area)) {
		nvfd_window_kill(&vfd->model, &vfd->cmd, win);
		nvfd_doubt(vfd, &area);
		nvfd_planner_forget(vfd->planner);

		ret = nvfd_send(vfd) ?: nvfd_paint(vfd, false);
		if (ret)
			return ret;
	}

	scoped_guard(mutex, &vfd->lock) {
		nvfd_window_encode(&vfd->model, &vfd->view, &vfd->cmd, win, &vfd->want.win[index],
				   NVFD_WINDOW_START);
		*win = vfd->want.win[index];
	}

	if (!vfd->cmd.len)
		return 0;

	/* The datasheets do not say where scrolling leaves the cursor. */
	nvfd_planner_forget(vfd->planner);
	nvfd_scrub_later(vfd);

	return nvfd_send(vfd);
}

int nvfd_update_windows(struct nvfd *vfd)
{
	unsigned int i;
	int ret;

	nvfd_scroll_expire(vfd);

	for (i = 0; i < DRM_NORITAKE_WINDOWS; i++) {
		if (!test_and_clear_bit(NVFD_CHANGE_WINDOW + i, &vfd->want.changed))
			continue;

		ret = nvfd_update_window(vfd, i);
		if (ret) {
			nvfd_request(vfd, NVFD_CHANGE_WINDOW + i);
			return ret;
		}

		if (!i)
			nvfd_scroll_time(vfd);
	}

	return 0;
}
