# SPDX-License-Identifier: GPL-2.0
"""Measure the real driver in the guest, with vfdbench.c."""

import csv
import tempfile
from dataclasses import dataclass
from pathlib import Path

from vfdsim import guest, pictures
from vfdsim.devicetree import Panel
from vfdsim.host import ROOT, Error

PROGRAM = Path(__file__).resolve().with_name("vfdbench.c")
WORKLOADS = ROOT / "userspace-tests/workloads"


@dataclass(frozen=True)
class Frame:
    """What one frame took. Times are in nanoseconds."""

    bytes: int
    link: int  # in the link-time model
    least: int  # that the simulator would accept
    latency: int  # from write() to the last byte
    plan: int
    blinks: int  # dots that were wrong on the way, though right before and after
    shown: int  # from write() to the last change of a dot
    busy: int  # the module's own time for the bytes
    wakeups: int  # of the worker


@dataclass(frozen=True)
class Run:
    panel: Panel
    workloads: dict[str, list[Frame]]
    clients: dict[str, int]  # by the names in vfdbench.c

    @property
    def frames(self) -> list[Frame]:
        return [frame for frames in self.workloads.values() for frame in frames]


def measure(panel: Panel, kernel: str, clients: bool = True) -> Run:
    machine = guest.Guest(panels=[panel], kernel=kernel, programs=[PROGRAM], timeout=1800,
                          files={"workloads": WORKLOADS / ("%dx%d" % pictures.size_of(panel))})
    script = f"""set -e
        cd /data/workloads
        simctl settle
        {'vfdbench clients' if clients else ':'} >/out/clients
        vfdbench frames *.pbm >/out/frames
    """
    with tempfile.TemporaryDirectory() as out:
        result = guest.run(machine, script, Path(out))
        if result.problems:
            raise Error(f"{panel.name} on {panel.bus}: {'; '.join(result.problems)}",
                        result.output + result.log_excerpt(20))
        workloads: dict[str, list[Frame]] = {}
        for row in csv.DictReader(result.text("frames").splitlines(), delimiter=" "):
            workloads.setdefault(Path(row.pop("file")).stem, []).append(
                Frame(**{name: int(value) for name, value in row.items()}))
        return Run(panel, workloads,
                   {name: int(value) for name, value in result.values("clients").items()})
