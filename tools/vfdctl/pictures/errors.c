// SPDX-License-Identifier: GPL-2.0
/* What is wrong with an image file, in words. */

#include "pictures/image.h"

void image_too_large(const struct image *image, unsigned int width, unsigned int height)
{
	fatal_err("%s is too large at %ux%u: the limit is " IMAGE_LIMITS,
		  image->input->name, width, height);
}

void image_check_size(const struct image *image, unsigned int width, unsigned int height)
{
	if (MAX(width, height) > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_MEGAPIXELS * 1000000)
		image_too_large(image, width, height);
}

/* Before another frame of an animation. */
void image_check_count(const struct image *image)
{
	if (image->count == IMAGE_MAX_FRAMES)
		fatal_err("%s has too many frames: the limit is %u", image->input->name,
			  IMAGE_MAX_FRAMES);
}

void image_fail(const struct image *image, bool truncated, const char *detail)
{
	const char *where = image->count ? format(" in picture %u", image->count + 1) : "";
	const char *name = image->input->name;

	if (truncated)
		fatal_err("%s is truncated: the %s data ends too soon%s", name, image->type, where);
	fatal_err("%s is a corrupt or unsupported %s%s: %s", name, image->type, where, detail);
}

void image_out_of_memory(const struct image *image)
{
	fatal_err("%s cannot be decoded: out of memory; make it smaller first", image->input->name);
}
