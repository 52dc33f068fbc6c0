# SPDX-License-Identifier: GPL-2.0
"""The host's side of things: paths, commands, locks and the cache."""

import contextlib
import fcntl
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Callable, Iterable, Iterator, Optional, Union

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE.parents[2]
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "noritake-vfd"
JOBS = f"-j{len(os.sched_getaffinity(0))}"

# Inherited from a calling make or shell, these would redirect our own builds.
_BUILD_VARIABLES = {
    "MAKEFLAGS", "MFLAGS", "MAKELEVEL", "ARCH", "CROSS_COMPILE", "CC", "CFLAGS", "CPPFLAGS",
    "LDFLAGS", "KBUILD_OUTPUT", "KERNELRELEASE", "LIBRARY_PATH", "CPATH",
}

Word = Union[str, Path]


class Error(Exception):
    """A failure whose message is fit to show to the user."""

    def __init__(self, summary: str, output: str = "") -> None:
        super().__init__(f"{summary}\n{output}".strip())
        self.output = output.strip()


def note(message: str) -> None:
    print(f"vfd-sim: {message}", file=sys.stderr, flush=True)


def environment(**extra: str) -> dict[str, str]:
    env = {name: value for name, value in os.environ.items() if name not in _BUILD_VARIABLES}
    env["PATH"] = env.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    return {**env, "LC_ALL": "C.UTF-8", **extra}


def run(*command: Word, cwd: Optional[Path] = None, env: Optional[dict[str, str]] = None,
        merge: bool = False) -> str:
    """Run a command and return its output, with standard error if @merge."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, cwd=cwd, env=environment(**(env or {})), text=True,
                              errors="replace", stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT if merge else subprocess.PIPE)
    except FileNotFoundError:
        raise Error(f"{words[0]} is not installed: run scripts/setup") from None
    if done.returncode:
        output = (done.stdout + (done.stderr or ""))[-20000:]
        raise Error(f"this command failed: {shlex.join(words)[:600]}", output)
    return done.stdout


def digest(*parts: object) -> str:
    """Name a set of inputs."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def files_under(*paths: Path) -> list[Path]:
    """List the files that @paths are or contain. Missing ones count as empty."""
    found = (each for path in paths for each in [path, *sorted(path.rglob("*"))])
    return [each for each in found if each.is_file() and "__pycache__" not in each.parts]


def content_digest(files: Iterable[Path], base: Path = ROOT) -> str:
    """Name the contents of @files, the same in every checkout."""
    return digest([(os.path.relpath(each, base), hashlib.sha256(each.read_bytes()).digest())
                   for each in files])


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other processes away from @path."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(path.with_name(f".{path.name}.lock"), "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, key: object, fill: Callable[[Path], object], announce: str = "") -> Path:
    """Return the cache's directory for (@name, @key), calling @fill if it is new.

    Entries hold absolute paths to themselves, so they are filled in place.
    A stamp, made last, tells a whole entry from an interrupted one.
    """
    entry = CACHE / f"{name}-{digest(key)}"
    stamp = entry / ".complete"
    if not stamp.exists():
        with locked(entry):
            if not stamp.exists():
                if announce:
                    note(announce)
                shutil.rmtree(entry, ignore_errors=True)
                entry.mkdir()
                fill(entry)
                stamp.touch()
    return entry
