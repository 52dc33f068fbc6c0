// SPDX-License-Identifier: GPL-2.0
/* The supply and the reset line, and the lasting faults that they end. */
#include "sim.h"

void sim_release_busy(struct sim *sim, bool hard_too)
{
	struct sim_faults *faults = &sim->faults;

	if (faults->stuck || faults->stuck_hard)
		sim_judge_allow_abandon(sim);

	faults->stuck = false;
	faults->stuck_hard &= !hard_too;
	if (!faults->stuck_hard)
		faults->sent_while_stuck = 0;
}

/* What a reset pulse or a power cut cures. */
static void power_cure_faults(struct sim *sim)
{
	sim->faults.slipped_bits = 0;
	sim->late_reply = 0;
	sim_release_busy(sim, false);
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
		power_cure_faults(sim);
	if (reason == SIM_CUT_REGULATOR || reason == SIM_CUT_SUSPEND)
		sim_judge_lines(sim, now);
	else if (reason != SIM_CUT_BROWNOUT)
		sim_judge_allow_abandon(sim);
	sim_update(sim, now);
}

static void power_count_pulse(struct vfd_sim_status *status, u64 now, bool asserted)
{
	if (asserted) {
		status->reset_pulses++;
		status->reset_ns = now;
	} else {
		status->shortest_reset_ns = min_not_zero(status->shortest_reset_ns,
							 now - status->reset_ns);
	}
}

void sim_set_reset(struct sim *sim, u64 now, bool asserted)
{
	if (asserted == sim->in_reset)
		return;

	sim_advance(sim, now);
	sim->in_reset = asserted;
	power_count_pulse(&sim->status, now, asserted);
	if (!sim_has(sim, SIM_RESET_OPEN)) {
		fw_set_reset(sim->module.fw, sim_clock(&sim->module, now), asserted);
		if (asserted)
			power_cure_faults(sim);
	}
	sim_judge_lines(sim, now);
	sim_update(sim, now);
}
