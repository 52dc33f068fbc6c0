/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded frame sequences of any size, for testing the planner and for measuring it. */

#ifndef PICTURES_H
#define PICTURES_H

#include "noritake_frame.h"

#define SEQUENCE_FRAMES	25

/* The first kinds are like the workloads of the same name. The rest are hard on a planner. */
#define EVERYDAY_KINDS	11
#define PICTURE_KINDS	17

struct sequence {
	int width, height;
	struct nvfd_frame frame[SEQUENCE_FRAMES];
};

/* A number from 0 to @limit - 1, which moves @seed on. */
int random_below(u64 *seed, int limit);

const char *picture_kind_name(int kind);

/* Draw the frames of @sequence, whose size is set. */
void picture_sequence(struct sequence *sequence, int kind, u64 seed);

#endif
