// SPDX-License-Identifier: GPL-2.0
/* The background refresh: modes and picture are sent again, a slice at a time. */

#include <linux/math64.h>
#include <linux/string.h>

#include "noritake_control.h"
#include "noritake_drv.h"
#include "noritake_plan.h"

/* A step is not worth its modes for fewer bytes. */
#define NVFD_MIN_STEP		48
#define NVFD_SLICE_HEAD		6
/* Enough for a command that has lost a byte, with one to spare. */
#define NVFD_STEP_FILLERS	2
/* Where time is short, light and windows come only once in so many steps. */
#define NVFD_SETTINGS_STEPS	3

/* And once in so many, enough fillers to end a graphic write that has a count. */
#define NVFD_FLUSH_STEPS	24
#define NVFD_FLUSH_FILLERS	256

#define NVFD_A1_RESET_MS	10000

unsigned int nvfd_screen_bytes(const struct nvfd_model *model)
{
	return model->width * DIV_ROUND_UP(model->height, 8);
}

/* About what a byte of graphic data takes. */
static u32 nvfd_data_ns(const struct nvfd *vfd)
{
	const struct nvfd_timing *us = &vfd->model.us;
	u32 busy_ns = (us->data + us->scan) * NSEC_PER_USEC, wire_ns = vfd->link.bus.wire_ns;

	if (vfd->link.type == NVFD_BUS_SPI)
		return wire_ns + busy_ns + us->spi_gap * NSEC_PER_USEC;

	return max(busy_ns, wire_ns);
}

static unsigned int nvfd_bytes_in(const struct nvfd *vfd, s64 ns)
{
	return ns > 0 ? div_u64(ns, nvfd_data_ns(vfd)) : 0;
}

/* The smallest budget that nvfd_refresh() can make good use of. */
s64 nvfd_refresh_least_ns(const struct nvfd *vfd)
{
	/* The GU84x16D writes only whole screens, so it needs all its fillers before each. */
	s64 bytes = vfd->model.dialect == NVFD_A1 ? 2 * nvfd_longest_command(&vfd->model) :
						    NVFD_MIN_STEP;

	return bytes * nvfd_data_ns(vfd) + 2 * vfd->model.us.draw * NSEC_PER_USEC;
}

/* If a whole run of fillers is too dear, the refresh itself feeds a stray graphic write. */
static int nvfd_refresh_step_in(struct nvfd *vfd, bool thrifty)
{
	const struct nvfd_model *model = &vfd->model;
	int ret;

	if (!thrifty) {
		ret = nvfd_send_fillers(vfd, nvfd_longest_command(model));
		if (ret)
			return ret;
	} else {
		nvfd_ctl_fillers(model, &vfd->cmd, NVFD_STEP_FILLERS);

		/* A UART cannot fill a GW module's buffer in the time of one command. */
		if (model->dialect == NVFD_GW && vfd->link.type == NVFD_BUS_UART)
			nvfd_ctl_busy(&vfd->cmd, model->us.data);
	}

	/* GW's only mode is the manual latch, in which every slice ends. */
	if (model->dialect != NVFD_GW)
		nvfd_ctl_modes(model, &vfd->cmd);

	return nvfd_send(vfd);
}

/* Restore all but the picture, without a visible change if it was right. */
static int nvfd_refresh_modes(struct nvfd *vfd, s64 budget_ns)
{
	struct nvfd_upkeep *upkeep = &vfd->health.upkeep;
	bool thrifty = false;
	int ret;

	nvfd_planner_forget(vfd->planner);

	/* A checksum that has just been answered shows the module to be in step. */
	if (!nvfd_has_checksum(vfd)) {
		thrifty = nvfd_longest_command(&vfd->model) > nvfd_bytes_in(vfd, budget_ns) / 2;
		ret = nvfd_refresh_step_in(vfd, thrifty);
		if (ret)
			return ret;
	}

	if (thrifty && ++upkeep->steps % NVFD_FLUSH_STEPS == 0)
		upkeep->fillers = NVFD_FLUSH_FILLERS;

	/* A panel that should be dark must be so before it gets a picture. */
	if (thrifty && vfd->glass.on && upkeep->steps % NVFD_SETTINGS_STEPS != 1)
		return 0;

	return nvfd_send_light(vfd) ?: nvfd_gpio_restore(vfd) ?:
	       nvfd_send_windows(vfd, NVFD_WINDOW_REFRESH);
}

/* Mark the next @count vertical bytes for repainting, but none under scrolling text. */
static void nvfd_doubt_slice(struct nvfd *vfd, unsigned int count)
{
	const struct nvfd_model *model = &vfd->model;
	struct nvfd_upkeep *upkeep = &vfd->health.upkeep;
	struct nvfd_rect text;
	u64 keep = 0;

	if (nvfd_window_scrolls(&vfd->glass.win[0]) &&
	    nvfd_window_area(&vfd->view, &vfd->glass.win[0], &text))
		keep = nvfd_rows(text.y0, text.y1);

	upkeep->scrub -= min(upkeep->scrub, count);

	while (count--) {
		unsigned int y = upkeep->next / model->width * 8;
		u64 rows = nvfd_rows(y, min(y + 7, model->height - 1U));

		if (!(rows & keep))
			vfd->glass.unknown.col[upkeep->next % model->width] |= rows;

		upkeep->next = (upkeep->next + 1) % nvfd_screen_bytes(model);
	}
}

/* Repaint until @end, or until the whole screen is done. Blank parts are quick. */
static int nvfd_refresh_picture(struct nvfd *vfd, ktime_t end)
{
	const struct nvfd_model *model = &vfd->model;
	unsigned int head = NVFD_SLICE_HEAD + nvfd_bytes_in(vfd, model->us.draw * NSEC_PER_USEC);
	unsigned int screen = nvfd_screen_bytes(model), left = screen;
	int ret = 0;

	while (left && !ret) {
		unsigned int room = nvfd_bytes_in(vfd, end - vfd->link.ready), count = left;

		if (left < screen && (room < 3 * head || READ_ONCE(vfd->want.changed)))
			break;

		/* A check that comes next shows even a lost 00h, which swallows its escape. */
		if (left < screen && nvfd_has_checksum(vfd) && !vfd->link.packets) {
			ret = nvfd_check(vfd);
			if (ret)
				break;
			room = nvfd_bytes_in(vfd, end - vfd->link.ready);
		}

		/* Each page takes a command of its own, except on the GU84x16D. */
		if (model->dialect != NVFD_A1)
			count = min3(left, max(room, 2 * head) - head,
				     model->width - vfd->health.upkeep.next % model->width);

		nvfd_doubt_slice(vfd, count);
		ret = nvfd_paint(vfd, false);
		left -= count;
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
	       ktime_ms_delta(ktime_get(), vfd->health.upkeep.reset_at) >= NVFD_A1_RESET_MS;
}

static int nvfd_refresh_by_reset(struct nvfd *vfd)
{
	nvfd_pulse_reset(vfd);
	vfd->health.upkeep.reset_at = ktime_get();
	memset(&vfd->glass.frame, 0, sizeof(vfd->glass.frame));
	nvfd_planner_forget(vfd->planner);

	return nvfd_send_light(vfd) ?: nvfd_paint(vfd, false);
}

/*
 * A stray graphic write can end in the midst of a slice, whose data then start
 * the next. With a picture that stays the same, that could go round for ever.
 */
static int nvfd_refresh_flush(struct nvfd *vfd, ktime_t end)
{
	struct nvfd_upkeep *upkeep = &vfd->health.upkeep;
	s64 us = ktime_us_delta(end, ktime_get()) - vfd->model.us.draw;
	unsigned int count = min(upkeep->fillers, nvfd_bytes_in(vfd, us * NSEC_PER_USEC));

	upkeep->fillers -= count;

	return nvfd_send_fillers(vfd, count);
}

/* One step, of about @budget_ns. */
int nvfd_refresh(struct nvfd *vfd, s64 budget_ns)
{
	ktime_t end = ktime_add_ns(max(ktime_get(), vfd->link.ready), budget_ns);
	int ret;

	if (nvfd_reset_is_due(vfd))
		return nvfd_refresh_by_reset(vfd);

	if (vfd->health.upkeep.fillers)
		return nvfd_refresh_flush(vfd, end);

	ret = nvfd_refresh_modes(vfd, budget_ns);

	/* What the module has drawn by itself cannot be drawn again. */
	if (vfd->glass.foreign)
		vfd->health.upkeep.scrub = 0;
	if (ret || vfd->glass.foreign)
		return ret;

	return nvfd_refresh_picture(vfd, end);
}
