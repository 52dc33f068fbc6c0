# SPDX-License-Identifier: GPL-2.0
"""`vfdctl doctor --root`, on the files of a Raspberry Pi that no guest has."""

import pytest

from vfdctl_tool import vfdctl

TREE = "sys/firmware/devicetree/base"
SPI, UART = f"{TREE}/soc/spi@7e204000", f"{TREE}/soc/serial@7e201000"
CONFIG = "boot/firmware/config.txt"
COMPATIBLE = "noritake,gu160x32d-k610a8\0"

# A file's content, "->" and a link's target, or None for no such file.
ON_SPI = {
    CONFIG: "#dtoverlay=noritake-old\r\ndtoverlay=noritake-vfd-spi,model=gu160x32d\r\n",
    "boot/firmware/overlays/noritake-vfd-spi.dtbo": "",
    "proc/sys/kernel/osrelease": "6.12.1\n",
    "proc/cmdline": "console=serial0,115200 console=tty1\n",
    f"{TREE}/aliases/serial0": "/soc/serial@7e201000\0",
    f"{SPI}/status": "okay\0",
    f"{SPI}/vfd@0/compatible": COMPATIBLE,
    f"{SPI}/vfd@0/reg": "\0\0\0\0",
    f"{SPI}/spidev@1/compatible": "spidev\0",
    f"{SPI}/spidev@1/reg": "\0\0\0\1",
    "sys/bus/spi/drivers/noritake-vfd-spi/bind": "",
    "sys/bus/spi/devices/spi0.0/of_node": f"->{SPI}/vfd@0",
    "sys/bus/spi/devices/spi0.0/driver": "->sys/bus/spi/drivers/noritake-vfd-spi",
}
UNBOUND = {"sys/bus/spi/devices/spi0.0/driver": None}
UNLOADED = {**UNBOUND, "sys/bus/spi/drivers/noritake-vfd-spi/bind": None}
SPIDEV = {f"{SPI}/spidev@0/compatible": "spidev\0", f"{SPI}/spidev@0/reg": "\0\0\0\0"}
ON_UART = {
    f"{SPI}/vfd@0/compatible": None,
    f"{UART}/vfd/compatible": COMPATIBLE,
    "sys/bus/serial/drivers/noritake-vfd-serdev/bind": "",
    "sys/bus/serial/devices/serial0-0/of_node": f"->{UART}/vfd",
    "sys/bus/serial/devices/serial0-0/driver": "->sys/bus/serial/drivers/noritake-vfd-serdev",
}
PANEL_FIRST = {"proc/fb": "0 noritakedrmfb\n1 vc4drmfb\n"}
NO_CONSOLE = {"proc/cmdline": "console=tty1\n"}


def report(root, changes, status):
    for name, content in {**ON_SPI, **changes}.items():
        if content is None:
            continue
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        if content.startswith("->"):
            (root / name).symlink_to(root / content[2:])
        else:
            (root / name).write_bytes(content.encode())
    return " ".join(vfdctl("doctor", "--root", root, status=status).stdout.decode().split())


@pytest.mark.parametrize("changes", [
    {},
    {**SPIDEV, f"{SPI}/spidev@0/status": "disabled\0"},
    {**ON_UART, **NO_CONSOLE},
    {**PANEL_FIRST, f"{TREE}/aliases/drm-fb0": "/soc/spi@7e204000/vfd@0\0"},
    {**ON_UART, f"{TREE}/aliases/serial0": "/soc/serial@7e215040\0"},
])
def test_a_healthy_machine(tmp_path, changes):
    text = report(tmp_path, changes, 0)
    assert 'compatible = "noritake,gu160x32d-k610a8"' in text
    assert "is bound to noritake-vfd-" in text and text.endswith("No problem found.")


@pytest.mark.parametrize("alias", [None, "/gpu\0"])
def test_a_pi_is_told_of_the_race_for_fb0_until_it_is_settled(tmp_path, alias):
    text = report(tmp_path, {"proc/fb": "0 vc4drmfb\n1 noritakedrmfb\n",
                             f"{TREE}/model": "Raspberry Pi 4 Model B\0",
                             f"{TREE}/aliases/drm-fb0": alias}, 0)
    assert ("dtparam=drm_fb0_vc4" in text) == (alias is None)


FAULTS = {
    "no node": ({f"{SPI}/vfd@0/compatible": None}, "dtoverlay=noritake-vfd-spi,model="),
    "misspelt overlay": ({CONFIG: "dtoverlay=noritake-spi\n"}, "no overlay called noritake-spi"),
    "overlay missing": ({CONFIG: "dtoverlay=noritake-vfd-i2c\n"}, "i2c.dtbo is missing"),
    "long line": ({CONFIG: "dtoverlay=noritake-vfd-spi" + ",invert" * 11}, "first 98 characters"),
    "bus disabled": ({f"{SPI}/status": "disabled\0"}, "dtparam=spi=on"),
    "spidev": (SPIDEV, "spidev@0 has the panel's place"),
    "fb0": (PANEL_FIRST, "dtparam=drm_fb0_vc4"),
    "alias ignored": ({**PANEL_FIRST, f"{TREE}/aliases/drm-fb0": "/gpu\0"}, "ignores the alias"),
    "no device": ({"sys/bus/spi/devices/spi0.0/of_node": None}, "made no device"),
    "probe failed": (UNBOUND, "loaded, but is not bound to spi0.0"),
    "not installed": (UNLOADED, "dkms status"),
    "not loaded": ({**UNLOADED, "lib/modules/6.12.1/modules.dep": "dkms/noritake-vfd-spi.ko.xz:"},
                   "modprobe noritake-vfd-spi"),
    "console by alias": (ON_UART, "serial console serial0 is on the panel's UART"),
    "console by name": ({**ON_UART, **NO_CONSOLE, "sys/class/tty/console/active": "ttyAMA0 tty1"},
                        "serial console ttyAMA0"),
    "bluetooth": ({**ON_UART, **NO_CONSOLE, f"{UART}/bluetooth/compatible": "brcm,bcm43438-bt\0"},
                  "dtoverlay=disable-bt"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_each_fault_is_named_alone(tmp_path, name):
    changes, expected = FAULTS[name]
    text = report(tmp_path, changes, 1)
    assert expected in text
    assert text.count("PROBLEM") == 1
