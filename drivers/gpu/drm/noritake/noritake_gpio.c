// SPDX-License-Identifier: GPL-2.0
/*
 * The port as GPIOs. Changing a line's direction writes the EEPROM, so the
 * device tree fixes the directions, and asking for the other one fails.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>

#include "noritake_control.h"
#include "noritake_drv.h"

/* For the worker. */
int nvfd_port_read(struct nvfd *vfd, u8 *lines)
{
	int ret;

	nvfd_ctl_port_read(&vfd->model, &vfd->cmd);
	ret = nvfd_link_ask(&vfd->link, &vfd->cmd, NVFD_REPLY_PORT, lines);
	vfd->cmd.len = 0;

	return ret;
}

/* For the worker: set the outputs, and keep the pull-ups of the inputs on. */
int nvfd_gpio_restore(struct nvfd *vfd)
{
	if (vfd->port.use != NVFD_PORT_GPIO)
		return 0;

	nvfd_ctl_port_write(&vfd->model, &vfd->cmd, vfd->glass.port | ~vfd->port.outputs);

	return nvfd_send(vfd);
}

/* Sets the lines in @mask to those of @lines. With no @mask, it reads @lines. */
struct nvfd_port_job {
	struct nvfd_job job;
	u8 mask;
	u8 lines;
};

static int nvfd_port_job_run(struct nvfd *vfd, struct nvfd_job *job)
{
	struct nvfd_port_job *port = container_of(job, struct nvfd_port_job, job);
	int ret;

	if (!port->mask && vfd->link.can_answer)
		return nvfd_port_read(vfd, &port->lines);

	vfd->glass.port = (vfd->glass.port & ~port->mask) | (port->lines & port->mask);
	port->lines = vfd->glass.port;
	ret = port->mask ? nvfd_gpio_restore(vfd) : 0;
	nvfd_link_drain(&vfd->link);

	return ret;
}

static int nvfd_port_access(struct gpio_chip *chip, u8 mask, u8 lines)
{
	struct nvfd_port_job port = { { .run = nvfd_port_job_run, .any_time = true }, mask, lines };

	return nvfd_run_job(gpiochip_get_data(chip), &port.job) ?: port.lines;
}

static int nvfd_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	const struct nvfd *vfd = gpiochip_get_data(chip);

	return vfd->port.outputs & BIT(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int nvfd_gpio_keep_direction(struct gpio_chip *chip, unsigned int line, int direction)
{
	if (nvfd_gpio_get_direction(chip, line) == direction)
		return 0;

	dev_err_ratelimited(chip->parent, "noritake,output-lines makes PA%u an %s\n", line,
			    direction == GPIO_LINE_DIRECTION_IN ? "output" : "input");

	return -EINVAL;
}

static int nvfd_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	const struct nvfd *vfd = gpiochip_get_data(chip);
	int lines;

	if (!vfd->link.can_answer && *mask & ~vfd->port.outputs)
		return -EOPNOTSUPP;

	lines = nvfd_port_access(chip, 0, 0);
	if (lines < 0)
		return lines;

	*bits = (*bits & ~*mask) | (lines & *mask);

	return 0;
}

static int nvfd_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	return nvfd_gpio_get_multiple(chip, &mask, &bits) ?: !!bits;
}

static int nvfd_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return nvfd_gpio_keep_direction(chip, line, GPIO_LINE_DIRECTION_IN);
}

static int nvfd_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	int ret = nvfd_gpio_keep_direction(chip, line, GPIO_LINE_DIRECTION_OUT) ?:
		  nvfd_port_access(chip, BIT(line), value ? BIT(line) : 0);

	return min(ret, 0);
}

static int nvfd_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return nvfd_gpio_direction_output(chip, line, value);
}

static int nvfd_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	int ret = nvfd_port_access(chip, *mask, *bits);

	return min(ret, 0);
}

int nvfd_gpio_init(struct nvfd *vfd)
{
	static const char * const names[] = {
		"PA0", "PA1", "PA2", "PA3", "PA4", "PA5", "PA6", "PA7",
	};
	struct device *dev = vfd->drm.dev;
	struct gpio_chip *chip;
	int ret;

	if (vfd->port.use != NVFD_PORT_GPIO)
		return 0;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->label = "noritake-vfd";
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = ARRAY_SIZE(names);
	chip->names = names;
	chip->can_sleep = true;
	chip->get_direction = nvfd_gpio_get_direction;
	chip->direction_input = nvfd_gpio_direction_input;
	chip->direction_output = nvfd_gpio_direction_output;
	chip->get = nvfd_gpio_get;
	chip->get_multiple = nvfd_gpio_get_multiple;
	chip->set = nvfd_gpio_set;
	chip->set_multiple = nvfd_gpio_set_multiple;

	ret = devm_gpiochip_add_data(dev, chip, vfd);

	return ret ? dev_err_probe(dev, ret, "cannot register the GPIOs\n") : 0;
}
