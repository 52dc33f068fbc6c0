// SPDX-License-Identifier: GPL-2.0
/* The doctor: who has /dev/fb0, which the console goes to. */

#include "doctor/doctor.h"

#define PANEL_ID	"noritakedrmfb"
#define CURE		"add the line dtparam=drm_fb0_vc4 to config.txt, and reboot."

void doctor_fb0(const char *root)
{
	const char *alias = read_line(root, DT_BASE "/aliases/drm-fb0");
	char *list = read_file(root, "proc/fb", NULL), *line, *other = NULL;
	bool ours = false, first = false;

	/* Each line is a number, a space and a driver's name. */
	while ((line = strsep(&list, "\n")) && *line) {
		if (strstr(line, PANEL_ID)) {
			ours = true;
			first |= !atoi(line);
		} else if (!other) {
			other = line;
		}
	}

	/* Whoever has given the number to a panel has meant to. */
	if (!ours || starts_with(read_line(root, format(DT_BASE "%s/compatible", alias)),
				 "noritake,"))
		return;

	if (first && other) {
		report_section("Framebuffers");
		report_err(*alias ? "This kernel ignores the alias drm-fb0. Use /dev/fb-vfd0." :
			   "Use /dev/fb-vfd0. On Raspberry Pi OS, " CURE,
			   "The panel came first and took /dev/fb0, and the console with it. %s%d.",
			   "The other display is /dev/fb", atoi(other));
	} else if (!*alias && starts_with(read_line(root, DT_BASE "/model"), "Raspberry Pi")) {
		report_section("Framebuffers");
		report_notice("A monitor and the panel race for /dev/fb0. To settle it, " CURE);
	}
}
