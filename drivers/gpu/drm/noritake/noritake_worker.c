// SPDX-License-Identifier: GPL-2.0
/* The worker's loop: what gets the link next. */

#include <linux/cleanup.h>
#include <linux/kthread.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

#include "noritake_drv.h"

/* Send what has been appended to &nvfd.cmd, and empty it. */
int nvfd_send(struct nvfd *vfd)
{
	int ret = nvfd_link_send(&vfd->link, &vfd->cmd);

	vfd->cmd.len = 0;

	return ret;
}

static int nvfd_finish_job(struct nvfd *vfd, struct nvfd_job *job, int ret)
{
	if (!ret)
		ret = job->run(vfd, job);
	if (ret)
		job->result = -EIO;

	complete(&job->done);

	return ret;
}

/* All that gets its turn between two drawing commands. */
int nvfd_serve(struct nvfd *vfd)
{
	struct nvfd_job *job;
	int ret;

	ret = nvfd_link_take_alarm(&vfd->link) ?: nvfd_update_light(vfd) ?:
	      nvfd_keypad_update(vfd);
	if (ret)
		return ret;

	job = nvfd_take_job(vfd, true);

	return job ? nvfd_finish_job(vfd, job, 0) : 0;
}

/* Take the newest frame, if there is one, and return its number. */
static unsigned long nvfd_take_frame(struct nvfd *vfd)
{
	guard(mutex)(&vfd->lock);

	if (test_and_clear_bit(NVFD_CHANGE_FRAME, &vfd->want.changed)) {
		vfd->glass.target = vfd->want.frame;
		vfd->stats.frames++;

		if (vfd->glass.foreign)
			nvfd_doubt(vfd, NULL);
		vfd->glass.foreign = false;
	}

	return vfd->want.frame_seq;
}

/*
 * A frame is always finished, so that no part of the screen starves. It gives
 * way to a window once; a second change waits for its end.
 */
static int nvfd_draw_frame(struct nvfd *vfd)
{
	unsigned long seq = nvfd_take_frame(vfd);
	u64 time_ns = vfd->link.time_ns;
	int ret;

	ret = nvfd_paint(vfd, true);
	if (ret > 0)
		ret = nvfd_update_windows(vfd) ?: nvfd_paint(vfd, false);
	if (ret)
		return ret;

	nvfd_link_drain(&vfd->link);
	ret = nvfd_check_frame(vfd, vfd->link.time_ns - time_ns);
	if (ret)
		return ret;

	nvfd_link_is_good(vfd);
	nvfd_frame_sent(vfd, seq);

	return 0;
}

static bool nvfd_has_work(struct nvfd *vfd)
{
	return READ_ONCE(vfd->want.changed) || READ_ONCE(vfd->link.alarm) ||
	       !kfifo_is_empty(&vfd->link.port);
}

static void nvfd_idle_until(struct nvfd *vfd, ktime_t deadline)
{
	DEFINE_WAIT(wait);

	prepare_to_wait(&vfd->link.wait, &wait, TASK_IDLE);
	if (!nvfd_has_work(vfd) && !kthread_should_stop()) {
		WRITE_ONCE(vfd->idle, true);
		schedule_hrtimeout(deadline == KTIME_MAX ? NULL : &deadline, HRTIMER_MODE_ABS);
		WRITE_ONCE(vfd->idle, false);
	}
	finish_wait(&vfd->link.wait, &wait);
}

/* One round, in which everything that is waiting gets one turn. */
static int nvfd_work(struct nvfd *vfd)
{
	/* Taken first, so that it runs after all that was set before it. */
	struct nvfd_job *job = nvfd_take_job(vfd, false);
	int ret;

	ret = nvfd_serve(vfd) ?: nvfd_update_windows(vfd);
	if (!ret && job && vfd->glass.repaint)
		ret = nvfd_draw_frame(vfd);
	if (job)
		ret = nvfd_finish_job(vfd, job, ret);
	if (ret || vfd->glass.self_test)
		return ret;

	if (vfd->glass.repaint || test_bit(NVFD_CHANGE_FRAME, &vfd->want.changed)) {
		ret = nvfd_draw_frame(vfd);
		if (ret)
			return ret;
	}

	clear_bit(NVFD_CHANGE_PERIOD, &vfd->want.changed);
	smp_mb__after_atomic();	/* a period set from now on wakes the loop again */

	if (!ktime_before(ktime_get(), nvfd_upkeep_time(vfd)))
		return nvfd_upkeep(vfd);

	nvfd_idle_until(vfd, min3(nvfd_upkeep_time(vfd), nvfd_keypad_poll_time(vfd),
				  vfd->glass.scroll_end ?: KTIME_MAX));

	return 0;
}

/* The self-test runs until there is something to send, and leaves nothing as it was. */
static void nvfd_sit_out_self_test(struct nvfd *vfd)
{
	do {
		nvfd_idle_until(vfd, KTIME_MAX);
		clear_bit(NVFD_CHANGE_PERIOD, &vfd->want.changed);
	} while (!nvfd_has_work(vfd) && !kthread_should_stop());

	vfd->health.restart = true;
}

static void nvfd_go_dark(struct nvfd *vfd)
{
	if (vfd->want.status == NVFD_STATUS_DOWN)
		return;

	if ((vfd->health.restart || vfd->glass.self_test) && nvfd_restart(vfd))
		return;

	vfd->glass.on = false;
	if (!nvfd_send_light(vfd))
		nvfd_link_drain(&vfd->link);
}

static int nvfd_worker(void *data)
{
	struct nvfd *vfd = data;

	/* Each byte is a wake-up, and any delay to it is time lost on the link. */
	sched_set_fifo_low(current);

	while (!kthread_should_stop()) {
		ktime_t backoff = ktime_sub(vfd->health.retry_at, ktime_get());
		int ret = 0;

		if (vfd->health.restart && backoff > 0)
			wait_event_idle_timeout(vfd->link.wait, kthread_should_stop(),
						nsecs_to_jiffies(backoff) + 1);
		else if (vfd->health.restart)
			ret = nvfd_restart(vfd);
		else if (vfd->glass.self_test)
			nvfd_sit_out_self_test(vfd);
		else
			ret = nvfd_work(vfd);

		if (ret)
			nvfd_link_failed(vfd, ret);
	}

	nvfd_go_dark(vfd);

	return 0;
}

/* Whether anything is still to be sent that can be. */
bool nvfd_worker_busy(struct nvfd *vfd)
{
	enum nvfd_status status = READ_ONCE(vfd->want.status);

	return status != NVFD_STATUS_STOPPED && status != NVFD_STATUS_DOWN &&
	       (nvfd_has_work(vfd) || !READ_ONCE(vfd->idle));
}

/* Power the module. The worker then brings it to &nvfd.want, in its own time. */
int nvfd_worker_start(struct nvfd *vfd)
{
	struct device *dev = vfd->drm.dev;
	struct task_struct *worker;
	int ret;

	ret = vfd->supply ? regulator_enable(vfd->supply) : 0;
	if (ret) {
		dev_err(dev, "cannot turn the supply on: %pe\n", ERR_PTR(ret));
		return ret;
	}

	nvfd_health_init(vfd);
	nvfd_set_status(vfd, NVFD_STATUS_STARTING);

	worker = kthread_run(nvfd_worker, vfd, "vfd/%s", dev_name(dev));
	if (IS_ERR(worker)) {
		nvfd_set_status(vfd, NVFD_STATUS_STOPPED);
		if (vfd->supply)
			regulator_disable(vfd->supply);
		return PTR_ERR(worker);
	}

	vfd->worker = worker;

	return 0;
}

/* Leave the glass dark. Nothing touches the bus after this, whoever draws. */
void nvfd_worker_stop(struct nvfd *vfd)
{
	if (!vfd->worker)
		return;

	kthread_stop(vfd->worker);
	vfd->worker = NULL;
	nvfd_set_status(vfd, NVFD_STATUS_STOPPED);

	if (vfd->supply)
		regulator_disable(vfd->supply);
}
