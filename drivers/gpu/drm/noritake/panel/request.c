// SPDX-License-Identifier: GPL-2.0
/* What is wanted: how callers hand work to the worker, and wait for it. */

#include <linux/sched.h>

#include "internal.h"

void nvfd_request(struct nvfd_panel *panel, enum nvfd_change change)
{
	set_bit(change, &panel->want.changed);
	wake_up(&panel->want.work);
}

/* Returns the frame's number. */
unsigned long nvfd_panel_set_frame(struct nvfd_panel *panel, const struct nvfd_frame *frame)
{
	guard(mutex)(&panel->want.lock);

	if (test_bit(NVFD_CHANGE_FRAME, &panel->want.changed))
		panel->stats.merged++;

	panel->want.frame = *frame;
	nvfd_request(panel, NVFD_CHANGE_FRAME);

	return ++panel->want.frame_seq;
}

void nvfd_panel_set_light(struct nvfd_panel *panel, const struct nvfd_light *light)
{
	guard(mutex)(&panel->want.lock);

	panel->want.light = *light;
	nvfd_request(panel, NVFD_CHANGE_LIGHT);
}

/* @win has been checked, and says which window it is. */
void nvfd_panel_set_window(struct nvfd_panel *panel, const struct nvfd_window *win)
{
	guard(mutex)(&panel->want.lock);

	panel->want.win[win->set.index] = *win;
	nvfd_request(panel, NVFD_CHANGE_WINDOW + win->set.index);
}

void nvfd_panel_get_window(struct nvfd_panel *panel, unsigned int index, struct nvfd_window *win)
{
	guard(mutex)(&panel->want.lock);

	*win = panel->want.win[index];
}

void nvfd_panel_set_checks(struct nvfd_panel *panel, unsigned int period_ms)
{
	WRITE_ONCE(panel->want.check_ms, period_ms);
	nvfd_request(panel, NVFD_CHANGE_PERIOD);
}

/* May be called from any context. */
void nvfd_panel_read_keys(struct nvfd_panel *panel)
{
	nvfd_request(panel, NVFD_CHANGE_KEYS);
}

static bool nvfd_is_sent(const struct nvfd_panel *panel, unsigned long seq)
{
	return (long)(READ_ONCE(panel->want.sent_seq) - seq) >= 0;
}

/* Nothing will be sent for now, so nobody should wait for it. */
static int nvfd_link_error(const struct nvfd_panel *panel)
{
	switch (READ_ONCE(panel->want.status)) {
	case NVFD_STATUS_STOPPED:
		return -ENODEV;
	case NVFD_STATUS_DOWN:
		return -EIO;
	default:
		return 0;
	}
}

/* Whether frame @seq, or one that replaced it, has been sent or cannot be. Any context. */
bool nvfd_panel_frame_done(struct nvfd_panel *panel, unsigned long seq)
{
	return nvfd_link_error(panel) || nvfd_is_sent(panel, seq);
}

static void nvfd_release_waiters(struct nvfd_panel *panel)
{
	wake_up_all(&panel->want.sent);
	panel->news->frame(panel->listener);
}

void nvfd_frame_sent(struct nvfd_panel *panel, unsigned long seq)
{
	WRITE_ONCE(panel->want.sent_seq, seq);
	nvfd_release_waiters(panel);
}

/* Wait until the newest frame, or one that replaced it, has been sent. */
int nvfd_panel_wait_frame(struct nvfd_panel *panel)
{
	unsigned long seq;
	int ret;

	scoped_guard(mutex, &panel->want.lock)
		seq = panel->want.frame_seq;

	if (wait_event_interruptible(panel->want.sent, nvfd_panel_frame_done(panel, seq)))
		return -ERESTARTSYS;

	ret = nvfd_link_error(panel);
	if (ret)
		return ret;

	return nvfd_is_sent(panel, seq) ? 0 : -EIO;
}

static enum nvfd_change nvfd_queue_of(const struct nvfd_task *task)
{
	switch (task->job->kind) {
	case NVFD_JOB_PORT:
		return NVFD_CHANGE_PORT_JOBS;
	case NVFD_JOB_LINK:
		return NVFD_CHANGE_LINK_JOBS;
	default:
		return NVFD_CHANGE_JOBS;
	}
}

/* Why @task cannot wait for the worker, or 0. */
static int nvfd_task_error(const struct nvfd_panel *panel, const struct nvfd_task *task)
{
	int error = nvfd_link_error(panel);

	return error == -EIO && task->job->kind == NVFD_JOB_LINK ? 0 : error;
}

/* Have the worker run @job, and wait for that. */
int nvfd_panel_run(struct nvfd_panel *panel, struct nvfd_job *job)
{
	struct nvfd_task task = { .job = job };

	init_completion(&task.done);

	scoped_guard(mutex, &panel->want.lock) {
		task.result = nvfd_task_error(panel, &task);
		if (task.result)
			return task.result;

		task.after = panel->want.frame_seq;
		list_add_tail(&task.node, &panel->want.tasks);
		nvfd_request(panel, nvfd_queue_of(&task));
	}

	if (!wait_for_completion_killable(&task.done))
		return task.result;

	/* A task that the worker has taken lives on this stack until it is done. */
	scoped_guard(mutex, &panel->want.lock) {
		if (!list_empty(&task.node)) {
			list_del(&task.node);
			return -EINTR;
		}
	}
	wait_for_completion(&task.done);

	return task.result;
}

/* The first job in @queue whose turn has come, or NULL. */
struct nvfd_task *nvfd_take_task(struct nvfd_panel *panel, enum nvfd_change queue)
{
	struct nvfd_task *task, *found = NULL;
	unsigned int left = 0;

	if (!test_bit(queue, &panel->want.changed))
		return NULL;

	guard(mutex)(&panel->want.lock);

	list_for_each_entry(task, &panel->want.tasks, node) {
		if (nvfd_queue_of(task) != queue)
			continue;

		if (!found && (queue != NVFD_CHANGE_JOBS || nvfd_is_sent(panel, task->after)))
			found = task;
		else
			left++;
	}

	if (found)
		list_del_init(&found->node);
	assign_bit(queue, &panel->want.changed, left);

	return found;
}

/* Give @task back to its caller, with @error if that is not 0. */
void nvfd_end_task(struct nvfd_task *task, int error)
{
	if (error)
		task->result = error;

	complete(&task->done);
}

void nvfd_set_status(struct nvfd_panel *panel, enum nvfd_status status)
{
	struct nvfd_task *task, *next;

	scoped_guard(mutex, &panel->want.lock) {
		if (panel->want.status == status)
			return;

		WRITE_ONCE(panel->want.status, status);

		list_for_each_entry_safe(task, next, &panel->want.tasks, node) {
			if (!nvfd_task_error(panel, task))
				continue;

			list_del_init(&task->node);
			nvfd_end_task(task, nvfd_link_error(panel));
		}
	}

	nvfd_release_waiters(panel);
	panel->news->status(panel->listener);
}
