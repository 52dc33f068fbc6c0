# SPDX-License-Identifier: GPL-2.0
"""Steps that the tests of checks, refresh and recovery share."""

from collections.abc import Callable

from PIL import Image

from cases import Vfd
from vfdsim import pictures
from vfdsim.result import Snap

EEPROM_WRITES = [f"eeprom_{kind}_writes" for kind in ("lock", "port", "macro", "icon", "serial")]


def checks(vfd: Vfd, period_ms: int = 1000) -> None:
    vfd.sh(f"echo {period_ms} >link_check_ms")


def patch(vfd: Vfd, seed: int = 0, at: tuple[int, int] = (8, 0)) -> Image.Image:
    """A picture that is cheap to send: 40x8 random dots."""
    picture = pictures.blank(vfd.size)
    picture.paste(pictures.noise((40, 8), seed), at)
    return picture


def peek(vfd: Vfd, after_s: float = 0) -> Callable[[], Snap]:
    """A snap that does not wait for the driver."""
    name = f"{vfd.number}-peek{len(vfd.lines)}"
    vfd.sh(f"sleep {after_s}; simctl -p $n peek {name}")
    return lambda: vfd.result.snap(name)


def growth(before: Snap, after: Snap, name: str) -> int:
    return int(after.state[name]) - int(before.state[name])


def counter(vfd: Vfd, name: str) -> Callable[[], int]:
    """One of the driver's own counters."""
    record = vfd.output(f"simctl -p $n stats {name}")
    return lambda: int(record().output)


def messages(vfd: Vfd) -> Callable[[], list[str]]:
    """What the driver has logged of this panel's link so far."""
    record = vfd.output('dmesg | sed -n "/retrying\\|is back/s/.* ${PWD##*/}: //p"')
    return lambda: record().output.splitlines()
