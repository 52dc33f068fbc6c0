/* SPDX-License-Identifier: GPL-2.0 */
/* The windows of the GU dialect: what is valid, and the commands that set it. */

#ifndef NORITAKE_WINDOW_H
#define NORITAKE_WINDOW_H

#include <drm/noritake_drm.h>

#include "noritake_cmd.h"
#include "noritake_convert.h"
#include "noritake_model.h"

/**
 * struct nvfd_window - a window as its user set it
 * @set: all but the text
 * @scroll: the text, which scrolls while its length is not 0. Its area is
 *          unused: that of @set counts.
 */
struct nvfd_window {
	struct drm_noritake_window set;
	struct drm_noritake_scroll scroll;
};

enum nvfd_window_pass {
	NVFD_WINDOW_START,	/* the user has just set it: effects start */
	NVFD_WINDOW_RESTORE,	/* after a reset: effects with an end are over */
	NVFD_WINDOW_REFRESH,	/* it is probably right: disturb nothing */
};

static inline bool nvfd_window_live(const struct nvfd_window *win)
{
	return win->set.flags & DRM_NORITAKE_WINDOW_VISIBLE;
}

static inline bool nvfd_window_scrolls(const struct nvfd_window *win)
{
	return nvfd_window_live(win) && win->scroll.length;
}

static inline bool nvfd_window_area(const struct nvfd_view *view, const struct nvfd_window *win,
				    struct nvfd_rect *rect)
{
	return nvfd_view_rect(view, win->set.x0, win->set.y0, win->set.x1, win->set.y1, rect);
}

void nvfd_window_defaults(const struct nvfd_view *view, struct nvfd_window *win,
			  unsigned int index);
int nvfd_window_check(const struct nvfd_model *model, const struct nvfd_view *view,
		      const struct nvfd_window *win);
void nvfd_window_kill(const struct nvfd_model *model, struct nvfd_cmd *cmd,
		      struct nvfd_window *win);
bool nvfd_window_retime(const struct nvfd_model *model, struct nvfd_cmd *cmd,
			struct nvfd_window *old, const struct nvfd_window *win);
void nvfd_window_encode(const struct nvfd_model *model, const struct nvfd_view *view,
			struct nvfd_cmd *cmd, const struct nvfd_window *old,
			const struct nvfd_window *win, enum nvfd_window_pass pass);

#endif
