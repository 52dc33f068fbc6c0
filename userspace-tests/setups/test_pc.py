# SPDX-License-Identifier: GPL-2.0
"""From a clone of the last commit to a picture, on a PC: no device tree, and a real USB stack.

The commands are the manual's. The tests are the steps of one story, so their order matters.
"""

import os
import re
import shlex
import time

import manual
import pytest
from firmware import A8, Module, lit_dots
from pc import Pc, add_kernel
from PIL import Image
from scratch_system import System

from vfdsim import pictures
from vfdsim.apt import host_architecture
from vfdsim.host import ROOT
from vfdsim.result import Result

PICTURES = [pictures.noise((160, 32), seed) for seed in range(3)]
MODULE = Module(A8, "uart")
MANUAL = "".join(path.read_text() for path in ROOT.glob("Documentation/guide/*.rst"))


def from_manual(line):
    assert line in MANUAL
    return line


def add_examples(directory):
    """The files that the manual's commands name."""
    logo = pictures.blank((160, 32))
    logo.paste(255, (70, 8, 90, 24))
    for name in ("logo.png", "drawing.png", "photo.jpg"):
        logo.save(directory / name)
    logo.convert("L").save(directory / "spinner.gif", save_all=True,
                           append_images=[Image.new("L", logo.size)])
    (directory / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" '
                                        'viewBox="0 0 4 4"><circle cx="2" cy="2" r="1"/></svg>')


@pytest.fixture(scope="module")
def pc(tmp_path_factory):
    if os.geteuid() or host_architecture() != "amd64":
        pytest.fail("the PC's system needs root, on an x86-64 host", pytrace=False)
    system = System(tmp_path_factory.mktemp("pc"), "trixie", "latest")
    add_kernel(system)
    for line in manual.commands("start")[:2]:
        system.sh(f"echo y | {line}")
    system.sh("apt-get install -y kbd fonts-spleen librsvg2-common procps")
    add_examples(system.changes / "home")
    for number, picture in enumerate(PICTURES):
        picture.save(system.changes / f"home/{number}.png")
    machine = Pc(system)
    machine.adapter = machine.plug(MODULE)
    yield machine
    machine.stop()


def assert_shows(pc, number):
    pc.wait_for("[ -e /dev/fb-vfd0 ]")
    pc.sh(f"vfdctl show /home/{number}.png")
    wanted = lit_dots(pictures.pbm(PICTURES[number]))
    for _ in range(600):
        with pc.adapter.lock:
            if MODULE.dots() == wanted:
                return
        time.sleep(0.1)
    assert MODULE.dots() == wanted


def test_the_doctor_points_to_the_adapter(pc):
    assert pc.attempt("ls /sys/firmware/devicetree/base")[0]
    assert "/dev/ttyUSB0" in pc.attempt("vfdctl doctor")[1]


def test_attach_shows_a_picture(pc):
    pc.sh(from_manual("sudo vfdctl attach --model GU160x32D /dev/ttyUSB0") + " >/tmp/said 2>&1 &")
    assert_shows(pc, 0)
    assert "vfd0 is the gu160x32d-k610a8 on /dev/ttyUSB0" in pc.sh("cat /tmp/said")
    assert "The link is ok" in pc.sh("vfdctl doctor --no-card")
    pc.sh("kill $!; wait")
    assert MODULE["power"] == 0
    assert MODULE.violations() == []


def test_a_pcs_own_port_refuses_a_rate_that_it_lacks(pc):
    assert "it is the kernel's console" in pc.attempt("vfdctl attach /dev/ttyS0")[1]
    assert "has no UART behind it" in pc.attempt("vfdctl attach /dev/ttyS3")[1]
    assert "gives 57600 baud, not 76800" in pc.attempt("vfdctl attach -b 76800 /dev/ttyS2")[1]


def test_the_unit_keeps_it(pc):
    pc.sh(from_manual("""echo 'OPTIONS="--model GU160x32D"' | sudo tee /etc/default/vfd-attach"""))
    pc.sh(from_manual("sudo systemctl enable --now vfd-attach@ttyUSB0"))
    assert_shows(pc, 1)


def test_it_comes_back_after_a_pull_in_mid_frame(pc):
    pc.sh("head -c 20480 /dev/urandom >/dev/fb-vfd0")
    pc.adapter.unplug()
    pc.wait_for("[ ! -e /dev/fb-vfd0 ] && [ ! -e /dev/ttyUSB0 ]")
    pc.adapter = pc.plug(MODULE)
    assert_shows(pc, 2)


# Icons are for other models, and the PC has no network.
@pytest.mark.parametrize("line", [
    line for line in (*manual.commands("start", "The first picture"), *manual.commands("vfdctl"),
                      *manual.commands("troubleshooting"), *manual.commands("use"))
    if not re.search(" icon |apt install", line)])
def test_a_command_of_the_manual(pc, line):
    if "systemctl enable --now" in line:
        unit = line.split()[4]
        pc.sh(line)
        pc.sh(f"sleep 5; systemctl is-active {unit} && systemctl disable --now {unit}")
    elif re.search("until Ctrl|watch|--follow", line):
        status, output = pc.attempt(f"cd /home; timeout 10 sh -c {shlex.quote(line)}")
        assert status == 124 and "vfdctl:" not in output
    else:
        assert "vfdctl:" not in pc.sh(f"cd /home; {line}")


def test_the_kernel_is_clean(pc):
    assert Result("", pc.sh("dmesg"), pc.directory).kernel_reports == []
