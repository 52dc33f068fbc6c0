# SPDX-License-Identifier: GPL-2.0

nvfd-plan-y := noritake_draw.o noritake_plan.o noritake_plan_areas.o \
	noritake_plan_cover.o noritake_plan_draft.o noritake_plan_search.o

noritake-vfd-y := $(nvfd-plan-y) \
	noritake_backlight.o noritake_config.o noritake_control.o noritake_convert.o \
	noritake_debugfs.o noritake_drv.o noritake_eeprom.o noritake_gpio.o \
	noritake_ioctl.o noritake_keypad.o noritake_kms.o noritake_link.o \
	noritake_macro.o noritake_model.o noritake_ops.o noritake_ops_draw.o \
	noritake_pace.o noritake_scroll.o \
	noritake_paint.o noritake_recover.o noritake_refresh.o noritake_reply.o \
	noritake_request.o noritake_sysfs.o noritake_sysfs_window.o noritake_text.o \
	noritake_upkeep.o noritake_window.o noritake_worker.o
noritake-vfd-$(CONFIG_DRM_FBDEV_EMULATION) += \
	noritake_fbdev.o noritake_fbdev_draw.o noritake_fbdev_mmap.o noritake_fbdev_sync.o

noritake-vfd-spi-y := noritake_spi.o
noritake-vfd-i2c-y := noritake_i2c.o
noritake-vfd-serdev-y := noritake_serdev.o
noritake-vfd-parallel-y := noritake_parallel.o

obj-$(CONFIG_DRM_NORITAKE) += noritake-vfd.o
obj-$(CONFIG_DRM_NORITAKE_SPI) += noritake-vfd-spi.o
obj-$(CONFIG_DRM_NORITAKE_I2C) += noritake-vfd-i2c.o
obj-$(CONFIG_DRM_NORITAKE_SERDEV) += noritake-vfd-serdev.o
obj-$(CONFIG_DRM_NORITAKE_PARALLEL) += noritake-vfd-parallel.o
