/* SPDX-License-Identifier: GPL-2.0 */
/* A file or a pipe whose first bytes can be looked at before it is read. */

#ifndef VFDCTL_INPUT_H
#define VFDCTL_INPUT_H

#include <glib.h>

#include "util.h"

#define INPUT_PEEK_MAX	32

/**
 * struct input - a file or a pipe
 * @name: for messages
 * @file: reads it from the start, whatever was peeked at
 * @is_file: it is a regular file, so it has an end and reading does not wait
 * @end_line: add a newline at the end, once
 * @kept: if it is set, takes a copy of all that @file reads
 * @fd: what is behind @file
 * @head: bytes that were peeked at and that @file has yet to read
 * @head_length: how many
 */
struct input {
	const char *name;
	FILE *file;
	bool is_file;
	bool end_line;
	GByteArray *kept;
	int fd;
	__u8 head[INPUT_PEEK_MAX];
	size_t head_length;
};

struct input *input_open(const char *path);
bool input_peek(struct input *input, size_t length);
bool input_has(struct input *input, size_t offset, const char *magic);
size_t input_read(struct input *input, void *buffer, size_t size);
void input_skip(struct input *input, size_t length);
void input_skip_bom(struct input *input);

#endif
