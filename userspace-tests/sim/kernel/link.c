// SPDX-License-Identifier: GPL-2.0
/* The module's side of the cable: bytes, replies, power and reset, and the passing of time. */
#include <linux/vmalloc.h>

#include "sim.h"

/* How late the module's own doings may be noticed, while nobody can tell the difference. */
#define SIM_LAZY_NS		(2 * NSEC_PER_MSEC)
/* More than any gap that the timing rules want after the busy time. */
#define SIM_SKIP_MARGIN_NS	(20 * NSEC_PER_USEC)

/* Moves a firmware instance's clock on, to when its work is done. */
void sim_skip_work(struct sim_chip *chip, u64 now)
{
	u64 done = fw_settle(chip->fw) + SIM_SKIP_MARGIN_NS;

	if (done > sim_clock(chip, now))
		chip->skew = done - now;
}

static void sim_observe(struct sim *sim, u64 now)
{
	struct fw_module *fw = sim->module.fw;
	unsigned int brightness = fw_brightness(fw, sim_clock(&sim->module, now));
	size_t size = fw->config.height * sizeof(fw->glass.row[0]);

	if (brightness != sim->status.brightness) {
		sim->status.brightness = brightness;
		sim->status.brightness_changed_ns = now;
	}
	if (memcmp(&sim->glass, &fw->glass, size)) {
		memcpy(&sim->glass, &fw->glass, size);
		sim->status.picture_changed_ns = now;
	}
}

/* Runs the module up to @now, a buffered byte at a time, so that changes get their true times. */
void sim_advance(struct sim *sim, u64 now)
{
	struct sim_chip *module = &sim->module;

	while (module->fw->link.buffer_count || module->fw->parser.in_macro) {
		u64 next = fw_busy_until(module->fw, sim_clock(module, sim->advanced)) -
			   module->skew;

		if (next <= sim->advanced || next > now)
			break;
		sim->advanced = next;
		sim_observe(sim, next);
	}
	sim->advanced = max(sim->advanced, now);
}

/* A timer for every edge of the busy line would cost more than the driver does. */
static void sim_schedule(struct sim *sim, u64 now)
{
	struct sim_chip *module = &sim->module;
	bool may_reply = module->fw->link.reply_count || module->fw->link.buffer_count;
	bool exact = test_bit(SIM_LINE_BUSY, &sim->gpio.unmasked) ||
		     (sim->bus == FW_BUS_UART && may_reply);
	u64 next;

	if (!exact && hrtimer_is_queued(&sim->timer) &&
	    hrtimer_get_expires(&sim->timer) <= now + SIM_LAZY_NS)
		return;

	next = fw_next_event(module->fw, sim_clock(module, now));
	if (next == FW_NEVER)
		return;

	next -= module->skew;
	sim_timer_start(sim, &sim->timer, exact ? next : max(next, now + SIM_LAZY_NS));
}

/* Brings the module's outputs up to date. Call it after any input. */
void sim_update(struct sim *sim, u64 now)
{
	sim_advance(sim, now);
	now = sim->advanced;
	sim_observe(sim, now);
	sim_gpio_update(sim, now);
	if (sim->bus == FW_BUS_UART)
		sim_uart_update(sim, now);
	sim_schedule(sim, now);
}

static enum hrtimer_restart sim_timer_expired(struct hrtimer *timer)
{
	struct sim *sim = container_of(timer, struct sim, timer);

	sim_update(sim, sim_lock(sim));
	sim_unlock(sim);
	return HRTIMER_NORESTART;
}

static void sim_record_wire(struct sim *sim, u8 byte)
{
	sim->wire[sim->wire_count++ % SIM_WIRE_SIZE] = byte;
}

/* Hands the module a byte that has come through the faults, or a framing error if negative. */
void sim_deliver(struct sim *sim, u64 start, u64 end, int byte)
{
	struct sim_chip *module = &sim->module;

	if (sim->cuts)
		return;

	if (byte < 0) {
		fw_line_error(module->fw, sim_clock(module, end));
		return;
	}
	sim_record_wire(sim, byte);
	fw_receive(module->fw, sim_clock(module, start), sim_clock(module, end), byte);
}

/*
 * The driver sent @sent. With the bus settings of both ends, that makes @arrives at the module,
 * which is negative for a framing error.
 */
void sim_send(struct sim *sim, u64 start, u64 end, u8 sent, int arrives)
{
	struct vfd_sim_byte *entry = &sim->log[sim->status.bytes % SIM_LOG_SIZE];

	if (arrives != sent && !sim->mismatched++)
		dev_notice(sim->dev, "the bus settings differ from the module's\n");

	sim_advance(sim, start);
	sim_judge_byte(sim, start, end, sent);
	*entry = (struct vfd_sim_byte){
		.start_ns = start,
		.length_ns = end - start,
		.value = sent,
	};
	entry->spoilt = sim_fault_deliver(sim, start, end, arrives) || arrives != sent;

	sim->status.bytes++;
	if (!sim->status.first_byte_ns)
		sim->status.first_byte_ns = start;
	sim->status.last_byte_ns = end;
	sim_update(sim, end);
}

/* Bytes from somebody other than the driver. They take no time, and the judge never sees them. */
void sim_inject(struct sim *sim, u64 now, const u8 *bytes, size_t count)
{
	if (sim->cuts)
		return;

	for (size_t i = 0; i < count; i++)
		sim_record_wire(sim, bytes[i]);
	fw_advance(sim->module.fw, sim_clock(&sim->module, now));
	fw_feed(sim->module.fw, bytes, count);
	sim_skip_work(&sim->module, now);
	sim->judge.disturbed = true;
}

/* Takes the module's next byte for the host, if the return line can carry it; else gives -1. */
int sim_reply(struct sim *sim, u64 now)
{
	u8 forged;
	int byte;

	sim_advance(sim, now);
	if (kfifo_get(&sim->forged, &forged)) {
		sim_judge_reply(sim, forged, true);
		return sim->write_only ? -1 : forged;
	}

	byte = fw_reply(sim->module.fw, sim_clock(&sim->module, now));
	if (byte < 0 || sim->write_only)
		return -1;

	sim_judge_reply(sim, byte, false);
	return byte;
}

/* The byte that the host clocks in on SPI or I2C. A line that nobody drives is high. */
u8 sim_clock_reply(struct sim *sim, u64 now)
{
	int reply = sim_reply(sim, now);

	if (reply >= 0)
		return reply;

	return sim->write_only || sim->cuts ? 0xff : 0x00;
}

void sim_cut_power(struct sim *sim, u64 now, enum sim_cut reason, bool cut)
{
	unsigned int cuts = cut ? sim->cuts | reason : sim->cuts & ~reason;

	if (cuts == sim->cuts)
		return;

	sim_advance(sim, now);
	WRITE_ONCE(sim->cuts, cuts);
	fw_set_supply(sim->module.fw, sim_clock(&sim->module, now), !cuts);
	if (cut)
		sim_fault_restart(sim);
	if (reason == SIM_CUT_REGULATOR || reason == SIM_CUT_SUSPEND)
		sim_judge_lines(sim, now);
	else if (reason != SIM_CUT_BROWNOUT)
		sim_judge_allow_abandon(sim);
	sim_update(sim, now);
}

void sim_set_reset(struct sim *sim, u64 now, bool asserted)
{
	if (asserted == sim->in_reset)
		return;

	sim_advance(sim, now);
	sim->in_reset = asserted;
	fw_set_reset(sim->module.fw, sim_clock(&sim->module, now), asserted);
	if (asserted)
		sim_fault_restart(sim);
	sim_judge_lines(sim, now);
	sim_update(sim, now);
}

/* With no supply, the host's pull-down wins. */
bool sim_busy_line(struct sim *sim, u64 now)
{
	if (sim->faults.stuck || sim->faults.stuck_hard)
		return true;

	return !sim->cuts && fw_busy_line(sim->module.fw, sim_clock(&sim->module, now));
}

bool sim_idle(struct sim *sim, u64 now)
{
	u64 clock = sim_clock(&sim->module, now);

	if (sim_uart_unsent(sim) || now < sim->status.last_byte_ns)
		return false;

	return sim->cuts || sim->in_reset || fw_busy_until(sim->module.fw, clock) <= clock;
}

static void sim_link_free(void *data)
{
	struct sim *sim = data;

	vfree(sim->wire);
	vfree(sim->log);
}

int sim_link_init(struct sim *sim)
{
	int ret = devm_add_action(sim->dev, sim_link_free, sim);

	if (ret)
		return ret;

	sim->wire = vmalloc(SIM_WIRE_SIZE);
	sim->log = vmalloc_array(SIM_LOG_SIZE, sizeof(*sim->log));
	if (!sim->wire || !sim->log)
		return -ENOMEM;

	INIT_KFIFO(sim->forged);
	sim->judge.abandon_at = U64_MAX;
	return sim_timer_init(sim, &sim->timer, sim_timer_expired);
}
