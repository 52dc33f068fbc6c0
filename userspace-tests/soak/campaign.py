#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Inject seeded faults on every model, bus and wiring, and time each recovery."""

import argparse
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable, Iterable, Sequence

from vfdsim import guest
from vfdsim.devicetree import PAIRS, Panel
from vfdsim.host import BUILD, Error
from vfdsim.result import Result

PROGRAM = Path(__file__).with_name("soak.c")
KINDS = ("drop", "flip", "extra", "brownout", "nak")
PANELS_A_BOOT = 11
ANSWERED_MS, UNANSWERED_MS = 2000, 15000
# The share of faults that may take longer: see Documentation/recovery.rst for why some do.
LATE_SHARE = {"checksum": 0.05, "packets": 0.01, "refresh": 0.005}


def _panels() -> list[Panel]:
    # Not at full brightness, which a module that has restarted would have by itself.
    plain = [Panel(model, bus, properties={"default-brightness": "<3>"})
             for model, bus in (*PAIRS, ("gu160x32d", "parallel"))]
    packets = [replace(panel, packet=True) for panel in plain if has_checksum(panel)]
    bare = [replace(panel, write_only=True, busy=False, reset=False) for panel in plain
            if has_checksum(panel) or panel.is_uart]
    return [*plain, *packets, *(replace(panel, reset=False) for panel in plain + packets), *bare]


def has_checksum(panel: Panel) -> bool:
    return (panel.name in ("gu160x32d", "gu112x16g") and panel.bus != "parallel"
            and not panel.write_only)


def guard(panel: Panel) -> str:
    """What stands between a fault and a wrong picture."""
    return "packets" if panel.packet else "checksum" if has_checksum(panel) else "refresh"


def describe(panel: Panel) -> str:
    notes = {"packets": panel.packet, "write-only": panel.write_only, "no reset": not panel.reset}
    return ", ".join([f"{panel.name} {panel.bus}", *(note for note in notes if notes[note])])


PANELS = _panels()


@dataclass(frozen=True)
class Trial:
    panel: Panel
    kind: str
    cured: bool
    ms: int
    restarts: int
    eeprom_damaged: bool

    @property
    def late(self) -> bool:
        limit = UNANSWERED_MS if guard(self.panel) == "refresh" else ANSWERED_MS
        return not self.cured or self.ms > limit


def script(panels: Sequence[Panel], seed: int, count: int, slips: int) -> str:
    """Run @count faults on all @panels at once, and then @slips on those on SPI."""
    lines = [f"run {n} {seed + n} {slips if panel.bus == 'spi' else 0} & jobs=\"$jobs $!\""
             for n, panel in enumerate(panels)]
    return f"""
        run() {{
            device=$(simctl -p $1 device) card=$(simctl -p $1 card)
            soak="soak $1 $(simctl -p $1 fb) $device /sys/kernel/debug/dri/${{card#*card}} $2"
            $soak {count} {" ".join(KINDS)} >/out/$1.txt
            [ $3 = 0 ] || $soak $3 slip >>/out/$1.txt
            echo 0 >$device/link_check_ms
        }}
    """ + "\n".join(lines) + "\nfor job in $jobs; do wait $job; done\n"


def trials(result: Result, panels: Sequence[Panel]) -> list[Trial]:
    return [Trial(panel, kind, outcome == "cured", int(ms), int(restarts), damaged == "1")
            for n, panel in enumerate(panels) for kind, outcome, ms, restarts, damaged in
            map(str.split, result.text(f"{n}.txt").splitlines())]


def table(heading: str, all_trials: Iterable[Trial], key: Callable[[Trial], str]) -> str:
    groups: dict[str, list[Trial]] = {}
    for trial in all_trials:
        groups.setdefault(key(trial), []).append(trial)
    lines = [f"{heading:44} faults  median s  worst s  late  uncured  EEPROM"]
    for name, group in sorted(groups.items()):
        seconds = [trial.ms / 1000 for trial in group if trial.cured] or [float("nan")]
        lines.append(f"{name:44} {len(group):6} {statistics.median(seconds):9.2f} "
                     f"{max(seconds):8.2f} {sum(t.late and t.cured for t in group):5} "
                     f"{sum(not t.cured for t in group):8} "
                     f"{sum(t.eeprom_damaged for t in group):7}")
    return "\n".join(lines) + "\n"


def report(all_trials: Sequence[Trial]) -> str:
    faults = [trial for trial in all_trials if trial.kind != "slip"]
    slips = [trial for trial in all_trials if trial.kind == "slip"]
    return "\n".join([
        table("panel", faults, lambda trial: describe(trial.panel)),
        table("model", faults, lambda trial: trial.panel.name),
        table("guard and fault", faults, lambda trial: f"{guard(trial.panel)}, {trial.kind}"),
        table("guard", faults, lambda trial: guard(trial.panel)),
        table("slipped clock bits", slips, lambda trial: describe(trial.panel))])


def failures(all_trials: Sequence[Trial]) -> list[str]:
    faults = [trial for trial in all_trials if trial.kind != "slip"]
    found = [f"{describe(trial.panel)}: a {trial.kind} was never cured"
             for trial in faults if not trial.cured]
    found += [f"{describe(trial.panel)}: a slip outlasted the reset line" for trial in all_trials
              if trial.kind == "slip" and trial.panel.reset and
              (not trial.cured or trial.ms > UNANSWERED_MS)]
    for name, share in LATE_SHARE.items():
        late = [trial.late for trial in faults if guard(trial.panel) == name]
        if sum(late) > max(1, share * len(late)):
            found.append(f"{name}: {sum(late)} of {len(late)} faults were cured late")
    return found


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--faults", type=int, default=10000, help="at least so many in all (default: %(default)s)")
    add("--slips", type=int, default=10, help="more, for each panel on SPI (default: %(default)s)")
    add("--seed", type=int, default=1, help="(default: %(default)s)")
    add("--only", default="", metavar="TEXT", help="only panels whose description has this in it")
    add("--jobs", type=int, default=2, help="guests at a time (default: %(default)s)")
    add("--out", type=Path, default=BUILD / "soak", help="for every trial and the kernel logs")
    args = parser.parse_args()
    if args.faults < 1 or args.jobs < 1 or args.slips < 0 or not 0 <= args.seed < 1000000:
        parser.error("--faults and --jobs start at 1, --slips at 0, and --seed is 0 to 999999")
    if not any(args.only in describe(panel) for panel in PANELS):
        parser.error(f"no panel matches '{args.only}'")
    return args


def main() -> int:
    args = _arguments()
    chosen = [panel for panel in PANELS if args.only in describe(panel)]
    count = -(-args.faults // len(chosen))

    def boot(first: int) -> list[Trial]:
        panels = chosen[first:first + PANELS_A_BOOT]
        result = guest.run(guest.Guest(panels, programs=[PROGRAM], timeout=0),
                           "set -e\n" + script(panels, args.seed * 100 + first, count, args.slips),
                           args.out / str(first))
        if result.problems:
            raise Error(f"{'; '.join(result.problems)} (see {result.out})",
                        result.output + result.log_excerpt(20))
        return trials(result, panels)

    try:
        with ThreadPoolExecutor(args.jobs) as pool:
            done = [trial for part in pool.map(boot, range(0, len(chosen), PANELS_A_BOOT))
                    for trial in part]
    except Error as error:
        sys.exit(str(error))
    print(report(done), *failures(done), sep="\n")
    return int(bool(failures(done)))


if __name__ == "__main__":
    sys.exit(main())
