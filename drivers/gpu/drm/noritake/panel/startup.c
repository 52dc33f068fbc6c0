// SPDX-License-Identifier: GPL-2.0
/*
 * Start-up, which is also recovery, as a ladder. A wrong guess about the module
 * or its wiring may cost speed or checking, never the picture:
 *
 *   1. Pulse the reset line, once, and greet the module.
 *   2. If that fails, it may be slow, or have missed the pulse: wait longer
 *      each time, and send fillers.
 *   3. If its busy line has never made sense, do without that.
 *   4. If it does not answer, or its sums never fit, do without answers.
 *
 * What is left is a bus that refuses, a busy line that used to work, and a
 * module that hears garbage. Those are outages, and are retried for ever.
 */

#include <linux/string.h>

#include "internal.h"

/* No module is thought to need longer to start, its macros aside. */
#define NVFD_PATIENCE_US	1200000
/* The set-up menu waits 2 s for each choice, and a pulse ends it. */
#define NVFD_REPULSE_MS		30000
#define NVFD_TRIES_BEFORE_SLOW	3

/* So many wrong sums, with no right frame between them, are no glitch. */
#define NVFD_MISMATCHES		6
#define NVFD_LONG_REST_MS	600000

/* Rung 1. Where a pulse costs seconds, fillers get their tries first. */
static unsigned int nvfd_how_to_try(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;
	unsigned int how = health->cold ? NVFD_FROM_COLD : health->in_step ? NVFD_IN_STEP : 0;

	health->cold = false;
	if (!(panel->wire->wired & DRM_NORITAKE_WIRED_RESET))
		return how;
	if (health->pulsed && ktime_ms_delta(ktime_get(), health->began_at) < NVFD_REPULSE_MS)
		return how;
	if (health->slow_reset && health->failures < NVFD_TRIES_BEFORE_SLOW)
		return how;

	return NVFD_BY_PULSE;
}

/* Whether the busy line went up and down with the bytes of the last try. */
static bool nvfd_was_listening(const struct nvfd_panel *panel)
{
	return nvfd_link_falls(panel->link) - panel->health.try_falls > 2;
}

static bool nvfd_shows_life(const struct nvfd_panel *panel, int error)
{
	if (panel->wire->bus == DRM_NORITAKE_BUS_I2C)
		return error != -ENXIO && error != -EREMOTEIO;

	return nvfd_busy_has_moved(panel) || nvfd_is_garbled(error);
}

/* Whether the try that has just failed came too early to prove anything. */
static bool nvfd_may_be_starting(const struct nvfd_panel *panel)
{
	const struct nvfd_health *health = &panel->health;
	s64 us = NVFD_PATIENCE_US;

	if (panel->wire->wired & DRM_NORITAKE_WIRED_RESET && !health->pulsed)
		return true;
	if (panel->model->caps & DRM_NORITAKE_CAP_MACROS)
		us += NVFD_MACRO_CHECK_US + NVFD_MACRO_RUN_US;

	return !health->listening && ktime_us_delta(health->tried_at, health->began_at) < us;
}

/* Rung 2. At probe this is no failure yet, unless nothing seems to be there. */
static int nvfd_wait_longer(struct nvfd_panel *panel, int error)
{
	struct nvfd_health *health = &panel->health;
	s64 waited_us = ktime_us_delta(health->tried_at, health->began_at);

	health->listening = nvfd_was_listening(panel);
	if (panel->want.status != NVFD_STATUS_STARTING)
		return error;
	if (waited_us > NVFD_PATIENCE_US && error != -EBUSY && error != -ENOLINK &&
	    !nvfd_shows_life(panel, error))
		return error;

	health->slow_start |= !health->listening;
	waited_us = min_t(s64, waited_us, NVFD_PATIENCE_US);
	health->retry_at = ktime_add_us(health->tried_at, (u32)waited_us / 4);

	return NVFD_MORE;
}

/* Rung 4. Drawing goes on even with no sign of life, but the link then counts as down. */
static int nvfd_do_without_answers(struct nvfd_panel *panel, int error)
{
	nvfd_link_give_up(panel->link, DRM_NORITAKE_WIRED_RETURN);
	nvfd_report_keys(panel, 0);
	panel->health.in_step = false;

	/* One that answers at other times, but not when it starts, must not start for ever. */
	if (panel->health.greeted)
		panel->health.deaf_until = ktime_add_ms(ktime_get(), NVFD_LONG_REST_MS);

	if (!nvfd_shows_life(panel, error))
		nvfd_link_is_silent(panel);

	return nvfd_lock_in_every_way(panel);
}

/* A try has failed. Returns %NVFD_MORE for another, or the error of an outage. */
static int nvfd_climb(struct nvfd_panel *panel, int error)
{
	int ret;

	if (nvfd_may_be_starting(panel))
		return nvfd_wait_longer(panel, error);

	/* Rung 3. */
	if (error == -ENOLINK || (error == -EBUSY && !panel->health.busy_proven)) {
		nvfd_link_give_up(panel->link, DRM_NORITAKE_WIRED_BUSY);
		return NVFD_MORE;
	}

	if (error != -ENODATA && !(nvfd_is_garbled(error) && nvfd_has_checksum(panel)))
		return error;

	ret = nvfd_do_without_answers(panel, error);

	return ret ? ret : NVFD_MORE;
}

/* A try has worked: see what it has shown of the module and its lines. */
static void nvfd_learn(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;
	bool answered = nvfd_wired(panel, DRM_NORITAKE_WIRED_RETURN);

	if (health->slow_start && panel->want.status == NVFD_STATUS_STARTING)
		health->start_us = min_t(s64, ktime_us_delta(ktime_get(), health->began_at),
					 NVFD_PATIENCE_US);

	if (!nvfd_given_up(panel, DRM_NORITAKE_WIRED_RETURN) || nvfd_shows_life(panel, 0))
		health->silent = false;

	if (answered && health->pulsed && nvfd_sees_busy(panel) && !health->busy_proven &&
	    !nvfd_busy_has_moved(panel)) {
		nvfd_link_give_up(panel->link, DRM_NORITAKE_WIRED_BUSY);
		health->slow_reset = panel->model->caps & DRM_NORITAKE_CAP_MACROS;
	}

	health->greeted &= !answered;
	health->busy_proven |= answered || nvfd_busy_has_moved(panel);
	health->listening = nvfd_was_listening(panel);
}

/* The module is as a reset leaves it. The picture follows, as a frame does. */
static int nvfd_restore_light(struct nvfd_panel *panel)
{
	struct nvfd_glass *glass = &panel->glass;

	memset(&glass->frame, 0, sizeof(glass->frame));
	memset(&glass->unknown, 0, sizeof(glass->unknown));
	glass->repaint = true;
	glass->self_test = false;
	glass->fade_end = 0;
	nvfd_planner_forget(panel->planner);
	nvfd_doubt_drawings(panel);

	scoped_guard(mutex, &panel->want.lock)
		glass->light = panel->want.light;

	return nvfd_send_light(panel);
}

static int nvfd_restore_windows(struct nvfd_panel *panel)
{
	return nvfd_send_windows(panel, NVFD_WINDOW_RESTORE);
}

/* Set the module up anew. Returns %NVFD_MORE if that takes another try. */
int nvfd_restart(struct nvfd_panel *panel)
{
	static int (* const steps[])(struct nvfd_panel *panel) = {
		nvfd_restore_light,
		nvfd_eeprom_set_up,
		nvfd_earn_bursts,
		nvfd_send_port,
		nvfd_restore_windows,
	};
	struct nvfd_health *health = &panel->health;
	unsigned int how = nvfd_how_to_try(panel);
	int ret;

	if (health->mismatches >= NVFD_MISMATCHES && nvfd_has_checksum(panel)) {
		nvfd_link_give_up(panel->link, DRM_NORITAKE_WIRED_RETURN);
		health->deaf_until = ktime_add_ms(ktime_get(), NVFD_LONG_REST_MS);
	}

	ret = nvfd_make_contact(panel, how);
	if (ret)
		return nvfd_climb(panel, ret);

	nvfd_learn(panel);

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		ret = steps[i](panel);
		if (ret)
			return ret;
	}

	/* A key may have gone up or down meanwhile. */
	nvfd_request(panel, NVFD_CHANGE_KEYS);
	nvfd_upkeep_init(panel);
	nvfd_link_is_set_up(panel);

	/* A module that woke in the midst of the greeting has drawn the rest of it. */
	if (health->slow_start)
		nvfd_scrub_later(panel);
	health->slow_start = false;

	return 0;
}
