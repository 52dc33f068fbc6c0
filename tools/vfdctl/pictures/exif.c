// SPDX-License-Identifier: GPL-2.0
/* The one EXIF tag that matters here: which way up the camera was. */

#include "pictures/image.h"

#define JPEG_PREFIX		"Exif\0"
#define TIFF_HEADER_SIZE	8
#define TIFF_ENTRY_SIZE		12
#define TIFF_ENTRY_VALUE	8
#define TAG_ORIENTATION		0x0112

static __u32 number(const __u8 *tiff, size_t offset, int size)
{
	bool big_endian = tiff[0] == 'M';
	__u32 value = 0;

	for (int i = 0; i < size; i++)
		value = value << 8 | tiff[offset + (big_endian ? i : size - 1 - i)];
	return value;
}

/* Returns 1, which is upright, unless the data clearly says otherwise. */
unsigned int exif_orientation(const __u8 *tiff, size_t length)
{
	size_t at, entries;

	/* Some programs leave this in, from a JPEG. */
	if (length >= sizeof(JPEG_PREFIX) && !memcmp(tiff, JPEG_PREFIX, sizeof(JPEG_PREFIX))) {
		tiff += sizeof(JPEG_PREFIX);
		length -= sizeof(JPEG_PREFIX);
	}
	if (length < TIFF_HEADER_SIZE)
		return 1;
	at = number(tiff, 4, 4);
	if (at > length - 2)
		return 1;

	entries = number(tiff, at, 2);
	for (at += 2; entries-- && at + TIFF_ENTRY_SIZE <= length; at += TIFF_ENTRY_SIZE) {
		unsigned int value = number(tiff, at + TIFF_ENTRY_VALUE, 2);

		if (number(tiff, at, 2) == TAG_ORIENTATION && value >= 1 && value <= 8)
			return value;
	}
	return 1;
}
