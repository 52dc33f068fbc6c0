# SPDX-License-Identifier: GPL-2.0
"""The serdev driver on QEMU's PL011, under the kernel's own UART driver and tty layer."""

import pytest

import firmware
from vfdsim import pictures
from vfdsim.devicetree import MODELS, Panel


@pytest.mark.kernels("lts", "latest", only=True)
def test_the_bytes_from_the_uart_make_the_picture(boot):
    panel = Panel("gu112x16g", "uart")
    frames = [pictures.noise(pictures.size_of(panel), seed) for seed in (0, 1)]
    result = boot("""
        echo 0 >/sys/class/graphics/fb1/device/link_check_ms
        for name in 0 1; do dd if=/data/$name of=/dev/fb1 conv=fsync; done
        echo 3 >/sys/class/backlight/vfd0/brightness
        sleep 0.1
        cat /sys/kernel/debug/dri/0/stats >/out/stats
    """, panel, pl011=True, files={str(n): pictures.raw(each) for n, each in enumerate(frames)})

    wire = (result.out / "pl011.wire").read_bytes()
    before_shutdown = int(result.values("stats")["bytes"])
    module = firmware.Module(MODELS[panel.name], "uart").feed(wire[:before_shutdown])
    assert module.dots() == firmware.lit_dots(pictures.pbm(frames[-1]))
    assert module["brightness"] == 3
    assert module.feed(wire[before_shutdown:])["power"] == 0
    assert module.violations() == []
