/* SPDX-License-Identifier: GPL-2.0 */
/* What a bus module gives the core, and what it calls there. */

#ifndef NORITAKE_BUS_H
#define NORITAKE_BUS_H

#include <linux/device.h>
#include <linux/pm.h>

#include "noritake_model.h"

/* The smallest buffer behind a UART or I2C, which absorbs a slow module. */
#define NVFD_RUN_MAX	32

struct nvfd;

/**
 * struct nvfd_bus - a way to move bytes
 * @context: the first argument of each operation
 * @write: send one byte, or a run of up to @run_max. A UART returns once they
 *         are queued, and the others once they have been sent.
 * @read: fetch one byte, on a bus where the host has to. A UART passes what it
 *        gets to nvfd_receive() instead.
 * @drain: wait until the queue is empty, on a bus that has one
 * @wire_ns: the time of one byte on the bus
 * @lead_ns: how long before the module is ready a write may start, because its
 *           byte cannot be complete any sooner
 * @run_max: the length of the longest run, on a bus that takes runs
 * @run_gap_ns: the time that the module gets for each byte of a run
 */
struct nvfd_bus {
	void *context;
	int (*write)(void *context, const u8 *bytes, unsigned int len);
	int (*read)(void *context, u8 *byte);
	void (*drain)(void *context);
	u32 wire_ns;
	u32 lead_ns;
	u32 run_max;
	u32 run_gap_ns;
};

/*
 * A bus module calls nvfd_create(), sets its bus up for nvfd_model_of() the
 * panel, and calls nvfd_register(). Both are device-managed, and the driver
 * data of the device is the panel.
 */
struct nvfd *nvfd_create(struct device *dev, enum nvfd_bus_type type);
const struct nvfd_model *nvfd_model_of(const struct nvfd *vfd);
bool nvfd_can_answer(const struct nvfd *vfd);
int nvfd_register(struct nvfd *vfd, const struct nvfd_bus *bus);
void nvfd_receive(struct nvfd *vfd, const u8 *bytes, size_t len);
void nvfd_shutdown(struct device *dev);

extern const struct dev_pm_ops nvfd_pm_ops;
extern const struct attribute_group *nvfd_groups[];

/* Every bus matches every model, so that a wrong pair fails with a message. */
#define NVFD_OF_MATCH						\
	{							\
		{ .compatible = "noritake,gu160x32d-k610a8" },	\
		{ .compatible = "noritake,gu112x16g-k610a7" },	\
		{ .compatible = "noritake,gw128x32c-k610a" },	\
		{ .compatible = "noritake,gw64x16c-k610a" },	\
		{ .compatible = "noritake,gu84x16d-k610a1" },	\
		{ .compatible = "noritake,k610a8" },		\
		{ .compatible = "noritake,k610a4" },		\
		{ .compatible = "noritake,gw-k610a" },		\
		{ }						\
	}

#endif
