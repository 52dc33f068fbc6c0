# SPDX-License-Identifier: GPL-2.0
"""Builds and boots the QEMU guests in which the driver is tested."""
