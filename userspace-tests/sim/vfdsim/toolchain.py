# SPDX-License-Identifier: GPL-2.0
"""Compilers for the newest kernel, which may be newer than the host's."""

from pathlib import Path

from .apt import BACKPORTS, Archive, host_architecture
from .host import cached, files_under, run

TRIPLETS = {
    "arm64": "aarch64-linux-gnu",
    "armhf": "arm-linux-gnueabihf",
    "amd64": "x86_64-linux-gnu",
}
_KBUILD_LIBRARIES = ["libelf1t64", "libdw1t64", "libssl3t64"]


def _is_dynamic_program(path: Path) -> bool:
    if path.is_symlink() or not path.stat().st_mode & 0o100:
        return False
    with open(path, "rb") as program:
        start = program.read(4096)
    return start.startswith(b"\x7fELF") and b"/ld-linux" in start


def use_libraries(root: Path, *directories: Path) -> None:
    """Make the programs in @directories run on @root's C library, not the host's."""
    libraries = root / "usr/lib" / TRIPLETS[host_architecture()]
    loader, = libraries.glob("ld-linux*")
    for program in filter(_is_dynamic_program, files_under(*directories)):
        run("patchelf", "--force-rpath", "--set-rpath", libraries, program)
        run("patchelf", "--set-interpreter", loader, program)


def backports_toolchain() -> Path:
    """Return a root with the compilers that built the backported kernel."""
    archive = Archive(BACKPORTS, host_architecture())
    packages = [f"gcc-{triplet.replace('_', '-')}" for triplet in TRIPLETS.values()]

    def fill(root: Path) -> None:
        archive.unpack(packages + _KBUILD_LIBRARIES, root, dependencies=True)
        use_libraries(root, root / "usr/bin", root / "usr/libexec")

    return cached("toolchain", (archive, packages), fill, "fetching the latest kernel's compilers")
