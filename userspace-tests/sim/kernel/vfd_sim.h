/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The simulator's binary debugfs files, for programs in the guest. `simctl --help` lists all
 * the files. Times are CLOCK_MONOTONIC in nanoseconds, and 0 stands for "not yet".
 */
#ifndef VFD_SIM_H
#define VFD_SIM_H

#include <linux/types.h>

/* Takes the panel's number and the file's name. */
#define VFD_SIM_PATH "/sys/kernel/debug/vfd-sim/%u/%s"

/* The file "status". Keep it open: each pread() at offset 0 is fresh. Counts run from load. */
struct vfd_sim_status {
	__u64 now_ns;
	__u64 picture_changed_ns;	/* of the lit dots, windows and cursor aside */
	__u64 brightness_changed_ns;
	__u64 first_byte_ns;		/* start of the first byte since the last snap */
	__u64 last_byte_ns;		/* end of the latest byte */
	__u64 fault_ns;			/* when the latest fault struck */
	__u64 bytes;			/* as the driver sent them */
	__u64 link_ns;			/* their cost in the link-time model */
	__u64 least_ns;			/* the least time that the timing rules accept for them */
	__u64 check_bytes;		/* the share of link checks in those three */
	__u64 check_link_ns;
	__u64 check_least_ns;
	__u64 sim_cpu_ns;		/* CPU time that real hardware would not take */
	__u64 spi_poll_ns;		/* CPU time spent waiting for the SPI clock */
	__u32 width;
	__u32 height;
	__u32 brightness;
	__u32 display_on;
	__u32 idle;			/* nothing on the wire, and no work left in the module */
	__u32 violations;
	__u32 faults_pending;
	__u32 faults_struck;
	__u32 in_step;			/* idle, and just as it would be had no fault struck */
	__u32 eeprom_damaged;		/* faults have changed the EEPROM */
	__u32 eeprom_changes;		/* the times that it changed as the driver did not mean */
	__u32 reset_pulses;		/* at the host's end of the line */
	__u64 reset_ns;			/* when the latest began */
	__u64 shortest_reset_ns;	/* the length of the shortest that has ended */
	__u64 busy_ns;			/* the module's own time for the bytes that it got */
};

/* The file "log" is an array of these. Reading consumes it; the latest 65,536 are kept. */
struct vfd_sim_byte {
	__u64 start_ns;
	__u32 length_ns;
	__u8 value;			/* as the driver sent it */
	__u8 spoilt;			/* the module got something else, or nothing */
	__u16 reserved;
};

#endif
