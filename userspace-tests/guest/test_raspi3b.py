# SPDX-License-Identifier: GPL-2.0
"""The overlays on QEMU's Raspberry Pi 3, with the Pi's own drivers under ours.

QEMU has no panel to attach. What leaves the UART is played to the firmware
model afterwards; on SPI and I2C the driver binds and gets no answer.
"""

import subprocess

import pytest
from firmware import GW64, Module

from vfdsim import initramfs, kernels, machine, overlay, pictures
from vfdsim.host import run
from vfdsim.result import Result

pytestmark = pytest.mark.kernels("lts", only=True)

PICTURE = pictures.noise((64, 16))
LINES = ("uart,model=gw64x16c,write_only,reset_pin=6",
         "spi,mainline,model=gu84x16d,reset_pin=5",
         "i2c,model=gu112x16g,busy_pin=25,rotate=90")
STOCK_MODULES = ("spi-bcm2835", "i2c-bcm2835", "bcm2835_wdt")
SCRIPT = """#!/bin/busybox sh
export PATH=/busybox
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
# Polling a controller that QEMU may lack takes minutes of the host's time.
modprobe spi-bcm2835 polling_limit_us=0
modprobe -a i2c-bcm2835 bcm2835_wdt
cat /sys/bus/serial/devices/*/modalias /sys/bus/spi/devices/*/modalias \\
    /sys/bus/i2c/devices/*/modalias | xargs modprobe -qa
for fb in /sys/class/graphics/fb[0-9]; do
    driver=$(basename "$(readlink $fb/device/driver)")
    echo "$driver $(cat $fb/device/model) $(cat $fb/virtual_size)" >/dev/kmsg
    [ $driver != noritake-vfd-serdev ] || uart=$fb
done
echo 0 >$uart/device/link_check_ms
dd if=/frame of=/dev/${uart##*/} conv=fsync
# Reset without shutting the panel down, which would clear it.
echo b >/proc/sysrq-trigger
"""


@pytest.fixture(scope="module")
def pi(kernel, tmp_path_factory):
    directory = tmp_path_factory.mktemp("raspi3b")
    tree = directory / "board.dtb"
    tree.write_bytes(overlay.mainline_tree(kernel, "bcm2837-rpi-3-b").read_bytes())
    # As disable-bt does. QEMU's mini UART sends its divisor as data, so it has only the log.
    run("fdtput", "-r", tree, "serial0/bluetooth")
    run("fdtput", "-ts", tree, "serial1", "status", "disabled")
    for line in LINES:
        overlay.apply(tree, line, tree)

    files = directory / "files"
    files.mkdir()
    (files / "frame").write_bytes(pictures.raw(PICTURE))
    (files / "init").write_text(SCRIPT)
    (files / "init").chmod(0o755)
    linux = kernels.kernel(kernel)
    archives = (initramfs.base(), initramfs.modules(linux, STOCK_MODULES), initramfs.pack(files))
    (directory / "initramfs").write_bytes(b"".join(each.read_bytes() for each in archives))

    options = ("earlycon=uart8250,mmio32,0x3f215040 keep_bootcon fbcon=map:9 "
               "printk.devkmsg=on panic=-1 nokaslr mitigations=off cryptomgr.notests")
    subprocess.run([machine.QEMU, "-machine", "raspi3b", "-display", "none", "-no-reboot",
                    *machine.VIRTUAL_CLOCK, "-kernel", linux.image, "-dtb", tree,
                    "-initrd", "initramfs", "-append", options,
                    "-serial", "file:uart.wire", "-serial", "file:kernel.log"],
                   cwd=directory, stdin=subprocess.DEVNULL, timeout=45, check=True)
    return Result("", (directory / "kernel.log").read_text(errors="replace"), directory)


@pytest.mark.parametrize("line", ("noritake-vfd-serdev gw64x16c-k610a 64,16",
                                  "noritake-vfd-spi gu84x16d-k610a1 84,16",
                                  "noritake-vfd-i2c gu112x16g-k610a7 16,112"))
def test_the_driver_binds(pi, line):
    assert line in pi.log


def test_a_frame_leaves_the_uart(pi):
    module = Module(GW64, "uart").feed((pi.out / "uart.wire").read_bytes())
    assert module.dots() == {(x, y) for x in range(64) for y in range(16)
                             if PICTURE.getpixel((x, y))}
    assert module.violations() == []
