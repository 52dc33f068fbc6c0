# SPDX-License-Identifier: GPL-2.0
# The ways of getting a panel that take too long for "make test".

.PHONY: test-setups

test-setups: ## attach on an x86-64 PC and under KASAN, and apply the overlays to a running kernel
	@scripts/setup --with=install --with=setups
	@$(PYTEST) userspace-tests/setups $(PYTEST_ARGS)
	@$(PYTEST) userspace-tests/guest/test_attach.py --kernel=debug --kernel=latest $(PYTEST_ARGS)
