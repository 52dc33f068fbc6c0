// SPDX-License-Identifier: GPL-2.0
/* The model table. */

#include "noritake_model.h"

#define SPI	BIT(NVFD_BUS_SPI)
#define I2C	BIT(NVFD_BUS_I2C)
#define UART	BIT(NVFD_BUS_UART)
#define PORT	BIT(NVFD_BUS_PARALLEL)

static const u32 a8_bauds[] = { 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 0 };
static const u32 a7_bauds[] = { 9600, 19200, 38400, 76800, 0 };
static const u32 gw_bauds[] = { 2400, 4800, 9600, 19200, 0 };

#define GU_COMMON							\
	.dialect = NVFD_GU,						\
	.max_brightness = 7,						\
	.spi_max_hz = 4000000,						\
	.us = { .scan = 100, .spi_gap = 10, .byte = 50, .data = 250,	\
		.draw = 1000, .dot = 50, .glyph = 500, .reset = 30000 }

#define A8_COMMON							\
	GU_COMMON,							\
	.pitch_x_um = 450, .pitch_y_um = 450,				\
	.buses = SPI | I2C | UART | PORT,				\
	.features = NVFD_HAS_AREA_WRITE | NVFD_HAS_ROW_BYTES |		\
		    NVFD_HAS_WINDOWS | NVFD_HAS_PACKETS |		\
		    NVFD_HAS_MACROS | NVFD_HAS_PORT | NVFD_HAS_BUSY_LINE, \
	.bauds = a8_bauds

#define GW_COMMON							\
	.dialect = NVFD_GW,						\
	.buses = SPI | UART,						\
	.max_brightness = 7,						\
	.spi_max_hz = 2000000,						\
	.bauds = gw_bauds

#define GW_FEATURES (NVFD_HAS_ROW_BYTES | NVFD_HAS_BUSY_LINE | NVFD_HAS_ODD_PARITY)

#define GW_TIMES .byte = 50, .data = 50, .reset = 100000

const struct nvfd_model nvfd_models[NVFD_MODELS] = {
	[NVFD_GU160X32D] = {
		A8_COMMON,
		.name = "gu160x32d-k610a8",
		.width = 160, .height = 32,
	},
	[NVFD_GU112X16G] = {
		GU_COMMON,
		.name = "gu112x16g-k610a7",
		.width = 112, .height = 16,
		.pitch_x_um = 470, .pitch_y_um = 725,
		.buses = SPI | I2C | UART,
		.features = NVFD_HAS_AREA_WRITE | NVFD_HAS_WINDOWS |
			    NVFD_HAS_PACKETS | NVFD_HAS_BUSY_LINE,
		.bauds = a7_bauds,
	},
	[NVFD_GW128X32C] = {
		GW_COMMON,
		.name = "gw128x32c-k610a",
		.width = 128, .height = 32,
		.pitch_x_um = 307, .pitch_y_um = 304,
		.features = GW_FEATURES | NVFD_HAS_HUGE_FONT,
		.us = { GW_TIMES, .draw = 5000, .dot = 5000, .glyph = 5000 },
	},
	[NVFD_GW64X16C] = {
		GW_COMMON,
		.name = "gw64x16c-k610a",
		.width = 64, .height = 16,
		/*
		 * The sheet's 9.72 mm of height is the GW128x32C's: 16 rows at
		 * its own 0.3 mm pitch are half that.
		 */
		.pitch_x_um = 306, .pitch_y_um = 304,
		.features = GW_FEATURES,
		.us = { GW_TIMES, .draw = 4000, .dot = 4000, .glyph = 4000 },
	},
	[NVFD_GU84X16D] = {
		.name = "gu84x16d-k610a1",
		.dialect = NVFD_A1,
		.width = 84, .height = 16,
		.pitch_x_um = 420, .pitch_y_um = 570,
		.buses = SPI,
		.max_brightness = 31,
		.spi_max_hz = 2000000,	/* not in the sheet: the GW's */
		.us = { .byte = 10, .data = 50, .draw = 300, .dot = 15,
			.glyph = 300, .reset = 300 },
	},

	/* These three are inferred from their families, without a datasheet. */
	[NVFD_FAMILY_A8] = {
		A8_COMMON,
		.name = "k610a8",
	},
	[NVFD_FAMILY_A4] = {
		GU_COMMON,
		.name = "k610a4",
		.pitch_x_um = 450, .pitch_y_um = 450,
		.buses = SPI | UART | PORT,
		.features = NVFD_HAS_ROW_BYTES | NVFD_HAS_BUSY_LINE,
		.bauds = a8_bauds,
	},
	[NVFD_FAMILY_GW] = {
		GW_COMMON,
		.name = "gw-k610a",
		.pitch_x_um = 307, .pitch_y_um = 304,
		.features = GW_FEATURES,
		.us = { GW_TIMES, .draw = 5000, .dot = 5000, .glyph = 5000 },
	},
};
