// SPDX-License-Identifier: GPL-2.0
/* The files in debugfs, and snaps. `simctl --help` describes them. */
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/seq_buf.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "sim.h"

#define MAX_COMMAND	(4 * SIM_FORGED_SIZE)

/* Takes the lock, and brings both firmware instances up to the time that it returns. */
static u64 report_lock(struct sim *sim) __acquires(&sim->lock)
{
	u64 now = sim_lock(sim);

	sim_update(sim, now);
	sim_judge_catch_up(sim, now);
	return now;
}

static struct vfd_sim_status report_status(struct sim *sim, u64 now)
{
	const struct fw_stats *stats = &sim->judge.chip.fw->stats;
	struct vfd_sim_status status = sim->status;
	struct fw_module *fw = sim->module.fw;

	status.now_ns = now;
	status.link_ns = stats->total.link_ns;
	status.least_ns = stats->total.least_ns;
	status.check_bytes = stats->checks.bytes;
	status.check_link_ns = stats->checks.link_ns;
	status.check_least_ns = stats->checks.least_ns;
	status.width = fw->config.width;
	status.height = fw->config.height;
	status.display_on = fw_display_on(fw, sim_clock(&sim->module, now));
	status.idle = sim_idle(sim, now);
	status.violations = sim->judge.violations;
	status.faults_pending = sim->faults.count;
	status.in_step = status.idle && sim_judge_agrees(sim);
	status.eeprom_damaged = !!memcmp(&fw->eeprom, &sim->judge.chip.fw->eeprom,
					 sizeof(fw->eeprom));
	return status;
}

static void report_picture(struct sim *sim, u64 now, struct sim_snap *to)
{
	fw_visible(sim->module.fw, sim_clock(&sim->module, now), &sim->picture);
	to->pbm_size = fw_picture_pbm(sim->module.fw, &sim->picture, to->pbm);
}

static void report_value(struct seq_buf *text, const char *name, u64 value)
{
	seq_buf_printf(text, "%s %llu\n", name, value);
}

static void report_counters(struct sim *sim, u64 now, struct seq_buf *text)
{
	const struct vfd_sim_status is = report_status(sim, now), *was = &sim->at_snap;

	report_value(text, "now_ns", now);
	report_value(text, "idle", is.idle);
	report_value(text, "in_step", is.in_step);
	report_value(text, "eeprom_damaged", is.eeprom_damaged);
	report_value(text, "violations", is.violations);
	report_value(text, "excused", sim->judge.excused);
	report_value(text, "faults_pending", is.faults_pending);
	report_value(text, "faults_struck", is.faults_struck);
	report_value(text, "fault_ns", is.fault_ns);
	report_value(text, "picture_changed_ns", is.picture_changed_ns);
	report_value(text, "brightness_changed_ns", is.brightness_changed_ns);
	report_value(text, "sent_bytes", is.bytes);
	report_value(text, "mismatched_bytes", sim->mismatched);

	report_value(text, "snap_began_ns", was->now_ns);
	report_value(text, "snap_first_byte_ns", is.first_byte_ns);
	report_value(text, "snap_last_byte_ns", is.first_byte_ns ? is.last_byte_ns : 0);
	report_value(text, "snap_bytes", is.bytes - was->bytes);
	report_value(text, "snap_link_ns", is.link_ns - was->link_ns);
	report_value(text, "snap_least_ns", is.least_ns - was->least_ns);
	report_value(text, "snap_check_bytes", is.check_bytes - was->check_bytes);
	report_value(text, "snap_check_link_ns", is.check_link_ns - was->check_link_ns);
	report_value(text, "snap_check_least_ns", is.check_least_ns - was->check_least_ns);
	report_value(text, "snap_sim_cpu_ns", is.sim_cpu_ns - was->sim_cpu_ns);
	report_value(text, "snap_spi_poll_ns", is.spi_poll_ns - was->spi_poll_ns);
}

static void report_lines(struct sim *sim, struct seq_buf *text)
{
	seq_buf_printf(text, "host_bus %s\n", sim->bus_name);
	report_value(text, "line_vcc", !sim->cuts);
	report_value(text, "line_reset", test_bit(SIM_LINE_RESET, &sim->gpio.levels));
	report_value(text, "line_busy", test_bit(SIM_LINE_BUSY, &sim->gpio.levels));
	report_value(text, "line_irq", test_bit(SIM_LINE_IRQ, &sim->gpio.levels));
	report_value(text, "slipped_bits", sim->faults.slipped_bits);
}

/* The module counts garbled bytes as violations too, so its counts get another name. */
static void report_firmware(struct sim *sim, u64 now, struct seq_buf *text)
{
	char *rest = sim->dump, *line;

	fw_dump(sim->module.fw, sim_clock(&sim->module, now), sim->dump, sizeof(sim->dump));
	while ((line = strsep(&rest, "\n")) && *line)
		seq_buf_printf(text, "%s%s\n", strstarts(line, "violation") ? "module_" : "", line);
}

static void report_state(struct sim *sim, u64 now, struct sim_snap *to)
{
	struct seq_buf text;

	seq_buf_init(&text, to->state, sizeof(to->state));
	report_firmware(sim, now, &text);
	report_lines(sim, &text);
	report_counters(sim, now, &text);
	to->state_size = seq_buf_used(&text);
}

/* Freezes the snap files at one instant, and starts the next snap's interval there. */
void sim_snap(struct sim *sim)
{
	struct sim_snap *snap = &sim->snap;
	u64 now;

	guard(mutex)(&sim->files_lock);
	now = report_lock(sim);
	report_picture(sim, now, snap);
	report_state(sim, now, snap);
	snap->wire_from = snap->wire_to;
	snap->wire_to = sim->wire_count;
	sim->at_snap = report_status(sim, now);
	sim->status.first_byte_ns = 0;
	sim_unlock(sim);
}

static int status_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;
	struct vfd_sim_status status = report_status(sim, report_lock(sim));

	sim_unlock(sim);
	seq_write(file, &status, sizeof(status));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(status);

static int picture_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	guard(mutex)(&sim->files_lock);
	report_picture(sim, report_lock(sim), &sim->live);
	sim_unlock(sim);
	seq_write(file, sim->live.pbm, sim->live.pbm_size);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(picture);

static int state_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	guard(mutex)(&sim->files_lock);
	report_state(sim, report_lock(sim), &sim->live);
	sim_unlock(sim);
	seq_write(file, sim->live.state, sim->live.state_size);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int violations_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	report_lock(sim);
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

static void report_remove(void *directory)
{
	debugfs_remove(directory);
}

int sim_report_init(struct sim *sim, struct dentry *root)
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

	return devm_add_action_or_reset(sim->dev, report_remove, directory);
}
