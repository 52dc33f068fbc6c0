// SPDX-License-Identifier: GPL-2.0
/*
 * The search: which moves are tried on the draft, in what order, and for how
 * long. It counts its own effort instead of reading a clock, so the same
 * pictures always give the same plan.
 */

#include "internal.h"

/* The more bytes have changed, the more link time there is to save. */
#define EFFORT_BASE		500000
#define EFFORT_PER_BYTE		4000
/* On a fast link, improving a plan gets 2% of its link time from a 1 GHz CPU. */
#define EFFORT_PER_US		20

/* Noise: at least 64 bytes, under 1 in 16 of them plain, over 3 changed dots to a byte. */
#define NOISE_BYTES		64
#define NOISE_PLAIN		16
#define NOISE_DOTS		3

/* An area that promises this many times its price is taken without a trial. */
#define SURE_GAIN		2
/* After so many areas in a row have failed their trial, the rest are not tried. */
#define PATIENCE		4
/* Strips are torn up in windows of this size, which overlap a little. */
#define WINDOW			8
#define WINDOW_OVERLAP		2
/* A plan that costs this many changes of write mode is not tried without them. */
#define TURNS_WORTH_SAVING	20

static int effort_allowed(const struct nvfd_planner *p)
{
	unsigned int bytes = 0;

	for (unsigned int x = p->box.x0; x <= p->box.x1; x++)
		bytes += nvfd_column_bytes(p->from->col[x] ^ p->to->col[x]);

	return EFFORT_BASE + bytes * EFFORT_PER_BYTE;
}

/*
 * Whether the changes are like noise or dither, where no search can help:
 * they fill their pages, and hardly a byte is plain enough for an area to draw
 * or a strip to leave out.
 */
static bool is_noise(const struct nvfd_planner *p)
{
	unsigned int bytes = 0, plain = 0, dots = 0;

	if (p->box.y0 % NVFD_STRIP_DOTS || (p->box.y1 + 1) % NVFD_STRIP_DOTS)
		return false;

	for (unsigned int x = p->box.x0; x <= p->box.x1; x++) {
		for (unsigned int y = p->box.y0; y <= p->box.y1; y += NVFD_STRIP_DOTS) {
			u8 to = nvfd_column_byte(p->to->col[x], y);
			u64 changed = nvfd_column_byte(p->from->col[x], y) ^ to;

			plain += !to || to == 0xff || !changed || changed == 0xff;
			dots += hweight64(changed);
			bytes++;
		}
	}

	return bytes >= NOISE_BYTES && plain < bytes / NOISE_PLAIN && dots > bytes * NOISE_DOTS;
}

static void keep_if_best(struct nvfd_planner *p)
{
	if (p->draft.cost < p->best.cost)
		nvfd_draft_copy(&p->best, &p->draft);
}

/* Start from the areas that are clearly worth having. */
static void take_sure_areas(struct nvfd_planner *p)
{
	/* Where there are only dots, the guess at a gain is exact. */
	u32 sure = p->can.bands ? SURE_GAIN * p->prices.area : p->prices.area + 1;
	struct nvfd_candidate next;

	nvfd_find_areas(p, sure);
	while (nvfd_next_area(p, &next))
		nvfd_draft_add(p, &next.area);
}

static bool add_areas(struct nvfd_planner *p)
{
	const struct nvfd_prices *prices = &p->prices;
	struct nvfd_candidate next;
	unsigned int failures = 0;
	bool improved = false;

	if (p->effort <= 0 || p->draft.cost <= (p->draft.areas.count + 1) * prices->area)
		return false;

	/* An area can save a strip's head as well as its data. */
	nvfd_find_areas(p, 1 + max_t(int, prices->area - prices->head, 0));
	while (failures < PATIENCE && nvfd_next_area(p, &next)) {
		if (nvfd_draft_try_add(p, &next.area)) {
			improved = true;
			failures = 0;
		} else {
			failures++;
		}
	}

	return improved;
}

static bool drop_areas(struct nvfd_planner *p)
{
	bool improved = false;

	for (unsigned int i = p->draft.areas.count; i-- && p->effort > 0;)
		improved |= nvfd_draft_try_drop(p, i);

	return improved;
}

/* Re-cover small parts, which finds arrangements that no set of shelves has. */
static void polish(struct nvfd_planner *p)
{
	const struct nvfd_rect *box = &p->box;

	for (int x = box->x0; x <= box->x1; x += WINDOW) {
		for (int y = box->y0; y <= box->y1 && p->effort > 0; y += WINDOW) {
			struct nvfd_rect window = {
				x, y,
				min_t(int, x + WINDOW + WINDOW_OVERLAP, box->x1),
				min_t(int, y + WINDOW + WINDOW_OVERLAP, box->y1),
			};

			nvfd_draft_try_cover(p, &window);
		}
	}
}

static void descend(struct nvfd_planner *p)
{
	nvfd_draft_cover_pages(p);
	nvfd_draft_try_cover(p, &p->box);
	do {
		drop_areas(p);
	} while (add_areas(p));
	if (p->draft.strips.count)
		polish(p);
	keep_if_best(p);
}

/* Leave the cheapest plan that can be found in the draft. */
void nvfd_search(struct nvfd_planner *p)
{
	const struct nvfd_prices *prices = &p->prices;

	p->effort = effort_allowed(p);

	/* The plan to beat: bands on the pages, and no areas. */
	p->use_stacks = p->can.stacks && !p->can.bands;
	nvfd_draft_reset(p);
	nvfd_draft_cover_pages(p);
	if (p->flags & NVFD_PLAN_PAGES || is_noise(p))
		return;

	nvfd_draft_copy(&p->best, &p->draft);
	if (!(p->flags & NVFD_PLAN_SHORTEST) && p->effort / EFFORT_PER_US > (int)p->best.cost)
		p->effort = p->best.cost * EFFORT_PER_US;

	p->use_stacks = p->can.stacks;
	take_sure_areas(p);
	descend(p);

	/* The moves do not count the change of write mode, so try once without stacks. */
	if (p->can.bands && nvfd_has_stacks(&p->draft.strips) &&
	    p->draft.cost < TURNS_WORTH_SAVING * prices->turn) {
		p->use_stacks = false;
		descend(p);
	}

	nvfd_draft_restore(p, &p->best);
}
