# SPDX-License-Identifier: GPL-2.0
"""The header, overlay parameters and binding of release 1.0. Add to these lists; never change them.

guest/test_released.py has the part that needs the driver.
"""

import pytest

from vfdsim import binding, overlay, userland
from vfdsim.host import ROOT, run
from vfdsim.toolchain import TRIPLETS

RELEASED = ROOT / "userspace-tests/released"
MODELS = ("gu160x32d-k610a8", "gu112x16g-k610a7", "gw128x32c-k610a", "gw64x16c-k610a",
          "gu84x16d-k610a1")
KEYS = ("2 10003 20004 3001e 1000005 1010006 1020007 1030030 "
        "2000008 2010009 202000a 203002e 3000037 301000b 302020b 3030020")

# A line of config.txt -> its node, and properties that this has: cells in hex, or a string.
LINES = {
    "spi,bus=3,cs=1,speed=500000,cpol,cpha,lsb_first,keypad,key_rows=0x55,irq_pin=24": (
        "/spi3/display@1", {"reg": "1", "spi-max-frequency": "7a120", "spi-cpol": "",
                            "spi-cpha": "", "noritake,lsb-first": "", "linux,keymap": KEYS,
                            "noritake,row-lines": "55", "interrupts": "18 2"}),
    "spi,mainline,model=gu84x16d,page_order": (
        "/soc/spi@7e204000/display@0", {"noritake,page-order": "", "spi-cpha": ""}),
    "i2c,port_outputs=3": ("/i2c1/display@38", {"gpio-controller": "", "#gpio-cells": "2",
                                                "noritake,output-lines": "3"}),
    "i2c,bus=3,speed=50000": ("/i2c3", {"clock-frequency": "c350"}),
    "uart,bus=3,baud=38400,parity=even,keypad,auto_send": (
        "/uart3/display", {"current-speed": "9600", "noritake,parity": "even",
                           "noritake,auto-send": ""}),
}
for bus, node in (("spi", "/spi0/display@0"), ("i2c", "/i2c1/display@38"),
                  ("uart", "/serial0/display")):
    LINES[f"{bus},reset_pin=5,busy_pin=25,rotate=270,invert,bpp=16,brightness=3,packet"] = (node, {
        "compatible": "noritake,gu160x32d-k610a8", "reset-gpios": "1 5 1", "busy-gpios": "1 19 0",
        "rotation": "10e", "noritake,invert": "", "noritake,bits-per-pixel": "10",
        "default-brightness": "3", "noritake,packet-mode": ""})
    LINES[f"{bus},model=k610a8,width=256,height=32,write_only"] = (node, {
        "compatible": "noritake,k610a8", "noritake,width": "100", "noritake,height": "20",
        "noritake,write-only": ""})
for full in MODELS:
    for name in (full, full.split("-")[0]):
        LINES[f"spi,model={name}"] = ("/spi0/display@0", {"compatible": f"noritake,{full}"})
for name in ("k610a4", "gw-k610a"):
    LINES[f"spi,model={name},width=64,height=32"] = (
        "/spi0/display@0", {"compatible": f"noritake,{name}"})


@pytest.mark.parametrize("architecture", ("arm64", "armhf"))
def test_the_header_keeps_its_numbers_and_layouts(architecture):
    run(f"{TRIPLETS[architecture]}-gcc", "-fsyntax-only", f"-I{ROOT}/include/uapi",
        f"-I{userland.sysroot()}/usr/include/libdrm", RELEASED / "header.c")


@pytest.fixture(scope="module")
def trees(tmp_path_factory):
    directory = tmp_path_factory.mktemp("released")
    run("dtc", "-q", "-@", "-o", directory / "board.dtb", RELEASED / "board.dts")
    found = {line: directory / f"{number}.dtb" for number, line in enumerate(LINES)}
    for line, path in found.items():
        overlay.apply(directory / "board.dtb", line, path)
    return found


@pytest.mark.parametrize("line", LINES)
def test_an_overlay_line_keeps_its_meaning(trees, line):
    node, properties = LINES[line]
    strings = ("compatible", "noritake,parity")
    assert {name: run("fdtget", "-ts" if name in strings else "-tx", trees[line], node,
                      name).strip() for name in properties} == properties


def test_the_binding_takes_the_released_properties(tmp_path):
    run("dtc", "-q", "-o", tmp_path / "nodes.dtb", RELEASED / "nodes.dts")
    assert binding.validate(tmp_path / "nodes.dtb") == ""
