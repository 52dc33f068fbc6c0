# SPDX-License-Identifier: GPL-2.0
# The fault campaign, and the reply parser's fuzzer. SOAK_ARGS adds options, such as "--seed 2".

REPLY_OUT := build/reply
REPLY_DRIVER := drivers/gpu/drm/noritake
FUZZ_SECONDS ?= 60

$(REPLY_OUT)/fuzz: userspace-tests/reply/fuzz.c \
		$(addprefix $(REPLY_DRIVER)/dialect/,gu.c gw.c put.c dialect.h internal.h)
	@mkdir -p $(@D)
	clang -std=gnu11 -gdwarf-4 -O1 -Wall -Werror -Iuserspace-tests/host-include -I$(REPLY_DRIVER) \
		-Iinclude/uapi -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		-o $@ $(filter %.c,$^)

.PHONY: soak soak-quirks fuzz-reply

soak: setup ## inject 10,000 faults on every model and bus, and time each recovery; then quirks
	@PYTHONPATH=userspace-tests/sim /usr/bin/python3 -B userspace-tests/soak/campaign.py $(SOAK_ARGS)
	@$(MAKE) --no-print-directory soak-quirks

soak-quirks: setup ## see that 330 panels with random quirks and wirings light up
	@PYTHONPATH=userspace-tests/sim /usr/bin/python3 -B userspace-tests/soak/awkward.py $(QUIRK_ARGS)

fuzz-reply: $(REPLY_OUT)/fuzz ## fuzz the parser of the modules' replies for FUZZ_SECONDS
	@mkdir -p $(REPLY_OUT)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=256 -artifact_prefix=$(REPLY_OUT)/ \
		$(REPLY_OUT)/corpus
