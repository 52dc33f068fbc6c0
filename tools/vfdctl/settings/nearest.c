// SPDX-License-Identifier: GPL-2.0
/* Finding the word that was meant. */

#include <ctype.h>

#include "settings/settings.h"

/* The fewest letters to add, drop or change, whatever their case. */
unsigned int edit_distance(const char *a, const char *b)
{
	size_t length = strlen(b);
	unsigned int *row = resize(NULL, length + 1, sizeof(*row)), distance;

	for (size_t i = 0; i <= length; i++)
		row[i] = i;
	for (; *a; a++) {
		unsigned int diagonal = row[0]++;

		for (size_t i = 1; i <= length; i++) {
			bool same = tolower((unsigned char)*a) == tolower((unsigned char)b[i - 1]);
			unsigned int best = MIN(diagonal + !same, MIN(row[i], row[i - 1]) + 1);

			diagonal = row[i];
			row[i] = best;
		}
	}
	distance = row[length];
	free(row);
	return distance;
}

/* The first of the nearest among @words, which end with NULL. */
const char *nearest(const char *word, const char *const *words)
{
	unsigned int least = UINT_MAX;
	const char *found = NULL;

	for (; *words; words++) {
		unsigned int distance = 2 * edit_distance(word, *words);

		/* "reset" for "reset_pin" and "baudrate" for "baud" are nearer than they look. */
		if (strlen(word) > 2 && (strcasestr(*words, word) || strcasestr(word, *words)))
			distance = MIN(distance, 3);
		if (distance < least) {
			least = distance;
			found = *words;
		}
	}
	return found;
}
