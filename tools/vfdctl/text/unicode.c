// SPDX-License-Identifier: GPL-2.0
/* Text as it is to be shown: composed, with no escape sequences and nothing invisible. */

#include <wchar.h>

#include "input.h"
#include "text/unicode.h"

#define BELL		0x07
#define END_OF_FILE	0x1a
#define ESCAPE		0x1b

/* More than this many characters are not listed. */
#define MAX_LISTED	8

bool unicode_is_control(__u32 c)
{
	return c < ' ' || (c >= 0x7f && c <= 0x9f);
}

/* Quotes and dashes of a word processor look like ASCII's in a small font. */
__u32 unicode_plain(__u32 c)
{
	static const wchar_t typeset[] = L"‘’“”‐‑–—−";
	static const char ascii[] = "''\"\"-----";
	const wchar_t *found = wcschr(typeset, c);

	return found && c ? (__u32)ascii[found - typeset] : c;
}

/* The soft hyphen, joiners, direction marks, variation selectors and the byte-order mark. */
static bool is_invisible(__u32 c)
{
	return g_unichar_type(c) == G_UNICODE_FORMAT || (c >= 0xfe00 && c <= 0xfe0f);
}

static const __u32 *skip_range(const __u32 *c, const __u32 *end, __u32 first, __u32 last)
{
	while (c < end && *c >= first && *c <= last)
		c++;
	return c;
}

/* A title or a link ends with a bell or ESC \, and failing that with its line. */
static const __u32 *skip_string(const __u32 *c, const __u32 *end)
{
	while (c < end && *c != BELL && *c != ESCAPE && *c != '\n')
		c++;
	return c + (c < end && *c == BELL);
}

/* Returns what follows the ECMA-48 sequence at @start, or @start if there is none. */
static const __u32 *skip_sequence(const __u32 *start, const __u32 *end)
{
	const __u32 *c = start + 1;

	if (*start != ESCAPE || (c < end && (*c < ' ' || *c > '~')))
		return start;
	if (c < end && strchr("]PX^_", *c))
		return skip_string(c + 1, end);
	if (c < end && *c == '[')
		c = skip_range(c + 1, end, '0', '?');
	c = skip_range(c, end, ' ', '/');
	return c + (c < end && *c >= '0' && *c <= '~');
}

/* As clear(1) and reset(1) send them. */
static bool clears_screen(const __u32 *sequence, size_t length)
{
	static const __u32 home[] = { ESCAPE, '[', 'H' }, erase[] = { ESCAPE, '[', '2', 'J' };

	return (length == 2 && sequence[1] == 'c') ||
	       (length == ARRAY_SIZE(home) && !memcmp(sequence, home, sizeof(home))) ||
	       (length == ARRAY_SIZE(erase) && !memcmp(sequence, erase, sizeof(erase)));
}

/* A NUL is padding, unless it parts two words, as in /proc and the device tree. */
static bool is_padding(const GArray *raw, size_t at, __u32 before)
{
	const __u32 *all = (const __u32 *)raw->data;

	return !all[at] && (before <= ' ' || at + 1 == raw->len || all[at + 1] <= ' ');
}

/*
 * With @pages, "\f" stands for a form feed or a clearing of the screen. Otherwise a
 * form feed parts lines.
 */
__u32 *unicode_clean(const GArray *raw, bool pages)
{
	__u32 *text = resize(NULL, raw->len + 1, sizeof(*text)), composed;
	const __u32 *all = (const __u32 *)raw->data;
	size_t count = 0, length;

	for (size_t at = 0; at < raw->len; at += length ?: 1) {
		__u32 c = all[at];

		length = skip_sequence(all + at, all + raw->len) - (all + at);
		if (length && pages && clears_screen(all + at, length))
			c = '\f';
		else if (length || is_invisible(c) ||
			 is_padding(raw, at, count ? text[count - 1] : 0))
			continue;

		if (c == '\f' && !pages) {
			if (!count || text[count - 1] == '\n')
				continue;
			c = '\n';
		}
		if (!c || c == '\t' || g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR)
			c = ' ';
		if (count && g_unichar_compose(text[count - 1], c, &composed))
			text[count - 1] = composed;
		else
			text[count++] = c;
	}

	while (count && (text[count - 1] == '\n' || text[count - 1] == END_OF_FILE))
		count--;
	text[count] = UNICODE_END;
	return text;
}

__u32 *unicode_from(const char *bytes, size_t size)
{
	struct decoder *decoder = decoder_new();

	if (size > UNICODE_MAX_BYTES)
		fatal_err("the text is too long: the limit is %u bytes", UNICODE_MAX_BYTES);
	decoder_add(decoder, bytes, size);
	decoder_finish(decoder);
	return unicode_clean(decoder->characters, false);
}

/* The arguments with spaces between them, or standard input if there are none or just "-". */
__u32 *unicode_read(char **args)
{
	static char bytes[UNICODE_MAX_BYTES + 1];
	char *joined;

	if (!args[0] || (!strcmp(args[0], "-") && !args[1])) {
		FILE *file = input_open(args[0])->file;

		return unicode_from(bytes, fread(bytes, 1, sizeof(bytes), file));
	}
	joined = g_strjoinv(" ", args);
	return unicode_from(joined, strlen(joined));
}

size_t unicode_length(const __u32 *text)
{
	size_t length = 0;

	while (text[length] != UNICODE_END)
		length++;
	return length;
}

/* Takes the spaces off the end of each line, and the empty lines off the end. */
void unicode_trim(__u32 *text)
{
	size_t count = 0;

	for (const __u32 *c = text; *c != UNICODE_END; c++) {
		while (*c == '\n' && count && text[count - 1] == ' ')
			count--;
		text[count++] = *c;
	}
	while (count && (text[count - 1] == ' ' || text[count - 1] == '\n'))
		count--;
	text[count] = UNICODE_END;
}

/* Adds to a list for a warning, which is NULL at first. */
char *unicode_list(char *list, __u32 c)
{
	unsigned int listed = !!list;
	char name[16];

	snprintf(name, sizeof(name), "U+%04X", c);
	for (const char *space = list; space && (space = strchr(space + 1, ' '));)
		listed++;
	if (listed > MAX_LISTED || (list && strstr(list, name)))
		return list;
	return append(list, " ", listed == MAX_LISTED ? "and more" : name);
}
