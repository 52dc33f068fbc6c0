// SPDX-License-Identifier: GPL-2.0
/* What the module draws by itself: checking operations, and their commands. */

#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "noritake_control.h"
#include "noritake_draw.h"
#include "noritake_drv.h"
#include "noritake_text.h"

u32 nvfd_caps(const struct nvfd_model *model)
{
	static const u32 dialects[] = {
		[NVFD_GU] = DRM_NORITAKE_CAP_PENS | DRM_NORITAKE_CAP_CLEAR_OUTLINE |
			    DRM_NORITAKE_CAP_SELF_TEST,
		[NVFD_GW] = DRM_NORITAKE_CAP_LINES | DRM_NORITAKE_CAP_ICONS,
		[NVFD_A1] = DRM_NORITAKE_CAP_PENS | DRM_NORITAKE_CAP_CLEAR_OUTLINE |
			    DRM_NORITAKE_CAP_ICONS,
	};
	u32 caps = dialects[model->dialect];

	if (model->features & NVFD_HAS_WINDOWS)
		caps |= DRM_NORITAKE_CAP_WINDOWS | DRM_NORITAKE_CAP_FADE | DRM_NORITAKE_CAP_LINES |
			DRM_NORITAKE_CAP_TEXT_SPACING;
	if (model->features & NVFD_HAS_MACROS)
		caps |= DRM_NORITAKE_CAP_MACROS;

	return caps;
}

/* The side of icon @index in dots, or 0 if there is no such icon. */
unsigned int nvfd_icon_size(const struct nvfd_model *model, unsigned int index)
{
	switch (model->dialect) {
	case NVFD_GW:
		return index < 16 ? 8 : 0;
	case NVFD_A1:
		return index < 8 ? 8 : index < 14 ? 16 : 0;
	default:
		return 0;
	}
}

#define USES_POINT	BIT(0)	/* x0, y0 */
#define USES_END	BIT(1)	/* x1, y1 */
#define USES_PEN	BIT(2)
#define USES_STYLE	BIT(3)	/* font, spacing, flags */
#define USES_INDEX	BIT(4)
#define USES_DATA	BIT(5)	/* data, length */
#define USES_BOX	(USES_POINT | USES_END)

static const struct {
	u32 uses, needs;
} nvfd_kinds[] = {
	[DRM_NORITAKE_OP_TEXT] = { USES_POINT | USES_PEN | USES_STYLE | USES_DATA },
	[DRM_NORITAKE_OP_FILL] = { USES_BOX },
	[DRM_NORITAKE_OP_CLEAR] = { USES_BOX },
	[DRM_NORITAKE_OP_INVERT] = { USES_BOX },
	[DRM_NORITAKE_OP_OUTLINE] = { USES_BOX },
	[DRM_NORITAKE_OP_CLEAR_OUTLINE] = { USES_BOX, DRM_NORITAKE_CAP_CLEAR_OUTLINE },
	[DRM_NORITAKE_OP_LINE] = { USES_BOX | USES_PEN, DRM_NORITAKE_CAP_LINES },
	[DRM_NORITAKE_OP_SET_DOT] = { USES_POINT },
	[DRM_NORITAKE_OP_CLEAR_DOT] = { USES_POINT },
	[DRM_NORITAKE_OP_ICON] = { USES_POINT | USES_PEN | USES_INDEX, DRM_NORITAKE_CAP_ICONS },
	[DRM_NORITAKE_OP_MACRO] = { USES_INDEX, DRM_NORITAKE_CAP_MACROS },
	[DRM_NORITAKE_OP_PICTURE] = { USES_DATA, DRM_NORITAKE_CAP_MACROS },
};

static int nvfd_op_check(const struct nvfd_model *model, const struct drm_noritake_op *op)
{
	u32 given = (op->x0 || op->y0 ? USES_POINT : 0) | (op->x1 || op->y1 ? USES_END : 0) |
		    (op->pen ? USES_PEN : 0) | (op->index ? USES_INDEX : 0) |
		    (op->font || op->spacing || op->flags ? USES_STYLE : 0) |
		    (op->data || op->length ? USES_DATA : 0);
	u32 needs;

	if (op->kind >= ARRAY_SIZE(nvfd_kinds) || given & ~nvfd_kinds[op->kind].uses ||
	    op->pad || op->pad2 || op->pen > DRM_NORITAKE_PEN_XOR || op->spacing > 7 ||
	    op->flags & ~DRM_NORITAKE_TEXT_PROPORTIONAL || op->macro >= NVFD_MACROS)
		return -EINVAL;

	needs = nvfd_kinds[op->kind].needs | (op->pen ? DRM_NORITAKE_CAP_PENS : 0) |
		(op->spacing || op->flags ? DRM_NORITAKE_CAP_TEXT_SPACING : 0);

	return needs & ~nvfd_caps(model) ? -EOPNOTSUPP : 0;
}

/* Copy the list from userspace, and check its form. The caller frees it. */
struct drm_noritake_op *nvfd_ops_get(const struct nvfd_model *model,
				     const struct drm_noritake_ops *args)
{
	struct drm_noritake_op *ops;
	unsigned int i;
	int ret = 0;

	if (args->flags || args->count > DRM_NORITAKE_OPS_MAX)
		return ERR_PTR(-EINVAL);

	ops = memdup_array_user(u64_to_user_ptr(args->ops), args->count, sizeof(*ops));
	if (IS_ERR(ops))
		return ops;

	for (i = 0; i < args->count && !ret; i++)
		ret = nvfd_op_check(model, &ops[i]);
	if (!ret)
		return ops;

	kfree(ops);

	return ERR_PTR(ret);
}

static int nvfd_encode_text(const struct nvfd_model *model, struct nvfd_cmd *cmd,
			    const struct drm_noritake_op *op)
{
	u8 text[DRM_NORITAKE_TEXT_MAX];
	unsigned int len = op->length, i;
	int ret;

	if (len > sizeof(text) || op->x0 >= model->width || op->y0 >= model->height)
		return -EINVAL;
	if (copy_from_user(text, u64_to_user_ptr(op->data), len))
		return -EFAULT;

	ret = nvfd_text_check(model, op->font, text, len);
	if (ret)
		return ret;

	/* Past the edge, the cursor wraps round or is lost. */
	len = min(len, nvfd_text_fit(model, op->font, op->spacing, op->x0));

	nvfd_text_font(model, cmd, op->font, op->spacing, op->flags);
	nvfd_draw_cursor(model, cmd, op->x0, op->y0);
	for (i = 0; i < len; i++)
		nvfd_cmd_put(cmd, text[i], model->us.glyph);

	return 0;
}

static int nvfd_encode_line(const struct nvfd *vfd, struct nvfd_cmd *cmd,
			    const struct drm_noritake_op *op)
{
	const struct nvfd_model *model = &vfd->model;
	struct nvfd_rect from, to;

	if (!nvfd_view_rect(&vfd->view, op->x0, op->y0, op->x0, op->y0, &from) ||
	    !nvfd_view_rect(&vfd->view, op->x1, op->y1, op->x1, op->y1, &to))
		return -EINVAL;

	if (model->dialect == NVFD_GW) {
		nvfd_ctl(model, cmd, 0x17, from.x0, from.y0, to.x0, to.y0);
		nvfd_ctl_busy(cmd, model->us.draw);
	} else {
		nvfd_draw_cursor(model, cmd, from.x0, from.y0);
		nvfd_ctl(model, cmd, NVFD_ESC, 0x9a, to.x0, to.y0);
	}

	return 0;
}

static int nvfd_encode_icon(const struct nvfd *vfd, struct nvfd_cmd *cmd,
			    const struct drm_noritake_op *op)
{
	unsigned int size = nvfd_icon_size(&vfd->model, op->index);
	struct nvfd_rect area;

	if (!size || !nvfd_view_rect(&vfd->view, op->x0, op->y0, op->x0 + size - 1,
				     op->y0 + size - 1, &area))
		return -EINVAL;

	/* An icon stands on the cursor, as a character does. */
	nvfd_draw_cursor(&vfd->model, cmd, area.x0, area.y1);
	nvfd_cmd_put(cmd, op->index, size == 16 ? 400 : vfd->model.us.glyph);

	return 0;
}

static int nvfd_encode_kind(const struct nvfd *vfd, struct nvfd_cmd *cmd,
			    const struct drm_noritake_op *op)
{
	const struct nvfd_model *model = &vfd->model;
	struct nvfd_rect area;

	switch (op->kind) {
	case DRM_NORITAKE_OP_TEXT:
		return nvfd_encode_text(model, cmd, op);
	case DRM_NORITAKE_OP_FILL ... DRM_NORITAKE_OP_CLEAR_OUTLINE:
		if (!nvfd_view_rect(&vfd->view, op->x0, op->y0, op->x1, op->y1, &area))
			return -EINVAL;
		nvfd_draw_area(model, cmd, NVFD_FILL + op->kind - DRM_NORITAKE_OP_FILL, &area);
		return 0;
	case DRM_NORITAKE_OP_LINE:
		return nvfd_encode_line(vfd, cmd, op);
	case DRM_NORITAKE_OP_SET_DOT:
	case DRM_NORITAKE_OP_CLEAR_DOT:
		if (!nvfd_view_rect(&vfd->view, op->x0, op->y0, op->x0, op->y0, &area))
			return -EINVAL;
		nvfd_draw_dot_at(model, cmd, area.x0, area.y0, op->kind == DRM_NORITAKE_OP_SET_DOT);
		return 0;
	case DRM_NORITAKE_OP_ICON:
		return nvfd_encode_icon(vfd, cmd, op);
	default:
		return -EINVAL;
	}
}

/*
 * Append a checked operation, other than a macro or a picture. It starts and
 * ends in write mode 0, with the overwrite pen.
 */
int nvfd_op_encode(const struct nvfd *vfd, struct nvfd_cmd *cmd, const struct drm_noritake_op *op)
{
	int ret;

	if (op->pen)
		nvfd_draw_pen(&vfd->model, cmd, op->pen);

	ret = nvfd_encode_kind(vfd, cmd, op);

	if (op->pen)
		nvfd_draw_pen(&vfd->model, cmd, DRM_NORITAKE_PEN_OVERWRITE);

	return ret;
}
