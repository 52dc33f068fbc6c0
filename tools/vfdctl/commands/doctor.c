// SPDX-License-Identifier: GPL-2.0
/* vfdctl doctor: for a first bring-up, and for bug reports. */

#include <unistd.h>

#include "command.h"
#include "commands/info.h"
#include "doctor/doctor.h"
#include "panel/console.h"
#include "panel/link.h"

static const char *root = "", *card_path;
static bool no_card;

enum { OPT_NO_CARD = LONG_OPTION, OPT_SAVE_CARD, OPT_ROOT };

static const struct argp_option options[] = {
	{ "no-card", OPT_NO_CARD, NULL, 0, "Leave the picture on the panel alone" },
	{ "save-card", OPT_SAVE_CARD, "FILE", 0, "Save the test card as it should look" },
	{ "root", OPT_ROOT, "DIR", 0,
	  "Examine another machine's /sys, /proc, /boot and /lib/modules under DIR, and no panel" },
	{}
};

static void option(int key, const char *arg)
{
	switch (key) {
	case OPT_NO_CARD:
		no_card = true;
		break;
	case OPT_SAVE_CARD:
		card_path = arg;
		break;
	case OPT_ROOT:
		root = realpath(arg, NULL);
		if (!root)
			sys_err("cannot examine %s", arg);
		break;
	}
}

static void check_link(struct panel *panel)
{
	static const char *const settings[] = {
		[DRM_NORITAKE_BUS_SPI] =
			"the chip select (cs=), bit order (lsb_first) and clock (cpol, cpha, speed=)",
		[DRM_NORITAKE_BUS_I2C] = "the pull-ups, and the address (0x38)",
		[DRM_NORITAKE_BUS_UART] = "that TX and RX are crossed, and baud= and parity=",
		[DRM_NORITAKE_BUS_PARALLEL] = "the order of data-gpios",
	};
	const char *status = link_status(panel);
	__u32 given_up = link_get(panel).given_up;
	const char *unwired =
		"Try 'sudo vfdctl probe'. If the picture is right anyway, add write_only.";

	if (!strcmp(status, "ok"))
		report_ok("The link is ok: the module answers.");
	else if (!strcmp(status, "unverified") && given_up & DRM_NORITAKE_WIRED_RETURN)
		report_notice("The link is unverified: the module is there, but does not answer.");
	else if (!strcmp(status, "unverified"))
		report_notice("The link is unverified: this module or wiring cannot answer, so only the test card can tell.");
	else
		report_err(format("Check the 5 V supply, %s, %s. %s",
				  "the level shifter, the module's interface setting",
				  settings[panel_info(panel)->bus % ARRAY_SIZE(settings)], unwired),
			   "The link is %s: the module does not answer as it should.", status);

	for (const struct loss *loss = losses; loss->wire; loss++)
		if (given_up & loss->wire)
			report_err(format("To mend that, %s.", loss->cure),
				   "The driver does without %s, so %s.", loss->name, loss->effect);
}

static void check_light(const struct panel *panel)
{
	if (!panel_has_power(panel) || panel_is_blanked(panel))
		report_err("Run 'vfdctl power on'.", "The panel is switched off or blanked.");
	if (!atoi(read_line(panel->backlight, "brightness")))
		report_notice("The brightness is 0; 'vfdctl brightness 100%%' raises it.");
	if (atoi(read_line(panel->sysfs, "invert")))
		report_notice("Inversion is on, so the test card will be dark on a lit ground.");
}

static void show_card(struct panel *panel)
{
	const struct drm_noritake_info *info = panel_info(panel);
	const struct bitmap *card = test_card(info->width, info->height);
	struct fbdev *fb;
	int error;

	if (card_path)
		bitmap_save(card, card_path, NULL);
	if (no_card)
		return;

	report_section(format("Test card on %s", panel->name));
	fb = fbdev_open(panel);
	console_step_aside(fb);
	error = fbdev_try_show(fb, card);
	if (panel_is_held(panel))
		report_err(format("End it; 'sudo fuser -v %s' names it.", panel->card),
			   "Another program holds the display, and hides the test card.");
	else if (error)
		report_err("Mend the link, and run the doctor again.",
			   "The test card could not be sent: %s.", strerror(error));
	test_card_explain(info);
}

static void examine(struct panel *panel)
{
	const char *fb = format("/dev/fb%d", panel->fb);

	report_section(format("Panel %s", panel->name));
	if (access(panel->card, R_OK | W_OK) || (panel->fb >= 0 && access(fb, R_OK | W_OK))) {
		report_err("Run the doctor with sudo, or join the 'video' group.",
			   "%s or %s cannot be opened: %m.", panel->card, fb);
		return;
	}

	check_link(panel);
	check_light(panel);
	info_print(panel, "           ");
	if (panel->fb < 0)
		report_err("Use a kernel with CONFIG_DRM_FBDEV_EMULATION and CONFIG_FB_DEVICE.",
			   "The panel has no framebuffer device.");
	else
		show_card(panel);
}

static int run_doctor(char **args)
{
	printf("Report of vfdctl %s\n", VFDCTL_VERSION);
	doctor_system(root);
	doctor_binding(root);
	doctor_fb0(root);

	if (!*root) {
		struct panel *first = panel_list() ? panel_get() : NULL;

		for (struct panel *panel = first; panel; panel = panel->next)
			if (panel_is_chosen(panel))
				examine(panel);
		doctor_kernel_log();
	}

	if (!report_problems()) {
		report_section("No problem found.");
		return EXIT_SUCCESS;
	}
	report_section(format("Problems found: %u. Mend the first one first.", report_problems()));
	return EXIT_FAILURE;
}

const struct command cmd_doctor = {
	.name = "doctor",
	.summary = "Find out why a panel shows nothing, or the wrong thing",
	.help =
		"Check the overlay, the device tree, the modules, the binding and the link, and show a test card.",
	.notes =
		"Each problem comes with the setting that mends it, and makes the exit status 1. The report is fit to paste into a bug report. With sudo it has the kernel's messages too.",
	.options = options,
	.option = option,
	.run = run_doctor,
};
