// SPDX-License-Identifier: GPL-2.0
/*
 * A UART's receiver, bit by bit. At the wrong rate it finds several frames in a slow one, or one
 * in several fast ones; with the wrong parity it takes one bit for another.
 */
#include <linux/bitops.h>

#include "sim.h"

/* A start bit, eight data bits, perhaps parity, and a stop bit. */
static unsigned int uart_frame_bits(const struct sim_uart_format *format)
{
	return format->parity == FW_PARITY_NONE ? 10 : 11;
}

u64 sim_uart_frame_ns(const struct sim_uart_format *format)
{
	return DIV_ROUND_UP_ULL((u64)uart_frame_bits(format) * NSEC_PER_SEC, format->baud);
}

/* The line's level in each bit time from the start bit on. It idles high. */
static u32 uart_frame(const struct sim_uart_format *format, u8 byte)
{
	u32 frame = ~0U << 9 | byte << 1;
	bool odd_ones = hweight8(byte) % 2;
	bool odd_wanted = format->parity == FW_PARITY_ODD;

	if (format->parity != FW_PARITY_NONE && odd_ones == odd_wanted)
		frame &= ~BIT(9);
	return frame;
}

static bool same_format(const struct sim_uart_format *a, const struct sim_uart_format *b)
{
	return a->baud == b->baud && a->parity == b->parity;
}

static u64 half_bits_ns(const struct sim_uart_format *format, unsigned int halves)
{
	return div_u64((u64)halves * NSEC_PER_SEC, 2 * format->baud);
}

static void add_frame(struct sim_samples *samples, u8 byte, bool good)
{
	samples->frame[samples->count].byte = byte;
	samples->frame[samples->count++].good = good;
}

/* The line is @low or not from @from to @until. A frame begins only at a falling edge. */
static void sample_level(struct sim_sampler *sampler, const struct sim_uart_format *format,
			 bool low, u64 from, u64 until, struct sim_samples *samples)
{
	if (!sampler->in_frame && low && !sampler->line_low)
		*sampler = (struct sim_sampler){ .in_frame = true, .start = from };
	sampler->line_low = low;

	while (sampler->in_frame &&
	       sampler->start + half_bits_ns(format, 2 * sampler->bits + 1) < until) {
		sampler->zeros |= low << sampler->bits++;
		if (!sampler->zeros) {
			sampler->in_frame = false;	/* too short for a start bit */
		} else if (sampler->bits >= uart_frame_bits(format)) {
			u8 byte = ~sampler->zeros >> 1;

			add_frame(samples, byte, ~sampler->zeros == uart_frame(format, byte));
			sampler->in_frame = false;
		}
	}
}

/*
 * Gives the frames that end at the receiver up to the end of the one that @wire is sending, or up
 * to @now if it is idle. If the receiver is then still in a frame, ask again when that is over.
 */
void sim_sample_wire(struct sim_uart_wire *wire, const struct sim_uart_format *receiver, u64 now,
		     struct sim_samples *samples)
{
	struct sim_sampler *sampler = &wire->receiver;
	u32 levels = uart_frame(&wire->format, wire->byte);

	samples->count = 0;
	sample_level(sampler, receiver, false, 0, wire->sending ? wire->start : now, samples);
	if (!wire->sending)
		return;

	if (!sampler->in_frame && same_format(&wire->format, receiver)) {
		add_frame(samples, wire->byte, true);
		return;
	}
	for (unsigned int bit = 0; bit < uart_frame_bits(&wire->format); bit++)
		sample_level(sampler, receiver, !(levels & BIT(bit)),
			     wire->start + half_bits_ns(&wire->format, 2 * bit),
			     wire->start + half_bits_ns(&wire->format, 2 * bit + 2), samples);
}
