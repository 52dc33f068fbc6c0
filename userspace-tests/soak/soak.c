// SPDX-License-Identifier: GPL-2.0
/*
 * soak PANEL FBDEV DEVICE DEBUGFS SEED COUNT KIND...
 *
 * Injects COUNT faults into a simulated panel, taking each KIND in turn, and times every
 * recovery. DEVICE and DEBUGFS are the driver's directories in sysfs and debugfs.
 *
 * Prints a line for each fault: its kind, its outcome, the milliseconds until all was right,
 * the number of the driver's restarts, and whether the EEPROM was damaged.
 */
#include "glass.h"

#define POLL_MS		50
/* Longer than a round of the slowest refresh. */
#define PATIENCE_MS	600000
/* Only a reset cures a slip, and any that the driver gives comes sooner than this. */
#define SLIP_PATIENCE_MS	20000

static int control, pending_file, link_file, stats_file;

static void command(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (vdprintf(control, format, args) < 0)
		err(1, "the simulator refuses '%s'", format);
	va_end(args);
}

static unsigned long restarts(void)
{
	char text[1024] = "", *line;

	read_file(stats_file, text, sizeof(text) - 1);
	line = strstr(text, "recoveries ");
	if (!line)
		errx(1, "the driver does not count its recoveries");
	return strtoul(strchr(line, ' '), NULL, 10);
}

/* A fault may make this fail; what counts is the glass afterwards. */
static void show(void)
{
	write_frame(true);
}

/* Mostly a line of text, which keeps the screen full and so makes it dear to restore. */
static void change_picture(void)
{
	unsigned int x = below(width), y = below(height);

	if (below(4))
		paint(below(2) ? x / 2 : 0, y & -CELL_HEIGHT, 1 + below(width), CELL_HEIGHT, TEXT);
	else
		paint(x, y, 1 + below(40), 1 + below(16), below(TEXT));
	show();
}

static bool driver_is_content(void)
{
	char text[16] = "";

	read_file(pending_file, text, sizeof(text) - 1);
	if (text[0] != '0')
		return false;

	read_file(link_file, text, sizeof(text) - 1);
	return !strncmp(text, "ok", 2) || !strncmp(text, "unverified", 10);
}

/* Returns when all was first seen to be right, or 0 if not within @patience_ms of @since. */
static uint64_t await_right(uint64_t since, unsigned int patience_ms, unsigned int brightness)
{
	for (;;) {
		struct vfd_sim_status now = status();

		if (now.in_step && now.display_on && now.brightness == brightness &&
		    driver_is_content() && picture_is_right())
			return now.now_ns;
		if (now.now_ns - since > patience_ms * MS)
			return 0;

		/* The jitter keeps the polls from falling in step with the refresh. */
		usleep((now.now_ns - since > 15000 * MS ? 1000 : POLL_MS) * 1000 + below(1000));
	}
}

/* One fault in four waits for what the driver sends unasked: checks and refresh. */
static uint64_t strike(const char *kind)
{
	bool at_rest = !below(4);
	struct vfd_sim_status now;

	command("fault %s %u", kind, below(at_rest ? 40 : 150));

	for (unsigned int turn = 0; (now = status()).faults_pending; turn++) {
		if (at_rest && turn < 40)
			usleep(POLL_MS * 1000);
		else
			change_picture();
	}
	return now.fault_ns;
}

/* A brown-out needs no byte, so some come at any moment of a quiet link. */
static uint64_t strike_any_time(const char *kind)
{
	usleep(below(1000000));
	command("fault %s", kind);
	return status().fault_ns;
}

static void trial(const char *kind, unsigned int brightness)
{
	unsigned int patience_ms = strcmp(kind, "slip") ? PATIENCE_MS : SLIP_PATIENCE_MS;
	unsigned long before = restarts();
	uint64_t struck, right;

	struck = !strcmp(kind, "brownout") && below(2) ? strike_any_time(kind) : strike(kind);
	right = await_right(struck, patience_ms, brightness);

	printf("%s %s %llu %lu %u\n", kind, right ? "cured" : "uncured",
	       right ? (right - struck + MS - 1) / MS : 0, restarts() - before,
	       status().eeprom_damaged);
	command("repair");
	if (right)
		return;

	command("fault clear");
	command("fault brownout");
	if (!await_right(status().now_ns, PATIENCE_MS, brightness))
		errx(1, "the panel does not come back after a %s", kind);
	command("repair");
}

static void open_files(char **argv)
{
	unsigned int panel = atoi(argv[1]);

	control = open_file(O_WRONLY, VFD_SIM_PATH, panel, "control");
	open_glass(panel, argv[2]);
	link_file = open_file(O_RDONLY, "%s/link_status", argv[3]);
	pending_file = open_file(O_RDONLY, "%s/pending", argv[4]);
	stats_file = open_file(O_RDONLY, "%s/stats", argv[4]);
}

int main(int argc, char **argv)
{
	const int first_kind = 7;
	struct vfd_sim_status start;

	if (argc <= first_kind)
		errx(2, "usage: soak PANEL FBDEV DEVICE DEBUGFS SEED COUNT KIND...");

	setvbuf(stdout, NULL, _IOLBF, 0);
	srandom(atoi(argv[5]));
	open_files(argv);
	command("seed %s", argv[5]);

	show();
	start = status();
	if (!await_right(start.now_ns, PATIENCE_MS, start.brightness))
		errx(1, "the panel is wrong before any fault");

	for (int n = 0; n < atoi(argv[6]); n++)
		trial(argv[first_kind + n % (argc - first_kind)], start.brightness);
	return 0;
}
