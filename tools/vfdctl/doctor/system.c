// SPDX-License-Identifier: GPL-2.0
/* The doctor: the machine, its boot configuration and the kernel's log. */

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "doctor/doctor.h"

#define LOG_LINES	15

/* The Raspberry Pi's firmware ignores the rest of a longer line. */
#define CONFIG_LINE_MAX	98

static const char *const overlays[] = {
	"noritake-vfd-spi", "noritake-vfd-i2c", "noritake-vfd-uart",
};

static void check_overlay_line(const char *boot, const char *line)
{
	const char *value = strchr(line, '=') + 1;
	const char *name = strndupa(value, strcspn(value, ",: "));
	bool known = false;

	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		known |= !strcmp(name, overlays[i]);

	report_info("%s", line);
	if (!known)
		report_err("Use noritake-vfd-spi, noritake-vfd-i2c or noritake-vfd-uart.",
			   "There is no overlay called %s.", name);
	else if (!exists(boot, format("overlays/%s.dtbo", name)))
		report_err("Run 'sudo make install' in the driver's source, or install its package.",
			   "%s/overlays/%s.dtbo is missing.", boot, name);
	if (strlen(line) > CONFIG_LINE_MAX)
		report_err("Move some parameters to 'dtparam=' lines right after it.",
			   "The firmware reads only the first %u characters of that line.",
			   CONFIG_LINE_MAX);
}

static void check_boot_config(const char *root)
{
	const char *boot = format("%s/boot/firmware", root);
	bool found = false, ours = false;
	char *config, *line;

	if (!exists(boot, "config.txt"))
		boot = format("%s/boot", root);
	config = read_file(boot, "config.txt", NULL);
	if (!config)
		return;

	report_section(format("Overlay (%s/config.txt)", boot));
	while ((line = strsep(&config, "\r\n"))) {
		line += strspn(line, " \t");
		if (starts_with(line, "dtoverlay="))
			ours = strstr(line, "noritake");
		if (ours && starts_with(line, "dtoverlay="))
			check_overlay_line(boot, line);
		else if (ours && starts_with(line, "dtparam="))
			report_info("%s", line);
		found |= ours;
	}
	if (!found)
		report_notice("No dtoverlay line names a noritake-vfd overlay.");
}

void doctor_system(const char *root)
{
	char *modules = NULL;

	for (char **dir = list_files(root, "sys/module/noritake_vfd*"); *dir; dir++)
		modules = append(modules, ", ", basename(*dir));

	report_section("System");
	if (exists(root, DT_BASE "/model"))
		report_info("board: %s", read_line(root, DT_BASE "/model"));
	report_info("kernel: %s", read_line(root, "proc/sys/kernel/osrelease"));
	report_info("consoles: %s", read_line(root, "sys/class/tty/console/active"));
	report_info("modules loaded: %s", modules ?: "none of the driver's");
	check_boot_config(root);
}

/* The driver's last messages, among which is the reason for a failed probe. */
void doctor_kernel_log(void)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char *lines[LOG_LINES] = {}, record[8192];
	unsigned int count = 0;
	ssize_t length;

	report_section("Kernel log");
	if (fd < 0) {
		report_notice("Run the doctor with sudo to have the driver's messages here.");
		return;
	}

	/* EPIPE means only that older records were overwritten meanwhile. */
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || (length && errno == EPIPE)) {
		const char *message;

		record[MAX(length, 0)] = '\0';
		*strchrnul(record, '\n') = '\0';
		message = strchr(record, ';');
		if (message && strstr(message, "noritake"))
			lines[count++ % LOG_LINES] = format("%s", message + 1);
	}
	close(fd);

	for (unsigned int i = count - MIN(count, LOG_LINES); i < count; i++)
		report_info("%s", lines[i % LOG_LINES]);
	if (!count)
		report_info("The driver has said nothing.");
}
