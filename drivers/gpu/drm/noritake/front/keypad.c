// SPDX-License-Identifier: GPL-2.0
/* The port as a keypad. The module scans it, and sets one row line and one column line. */

#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/property.h>

#include "front.h"

#define NVFD_PORT_LINES	8

/* Returns whether a key is held. */
bool nvfd_keypad_report(struct nvfd_port *port, u8 lines)
{
	const unsigned short *keymap = port->input->keycode;
	unsigned long rows = port->rows, cols = (u8)~port->rows;
	unsigned int shift = get_count_order(hweight8(cols));
	unsigned int row_line, col_line, row = 0, col;
	DECLARE_BITMAP(down, KEY_CNT) = { };
	unsigned int i;

	/* Two rows and two columns could be any of four keys, and an open line reads FFh. */
	if (hweight8(lines & rows) > 1 && hweight8(lines & cols) > 1)
		return port->lines;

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

	return lines;
}

static irqreturn_t nvfd_keypad_irq(int irq, void *panel)
{
	nvfd_panel_read_keys(panel);

	return IRQ_HANDLED;
}

int nvfd_keypad_init(struct nvfd_front *front)
{
	unsigned int rows = hweight8(front->port.rows);
	struct device *dev = front->drm.dev;
	struct input_dev *input;
	int ret;

	if (front->port.use != NVFD_PORT_KEYPAD)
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

	front->port.input = input;
	if (!front->port.irq)
		return 0;

	/* The line stays low until the port has been read, so only its edge will do. */
	ret = devm_request_any_context_irq(dev, front->port.irq, nvfd_keypad_irq,
					   IRQF_TRIGGER_FALLING, dev_name(dev), front->panel);

	return ret < 0 ? dev_err_probe(dev, ret, "cannot get the keypad's interrupt\n") : 0;
}
