# SPDX-License-Identifier: GPL-2.0
"""The kernels that the driver is built against and booted on."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from . import apt, toolchain
from .apt import BACKPORTS, Archive, host_architecture, host_release
from .host import JOBS, PACKAGE, Error, cached, run
from .index import Index, Package

STOCK = ("lts", "latest")
NAMES = (*STOCK, "debug")
LTS = "6.12"
# How the kernels' releases begin.
_SERIES = {"lts": rf"{re.escape(LTS)}\b", "latest": rf"(?!{re.escape(LTS)}\b)\d"}
# A kernel's own packages have its release in their names.
_PARTS = r"linux-[a-z-]+-\d"
FLAVOURS = {"arm64": "arm64", "armhf": "armmp", "amd64": "amd64"}
# The kernels and architectures that the driver must build for without a warning.
BUILD_TARGETS = (("lts", "arm64"), ("lts", "armhf"), ("lts", "amd64"),
                 ("latest", "arm64"), ("latest", "amd64"))


@dataclass(frozen=True)
class Headers:
    """A tree that `make -C` builds modules against, with no further options."""

    name: str
    directory: Path

    @property
    def release(self) -> str:
        text = (self.directory / "include/generated/utsrelease.h").read_text()
        return text.split('"')[1]


@dataclass(frozen=True)
class Kernel:
    """An arm64 kernel that boots."""

    headers: Headers
    image: Path
    modules: Path  # laid out as /lib/modules/RELEASE


def _archive(name: str, architecture: str) -> Archive:
    return Archive(BACKPORTS if name == "latest" else host_release(), architecture)


def package_set(listed: Index, name: str, architecture: str) -> Optional[list[Package]]:
    """Choose the newest kernel that has its headers, its tools and, for arm64, an image.

    The meta-packages are no guide: they come with the signed images, which lag behind.
    """
    for tree in listed.matching(rf"linux-headers-{_SERIES[name]}[^-]*-{FLAVOURS[architecture]}"):
        release = tree.name.removeprefix("linux-headers-")
        images = [[f"linux-image-{release}"], [f"linux-image-{release}-unsigned"],
                  [f"linux-binary-unsigned-{release}", f"linux-modules-{release}"]]
        for image in images if architecture == "arm64" else [[]]:
            wanted = ", ".join(f"{each} (= {tree.version})" for each in [tree.name, *image])
            # Some headers depend on an image, only for the sake of its BTF.
            found = listed.newest_set(wanted, f"(?!linux-image){_PARTS}")
            if found:
                return found
    return None


def unpack_kernel(name: str, architecture: str, root: Path) -> None:
    archives = {"": _archive(name, architecture),
                "linux-kbuild": _archive(name, host_architecture())}
    apt.unpack(f"the {name} kernel", archives,
               lambda listed: package_set(listed, name, architecture), root)


def _repoint_headers(root: Path, directory: Path, compilers: Path, architecture: str) -> None:
    """Make Debian's headers work from @root, with the compilers in @compilers."""
    makefile = directory / "Makefile"
    makefile.write_text(makefile.read_text().replace("/usr/src/", f"{root}/usr/src/"))
    prefix = compilers / toolchain.TRIPLETS[architecture]
    with open(directory / ".kernelvariables", "a") as variables:
        variables.write(f"override CROSS_COMPILE = {prefix}-\n")
    # Without it kbuild leaves out the modules' BTF, which would need pahole.
    (directory / "vmlinux").unlink(missing_ok=True)


def _replace_modpost(root: Path) -> None:
    """Debian's, on a 64-bit host, gets the size of 32-bit ARM's device tables wrong."""
    build = root / "modpost"
    for target in ("tinyconfig", "prepare0"):
        run("make", "-s", JOBS, "-C", source(), f"O={build}", "ARCH=arm",
            f"CROSS_COMPILE={toolchain.TRIPLETS['armhf']}-", target)
    modpost, = root.glob("usr/lib/linux-kbuild-*/scripts/mod/modpost")
    shutil.copy(build / "scripts/mod/modpost", modpost)
    shutil.rmtree(build)


def _debian_kernel(name: str, architecture: str) -> Path:
    """Unpack a kernel's headers and, for arm64, its image and modules."""
    def fill(root: Path) -> None:
        unpack_kernel(name, architecture, root)
        compilers = Path("/usr/bin")
        if name == "latest":
            compilers = toolchain.backports_toolchain() / "usr/bin"
            toolchain.use_libraries(toolchain.backports_toolchain(),
                                    *root.glob("usr/lib/linux-kbuild-*"))
        elif architecture == "armhf":
            _replace_modpost(root)
        directory, = root.glob(f"usr/src/linux-headers-*-{FLAVOURS[architecture]}")
        _repoint_headers(root, directory, compilers, architecture)
        (root / "build").symlink_to(directory.relative_to(root))

    return cached(f"linux-{name}-{architecture}", _archive(name, architecture), fill,
                  f"fetching the {name} kernel for {architecture}")


def unpack_source(name: str, directory: Path) -> None:
    """Make @directory hold the source of the kernel @name, less some bulk that we never build."""
    def choose(listed: Index) -> list[Package]:
        return listed.matching(rf"linux-source-{_SERIES[name]}[\d.]*")[:1]

    deb = directory / "deb"
    apt.unpack(f"the {name} kernel's source", {"": _archive(name, host_architecture())}, choose,
               deb)
    tarball, = deb.glob("usr/src/linux-source-*.tar.xz")
    run("tar", "-xf", tarball, "--strip-components=1", "-C", directory,
        "--exclude=drivers/gpu/drm/amd/include", "--exclude=drivers/net/*/*.[ch]")
    shutil.rmtree(deb)


def source() -> Path:
    """Return the lts kernel's source tree, which must stay unchanged."""
    tree = f"linux-source-{LTS}"
    return cached("linux-source", _archive("lts", host_architecture()),
                  lambda entry: unpack_source("lts", entry / tree),
                  f"fetching the source of Linux {LTS}") / tree


def _debug_kernel() -> Path:
    options = re.findall(r"^CONFIG_.*", (PACKAGE / "debug.config").read_text(), re.MULTILINE)

    def fill(entry: Path) -> None:
        build = entry / "build"
        variables = ["ARCH=arm64", f"CROSS_COMPILE={toolchain.TRIPLETS['arm64']}-"]
        make = ["make", "-s", JOBS, "-C", str(source()), f"O={build}", *variables]
        run(*make, "tinyconfig")
        with open(build / ".config", "a") as config:
            config.write("\n".join(options) + "\n")
        run(*make, "olddefconfig")
        given = (build / ".config").read_text().splitlines()
        refused = [each for each in options if not each.endswith("=n") and each not in given]
        if refused:
            raise Error(f"the debug kernel's configuration lacks {', '.join(refused)}")
        run(*make, "Image", "modules")
        exports = "".join(f"export {each}\n" for each in variables)
        (build / "Makefile").write_text(exports + (build / "Makefile").read_text())

    return cached("linux-debug", (host_release(), sorted(options)), fill,
                  "building the debug kernel, which takes about ten minutes, once")


def headers(name: str, architecture: str = "arm64") -> Headers:
    root = _debug_kernel() if name == "debug" else _debian_kernel(name, architecture)
    return Headers(f"{name}-{architecture}", (root / "build").resolve())


def find_image(root: Path, release: str) -> Path:
    """Its place and its suffix vary with the packaging, and with whether it is signed."""
    found = [path for pattern in (f"usr/lib/modules/{release}/vmlinuz*", f"boot/vmlinuz-{release}*")
             for path in root.glob(pattern) if path.is_file()]
    if not found:
        raise Error(f"Debian's packages of Linux {release} hold no vmlinuz: see {root}")
    return max(found, key=lambda path: path.stat().st_size)


def kernel(name: str) -> Kernel:
    if name not in NAMES:
        raise Error(f"unknown kernel '{name}': choose from {', '.join(NAMES)}")
    tree = headers(name)
    if name == "debug":
        return Kernel(tree, tree.directory / "arch/arm64/boot/Image", tree.directory)
    root = _debian_kernel(name, "arm64")
    return Kernel(tree, find_image(root, tree.release), root / "usr/lib/modules" / tree.release)
