// SPDX-License-Identifier: GPL-2.0
/* A file or a pipe whose first bytes can be looked at before it is read. */

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"

#define UTF8_BOM "\xef\xbb\xbf"
#define MAX_KEPT_MB 256

static size_t read_some(struct input *input, void *buffer, size_t size)
{
	ssize_t got = TEMP_FAILURE_RETRY(read(input->fd, buffer, size));

	if (got < 0)
		sys_err("cannot read %s", input->name);
	return got;
}

/* Drops bytes that have been peeked at. */
void input_skip(struct input *input, size_t length)
{
	input->head_length -= length;
	memmove(input->head, input->head + length, input->head_length);
}

/* As read() does; not for use together with @file. */
size_t input_read(struct input *input, void *buffer, size_t size)
{
	size_t got = MIN(size, input->head_length);

	if (got) {
		memcpy(buffer, input->head, got);
		input_skip(input, got);
		return got;
	}
	return read_some(input, buffer, size);
}

static ssize_t cookie_read(void *cookie, char *buffer, size_t size)
{
	struct input *input = cookie;
	size_t got = input_read(input, buffer, size);

	if (input->kept && input->kept->len > MAX_KEPT_MB << 20)
		fatal_err("%s is too large: the limit is %u MB", input->name, MAX_KEPT_MB);
	if (input->kept)
		g_byte_array_append(input->kept, (__u8 *)buffer, got);
	if (!got && input->end_line) {
		input->end_line = false;
		buffer[got++] = '\n';
	}
	return got;
}

/* A @path of "-" or NULL is standard input. */
struct input *input_open(const char *path)
{
	struct input *input = zalloc(sizeof(*input));
	bool standard = !path || !strcmp(path, "-");
	struct stat status;

	if (!path && isatty(STDIN_FILENO))
		usage_err("an argument is missing, and nothing is piped in; see --help");

	input->name = standard ? "standard input" : path;
	input->fd = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
	if (input->fd < 0 || fstat(input->fd, &status))
		sys_err("cannot open %s", input->name);
	input->is_file = S_ISREG(status.st_mode);
	input->file = fopencookie(input, "r", (cookie_io_functions_t){ .read = cookie_read });
	if (!input->file)
		sys_err("cannot open %s", input->name);
	return input;
}

/* Brings the first @length bytes into @head, if there are so many. */
bool input_peek(struct input *input, size_t length)
{
	while (input->head_length < length) {
		size_t got = read_some(input, input->head + input->head_length,
				       length - input->head_length);

		if (!got)
			return false;
		input->head_length += got;
	}
	return true;
}

bool input_has(struct input *input, size_t offset, const char *magic)
{
	return input_peek(input, offset + strlen(magic)) &&
	       !memcmp(input->head + offset, magic, strlen(magic));
}

void input_skip_bom(struct input *input)
{
	if (input_has(input, 0, UTF8_BOM))
		input_skip(input, strlen(UTF8_BOM));
}
