# SPDX-License-Identifier: GPL-2.0

.PHONY: bench-vfdctl

bench-vfdctl: setup ## measure vfdctl's time and memory on this machine
	@$(MAKE) -s vfdctl
	@/usr/bin/python3 -B userspace-tests/bench/vfdctl_bench.py $(VFDCTL_OUT)/vfdctl
