/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the shape in a picture: which of its pixels should be lit. */

#ifndef VFDCTL_SHAPE_H
#define VFDCTL_SHAPE_H

#include "pictures/bitmap.h"
#include "pictures/image.h"

#define MID_GREY	128

enum shape_carrier { SHAPE_IN_GREY, SHAPE_IN_ALPHA, SHAPE_ON_GROUND };

/**
 * struct shape - how to read a picture
 * @carrier: what is measured: a pixel's grey, its alpha, or its distance from @ground
 * @ground: the colour that most of the picture has
 * @low: the measure of a typical pixel outside the shape
 * @high: that of one inside it
 * @negative: a high measure is dark
 * @threshold: the least of shape_light() that is lit
 */
struct shape {
	enum shape_carrier carrier;
	struct pixel ground;
	int low, high;
	bool negative;
	int threshold;
};

struct shape shape_by_grey(int threshold, bool invert);
struct shape shape_find(const struct image *image, bool invert, bool dot_for_dot);
int shape_light(const struct shape *shape, struct pixel pixel);
struct box shape_bounds(const struct image *image);

#endif
