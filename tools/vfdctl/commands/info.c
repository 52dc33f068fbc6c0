// SPDX-License-Identifier: GPL-2.0
/* vfdctl info. */

#include "command.h"
#include "commands/info.h"
#include "panel/link.h"
#include "text/font.h"

static const char *const bus_names[] = { "SPI", "I2C", "UART", "parallel", NULL };

struct flag {
	__u32 bit;
	const char *name;
};

static const struct flag wires[] = {
	{ DRM_NORITAKE_WIRED_RESET, "reset" },
	{ DRM_NORITAKE_WIRED_BUSY, "busy" },
	{ DRM_NORITAKE_WIRED_RETURN, "return" },
	{ DRM_NORITAKE_WIRED_PACKETS, "packet mode" },
	{}
};

/* Those that vfdctl has a use for. */
static const struct flag features[] = {
	{ DRM_NORITAKE_CAP_WINDOWS, "windows, scrolling" },
	{ DRM_NORITAKE_CAP_FADE, "fade" },
	{ DRM_NORITAKE_CAP_PENS, "pens" },
	{ DRM_NORITAKE_CAP_TEXT_SPACING, "spacing" },
	{ DRM_NORITAKE_CAP_SELF_TEST, "self-test" },
	{ DRM_NORITAKE_CAP_ICONS, "icons" },
	{ DRM_NORITAKE_CAP_MACROS, "splash" },
	{}
};

static const char *flag_list(__u32 bits, const struct flag *flag)
{
	char *list = NULL;

	for (; flag->name; flag++)
		if (bits & flag->bit)
			list = append(list, ", ", flag->name);
	return list ?: "none";
}

void info_print(struct panel *panel, const char *indent)
{
	const struct drm_noritake_info *info = panel_info(panel);
	const struct drm_noritake_link link = link_get(panel);
	const char *fb = format("fb%d", panel->fb);
	const char *depth = read_line(format("/sys/class/graphics/%s", fb), "bits_per_pixel");
	const char *const lines[][2] = {
		{ "panel", panel->name },
		{ "model", info->model },
		{ "size", format("%ux%u", info->width, info->height) },
		{ "rotation", format("%u", info->rotation) },
		{ "bus", format("%s (%s)", choice_name(bus_names, info->bus),
				basename(panel->sysfs)) },
		{ "wiring", flag_list(info->wired, wires) },
		{ "link", read_line(panel->sysfs, "link_status") },
		{ "given up", link_given_up(&link) },
		{ "pace", link_pace(&link) },
		{ "DRM node", panel->card },
		{ "framebuffer", panel->fb < 0 ? "none" : format("/dev/%s, %s bpp", fb, depth) },
		{ "brightness", format("%s of %u", read_line(panel->backlight, "brightness"),
				       info->max_brightness) },
		{ "power", panel_is_blanked(panel) ? "blanked" : off_on[panel_has_power(panel)] },
		{ "colour rule", format("%s, threshold %s, invert %s",
					read_line(panel->sysfs, "color_rule"),
					read_line(panel->sysfs, "threshold"),
					read_line(panel->sysfs, "invert")) },
		{ "features", flag_list(info->caps, features) },
		{ "fonts", font_list(info) },
		{ "icons", info->small_icons ? format("%u of 8x8, %u of 16x16", info->small_icons,
						      info->large_icons) : NULL },
		{ "macros", info->macro_bytes ? format("%u bytes", info->macro_bytes) : NULL },
	};

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (lines[i][1])
			printf("%s%-13s%s\n", indent, format("%s:", lines[i][0]), lines[i][1]);
}

static int run_info(char **args)
{
	struct panel *first = panel_get();

	for (struct panel *panel = first; panel; panel = panel->next) {
		if (!panel_is_chosen(panel))
			continue;
		if (panel != first)
			putchar('\n');
		info_print(panel, "");
	}
	return EXIT_SUCCESS;
}

const struct command cmd_info = {
	.name = "info",
	.summary = "Describe each panel and what it can do",
	.help = "Print the model, size, wiring, state and features of each panel.",
	.run = run_info,
};
