# SPDX-License-Identifier: GPL-2.0
"""Fills the cache with all that `make test` needs from the network, and the debug kernel."""

import sys
from concurrent.futures import ThreadPoolExecutor

from . import binding, kernels, userland
from .host import Error


def fetch() -> None:
    userland.sysroot()
    userland.vfdctl_root()
    binding.dt_schema()
    for name, architecture in kernels.BUILD_TARGETS:
        kernels.headers(name, architecture)


def prepare() -> None:
    with ThreadPoolExecutor() as pool:
        fetching = pool.submit(fetch)
        kernels.kernel("debug")
        fetching.result()


if __name__ == "__main__":
    try:
        prepare()
    except Error as error:
        sys.exit(f"setup: {error}")
