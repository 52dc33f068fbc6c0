// SPDX-License-Identifier: GPL-2.0
/*
 * rebind rounds COUNT CORE.ko BUS.ko DRIVER DEVICE
 *	Load the modules, bind, draw, unbind and unload, COUNT times. The bus must
 *	not probe by itself.
 * rebind fail FIRST STRIDE DRIVER DEVICE
 *	Bind with the FIRST allocation failing, then with every STRIDEth after it,
 *	until probe runs out of allocations. Print a line for each.
 *
 * DRIVER is a directory in sysfs, and DEVICE a name in it. The panel is /dev/fb1.
 */
#include "client.h"

#include <sys/syscall.h>

static const char *driver, *device;

static int open_in_driver(const char *name)
{
	char path[256];

	snprintf(path, sizeof(path), "%s/%s", driver, name);

	return must_open(path, O_WRONLY);
}

static void tell_driver(const char *verb)
{
	int fd = open_in_driver(verb);

	require(put(fd, device), verb);
	close(fd);
}

static bool is_there(void)
{
	return !access("/dev/fb1", F_OK) || !access("/sys/class/backlight/vfd0", F_OK) ||
	       !access("/dev/dri/card0", F_OK);
}

static void require_gone(void)
{
	require(is_there() ? EEXIST : 0, "a device of the panel's");
}

static void draw(bool sync)
{
	int fb = must_open("/dev/fb1", O_WRONLY);

	require(outcome(write(fb, "\xff\xff\xff", 4)), "write");
	if (sync)
		require(outcome(fsync(fb)), "fsync");
	close(fb);
}

static void load(const char *path)
{
	int fd = must_open(path, O_RDONLY);

	require(outcome(syscall(SYS_finit_module, fd, "", 0)), path);
	close(fd);
}

static void unload(const char *path)
{
	char name[64], *dash;

	snprintf(name, sizeof(name), "%s", strrchr(path, '/') + 1);
	*strchr(name, '.') = 0;
	while ((dash = strchr(name, '-')))
		*dash = '_';

	require(outcome(syscall(SYS_delete_module, name, O_NONBLOCK)), name);
}

static void run_rounds(int count, const char *core, const char *bus)
{
	int round;

	for (round = 0; round < count; round++) {
		load(core);
		load(bus);
		tell_driver("bind");
		draw(round % 3 == 1);
		/* Catch the worker at each stage of bringing the module up. */
		usleep(round * 37000 % 150001);

		/* Now and then, unloading has to do the unbinding. */
		if (round % 4 != 2) {
			tell_driver("unbind");
			require_gone();
		}
		unload(bus);
		unload(core);
		require_gone();
		printf("rounds %d\n", round + 1);
	}
}

/* Returns false if probe made fewer than @nth allocations. */
static bool bind_failing(int nth)
{
	int counter = must_open("/proc/thread-self/fail-nth", O_RDWR);
	int bind = open_in_driver("bind"), error;
	char text[16];
	bool struck;

	snprintf(text, sizeof(text), "%d", nth);
	require(put(counter, text), "fail-nth");
	error = put(bind, device);
	/* A failure that probe has left over may hit this read, or the first write. */
	struck = pread(counter, text, sizeof(text), 0) > 0 && !atoi(text);
	if (put(counter, "0"))
		require(put(counter, "0"), "fail-nth");
	close(bind);
	close(counter);

	if (struck)
		printf("%d %s\n", nth, error_name(error));

	/* The kernel can do without debugfs, or even the node. With the node, it must work. */
	if (!error && !access("/dev/fb1", F_OK)) {
		int simulator = open_simulator(0, "status", O_RDONLY);
		struct vfd_sim_status status;

		draw(true);
		require(outcome(pread(simulator, &status, sizeof(status), 0)), "status");
		require(status.display_on ? 0 : ENOLINK, "the glass");
		close(simulator);
	}
	if (!error)
		tell_driver("unbind");
	require_gone();

	return struck;
}

int main(int argc, char **argv)
{
	int nth;

	setlinebuf(stdout);
	driver = argv[argc - 2];
	device = argv[argc - 1];

	if (argc == 7 && !strcmp(argv[1], "rounds"))
		run_rounds(atoi(argv[2]), argv[3], argv[4]);
	else if (argc == 6 && !strcmp(argv[1], "fail"))
		for (nth = atoi(argv[2]); bind_failing(nth); nth += atoi(argv[3]))
			;
	else
		errx(2, "for usage, see the top of rebind.c");

	return 0;
}
