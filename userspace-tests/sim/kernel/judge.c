// SPDX-License-Identifier: GPL-2.0
/*
 * Violations are judged on a second firmware instance, which gets the bytes as the driver sent
 * them and suffers no faults. So a garbled byte never counts against the driver, and a real
 * mistake counts even in the midst of faults.
 *
 * Three things that a correct driver does would look wrong to a module that saw no fault:
 *
 *  - It abandons a command when the link fails, and later sends filler. The rest of that one
 *    command is excused, and so is its busy time.
 *  - It sends a packet again that was not acknowledged. The judge has acted on the first copy,
 *    so it checks the second one's timing and no more.
 *  - It sends while the module checks and runs its macros after a reset, if no line shows that.
 */
#include "sim.h"

#define PACKET_HEADER		0x02
#define PACKET_FOOTER		0x03
#define PACKET_PASSED		'P'
#define PACKET_FAILED		'E'

/* The reset time of a model with macros, when it has none stored. */
#define BARE_RESET_NS		(30 * NSEC_PER_MSEC)
/* After so long, no byte is still on its way with an earlier time. */
#define CATCH_UP_NS		(20 * NSEC_PER_MSEC)

void sim_violation(struct sim *sim, const char *text)
{
	struct sim_judge *judge = &sim->judge;

	if (judge->violations < ARRAY_SIZE(judge->text))
		strscpy(judge->text[judge->violations], text);
	judge->violations++;
	pr_err_ratelimited("vfd-sim: violation: panel %u: %s\n", sim->index, text);
}

/* @pardon is the count of bad packets that are the judge's own doing. */
static void judge_collect(struct sim *sim, unsigned int pardon)
{
	struct sim_judge *judge = &sim->judge;
	const struct fw_violations *found = &judge->chip.fw->violations;

	if (!found->total)
		return;

	for (u32 i = 0; i < found->total; i++) {
		const struct fw_violation *one = i < FW_LOG_SIZE ? &found->log[i] : &found->last;

		if (pardon && one->kind == FW_BAD_PACKET)
			pardon--;
		else if (judge->excusing && one->kind != FW_NOT_READY)
			judge->excused++;
		else
			sim_violation(sim, one->text);
	}
	fw_clear_violations(judge->chip.fw);
}

static bool judge_inside_command(struct sim_chip *chip, u64 now)
{
	return !fw_between_commands(chip->fw, sim_clock(chip, now));
}

static void judge_excuse_command(struct sim *sim, u64 now)
{
	struct sim_judge *judge = &sim->judge;

	/* Only when the buffer has run out does the parser show where the driver stopped. */
	if (judge->chip.fw->link.buffer_count) {
		sim_skip_work(&judge->chip, now);
		judge_collect(sim, 0);
	}
	judge->excusing = judge_inside_command(&judge->chip, now);
}

/* The driver has cause to give up, after the bytes that it has already handed over. */
void sim_judge_allow_abandon(struct sim *sim)
{
	sim->judge.disturbed = true;
	sim->judge.abandon_at = sim->status.bytes + sim_uart_unsent(sim);
}

void sim_judge_reply(struct sim *sim, u8 byte, bool forged)
{
	struct sim_judge *judge = &sim->judge;

	judge->disturbed |= forged;
	judge->saw_doubt |= forged || byte == PACKET_FAILED;
	judge->saw_pass |= byte == PACKET_PASSED;
}

static void judge_packet_begins(struct sim *sim, u64 now)
{
	struct sim_judge *judge = &sim->judge;

	if (!judge->answer_due)
		return;

	judge->answer_due = false;
	judge->may_resend = judge->disturbed && !sim->write_only &&
			    (judge->saw_doubt || !judge->saw_pass);
	if (judge->may_resend)
		judge_excuse_command(sim, now);
}

/* Follows the framing, and says whether @byte ends the second copy of a packet. */
static bool judge_ends_resent_packet(struct sim *sim, u64 now, u8 byte)
{
	struct sim_judge *judge = &sim->judge;
	struct sim_packet *packet = &judge->packet;
	bool resent;

	if (!judge->chip.fw->link.packet_count) {
		if (byte != PACKET_HEADER)
			return false;
		memset(packet, 0, sizeof(*packet));
		judge_packet_begins(sim, now);
	}

	if (packet->length == sizeof(packet->bytes))
		return false;
	packet->bytes[packet->length++] = byte;
	if (packet->length != packet->bytes[1] + SIM_PACKET_FRAMING || byte != PACKET_FOOTER)
		return false;

	resent = judge->may_resend && packet->length == judge->previous.length &&
		 !memcmp(packet->bytes, judge->previous.bytes, packet->length);
	judge->previous = *packet;
	judge->answer_due = true;
	judge->saw_pass = false;
	judge->saw_doubt = false;
	return resent;
}

static void judge_hidden_macros(struct sim *sim, u64 now)
{
	struct sim_judge *judge = &sim->judge;
	const u8 *lengths = judge->chip.fw->eeprom.macro_length;

	if (now < judge->macro_check_from)
		return;

	judge->macro_check_from = 0;
	if (memchr_inv(lengths, 0, FW_MACROS) && !(sim->busy_wired && sim_busy_line(sim, now)))
		sim_skip_work(&judge->chip, now);
}

void sim_judge_byte(struct sim *sim, u64 start, u64 end, u8 byte)
{
	struct sim_judge *judge = &sim->judge;
	struct sim_chip *chip = &judge->chip;
	bool resent = false;

	if (judge->macro_check_from)
		judge_hidden_macros(sim, start);
	if (sim->status.bytes >= judge->abandon_at) {
		judge->abandon_at = U64_MAX;
		judge_excuse_command(sim, start);
	}
	if (chip->fw->serial.packet)
		resent = judge_ends_resent_packet(sim, start, byte);

	/* A spoilt footer makes the judge drop the packet. */
	fw_receive(chip->fw, sim_clock(chip, start), sim_clock(chip, end), resent ? ~byte : byte);

	if (judge->excusing)
		sim_skip_work(chip, end);
	judge_collect(sim, resent);
	judge->excusing = judge->excusing && judge_inside_command(chip, end);
}

/* Passes on the reset line, and those power cuts that the driver knows about. */
void sim_judge_lines(struct sim *sim, u64 now)
{
	struct sim_judge *judge = &sim->judge;
	struct sim_chip *chip = &judge->chip;

	fw_set_supply(chip->fw, sim_clock(chip, now),
		      !(sim->cuts & (SIM_CUT_REGULATOR | SIM_CUT_SUSPEND)));
	fw_set_reset(chip->fw, sim_clock(chip, now), sim->in_reset);

	judge->excusing = false;
	judge->answer_due = false;
	judge->may_resend = false;
	judge->macro_check_from = now + BARE_RESET_NS;
	judge_collect(sim, 0);
}

/* Finds the violations in bytes that were still in the buffer when the last one came. */
void sim_judge_catch_up(struct sim *sim, u64 now)
{
	struct sim_chip *chip = &sim->judge.chip;

	if (now < sim->status.last_byte_ns + CATCH_UP_NS || sim_uart_unsent(sim))
		return;

	fw_advance(chip->fw, sim_clock(chip, now));
	judge_collect(sim, 0);
}

static bool same_window(const struct fw_window *a, const struct fw_window *b)
{
	if (!a->live || !b->live)
		return a->live == b->live;

	return a->shown == b->shown && a->mode == b->mode &&
	       !memcmp(&a->area, &b->area, sizeof(a->area));
}

static bool same_display(const struct fw_display *a, const struct fw_display *b)
{
	return a->write_mode == b->write_mode && a->manual_latch == b->manual_latch &&
	       a->tube_on == b->tube_on && a->brightness == b->brightness &&
	       a->fade_step_ns == b->fade_step_ns && a->testing == b->testing &&
	       a->scroll.running == b->scroll.running &&
	       same_window(&a->window[0], &b->window[0]) &&
	       same_window(&a->window[1], &b->window[1]);
}

/* Whether faults have left nothing in the module that shows, or that later bytes would show. */
bool sim_judge_agrees(struct sim *sim)
{
	const struct fw_module *is = sim->module.fw, *meant = sim->judge.chip.fw;
	bool sum_is_read = sim_is_gu(sim) && !sim->write_only && sim->bus != FW_BUS_PARALLEL;
	size_t size = is->config.height * sizeof(is->ram.row[0]);

	return !sim->cuts && !sim->faults.slipped_bits &&
	       is->link.packet_count == meant->link.packet_count &&
	       is->parser.count == meant->parser.count &&
	       is->parser.hex_count == meant->parser.hex_count &&
	       is->parser.hex_mode == meant->parser.hex_mode &&
	       (!sum_is_read || is->parser.checksum == meant->parser.checksum) &&
	       same_display(&is->display, &meant->display) &&
	       !memcmp(&is->ram, &meant->ram, size) && !memcmp(&is->glass, &meant->glass, size);
}
