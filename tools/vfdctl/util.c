// SPDX-License-Identifier: GPL-2.0
/* Errors, strings, small files, time and the parsing of arguments. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

static void *allocated(void *memory)
{
	if (!memory)
		fatal_err("out of memory");
	return memory;
}

void *zalloc(size_t size)
{
	return allocated(calloc(1, size));
}

void *resize(void *array, size_t count, size_t size)
{
	return allocated(reallocarray(array, count, size));
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *string;

	va_start(args, fmt);
	if (vasprintf(&string, fmt, args) < 0)
		string = NULL;
	va_end(args);
	return allocated(string);
}

bool starts_with(const char *string, const char *prefix)
{
	return !strncmp(string, prefix, strlen(prefix));
}

/* Returns a longer list in place of @list, which is NULL at first. */
char *append(char *list, const char *separator, const char *item)
{
	char *longer = format("%s%s%s", list ?: "", list ? separator : "", item);

	free(list);
	return longer;
}

/* The whole file and a NUL after it, or NULL. */
char *read_file(const char *dir, const char *name, size_t *length)
{
	char *path = format("%s/%s", dir, name), *data = NULL;
	FILE *file = fopen(path, "re");
	size_t used = 0, got;

	free(path);
	if (!file)
		return NULL;
	do {
		data = resize(data, used + BUFSIZ + 1, 1);
		got = fread(data + used, 1, BUFSIZ, file);
		used += got;
	} while (got == BUFSIZ);
	fclose(file);
	data[used] = '\0';
	if (length)
		*length = used;
	return data;
}

/* The file's first line, which is empty if there is no such file. */
char *read_line(const char *dir, const char *name)
{
	char *line = read_file(dir, name, NULL) ?: zalloc(1);

	*strchrnul(line, '\n') = '\0';
	return line;
}

/* Returns 0, or -1 with errno set. */
int write_line(const char *dir, const char *name, const char *line)
{
	int fd = open(format("%s/%s", dir, name), O_WRONLY | O_CLOEXEC);
	ssize_t written;

	if (fd < 0)
		return -1;
	written = write(fd, line, strlen(line));
	return close(fd) || written < 0 ? -1 : 0;
}

bool exists(const char *dir, const char *name)
{
	return !access(format("%s/%s", dir, name), F_OK);
}

/* Where a link leads, which is "" if it leads nowhere. */
char *resolve(const char *dir, const char *name)
{
	return realpath(format("%s/%s", dir, name), NULL) ?: zalloc(1);
}

/* The matching paths in order, and then NULL. */
char **list_files(const char *dir, const char *pattern)
{
	glob_t found;

	if (glob(format("%s/%s", dir, pattern), GLOB_BRACE, NULL, &found))
		return zalloc(sizeof(char *));
	return found.gl_pathv;
}

long long now_ms(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000LL + time.tv_nsec / 1000000;
}

/* A signal that is caught ends it early. */
void sleep_until_ms(long long ms)
{
	const struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

unsigned int parse_number(const char *what, const char *arg, unsigned int min, unsigned int max)
{
	char *end;
	unsigned long value = strtoul(arg, &end, 10);

	if (!isdigit((unsigned char)*arg) || *end || value < min || value > max)
		usage_err("%s must be a number from %u to %u, not '%s'", what, min, max, arg);
	return value;
}

/* With a point or a comma; the @unit may follow. */
double parse_decimal(const char *what, const char *arg, const char *unit, double min, double max)
{
	char *copy = strdupa(arg), *comma = strchr(copy, ','), *end;
	double value;

	if (comma)
		*comma = '.';
	value = strtod(copy, &end);
	if (end == copy || !(value >= min && value <= max) ||
	    (*end && strcmp(end + strspn(end, " "), unit)))
		usage_err("%s must be a number from %g to %g, not '%s'", what, min, max, arg);
	return value;
}

/* Reads "1,2", "1x2" or "1 2". @form shows the user what is wanted. */
void parse_numbers(const char *what, const char *form, const char *arg, __u16 *values, int count)
{
	char *next = (char *)arg;
	int i;

	for (i = 0; i < count; i++) {
		unsigned long value;

		if (i)
			next += strspn(next, ",xX× ");
		if (!isdigit((unsigned char)*next))
			break;
		value = strtoul(next, &next, 10);
		if (value > USHRT_MAX)
			break;
		values[i] = value;
	}
	if (i < count || *next)
		usage_err("%s must be %s in dots, not '%s'", what, form, arg);
}

/* The index of @arg in @names, which ends with NULL. */
unsigned int parse_choice(const char *what, const char *arg, const char *const *names)
{
	char *all = NULL;

	for (unsigned int i = 0; names[i]; i++)
		if (!strcasecmp(arg, names[i]))
			return i;
	while (*names)
		all = append(all, ", ", *names++);
	usage_err("%s must be one of %s; not '%s'", what, all, arg);
}

const char *choice_name(const char *const *names, unsigned int value)
{
	while (*names && value--)
		names++;
	return *names ?: "unknown";
}
