// SPDX-License-Identifier: GPL-2.0
/*
 * Mode setting: one plane, one CRTC and one fixed mode. A commit converts its
 * damage and returns; only an event that userspace asked for waits for the bus.
 */

#include <linux/cleanup.h>
#include <linux/dma-direction.h>
#include <linux/iosys-map.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "front.h"

static const u32 nvfd_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R1,
};

static int nvfd_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

/* A framebuffer is exactly the size of the mode, so their coordinates agree. */
static void nvfd_convert_clip(struct nvfd_front *front, const struct drm_framebuffer *fb,
			      const struct iosys_map *map, const struct drm_rect *clip)
{
	size_t bytes = drm_format_info_min_pitch(fb->format, 0, clip->x2);
	int y;

	for (y = clip->y1; y < clip->y2; y++) {
		iosys_map_memcpy_from(front->row, map, y * fb->pitches[0], bytes);
		nvfd_convert_row(&front->frame, &front->view, &front->rule, fb->format->format,
				 front->row, y, clip->x1, clip->x2);
	}
}

static void nvfd_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct iosys_map *map = to_drm_shadow_plane_state(new)->data;
	struct nvfd_front *front = to_front(plane->dev);
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (!new->fb || drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		return;

	scoped_guard(mutex, &front->lock) {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip)
			nvfd_convert_clip(front, new->fb, map, &clip);

		front->frame_seq = nvfd_panel_set_frame(front->panel, &front->frame);
	}

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs nvfd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = nvfd_plane_atomic_check,
	.atomic_update = nvfd_plane_atomic_update,
};

static const struct drm_plane_funcs nvfd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status nvfd_crtc_mode_valid(struct drm_crtc *crtc,
						 const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_front(crtc->dev)->mode);
}

/* The plane cannot go without the CRTC, and with that the glass goes dark. */
static int nvfd_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	return new->enable ? drm_atomic_helper_check_crtc_primary_plane(new) : 0;
}

static void nvfd_send_event(struct nvfd_front *front)
{
	if (front->event)
		drm_crtc_send_vblank_event(&front->crtc, front->event);
	front->event = NULL;
}

/* Signal the event, if its frame has been sent or cannot be. */
void nvfd_kms_frame_done(struct nvfd_front *front)
{
	spin_lock_irq(&front->drm.event_lock);
	if (nvfd_panel_frame_done(front->panel, front->event_seq))
		nvfd_send_event(front);
	spin_unlock_irq(&front->drm.event_lock);
}

static void nvfd_hold_event(struct nvfd_front *front, struct drm_pending_vblank_event *event)
{
	guard(mutex)(&front->lock);

	scoped_guard(spinlock_irq, &front->drm.event_lock) {
		/* There is an older one only if the atomic helpers gave up waiting for it. */
		nvfd_send_event(front);
		front->event = event;
		front->event_seq = front->frame_seq;
	}

	nvfd_kms_frame_done(front);
}

static void nvfd_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct drm_pending_vblank_event *event = new->event;
	struct nvfd_front *front = to_front(crtc->dev);

	if (drm_atomic_get_old_crtc_state(state, crtc)->active != new->active)
		nvfd_backlight_enable(front, new->active);

	/* The helpers' own events are left to them, or the next commit would wait. */
	if (event && (event->base.file_priv || event->base.fence)) {
		new->event = NULL;
		nvfd_hold_event(front, event);
	}
}

static const struct drm_crtc_helper_funcs nvfd_crtc_helper_funcs = {
	.mode_valid = nvfd_crtc_mode_valid,
	.atomic_check = nvfd_crtc_atomic_check,
	.atomic_flush = nvfd_crtc_atomic_flush,
};

static const struct drm_crtc_funcs nvfd_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs nvfd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int nvfd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_front(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs nvfd_connector_helper_funcs = {
	.get_modes = nvfd_connector_get_modes,
};

static const struct drm_connector_funcs nvfd_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs nvfd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/*
 * The default, less its wait for a vertical blank. There is none, and that wait
 * reads the new CRTC state when the next commit may already have freed it.
 */
static void nvfd_atomic_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs nvfd_mode_config_helper_funcs = {
	.atomic_commit_tail = nvfd_atomic_commit_tail,
};

static void nvfd_init_mode(struct nvfd_front *front)
{
	const struct nvfd_model *model = front->model;
	unsigned int width_mm = DIV_ROUND_CLOSEST(model->width * model->pitch_x_um, 1000);
	unsigned int height_mm = DIV_ROUND_CLOSEST(model->height * model->pitch_y_um, 1000);

	if (front->view.turns % 2)
		swap(width_mm, height_mm);

	front->mode = (struct drm_display_mode){
		DRM_MODE_INIT(60, front->view.width, front->view.height, width_mm, height_mm)
	};
	drm_mode_set_name(&front->mode);
}

int nvfd_kms_init(struct nvfd_front *front)
{
	struct drm_device *drm = &front->drm;
	struct drm_mode_config *config = &drm->mode_config;
	int ret;

	nvfd_init_mode(front);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	config->min_width = front->view.width;
	config->max_width = front->view.width;
	config->min_height = front->view.height;
	config->max_height = front->view.height;
	config->preferred_depth = 24;
	config->funcs = &nvfd_mode_config_funcs;
	config->helper_private = &nvfd_mode_config_helper_funcs;

	ret = drm_universal_plane_init(drm, &front->plane, 0, &nvfd_plane_funcs, nvfd_formats,
				       ARRAY_SIZE(nvfd_formats), NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&front->plane, &nvfd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&front->plane);

	ret = drm_crtc_init_with_planes(drm, &front->crtc, &front->plane, NULL, &nvfd_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&front->crtc, &nvfd_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &front->encoder, &nvfd_encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	front->encoder.possible_crtcs = drm_crtc_mask(&front->crtc);

	/* The nearest type for every bus, so the connector's name does not depend on wiring. */
	ret = drm_connector_init(drm, &front->connector, &nvfd_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&front->connector, &nvfd_connector_helper_funcs);

	ret = drm_connector_attach_encoder(&front->connector, &front->encoder);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);
	if (!front->plane.state || !front->crtc.state || !front->connector.state)
		return -ENOMEM;

	/* Only a master can ask for a probe, and sysfs and other clients want the mode too. */
	scoped_guard(mutex, &config->mutex)
		drm_helper_probe_single_connector_modes(&front->connector, front->view.width,
							front->view.height);

	return 0;
}

/* Whether @fb is on the plane, or for NULL, whether the plane is empty. */
bool nvfd_kms_shows(struct nvfd_front *front, const struct drm_framebuffer *fb)
{
	bool shows;

	drm_modeset_lock(&front->plane.mutex, NULL);
	shows = front->plane.state->fb == fb;
	drm_modeset_unlock(&front->plane.mutex);

	return shows;
}

bool nvfd_kms_is_active(struct nvfd_front *front)
{
	bool active;

	drm_modeset_lock(&front->crtc.mutex, NULL);
	active = front->crtc.state->active;
	drm_modeset_unlock(&front->crtc.mutex);

	return active;
}

/* Convert the picture again, after a change of the rule. */
int nvfd_kms_redraw(struct nvfd_front *front)
{
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&front->plane.mutex, NULL);
	fb = front->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&front->plane.mutex);

	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}
