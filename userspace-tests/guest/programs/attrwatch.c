// SPDX-License-Identifier: GPL-2.0
/* attrwatch FILE: print a sysfs file, and again each time that poll() reports a change. */
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct pollfd file = { .events = POLLPRI };
	char text[256];
	ssize_t length;

	if (argc != 2)
		errx(2, "usage: attrwatch FILE");

	file.fd = open(argv[1], O_RDONLY);
	do {
		length = pread(file.fd, text, sizeof(text), 0);
		if (length < 0 || write(STDOUT_FILENO, text, length) != length)
			break;
	} while (poll(&file, 1, -1) > 0);

	err(1, "%s", argv[1]);
}
