# SPDX-License-Identifier: GPL-2.0
"""Autoloading, and the message for each device tree that the driver refuses."""

import re

import pytest

from vfdsim.devicetree import MODELS, Panel


def claiming(model, bus, **settings):
    """A GU160x32D that the device tree takes for @model."""
    properties = {"compatible": f'"noritake,{model}"', **settings.pop("properties", {})}
    return Panel(bus=bus, port="none", properties=properties, **settings)


def having(name, value, model="gw64x16c", bus="spi"):
    return Panel(model, bus, properties={name: value})


REFUSED = {
    "the gw128x32c-k610a has no I2C interface": claiming("gw128x32c-k610a", "i2c"),
    "the gu84x16d-k610a1 has no UART interface": claiming("gu84x16d-k610a1", "uart"),
    "the gu112x16g-k610a7 has no parallel interface": claiming("gu112x16g-k610a7", "parallel"),
    "the gu84x16d-k610a1 has no busy line": claiming("gu84x16d-k610a1", "spi"),
    "a k610a8 needs noritake,width and noritake,height, from 8x8 to 256x64":
        claiming("k610a8", "spi"),
    "the gw64x16c-k610a has no baud rate of 38400, only: 2400 4800 9600 19200":
        having("current-speed", "<38400>", bus="uart"),
    'the gu112x16g-k610a7 has no parity "odd"':
        having("noritake,parity", '"odd"', "gu112x16g", "uart"),
    "the gw64x16c-k610a is 64x16, not 128x16": having("noritake,width", "<128>"),
    "rotation 45 is none of 0, 90, 180 and 270": having("rotation", "<45>"),
    "default-brightness 8 is over the gw64x16c-k610a's 7": having("default-brightness", "<8>"),
    "8 bits per pixel is none of 1, 16 and 32": having("noritake,bits-per-pixel", "<8>"),
    'color rule "red" is none of max, luma and dither': having("noritake,color-rule", '"red"'),
    "threshold 256 is not from 1 to 255": having("noritake,threshold", "<256>"),
    "the leftmost bit is 7 or 0, not 1": having("noritake,leftmost-bit", "<1>"),
    "the gw64x16c-k610a has no packet mode": having("noritake,packet-mode", ""),
    "packet mode needs a return line": Panel(packet=True, write_only=True),
}


@pytest.fixture
def refusals(boot):
    return boot(f"""
        echo fbdevs $(ls /sys/class/graphics | grep fb[0-9])
        for p in $(seq 0 {len(REFUSED) - 1}); do echo $p $(simctl -p $p state sent_bytes); done
    """, *REFUSED.values())


@pytest.mark.kernels("lts")
@pytest.mark.parametrize("n, message", list(enumerate(REFUSED)))
def test_a_refusal_names_its_cause_and_sends_nothing(refusals, n, message):
    assert message in refusals.log
    assert refusals.values()[str(n)] == "0"
    assert refusals.values()["fbdevs"] == "fb0"


@pytest.mark.kernels("lts", "latest")
def test_spi_devices_autoload_only_their_own_modules(boot):
    result = boot("""
        echo aliases $(cat /sys/bus/spi/devices/*/modalias)
        echo bound $(ls /sys/bus/spi/drivers/noritake-vfd-spi | grep -c ^spi)
        echo modules $(ls /sys/module | grep ^noritake)
    """, *(Panel(model) for model in MODELS))
    assert result.values() == {
        "aliases": " ".join(f"spi:{name}" for name in MODELS.values()),
        "bound": str(len(MODELS)),
        "modules": "noritake_vfd noritake_vfd_spi",
    }
    assert not re.search("no spi_device_id", result.log)
