// SPDX-License-Identifier: GPL-2.0
/* Counters, in debugfs. */

#include <linux/math64.h>
#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>

#include "noritake_drv.h"
#include "noritake_plan.h"

static struct nvfd *nvfd_of_seq(struct seq_file *m)
{
	const struct drm_debugfs_entry *entry = m->private;

	return to_nvfd(entry->dev);
}

static int nvfd_stats_show(struct seq_file *m, void *data)
{
	const struct nvfd *vfd = nvfd_of_seq(m);
	const struct nvfd_stats *stats = &vfd->stats;

	seq_printf(m, "frames %llu\n", stats->frames);
	seq_printf(m, "merged_frames %llu\n", stats->merged);
	seq_printf(m, "bytes %llu\n", vfd->link.bytes);
	seq_printf(m, "link_us %llu\n", div_u64(vfd->link.time_ns, NSEC_PER_USEC));
	seq_printf(m, "plan_us %llu\n", div_u64(stats->plan_ns, NSEC_PER_USEC));
	seq_printf(m, "checks %llu\n", stats->checks);
	seq_printf(m, "check_bytes %llu\n", stats->check_bytes);
	seq_printf(m, "check_us %llu\n", div_u64(stats->check_ns, NSEC_PER_USEC));
	seq_printf(m, "refresh_bytes %llu\n", stats->refresh_bytes);
	seq_printf(m, "refresh_us %llu\n", div_u64(stats->refresh_ns, NSEC_PER_USEC));
	seq_printf(m, "resent_packets %llu\n", vfd->link.resends);
	seq_printf(m, "recoveries %llu\n", stats->recoveries);
	seq_printf(m, "memory %zu\n", sizeof(*vfd) + nvfd_planner_size(&vfd->model));

	return 0;
}

static int nvfd_pending_show(struct seq_file *m, void *data)
{
	struct nvfd *vfd = nvfd_of_seq(m);

	seq_printf(m, "%d\n", nvfd_fbdev_busy(READ_ONCE(vfd->fbdev)) || nvfd_worker_busy(vfd));

	return 0;
}

static const struct drm_debugfs_info nvfd_debugfs_files[] = {
	{ .name = "stats", .show = nvfd_stats_show },
	{ .name = "pending", .show = nvfd_pending_show },
};

void nvfd_debugfs_init(struct nvfd *vfd)
{
	drm_debugfs_add_files(&vfd->drm, nvfd_debugfs_files, ARRAY_SIZE(nvfd_debugfs_files));
}
