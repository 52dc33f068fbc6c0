/* SPDX-License-Identifier: GPL-2.0 */
/*
 * &fb_ops.fb_fsync, for kernels without patches/fbdev-fsync.patch.
 *
 * The core's own fsync() will not do. It reads the mapping's writeback error
 * before it waits, never shows a driver that mapping, and waits under the
 * inode's lock for a work item, which no signal ends.
 *
 * Of two character devices for one number, open() takes the one with the smaller
 * range. So the panel's minor gets one of its own, with the core's operations
 * but for fsync(). A node remembers its first choice: one made with mknod, and
 * opened before the panel came, goes on with the core's.
 *
 * The state here is that of the one file that registers the fbdev.
 */

#ifndef NORITAKE_COMPAT_FB_FSYNC_H
#define NORITAKE_COMPAT_FB_FSYNC_H

#include <linux/anon_inodes.h>
#include <linux/cdev.h>
#include <linux/cleanup.h>
#include <linux/fb.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>

static DEFINE_MUTEX(nvfd_compat_fb_lock);

static struct {
	struct file_operations file_ops;	/* const once it is filled */
	struct fb_ops fb_ops;			/* const likewise */
	int (*core_fsync)(struct file *file, loff_t start, loff_t end, int datasync);
	int (*fsync)(struct fb_info *info);
	struct cdev *cdevs[FB_MAX];
} nvfd_compat_fb;

static inline int nvfd_compat_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;

	if (info->fbops == &nvfd_compat_fb.fb_ops)
		return nvfd_compat_fb.fsync(info);
	if (nvfd_compat_fb.core_fsync)
		return nvfd_compat_fb.core_fsync(file, start, end, datasync);

	return -EINVAL;
}

/* Opening a minor that no fbdev can have fails, but leaves the file with the core's operations. */
static inline int nvfd_compat_copy_ops(const struct fb_ops *ops)
{
	static const struct file_operations none;
	struct inode *inode;
	struct file *file;

	file = anon_inode_getfile("fb", &none, NULL, O_RDONLY);
	if (IS_ERR(file))
		return PTR_ERR(file);

	inode = alloc_anon_inode(file_inode(file)->i_sb);
	if (IS_ERR(inode)) {
		__fput_sync(file);
		return PTR_ERR(inode);
	}

	init_special_inode(inode, S_IFCHR, MKDEV(FB_MAJOR, FB_MAX));
	inode->i_fop->open(inode, file);
	nvfd_compat_fb.file_ops = *file->f_op;
	replace_fops(file, &none);
	iput(inode);
	__fput_sync(file);

	nvfd_compat_fb.core_fsync = nvfd_compat_fb.file_ops.fsync;
	nvfd_compat_fb.file_ops.fsync = nvfd_compat_fsync;
	nvfd_compat_fb.file_ops.owner = THIS_MODULE;

	nvfd_compat_fb.fb_ops = *ops;
	nvfd_compat_fb.fb_ops.fb_sync = NULL;
	nvfd_compat_fb.fsync = ops->fb_sync;

	return 0;
}

static inline struct cdev *nvfd_compat_take_minors(unsigned int first, unsigned int count)
{
	struct cdev *cdev = cdev_alloc();

	if (!cdev)
		return NULL;

	cdev->owner = THIS_MODULE;
	cdev->ops = &nvfd_compat_fb.file_ops;
	if (cdev_add(cdev, MKDEV(FB_MAJOR, first), count)) {
		kobject_put(&cdev->kobj);
		return NULL;
	}

	return cdev;
}

static inline int nvfd_compat_register_fb(struct fb_info *info)
{
	struct cdev *all;
	int ret;

	guard(mutex)(&nvfd_compat_fb_lock);

	if (!nvfd_compat_fb.fsync) {
		ret = nvfd_compat_copy_ops(info->fbops);
		if (ret)
			return ret;
	}
	info->fbops = &nvfd_compat_fb.fb_ops;

	/* The node can be opened before its number is known here. */
	all = nvfd_compat_take_minors(0, FB_MAX);
	if (!all)
		return -ENOMEM;

	ret = register_framebuffer(info);
	if (ret) {
		cdev_del(all);
		return ret;
	}

	/* Keeping all of them only makes the other fbdevs' files hold this module. */
	nvfd_compat_fb.cdevs[info->node] = nvfd_compat_take_minors(info->node, 1);
	if (nvfd_compat_fb.cdevs[info->node])
		cdev_del(all);
	else
		nvfd_compat_fb.cdevs[info->node] = all;

	return 0;
}

static inline void nvfd_compat_unregister_fb(struct fb_info *info)
{
	scoped_guard(mutex, &nvfd_compat_fb_lock)
		cdev_del(nvfd_compat_fb.cdevs[info->node]);

	unregister_framebuffer(info);
}

/* The operation travels in a member of the same type, and is taken out of it above. */
#define fb_fsync fb_sync
#undef register_framebuffer
#define register_framebuffer nvfd_compat_register_fb
#define unregister_framebuffer nvfd_compat_unregister_fb

#endif
