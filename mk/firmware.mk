# SPDX-License-Identifier: GPL-2.0
# Host builds of the simulator's firmware model.

FIRMWARE_DIR := userspace-tests/sim/firmware
FIRMWARE_SOURCES := $(sort $(wildcard $(FIRMWARE_DIR)/fw_*.c))
FIRMWARE_HEADERS := $(wildcard $(FIRMWARE_DIR)/*.h)
FIRMWARE_CFLAGS := -std=gnu11 -g -O1 -Wall -Wextra -Werror \
	-Wno-unused-parameter -Wno-missing-field-initializers
FIRMWARE_SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: firmware

firmware: build/firmware/vfd-replay ## build vfd-replay, which runs bytes through the firmware model

build/firmware/libfirmware.so: $(FIRMWARE_DIR)/host/binding.c $(FIRMWARE_SOURCES) $(FIRMWARE_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(FIRMWARE_CFLAGS) -shared -fPIC -o $@ $(filter %.c,$^)

build/firmware/vfd-replay: $(FIRMWARE_DIR)/host/vfd-replay.c $(FIRMWARE_SOURCES) $(FIRMWARE_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(FIRMWARE_CFLAGS) -o $@ $(filter %.c,$^)

build/firmware/garbage: $(FIRMWARE_DIR)/host/garbage.c $(FIRMWARE_SOURCES) $(FIRMWARE_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(FIRMWARE_CFLAGS) $(FIRMWARE_SANITIZERS) -o $@ $(filter %.c,$^)
