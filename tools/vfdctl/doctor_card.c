// SPDX-License-Identifier: GPL-2.0
/* The doctor's test card, and what each way of getting it wrong means. */

#include <fnmatch.h>

#include "doctor.h"

/* The width of the report, less its indent. */
#define SKETCH_WIDTH	76

static void fill(struct bitmap *card, unsigned int x0, unsigned int y0, unsigned int width,
		 unsigned int height)
{
	for (unsigned int y = y0; y < y0 + height; y++)
		for (unsigned int x = x0; x < x0 + width; x++)
			bitmap_set(card, x, y);
}

/* No turn or mirror image of an F is an F. */
static void draw_letter(struct bitmap *card, unsigned int side)
{
	unsigned int stroke = MAX(side / 8, 1), margin = side / 8 + 1, size = side - 2 * margin;

	fill(card, margin, margin, stroke, size);
	fill(card, margin, margin, size * 3 / 4, stroke);
	fill(card, margin, margin + (size - stroke) / 2, size / 2, stroke);
}

/**
 * test_card() - a frame, an F, a diagonal and a row of growing bars
 * @width: in dots
 * @height: likewise
 *
 * The diagonal crosses every byte, so it breaks if their order is wrong. The
 * items stand side by side, or one under the other on an upright panel.
 *
 * Return: the card, which is mostly dark.
 */
struct bitmap *test_card(unsigned int width, unsigned int height)
{
	struct bitmap *card = bitmap_new(width, height);
	unsigned int side = MIN(width, height), length = MAX(width, height);
	bool upright = height > width;

	fill(card, 0, 0, width, 1);
	fill(card, 0, height - 1, width, 1);
	fill(card, 0, 0, 1, height);
	fill(card, width - 1, 0, 1, height);
	if (side < 8)
		return card;

	draw_letter(card, side);
	for (unsigned int i = 0; i < side; i++)
		bitmap_set(card, upright ? i : side + i, upright ? side + i : i);
	for (unsigned int at = 2 * side + 3; at < length - 2; at += 4) {
		unsigned int bar = 1 + (at - 2 * side) * (side - 4) / (length - 2 * side);

		if (upright)
			fill(card, 2, at, bar, 1);
		else
			fill(card, at, height - 2 - bar, 1, bar);
	}
	return card;
}

/* Each character stands for two rows of dots, and for as many columns as it must. */
static void sketch(const struct bitmap *card)
{
	unsigned int step = DIV_ROUND_UP(card->width, SKETCH_WIDTH);
	unsigned int rows = MAX(step, 2);

	for (unsigned int top = 0; top < card->height; top += rows) {
		printf("  ");
		for (unsigned int left = 0; left < card->width; left += step) {
			bool lit = false;

			for (unsigned int y = top; y < MIN(top + rows, card->height); y++)
				for (unsigned int x = left; x < MIN(left + step, card->width); x++)
					lit |= bitmap_get(card, x, y);
			putchar(lit ? '#' : ' ');
		}
		putchar('\n');
	}
}

#define SPI	BIT(DRM_NORITAKE_BUS_SPI)
#define I2C	BIT(DRM_NORITAKE_BUS_I2C)
#define UART	BIT(DRM_NORITAKE_BUS_UART)
#define ANY	(~0U)

static const struct symptom {
	unsigned int buses;
	const char *model;
	const char *sight, *cause, *parameter, *property;
} symptoms[] = {
	{ SPI, NULL, "Stray characters or noise, and no frame", "bit order",
	  "lsb_first", "spi-lsb-first" },
	{ SPI, NULL, "The same in either bit order", "clock edge",
	  "cpha, cpol", "spi-cpha, spi-cpol" },
	{ UART, NULL, "Stray characters or noise, and no frame", "baud rate or parity",
	  "baud, parity", "current-speed, noritake,parity" },
	{ SPI | I2C | UART, "k610a[78]", "Nothing at all, or stray characters between pieces",
	  "packet mode on one side only", "packet", "noritake,packet-mode" },
	{ ANY, "gu84x16d", "The card in narrow strips, its halves mixed up, the diagonal broken",
	  "byte (page) order", "page_order", "noritake,page-order" },
	{ ANY, NULL, "A dark F on a lit ground", "inversion", "invert", "noritake,invert" },
	{ ANY, NULL, "The F upside down or on its side", "rotation",
	  "rotate=0|90|180|270", "rotation" },
	{ ANY, NULL, "A side of the frame missing, or inside the glass", "model or size",
	  "model, width, height", "compatible, noritake,width, noritake,height" },
	{ SPI, NULL, "Right at first, then stray dots", "a clock too fast for the wiring",
	  "speed", "spi-max-frequency" },
};

void test_card_explain(const struct bitmap *card, const struct drm_noritake_info *info)
{
	sketch(card);
	putchar('\n');
	report_info("The glass should show a frame on its outermost dots, an upright F at the top left, one straight diagonal and a row of growing bars, lit on a dark ground. If it does not, add or change the overlay's parameter (or the device tree's property) for what you see:");

	for (const struct symptom *s = symptoms; s < symptoms + ARRAY_SIZE(symptoms); s++) {
		if (!(s->buses & BIT(info->bus)) ||
		    (s->model && fnmatch(format("*%s*", s->model), info->model, 0)))
			continue;
		printf("\n  %s\n    cause:    %s\n    overlay:  %s\n    property: %s\n",
		       s->sight, s->cause, s->parameter, s->property);
	}
	putchar('\n');
	report_info("A dark glass means no 5 V, no level shifter, or a module that is set to another interface. A diagonal broken into steps of 8 dots, with nothing above to explain it, means that the module orders its picture data otherwise than its datasheet says: please report that, with a photo.");
}
