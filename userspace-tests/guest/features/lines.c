// SPDX-License-Identifier: GPL-2.0
/*
 * lines CHIP VALUE...: take GPIOs 0 to 3 as outputs and 4 to 7 as inputs. Set the outputs to
 * each VALUE in turn, and print in hex what all eight then read.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

int main(int argc, char **argv)
{
	struct gpio_v2_line_request request = {
		.offsets = { 0, 1, 2, 3, 4, 5, 6, 7 },
		.num_lines = 8,
		.config = {
			.flags = GPIO_V2_LINE_FLAG_INPUT,
			.num_attrs = 1,
			.attrs = { {
				.attr.id = GPIO_V2_LINE_ATTR_ID_FLAGS,
				.attr.flags = GPIO_V2_LINE_FLAG_OUTPUT,
				.mask = 0x0f,
			} },
		},
	};

	if (argc < 2 || ioctl(open(argv[1], O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "cannot get the lines");

	for (argv += 2; *argv; argv++) {
		struct gpio_v2_line_values out = { strtoul(*argv, NULL, 16), 0x0f };
		struct gpio_v2_line_values in = { 0, 0xff };

		if (ioctl(request.fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &out) ||
		    ioctl(request.fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &in))
			err(1, "cannot set and read the lines");
		printf("%02llx\n", in.bits);
	}
	return 0;
}
