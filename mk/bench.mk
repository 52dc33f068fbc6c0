# SPDX-License-Identifier: GPL-2.0
# The benchmark. BENCH_ARGS adds options, such as "--kernel latest gw64x16c:spi".

.PHONY: bench

bench: ## measure the driver's speed in the guest, beside three baselines
	@scripts/setup --with=bench
	@$(MAKE) -s build/planner/measure
	@PYTHONPATH=userspace-tests/sim:userspace-tests/planner /usr/bin/python3 -B \
		userspace-tests/bench/bench.py $(BENCH_ARGS)
