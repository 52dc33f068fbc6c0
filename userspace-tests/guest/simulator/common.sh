# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2046,SC2086,SC2034,SC2154 # the scripts set $panel
# What script.sh and quirks.sh share.

# Fills the rectangle from (1, 2) to (4, 5).
FILL="11 01 02 04 05"
# The same in a packet.
PACKET="02 05 $FILL 1d 03"
SLOW_US=1200

sim() { simctl -p $panel "$@"; }
chip() { basename /sys/bus/platform/devices/vfd-sim-$panel/gpiochip*; }
spi() { rawlink spi /dev/spidev$panel.0 $SLOW_US "$@"; }
send() { spi "$@" >/dev/null; }
hasty() { rawlink spi /dev/spidev$panel.0 0 "$@" >/dev/null; }
repeat() { yes "$2" | head -n "$1"; }
pulse() { rawlink reset "/dev/$(chip)"; }
restart() { pulse; usleep 31000; }
edges() { rawlink edges "/dev/$(chip)" "$@"; }
fails() { { "$@" >/dev/null || true; } 2>&1; }
i2c() { i2ctransfer -y 0 "$@"; }
listen() { timeout 0.2 cat <&3 | xxd -p; }
