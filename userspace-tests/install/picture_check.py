# SPDX-License-Identifier: GPL-2.0
"""The proof that modules which were built elsewhere work."""

from pathlib import Path

import pytest

from vfdsim import guest, pictures
from vfdsim.devicetree import Panel

PANELS = [Panel(bus=bus) for bus in ("spi", "i2c", "uart", "parallel", "usb")]
SCRIPT = """set -e
vfdctl attach $(simctl -p 4 tty) &
sleep 1
for n in 0 1 2 3 4; do
    cat /data/frame >$(simctl -p $n fb)
    simctl -p $n snap $n
done
"""


def assert_shows_pictures(kernel: str, modules: Path, scratch: Path,
                          monkeypatch: pytest.MonkeyPatch) -> None:
    """Boot @kernel with no driver but that in @modules, and draw on a panel on each bus."""
    monkeypatch.setenv("VFD_SIM_MODULES", str(modules))
    picture = pictures.noise((160, 32))
    machine = guest.Guest(PANELS, kernel, files={"frame": pictures.raw(picture)})
    result = guest.run(machine, SCRIPT, scratch / "out")
    assert not result.problems, f"{result.problems}\n{result.output}\n{result.log_excerpt()}"
    for number in range(len(PANELS)):
        result.snap(str(number)).assert_shows(picture)
