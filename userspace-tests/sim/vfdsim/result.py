# SPDX-License-Identifier: GPL-2.0
"""What a boot leaves behind, and the verdict on it."""

from __future__ import annotations

import re
import shutil
import tarfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Optional

from . import pictures, render
from .host import note
from .libraries import Image

VIOLATION = "vfd-sim: violation:"
_KERNEL_REPORT = re.compile(
    r"WARNING:|\bBUG\b|\bOops\b|Kernel panic|Internal error|Unable to handle kernel|UBSAN:|"
    r"\[ cut here \]|INFO: (task .* blocked|trying to register|rcu)|Initramfs unpacking failed|"
    r"kmemleak: (unreferenced object|Kernel memory leak detector disabled)")

State = dict[str, str]


def parse_state(text: str) -> State:
    """Read "name value" lines."""
    return {name: value.strip() for name, _, value in
            (line.partition(" ") for line in text.splitlines() if line)}


@dataclass(frozen=True)
class Snap:
    """The files of one `simctl snap`."""

    path: Path  # of its picture

    @property
    def image(self) -> Image.Image:
        """The glass, in mode "1". White is a lit dot."""
        return pictures.read_pbm(self.path.read_bytes())[0]

    @property
    def rows(self) -> list[str]:
        return pictures.rows(self.image)

    @property
    def wire(self) -> bytes:
        return self.path.with_suffix(".wire").read_bytes()

    @property
    def state(self) -> State:
        path = self.path.with_suffix(".state")
        return parse_state(path.read_text()) if path.exists() else {}

    def assert_shows(self, expected: Image.Image) -> None:
        difference = pictures.difference(self.image, expected)
        if difference:
            raise AssertionError(f"snap '{self.path.stem}' is wrong: {difference}")

    def draw(self) -> Path:
        """Draw the snap as a VFD, in NAME.png."""
        path = self.path.with_suffix(".png")
        render.photograph(self.image, render.brightness(self.state)).save(path)
        return path


def draw_snaps(files: Iterable[Path]) -> None:
    """Give each PBM picture among @files its PNG."""
    for path in files:
        if path.suffix == ".pbm":
            try:
                Snap(path).draw()
            except ValueError as error:
                note(f"cannot draw {path}: {error}")


@dataclass(frozen=True)
class Record:
    """What the guest's `record` kept of a command."""

    status: int
    output: str


class ResultArchives:
    """The tar archives of /out that the guest appends to the file at @path."""

    def __init__(self, path: Path, out: Path) -> None:
        self.path = path
        self.out = out
        self.offset = 0
        self.extracted: set[Path] = set()

    def _save(self, archive: tarfile.TarFile, member: tarfile.TarInfo) -> Optional[Path]:
        if not (member.isfile() or member.islnk()) or ".." in Path(member.name).parts:
            return None
        path = self.out / member.name.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        with open(path, "wb") as file:
            shutil.copyfileobj(archive.extractfile(member) or file, file)
        return path

    def extract(self) -> list[Path]:
        """Unpack, and list, the files that have arrived since the last call."""
        if not self.path.exists():
            return []
        paths: list[Path] = []
        with open(self.path, "rb") as stream:
            stream.seek(self.offset)
            try:
                with tarfile.open(fileobj=stream, mode="r:", ignore_zeros=True) as archive:
                    for member in archive:
                        paths += filter(None, [self._save(archive, member)])
                        self.offset = member.offset_data + member.size + -member.size % 512
            except tarfile.ReadError:
                pass  # the guest is still sending, or was stopped while it did
        self.extracted.update(paths)
        return paths


@dataclass(frozen=True)
class Result:
    output: str  # the script's standard output and error
    log: str  # the kernel's
    out: Path  # the host's copy of /out
    timed_out: bool = False
    files: frozenset[Path] = frozenset()  # those in @out that this boot made
    virtio_log: bool = False  # the log ends when the kernel shuts its devices down

    @property
    def status(self) -> Optional[int]:
        """The script's exit status, or None if the guest never got that far."""
        found = re.search(r"vfd-sim: exit status (\d+)", self.log)
        if found:
            return int(found[1])
        return 0 if self.powered_off else None

    @property
    def powered_off(self) -> bool:
        return ("vfd-sim: exit status" if self.virtio_log else "reboot: Power down") in self.log

    @property
    def violations(self) -> list[str]:
        return [line for line in self.log.splitlines() if VIOLATION in line]

    @property
    def kernel_reports(self) -> list[str]:
        """The first lines of warnings, oopses and the debug kernel's findings."""
        return [line for line in self.log.splitlines() if _KERNEL_REPORT.search(line)]

    @property
    def problems(self) -> list[str]:
        """Every reason for which this boot fails, each a sentence."""
        checks = [
            (self.timed_out, "the guest timed out"),
            (not self.timed_out and not self.powered_off, "the guest stopped without powering off"),
            (self.status, f"the script exited with status {self.status}"),
            (self.violations, f"the simulator logged {len(self.violations)} violation(s)"),
            (self.kernel_reports, "the kernel reported a fault"),
        ]
        return [sentence for failed, sentence in checks if failed]

    def log_excerpt(self, length: int = 80) -> str:
        """The kernel log from just before the first trouble, or else its end."""
        lines = self.log.splitlines()
        trouble = set(self.kernel_reports or self.violations)
        first = next((n for n, line in enumerate(lines) if line in trouble), None)
        return "\n".join(lines[-length:] if first is None else lines[max(first - 3, 0):][:length])

    def snap(self, name: str) -> Snap:
        path = self.out / f"{name}.pbm"
        if not path.exists():
            raise AssertionError(f"the script took no snap '{name}'. It printed:\n{self.output}")
        return Snap(path)

    def text(self, name: str) -> str:
        """The content of /out/@name."""
        return (self.out / name).read_text(errors="replace")

    def record(self, name: str) -> Record:
        """The outcome of `record NAME COMMAND...`."""
        return Record(int(self.text(f"{name}.status")), self.text(f"{name}.txt"))

    def values(self, name: Optional[str] = None) -> State:
        """The "name value" lines of /out/@name, or of the output."""
        return parse_state(self.text(name) if name else self.output)
