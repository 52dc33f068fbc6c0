// SPDX-License-Identifier: GPL-2.0
/*
 * A frame, from being taken to being reported as sent. It is always finished, so
 * that no part of the screen starves. It gives way to a window once; a second
 * change waits for its end.
 */

#include "internal.h"

/* Take the newest frame, if there is one. */
static void nvfd_take_frame(struct nvfd_panel *panel)
{
	guard(mutex)(&panel->want.lock);

	panel->at.frame = NVFD_FRAME_BEGUN;
	panel->at.frame_seq = panel->want.frame_seq;
	panel->at.frame_began_ns = panel->wire->time_ns;

	if (!test_and_clear_bit(NVFD_CHANGE_FRAME, &panel->want.changed))
		return;

	panel->glass.target = panel->want.frame;
	panel->stats.frames++;

	if (panel->glass.foreign)
		nvfd_doubt(panel, NULL);
	panel->glass.foreign = false;
	nvfd_forget_drawings(panel);
}

static int nvfd_finish_frame(struct nvfd_panel *panel)
{
	int ret;

	panel->at.frame = NVFD_NO_FRAME;
	nvfd_link_drain(panel->link);

	ret = nvfd_check_frame(panel, panel->wire->time_ns - panel->at.frame_began_ns);
	if (ret)
		return ret;

	nvfd_link_is_good(panel);
	nvfd_frame_sent(panel, panel->at.frame_seq);

	return 0;
}

int nvfd_frame_duty(struct nvfd_panel *panel)
{
	if (!panel->at.frame) {
		if (!panel->glass.repaint && !test_bit(NVFD_CHANGE_FRAME, &panel->want.changed))
			return 0;

		nvfd_take_frame(panel);
		return nvfd_paint(panel, true);
	}

	if (!panel->glass.repaint)
		return nvfd_finish_frame(panel);

	if (panel->at.frame == NVFD_FRAME_YIELDED)
		return nvfd_paint(panel, false);

	panel->at.frame = NVFD_FRAME_YIELDED;

	return 0;
}
