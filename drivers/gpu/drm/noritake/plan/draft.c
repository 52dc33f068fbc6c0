// SPDX-License-Identifier: GPL-2.0
/*
 * The draft of a plan, and the moves that improve it. A move changes the areas
 * or not, tears up the strips around one place, covers that place afresh, and
 * is kept only if the draft gets cheaper.
 */

#include <linux/string.h>

#include "internal.h"

/* The effort of going over an operation, and over a column. */
#define EFFORT_OP	25
#define EFFORT_COLUMN	12

bool nvfd_has_stacks(const struct nvfd_ops *strips)
{
	for (unsigned int i = 0; i < strips->count; i++)
		if (strips->op[i].kind == NVFD_STACK)
			return true;

	return false;
}

static void append_ops(struct nvfd_ops *dst, const struct nvfd_ops *src)
{
	memcpy(dst->op + dst->count, src->op, src->count * sizeof(*src->op));
	dst->count += src->count;
}

static void spend(struct nvfd_planner *p, unsigned int ops, const struct nvfd_rect *rect,
		  unsigned int passes)
{
	p->effort -= ops * EFFORT_OP + passes * (rect->x1 - rect->x0 + 1) * EFFORT_COLUMN;
}

/* Work out the layers and the wrong dots anew, in the columns of @rect. */
static void paint(struct nvfd_planner *p, const struct nvfd_rect *rect)
{
	const struct nvfd_ops *areas = &p->draft.areas;

	for (unsigned int i = 0; i < NVFD_LAYERS; i++)
		memset(p->layer[i] + rect->x0, 0, (rect->x1 - rect->x0 + 1) * sizeof(u64));

	for (unsigned int i = 0; i < areas->count; i++) {
		const struct nvfd_op *area = &areas->op[i];
		u64 *layer = p->layer[nvfd_area_layer(area->kind)];
		unsigned int x1 = min(area->rect.x1, rect->x1);

		for (unsigned int x = max(area->rect.x0, rect->x0); x <= x1; x++) {
			if (area->kind == NVFD_INVERT)
				layer[x] ^= nvfd_area_rows(area->kind, &area->rect, x);
			else
				layer[x] |= nvfd_area_rows(area->kind, &area->rect, x);
			p->effort -= EFFORT_COLUMN;
		}
	}

	for (unsigned int x = rect->x0; x <= rect->x1; x++)
		p->wrong[x] = ((p->from->col[x] & ~p->layer[NVFD_CLEARED][x]) |
			       p->layer[NVFD_FILLED][x]) ^
			      p->layer[NVFD_INVERTED][x] ^ p->to->col[x];
	spend(p, areas->count, rect, 2);
}

/* Set @dots to the wrong ones of @region's columns that are under no strip. */
static void uncovered(struct nvfd_planner *p, const struct nvfd_ops *strips,
		      const struct nvfd_rect *region, u64 *dots)
{
	memcpy(dots + region->x0, p->wrong + region->x0,
	       (region->x1 - region->x0 + 1) * sizeof(*dots));

	for (unsigned int i = 0; i < strips->count; i++) {
		const struct nvfd_rect *rect = &strips->op[i].rect;
		unsigned int x0 = max(rect->x0, region->x0), x1 = min(rect->x1, region->x1);
		u64 keep = ~nvfd_rect_rows(rect);

		for (unsigned int x = x0; x <= x1; x++)
			dots[x] &= keep;
		if (x0 <= x1)
			p->effort -= (x1 - x0) * EFFORT_COLUMN / 2;
	}
	spend(p, strips->count, region, 1);
}

static u32 strips_cost(const struct nvfd_planner *p, const struct nvfd_op *strip,
		       unsigned int count)
{
	u32 cost = 0;

	for (; count--; strip++)
		cost += nvfd_strip_price(p, nvfd_strip_len(strip->kind, &strip->rect));

	return cost;
}

static u32 loose_cost(struct nvfd_planner *p, const struct nvfd_rect *region)
{
	return nvfd_count_dots(p, p->loose, region) * p->prices.dot;
}

/* Bring the loose dots and the cost up to date. */
static void settle(struct nvfd_planner *p)
{
	struct nvfd_draft *draft = &p->draft;
	u32 dots;

	uncovered(p, &draft->strips, &p->box, p->loose);
	dots = loose_cost(p, &p->box);
	if (dots && !nvfd_may_set_dots(p))
		dots = NVFD_NEVER;

	draft->cost = draft->areas.count * p->prices.area + dots +
		      strips_cost(p, draft->strips.op, draft->strips.count);
	if (nvfd_has_stacks(&draft->strips))
		draft->cost += p->prices.turn;
}

/* Start from nothing. nvfd_draft_cover_pages() must follow, after any areas. */
void nvfd_draft_reset(struct nvfd_planner *p)
{
	p->draft.areas.count = 0;
	paint(p, &p->box);
}

/* Add an area on trust. */
void nvfd_draft_add(struct nvfd_planner *p, const struct nvfd_op *area)
{
	p->draft.areas.op[p->draft.areas.count++] = *area;
	paint(p, &area->rect);
}

void nvfd_draft_cover_pages(struct nvfd_planner *p)
{
	p->draft.strips.count = 0;
	uncovered(p, &p->draft.strips, &p->box, p->todo);
	nvfd_cover_pages(p);
	append_ops(&p->draft.strips, &p->cover);
	settle(p);
}

void nvfd_draft_copy(struct nvfd_draft *dst, const struct nvfd_draft *src)
{
	dst->areas.count = 0;
	append_ops(&dst->areas, &src->areas);
	dst->strips.count = 0;
	append_ops(&dst->strips, &src->strips);
	dst->cost = src->cost;
}

void nvfd_draft_restore(struct nvfd_planner *p, const struct nvfd_draft *saved)
{
	nvfd_draft_copy(&p->draft, saved);
	paint(p, &p->box);
	settle(p);
}

/*
 * Move the strips that meet @region to the end of the list, and widen @region
 * to hold them, within the box. Returns the number of the others.
 */
static unsigned int tear_up(struct nvfd_planner *p, struct nvfd_rect *region)
{
	struct nvfd_op *strips = p->draft.strips.op;
	unsigned int kept = p->draft.strips.count;
	const struct nvfd_rect window = *region;

	for (unsigned int i = kept; i--;) {
		struct nvfd_op strip = strips[i];

		if (!nvfd_rects_meet(&strip.rect, &window))
			continue;

		region->x0 = min(region->x0, strip.rect.x0);
		region->y0 = min(region->y0, strip.rect.y0);
		region->x1 = max(region->x1, strip.rect.x1);
		region->y1 = max(region->y1, strip.rect.y1);
		strips[i] = strips[--kept];
		strips[kept] = strip;
	}
	region->x0 = max(region->x0, p->box.x0);
	region->x1 = min(region->x1, p->box.x1);
	spend(p, p->draft.strips.count, region, 1);

	return kept;
}

/* Cover @region afresh if that costs less than now, plus @credit, less @debit. */
static bool try_cover(struct nvfd_planner *p, struct nvfd_rect region, u32 credit, u32 debit)
{
	struct nvfd_ops *strips = &p->draft.strips;
	struct nvfd_ops kept = { .op = strips->op, .count = tear_up(p, &region) };

	credit += strips_cost(p, kept.op + kept.count, strips->count - kept.count) +
		  loose_cost(p, &region);
	if (debit >= credit)
		return false;

	uncovered(p, &kept, &region, p->todo);
	if (!nvfd_cover(p, region, credit - debit) || kept.count + p->cover.count > strips->room)
		return false;

	strips->count = kept.count;
	append_ops(strips, &p->cover);
	settle(p);

	return true;
}

bool nvfd_draft_try_cover(struct nvfd_planner *p, const struct nvfd_rect *window)
{
	return try_cover(p, *window, 0, 0);
}

bool nvfd_draft_try_add(struct nvfd_planner *p, const struct nvfd_op *area)
{
	nvfd_draft_add(p, area);
	if (try_cover(p, area->rect, 0, p->prices.area))
		return true;

	p->draft.areas.count--;
	paint(p, &area->rect);

	return false;
}

/* The last area takes the place of the one at @index, whether that stays or not. */
bool nvfd_draft_try_drop(struct nvfd_planner *p, unsigned int index)
{
	struct nvfd_ops *areas = &p->draft.areas;
	struct nvfd_op area = areas->op[index];

	areas->op[index] = areas->op[--areas->count];
	paint(p, &area.rect);
	if (try_cover(p, area.rect, p->prices.area, 0))
		return true;

	nvfd_draft_add(p, &area);

	return false;
}
