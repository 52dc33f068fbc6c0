# SPDX-License-Identifier: GPL-2.0
# The debug kernel's campaigns, of which `make test` runs a slice.

TORTURE_SEED ?= 1

.PHONY: torture

torture: ## reload 200 times, fail each kmalloc of probe, fuzz, and sweep fonts, on the debug kernel
	@scripts/setup --all
	@TORTURE_SEED=$(TORTURE_SEED) $(PYTEST) \
		userspace-tests/guest/test_kernel_campaigns.py \
		userspace-tests/guest/test_console_bounds.py $(PYTEST_ARGS)
