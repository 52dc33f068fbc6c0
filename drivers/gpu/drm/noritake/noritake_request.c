// SPDX-License-Identifier: GPL-2.0
/* How the rest of the driver hands work to the worker, and waits for it. */

#include <linux/cleanup.h>
#include <linux/sysfs.h>

#include <drm/drm_vblank.h>

#include "noritake_drv.h"

/* Tell the worker of a change to &nvfd.want. May be called from any context. */
void nvfd_request(struct nvfd *vfd, enum nvfd_change change)
{
	set_bit(change, &vfd->want.changed);
	wake_up(&vfd->link.wait);
}

void nvfd_request_frame(struct nvfd *vfd)
{
	lockdep_assert_held(&vfd->lock);

	vfd->want.frame_seq++;
	if (test_bit(NVFD_CHANGE_FRAME, &vfd->want.changed))
		vfd->stats.merged++;

	nvfd_request(vfd, NVFD_CHANGE_FRAME);
}

int nvfd_request_window(struct nvfd *vfd, const struct nvfd_window *win)
{
	int ret;

	lockdep_assert_held(&vfd->lock);

	ret = nvfd_window_check(&vfd->model, &vfd->view, win);
	if (ret)
		return ret;

	vfd->want.win[win->set.index] = *win;
	nvfd_request(vfd, NVFD_CHANGE_WINDOW + win->set.index);

	return 0;
}

static bool nvfd_is_sent(const struct nvfd *vfd, unsigned long seq)
{
	return (long)(READ_ONCE(vfd->want.sent_seq) - seq) >= 0;
}

/* Nothing will be sent for now, so nobody should wait for it. */
static int nvfd_link_error(const struct nvfd *vfd)
{
	switch (READ_ONCE(vfd->want.status)) {
	case NVFD_STATUS_STOPPED:
		return -ENODEV;
	case NVFD_STATUS_DOWN:
		return -EIO;
	default:
		return 0;
	}
}

static void nvfd_signal_event(struct nvfd *vfd)
{
	if (!vfd->want.event)
		return;

	spin_lock_irq(&vfd->drm.event_lock);
	drm_crtc_send_vblank_event(&vfd->crtc, vfd->want.event);
	spin_unlock_irq(&vfd->drm.event_lock);
	vfd->want.event = NULL;
}

static void nvfd_release_waiters(struct nvfd *vfd)
{
	if (nvfd_link_error(vfd) || nvfd_is_sent(vfd, vfd->want.event_seq))
		nvfd_signal_event(vfd);

	wake_up_all(&vfd->sent);
}

/* Signal @event once the newest frame has been sent. */
void nvfd_request_event(struct nvfd *vfd, struct drm_pending_vblank_event *event)
{
	guard(mutex)(&vfd->lock);

	/* There is an older one only if the atomic helpers gave up waiting for it. */
	nvfd_signal_event(vfd);

	vfd->want.event = event;
	vfd->want.event_seq = vfd->want.frame_seq;
	nvfd_release_waiters(vfd);
}

void nvfd_frame_sent(struct nvfd *vfd, unsigned long seq)
{
	guard(mutex)(&vfd->lock);

	WRITE_ONCE(vfd->want.sent_seq, seq);
	nvfd_release_waiters(vfd);
}

static bool nvfd_is_settled(const struct nvfd *vfd, unsigned long seq)
{
	return nvfd_link_error(vfd) || nvfd_is_sent(vfd, seq);
}

/* Wait until the newest frame, or one that replaced it, has been sent. */
int nvfd_sync_frame(struct nvfd *vfd, bool interruptible)
{
	unsigned long seq;

	scoped_guard(mutex, &vfd->lock)
		seq = vfd->want.frame_seq;

	if (!interruptible)
		wait_event_idle(vfd->sent, nvfd_is_settled(vfd, seq));
	else if (wait_event_interruptible(vfd->sent, nvfd_is_settled(vfd, seq)))
		return -ERESTARTSYS;

	return nvfd_link_error(vfd) ?: nvfd_is_sent(vfd, seq) ? 0 : -EIO;
}

/* Have the worker run @job, and wait for that. */
int nvfd_run_job(struct nvfd *vfd, struct nvfd_job *job)
{
	init_completion(&job->done);

	scoped_guard(mutex, &vfd->lock) {
		job->result = nvfd_link_error(vfd);
		if (job->result)
			return job->result;

		job->after = vfd->want.frame_seq;
		list_add_tail(&job->node, &vfd->want.jobs);
		nvfd_request(vfd, NVFD_CHANGE_JOBS);
	}

	if (!wait_for_completion_killable(&job->done))
		return job->result;

	/* A job that the worker has taken lives on this stack until it is done. */
	scoped_guard(mutex, &vfd->lock) {
		if (!list_empty(&job->node)) {
			list_del(&job->node);
			return -EINTR;
		}
	}
	wait_for_completion(&job->done);

	return job->result;
}

/* The first job whose turn has come, or NULL. The caller completes it. */
struct nvfd_job *nvfd_take_job(struct nvfd *vfd, bool mid_frame)
{
	struct nvfd_job *job, *found = NULL;

	if (!test_bit(NVFD_CHANGE_JOBS, &vfd->want.changed))
		return NULL;

	guard(mutex)(&vfd->lock);

	list_for_each_entry(job, &vfd->want.jobs, node) {
		if (job->any_time || (!mid_frame && nvfd_is_sent(vfd, job->after))) {
			list_del_init(&job->node);
			found = job;
			break;
		}
	}

	if (list_empty(&vfd->want.jobs))
		clear_bit(NVFD_CHANGE_JOBS, &vfd->want.changed);

	return found;
}

static int nvfd_job_drain(struct nvfd *vfd, struct nvfd_job *job)
{
	nvfd_link_drain(&vfd->link);

	return 0;
}

/* Wait until brightness, power and windows have been sent, as before any job. */
int nvfd_sync_settings(struct nvfd *vfd)
{
	struct nvfd_job job = { .run = nvfd_job_drain };

	return nvfd_run_job(vfd, &job);
}

void nvfd_set_status(struct nvfd *vfd, enum nvfd_status status)
{
	struct nvfd_job *job, *next;

	scoped_guard(mutex, &vfd->lock) {
		if (vfd->want.status == status)
			return;

		WRITE_ONCE(vfd->want.status, status);
		nvfd_release_waiters(vfd);

		if (!nvfd_link_error(vfd))
			break;

		list_for_each_entry_safe(job, next, &vfd->want.jobs, node) {
			list_del_init(&job->node);
			job->result = nvfd_link_error(vfd);
			complete(&job->done);
		}
	}

	sysfs_notify(&vfd->drm.dev->kobj, NULL, "link_status");
}
