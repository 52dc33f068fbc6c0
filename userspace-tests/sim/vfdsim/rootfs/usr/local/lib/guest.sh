# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The guest's channels to the host. The host takes each write at once, so the
# virtual clock does not run on while it does.

# Name a port: 1 takes the script's output, 2 archives of /out, 3 the live view.
port() {
	echo /dev/vport*p"$1"
}

export_results() {
	touch /run/exported
	tar -c -C /out . >"$(port 2)"
}

drain_output() {
	[ -e /run/output.pid ] || return
	read -r pid </run/output.pid
	while read -r _ _ state _ <"/proc/$pid/stat" && [ "$state" = R ]; do
		sleep 0.001
	done 2>/dev/null
}

# An object must be 5 s old, and unchanged over two scans, to count as leaked.
report_leaks() {
	leaks=/sys/kernel/debug/kmemleak
	[ -e $leaks ] || return
	sleep 5
	echo scan >$leaks
	echo scan >$leaks
	while IFS= read -r line; do
		echo "kmemleak: $line" >/dev/kmsg
	done <$leaks
}

# Power off, leaving $1 as the script's exit status.
finish() {
	export_results
	drain_output
	report_leaks
	echo "vfd-sim: exit status $1" >/dev/kmsg
	exec /bin/busybox poweroff -f
}
