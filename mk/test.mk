# SPDX-License-Identifier: GPL-2.0
# Tests and checks. PYTEST_ARGS adds options, such as "--kernel debug -k unbind".

# A file's tests share boots, so each file stays with one worker.
PYTEST = PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3 -m pytest -q -n 2 --dist loadfile

.PHONY: setup test lint

setup: ## install the packages that the simulator and the tests need
	@scripts/setup

test: ## run the linters, the host tests and the guest tests on all three kernels
	@scripts/setup --all
	@$(PYTEST) --durations=10 userspace-tests $(PYTEST_ARGS)

lint: setup ## run only the linters and the builds for other architectures
	@$(PYTEST) userspace-tests/lint $(PYTEST_ARGS)
