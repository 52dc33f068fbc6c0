// SPDX-License-Identifier: GPL-2.0
/*
 * Reading text as Unicode characters: composed, with "\n" between lines and
 * with nothing invisible. It is UTF-8 whatever the locale, since services and
 * cron jobs often have none, unless a byte-order mark says UTF-16.
 */

#include <iconv.h>
#include <wchar.h>

#include "input.h"
#include "text/unicode.h"

#define MAX_BYTES	65536

/* The letters in the modules' fonts that can also be written as a base and a mark. */
static const struct composition {
	__u32 mark;
	const wchar_t *bases, *composed;
} compositions[] = {
	{ 0x300, L"AEIOUaeiou", L"ÀÈÌÒÙàèìòù" },
	{ 0x301, L"AEIOUYaeiouyГКгк", L"ÁÉÍÓÚÝáéíóúýЃЌѓќ" },
	{ 0x302, L"AEIOUaeiou", L"ÂÊÎÔÛâêîôû" },
	{ 0x303, L"ANOano", L"ÃÑÕãñõ" },
	{ 0x306, L"ИУиу", L"ЙЎйў" },
	{ 0x308, L"AEIOUaeiouyЕІеі", L"ÄËÏÖÜäëïöüÿЁЇёї" },
	{ 0x30a, L"Aa", L"Åå" },
	{ 0x327, L"Cc", L"Çç" },
};

bool unicode_is_mark(__u32 c)
{
	return c >= 0x300 && c <= 0x36f;
}

/* The soft hyphen, joiners, direction marks, variation selectors and the byte-order mark. */
static bool is_invisible(__u32 c)
{
	return c == 0xad || (c >= 0x200b && c <= 0x200f) || (c >= 0x202a && c <= 0x202e) ||
	       (c >= 0x2060 && c <= 0x2069) || (c >= 0xfe00 && c <= 0xfe0f) || c == 0xfeff;
}

static bool compose(__u32 *base, __u32 mark)
{
	for (size_t i = 0; i < ARRAY_SIZE(compositions); i++) {
		const struct composition *c = &compositions[i];
		const wchar_t *found = wcschr(c->bases, *base);

		if (c->mark == mark && found && *found) {
			*base = c->composed[found - c->bases];
			return true;
		}
	}
	return false;
}

/* Returns the length of the character at @bytes, or 0 if it is not UTF-8. */
static size_t decode(const __u8 *bytes, size_t left, __u32 *c)
{
	static const __u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t length = 0;

	while (bytes[0] & 0x80 >> length)
		length++;
	*c = bytes[0] & 0x7f >> length;
	if (!length)
		return 1;
	if (length < 2 || length > 4 || length > left)
		return 0;

	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*c = *c << 6 | (bytes[i] & 0x3f);
	}
	return *c < least[length] || *c > 0x10ffff || (*c >= 0xd800 && *c <= 0xdfff) ? 0 : length;
}

static __u32 *decode_all(const __u8 *bytes, size_t size)
{
	__u32 *text = resize(NULL, size + 1, sizeof(*text)), c;
	size_t count = 0, length;
	bool warned = false;

	for (size_t at = 0; at < size; at += length) {
		length = decode(bytes + at, size - at, &c);
		if (!length) {
			if (!warned)
				pr_warn("the text is not UTF-8: byte %zu is 0x%02x, shown as '?'; convert it with iconv",
					at + 1, bytes[at]);
			warned = true;
			c = UNICODE_REPLACEMENT;
			length = 1;
		}

		if (c == '\r' && at + 1 < size && bytes[at + 1] == '\n')
			continue;
		if (c == '\r' || c == 0x2028 || c == 0x2029)
			c = '\n';
		if (!is_invisible(c) && !(count && compose(&text[count - 1], c)))
			text[count++] = c;
	}

	while (count && text[count - 1] == '\n')
		count--;
	text[count] = UNICODE_END;
	return text;
}

/* As Windows saves "Unicode" text. */
static __u32 *decode_utf16(char *bytes, size_t size)
{
	iconv_t converter = iconv_open("UTF-8", "UTF-16");
	size_t room = 2 * size;
	char *utf8 = zalloc(room), *end = utf8;

	if (converter == (iconv_t)-1 || iconv(converter, &bytes, &size, &end, &room) == (size_t)-1)
		fatal_err("the text starts as UTF-16, but cannot be read as that; save it as UTF-8");
	return decode_all((__u8 *)utf8, end - utf8);
}

static __u32 *read_standard_input(const char *path)
{
	struct input *input = input_open(path);
	bool utf16 = input_has(input, 0, "\xff\xfe") || input_has(input, 0, "\xfe\xff");
	static char bytes[MAX_BYTES + 1];
	size_t size = fread(bytes, 1, sizeof(bytes), input->file);

	if (size > MAX_BYTES)
		fatal_err("the text is too long: the limit is %u bytes", MAX_BYTES);
	return utf16 ? decode_utf16(bytes, size) : decode_all((__u8 *)bytes, size);
}

/* The arguments with spaces between them, or standard input if there are none or just "-". */
__u32 *unicode_read(char **args)
{
	char *joined = NULL;

	if (!args[0] || (!strcmp(args[0], "-") && !args[1]))
		return read_standard_input(args[0]);
	while (*args)
		joined = append(joined, " ", *args++);
	return decode_all((__u8 *)joined, strlen(joined));
}
