# SPDX-License-Identifier: GPL-2.0
"""Chooses, from what an archive lists, the newest packages that belong together.

apt looks at the newest version of each name alone, and gives up while an update has reached
only some of them. Conflicts do not matter here, since nothing gets installed.
"""

import functools
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Iterator, Optional

from .libraries import apt_pkg

Alternative = tuple[str, str, str]  # a name, and a version with its relation or two ""
_PRIORITIES = ("required", "important", "standard", "optional", "extra")


def _clauses(field: str) -> list[list[Alternative]]:
    return list(apt_pkg.parse_depends(field))


def _fits(version: str, alternative: Alternative) -> bool:
    _, bound, relation = alternative
    return not relation or bool(version and apt_pkg.check_dep(version, relation, bound))


@dataclass(frozen=True)
class Package:
    name: str
    version: str
    depends: str = ""
    provides: str = ""
    priority: str = "optional"
    architecture: str = "all"
    size: int = 0

    def satisfies(self, alternative: Alternative) -> bool:
        offers = [(self.name, self.version), *(each[0][:2] for each in _clauses(self.provides))]
        return any(name == alternative[0] and _fits(version, alternative)
                   for name, version in offers)


def read(path: Path) -> Iterator[Package]:
    """Read a Packages file, which may be compressed."""
    with apt_pkg.TagFile(str(path)) as records:
        for record in records:
            depends = ", ".join(filter(None, map(record.get, ("Pre-Depends", "Depends"))))
            yield Package(record["Package"], record["Version"], depends,
                          record.get("Provides", ""), record.get("Priority", "optional"),
                          record["Architecture"], int(record["Size"]))


def _newest_first(packages: Iterable[Package]) -> list[Package]:
    version = functools.cmp_to_key(apt_pkg.version_compare)
    return sorted(packages, key=lambda package: version(package.version), reverse=True)


class _Misfit(Exception):
    """The set cannot hold @package or, if that is None, cannot be had at all."""

    def __init__(self, package: Optional[Package]) -> None:
        self.package = package


class Index:
    def __init__(self, packages: Iterable[Package]) -> None:
        apt_pkg.init()
        self._versions: dict[str, list[Package]] = {}
        self._providers: dict[str, list[Package]] = {}
        for package in dict.fromkeys(packages):
            self._versions.setdefault(package.name, []).append(package)
            for (name, _, _), *_ in _clauses(package.provides):
                self._providers.setdefault(name, []).append(package)

    def matching(self, pattern: str) -> list[Package]:
        """List the packages whose whole name matches @pattern, newest first."""
        return _newest_first(package for name in filter(re.compile(pattern).fullmatch,
                                                        self._versions)
                             for package in self._versions[name])

    def _offers(self, clause: list[Alternative]) -> Iterator[Package]:
        """All that would satisfy @clause, best first."""
        for alternative in clause:
            providers = sorted(_newest_first(self._providers.get(alternative[0], [])),
                               key=lambda each: (_PRIORITIES.index(each.priority), each.name))
            named = _newest_first(self._versions.get(alternative[0], []))
            yield from (each for each in [*named, *providers] if each.satisfies(alternative))

    def _gather(self, wanted: str, follow: str, banned: set[Package]) -> list[Package]:
        chosen: dict[str, Package] = {}
        waiting: list[tuple[Optional[Package], list[Alternative]]]
        waiting = [(None, clause) for clause in _clauses(wanted)]
        while waiting:
            # A choice comes last, since what is needed anyway may settle it.
            user, clause = min(waiting, key=lambda need: len(need[1]) > 1)
            waiting.remove((user, clause))
            offers = [each for each in self._offers(clause) if each not in banned]
            if not offers:
                raise _Misfit(user)
            if any(chosen.get(each.name) == each for each in offers):
                continue
            best = offers[0]
            if best.name in chosen:
                newer, _ = _newest_first([chosen[best.name], best])
                raise _Misfit(user if newer == best else newer)
            chosen[best.name] = best
            waiting += [(best, each) for each in _clauses(best.depends)
                        if re.match(follow, each[0][0])]
        return list(chosen.values())

    def newest_set(self, wanted: str, follow: str = "") -> Optional[list[Package]]:
        """Satisfy @wanted, which reads as a Depends field, or return None.

        The set holds the dependencies too, as far as their names begin with the pattern @follow.
        """
        banned: set[Package] = set()
        while True:
            try:
                return self._gather(wanted, follow, banned)
            except _Misfit as misfit:
                if not misfit.package:
                    return None
                banned.add(misfit.package)
