// SPDX-License-Identifier: GPL-2.0
/* The port as a keypad. The module scans it, and sets one row line and one column line. */

#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/property.h>

#include "noritake_drv.h"

#define NVFD_PORT_LINES	8
#define NVFD_POLL_MS	30
/* The datasheet promises word of a press, but not of a release. This beats autorepeat. */
#define NVFD_HELD_MS	100

static void nvfd_keypad_report(struct nvfd *vfd, u8 lines)
{
	struct nvfd_port *port = &vfd->port;
	const unsigned short *keymap = port->input->keycode;
	unsigned long rows = port->rows, cols = (u8)~port->rows;
	unsigned int shift = get_count_order(hweight8(cols));
	unsigned int row_line, col_line, row = 0, col;
	DECLARE_BITMAP(down, KEY_CNT) = { };
	unsigned int i;

	vfd->health.polled_at = ktime_get();

	/* Two rows and two columns could be any of four keys, and an open line reads FFh. */
	if (hweight8(lines & rows) > 1 && hweight8(lines & cols) > 1)
		return;

	for_each_set_bit(row_line, &rows, NVFD_PORT_LINES) {
		col = 0;
		for_each_set_bit(col_line, &cols, NVFD_PORT_LINES) {
			unsigned int scan = MATRIX_SCAN_CODE(row, col, shift);

			col++;
			if (!(lines & BIT(row_line)) || !(lines & BIT(col_line)))
				continue;
			if (~port->lines & (BIT(row_line) | BIT(col_line)))
				input_event(port->input, EV_MSC, MSC_SCAN, scan);
			__set_bit(keymap[scan], down);
		}
		row++;
	}

	/* By key code, since the keymap may have one in two places. */
	for (i = 0; i < port->input->keycodemax; i++)
		input_report_key(port->input, keymap[i], test_bit(keymap[i], down));

	input_sync(port->input);
	port->lines = lines;
}

/* The link is down, and a key must not repeat until it is back. */
void nvfd_keypad_release(struct nvfd *vfd)
{
	if (vfd->port.input)
		nvfd_keypad_report(vfd, 0);
}

ktime_t nvfd_keypad_poll_time(const struct nvfd *vfd)
{
	u32 ms = vfd->port.poll_ms ?: vfd->port.lines ? NVFD_HELD_MS : 0;

	return ms ? ktime_add_ms(vfd->health.polled_at, ms) : KTIME_MAX;
}

/* Report what the module has sent, and read the port if that is due. */
int nvfd_keypad_update(struct nvfd *vfd)
{
	bool asked = test_and_clear_bit(NVFD_CHANGE_KEYS, &vfd->want.changed);
	u8 lines;
	int ret;

	while (nvfd_link_take_port(&vfd->link, &lines))
		if (vfd->port.input)
			nvfd_keypad_report(vfd, lines);

	if (!vfd->port.input || (!asked && ktime_before(ktime_get(), nvfd_keypad_poll_time(vfd))))
		return 0;

	ret = nvfd_port_read(vfd, &lines);
	if (!ret)
		nvfd_keypad_report(vfd, lines);

	return ret;
}

static irqreturn_t nvfd_keypad_irq(int irq, void *vfd)
{
	nvfd_request(vfd, NVFD_CHANGE_KEYS);

	return IRQ_HANDLED;
}

/* Hear of changes by /IRQ, by the module's automatic send, or else by polling. */
static int nvfd_keypad_listen(struct nvfd *vfd)
{
	struct device *dev = vfd->drm.dev;
	int irq, ret;

	if (device_property_read_bool(dev, "noritake,auto-send")) {
		if (vfd->link.type != NVFD_BUS_UART)
			return dev_err_probe(dev, -EINVAL, "noritake,auto-send needs a UART\n");
		return 0;
	}

	irq = fwnode_irq_get(dev_fwnode(dev), 0);
	if (irq == -EPROBE_DEFER)
		return irq;

	if (irq < 0) {
		device_property_read_u32(dev, "poll-interval", &vfd->port.poll_ms);
		vfd->port.poll_ms = vfd->port.poll_ms ?: NVFD_POLL_MS;
		return 0;
	}

	/* The line stays low until the worker has read the port, so only its edge will do. */
	ret = devm_request_any_context_irq(dev, irq, nvfd_keypad_irq, IRQF_TRIGGER_FALLING,
					   dev_name(dev), vfd);

	return ret < 0 ? dev_err_probe(dev, ret, "cannot get the keypad's interrupt\n") : 0;
}

int nvfd_keypad_init(struct nvfd *vfd)
{
	unsigned int rows = hweight8(vfd->port.rows);
	struct device *dev = vfd->drm.dev;
	struct input_dev *input;
	int ret;

	if (vfd->port.use != NVFD_PORT_KEYPAD)
		return 0;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = "Noritake VFD keypad";
	input->id.bustype = BUS_HOST;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = matrix_keypad_build_keymap(NULL, NULL, rows, NVFD_PORT_LINES - rows, NULL, input);
	if (ret)
		return dev_err_probe(dev, ret, "linux,keymap does not fit %u rows and %u columns\n",
				     rows, NVFD_PORT_LINES - rows);

	ret = input_register_device(input);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the keypad\n");

	vfd->port.input = input;

	return nvfd_keypad_listen(vfd);
}
