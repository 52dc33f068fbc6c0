// SPDX-License-Identifier: GPL-2.0
/* The worker: the one thread that uses the link. It is a loop over duties. */

#include <linux/kthread.h>
#include <linux/sched.h>

#include "internal.h"

bool nvfd_has_work(struct nvfd_panel *panel)
{
	return READ_ONCE(panel->want.changed) || nvfd_link_has_news(panel->link);
}

static void nvfd_idle_until(struct nvfd_panel *panel, ktime_t deadline)
{
	DEFINE_WAIT(wait);

	prepare_to_wait(&panel->want.work, &wait, TASK_IDLE);
	if (!nvfd_has_work(panel) && !kthread_should_stop()) {
		WRITE_ONCE(panel->idle, true);
		schedule_hrtimeout(deadline == KTIME_MAX ? NULL : &deadline, HRTIMER_MODE_ABS);
		WRITE_ONCE(panel->idle, false);
	}
	finish_wait(&panel->want.work, &wait);
}

static void nvfd_abandon_duties(struct nvfd_panel *panel, int error)
{
	if (panel->at.task)
		nvfd_end_task(panel->at.task, error);

	panel->at = (struct nvfd_progress){ };
	panel->cmd.len = 0;
}

static int nvfd_restart_duty(struct nvfd_panel *panel)
{
	ktime_t backoff;

	if (!panel->health.restart)
		return 0;

	nvfd_abandon_duties(panel, -EIO);

	backoff = ktime_sub(panel->health.retry_at, ktime_get());
	if (backoff <= 0)
		return nvfd_restart(panel);

	wait_event_idle_timeout(panel->want.work, kthread_should_stop() ||
				test_bit(NVFD_CHANGE_LINK_JOBS, &panel->want.changed),
				nsecs_to_jiffies(backoff) + 1);

	return NVFD_MORE;
}

/* The self-test runs until there is something to send, and leaves nothing as it was. */
static int nvfd_self_test_duty(struct nvfd_panel *panel)
{
	if (!panel->glass.self_test)
		return 0;

	nvfd_idle_until(panel, KTIME_MAX);
	clear_bit(NVFD_CHANGE_PERIOD, &panel->want.changed);
	if (nvfd_has_work(panel))
		nvfd_begin_tries(panel);

	return NVFD_MORE;
}

/* A module that raises an alarm can answer after all. */
static int nvfd_alarm_duty(struct nvfd_panel *panel)
{
	int alarm = nvfd_link_take_alarm(panel->link);

	if (alarm)
		nvfd_link_trust(panel->link, DRM_NORITAKE_WIRED_RETURN);

	return alarm;
}

static int nvfd_idle_duty(struct nvfd_panel *panel)
{
	ktime_t deadline;

	clear_bit(NVFD_CHANGE_PERIOD, &panel->want.changed);
	smp_mb__after_atomic();	/* a period set from now on wakes the loop again */

	if (panel->glass.repaint || panel->at.frame || panel->at.task)
		return 0;

	deadline = min3(nvfd_upkeep_time(panel), nvfd_keys_time(panel), nvfd_listen_time(panel));
	if (panel->glass.scroll_end)
		deadline = min(deadline, panel->glass.scroll_end);
	nvfd_idle_until(panel, deadline);

	return 0;
}

/* These take turns, so that none starves. Each keeps its turn while it has more to do. */
static int (* const nvfd_long_duties[])(struct nvfd_panel *panel) = {
	nvfd_take_job_duty,
	nvfd_window_duty,
	nvfd_job_duty,
	nvfd_frame_duty,
	nvfd_upkeep_duty,
	nvfd_redraw_duty,
	nvfd_listen_duty,
	nvfd_idle_duty,
};

static int nvfd_long_duty(struct nvfd_panel *panel)
{
	int ret = nvfd_long_duties[panel->at.turn](panel);

	if (!ret)
		panel->at.turn = (panel->at.turn + 1) % ARRAY_SIZE(nvfd_long_duties);

	return ret;
}

/* In order of urgency. So light and keys get their turn between two commands of a frame. */
static int (* const nvfd_duties[])(struct nvfd_panel *panel) = {
	nvfd_link_job_duty,
	nvfd_restart_duty,
	nvfd_self_test_duty,
	nvfd_alarm_duty,
	nvfd_light_duty,
	nvfd_keys_duty,
	nvfd_port_job_duty,
	nvfd_paint_duty,
	nvfd_long_duty,
};

static void nvfd_go_dark(struct nvfd_panel *panel)
{
	if (panel->want.status == NVFD_STATUS_DOWN && panel->health.restart)
		return;

	if ((panel->health.restart || panel->glass.self_test) && nvfd_restart(panel))
		return;

	panel->glass.light.on = false;
	if (!nvfd_send_light(panel))
		nvfd_link_drain(panel->link);
}

int nvfd_worker(void *data)
{
	struct nvfd_panel *panel = data;

	/* Each byte is a wake-up, and any delay to it is time lost on the link. */
	sched_set_fifo_low(current);

	while (!kthread_should_stop()) {
		int ret = 0;

		for (unsigned int i = 0; i < ARRAY_SIZE(nvfd_duties) && !ret; i++)
			ret = nvfd_duties[i](panel);

		if (ret < 0)
			nvfd_link_failed(panel, ret);
	}

	nvfd_abandon_duties(panel, -ENODEV);
	nvfd_go_dark(panel);
	nvfd_forget_drawings(panel);

	return 0;
}
