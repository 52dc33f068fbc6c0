// SPDX-License-Identifier: GPL-2.0
/*
 * fsync() on the fbdev: wait until the frame has been sent, and say if it
 * cannot be. struct fb_ops has no operation for that, so this takes two detours,
 * both of which such an operation would replace.
 *
 * The core's fsync() flushes the deferred-I/O work. That work is kept pending
 * here, with the longest timer there is, and waits for the frame when it is
 * flushed. This serves every file, but it cannot return an error.
 *
 * So a file that has been written to or mapped gets file operations that have
 * an fsync() of their own, and pass everything else on to the core's.
 */

#include <linux/cdev.h>
#include <linux/fdtable.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "fbdev.h"

static int nvfd_fbdev_sync(struct nvfd_fbdev *fbdev, bool interruptible)
{
	nvfd_fbdev_flush(fbdev);

	return nvfd_panel_wait_frame(to_front(fbdev->client.dev)->panel, interruptible);
}

static const struct file_operations *nvfd_core_fops(const struct file *file)
{
	return file_inode(file)->i_cdev->ops;
}

static ssize_t nvfd_file_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	return nvfd_core_fops(file)->read(file, buf, count, pos);
}

static ssize_t nvfd_file_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	return nvfd_core_fops(file)->write(file, buf, count, pos);
}

static long nvfd_file_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	return nvfd_core_fops(file)->unlocked_ioctl(file, cmd, arg);
}

static long nvfd_file_compat_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	return nvfd_core_fops(file)->compat_ioctl(file, cmd, arg);
}

static int nvfd_file_mmap(struct file *file, struct vm_area_struct *vma)
{
	return nvfd_core_fops(file)->mmap(file, vma);
}

static int nvfd_file_release(struct inode *inode, struct file *file)
{
	return nvfd_core_fops(file)->release(inode, file);
}

static int nvfd_file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;

	return nvfd_fbdev_sync(info->par, true);
}

static const struct file_operations nvfd_file_fops = {
	.owner = THIS_MODULE,
	.llseek = default_llseek,
	.read = nvfd_file_read,
	.write = nvfd_file_write,
	.unlocked_ioctl = nvfd_file_ioctl,
	.compat_ioctl = nvfd_file_compat_ioctl,
	.mmap = nvfd_file_mmap,
	.release = nvfd_file_release,
	.fsync = nvfd_file_fsync,
};

void nvfd_fbdev_adopt(struct file *file)
{
	const struct file_operations *core = nvfd_core_fops(file);

	/* A core that has moved on to other operations keeps its files. */
	if (!core->read || !core->write || !core->mmap)
		return;

	if (cmpxchg(&file->f_op, core, &nvfd_file_fops) != core)
		return;

	/* A file holds the owner of its operations, and this module holds the core. */
	__module_get(THIS_MODULE);
	module_put(core->owner);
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

	if (!users)
		return;

	/* The last close() flushes too, under the lock, and must not wait. */
	if (users > 1 || !mutex_is_locked(&info->lock))
		nvfd_fbdev_sync(fbdev, false);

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

	if (user) {
		WRITE_ONCE(fbdev->users, fbdev->users - 1);
		if (!fbdev->users)
			cancel_delayed_work_sync(&info->deferred_work);
	}

	return 0;
}

int nvfd_fbdev_sync_init(struct nvfd_fbdev *fbdev)
{
	fbdev->defio.deferred_io = nvfd_fbdev_flushed;
	fbdev->info->fbdefio = &fbdev->defio;

	return fb_deferred_io_init(fbdev->info);
}

void nvfd_fbdev_sync_fini(struct nvfd_fbdev *fbdev)
{
	fb_deferred_io_cleanup(fbdev->info);
}
