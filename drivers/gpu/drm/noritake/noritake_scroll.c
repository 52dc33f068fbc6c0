// SPDX-License-Identifier: GPL-2.0
/*
 * The worker's care of scrolling text. Unlike the other effects of a window, it
 * may go through the display's memory, and a module does not say when it is over.
 */

#include <linux/cleanup.h>
#include <linux/sysfs.h>

#include "noritake_drv.h"
#include "noritake_text.h"

#define NVFD_SCROLL_STEP_HZ	35

/* The most dots that a text moves by in one pass, with a cell to spare. */
static unsigned int nvfd_scroll_distance(const struct drm_noritake_scroll *scroll,
					 const struct nvfd_rect *area)
{
	unsigned int width = nvfd_font_width(scroll->font), height = width > 5 ? 16 : 8;
	unsigned int i, lines = 1, length = 0, longest = 0;

	for (i = 0; i < scroll->length; i++) {
		lines += scroll->text[i] == '\n';
		length = scroll->text[i] == '\n' ? 0 : length + 1;
		longest = max(longest, length);
	}

	if (scroll->direction >= DRM_NORITAKE_SCROLL_LEFT)
		return (longest + 1) * (width + 1) + area->x1 - area->x0;

	return (lines + 1) * height + area->y1 - area->y0;
}

/* Window 1 has just been sent: note by when its text will have left for good. */
void nvfd_scroll_time(struct nvfd *vfd)
{
	const struct nvfd_window *win = &vfd->glass.win[0];
	const struct drm_noritake_scroll *scroll = &win->scroll;
	struct nvfd_rect area;
	u32 ms;

	vfd->glass.scroll_end = 0;
	if (!nvfd_window_scrolls(win) || !(scroll->flags & DRM_NORITAKE_SCROLL_PAD) ||
	    !scroll->repeat || !scroll->speed || !nvfd_window_area(&vfd->view, win, &area))
		return;

	ms = scroll->repeat * nvfd_scroll_distance(scroll, &area) * (u32)MSEC_PER_SEC /
	     (scroll->speed * NVFD_SCROLL_STEP_HZ);

	/* The datasheets' speeds are approximate. */
	vfd->glass.scroll_end = ktime_add_ms(max(ktime_get(), vfd->link.ready), ms + ms / 16);
}

/* Hide the window of a text that is over, unless its user has set it anew. */
void nvfd_scroll_expire(struct nvfd *vfd)
{
	if (!vfd->glass.scroll_end || ktime_before(ktime_get(), vfd->glass.scroll_end))
		return;

	vfd->glass.scroll_end = 0;

	scoped_guard(mutex, &vfd->lock) {
		if (test_bit(NVFD_CHANGE_WINDOW, &vfd->want.changed))
			return;

		vfd->want.win[0].set.flags &= ~DRM_NORITAKE_WINDOW_VISIBLE;
		nvfd_request(vfd, NVFD_CHANGE_WINDOW);
	}

	sysfs_notify(&vfd->drm.dev->kobj, "window1", "visible");
}

/* Keep the next plan out of the text. Its area is painted when the text ends. */
void nvfd_scroll_spare(struct nvfd *vfd)
{
	struct nvfd_glass *glass = &vfd->glass;
	struct nvfd_rect area;
	unsigned int x;

	if (!nvfd_window_scrolls(&glass->win[0]) ||
	    !nvfd_window_area(&vfd->view, &glass->win[0], &area))
		return;

	for (x = area.x0; x <= area.x1; x++)
		glass->frame.col[x] ^= (glass->frame.col[x] ^ glass->target.col[x]) &
				       nvfd_rows(area.y0, area.y1);
}
