# SPDX-License-Identifier: GPL-2.0
# Other people's programs, which are too large and too slow for `make test`.

.PHONY: test-clients

test-clients: setup ## run mplayer, mpv, kmssink, SDL, Qt and others against the simulator
	@$(PYTEST) userspace-tests/clients $(PYTEST_ARGS)
	@$(PYTEST) --kernel=latest $(addprefix userspace-tests/guest/test_,vsync.py modes.py fb0.py)
