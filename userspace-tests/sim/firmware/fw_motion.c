// SPDX-License-Identifier: GPL-2.0
/* Steady movement, for wipes and scrolls. */
#include "fw_internal.h"

#define US_PER_SECOND	1000000

u64 fw_motion_steps(const struct fw_motion *motion, u64 now)
{
	return motion->steps + (now - motion->since) / FW_US * motion->hz / US_PER_SECOND;
}

/* When the count reaches @steps, or FW_NEVER if it has halted short of that. */
u64 fw_motion_reaches(const struct fw_motion *motion, u64 steps)
{
	if (steps <= motion->steps)
		return motion->since;
	if (!motion->hz)
		return FW_NEVER;
	steps -= motion->steps;
	return motion->since + (steps * US_PER_SECOND + motion->hz - 1) / motion->hz * FW_US;
}

void fw_motion_start(struct fw_motion *motion, u64 now)
{
	motion->since = now;
	motion->steps = 0;
}

void fw_motion_speed(struct fw_motion *motion, u64 now, u32 hz)
{
	motion->steps = fw_motion_steps(motion, now);
	motion->since = now;
	motion->hz = hz;
}
