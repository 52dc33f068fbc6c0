/* SPDX-License-Identifier: GPL-2.0 */
/* Models and planners for the host programs. Each function exits with a message if it fails. */

#ifndef MODELS_H
#define MODELS_H

#include "noritake_plan.h"

enum nvfd_model_id find_model(const char *name);
/* @size is "WIDTHxHEIGHT". */
struct nvfd_model sized_model(const char *name, const char *size);
/* The caller frees it. */
struct nvfd_planner *new_planner(const struct nvfd_model *model, unsigned int wire_us);

#endif
