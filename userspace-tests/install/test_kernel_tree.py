# SPDX-License-Identifier: GPL-2.0
"""The driver, copied into the newest kernel's source, builds there and shows a picture.

The kernel is small, and has nothing else that selects what the driver needs.
"""

import re
import shutil

import pytest
from picture_check import assert_shows_pictures

from vfdsim import kernels
from vfdsim.apt import BACKPORTS, Archive, host_architecture
from vfdsim.host import JOBS, PACKAGE, ROOT, Error, cached, run

DRIVER = "drivers/gpu/drm/noritake"
OPTIONS = [f"CONFIG_DRM_NORITAKE{bus}" for bus in ("", "_SPI", "_I2C", "_SERDEV", "_PARALLEL")]
VARIABLES = ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")
# Of the debug kernel's options: its checks, its network, and what our Kconfig has to select.
LEFT_OUT = re.compile(r"KASAN|UBSAN|PROVE|_DEBUG_(?!FS)|FAULT|FAIL|KUNIT|KCOV|NET|9P|OVERLAY|"
                      r"SSD130X|HELPER|DEFERRED|BACKLIGHT|MATRIXKMAP|BITREVERSE")


@pytest.fixture(scope="module")
def tree():
    archive = Archive(BACKPORTS, host_architecture())

    def fill(entry):
        archive.unpack(archive.depends("linux-source"), entry / "deb")
        tarball, = entry.glob("deb/usr/src/linux-source-*.tar.xz")
        (entry / "linux").mkdir()
        run("tar", "-xf", tarball, "--strip-components=1", "-C", entry / "linux",
            "--exclude=drivers/gpu/drm/amd/include", "--exclude=drivers/net/*/*.[ch]")
        shutil.rmtree(entry / "deb")

    linux = cached("linux-in-tree", archive, fill, "fetching the latest kernel's source") / "linux"
    run(ROOT / "scripts/copy-to-kernel", linux)
    return linux


def make(tree, build, *arguments):
    """A warning is an error, but for those of the kernel's own files."""
    output = run("make", "-s", JOBS, "-C", tree, f"O={build}", *VARIABLES, *arguments, merge=True)
    assert not re.search("noritake|nvfd|unmet", output, re.IGNORECASE), output


def configure(tree, name, options):
    build = tree.with_name(name)
    common = re.findall(r"^CONFIG_.*", (PACKAGE / "debug.config").read_text(), re.MULTILINE)
    make(tree, build, "tinyconfig")
    with open(build / ".config", "a") as config:
        print(*(each for each in common if not LEFT_OUT.search(each)), *options, sep="\n",
              file=config)
    make(tree, build, "olddefconfig")
    given = (build / ".config").read_text().splitlines()
    assert [each for each in options if not each.endswith("=n") and each not in given] == []
    return build


@pytest.mark.parametrize("value, modules", [("y", 0), ("m", 5)])
def test_it_builds_and_runs(tree, value, modules, tmp_path, monkeypatch):
    build = configure(tree, "build", [f"{option}={value}" for option in OPTIONS])
    make(tree, build, "Image", "modules")
    (build / "GNUmakefile").write_text("".join(f"export {each}\n" for each in VARIABLES) +
                                       "include Makefile\n")

    (tmp_path / "modules").mkdir()
    for name in (build / "modules.order").read_text().split():
        shutil.copy((build / name).with_suffix(".ko"), tmp_path / "modules")
    assert len(list(tmp_path.glob("modules/noritake-vfd*.ko"))) == modules

    linux = kernels.Kernel(kernels.Headers("in-tree", build), build / "arch/arm64/boot/Image",
                           build)
    monkeypatch.setattr(kernels, "kernel", lambda _: linux)
    assert_shows_pictures("debug", tmp_path / "modules", tmp_path, monkeypatch)


def test_it_compiles_without_an_fbdev(tree):
    build = configure(tree, "no-fbdev", [*(f"{option}=y" for option in OPTIONS),
                                         "CONFIG_DRM_FBDEV_EMULATION=n", "CONFIG_FB=n",
                                         "CONFIG_DEBUG_FS=n", "CONFIG_SUSPEND=n"])
    make(tree, build, "W=1", f"{DRIVER}/")
    undefined = run("aarch64-linux-gnu-nm", build / DRIVER / "built-in.a")
    wanted, given = (set(re.findall(rf" {kind} (nvfd\w+)", undefined)) for kind in ("U", "[TDRB]"))
    assert wanted and wanted <= given


def test_no_compatibility_code_is_copied(tree):
    assert not re.search(r"NVFD_HAVE|LINUX_VERSION_CODE|compat\.h", "".join(
        path.read_text() for path in (tree / DRIVER).iterdir() if path.is_file()))


@pytest.mark.parametrize("name", ("drivers/gpu/drm/Kconfig", "drivers/gpu/drm/Makefile",
                                  "Documentation/gpu/drivers.rst",
                                  "Documentation/devicetree/bindings/vendor-prefixes.yaml"))
def test_a_second_copy_adds_nothing(tree, name):
    run(ROOT / "scripts/copy-to-kernel", tree)
    assert (tree / name).read_text().count("noritake") == 1


def test_the_documents_arrive(tree):
    for pattern in ("gpu/noritake/index.rst", "devicetree/bindings/display/noritake,k610a.yaml",
                    "ABI/testing/*noritake*"):
        assert list(tree.glob(f"Documentation/{pattern}"))


def test_another_directory_is_refused(tmp_path):
    with pytest.raises(Error, match="is not the source of a Linux kernel"):
        run(ROOT / "scripts/copy-to-kernel", tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_an_older_kernel_is_refused(tmp_path):
    for name in ("drivers/gpu/drm/Kconfig", "drivers/gpu/drm/drm_drv.c",
                 "include/drm/drm_atomic.h"):
        run("install", "-D", kernels.source() / name, tmp_path / name)
    with pytest.raises(Error, match="older than Linux 7.2"):
        run(ROOT / "scripts/copy-to-kernel", tmp_path)
    assert not (tmp_path / DRIVER).exists()
