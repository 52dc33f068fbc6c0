# SPDX-License-Identifier: GPL-2.0
"""Checks device-tree bindings, and trees against them, as the kernel's dt_binding_check does."""

import os
import re
import shutil
import tempfile
from pathlib import Path

from . import kernels, toolchain
from .apt import BACKPORTS, Archive, host_architecture
from .host import ROOT, Error, Word, cached, content_digest, run

BINDINGS = "Documentation/devicetree/bindings"


def dt_schema() -> Path:
    """Return a root with a dt-schema that is new enough for the kernel's bindings."""
    archive = Archive(BACKPORTS, host_architecture())

    def fill(root: Path) -> None:
        archive.unpack(["dt-schema"], root, dependencies=True)
        toolchain.use_libraries(root, root / "usr/bin")

    return cached("dt-schema", archive, fill, "fetching dt-schema")


def _tool(name: str, *arguments: Word) -> str:
    programs = dt_schema() / "usr/bin"
    return run(programs / "python3", "-I", programs / name, *arguments, merge=True)


def _silent(output: str) -> None:
    """These tools report most faults with a status of 0."""
    if output.strip():
        raise Error(output)


def ours() -> list[Path]:
    return sorted((ROOT / BINDINGS).rglob("*.yaml"))


def _gather(directory: Path) -> None:
    """Copy our bindings, and those of the kernel's that they refer to, into @directory."""
    waiting = [str(each.relative_to(ROOT / BINDINGS)) for each in ours()]
    waiting.append("spi/spi-controller.yaml")  # it gives spi-cpha and spi-cpol their type
    while waiting:
        name = waiting.pop()
        # What neither tree has is part of dt-schema.
        candidates = (tree / BINDINGS / name for tree in (ROOT, kernels.source()))
        found = [path for path in candidates if path.exists()]
        if found and not (directory / name).exists():
            (directory / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(found[0], directory / name)
            for reference in re.findall(r"\$ref: *\"?(\S+\.yaml)", found[0].read_text()):
                target = os.path.normpath(Path("/schemas", name).parent / reference)
                waiting.append(target.removeprefix("/schemas/"))


def _schema() -> Path:
    """Check our bindings, and return them in the form that dt-validate takes."""
    def fill(entry: Path) -> None:
        directory = entry / "bindings"
        _gather(directory)
        copies = [directory / each.relative_to(ROOT / BINDINGS) for each in ours()]
        run("yamllint", "--strict", "-c", kernels.source() / BINDINGS / ".yamllint", *ours())
        _silent(_tool("dt-doc-validate", "-u", directory, *copies))
        _silent(_tool("dt-mk-schema", "-j", "-o", entry / "schema.json", directory))

    key = (dt_schema(), content_digest([*ours(), Path(__file__)]))
    return cached("built/schema", key, fill) / "schema.json"


def validate(*trees: Path) -> str:
    """Return what the schemas find wrong with the nodes for our driver in these .dtb files."""
    return _tool("dt-validate", "-s", _schema(), "-l", "noritake", *trees)


def check(binding: Path) -> None:
    """Raise Error if @binding or one of its examples is wrong."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        (scratch / "example.dts").write_text(_tool("dt-extract-example", binding))
        run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-I",
            kernels.source() / "include", "example.dts", "plain.dts", cwd=scratch)
        _silent(run("dtc", "-Wno-avoid_unnecessary_addr_size", "-Wno-graph_child_address",
                    "-Wno-interrupt_provider", "-Wno-unique_unit_address", "-o", "example.dtb",
                    "plain.dts", cwd=scratch, merge=True))
        _silent(_tool("dt-validate", "-s", _schema(), scratch / "example.dtb"))
