// SPDX-License-Identifier: GPL-2.0
/*
 * Every write to the EEPROM starts here. One lost byte can turn picture data
 * into such a write, so a module that has a lock is kept locked in between.
 */

#include <linux/cleanup.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "noritake_control.h"
#include "noritake_drv.h"

/* Send &nvfd.cmd, and make sure of it where the module can tell. */
static int nvfd_send_checked(struct nvfd *vfd)
{
	int ret = nvfd_send(vfd);

	nvfd_link_drain(&vfd->link);

	return ret ?: nvfd_has_checksum(vfd) ? nvfd_check(vfd) : 0;
}

/* The link is checked first: a module that is out of step must stay locked. */
static int nvfd_unlock(struct nvfd *vfd)
{
	int ret;

	ret = nvfd_send_checked(vfd);
	if (ret)
		return ret;

	vfd->glass.lock_due = vfd->glass.keep_locked;
	nvfd_ctl_lock(&vfd->model, &vfd->cmd, false);

	return nvfd_send_checked(vfd);
}

static int nvfd_relock(struct nvfd *vfd)
{
	int ret;

	if (!vfd->glass.lock_due)
		return 0;

	nvfd_ctl_lock(&vfd->model, &vfd->cmd, true);
	ret = nvfd_send_checked(vfd);
	if (!ret)
		vfd->glass.lock_due = false;

	return ret;
}

/*
 * Set the port up and lock, once in a probe. A recovery finds nothing due,
 * unless it broke into this or into a user's write.
 */
int nvfd_eeprom_set_up(struct nvfd *vfd)
{
	int ret;

	if (vfd->glass.port_due) {
		ret = nvfd_unlock(vfd);
		if (ret)
			return ret;

		if (vfd->port.use == NVFD_PORT_KEYPAD)
			nvfd_ctl_scan_keys(&vfd->model, &vfd->cmd);
		else
			nvfd_ctl_port_inputs(&vfd->model, &vfd->cmd, ~vfd->port.outputs);

		ret = nvfd_send_checked(vfd);
		if (ret)
			return ret;
		vfd->glass.port_due = false;
	}

	return nvfd_relock(vfd);
}

struct nvfd_store_job {
	struct nvfd_job job;
	const struct nvfd_cmd *cmds;
	unsigned int count;
};

static int nvfd_store_job_run(struct nvfd *vfd, struct nvfd_job *job)
{
	const struct nvfd_store_job *store = container_of(job, struct nvfd_store_job, job);
	unsigned int i;
	int ret;

	ret = vfd->glass.keep_locked ? nvfd_unlock(vfd) : 0;

	for (i = 0; i < store->count && !ret; i++) {
		vfd->cmd = store->cmds[i];
		ret = nvfd_send_checked(vfd);
	}

	return ret ?: nvfd_relock(vfd);
}

/* Send commands that write the EEPROM, with the lock open for just that long. */
int nvfd_store(struct nvfd *vfd, const struct nvfd_cmd *cmds, unsigned int count)
{
	struct nvfd_store_job store = { { .run = nvfd_store_job_run }, cmds, count };

	return nvfd_run_job(vfd, &store.job);
}

int nvfd_store_icon(struct nvfd *vfd, const struct drm_noritake_icon *icon)
{
	unsigned int size = nvfd_icon_size(&vfd->model, icon->index), used = size * size / 8;
	struct nvfd_cmd *cmd __free(kfree) = kzalloc(sizeof(*cmd), GFP_KERNEL);
	u16 columns[16];

	if (!size || icon->flags || memchr_inv(icon->bitmap + used, 0, sizeof(icon->bitmap) - used))
		return -EINVAL;
	if (!cmd)
		return -ENOMEM;

	nvfd_convert_square(columns, size, vfd->view.turns, icon->bitmap);
	nvfd_ctl_icon(&vfd->model, cmd, icon->index, columns, size);

	return nvfd_store(vfd, cmd, 1);
}

int nvfd_store_serial(struct nvfd *vfd, const struct drm_noritake_serial *serial)
{
	struct nvfd_cmd *cmd __free(kfree) = kzalloc(sizeof(*cmd), GFP_KERNEL);

	if (!cmd)
		return -ENOMEM;

	if (serial->flags & ~(DRM_NORITAKE_SERIAL_EVEN_PARITY | DRM_NORITAKE_SERIAL_BUFFER |
			      DRM_NORITAKE_SERIAL_PACKETS | DRM_NORITAKE_SERIAL_AUTO_SEND) ||
	    !nvfd_ctl_serial(&vfd->model, cmd, serial->baud, serial->flags))
		return -EINVAL;

	return nvfd_store(vfd, cmd, 1);
}

static int nvfd_lock_job_run(struct nvfd *vfd, struct nvfd_job *job)
{
	vfd->glass.keep_locked = true;
	vfd->glass.lock_due = true;

	return nvfd_relock(vfd);
}

static int nvfd_unlock_job_run(struct nvfd *vfd, struct nvfd_job *job)
{
	vfd->glass.keep_locked = false;

	return nvfd_unlock(vfd);
}

int nvfd_store_lock(struct nvfd *vfd, const struct drm_noritake_lock *lock)
{
	struct nvfd_job job = { .run = lock->locked ? nvfd_lock_job_run : nvfd_unlock_job_run };

	return lock->locked > 1 || lock->flags ? -EINVAL : nvfd_run_job(vfd, &job);
}
