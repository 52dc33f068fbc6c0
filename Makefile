# SPDX-License-Identifier: GPL-2.0
# Out-of-tree entry points. Kbuild describes the modules; mk/ has the other targets.

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules clean help

modules: ## build the modules for the running kernel, or for KDIR
	@test -f "$(KDIR)/Makefile" || { \
		echo "No kernel headers in $(KDIR): install linux-headers-$$(uname -r), or set KDIR." >&2; \
		exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

clean: ## remove what was built
	rm -rf build
	if test -f "$(KDIR)/Makefile"; then $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean; fi

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | sort | expand -t 14

include $(wildcard mk/*.mk)
