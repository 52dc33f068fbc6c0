// SPDX-License-Identifier: GPL-2.0
/* vfdctl icon. */

#include "command.h"
#include "panel/console.h"
#include "pictures/render.h"

static void store_icon(struct panel *panel, unsigned int index, unsigned int side, const char *path)
{
	const struct bitmap *bitmap = render_file(path, side, side);
	struct drm_noritake_icon request = { .index = index };

	memcpy(request.bitmap, bitmap->bits, bitmap_size(bitmap));
	panel_call(panel, "store the icon", DRM_IOCTL_NORITAKE_STORE_ICON, &request);
}

static void show_icon(struct panel *panel, unsigned int index, unsigned int side, const char *place)
{
	const struct drm_noritake_info *info = panel_info(panel);
	struct drm_noritake_op op = { .kind = DRM_NORITAKE_OP_ICON, .index = index };
	__u16 corner[2];

	parse_numbers("the icon's place", "X,Y", place, corner, 2);
	if (corner[0] + side > info->width || corner[1] + side > info->height)
		usage_err("this icon is %ux%u, so its top left corner can go as far as %u,%u",
			  side, side, info->width - side, info->height - side);

	op.x0 = corner[0];
	op.y0 = corner[1];
	console_step_aside(fbdev_open(panel));
	panel_warn_if_dark(panel);
	panel_draw(panel, "show the icon", &op, 1);
}

static int run_icon(char **args)
{
	static const char *const actions[] = { "show", "store", NULL };
	bool storing = parse_choice("the action", args[0], actions);
	struct panel *panel = panel_get();
	const struct drm_noritake_info *info = panel_info(panel);
	unsigned int index, side;

	panel_require(panel, DRM_NORITAKE_CAP_ICONS, "icons");
	index = parse_number("the icon", args[1], 0, info->small_icons + info->large_icons - 1);
	side = index < info->small_icons ? 8 : 16;
	if (storing)
		store_icon(panel, index, side, args[2]);
	else
		show_icon(panel, index, side, args[2] ?: "0,0");
	return EXIT_SUCCESS;
}

const struct command cmd_icon = {
	.name = "icon",
	.summary = "Store an icon in the module, or show one",
	.usage = "store N [IMAGE]\nshow N [X,Y]",
	.help =
		"Store IMAGE as icon N in the module's EEPROM (as root), or draw that icon over the picture with its top left corner at X,Y.",
	.notes =
		"GW modules have icons 0 to 15, of 8x8. The GU84x16D has 0 to 7 of 8x8, and 8 to 13 of 16x16. An icon stays on the panel until the next picture.",
	.shared = { &render_argp },
	.min_args = 2,
	.max_args = 3,
	.run = run_icon,
};
