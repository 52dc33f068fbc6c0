// SPDX-License-Identifier: GPL-2.0
/* The files in debugfs. `simctl --help` describes them. */
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "sim.h"

#define MAX_COMMAND	(4 * SIM_FORGED_SIZE)

static int status_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;
	struct vfd_sim_status status = sim_report_status(sim, sim_report_lock(sim));

	sim_unlock(sim);
	seq_write(file, &status, sizeof(status));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(status);

static int picture_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	guard(mutex)(&sim->files_lock);
	sim_report_picture(sim, sim_report_lock(sim), &sim->live);
	sim_unlock(sim);
	seq_write(file, sim->live.pbm, sim->live.pbm_size);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(picture);

static int state_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	guard(mutex)(&sim->files_lock);
	sim_report_state(sim, sim_report_lock(sim), &sim->live);
	sim_unlock(sim);
	seq_write(file, sim->live.state, sim->live.state_size);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int violations_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	sim_report_lock(sim);
	for (u32 i = 0; i < sim->judge.violations && i < ARRAY_SIZE(sim->judge.text); i++)
		seq_printf(file, "%s\n", sim->judge.text[i]);
	sim_unlock(sim);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violations);

static int error_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	seq_printf(file, "%s\n", READ_ONCE(sim->error) ?: "none");
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(error);

static int snap_pbm_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	guard(mutex)(&sim->files_lock);
	seq_write(file, sim->snap.pbm, sim->snap.pbm_size);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(snap_pbm);

static int snap_state_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	guard(mutex)(&sim->files_lock);
	seq_write(file, sim->snap.state, sim->snap.state_size);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(snap_state);

/* The older half of the ring is left out, since new bytes may be overwriting it. */
static int snap_wire_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;
	u64 length;

	guard(mutex)(&sim->files_lock);
	length = min_t(u64, sim->snap.wire_to - sim->snap.wire_from, SIM_WIRE_SIZE / 2);
	for (u64 at = sim->snap.wire_to - length; at < sim->snap.wire_to; at++)
		seq_putc(file, sim->wire[at % SIM_WIRE_SIZE]);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(snap_wire);

static ssize_t log_read(struct file *file, char __user *to, size_t size, loff_t *position)
{
	struct sim *sim = file->private_data;
	struct vfd_sim_byte entries[32];
	size_t count = 0;

	if (size < sizeof(*entries))
		return -EINVAL;
	size = min(size, sizeof(entries));

	sim_lock(sim);
	if (sim->status.bytes - sim->log_read > SIM_LOG_SIZE)
		sim->log_read = sim->status.bytes - SIM_LOG_SIZE;
	while (count < size / sizeof(*entries) && sim->log_read < sim->status.bytes)
		entries[count++] = sim->log[sim->log_read++ % SIM_LOG_SIZE];
	sim_unlock(sim);

	size = count * sizeof(*entries);
	return copy_to_user(to, entries, size) ? -EFAULT : size;
}

static const struct file_operations log_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = log_read,
};

static ssize_t control_write(struct file *file, const char __user *from, size_t size,
			     loff_t *position)
{
	char *line;
	int ret;

	if (size > MAX_COMMAND)
		return -E2BIG;

	line = memdup_user_nul(from, size);
	if (IS_ERR(line))
		return PTR_ERR(line);

	ret = sim_control(file->private_data, line);
	kfree(line);
	return ret ?: size;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static void files_remove(void *directory)
{
	debugfs_remove(directory);
}

int sim_files_init(struct sim *sim, struct dentry *root)
{
	static const struct {
		const char *name;
		const struct file_operations *fops;
	} files[] = {
		{ "status", &status_fops },
		{ "picture", &picture_fops },
		{ "state", &state_fops },
		{ "violations", &violations_fops },
		{ "error", &error_fops },
		{ "log", &log_fops },
		{ "snap.pbm", &snap_pbm_fops },
		{ "snap.state", &snap_state_fops },
		{ "snap.wire", &snap_wire_fops },
	};
	struct dentry *directory;
	char name[12];

	snprintf(name, sizeof(name), "%u", sim->index);
	directory = debugfs_create_dir(name, root);
	debugfs_create_file("control", 0200, directory, sim, &control_fops);
	for (unsigned int i = 0; i < ARRAY_SIZE(files); i++)
		debugfs_create_file(files[i].name, 0444, directory, sim, files[i].fops);

	return devm_add_action_or_reset(sim->dev, files_remove, directory);
}
