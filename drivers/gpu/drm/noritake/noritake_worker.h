/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The worker: the one thread that owns the link. Everything else says what it
 * wants and goes on, and the worker brings the module into line.
 */

#ifndef NORITAKE_WORKER_H
#define NORITAKE_WORKER_H

#include <linux/completion.h>
#include <linux/list.h>
#include <linux/ratelimit_types.h>

#include "noritake_link.h"
#include "noritake_window.h"

struct drm_pending_vblank_event;
struct nvfd;

/* Bits of &nvfd_wanted.changed. */
enum nvfd_change {
	NVFD_CHANGE_FRAME,
	NVFD_CHANGE_LIGHT,
	NVFD_CHANGE_KEYS,
	NVFD_CHANGE_PERIOD,
	NVFD_CHANGE_JOBS,
	NVFD_CHANGE_WINDOW,	/* plus the index */
};

#define NVFD_WINDOW_CHANGES	(BIT(NVFD_CHANGE_WINDOW) | BIT(NVFD_CHANGE_WINDOW + 1))

/* Enough to finish any command that has no data. */
#define NVFD_FEW_FILLERS	5

enum nvfd_status {
	NVFD_STATUS_STOPPED,
	NVFD_STATUS_STARTING,
	NVFD_STATUS_UP,
	NVFD_STATUS_RECOVERING,
	NVFD_STATUS_DOWN,
};

/**
 * struct nvfd_job - something to do on the link, whose caller waits for it
 * @run: called by the worker. An error is the link's, and starts a recovery.
 * @result: @run may refuse the job by setting this to an error
 * @any_time: it leaves the picture, the modes and the cursor alone, and so may
 *            run in the middle of a frame
 * @after: otherwise, it waits for this frame
 * @node: in &nvfd_wanted.jobs
 * @done: completed by the worker
 */
struct nvfd_job {
	int (*run)(struct nvfd *vfd, struct nvfd_job *job);
	int result;
	bool any_time;
	unsigned long after;
	struct list_head node;
	struct completion done;
};

/**
 * struct nvfd_wanted - what the module should show, under &nvfd.lock
 * @changed: what the worker has yet to look at; atomic bits, not locked
 * @frame: the newest picture, which replaces one that was still waiting
 * @frame_seq: counts the pictures
 * @sent_seq: the last of them that has been sent
 * @event: a page-flip event to signal once picture @event_seq has been sent
 * @event_seq: see @event
 * @enabled: the CRTC is on
 * @powered: the backlight device is on
 * @level: the brightness
 * @fade: 1 more than the speed at which to go to @level, or 0 for at once
 * @win: the windows
 * @jobs: waiting &struct nvfd_job
 * @check_ms: the period of link checks and refresh steps; 0 for none
 * @status: how the link is doing
 */
struct nvfd_wanted {
	unsigned long changed;
	struct nvfd_frame frame;
	unsigned long frame_seq;
	unsigned long sent_seq;
	struct drm_pending_vblank_event *event;
	unsigned long event_seq;
	bool enabled;
	bool powered;
	u8 level;
	u8 fade;
	struct nvfd_window win[DRM_NORITAKE_WINDOWS];
	struct list_head jobs;
	unsigned int check_ms;
	enum nvfd_status status;
};

/**
 * struct nvfd_glass - what the module does show; the worker's own
 * @frame: the picture
 * @target: the picture that is being drawn, or was drawn last
 * @unknown: the dots of @frame that may be wrong
 * @repaint: @frame is to be brought to @target, although no new frame has come
 * @foreign: the module has drawn on top of @frame, which lasts until the next
 * @self_test: the module is in its self-test, which any byte would end
 * @level: the brightness
 * @on: the supply
 * @fade_end: a fade may be running until then
 * @win: the windows
 * @scroll_end: when the scrolling text will be over, or 0 if it stays
 * @port: the levels of the port's outputs
 * @keep_locked: the EEPROM is to be locked between two writes
 * @lock_due: and is not known to be
 * @port_due: the port has yet to be set up as the device tree asks
 */
struct nvfd_glass {
	struct nvfd_frame frame;
	struct nvfd_frame target;
	struct nvfd_frame unknown;
	bool repaint;
	bool foreign;
	bool self_test;
	u8 level;
	bool on;
	ktime_t fade_end;
	struct nvfd_window win[DRM_NORITAKE_WINDOWS];
	ktime_t scroll_end;
	u8 port;
	bool keep_locked;
	bool lock_due;
	bool port_due;
};

/**
 * struct nvfd_upkeep - when to check and refresh; the worker's own
 * @at: when it last had its turn
 * @frames: drawn since then
 * @drawn_ns: their link time
 * @credit_ns: the time that it has earned and not yet spent
 * @checked_ns: &nvfd_link.time_ns at the end of the last check
 * @check_ns: how long that check took
 * @refreshed_at: when the last refresh step began
 * @steps: counts those steps
 * @fillers: how many the next steps have to send before they go on
 * @next: the next vertical byte to refresh, counted page by page
 * @scrub: how many of those bytes a link with checksums still has to refresh
 * @reset_at: when the module was last reset
 */
struct nvfd_upkeep {
	ktime_t at;
	unsigned int frames;
	u64 drawn_ns;
	s64 credit_ns;
	u64 checked_ns;
	u64 check_ns;
	ktime_t refreshed_at;
	unsigned int steps;
	unsigned int fillers;
	unsigned int next;
	unsigned int scrub;
	ktime_t reset_at;
};

/**
 * struct nvfd_health - when and how to retry; the worker's own
 * @cold: the module may have got its power only just now
 * @restart: the module's state is unknown, and has to be set up again
 * @in_step: but it has just shown that it is between two commands
 * @slow_reset: a reset pulse costs seconds, for the macros that it holds
 * @failures: since the picture was last known to be right
 * @reported: the cause that the log last named in this outage
 * @was_down: this outage has been reported as an error
 * @log_limit: for those messages
 * @retry_at: the next restart is not before then
 * @polled_at: when the keys were last read
 * @upkeep: checks and refresh
 */
struct nvfd_health {
	bool cold;
	bool restart;
	bool in_step;
	bool slow_reset;
	unsigned int failures;
	const char *reported;
	bool was_down;
	struct ratelimit_state log_limit;
	ktime_t retry_at;
	ktime_t polled_at;
	struct nvfd_upkeep upkeep;
};

/* Counters for debugfs, which may read them torn. Times are link times. */
struct nvfd_stats {
	u64 frames, merged, plan_ns;
	u64 checks, check_bytes, check_ns;
	u64 refresh_bytes, refresh_ns;
	u64 recoveries;
};

/* noritake_request.c: for everyone but the worker */
void nvfd_request(struct nvfd *vfd, enum nvfd_change change);
void nvfd_request_frame(struct nvfd *vfd);
void nvfd_request_event(struct nvfd *vfd, struct drm_pending_vblank_event *event);
int nvfd_request_window(struct nvfd *vfd, const struct nvfd_window *win);
int nvfd_run_job(struct nvfd *vfd, struct nvfd_job *job);
int nvfd_sync_settings(struct nvfd *vfd);
int nvfd_sync_frame(struct nvfd *vfd, bool interruptible);

/* noritake_request.c: the worker's side */
void nvfd_frame_sent(struct nvfd *vfd, unsigned long seq);
struct nvfd_job *nvfd_take_job(struct nvfd *vfd, bool mid_frame);
void nvfd_set_status(struct nvfd *vfd, enum nvfd_status status);

/* noritake_worker.c */
int nvfd_worker_start(struct nvfd *vfd);
void nvfd_worker_stop(struct nvfd *vfd);
bool nvfd_worker_busy(struct nvfd *vfd);
int nvfd_send(struct nvfd *vfd);
int nvfd_serve(struct nvfd *vfd);

/* noritake_paint.c */
void nvfd_doubt(struct nvfd *vfd, const struct nvfd_rect *area);
bool nvfd_windows_live(const struct nvfd_glass *glass);
int nvfd_paint(struct nvfd *vfd, bool yield);
int nvfd_send_windows(struct nvfd *vfd, enum nvfd_window_pass pass);
int nvfd_update_windows(struct nvfd *vfd);
int nvfd_update_light(struct nvfd *vfd);
int nvfd_send_light(struct nvfd *vfd);

/* noritake_recover.c */
bool nvfd_has_checksum(const struct nvfd *vfd);
void nvfd_pulse_reset(struct nvfd *vfd);
int nvfd_send_fillers(struct nvfd *vfd, unsigned int count);
void nvfd_health_init(struct nvfd *vfd);
int nvfd_restart(struct nvfd *vfd);
void nvfd_link_failed(struct nvfd *vfd, int error);
void nvfd_link_is_good(struct nvfd *vfd);

/* noritake_upkeep.c */
void nvfd_upkeep_init(struct nvfd *vfd);
void nvfd_scrub_later(struct nvfd *vfd);
int nvfd_check(struct nvfd *vfd);
int nvfd_check_frame(struct nvfd *vfd, u64 drawn_ns);
ktime_t nvfd_upkeep_time(const struct nvfd *vfd);
int nvfd_upkeep(struct nvfd *vfd);

/* noritake_refresh.c */
unsigned int nvfd_screen_bytes(const struct nvfd_model *model);
s64 nvfd_refresh_least_ns(const struct nvfd *vfd);
int nvfd_refresh(struct nvfd *vfd, s64 budget_ns);

#endif
