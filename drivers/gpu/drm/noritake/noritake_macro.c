// SPDX-License-Identifier: GPL-2.0
/* Compiling a list of operations into macros, all before anything is erased. */

#include <linux/cleanup.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include <drm/drm_fourcc.h>

#include "noritake_control.h"
#include "noritake_draw.h"
#include "noritake_drv.h"
#include "noritake_plan.h"

/* Where macro 0 goes on when it is full: a splash may need more than 255 bytes. */
#define NVFD_OVERFLOW_MACRO	7

/**
 * struct nvfd_macros - macros in the making
 * @bytes: the commands of each
 * @len: how many there are
 * @total: the sum of @len
 * @splash: the macro that macro 0's operations go in by now
 * @can_overflow: the list leaves %NVFD_OVERFLOW_MACRO empty
 * @part: commands that have to stay in one macro
 * @blank: a picture to start from
 * @picture: a picture to get to
 * @cmds: those that erase the old macros, and store these
 */
struct nvfd_macros {
	u8 bytes[NVFD_MACROS][NVFD_MACRO_MAX];
	unsigned int len[NVFD_MACROS];
	unsigned int total;
	unsigned int splash;
	bool can_overflow;
	struct nvfd_cmd part;
	struct nvfd_frame blank, picture;
	struct nvfd_cmd cmds[1 + NVFD_MACROS];
};

/* Move &nvfd_macros.part to the end of macro @index. */
static int nvfd_macro_append(struct nvfd_macros *macros, unsigned int index)
{
	unsigned int len = macros->part.len;

	index = index ?: macros->splash;

	/* Macro 0 keeps its last byte free, for the call. */
	if (!index && macros->can_overflow && macros->len[0] + len >= NVFD_MACRO_MAX) {
		index = NVFD_OVERFLOW_MACRO;
		macros->splash = index;
		macros->bytes[0][macros->len[0]++] = index;
		macros->total++;
	}

	if (macros->len[index] + len > NVFD_MACRO_MAX || macros->total + len > NVFD_MACRO_TOTAL)
		return -ENOSPC;

	memcpy(&macros->bytes[index][macros->len[index]], macros->part.byte, len);
	macros->len[index] += len;
	macros->total += len;
	macros->part.len = 0;

	return 0;
}

static int nvfd_get_picture(const struct nvfd *vfd, struct nvfd_frame *picture,
			    const struct drm_noritake_op *op)
{
	static const struct nvfd_rule as_is;
	const u8 __user *bitmap = u64_to_user_ptr(op->data);
	unsigned int pitch = DIV_ROUND_UP(vfd->view.width, 8), y;
	u8 row[NVFD_MAX_WIDTH / 8];

	if (op->length != pitch * vfd->view.height)
		return -EINVAL;

	for (y = 0; y < vfd->view.height; y++) {
		if (copy_from_user(row, bitmap + y * pitch, pitch))
			return -EFAULT;
		nvfd_convert_row(picture, &vfd->view, &as_is, DRM_FORMAT_R1, row, y,
				 0, vfd->view.width);
	}

	return 0;
}

static int nvfd_compile_picture(const struct nvfd *vfd, struct nvfd_macros *macros,
				const struct drm_noritake_op *op, bool on_blank)
{
	const struct nvfd_model *model = &vfd->model;
	const struct nvfd_rect all = { 0, 0, model->width - 1, model->height - 1 };
	struct nvfd_planner *planner __free(kvfree) =
		kvzalloc(nvfd_planner_size(model), GFP_KERNEL);
	int ret;

	if (!planner)
		return -ENOMEM;

	if (!on_blank)
		nvfd_draw_area(model, &macros->part, NVFD_CLEAR, &all);

	ret = nvfd_get_picture(vfd, &macros->picture, op) ?: nvfd_macro_append(macros, op->macro);
	if (ret)
		return ret;

	nvfd_planner_init(planner, model, 0);
	nvfd_plan(planner, &macros->blank, &macros->picture, NVFD_PLAN_SHORTEST);
	while (!ret && nvfd_plan_next(planner, &macros->part))
		ret = nvfd_macro_append(macros, op->macro);

	macros->part.len = 0;

	return ret;
}

/* Compile the operations of macro @index, in their order. */
static int nvfd_compile(const struct nvfd *vfd, struct nvfd_macros *macros, unsigned int index,
			const struct drm_noritake_op *ops, unsigned int count)
{
	const struct drm_noritake_op *op, *last = NULL;
	int ret = 0;

	for (op = ops; op < ops + count && !ret; op++) {
		if (op->macro != index)
			continue;

		/* Macro 0 runs at power-on: on a blank glass, and with hex mode on. */
		if (!index && !last)
			nvfd_ctl_modes(&vfd->model, &macros->part);
		if (last && last->kind == DRM_NORITAKE_OP_PICTURE)
			nvfd_draw_pen(&vfd->model, &macros->part, DRM_NORITAKE_PEN_OVERWRITE);

		if (op->kind == DRM_NORITAKE_OP_PICTURE)
			ret = nvfd_compile_picture(vfd, macros, op, !index && !last);
		else
			ret = nvfd_op_encode(vfd, &macros->part, op) ?:
			      nvfd_macro_append(macros, index);
		last = op;
	}

	return ret;
}

int nvfd_store_macros(struct nvfd *vfd, const struct drm_noritake_ops *args)
{
	struct drm_noritake_op *ops __free(kfree) = nvfd_ops_get(&vfd->model, args);
	struct nvfd_macros *macros __free(kvfree) = kvzalloc(sizeof(*macros), GFP_KERNEL);
	unsigned int i, count = 0;
	int ret;

	if (IS_ERR(ops))
		return PTR_ERR(ops);
	if (!macros)
		return -ENOMEM;

	macros->can_overflow = true;
	for (i = 0; i < args->count; i++)
		if (ops[i].macro == NVFD_OVERFLOW_MACRO)
			macros->can_overflow = false;

	nvfd_ctl_erase_macros(&vfd->model, &macros->cmds[count++]);

	for (i = 0; i < NVFD_MACROS; i++) {
		ret = nvfd_compile(vfd, macros, i, ops, args->count);
		if (ret)
			return ret;

		if (macros->len[i])
			nvfd_ctl_macro(&vfd->model, &macros->cmds[count++], i, macros->bytes[i],
				       macros->len[i]);
	}

	return nvfd_store(vfd, macros->cmds, count);
}
