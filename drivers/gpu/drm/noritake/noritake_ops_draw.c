// SPDX-License-Identifier: GPL-2.0
/* The DRAW ioctl: a list of operations, on top of the picture. */

#include <linux/cleanup.h>
#include <linux/slab.h>

#include "noritake_control.h"
#include "noritake_draw.h"
#include "noritake_drv.h"
#include "noritake_plan.h"

/* One call may not keep the link from frames and other users for longer. */
#define NVFD_DRAW_MAX_US	(5 * USEC_PER_SEC)

#define NVFD_AREA_WRITE		0x1f
#define NVFD_MODE_COLUMN_BYTES	0x80
/* Keys and brightness get their turn after so many columns. */
#define NVFD_PIECE_COLUMNS	96

/**
 * struct nvfd_draw_job - a list that has been checked
 * @job: for the worker
 * @ops: the operations
 * @count: how many there are
 * @cmds: the commands of each, for when no window is live
 */
struct nvfd_draw_job {
	struct nvfd_job job;
	const struct drm_noritake_op *ops;
	unsigned int count;
	struct nvfd_cmd cmds[] __counted_by(count);
};

/* Put the solid rectangles that make up a box or a dot in @parts, and count them. */
static unsigned int nvfd_op_parts(const struct nvfd_view *view, const struct drm_noritake_op *op,
				  struct nvfd_rect parts[4])
{
	struct nvfd_rect box;

	switch (op->kind) {
	case DRM_NORITAKE_OP_SET_DOT:
	case DRM_NORITAKE_OP_CLEAR_DOT:
		return nvfd_view_rect(view, op->x0, op->y0, op->x0, op->y0, parts);
	case DRM_NORITAKE_OP_FILL ... DRM_NORITAKE_OP_INVERT:
		return nvfd_view_rect(view, op->x0, op->y0, op->x1, op->y1, parts);
	case DRM_NORITAKE_OP_OUTLINE:
	case DRM_NORITAKE_OP_CLEAR_OUTLINE:
		nvfd_view_rect(view, op->x0, op->y0, op->x1, op->y1, &box);
		parts[0] = (struct nvfd_rect){ box.x0, box.y0, box.x1, box.y0 };
		parts[1] = (struct nvfd_rect){ box.x0, box.y1, box.x1, box.y1 };
		parts[2] = (struct nvfd_rect){ box.x0, box.y0, box.x0, box.y1 };
		parts[3] = (struct nvfd_rect){ box.x1, box.y0, box.x1, box.y1 };
		return 4;
	default:
		return 0;
	}
}

/* Append the piece of @part, one byte thick, whose top left is at @x, @y. */
static void nvfd_encode_piece(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 kind,
			      const struct nvfd_rect *part, unsigned int x, unsigned int y)
{
	bool dark = kind == DRM_NORITAKE_OP_CLEAR || kind == DRM_NORITAKE_OP_CLEAR_OUTLINE ||
		    kind == DRM_NORITAKE_OP_CLEAR_DOT;
	u8 pen = kind == DRM_NORITAKE_OP_INVERT ? DRM_NORITAKE_PEN_XOR : DRM_NORITAKE_PEN_OVERWRITE;
	unsigned int right = min_t(unsigned int, x + NVFD_PIECE_COLUMNS - 1, part->x1);
	unsigned int bottom = min_t(unsigned int, y + NVFD_STRIP_DOTS - 1, part->y1);

	nvfd_draw_pen(model, cmd,
		      pen | (model->features & NVFD_HAS_ROW_BYTES ? NVFD_MODE_COLUMN_BYTES : 0));
	nvfd_ctl(model, cmd, NVFD_AREA_WRITE, x, y, right, bottom);
	for (; x <= right; x++)
		nvfd_cmd_put(cmd, dark ? 0x00 : 0xff, model->us.data);
	nvfd_draw_pen(model, cmd, DRM_NORITAKE_PEN_OVERWRITE);
}

/* Send @cmd or, with @time_us, only add its link time to that. */
static int nvfd_emit(struct nvfd *vfd, const struct nvfd_cmd *cmd, u64 *time_us)
{
	if (!time_us)
		return nvfd_serve(vfd) ?: nvfd_link_send(&vfd->link, cmd);

	*time_us += nvfd_draw_time(&vfd->model, cmd, vfd->link.bus.wire_ns / NSEC_PER_USEC);

	return 0;
}

static int nvfd_emit_part(struct nvfd *vfd, u8 kind, const struct nvfd_rect *part, u64 *time_us)
{
	unsigned int x, y;
	int ret = 0;

	for (y = part->y0; y <= part->y1; y += NVFD_STRIP_DOTS) {
		for (x = part->x0; x <= part->x1 && !ret; x += NVFD_PIECE_COLUMNS) {
			vfd->step.len = 0;
			nvfd_encode_piece(&vfd->model, &vfd->step, kind, part, x, y);
			ret = nvfd_emit(vfd, &vfd->step, time_us);
		}
	}

	return ret;
}

/* A live window may clip boxes and dots, so under one they go as graphic writes. */
static int nvfd_emit_ops(struct nvfd *vfd, const struct nvfd_draw_job *draw, u64 *time_us)
{
	bool windows = nvfd_windows_live(&vfd->glass);
	struct nvfd_rect parts[4];
	unsigned int i, count;
	int ret = 0;

	for (i = 0; i < draw->count && !ret; i++) {
		if (windows && draw->ops[i].kind == DRM_NORITAKE_OP_MACRO)
			return -EBUSY;

		count = windows ? nvfd_op_parts(&vfd->view, &draw->ops[i], parts) : 0;
		if (!count)
			ret = nvfd_emit(vfd, &draw->cmds[i], time_us);
		while (count-- && !ret)
			ret = nvfd_emit_part(vfd, draw->ops[i].kind, &parts[count], time_us);
	}

	return ret;
}

static int nvfd_draw_job_run(struct nvfd *vfd, struct nvfd_job *job)
{
	const struct nvfd_draw_job *draw = container_of(job, struct nvfd_draw_job, job);
	u64 time_us = 0;
	int ret;

	job->result = nvfd_emit_ops(vfd, draw, &time_us) ?: time_us > NVFD_DRAW_MAX_US ? -E2BIG : 0;
	if (job->result)
		return 0;

	vfd->glass.foreign = true;
	nvfd_planner_forget(vfd->planner);

	nvfd_draw_pen(&vfd->model, &vfd->cmd, DRM_NORITAKE_PEN_OVERWRITE);
	ret = nvfd_send(vfd) ?: nvfd_emit_ops(vfd, draw, NULL);
	if (ret)
		return ret;

	nvfd_draw_latch(&vfd->model, &vfd->cmd);
	ret = nvfd_send(vfd);
	nvfd_link_drain(&vfd->link);

	return ret;
}

/* The macro may have been stored by other means, and change any mode. */
static int nvfd_encode_macro(const struct nvfd_model *model, struct nvfd_cmd *cmd, u8 index)
{
	if (!index || index >= NVFD_MACROS)
		return -EINVAL;

	nvfd_cmd_put(cmd, index, NVFD_MACRO_RUN_US);
	nvfd_ctl_modes(model, cmd);
	nvfd_draw_pen(model, cmd, DRM_NORITAKE_PEN_OVERWRITE);

	return 0;
}

/* All of the list is encoded first, so a bad one sends nothing. */
int nvfd_ops_draw(struct nvfd *vfd, const struct drm_noritake_ops *args)
{
	struct drm_noritake_op *ops __free(kfree) = nvfd_ops_get(&vfd->model, args);
	unsigned int i;
	int ret;

	if (IS_ERR(ops) || !args->count)
		return PTR_ERR_OR_ZERO(ops);

	struct nvfd_draw_job *draw __free(kvfree) =
		kvzalloc(struct_size(draw, cmds, args->count), GFP_KERNEL_ACCOUNT);

	if (!draw)
		return -ENOMEM;
	draw->count = args->count;
	draw->ops = ops;
	draw->job.run = nvfd_draw_job_run;

	for (i = 0; i < draw->count; i++) {
		if (ops[i].macro)
			return -EINVAL;

		if (ops[i].kind == DRM_NORITAKE_OP_MACRO)
			ret = nvfd_encode_macro(&vfd->model, &draw->cmds[i], ops[i].index);
		else
			ret = nvfd_op_encode(vfd, &draw->cmds[i], &ops[i]);
		if (ret)
			return ret;
	}

	/* What was drawn in the fbdev before this call belongs underneath. */
	nvfd_fbdev_flush(READ_ONCE(vfd->fbdev));

	return nvfd_run_job(vfd, &draw->job);
}
