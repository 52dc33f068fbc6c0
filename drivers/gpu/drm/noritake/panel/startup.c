// SPDX-License-Identifier: GPL-2.0
/* Starting a module, from any state. */

#include <linux/string.h>

#include "internal.h"

/* Longer than the EEPROM check, and than a stray Command Delay. */
#define NVFD_START_TIMEOUT_US	(NVFD_MACRO_CHECK_US + NVFD_MACRO_RUN_US + 300000)
/* For a module that has just been reset, and has no macros to check. */
#define NVFD_RESET_TIMEOUT_US	300000
#define NVFD_SLOW_RESET_US	250000

/* Enough to finish any command that has no data. */
#define NVFD_FEW_FILLERS	5

/* After a pulse or power-up, a module with macros checks them and runs one. */
static int nvfd_await_macros(struct nvfd_panel *panel)
{
	ktime_t start = ktime_get();
	unsigned int took_us;
	int ret;

	/* How many it holds cannot be asked, so without the busy line it may be full. */
	if (!nvfd_wired(panel, DRM_NORITAKE_WIRED_BUSY))
		nvfd_link_hold_off(panel->link, NVFD_MACRO_CHECK_US);

	ret = nvfd_link_wait_idle(panel->link, NVFD_START_TIMEOUT_US);
	if (ret)
		return ret;

	took_us = ktime_us_delta(ktime_get(), start) + panel->model->us.reset;
	panel->health.slow_reset = took_us > NVFD_SLOW_RESET_US;

	/* The length of the check tells how long macro 0 can be. */
	nvfd_link_hold_off(panel->link, took_us / (NVFD_MACRO_CHECK_US / NVFD_MACRO_RUN_US));

	return 0;
}

/* Where a pulse costs seconds, filler bytes get two tries before each. */
static bool nvfd_should_pulse(const struct nvfd_panel *panel)
{
	const struct nvfd_health *health = &panel->health;

	return nvfd_wired(panel, DRM_NORITAKE_WIRED_RESET) &&
	       (health->cold || !health->slow_reset || health->failures % 3 == 0);
}

/* Get the module to the start of a command, wherever it was. */
static int nvfd_resynchronise(struct nvfd_panel *panel)
{
	bool pulse = nvfd_should_pulse(panel), cold = panel->health.cold;
	struct nvfd_link *link = panel->link;
	int ret;

	panel->health.cold = false;
	if (pulse)
		nvfd_link_pulse_reset(link);
	else if (cold)
		nvfd_link_wait_start(link);

	if ((pulse || cold) && panel->model->caps & DRM_NORITAKE_CAP_MACROS)
		ret = nvfd_await_macros(panel);
	else
		ret = nvfd_link_wait_idle(link, pulse ? NVFD_RESET_TIMEOUT_US :
						       NVFD_START_TIMEOUT_US);
	if (ret)
		return ret;

	if (nvfd_wired(panel, DRM_NORITAKE_WIRED_PACKETS)) {
		ret = nvfd_link_end_packet(link);
		if (ret)
			return ret;

		ret = nvfd_link_discard(link);
		if (ret)
			return ret;
	}

	if (pulse)
		return 0;

	return nvfd_send_fillers(panel, panel->health.in_step ? NVFD_FEW_FILLERS :
				 nvfd_longest_command(panel->model), panel->model->us.draw);
}

/* Reset by command, which also clears a splash. A module without a checksum may say so. */
static int nvfd_soft_reset(struct nvfd_panel *panel)
{
	int ret;

	if (!nvfd_wired(panel, DRM_NORITAKE_WIRED_RETURN) || nvfd_has_checksum(panel))
		return nvfd_send_control(panel, NVFD_CTL_RESET, 0);

	ret = nvfd_link_discard(panel->link);
	if (ret)
		return ret;

	ret = nvfd_send_control(panel, NVFD_CTL_RESET, 0);
	if (ret)
		return ret;

	return nvfd_link_await_hello(panel->link);
}

/* Set the modes, and see that a module with a checksum is there. */
static int nvfd_greet(struct nvfd_panel *panel)
{
	int ret;

	nvfd_control(panel->model, &panel->cmd, NVFD_CTL_MODES, 0);
	nvfd_control(panel->model, &panel->cmd, NVFD_CTL_LATCH, 0);
	if (!nvfd_has_checksum(panel))
		return nvfd_send(panel);

	/* Whether a reset clears the checksum is unknown, so the first is of no use. */
	ret = nvfd_send_control(panel, NVFD_CTL_CHECKSUM, 0);
	if (ret)
		return ret;

	ret = nvfd_link_discard(panel->link);
	if (ret)
		return ret;

	return nvfd_check(panel);
}

/* The module is as a reset leaves it. The picture follows, as a frame does. */
static int nvfd_restore_light(struct nvfd_panel *panel)
{
	struct nvfd_glass *glass = &panel->glass;

	memset(&glass->frame, 0, sizeof(glass->frame));
	memset(&glass->unknown, 0, sizeof(glass->unknown));
	glass->repaint = true;
	glass->foreign = false;
	glass->self_test = false;
	glass->fade_end = 0;
	nvfd_planner_forget(panel->planner);

	scoped_guard(mutex, &panel->want.lock)
		glass->light = panel->want.light;

	return nvfd_send_light(panel);
}

static int nvfd_restore_windows(struct nvfd_panel *panel)
{
	return nvfd_send_windows(panel, NVFD_WINDOW_RESTORE);
}

/* Set the module up anew. */
int nvfd_restart(struct nvfd_panel *panel)
{
	static int (* const steps[])(struct nvfd_panel *panel) = {
		nvfd_resynchronise,
		nvfd_soft_reset,
		nvfd_greet,
		nvfd_restore_light,
		nvfd_eeprom_set_up,
		nvfd_send_port,
		nvfd_restore_windows,
	};
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		ret = steps[i](panel);
		if (ret)
			return ret;
	}

	if (panel->want.status == NVFD_STATUS_DOWN)
		nvfd_set_status(panel, NVFD_STATUS_RECOVERING);

	/* A key may have gone up or down meanwhile. */
	nvfd_request(panel, NVFD_CHANGE_KEYS);
	nvfd_upkeep_init(panel);
	panel->health.in_step = false;
	panel->health.restart = false;

	return 0;
}
