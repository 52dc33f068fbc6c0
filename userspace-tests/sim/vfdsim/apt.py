# SPDX-License-Identifier: GPL-2.0
"""Debian packages of any suite and architecture, unpacked but never installed.

apt runs on a private state in the cache. It takes its mirrors, proxies and
keys from the host's configuration, and changes none of it.
"""

import contextlib
import functools
import platform
import re
import shutil
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Iterator

from .host import CACHE, Error, Word, locked, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
RELEASES = ("bookworm", "trixie")
BACKPORTS = "trixie-backports"
# Superseded packages leave the mirrors, so old lists are no use for downloads.
LIST_LIFETIME_S = 6 * 3600


def host_release() -> str:
    release = platform.freedesktop_os_release().get("VERSION_CODENAME", "unknown")
    if release not in RELEASES:
        raise Error(f"the simulator needs Debian 12 or 13, and this system is '{release}'")
    return release


@functools.cache
def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


def _mirrors() -> tuple[str, str]:
    """Return the host's main and security mirrors. It may lack the second."""
    query = ("apt-get", "indextargets", "--format", "$(RELEASE) $(REPO_URI) $(ORIGIN)")
    targets = [line.split() for line in run(*query).splitlines() if line.endswith(" Debian")]
    # Origins are unknown until the host's first "apt-get update".
    targets = targets or [line.split() for line in run(*query, "--no-release-info").splitlines()]
    main = [uri for suite, uri, *_ in targets if suite in (host_release(), "stable", "oldstable")]
    security = [uri for suite, uri, *_ in targets if suite.endswith("-security")]
    if not main:
        raise Error(f"apt's sources name no mirror for Debian {host_release()}")
    return main[0], security[0] if security else ""


@dataclass(frozen=True)
class Archive:
    """One suite's packages for one architecture."""

    suite: str
    architecture: str

    def sources(self) -> str:
        main, security = _mirrors()
        release = self.suite.removesuffix("-backports")
        sources = {release: main, self.suite: main, f"{release}-security": security}
        return "".join(f"deb [signed-by={KEYRING}] {uri} {suite} main\n"
                       for suite, uri in sources.items() if uri)

    def _configuration(self, state: Path) -> str:
        settings = {
            "APT::Architecture": self.architecture,
            "APT::Architectures::": self.architecture,
            "APT::Default-Release": self.suite if self.suite == BACKPORTS else "",
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Debug::NoLocking": "true",
            "Dir::Cache": state,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::preferences": "/dev/null",
            "Dir::Etc::preferencesparts": "/dev/null",
            "Dir::Etc::sourcelist": state / "sources.list",
            "Dir::Etc::sourceparts": "/dev/null",
            "Dir::State": state,
            "Dir::State::status": "/dev/null",
        }
        cleared = ("APT::Architectures", "APT::Update")  # the latter holds the host's hooks
        return ("".join(f"#clear {name};\n" for name in cleared) +
                "".join(f'{name} "{value}";\n' for name, value in settings.items()))

    @contextlib.contextmanager
    def _options(self) -> Iterator[list[Word]]:
        """Lock the state, bring it up to date, and give the options that select it."""
        state = CACHE / "apt" / f"{self.suite}-{self.architecture}"
        options: list[Word] = ["-c", state / "apt.conf"]
        stamp = state / "updated"
        with locked(state):
            if not stamp.exists() or time.time() - stamp.stat().st_mtime > LIST_LIFETIME_S:
                (state / "lists/partial").mkdir(parents=True, exist_ok=True)
                (state / "sources.list").write_text(self.sources())
                (state / "apt.conf").write_text(self._configuration(state))
                run("apt-get", *options, "--error-on=any", "update")
                stamp.touch()
            yield options

    def depends(self, package: str) -> list[str]:
        """Name @package's direct dependencies, taking the first of any alternatives."""
        with self._options() as options:
            record = run("apt-cache", *options, "show", "--no-all-versions", package)
        field = re.search(r"^Depends: (.*)", record, re.MULTILINE)
        return [item.split()[0] for item in field[1].split(",")] if field else []

    def unpack(self, packages: Iterable[str], root: Path, dependencies: bool = False) -> None:
        """Unpack @packages into @root, which gets a merged /usr."""
        for name in ("bin", "sbin", "lib"):
            if not (root / name).is_symlink():
                (root / "usr" / name).mkdir(parents=True, exist_ok=True)
                (root / name).symlink_to(f"usr/{name}")
        with tempfile.TemporaryDirectory(dir=root) as name:
            debs = Path(name)
            action = ["install", "--download-only", "--yes"] if dependencies else ["download"]
            with self._options() as options:
                run("apt-get", *options, "-o", f"Dir::Cache::archives={debs}", *action, "--",
                    *packages, cwd=debs)
            for deb in sorted(debs.glob("*.deb")):
                run("bash", "-o", "pipefail", "-c",
                    'dpkg-deb --fsys-tarfile "$0" | tar -x --keep-directory-symlink -C "$1"',
                    deb, root)
        shutil.rmtree(root / "usr/share/doc", ignore_errors=True)
