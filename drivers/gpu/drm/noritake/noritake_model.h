/* SPDX-License-Identifier: GPL-2.0 */
/* What tells one module from another. Nothing else tests a model's name. */

#ifndef NORITAKE_MODEL_H
#define NORITAKE_MODEL_H

#include <linux/bits.h>
#include <linux/types.h>

enum nvfd_dialect {
	NVFD_GU,
	NVFD_GW,
	NVFD_A1,
};

enum nvfd_bus_type {
	NVFD_BUS_SPI,
	NVFD_BUS_I2C,
	NVFD_BUS_UART,
	NVFD_BUS_PARALLEL,
};

#define NVFD_HAS_AREA_WRITE	BIT(0)	/* GU: Graphic Area Write, 1Fh */
#define NVFD_HAS_ROW_BYTES	BIT(1)	/* horizontal graphic bytes too */
#define NVFD_HAS_WINDOWS	BIT(2)	/* with 1Bh 98h-9Fh: fonts, lines, fade */
#define NVFD_HAS_PACKETS	BIT(3)
#define NVFD_HAS_MACROS		BIT(4)	/* with the lock and serial settings */
#define NVFD_HAS_PORT		BIT(5)
#define NVFD_HAS_BUSY_LINE	BIT(6)
#define NVFD_HAS_ODD_PARITY	BIT(7)
#define NVFD_HAS_HUGE_FONT	BIT(8)	/* GW: 20x28 */

/**
 * struct nvfd_timing - the datasheet's times, in microseconds
 * @scan: added to every busy time
 * @spi_gap: added again between two bytes on SPI
 * @byte: an opcode or a parameter
 * @data: a byte of graphic data (GW: all but the last, which takes @draw)
 * @draw: the last byte of an area command
 * @dot: setting or clearing the dot at the cursor
 * @glyph: a character in the largest font
 * @reset: start-up after power-on or a reset pulse, with no macro stored
 */
struct nvfd_timing {
	u32 scan, spi_gap;
	u32 byte, data, draw, dot, glyph;
	u32 reset;
};

/**
 * struct nvfd_model - one row of the model table
 * @name: the compatible, less its vendor
 * @dialect: the command set
 * @width: in dots; 0 in a family's row, whose size is in the device tree
 * @height: likewise
 * @pitch_x_um: from one dot to the next
 * @pitch_y_um: likewise
 * @buses: BIT(enum nvfd_bus_type)
 * @features: NVFD_HAS_*
 * @max_brightness: the highest luminance level
 * @spi_max_hz: the fastest clock that the module takes
 * @bauds: the baud rates, ending in 0
 * @us: busy times
 * @page_order: A1: a whole screen goes page by page, not column by column
 */
struct nvfd_model {
	const char *name;
	enum nvfd_dialect dialect;
	u16 width, height;
	u16 pitch_x_um, pitch_y_um;
	u32 buses;
	u32 features;
	u8 max_brightness;
	u32 spi_max_hz;
	const u32 *bauds;
	struct nvfd_timing us;
	bool page_order;
};

enum nvfd_model_id {
	NVFD_GU160X32D,
	NVFD_GU112X16G,
	NVFD_GW128X32C,
	NVFD_GW64X16C,
	NVFD_GU84X16D,
	NVFD_FAMILY_A8,
	NVFD_FAMILY_A4,
	NVFD_FAMILY_GW,
	NVFD_MODELS,
};

extern const struct nvfd_model nvfd_models[NVFD_MODELS];

#endif
