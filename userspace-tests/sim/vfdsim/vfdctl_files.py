# SPDX-License-Identifier: GPL-2.0
"""vfdctl with its libraries, loaders and fonts, for the guests that use it."""

import re
import shutil
from pathlib import Path

from . import userland
from .host import Error, run
from .toolchain import TRIPLETS

_LOADERS = f"{userland.LIBRARIES}/gdk-pixbuf-2.0/2.10.0"
_FONTS = [*(f"usr/share/fonts/X11/misc/{name}.pcf.gz" for name in (
    "4x6", "5x7", "5x8", "clR6x8", "6x10", "6x13", "7x14", "9x15", "10x20", "12x13ja")),
    "usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "etc/fonts/fonts.conf"]


def _copy(name: str, tree: Path) -> None:
    (tree / name).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(userland.vfdctl_root() / name, tree / name)


def _add_libraries(binary: Path, tree: Path) -> None:
    dynamic = run(f"{TRIPLETS['arm64']}-readelf", "-d", binary)
    for soname in re.findall(r"\(NEEDED\).*\[(.+)\]", dynamic):
        name = f"{userland.LIBRARIES}/{soname}"
        if soname.partition(".")[0] not in userland.BASE_LIBRARIES and not (tree / name).exists():
            _copy(name, tree)
            _add_libraries(tree / name, tree)


def _add_loaders(tree: Path, svg: bool) -> None:
    """Listing the loaders means running them, so the list is the host's, of the same release."""
    lists = sorted(Path("/usr/lib").glob("*/gdk-pixbuf-2.0/2.10.0/loaders.cache"))
    if not lists:
        raise Error("gdk-pixbuf is not installed: run scripts/setup")
    entries = ""
    for file, rest in re.findall(r'^"/.*/(loaders/.*)"\n((?:.+\n)+)', lists[0].read_text(), re.M):
        name = f"{_LOADERS}/{file}"
        if (userland.vfdctl_root() / name).exists() and (svg or "svg" not in file):
            _copy(name, tree)
            _add_libraries(tree / name, tree)
            entries += f'"/{name}"\n{rest}\n'
    (tree / _LOADERS / "loaders.cache").write_text(entries)


def populate(tree: Path, program: Path, svg: bool) -> None:
    """Reading SVG takes several times as much as all the rest."""
    _add_libraries(program, tree)
    _add_loaders(tree, svg)
    for name in _FONTS:
        _copy(name, tree)
    (tree / "usr/local/bin").mkdir(parents=True)
    shutil.copy(program, tree / "usr/local/bin")
