// SPDX-License-Identifier: GPL-2.0
/* While doing without answers: noticing that they come, or that the module comes or goes. */

#include "internal.h"

#define NVFD_LISTEN_MS		1000
/* Noise on an open wire must not keep the link busy with greetings. */
#define NVFD_NOISE_REST_MS	10000
/* Enough for the busy line to show that the module listens. */
#define NVFD_LISTEN_FILLERS	3

/* When to listen next. A link that is down is retried even if checks are off. */
ktime_t nvfd_listen_time(const struct nvfd_panel *panel)
{
	const struct nvfd_health *health = &panel->health;
	unsigned int ms = health->silent ? NVFD_LISTEN_MS : READ_ONCE(panel->want.check_ms);

	if (!nvfd_given_up(panel, DRM_NORITAKE_WIRED_RETURN) || !ms)
		return KTIME_MAX;
	if (nvfd_link_has_heard(panel->link) && panel->model->features & NVFD_HAS_CHECKSUM)
		return health->deaf_until;

	return max(ktime_add_ms(health->listened_at, max(ms, NVFD_LISTEN_MS)), health->deaf_until);
}

/* Ask, but do not wait: on a UART, an answer brings the next turn forward. */
static int nvfd_call_out(struct nvfd_panel *panel)
{
	int ret;

	ret = nvfd_send_fillers(panel, NVFD_LISTEN_FILLERS, panel->model->us.data);
	if (ret)
		return ret;

	ret = nvfd_send_control(panel, NVFD_CTL_CHECKSUM, 0);
	if (ret)
		return ret;

	return nvfd_link_poll(panel->link);
}

/* Something has been heard. A greeting, which leaves the picture alone, shows what it is worth. */
static bool nvfd_answers_are_back(struct nvfd_panel *panel)
{
	nvfd_link_trust(panel->link, DRM_NORITAKE_WIRED_RETURN);
	panel->health.greeted = !nvfd_greet(panel);
	if (panel->health.greeted)
		return true;

	nvfd_link_give_up(panel->link, DRM_NORITAKE_WIRED_RETURN);
	panel->health.deaf_until = ktime_add_ms(ktime_get(), NVFD_NOISE_REST_MS);

	return false;
}

int nvfd_listen_duty(struct nvfd_panel *panel)
{
	struct nvfd_health *health = &panel->health;
	unsigned int falls = nvfd_link_falls(panel->link);
	bool listening;
	int ret;

	if (panel->at.frame || ktime_before(ktime_get(), nvfd_listen_time(panel)))
		return 0;

	health->listened_at = ktime_get();
	panel->stats.recoveries += health->silent;

	ret = nvfd_call_out(panel);
	if (ret)
		return ret;

	listening = nvfd_link_falls(panel->link) != falls;

	if (nvfd_link_has_heard(panel->link) && panel->model->features & NVFD_HAS_CHECKSUM &&
	    nvfd_answers_are_back(panel))
		return nvfd_start_over(panel);

	if (listening ? !health->silent : !health->listening) {
		health->listening = listening;
		return 0;
	}

	/* The module has come, or gone. Either way, the ladder starts at its top. */
	nvfd_link_trust(panel->link, DRM_NORITAKE_WIRED_RETURN);

	return listening ? nvfd_start_over(panel) : -ENODATA;
}
