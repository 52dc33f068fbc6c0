# SPDX-License-Identifier: GPL-2.0

import os

import pytest
from scratch_system import System

from vfdsim.apt import host_release


# The lts kernel's build tools are those of the host's release.
@pytest.fixture(scope="module", params=[(host_release(), "lts"), ("trixie", "latest")],
                ids="-".join)
def system(request, tmp_path_factory):
    """One system for a file's tests, which are the steps of one story."""
    if os.geteuid():
        pytest.fail("the scratch systems need root: run 'sudo make test-install'", pytrace=False)
    return System(tmp_path_factory.mktemp("system"), *request.param)
