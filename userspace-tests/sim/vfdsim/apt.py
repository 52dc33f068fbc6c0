# SPDX-License-Identifier: GPL-2.0
"""Debian packages of any suite and architecture, unpacked but never installed.

apt runs on a private state in the cache. It takes its mirrors, proxies and
keys from the host's configuration, and changes none of it.
"""

import contextlib
import functools
import platform
import shutil
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterable, Iterator, Mapping, Optional

from . import index
from .host import CACHE, Error, Word, locked, note, run
from .index import Index, Package

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
RELEASES = ("bookworm", "trixie")
BACKPORTS = "trixie-backports"
# Superseded packages leave the mirrors, so old lists are no use for downloads.
LIST_LIFETIME_S = 6 * 3600
NO_DEPENDENCIES = "$"  # a pattern that no name begins with

Chooser = Callable[[Index], Optional[list[Package]]]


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
            "APT::Default-Release": "",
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

    @property
    def _state(self) -> Path:
        return CACHE / "apt" / f"{self.suite}-{self.architecture}"

    @contextlib.contextmanager
    def _apt_get(self) -> Iterator[list[Word]]:
        """Lock the state, and give the command that selects it."""
        with locked(self._state):
            yield ["apt-get", "-c", self._state / "apt.conf"]

    def update(self, lifetime_s: float) -> bool:
        """Renew the lists if they are older than @lifetime_s. Return whether they are now fresh."""
        state = self._state
        stamp = state / "updated"
        with self._apt_get() as apt_get:
            if stamp.exists() and time.time() - stamp.stat().st_mtime < lifetime_s:
                return True
            (state / "lists/partial").mkdir(parents=True, exist_ok=True)
            (state / "sources.list").write_text(self.sources())
            (state / "apt.conf").write_text(self._configuration(state))
            try:
                run(*apt_get, "--error-on=any", "update")
            except Error as error:
                (state / "update.log").write_text(f"{error}\n")
                return False
            stamp.touch()
        return True

    def packages(self) -> list[Package]:
        with self._apt_get() as apt_get:
            lists = run(*apt_get, "indextargets", "--format", "$(FILENAME)", "Created-By: Packages")
            return [package for name in lists.splitlines() for package in index.read(Path(name))]

    def download(self, packages: list[Package], debs: Path) -> list[Package]:
        """Fetch @packages into @debs, and return those that did not come."""
        with self._apt_get() as apt_get, contextlib.suppress(Error):
            run(*apt_get, "download", "--", *(f"{each.name}={each.version}" for each in packages),
                cwd=debs)
            return []
        # apt renames a file whose checksum is wrong, but leaves one that broke off.
        return [each for each in packages
                if not _deb(debs, each).exists() or _deb(debs, each).stat().st_size != each.size]

    def unreachable(self, what: str) -> Error:
        return Error(f"cannot fetch {what}: Debian's archive is out of reach, and the cache has no "
                     f"copy (apt's words are in {self._state / 'update.log'})")

    def unpack(self, packages: Iterable[str], root: Path, dependencies: bool = False) -> None:
        """Unpack the newest whole set of @packages into @root."""
        wanted = ", ".join(packages)
        follow = "" if dependencies else NO_DEPENDENCIES
        unpack(wanted, {"": self}, lambda listed: listed.newest_set(wanted, follow), root)


def _deb(debs: Path, package: Package) -> Path:
    version = package.version.replace(":", "%3a")
    return debs / f"{package.name}_{version}_{package.architecture}.deb"


def _listed(archives: Mapping[str, Archive]) -> dict[Package, Archive]:
    def source(name: str) -> Archive:
        return archives[max(filter(name.startswith, archives), key=len)]

    return {package: archive for archive in set(archives.values())
            for package in archive.packages() if source(package.name) == archive}


def _fetch(what: str, archives: Mapping[str, Archive], choose: Chooser, debs: Path) -> list[Path]:
    """A mirror may list what it does not hold, so choose again without what fails to come."""
    gone: set[Package] = set()
    while True:
        stale = [each for each in dict.fromkeys(archives.values())
                 if not each.update(0 if gone else LIST_LIFETIME_S)]
        listed = _listed(archives)
        chosen = choose(Index(each for each in listed if each not in gone))
        if stale and (gone or not chosen):
            raise stale[0].unreachable(what)
        if not chosen:
            raise Error(f"Debian {archives[''].suite} for {archives[''].architecture} has no "
                        f"complete set of packages for {what}: either a name is wrong, or the "
                        "archive is being updated and will have one in a few hours")
        missing = [package for archive in {listed[each] for each in chosen} for package in
                   archive.download([each for each in chosen if listed[each] == archive], debs)]
        if not missing:
            return sorted(_deb(debs, each) for each in chosen)
        note(f"{missing[0].name} {missing[0].version} did not come: looking for another set")
        gone.update(missing)


def unpack(what: str, archives: Mapping[str, Archive], choose: Chooser, root: Path) -> None:
    """Unpack the packages that @choose picks for @what into @root, which gets a merged /usr.

    A package comes from the archive whose key is the longest beginning of its name.
    """
    for name in ("bin", "sbin", "lib"):
        if not (root / name).is_symlink():
            (root / "usr" / name).mkdir(parents=True, exist_ok=True)
            (root / name).symlink_to(f"usr/{name}")
    with tempfile.TemporaryDirectory(dir=root) as debs:
        for deb in _fetch(what, archives, choose, Path(debs)):
            run("bash", "-o", "pipefail", "-c",
                'dpkg-deb --fsys-tarfile "$0" | tar -x --keep-directory-symlink -C "$1"', deb, root)
    shutil.rmtree(root / "usr/share/doc", ignore_errors=True)
