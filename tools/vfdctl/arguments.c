// SPDX-License-Identifier: GPL-2.0
/* Telling a command's options from its arguments, where argp would take "-5 C" for an option. */

#include <ctype.h>

#include "command.h"

/* By its letter, or else by the start of its name. */
static const struct argp_option *find_option(const struct argp *argp, int letter, const char *name,
					     size_t length)
{
	const struct argp_option *found = NULL;

	for (const struct argp_option *o = argp->options; o && o->name; o++) {
		if (letter ? o->key != letter : strncmp(o->name, name, length))
			continue;
		if (letter || !o->name[length])
			return o;
		found = o;
	}
	for (const struct argp_child *child = argp->children; child && child->argp; child++) {
		const struct argp_option *o = find_option(child->argp, letter, name, length);

		if (o && (letter || !o->name[length]))
			return o;
		found = found ?: o;
	}
	return found;
}

/* How many words the option at @word takes up, or 0 if it cannot be one. */
static int option_words(const struct argp *argp, const char *word)
{
	const struct argp_option *option;

	if (word[0] != '-')
		return 0;
	if (word[1] == '-') {
		size_t length = strcspn(word + 2, "=");

		if (!isalpha((__u8)word[2]) || strcspn(word + 2, " \t\n") < length)
			return 0;
		option = find_option(argp, 0, word + 2, length);
		return option && option->arg && !word[2 + length] ? 2 : 1;
	}

	if (!isalpha((__u8)word[1]) && strcmp(word, "-?"))
		return 0;
	for (const char *letter = word + 1; *letter; letter++) {
		option = find_option(argp, *letter, NULL, 0);
		if (!option)
			break;
		if (option->arg)
			return letter[1] ? 1 : 2;
	}
	return !strpbrk(word, " \t\n");
}

/**
 * split_arguments() - take the arguments out of a command line
 * @argp: the options that there are
 * @argc: is set to how many words stay in @argv
 * @argv: keeps its first word and the options
 * @options_first: all that follows the first argument is an argument
 *
 * Return: the arguments, and then NULL.
 */
char **split_arguments(const struct argp *argp, int *argc, char **argv, bool options_first)
{
	char **args = zalloc(*argc * sizeof(*args));
	int kept = 1, count = 0;
	bool ended = false;

	for (int i = 1; i < *argc;) {
		int words = ended ? 0 : option_words(argp, argv[i]);

		if (!ended && !strcmp(argv[i], "--")) {
			ended = true;
			i++;
		} else if (!words) {
			args[count++] = argv[i++];
			ended |= options_first;
		}
		while (words-- && i < *argc)
			argv[kept++] = argv[i++];
	}
	*argc = kept;
	return args;
}
