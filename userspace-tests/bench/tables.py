# SPDX-License-Identifier: GPL-2.0
"""Naming the benchmark's links, and printing its tables."""

from typing import Iterable, Optional, Sequence

from planner_bench import Link
from vfdsim import pictures
from vfdsim.devicetree import MODELS, Panel


def link_of(panel: Panel) -> Link:
    return Link(MODELS[panel.name], "%dx%d" % pictures.size_of(panel), panel.bus)


def name_of(panel: Panel) -> str:
    clock = f", {panel.clock_hz // 1000} kHz" if panel.clock_hz else ""
    notes = {"no busy": not panel.busy, "packets": panel.packet,
             f"{panel.transfer_us} us a transfer": panel.transfer_us}
    return ", ".join([f"{panel.name} {panel.bus}{clock}", *panel.quirks,
                      *(note for note in notes if notes[note])])


def print_table(title: str, rows: Iterable[Sequence[str]]) -> None:
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table)]
    print(f"\n{title}")
    for first, *rest in table:
        print(" ", first.ljust(widths[0]), *(cell.rjust(width + 1)
                                             for cell, width in zip(rest, widths[1:])))


def against(figure: float, digits: int, most: Optional[float] = None,
            least: Optional[float] = None) -> str:
    """Spell @figure, with a mark if it misses its target."""
    missed = most is not None and figure > most or least is not None and figure < least
    return f"{'MISS ' * missed}{figure:.{digits}f}"
