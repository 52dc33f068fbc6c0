# SPDX-License-Identifier: GPL-2.0
"""For the tests that put a script from simulator/ in the driver's place."""

from pathlib import Path

from PIL import Image

from vfdsim import pictures
from vfdsim.devicetree import Panel
from vfdsim.plugin import Booter
from vfdsim.result import Result

HERE = Path(__file__).parent / "simulator"
FILL = bytes.fromhex("1101020405")
SPIDEV = {"compatible": '"rohm,dh2228fv"'}


def run_script(boot: Booter, name: str, *panels: Panel, **files: str) -> Result:
    """Some of the violations are deliberate, so they are the one problem allowed."""
    result = boot((HERE / name).read_text(), *panels, check=False, autoload=False,
                  modules=["spidev", "i2c-dev"], programs=[HERE / "rawlink.c"],
                  files={"common.sh": (HERE / "common.sh").read_text(), **files})
    assert result.problems == [f"the simulator logged {len(result.violations)} violation(s)"], \
        result.output + result.log_excerpt()
    return result


def number(run: Result, snap: str, name: str) -> int:
    return int(run.snap(snap).state[name])


def blamed(run: Result, before: str, after: str) -> int:
    return number(run, after, "violations") - number(run, before, "violations")


def filled(size: tuple[int, int] = (160, 32)) -> Image.Image:
    picture = pictures.blank(size)
    picture.paste(255, (1, 2, 5, 6))
    return picture
