// SPDX-License-Identifier: GPL-2.0
/* The names of the models. The overlays have the same list in dts/model-parameter. */

#include <ctype.h>

#include "settings/settings.h"

static const struct part {
	const char *label, *compatible;
	bool ambiguous;		/* by its size alone */
} parts[] = {
	{ "GU160x32D-K610A8", "gu160x32d-k610a8" },
	{ "GU112x16G-K610A7", "gu112x16g-k610a7" },
	{ "GW128x32C-K610A", "gw128x32c-k610a" },
	{ "GW64x16C-K610A", "gw64x16c-k610a" },
	{ "GU84x16D-K610A1", "gu84x16d-k610a1" },
	{ "GU128x32D-K610A8", "k610a8" },
	{ "GU128x64D-K610A8", "k610a8" },
	{ "GU144x16D-K610A8", "k610a8" },
	{ "GU144x40D-K610A8", "k610a8", true },
	{ "GU180x32D-K610A8", "k610a8", true },
	{ "GU240x64D-K610A8", "k610a8" },
	{ "GU256x32D-K610A8", "k610a8" },
	{ "GU126x32F-K610A4", "k610a4" },
	{ "GU126x64F-K610A4", "k610a4" },
	{ "GU144x40D-K610A4", "k610a4", true },
	{ "GU180x32D-K610A4", "k610a4", true },
	{ "GW64x32C-K610A", "gw-k610a" },
	{ "K610A8", "k610a8", true },
	{ "K610A4", "k610a4", true },
	{ "GW-K610A", "gw-k610a", true },
};

/* The K610, K611 and K612 of each part, and its size alone. */
#define FORMS	4

/* Returns NULL for a form that the part lacks. */
static char *form_of(const struct part *part, unsigned int form)
{
	char *name = format("%s", part->label);

	if (form == FORMS - 1) {
		*strchrnul(name, '-') = '\0';
		return part->ambiguous ? NULL : name;
	}

	/* The K611 and K612 have RS-485 and RS-232, which an A1 has no UART for. */
	strstr(name, "K610")[3] += form;
	return form && strstr(name, "A1") ? NULL : name;
}

/* Each as on the label, and then NULL. */
const char *const *model_names(void)
{
	static const char *names[ARRAY_SIZE(parts) * FORMS + 1];
	unsigned int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(parts) * FORMS; i++) {
		names[count] = form_of(&parts[i / FORMS], i % FORMS);
		count += !!names[count];
	}
	return names;
}

/* In either case. */
bool model_find(const char *name, struct model *model)
{
	for (size_t i = 0; i < ARRAY_SIZE(parts) * FORMS; i++) {
		const struct part *part = &parts[i / FORMS];
		bool family = !strchr(part->compatible, 'x');

		if (strcasecmp(name, form_of(part, i % FORMS) ?: "") || !*name)
			continue;

		*model = (struct model){
			.compatible = part->compatible,
			.inferred = family || strcasestr(name, "k611") || strcasestr(name, "k612"),
		};
		if (family && strchr(part->label, 'x')) {
			model->width = atoi(part->label + strlen("GU"));
			model->height = atoi(strchr(part->label, 'x') + 1);
		}
		return true;
	}
	return false;
}

/* The firmware knows three spellings: the label's, all lower case and all capitals. */
bool model_suits_overlay(const char *name)
{
	bool lower = false, upper = false;

	for (const char *c = name; *c; c++) {
		lower |= !!islower((unsigned char)*c);
		upper |= !!isupper((unsigned char)*c);
	}
	for (const char *const *label = model_names(); *label; label++)
		if (!(lower && upper ? strcmp : strcasecmp)(name, *label))
			return true;
	return false;
}
