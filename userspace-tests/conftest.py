# SPDX-License-Identifier: GPL-2.0
"""Gives every test the `boot` fixture and the --kernel option; see vfdsim/plugin.py."""

from vfdsim.plugin import (boot, boot_results, kernel, pytest_addoption,  # noqa: F401
                           pytest_configure, pytest_generate_tests, pytest_unconfigure)
