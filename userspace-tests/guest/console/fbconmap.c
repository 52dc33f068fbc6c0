// SPDX-License-Identifier: GPL-2.0
/* What con2fbmap does, for guests that boot without Debian's packages. */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(2, "usage: fbconmap CONSOLE FRAMEBUFFER");

	struct fb_con2fbmap map = { atoi(argv[1]), atoi(argv[2]) };

	if (ioctl(open("/dev/fb0", O_RDONLY), FBIOPUT_CON2FBMAP, &map))
		err(1, "FBIOPUT_CON2FBMAP");

	return 0;
}
