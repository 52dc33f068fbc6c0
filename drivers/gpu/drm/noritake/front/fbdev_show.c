// SPDX-License-Identifier: GPL-2.0
/* Putting the fbdev's picture on the plane. */

#include <linux/cleanup.h>
#include <linux/delay.h>

#include <drm/drm_drv.h>

#include "fbdev.h"

/* The rest of a picture that comes in pieces is waited for, but only so long. */
#define NVFD_HOLD_NS		(300 * NSEC_PER_USEC)
#define NVFD_HOLD_ROUNDS	32

/* Take the plane, unless it is ours already. Fails while there is a DRM master. */
int nvfd_fbdev_claim(struct nvfd_fbdev *fbdev)
{
	struct nvfd_front *front = to_front(fbdev->client.dev);

	lockdep_assert_held(&fbdev->lock);

	if (nvfd_kms_shows(front, fbdev->buffer->fb) && nvfd_kms_is_active(front) != fbdev->blanked)
		return 0;

	return drm_client_modeset_dpms(&fbdev->client,
				       fbdev->blanked ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON);
}

/*
 * A DRM file has closed. The core restores its clients only after the last one,
 * but a program that uses the driver's ioctls may keep its file open for good.
 * A picture that a master has left for its successor stays.
 */
void nvfd_fbdev_reclaim(struct nvfd_fbdev *fbdev)
{
	struct nvfd_front *front;
	int idx;

	if (!fbdev || !drm_dev_enter(fbdev->client.dev, &idx))
		return;

	front = to_front(fbdev->client.dev);
	scoped_guard(mutex, &fbdev->lock) {
		if (nvfd_kms_shows(front, NULL) || nvfd_kms_shows(front, fbdev->buffer->fb))
			nvfd_fbdev_claim(fbdev);
	}

	drm_dev_exit(idx);
}

void nvfd_fbdev_damage_work(struct work_struct *work)
{
	struct nvfd_fbdev *fbdev = container_of(work, struct nvfd_fbdev, damage);
	unsigned int round;
	int idx;

	for (round = 0; round < NVFD_HOLD_ROUNDS; round++) {
		ktime_t until = atomic64_read(&fbdev->hold_until);

		if (!ktime_after(until, ktime_get()))
			break;
		fsleep(ktime_us_delta(until, ktime_get()) + 1);
	}

	if (!drm_dev_enter(fbdev->client.dev, &idx))
		return;

	/* Converting all of so small a picture is cheap, and the planner finds the change. */
	scoped_guard(mutex, &fbdev->lock) {
		nvfd_fbdev_claim(fbdev);
		drm_client_buffer_flush(fbdev->buffer, NULL);
	}

	drm_dev_exit(idx);
}

/* Something has been drawn, and @more may follow. May be called from any context. */
void nvfd_fbdev_damage(struct nvfd_fbdev *fbdev, bool more)
{
	atomic64_set(&fbdev->hold_until, more ? ktime_get_mono_fast_ns() + NVFD_HOLD_NS : 0);
	queue_work(system_highpri_wq, &fbdev->damage);
}

/* Hand the worker all that has been drawn so far. */
void nvfd_fbdev_flush(struct nvfd_fbdev *fbdev)
{
	if (!fbdev)
		return;

	flush_delayed_work(&fbdev->scan);
	flush_work(&fbdev->damage);
}

bool nvfd_fbdev_busy(struct nvfd_fbdev *fbdev)
{
	return fbdev && (work_busy(&fbdev->scan.work) || work_busy(&fbdev->damage));
}
