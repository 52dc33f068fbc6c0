/* SPDX-License-Identifier: GPL-2.0 */
/* One panel, and what the files of the core share. */

#ifndef NORITAKE_DRV_H
#define NORITAKE_DRV_H

#include <linux/mutex.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "noritake_worker.h"

struct backlight_device;
struct input_dev;
struct nvfd_fbdev;
struct nvfd_planner;
struct regulator;

enum nvfd_port_use {
	NVFD_PORT_UNUSED,
	NVFD_PORT_KEYPAD,
	NVFD_PORT_GPIO,
};

/**
 * struct nvfd_port - the eight port lines
 * @use: what the device tree has them do
 * @outputs: as GPIOs, those that are outputs
 * @rows: as a keypad, those that are its rows
 * @poll_ms: how often to read the keys, or 0 if the module tells
 * @input: the keypad
 * @lines: as it was last read; the worker's own
 */
struct nvfd_port {
	enum nvfd_port_use use;
	u8 outputs;
	u8 rows;
	u32 poll_ms;
	struct input_dev *input;
	u8 lines;
};

/**
 * struct nvfd - one panel
 * @drm: the DRM device, whose lifetime this shares
 * @plane: the only one
 * @crtc: likewise
 * @encoder: likewise
 * @connector: likewise
 * @mode: likewise
 * @model: its row of the table, with what the device tree adds
 * @view: the framebuffer's size and rotation
 * @fbdev_bpp: the depth of the fbdev
 * @supply: optional
 * @fbdev: optional
 * @backlight: brightness and power
 * @port: the port lines
 * @lock: protects @want, @rule and @row, and is never held across the bus
 * @want: what the module should show
 * @rule: how colours become dots
 * @row: one row of the framebuffer, on its way to @want
 * @sent: woken when a frame has been sent, or cannot be
 * @worker: the thread, which owns all that follows
 * @idle: it is asleep, with nothing to do
 * @link: the way to the module
 * @glass: what the module does show
 * @health: when to check, refresh and retry
 * @planner: finds the commands for a frame
 * @step: the plan's next step
 * @cmd: any other command, until nvfd_send()
 * @stats: counters
 */
struct nvfd {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;

	struct nvfd_model model;
	struct nvfd_view view;
	u32 fbdev_bpp;
	struct regulator *supply;
	struct nvfd_fbdev *fbdev;
	struct backlight_device *backlight;
	struct nvfd_port port;

	struct mutex lock;	/* see above */
	struct nvfd_wanted want;
	struct nvfd_rule rule;
	u8 row[NVFD_MAX_WIDTH * 4];
	wait_queue_head_t sent;

	struct task_struct *worker;
	bool idle;
	struct nvfd_link link;
	struct nvfd_glass glass;
	struct nvfd_health health;
	struct nvfd_planner *planner;
	struct nvfd_cmd step;
	struct nvfd_cmd cmd;
	struct nvfd_stats stats;
};

static inline struct nvfd *to_nvfd(struct drm_device *drm)
{
	return container_of(drm, struct nvfd, drm);
}

/* noritake_config.c */
int nvfd_config_read(struct nvfd *vfd, enum nvfd_bus_type type);

/* noritake_kms.c */
int nvfd_kms_init(struct nvfd *vfd);
bool nvfd_kms_shows(struct nvfd *vfd, const struct drm_framebuffer *fb);
bool nvfd_kms_is_active(struct nvfd *vfd);
int nvfd_kms_redraw(struct nvfd *vfd);

/* noritake_fbdev.c */
#ifdef CONFIG_DRM_FBDEV_EMULATION
int nvfd_fbdev_init(struct nvfd *vfd);
void nvfd_fbdev_reclaim(struct nvfd_fbdev *fbdev);
void nvfd_fbdev_flush(struct nvfd_fbdev *fbdev);
bool nvfd_fbdev_busy(struct nvfd_fbdev *fbdev);
#else
static inline int nvfd_fbdev_init(struct nvfd *vfd) { return 0; }
static inline void nvfd_fbdev_reclaim(struct nvfd_fbdev *fbdev) { }
static inline void nvfd_fbdev_flush(struct nvfd_fbdev *fbdev) { }
static inline bool nvfd_fbdev_busy(struct nvfd_fbdev *fbdev) { return false; }
#endif

/* noritake_backlight.c */
int nvfd_backlight_init(struct nvfd *vfd);
int nvfd_backlight_set(struct nvfd *vfd, struct drm_noritake_light *light);

/* noritake_ioctl.c */
#define NVFD_IOCTLS	(DRM_NORITAKE_STORE_SERIAL + 1)
extern const struct drm_ioctl_desc nvfd_ioctls[NVFD_IOCTLS];

/* noritake_ops.c */
u32 nvfd_caps(const struct nvfd_model *model);
unsigned int nvfd_icon_size(const struct nvfd_model *model, unsigned int index);
struct drm_noritake_op *nvfd_ops_get(const struct nvfd_model *model,
				     const struct drm_noritake_ops *args);
int nvfd_op_encode(const struct nvfd *vfd, struct nvfd_cmd *cmd, const struct drm_noritake_op *op);

/* noritake_ops_draw.c */
int nvfd_ops_draw(struct nvfd *vfd, const struct drm_noritake_ops *args);

/* noritake_eeprom.c */
int nvfd_eeprom_set_up(struct nvfd *vfd);
int nvfd_store_icon(struct nvfd *vfd, const struct drm_noritake_icon *icon);
int nvfd_store(struct nvfd *vfd, const struct nvfd_cmd *cmds, unsigned int count);
int nvfd_store_lock(struct nvfd *vfd, const struct drm_noritake_lock *lock);
int nvfd_store_serial(struct nvfd *vfd, const struct drm_noritake_serial *serial);

/* noritake_macro.c */
int nvfd_store_macros(struct nvfd *vfd, const struct drm_noritake_ops *args);

/* noritake_scroll.c */
void nvfd_scroll_time(struct nvfd *vfd);
void nvfd_scroll_expire(struct nvfd *vfd);
void nvfd_scroll_spare(struct nvfd *vfd);

/* noritake_keypad.c */
int nvfd_keypad_init(struct nvfd *vfd);
ktime_t nvfd_keypad_poll_time(const struct nvfd *vfd);
int nvfd_keypad_update(struct nvfd *vfd);
void nvfd_keypad_release(struct nvfd *vfd);

/* noritake_gpio.c */
int nvfd_gpio_init(struct nvfd *vfd);
int nvfd_gpio_restore(struct nvfd *vfd);
int nvfd_port_read(struct nvfd *vfd, u8 *lines);

/* noritake_sysfs_window.c */
extern const struct attribute_group nvfd_window1_group, nvfd_window2_group;

/* noritake_debugfs.c */
void nvfd_debugfs_init(struct nvfd *vfd);

#endif
