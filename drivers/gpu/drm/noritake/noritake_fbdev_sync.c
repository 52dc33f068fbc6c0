// SPDX-License-Identifier: GPL-2.0
/*
 * fsync() on the fbdev: wait until the frame has been sent, and say if it
 * cannot be. struct fb_ops has no operation for that, so this takes two detours,
 * both of which such an operation would replace.
 *
 * The core's fsync() flushes the deferred-I/O work. That work is kept pending
 * here, with a timer that never expires, and waits for the frame when it is
 * flushed. This serves every file, but it cannot return an error.
 *
 * So a file that has been written to or mapped gets a copy of the core's file
 * operations, which differs only in its fsync().
 */

#include <linux/fdtable.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "noritake_fbdev.h"

static DEFINE_SPINLOCK(nvfd_fops_lock);
static typeof(struct file_operations) nvfd_fb_fops;	/* constant after its first use */

static int nvfd_fbdev_sync(struct nvfd_fbdev *fbdev, bool interruptible)
{
	nvfd_fbdev_flush(fbdev);

	return nvfd_sync_frame(to_nvfd(fbdev->client.dev), interruptible);
}

static int nvfd_fbdev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;

	return nvfd_fbdev_sync(info->par, true);
}

static void nvfd_swap_fops(struct file *file)
{
	const struct file_operations *core = file->f_op;

	if (!nvfd_fb_fops.fsync) {
		nvfd_fb_fops = *core;
		nvfd_fb_fops.owner = THIS_MODULE;
		nvfd_fb_fops.fsync = nvfd_fbdev_fsync;
	}

	/* A file holds the owner of its operations, and this module holds the core. */
	__module_get(THIS_MODULE);
	smp_store_release(&file->f_op, &nvfd_fb_fops);	/* after the copy is whole */
	module_put(core->owner);
}

void nvfd_fbdev_adopt(struct file *file)
{
	spin_lock(&nvfd_fops_lock);
	if (file->f_op != &nvfd_fb_fops)
		nvfd_swap_fops(file);
	spin_unlock(&nvfd_fops_lock);
}

static int nvfd_adopt_if_ours(const void *info, struct file *file, unsigned int fd)
{
	struct inode *inode = file_inode(file);

	if (file->private_data == info && S_ISCHR(inode->i_mode) && imajor(inode) == FB_MAJOR)
		nvfd_fbdev_adopt(file);

	return 0;
}

/* fb_write() is not told its file, which is among those of its caller. */
void nvfd_fbdev_adopt_writer(struct fb_info *info)
{
	iterate_fd(current->files, 0, nvfd_adopt_if_ours, info);
}

static void nvfd_fbdev_arm(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, MAX_JIFFY_OFFSET);
}

static void nvfd_fbdev_flushed(struct fb_info *info, struct list_head *pages)
{
	struct nvfd_fbdev *fbdev = info->par;
	unsigned int users = READ_ONCE(fbdev->users);

	/* The last close() flushes too, under the lock, and must not wait. */
	if (users > 1 || (users && !mutex_is_locked(&info->lock)))
		nvfd_fbdev_sync(fbdev, false);

	if (users)
		nvfd_fbdev_arm(info);
}

int nvfd_fbdev_open(struct fb_info *info, int user)
{
	struct nvfd_fbdev *fbdev = info->par;

	if (user) {
		WRITE_ONCE(fbdev->users, fbdev->users + 1);
		nvfd_fbdev_arm(info);
	}

	return 0;
}

int nvfd_fbdev_release(struct fb_info *info, int user)
{
	struct nvfd_fbdev *fbdev = info->par;

	if (user)
		WRITE_ONCE(fbdev->users, fbdev->users - 1);

	return 0;
}

int nvfd_fbdev_sync_init(struct nvfd_fbdev *fbdev)
{
	fbdev->defio.deferred_io = nvfd_fbdev_flushed;
	fbdev->info->fbdefio = &fbdev->defio;

	return fb_deferred_io_init(fbdev->info);
}

/* With no user left, the flush in here is the last. */
void nvfd_fbdev_sync_fini(struct nvfd_fbdev *fbdev)
{
	fb_deferred_io_cleanup(fbdev->info);
}
