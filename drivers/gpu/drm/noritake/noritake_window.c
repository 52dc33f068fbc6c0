// SPDX-License-Identifier: GPL-2.0
/* The windows of the GU dialect: what is valid, and the commands that set it. */

#include <linux/errno.h>
#include <linux/string.h>

#include "noritake_control.h"
#include "noritake_text.h"
#include "noritake_window.h"

/* Each follows an escape. */
enum {
	NVFD_WIN_SELECT = 0x80,		/* plus the index */
	NVFD_WIN_DEFINE = 0x82,
	NVFD_WIN_MODE,
	NVFD_WIN_SHOW,
	NVFD_WIN_KILL,
	NVFD_WIN_FLASH,
	NVFD_WIN_FLASH_SPEED,
	NVFD_WIN_WIPE,
	NVFD_WIN_WIPE_SPEED,
	NVFD_WIN_PRESET = 0x8d,
	NVFD_WIN_PATTERN,
	NVFD_WIN_PATTERN_OPTIONS,
	NVFD_WIN_SCROLL,
	NVFD_WIN_SCROLL_SPEED,
};

#define NVFD_SCROLL_LINES	8

/* Hidden, over the whole picture, and otherwise as the module starts. */
void nvfd_window_defaults(const struct nvfd_view *view, struct nvfd_window *win,
			  unsigned int index)
{
	*win = (struct nvfd_window){
		.set = {
			.index = index,
			.x1 = view->width - 1,
			.y1 = view->height - 1,
			.flash_on = 8,
			.flash_off = 8,
			.wipe_speed = 4,
		},
		.scroll = {
			.flags = DRM_NORITAKE_SCROLL_PAD,
			.direction = DRM_NORITAKE_SCROLL_LEFT,
			.speed = 2,
			.font = DRM_NORITAKE_FONT_5X7,
		},
	};
}

static int nvfd_scroll_check(const struct nvfd_model *model,
			     const struct drm_noritake_scroll *scroll)
{
	bool sideways = scroll->direction >= DRM_NORITAKE_SCROLL_LEFT;
	unsigned int i, lines = 1;
	int ret;

	if (scroll->flags & ~(DRM_NORITAKE_SCROLL_CONTENTS | DRM_NORITAKE_SCROLL_PAD) ||
	    scroll->direction > DRM_NORITAKE_SCROLL_RIGHT || scroll->speed > 4 + sideways ||
	    scroll->length > DRM_NORITAKE_SCROLL_MAX || scroll->pad)
		return -EINVAL;

	ret = nvfd_text_check(model, scroll->font, NULL, 0);
	for (i = 0; i < scroll->length && !ret; i++) {
		if (scroll->text[i] == '\n')
			lines++;
		else
			ret = nvfd_text_check(model, scroll->font, &scroll->text[i], 1);
	}

	return sideways && lines > NVFD_SCROLL_LINES ? -EINVAL : ret;
}

int nvfd_window_check(const struct nvfd_model *model, const struct nvfd_view *view,
		      const struct nvfd_window *win)
{
	const struct drm_noritake_window *set = &win->set;
	struct nvfd_rect area;

	if (set->flags & ~(DRM_NORITAKE_WINDOW_VISIBLE | DRM_NORITAKE_WINDOW_CUSTOM) ||
	    !nvfd_window_area(view, win, &area) || set->mode > DRM_NORITAKE_MODE_PATTERN ||
	    set->pattern > 15 || set->pattern_options > 15 ||
	    set->flash_on > 15 || set->flash_off > 15 ||
	    set->wipe > DRM_NORITAKE_WIPE_UNCOVER_V || set->wipe_speed > 16 ||
	    (set->wipe && set->flash_count) || set->pad[0] || set->pad[1])
		return -EINVAL;

	return nvfd_scroll_check(model, &win->scroll);
}

/* The module's number for @wipe, once it has been turned with the picture. */
static u8 nvfd_wipe_code(u8 wipe, unsigned int turns)
{
	/* Right, left, down and up, each after a quarter turn clockwise. */
	static const u8 turned[] = { 2, 3, 1, 0 };
	u8 code = wipe - 1;

	if (wipe >= DRM_NORITAKE_WIPE_COVER_H)
		return turns % 2 ? code ^ 2 : code;

	while (turns--)
		code = (code & 4) | turned[code & 3];

	return code;
}

static bool nvfd_wipe_covers(u8 wipe)
{
	return wipe <= DRM_NORITAKE_WIPE_COVER_UP || wipe == DRM_NORITAKE_WIPE_COVER_H ||
	       wipe == DRM_NORITAKE_WIPE_COVER_V;
}

static void nvfd_encode_pattern(const struct nvfd_model *model, unsigned int turns,
				struct nvfd_cmd *cmd, const struct drm_noritake_window *set)
{
	const struct nvfd_view corners = { 2, 2, turns };
	unsigned int right = !(set->pattern_options & DRM_NORITAKE_PATTERN_LEFT);
	unsigned int bottom = !(set->pattern_options & DRM_NORITAKE_PATTERN_TOP);
	u8 options = set->pattern_options &
		     (DRM_NORITAKE_PATTERN_ALIGN | DRM_NORITAKE_PATTERN_INVERT);
	u16 columns[16];
	unsigned int x;

	if (set->flags & DRM_NORITAKE_WINDOW_CUSTOM) {
		nvfd_convert_square(columns, 16, turns, set->custom);
		nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_PATTERN);
		for (x = 0; x < 16; x++)
			nvfd_ctl(model, cmd, columns[x] >> 8, columns[x] & 0xff);
	} else {
		nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_PRESET, set->pattern);
	}

	nvfd_view_point(&corners, &right, &bottom);
	options |= right ? 0 : DRM_NORITAKE_PATTERN_LEFT;
	options |= bottom ? 0 : DRM_NORITAKE_PATTERN_TOP;
	nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_PATTERN_OPTIONS, options);
}

static void nvfd_encode_scroll(const struct nvfd_model *model, struct nvfd_cmd *cmd,
			       const struct drm_noritake_scroll *scroll)
{
	unsigned int i;

	nvfd_text_font(model, cmd, scroll->font, 0, false);
	nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_SCROLL_SPEED, scroll->speed);
	nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_SCROLL, scroll->flags << 4 | scroll->direction,
		 scroll->repeat);

	for (i = 0; i < scroll->length; i++)
		nvfd_ctl(model, cmd, scroll->text[i] == '\n' ? '\r' : scroll->text[i]);

	nvfd_cmd_put(cmd, 0, (scroll->length + 1) * model->us.byte);
}

static void nvfd_encode_overlay(const struct nvfd_model *model, unsigned int turns,
				struct nvfd_cmd *cmd, const struct drm_noritake_window *set,
				bool fresh)
{
	nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_MODE, set->mode);
	if (set->mode == DRM_NORITAKE_MODE_PATTERN)
		nvfd_encode_pattern(model, turns, cmd, set);

	if (set->flash_count) {
		nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_FLASH_SPEED,
			 set->flash_on << 4 | set->flash_off);
		if (fresh || set->flash_count == DRM_NORITAKE_FLASH_FOREVER)
			nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_FLASH, set->flash_count);
	} else if (set->wipe && fresh) {
		nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_WIPE_SPEED, set->wipe_speed);
		nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_WIPE, nvfd_wipe_code(set->wipe, turns));
	} else if (!set->wipe || nvfd_wipe_covers(set->wipe)) {
		nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_SHOW);
	}
}

static bool nvfd_window_moves(const struct nvfd_window *win)
{
	return nvfd_window_live(win) &&
	       (win->scroll.length || win->set.flash_count || win->set.wipe);
}

/* Append the commands that kill @win, and mark it hidden. */
void nvfd_window_kill(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      struct nvfd_window *win)
{
	nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_SELECT + win->set.index, NVFD_ESC, NVFD_WIN_KILL);
	win->set.flags &= ~DRM_NORITAKE_WINDOW_VISIBLE;
}

/*
 * If @win is @old with its text or its wipe halted or resumed, or with an endless
 * text at another speed, append the command for that and update @old. Any other
 * effect may be over by now, and has to start anew.
 */
bool nvfd_window_retime(const struct nvfd_model *model, struct nvfd_cmd *cmd,
			struct nvfd_window *old, const struct nvfd_window *win)
{
	bool text = old->scroll.length, endless = text && !old->scroll.repeat;
	u8 *speed = text ? &old->scroll.speed : &old->set.wipe_speed;
	u8 before = *speed, after = text ? win->scroll.speed : win->set.wipe_speed;

	if (!nvfd_window_live(old) || !(text || old->set.wipe) || before == after ||
	    (before && after && !endless))
		return false;

	*speed = after;
	if (memcmp(old, win, sizeof(*win))) {
		*speed = before;
		return false;
	}

	nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_SELECT + win->set.index,
		 NVFD_ESC, text ? NVFD_WIN_SCROLL_SPEED : NVFD_WIN_WIPE_SPEED, *speed);

	return true;
}

/* Append what takes the module from @old to @win, which has been checked. */
void nvfd_window_encode(const struct nvfd_model *model, const struct nvfd_view *view,
			struct nvfd_cmd *cmd, const struct nvfd_window *old,
			const struct nvfd_window *win, enum nvfd_window_pass pass)
{
	bool fresh = pass == NVFD_WINDOW_START;
	struct nvfd_rect area;

	if (pass == NVFD_WINDOW_REFRESH ? nvfd_window_moves(win) :
	    !nvfd_window_live(win) && !(fresh && nvfd_window_live(old)))
		return;

	nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_SELECT + win->set.index);

	/* A steady window changes in place, without a blink. */
	if (!nvfd_window_live(win) || (fresh && (nvfd_window_moves(old) || nvfd_window_moves(win))))
		nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_KILL);

	if (!nvfd_window_live(win) || !nvfd_window_area(view, win, &area))
		return;

	nvfd_ctl(model, cmd, NVFD_ESC, NVFD_WIN_DEFINE, area.x0, area.y0, area.x1, area.y1);
	nvfd_ctl_busy(cmd, 60);

	if (!win->scroll.length)
		nvfd_encode_overlay(model, view->turns, cmd, &win->set, fresh);
	else if (fresh || !win->scroll.repeat)
		nvfd_encode_scroll(model, cmd, &win->scroll);
}
