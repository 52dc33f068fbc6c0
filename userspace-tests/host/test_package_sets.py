# SPDX-License-Identifier: GPL-2.0
"""What gets fetched from an archive that is half-way through an update. All indexes are made up."""

import hashlib
import os
import shutil
import subprocess
import sys

import pytest

from vfdsim import apt, host, kernels, userland
from vfdsim.index import Index, Package


def kernel(number, flavour="arm64", signed=True, without=(), split=False):
    """A kernel's packages as Debian 12 has them or, if @split, as the backports do."""
    version, release = f"{number}-1", f"{number}+deb-{flavour}"
    same = f"(= {version})"
    image, common, kbuild = (f"linux-image-{release}", f"linux-headers-{number}+deb-common",
                             f"linux-kbuild-{number}+deb")
    needs = f"gcc-99, linux-base (>= 4), {common} {same}, {kbuild}"
    parts = {common: "", kbuild: "libc6, pahole"}
    if split:
        base, binary, modules = (f"linux-{each}-{release}"
                                 for each in ("base", "binary", "modules"))
        parts |= {f"linux-headers-{release}": f"{needs}, {base} {same}", base: "",
                  f"linux-binary-unsigned-{release}": f"{base} {same}", modules: f"{base} {same}"}
        if signed:
            parts |= {binary: f"{base} {same}", image: f"kmod, {binary} {same}, {modules} {same}"}
    else:
        parts |= {f"linux-headers-{release}": f"{needs}, {image} {same} | {image}-unsigned {same}",
                  f"{image}-unsigned": "kmod", **({image: "kmod"} if signed else {})}
    return [Package(name, version, depends) for name, depends in parts.items()
            if not any(word in name for word in without)]


def chosen(packages, name="lts", architecture="arm64"):
    found = kernels.package_set(Index(packages), name, architecture)
    return found and sorted(each.name for each in found)


def test_new_headers_go_with_their_unsigned_image():
    meta = Package("linux-headers-6.12-arm64", "6.12.121-1", "linux-headers-6.12.121+deb-arm64")
    listed = [meta, *kernel("6.12.121", without=["headers"]), *kernel("6.12.122", signed=False)]
    assert chosen(listed) == ["linux-headers-6.12.122+deb-arm64",
                              "linux-headers-6.12.122+deb-common",
                              "linux-image-6.12.122+deb-arm64-unsigned",
                              "linux-kbuild-6.12.122+deb"]


@pytest.mark.parametrize("signed, binary", [(True, ["binary", "image"]),
                                            (False, ["binary-unsigned"])])
def test_a_kernel_that_is_split_comes_whole(signed, binary):
    names = chosen(kernel("7.3.4", signed=signed, split=True), "latest")
    assert [name.split("-7")[0].removeprefix("linux-") for name in names] == sorted(
        ["base", *binary, "headers", "headers", "kbuild", "modules"])


@pytest.mark.parametrize("split, lacking", [
    *((split, part) for split in (False, True) for part in ("common", "kbuild", "headers")),
    (False, "image"), (True, "binary"), (True, "modules"), (True, "base")])
def test_a_kernel_that_lacks_a_part_gives_way_to_the_one_before(split, lacking):
    old = kernel("6.12.99", split=split)
    listed = [*kernel("6.12.98", split=split), *old, *kernel("6.12.100", split=split)]
    assert all("6.12.100" in name for name in chosen(listed))
    listed = [each for each in listed if "6.12.100" not in each.name or lacking not in each.name]
    assert chosen(listed) == chosen(old)


def test_an_image_of_another_build_does_not_go_with_the_headers():
    listed = [*kernel("6.12.5", without=["image"]),
              Package("linux-image-6.12.5+deb-arm64", "6.12.5-2")]
    assert chosen(listed) is None


@pytest.mark.parametrize("architecture", ["armhf", "amd64"])
def test_a_kernel_that_is_only_built_against_needs_no_image(architecture):
    flavour = kernels.FLAVOURS[architecture]
    listed = [*kernel("6.12.1", flavour), *kernel("6.12.2", flavour, without=["image"]),
              *kernel("6.12.3", f"rt-{flavour}"), *kernel("6.12.4")]
    assert chosen(listed, "lts", architecture) == [
        f"linux-headers-6.12.2+deb-{flavour}",
        "linux-headers-6.12.2+deb-common", "linux-kbuild-6.12.2+deb"]


def test_each_kernel_keeps_to_its_series():
    lts, others = kernel("6.12.9"), [*kernel("6.1.200"), *kernel("6.120.1"), *kernel("7.0.1")]
    assert chosen(lts + others) == chosen(lts)
    assert chosen(lts + others, "latest") == chosen(kernel("7.0.1"), "latest")
    assert chosen(others) is None
    assert chosen(lts, "latest") is None


@pytest.mark.parametrize("place", ["boot/vmlinuz-7.3+deb", "usr/lib/modules/7.3+deb/vmlinuz",
                                   "usr/lib/modules/7.3+deb/vmlinuz.unsigned"])
def test_the_image_is_found_whether_signed_or_not(tmp_path, place):
    image = tmp_path / place
    image.parent.mkdir(parents=True)
    with pytest.raises(host.Error, match=r"Linux 7\.3\+deb hold no vmlinuz"):
        kernels.find_image(tmp_path, "7.3+deb")
    image.write_text("a whole kernel")
    image.with_name(f"{image.name}.sig").write_text("signature")
    assert kernels.find_image(tmp_path, "7.3+deb") == image


def libc(number):
    return [Package("libc6", number), Package("libc6-dev", number, f"libc6 (= {number})")]


@pytest.mark.parametrize("listed, expected", [
    ([*libc("9"), *libc("10")], "libc6-dev=10 libc6=10"),
    ([*libc("9"), libc("10")[0]], "libc6-dev=9 libc6=9"),
    ([*libc("9"), libc("10")[1]], "libc6-dev=9 libc6=9"),
    ([libc("9")[0], libc("10")[1]], None),
    ([*libc("9"), Package("tool", "2", "libc6 (>= 10)")], "libc6-dev=9 libc6=9"),
    ([*libc("9"), libc("10")[0], Package("tool", "2", "libc6 (>= 10)")], "libc6-dev=9 libc6=9"),
    ([*libc("9"), Package("tool", "2", "broken | awk"), Package("broken", "1", "absent"),
      Package("gawk", "1", provides="awk"),
      Package("mawk", "1", provides="awk", priority="required")],
     "libc6-dev=9 libc6=9 mawk=1 tool=2"),
])
@pytest.mark.parametrize("wanted", ["tool, libc6-dev", "libc6, libc6-dev, tool"])
def test_a_sysroot_is_the_newest_set_that_belongs_together(listed, expected, wanted):
    found = Index([Package("tool", "1", "libc6"), *listed]).newest_set(wanted)
    if expected and "tool" not in expected:
        expected += " tool=1"
    assert (found and " ".join(sorted(f"{each.name}={each.version}" for each in found))) == expected


class Mirror:
    """A folder that apt takes for Debian. Each package holds one file, named after it."""

    def __init__(self, directory):
        self.directory = directory

    def publish(self, architecture, packages):
        folder = self.directory / architecture
        folder.mkdir(parents=True, exist_ok=True)
        records = []
        for each in packages:
            control = (f"Package: {each.name}\nVersion: {each.version}\n"
                       f"Architecture: {architecture}\nDepends: {each.depends}\n")
            tree = folder / f"{each.name}={each.version}"
            (tree / "DEBIAN").mkdir(parents=True, exist_ok=True)
            (tree / "DEBIAN/control").write_text(control)
            (tree / tree.name).write_text(architecture)
            host.run("dpkg-deb", "--nocheck", "-Znone", "--build", tree, f"{tree}.deb")
            deb = (folder / f"{tree.name}.deb").read_bytes()
            records.append(f"{control}Filename: {tree.name}.deb\nSize: {len(deb)}\n"
                           f"SHA256: {hashlib.sha256(deb).hexdigest()}\n")
        (folder / "Packages").write_text("\n".join(records))


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    made_up = Mirror(tmp_path / "mirror")
    for module in (host, apt):
        monkeypatch.setattr(module, "CACHE", tmp_path / "cache")
    monkeypatch.setattr(apt.Archive, "sources", lambda archive:
                        f"deb [trusted=yes] copy:{made_up.directory}/{archive.architecture} ./\n")
    return made_up


def contents(root):
    return {path.name: path.read_text() for path in root.glob("*=*")}


def test_the_kernels_tools_are_the_hosts_and_must_be_there_too(mirror, tmp_path, monkeypatch):
    monkeypatch.setattr(kernels, "host_architecture", lambda: "amd64")
    mirror.publish("arm64", kernel("6.12.1") + kernel("6.12.2"))
    mirror.publish("amd64", kernel("6.12.1", "amd64"))
    kernels.unpack_kernel("lts", "arm64", tmp_path / "root")
    assert contents(tmp_path / "root") == {"linux-headers-6.12.1+deb-arm64=6.12.1-1": "arm64",
                                           "linux-headers-6.12.1+deb-common=6.12.1-1": "arm64",
                                           "linux-image-6.12.1+deb-arm64=6.12.1-1": "arm64",
                                           "linux-kbuild-6.12.1+deb=6.12.1-1": "amd64"}


@pytest.mark.parametrize("spoil", [os.unlink, lambda path: os.truncate(path, 100)])
def test_a_file_that_is_listed_but_does_not_come_is_passed_over(mirror, spoil):
    mirror.publish("arm64", libc("1:9") + libc("1:10"))
    spoil(mirror.directory / "arm64/libc6=1:10.deb")
    assert set(contents(userland.packages(["libc6-dev"]))) == {"libc6=1:9", "libc6-dev=1:9"}


def test_lists_that_the_archive_has_outrun_are_renewed(mirror):
    mirror.publish("arm64", libc("9"))
    userland.packages(["libc6"])
    shutil.rmtree(mirror.directory)
    mirror.publish("arm64", libc("10"))
    assert set(contents(userland.packages(["libc6-dev"]))) == {"libc6=10", "libc6-dev=10"}


def test_with_no_network_the_cache_serves_and_the_rest_is_explained(mirror, monkeypatch):
    mirror.publish("arm64", libc("9"))
    userland.packages(["libc6"])
    shutil.rmtree(mirror.directory)
    monkeypatch.setattr(apt, "LIST_LIFETIME_S", 0)
    assert set(contents(userland.packages(["libc6"]))) == {"libc6=9"}
    with pytest.raises(host.Error, match=r"\Acannot fetch libc6-dev: .* out of reach.*\Z"):
        userland.packages(["libc6-dev"])


def test_no_set_at_all_is_said_in_a_sentence(mirror):
    for architecture in ("arm64", apt.host_architecture()):
        mirror.publish(architecture, kernel("6.12.1", without=["common"]))
    with pytest.raises(host.Error, match=r"\A.* no complete set .* for the lts kernel.*\Z"):
        kernels.kernel("lts")


def test_help_needs_nothing_that_setup_installs():
    done = subprocess.run([sys.executable, "-B", "-S", "-m", "vfdsim", "--help"],
                          cwd=host.PACKAGE.parent, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "--model" in done.stdout
