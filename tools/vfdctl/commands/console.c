// SPDX-License-Identifier: GPL-2.0
/* vfdctl console. */

#include <unistd.h>

#include "command.h"
#include "panel/console.h"
#include "panel/terminal.h"

static const char *font;

static const struct argp_option options[] = {
	{ "font", 'f', "FONT", 0, "Have setfont load this console font, not Spleen 5x8" },
	{}
};

static void option(int key, const char *arg)
{
	font = arg;
}

static unsigned int parse_vt(const char *arg)
{
	const char *name = basename(arg);

	return parse_number("the virtual terminal",
			    starts_with(name, "tty") ? name + strlen("tty") : arg,
			    1, MAX_NR_CONSOLES);
}

static int run_console(char **args)
{
	bool on = args[0] && parse_choice("the console", args[0], off_on);
	unsigned int vt = args[0] && args[1] ? parse_vt(args[1]) : 0;
	struct fbdev *fb;

	if (!on && (vt || font))
		usage_err("a virtual terminal and --font go with 'console on'");

	fb = fbdev_open(panel_get());
	if (!args[0]) {
		vt = console_find(fb);
		puts(vt ? format("on tty%u", vt) : "off");
	} else if (geteuid()) {
		fatal_err("only root may move the console; use sudo");
	} else if (on) {
		console_on(fb, vt, font);
	} else {
		console_off(fb);
	}
	return EXIT_SUCCESS;
}

const struct command cmd_console = {
	.name = "console",
	.summary = "Move a virtual terminal to the panel, or back",
	.usage = "[on [VT] | off]",
	.help =
		"Move virtual terminal VT (default: the foreground one) to the panel with a font that fits, or give it back (as root).",
	.notes =
		"Linux draws only the foreground terminal, so VT is brought forward. 'off' returns it to the monitor with its old font, or detaches the console if there is no monitor. 'systemctl enable vfd-console' runs 'console on' at boot.",
	.options = options,
	.option = option,
	.max_args = 2,
	.run = run_console,
};
