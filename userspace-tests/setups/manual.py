# SPDX-License-Identifier: GPL-2.0
"""The commands that the users' pages give."""

import re
import textwrap

from vfdsim.host import ROOT


def blocks(page: str, section: str = "") -> list[str]:
    """The literal blocks of a page, from the heading @section on."""
    text = (ROOT / f"Documentation/guide/{page}.rst").read_text()
    text = text[text.index(f"{section}\n=") if section else 0:]
    return [textwrap.dedent(block) for block in
            re.findall(r"^(?!\.\.).*::\n\n((?:    .*\n)+)", text, re.M)]


def commands(page: str, section: str = "") -> list[str]:
    """Their lines, less those that are for a file such as a unit or a crontab."""
    return [line for block in blocks(page, section) if not block.startswith(("[", "PATH="))
            for line in block.splitlines()]
