# SPDX-License-Identifier: GPL-2.0
"""An interactive shell in the guest, below a live view of the panel."""

import os
import re
import sys
import termios
from pathlib import Path

from . import pictures, render
from .guest import Guest, booting
from .host import Error
from .result import Result, draw_snaps, parse_state

# The guest sends the simulator's state and then its picture, over and over.
_FRAME = re.compile(rb"(.*?)(P4\s+(\d+)\s+(\d+)\s)", re.DOTALL)
_UNFINISHED = re.compile(rb"(\033(\[[0-9;?]*)?|[\xc0-\xff][\x80-\xbf]{0,2})\Z")
_MIN_SHELL_ROWS = 6


class Screen:
    """Keeps the panel at the top of the terminal, and the shell in a scrolling region below."""

    def __init__(self, title: str, size: tuple[int, int]) -> None:
        self.title = title
        self.columns, self.rows = os.get_terminal_size()
        if self.rows < size[1] // 2 + 1 + _MIN_SHELL_ROWS:
            self.panel_columns = min(self.columns, size[0] - 1)  # Braille takes half the rows
        else:
            self.panel_columns = self.columns
        self.lines = render.terminal_lines(pictures.blank(size), 0, self.panel_columns)
        self.shell_rows = self.rows - len(self.lines) - 1
        if self.shell_rows < 2:
            raise Error("the terminal is too small for the live view")
        self.frames = b""
        self.mid_sequence = False
        self.stale = True

    def _write(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()

    def _region(self) -> str:
        """Confine scrolling and cursor addresses to the shell's rows."""
        return f"\033[{self.rows - self.shell_rows + 1};{self.rows}r\033[?6h"

    def open(self) -> None:
        self._write(("\n" * self.rows + self._region()).encode())
        self._draw()

    def close(self) -> None:
        self._write(f"\033[?6l\033[r\033[{self.rows};1H\n".encode())

    def _draw(self) -> None:
        if not self.stale or self.mid_sequence:
            return
        lines = [*self.lines, f"\033[2m{self.title[:self.columns]}\033[0m"]
        body = "".join(f"\033[{row};1H\033[2K{line}" for row, line in enumerate(lines, 1))
        self._write(f"\0337\033[?6l{body}\0338".encode())
        self.stale = False

    def on_output(self, data: bytes) -> None:
        self._write(data)
        self.mid_sequence = bool(_UNFINISHED.search(data))
        self.stale |= b"\033[2J" in data
        self._draw()

    def on_view(self, data: bytes) -> None:
        self.frames += data
        while frame := _FRAME.match(self.frames):
            end = frame.end() + (int(frame[3]) + 7) // 8 * int(frame[4])
            if len(self.frames) < end:
                break
            picture = pictures.read_pbm(self.frames[frame.start(2):end])[0]
            level = render.brightness(parse_state(frame[1].decode(errors="replace")))
            lines = render.terminal_lines(picture, level, self.panel_columns)
            self.stale |= lines != self.lines
            self.lines, self.frames = lines, self.frames[end:]
        self._draw()


def shell(guest: Guest, out: Path) -> Result:
    if guest.pl011:
        raise Error("a panel on the PL011 has no live view: give a script")
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise Error("the shell needs a terminal: give a script, or - for one on standard input")
    panel = guest.panels[0]
    screen = Screen(f"{panel.name} on {panel.bus} is /dev/fb1. Try simctl or vfdctl; exit leaves.",
                    pictures.size_of(panel))
    modes = termios.tcgetattr(sys.stdin)
    with booting(guest, out) as boot:
        def on_view(data: bytes) -> None:
            screen.on_view(data)
            draw_snaps(boot.results.extract())

        command = boot.command(None, ROWS=screen.shell_rows, COLUMNS=screen.columns)
        screen.open()
        try:
            ended = boot.execute(command, screen.on_output, on_view)
        finally:
            termios.tcsetattr(sys.stdin, termios.TCSADRAIN, modes)
            screen.close()
        return boot.result(b"", ended)
