// SPDX-License-Identifier: GPL-2.0
/* Power and reset, the passing of time, the receive buffer, the busy line and replies. */
#include "fw_internal.h"

#define BUSY_RISE_NS	(10 * FW_US)
#define MACRO_CHECK_NS	(9 * FW_MS)	/* for each stored byte, at every hard reset */

void fw_reset_display(struct fw_module *fw)
{
	struct fw_display *display = &fw->display;

	memset(display, 0, sizeof(*display));
	memset(&fw->ram, 0, sizeof(fw->ram));
	display->y = 7;
	display->font = (struct fw_font) { .face = FW_5X7, .gap = 1 };
	display->tube_on = true;
	display->brightness = fw_max_brightness(fw);
	fw_window_reset(fw, 0);
	fw_window_reset(fw, 1);
	fw_update_glass(fw);
}

/* Forgets all but the EEPROM, and starts to initialise unless a line still forbids it. */
static void hard_reset(struct fw_module *fw)
{
	struct fw_link *link = &fw->link;

	memset(link, 0, sizeof(*link));
	memset(&fw->parser, 0, sizeof(fw->parser));
	fw->parser.hex_mode = fw_speaks(fw, &fw_gu);
	fw->serial = fw->eeprom.serial;
	fw->serial.packet &= fw->config.bus != FW_BUS_PARALLEL;
	fw_reset_display(fw);
	fw_port_reset(fw);
	if (!fw_running(fw))
		return;

	fw->stats.hard_resets++;
	link->initialising = true;
	link->awake = fw->now + fw_model(fw)->dialect->start_us * FW_US +
		      fw_macro_bytes(fw) * MACRO_CHECK_NS;
	link->ready = link->awake;
}

void fw_set_supply(struct fw_module *fw, u64 now, bool on)
{
	fw_advance(fw, now);
	if (on == fw->supplied)
		return;
	fw->supplied = on;
	hard_reset(fw);
}

void fw_set_reset(struct fw_module *fw, u64 now, bool asserted)
{
	u32 least = fw_model(fw)->dialect->reset_pulse_ns;

	fw_advance(fw, now);
	if (asserted == fw->in_reset)
		return;
	if (asserted) {
		fw->reset_start = fw->now;
	} else if (fw->supplied && fw->now - fw->reset_start < least) {
		fw->offset = fw->received;
		fw_violate(fw, FW_SHORT_RESET, "the pulse lasted %llu ns and needs %u",
			   fw->now - fw->reset_start, least);
	}
	fw->in_reset = asserted;
	hard_reset(fw);
}

static bool has_work(const struct fw_module *fw)
{
	return fw->link.initialising || fw->parser.in_macro || fw->link.buffer_count;
}

static void execute(struct fw_module *fw, u8 byte, bool from_host)
{
	fw->link.ready += fw_parse(fw, byte, from_host);
	fw->link.next_byte = fw->link.ready + fw_gap_ns(fw);
}

static void do_work(struct fw_module *fw)
{
	struct fw_link *link = &fw->link;

	if (link->initialising) {
		link->initialising = false;
		fw_send_status(fw, fw->now, 'R');
		fw_macro_start(fw, 0);
	} else if (fw->parser.in_macro) {
		execute(fw, fw_macro_next(fw), false);
	} else {
		struct fw_queued next = link->buffer[link->buffer_head];

		link->buffer_head = (link->buffer_head + 1) % FW_BUFFER_SIZE;
		link->buffer_count--;
		fw->offset = next.offset;
		execute(fw, next.byte, true);
	}
}

static void pass_time(struct fw_module *fw, u64 now)
{
	if (now <= fw->now)
		return;
	fw->now = now;
	fw_run_effects(fw);
}

void fw_advance(struct fw_module *fw, u64 now)
{
	now = max(now, fw->now);
	while (has_work(fw) && fw->link.ready <= now) {
		pass_time(fw, fw->link.ready);
		do_work(fw);
	}
	pass_time(fw, now);
}

u64 fw_settle(struct fw_module *fw)
{
	while (has_work(fw))
		fw_advance(fw, fw->link.ready);
	fw_advance(fw, fw_busy_until(fw, fw->now));
	return fw->now;
}

unsigned int fw_buffer_capacity(const struct fw_module *fw)
{
	if (fw->config.bus == FW_BUS_PARALLEL || !(fw->serial.buffer || fw->serial.packet))
		return 0;
	return fw_model(fw)->buffer;
}

/* Hands a byte to the parser, or to the buffer while the parser is busy. */
void fw_enqueue(struct fw_module *fw, u64 arrival, u64 offset, u8 byte)
{
	struct fw_link *link = &fw->link;

	fw->offset = offset;
	if (!has_work(fw) && link->ready <= fw->now) {
		link->ready = max(link->ready, arrival);
		execute(fw, byte, true);
	} else if (link->buffer_count < fw_buffer_capacity(fw)) {
		unsigned int tail = (link->buffer_head + link->buffer_count++) % FW_BUFFER_SIZE;

		link->buffer[tail] = (struct fw_queued) { offset, byte };
	} else {
		fw_violate(fw, FW_OVERRUN, "%02Xh is lost, with %u bytes waiting", byte,
			   link->buffer_count);
		fw_send_status(fw, fw->now, 'E');
	}
}

static u64 earliest_byte(const struct fw_module *fw)
{
	const struct fw_link *link = &fw->link;

	if (fw->serial.packet)
		return link->packet_ready ? link->packet_ready + fw_gap_ns(fw) : 0;
	return link->next_byte;
}

static bool listening(struct fw_module *fw, u64 start, u8 byte)
{
	if (!fw_running(fw)) {
		fw_violate(fw, FW_NOT_READY, "%02Xh came %s", byte,
			   fw->supplied ? "during the reset pulse" : "with the supply off");
		return false;
	}
	if (start < fw->link.awake) {
		fw_violate(fw, FW_NOT_READY, "%02Xh came %llu ns before initialisation ended",
			   byte, fw->link.awake - start);
		return false;
	}
	return true;
}

void fw_receive(struct fw_module *fw, u64 start, u64 end, u8 byte)
{
	u64 came = fw_timed_from_first_clock(fw) ? start : end;

	fw_advance(fw, end);
	fw->offset = fw->received++;
	fw->stats.total.bytes++;
	fw->wire_ns = end > start ? end - start : 0;
	if (!listening(fw, start, byte))
		return;

	if (came < earliest_byte(fw))
		fw_violate(fw, FW_TOO_EARLY, "%02Xh came %llu ns too soon", byte,
			   earliest_byte(fw) - came);
	if (fw_busy_until(fw, end) <= fw->now)
		fw->link.busy_from = end + BUSY_RISE_NS;
	if (fw->serial.packet)
		fw_packet_byte(fw, end, byte);
	else
		fw_enqueue(fw, end, fw->offset, byte);
	fw_advance(fw, end);
}

void fw_line_error(struct fw_module *fw, u64 now)
{
	fw_advance(fw, now);
	fw->offset = fw->received;
	fw_violate(fw, FW_LINE_ERROR, "a byte had the wrong parity or framing");
	if (fw_running(fw) && !fw->link.initialising)
		fw_send_status(fw, fw->now, 'E');
}

u64 fw_feed(struct fw_module *fw, const u8 *bytes, size_t count)
{
	u64 wire = fw_nominal_wire_ns(fw);

	for (size_t i = 0; i < count; i++) {
		u64 start = max(fw->now, fw->link.awake);
		u64 due;

		while (has_work(fw))
			fw_advance(fw, fw->link.ready);
		due = max(fw->now, earliest_byte(fw));
		if (fw_timed_from_first_clock(fw))
			start = due;
		else if (due > start + wire)
			start = due - wire;
		fw_receive(fw, start, start + wire, bytes[i]);
	}
	return fw_settle(fw);
}

u64 fw_busy_until(struct fw_module *fw, u64 now)
{
	fw_advance(fw, now);
	return max(fw->link.ready, fw->link.packet_ready);
}

bool fw_busy_line(struct fw_module *fw, u64 now)
{
	u64 until = fw_busy_until(fw, now);
	unsigned int capacity = fw_buffer_capacity(fw);

	if (!fw_has_busy_line(fw) || !fw->supplied)
		return false;
	if (fw->in_reset || fw->link.initialising)
		return true;
	if (capacity && fw_reads(fw, FW_BUSY_WHEN_FULL))
		return fw->link.buffer_count == capacity;
	return fw->now >= fw->link.busy_from && fw->now < until;
}

static u64 sooner(const struct fw_module *fw, u64 best, u64 time)
{
	return time > fw->now && time < best ? time : best;
}

u64 fw_next_event(struct fw_module *fw, u64 now)
{
	const struct fw_link *link = &fw->link;
	u64 next = FW_NEVER;

	fw_advance(fw, now);
	next = sooner(fw, next, link->busy_from);
	next = sooner(fw, next, link->ready);
	next = sooner(fw, next, link->packet_ready);
	for (unsigned int i = 0; i < link->reply_count; i++)
		next = sooner(fw, next, link->reply_ready[(link->reply_head + i) % FW_REPLY_SIZE]);
	return next;
}

bool fw_between_commands(struct fw_module *fw, u64 now)
{
	const struct fw_parser *parser = &fw->parser;

	fw_advance(fw, now);
	return fw_running(fw) && !has_work(fw) && !fw->link.packet_count &&
	       !parser->count && !parser->hex_count;
}

/* Queues a reply. It is lost if the host has left too many unread. */
void fw_send(struct fw_module *fw, u64 ready, u8 byte)
{
	struct fw_link *link = &fw->link;
	unsigned int tail = (link->reply_head + link->reply_count) % FW_REPLY_SIZE;

	if (link->reply_count == FW_REPLY_SIZE)
		return;
	link->reply[tail] = byte;
	link->reply_ready[tail] = ready;
	link->reply_count++;
}

void fw_send_tagged(struct fw_module *fw, u64 ready, u8 tag, u8 byte)
{
	if (fw_buffer_capacity(fw))
		fw_send(fw, ready, tag);
	fw_send(fw, ready, byte);
}

/* Only a GW module reports resets and errors, and only on its UART. */
void fw_send_status(struct fw_module *fw, u64 ready, u8 status)
{
	if (fw_speaks(fw, &fw_gw) && fw->config.bus == FW_BUS_UART)
		fw_send(fw, ready, status);
}

int fw_reply(struct fw_module *fw, u64 now)
{
	struct fw_link *link = &fw->link;
	u8 byte;

	fw_advance(fw, now);
	if (!link->reply_count || link->reply_ready[link->reply_head] > fw->now)
		return -1;
	byte = link->reply[link->reply_head];
	link->reply_head = (link->reply_head + 1) % FW_REPLY_SIZE;
	link->reply_count--;
	return byte;
}
