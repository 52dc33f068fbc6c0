// SPDX-License-Identifier: GPL-2.0
/* The search: which moves are tried on the draft, in what order, and for how long. */

#include "noritake_plan_internal.h"

#define EFFORT		3000000

static void keep_if_best(struct nvfd_planner *p)
{
	if (p->draft.cost < p->best.cost)
		nvfd_draft_copy(&p->best, &p->draft);
}

static bool add_areas(struct nvfd_planner *p)
{
	struct nvfd_candidate next;
	bool improved = false;

	nvfd_find_areas(p);
	while (nvfd_next_area(p, &next))
		improved |= nvfd_draft_try_add(p, &next.area);

	return improved;
}

static bool drop_areas(struct nvfd_planner *p)
{
	bool improved = false;

	for (unsigned int i = p->draft.areas.count; i-- && p->effort > 0;)
		improved |= nvfd_draft_try_drop(p, i);

	return improved;
}

static void descend(struct nvfd_planner *p)
{
	struct nvfd_candidate next;

	nvfd_draft_reset(p);
	nvfd_find_areas(p);
	while (nvfd_next_area(p, &next) && next.gain > 2 * p->prices.area)
		nvfd_draft_add(p, &next.area);
	nvfd_draft_cover_pages(p);
	nvfd_draft_try_cover(p, &p->box);
	while (p->effort > 0 && (add_areas(p) | drop_areas(p)))
		;
	keep_if_best(p);
}

/* Leave the cheapest plan that can be found in the draft. */
void nvfd_search(struct nvfd_planner *p)
{
	p->effort = EFFORT;
	p->use_stacks = !p->prices.bands && p->prices.stacks;
	nvfd_draft_reset(p);
	nvfd_draft_cover_pages(p);
	nvfd_draft_copy(&p->best, &p->draft);

	p->use_stacks = p->prices.stacks;
	descend(p);
	if (p->prices.turn && p->prices.stacks && p->prices.bands && p->effort > 0) {
		p->use_stacks = false;
		descend(p);
	}

	nvfd_draft_restore(p, &p->best);
}
