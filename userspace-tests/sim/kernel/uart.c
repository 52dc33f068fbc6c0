// SPDX-License-Identifier: GPL-2.0
/* The two wires of a UART, under both serdev.c and tty.c. Bytes move in the background. */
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

/* Samples a frame as a receiver with its own settings does. Returns false on a line error. */
static bool uart_resample(const struct sim_uart_format *from, const struct sim_uart_format *to,
			  u8 *byte)
{
	u32 sent = uart_frame(from, *byte), seen = ~0U;

	if (from->baud == to->baud && from->parity == to->parity)
		return true;

	for (unsigned int bit = 0; bit < uart_frame_bits(to); bit++) {
		u64 under = div_u64((2ULL * bit + 1) * from->baud, 2 * to->baud);

		/* Past a shorter frame's stop bit comes the start bit of the next. */
		if (under == uart_frame_bits(from) || (under < 32 && !(sent & BIT(under))))
			seen &= ~BIT(bit);
	}
	*byte = seen >> 1;
	return seen == uart_frame(to, *byte);
}

static struct sim_uart_format uart_module_format(struct sim *sim)
{
	const struct fw_serial *serial = &sim->module.fw->serial;

	return (struct sim_uart_format){ .baud = serial->baud, .parity = serial->parity };
}

/* A byte follows the last without a gap, however late the timer was. */
static void uart_send_next(struct sim *sim)
{
	struct sim_uart *uart = &sim->uart;
	struct sim_uart_byte next;

	uart->sending = kfifo_get(&uart->queue, &next);
	if (!uart->sending)
		return;

	uart->tx_byte = next.value;
	uart->tx_start = max(uart->tx_end, next.queued);
	uart->tx_end = uart->tx_start + sim_uart_frame_ns(&uart->format);
	sim_timer_start(sim, &uart->tx_timer, uart->tx_end);
}

bool sim_uart_put(struct sim *sim, u64 now, u8 byte)
{
	struct sim_uart_byte entry = { .queued = now, .value = byte };

	if (!kfifo_put(&sim->uart.queue, entry))
		return false;

	if (!sim->uart.sending)
		uart_send_next(sim);
	return true;
}

/* The byte in the shift register still goes out. */
void sim_uart_flush(struct sim *sim)
{
	if (kfifo_is_empty(&sim->uart.queue))
		return;

	kfifo_reset(&sim->uart.queue);
	if (sim->judge.disturbed)
		sim_judge_allow_abandon(sim);
}

static enum hrtimer_restart uart_byte_sent(struct hrtimer *timer)
{
	struct sim *sim = container_of(timer, struct sim, uart.tx_timer);
	struct sim_uart *uart = &sim->uart;
	struct sim_uart_format module;
	bool good, open;
	u8 byte;

	sim_lock(sim);
	module = uart_module_format(sim);
	byte = uart->tx_byte;
	good = uart_resample(&uart->format, &module, &byte);
	sim_send(sim, uart->tx_start, uart->tx_end, uart->tx_byte, good ? byte : -1);
	uart_send_next(sim);
	open = uart->open;
	sim_unlock(sim);

	if (open)
		uart->sent(uart->host);
	return HRTIMER_NORESTART;
}

/* Starts the module's next reply on its way. With nobody listening, replies are lost at once. */
static void uart_take_replies(struct sim *sim, u64 now)
{
	struct sim_uart_format module = uart_module_format(sim);
	struct sim_uart *uart = &sim->uart;
	int reply;

	while (!uart->receiving && (reply = sim_reply(sim, now)) >= 0) {
		if (!uart->open)
			continue;

		/* A serdev client is never told of line errors: it gets what was sampled. */
		uart->rx_byte = reply;
		uart_resample(&module, &uart->format, &uart->rx_byte);
		uart->receiving = true;
		sim_timer_start(sim, &uart->rx_timer, now + sim_uart_frame_ns(&module));
	}
}

static enum hrtimer_restart uart_byte_received(struct hrtimer *timer)
{
	struct sim *sim = container_of(timer, struct sim, uart.rx_timer);
	struct sim_uart *uart = &sim->uart;
	u64 now = sim_lock(sim);
	bool open = uart->open;
	u8 byte = uart->rx_byte;

	uart->receiving = false;
	sim_update(sim, now);
	sim_unlock(sim);

	if (open)
		uart->received(uart->host, byte);
	return HRTIMER_NORESTART;
}

/* Takes the lock itself. Once closed, the host's side is not called again. */
void sim_uart_set_open(struct sim *sim, bool open)
{
	sim_update(sim, sim_lock(sim));
	sim->uart.open = open;
	sim_unlock(sim);

	/* A timer's callback runs with interrupts off, and so holds up a grace period. */
	if (!open)
		synchronize_rcu_expedited();
}

int sim_uart_init(struct sim *sim)
{
	struct sim_uart *uart = &sim->uart;

	INIT_KFIFO(uart->queue);
	uart->format.baud = 9600;
	if (sim->bus == FW_BUS_UART)
		sim->take_replies = uart_take_replies;
	return sim_timer_init(sim, &uart->tx_timer, uart_byte_sent) ?:
	       sim_timer_init(sim, &uart->rx_timer, uart_byte_received);
}
