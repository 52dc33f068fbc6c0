# SPDX-License-Identifier: GPL-2.0
"""`sudo dtoverlay ...` and `dtoverlay -r`: each overlay, on and off a running kernel.

The simulator's controllers get the aliases, labels and spidev node of a Raspberry Pi.
Of our kernels, only the latest has CONFIG_OF_OVERLAY.
"""

import re
import shutil
from pathlib import Path

import pytest

from vfdsim import devicetree, kernels, overlay, pictures
from vfdsim.devicetree import Panel
from vfdsim.host import cached, content_digest, run

pytestmark = pytest.mark.kernels("latest", only=True)

PANELS = [Panel("gw64x16c", bus, node=False) for bus in ("spi", "spi", "tty", "tty")] + [
    Panel("gu112x16g", "i2c", node=False)]
SPIDEV = "spidev@0 {{ compatible = \"spidev\"; reg = <0>; phandle = <{}>; }};"
BOARD = f"""
/ {{
    aliases {{ spi0 = &vfd_sim0; spi1 = &vfd_sim1; serial0 = &vfd_sim2; uart1 = &vfd_sim3; }};
    __symbols__ {{ gpio = &vfd_sim3; i2c1 = &vfd_sim4; }};
}};
&vfd_sim0 {{ /delete-property/ gpio-controller; {SPIDEV.format(0x9001)} }};
&vfd_sim1 {{ /delete-property/ gpio-controller; status = "disabled"; {SPIDEV.format(0x9002)} }};
&vfd_sim2 {{ status = "disabled"; }};
&vfd_sim3 {{ phandle = <0x9000>; }};
&vfd_sim4 {{ /delete-property/ gpio-controller; phandle = <0x9003>; }};
"""
# The line -> its panel.
LINES = {
    "spi,model=GW64x16C,busy_pin=1": 0,
    "spi,model=gw64x16c,cs=0": 0,
    "spi,model=gw64x16c,bus=1": 1,
    "uart,model=gw64x16c": 2,
    "i2c,model=gu112x16g": 4,
}
ENABLED_UART = "uart,model=gw64x16c,bus=1"
PICTURES = [pictures.noise(pictures.size_of(panel)) for panel in PANELS]


def loader(kernel):
    headers, source = kernels.headers(kernel), Path(__file__).parent / "live_overlay.c"

    def fill(entry):
        shutil.copy(source, entry)
        (entry / "Kbuild").write_text("obj-m := live_overlay.o\n")
        run("make", "-s", "-C", headers.directory, f"M={entry}", "modules")

    key = (headers, content_digest([source]))
    return cached("built/live-overlay", key, fill) / "live_overlay.ko"


@pytest.fixture(scope="module")
def result(boot, kernel, tmp_path_factory):
    base = tmp_path_factory.mktemp("live") / "base.dtb"
    base.with_suffix(".dts").write_text("/dts-v1/;\n" + devicetree.nodes(PANELS) + BOARD)
    run("dtc", "-q", "-o", base, base.with_suffix(".dts"))
    files = {f"{number}.dtbo": overlay.for_running_kernel(base, line)
             for number, line in enumerate([*LINES, ENABLED_UART])}
    files |= {f"frame{number}": pictures.raw(each) for number, each in enumerate(PICTURES)}
    steps = "".join(f"try {number} {panel}\n" for number, panel in enumerate(LINES.values()))
    return boot(f"""
        ln -s /data /lib/firmware
        modprobe -a noritake-vfd-spi noritake-vfd-i2c noritake-vfd-serdev
        devices() {{ ls /sys/bus/spi/devices/*/of_node/reg /sys/class/graphics /sys/bus/i2c/devices
                     cat /sys/bus/spi/devices/*/modalias; }}
        try() {{
            insmod /data/loader.ko file=$1.dtbo
            cat /data/frame$2 >$(simctl -p $2 fb)
            simctl -p $2 snap on$1
            rmmod live_overlay
            devices >/out/after$1
        }}
        devices >/out/before
        {steps}
        insmod /data/loader.ko file={len(LINES)}.dtbo
        record doctor vfdctl doctor --no-card
        rmmod live_overlay
    """, *PANELS, dts=BOARD, files={**files, "loader.ko": loader(kernel)}, check=False)


def test_the_kernel_objects_to_nothing(result):
    """But for the few bytes of a changed "status", as with any overlay that enables a bus."""
    assert (result.status, result.violations) == (0, []), result.output + result.log_excerpt()
    assert [line for line in result.kernel_reports if "memory leak will occur" not in line] == []


@pytest.mark.parametrize("number, line", enumerate(LINES))
def test_the_panel_comes_and_goes(result, number, line):
    result.snap(f"on{number}").assert_shows(PICTURES[LINES[line]])
    before = (result.out / "before").read_text()
    assert "spi:spidev" in before
    assert (result.out / f"after{number}").read_text() == before


def test_the_doctor_knows_that_an_enabled_uart_takes_no_overlay(result):
    text = re.sub(r"\s+", " ", result.record("doctor").output)
    assert "vfdctl attach /dev/ttyVFD3" in text
