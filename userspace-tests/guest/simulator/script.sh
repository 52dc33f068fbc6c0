# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2046,SC2086 # lists of bytes are split on purpose
# The guest's part of ../test_simulator.py, which lists the panels and checks what is printed.

# shellcheck source=userspace-tests/guest/simulator/common.sh
. /data/common.sh

spi_bus() {
	panel=0
	send $FILL
	sim snap spi
	echo spi_checksum $(spi 19 31 32 33 1b 43 00 00 00 19 31 32 33 1b 43 00 00)
	echo busy_edges $(edges 1 "rawlink spi /dev/spidev0.0 0 00 >/dev/null")
	send 1b 4b
	usleep 50000
	echo key_edges $(edges 2 "simctl key 0 0 down")
	echo key_reply $(spi 1b 52 00 00)
	restart
	sim peek spi_clean
}

byte_faults() {
	sim fault drop 1
	sim fault flip 2 80
	sim fault extra 3 55
	send $FILL
	sim peek garbled
	restart

	sim fault nak 2
	echo spi_nak $(fails spi $FILL)
	hasty ff ff ff
	send 00
	sim peek abandoned
	hasty 00 00
	sim peek hasty_after_fault
}

lasting_faults() {
	restart
	send $FILL
	sim fault absent
	echo spi_absent $(spi 00)
	sim fault clear
	sim snap returned

	sim fault stuck-busy
	send $(repeat 32 00)
	sim peek stuck_one_run
	send 00
	sim peek stuck_ignored
	restart
	sim peek stuck_reset
	sim fault stuck-busy-hard
	restart
	sim peek stuck_hard
	sim fault clear

	sim preset macros
	sim snap macros
	pulse
	usleep 31000
	send 00
	sim peek macros_ignored
}

packets() {
	panel=1
	# A graphic write that a second copy of its first packet would push off the glass.
	first="02 09 1a 80 10 9c 00 18 04 ff ff 60 03"
	sim fault flip 9
	echo packet_garbled $(spi $first 00)
	echo packet_resent $(spi $first 00)
	send 02 02 ff ff fe 03 00 $PACKET 00
	sim snap packet
	send 02 01 00 55 03 00
	sim peek packet_wrong
}

no_chip_select() {
	panel=2
	sim fault slip
	send 1d 1d
	sim peek slipped
	restart
	send 1d 1d
	sim peek slip_cured

	panel=3
	send 11
	sim peek wrong_order
}

i2c_bus() {
	panel=4
	for byte in $FILL; do
		i2c w1@0x38 0x$byte
	done
	sim snap i2c
	i2c w1@0x38 0x1b
	i2c w1@0x38 0x43
	echo i2c_checksum $(i2c r2@0x38)
	echo i2c_elsewhere $(fails i2c w1@0x39 0)
	sim fault nak
	echo i2c_nak $(fails i2c w1@0x38 0)
	sim peek i2c_clean
	i2c w2@0x38 0 0
	sim peek i2c_hasty
}

uart() {
	panel=5
	exec 3<>/dev/ttyVFD5
	stty raw -echo clocal 19200 <&3
	# More than the FIFO holds, and then a filled rectangle.
	{ repeat 60 1d; echo 13 01 02 04 05; } | xxd -r -p >&3
	sim snap uart
	sim fault brownout
	echo uart_brownout $(listen)
	sim reply 12 34
	echo uart_forged $(listen)
	stty 38400 <&3
	printf '\035' >&3
	sim snap uart_fast
	stty 19200 parenb <&3
	printf '\035' >&3
	sim snap uart_parity
	exec 3>&-
}

parallel() {
	panel=6
	rawlink parallel "/dev/$(chip)" $SLOW_US $FILL
	sim snap parallel
	sim preset half-command
	sim peek half_command

	panel=7
	sim peek unpowered
}

bad_input() {
	panel=6
	echo bad_fault $(fails sim fault gremlin)
	echo bad_key $(fails sim key 4 0 down)
	echo bad_bytes $(fails sim inject 41 100)
	echo bad_name $(fails sim snap ../x)
	echo bad_panel $(fails simctl -p 9 state)
	sim peek after_bad_input
}

spi_bus
byte_faults
lasting_faults
packets
no_chip_select
i2c_bus
uart
parallel
bad_input
