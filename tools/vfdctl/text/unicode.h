/* SPDX-License-Identifier: GPL-2.0 */
/* Reading text as Unicode characters. */

#ifndef VFDCTL_UNICODE_H
#define VFDCTL_UNICODE_H

#include <glib.h>

#include "util.h"

/* Follows the last character. */
#define UNICODE_END		0xffffffff
#define UNICODE_REPLACEMENT	0xfffd
#define UNICODE_MAX_BYTES	65536

/**
 * struct decoder - turns bytes into characters as they come
 * @characters: those so far, with "\n" for every kind of line end
 * @bytes: those that are not yet a whole character
 * @offset: how many came before them
 * @unit: 1 for UTF-8, 2 for UTF-16, 4 for UTF-32, or 0 while that is not known
 * @returns: how many of the last characters were carriage returns
 * @big_endian: of a unit
 * @warned: of bytes that are not UTF-8
 */
struct decoder {
	GArray *characters;
	GByteArray *bytes;
	size_t offset;
	unsigned int unit, returns;
	bool big_endian, warned;
};

/* decode.c */
struct decoder *decoder_new(void);
void decoder_add(struct decoder *decoder, const void *bytes, size_t size);
void decoder_finish(struct decoder *decoder);

/* unicode.c */
__u32 *unicode_clean(const GArray *raw, bool pages);
__u32 *unicode_from(const char *bytes, size_t size);
__u32 *unicode_read(char **args);
size_t unicode_length(const __u32 *text);
void unicode_trim(__u32 *text);
bool unicode_is_control(__u32 c);
__u32 unicode_plain(__u32 c);
char *unicode_list(char *list, __u32 c);

#endif
