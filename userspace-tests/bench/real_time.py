# SPDX-License-Identifier: GPL-2.0
"""Real time on a module that may be faster than its datasheet, beside a peer that follows it."""

import statistics
from dataclasses import replace

import planner_bench
from driver_bench import Frame, Run
from planner_bench import Link
from tables import against, link_of, name_of, print_table
from vfdsim.devicetree import Panel

MS = 1e6
FAST = 55
TEXT = ("clock", "typing", "scroll")
# What a Raspberry Pi 5 might add to each transfer. Nobody has measured it.
SLOW_TRANSFER_US = 20


def more_panels(wired: list[Panel]) -> list[Panel]:
    """Those that the tables need besides @wired."""
    slow = [replace(each, transfer_us=SLOW_TRANSFER_US) for each in wired
            if each.bus == "spi" and each.name in ("gu112x16g", "gw64x16c", "gu84x16d")]
    packets = [replace(each, packet=True) for each in wired
               if each.name == "gu112x16g" and each.bus != "i2c"]
    return [*(replace(each, quirks=(f"fast={FAST}",)) for each in wired), *slow, *packets]


def _share(panel: Panel) -> float:
    return FAST / 100 if panel.quirks else 1


def _span_ms(link: Link, wire_us: int) -> dict[str, float]:
    rows = planner_bench.measure(link, planner_bench.WORKLOADS, wire_us=wire_us)
    return {name: means["span_ms"] for name, means in planner_bench.mean_times(rows).items()}


def peer_ms(panel: Panel) -> dict[str, float]:
    """`span` with no overhead. A byte takes its wire and busy times on SPI, else the longer."""
    link, share, wire_us = link_of(panel), _share(panel), planner_bench.WIRE_US[panel.bus]
    if panel.bus != "spi":
        return {name: share * ms for name, ms in _span_ms(link, round(wire_us / share)).items()}

    # On a wire that is slower than any command, time counts bytes.
    slowest_us = 10_000
    counted = _span_ms(link, slowest_us)
    return {name: share * ms + counted[name] * wire_us / slowest_us
            for name, ms in _span_ms(link, wire_us).items()}


def _own_ns(panel: Panel, frame: Frame) -> int:
    if panel.bus == "spi":
        return frame.busy + frame.bytes * planner_bench.WIRE_US["spi"] * 1000
    return frame.least


def _row(run: Run) -> list[str]:
    panel, peer = run.panel, peer_ms(run.panel)
    aimed = bool(panel.quirks) and panel.bus == "spi" and panel.name in ("gu160x32d", "gu112x16g")
    gain = {name: peer[name] * MS / statistics.fmean(frame.shown for frame in frames)
            for name, frames in run.workloads.items()}
    own = sum(frame.shown for frame in run.frames) / sum(_own_ns(panel, frame)
                                                         for frame in run.frames)
    noise = run.workloads["noise"]
    counted = panel.packet or panel.is_uart
    return [name_of(panel), f"{statistics.fmean(frame.shown for frame in noise) / MS:.1f}",
            against(own, 2, most=1.12 if aimed else None),
            against(min(gain.values()), 2, least=0.88 if aimed else None),
            *(against(gain[name], 2, least=1.25 if aimed else None) for name in TEXT),
            f"{statistics.median(gain.values()):.2f}", f"{max(gain.values()):.1f}",
            against(sum(frame.bytes for frame in noise) / sum(frame.wakeups for frame in noise),
                    1, least=8 if counted else None)]


def _against_whole_screen(run: Run) -> str:
    noise = run.workloads["noise"]
    sent = (max(frame.latency - frame.plan for frame in run.frames) /
            statistics.median(frame.latency - frame.plan for frame in noise))
    planned = (max(frame.latency for frame in run.frames) /
               statistics.median(frame.latency for frame in noise))
    return f"{against(sent, 3, most=1.02)}, or with planning {against(planned, 3, most=1.02)}"


def report(runs: list[Run]) -> None:
    print_table("Real time, from write() to the last dot changing", [
        ["link", "noise", "own", "worst", *TEXT, "median", "best", "wake"], *map(_row, runs)])
    print("    noise: ms for a frame of it\n"
          "    own: the time of all frames over the module's own for their bytes\n"
          "    worst to best: how many times as fast as the peer, by workload\n"
          "    wake: bytes for each time that the worker wakes, in a frame of noise")
    for run in runs:
        if run.panel.name == "gu84x16d" and not run.panel.quirks:
            print(f"  {name_of(run.panel)}: the slowest frame over a whole-screen write:",
                  _against_whole_screen(run))
