# SPDX-License-Identifier: GPL-2.0
"""The quirks of the firmware model, and which quirks a panel can have."""

import pytest
from firmware import A7, A8, GW64, MS, US, Module, box

from vfdsim import quirks
from vfdsim.devicetree import PAIRS, Panel

THIN_AREA = "1A 80 1F 21 00 21 02 FF"


@pytest.mark.parametrize("model, asked_ms, deaf_ms", [(A7, 70, 70), (GW64, 70, 100)])
def test_a_slow_start_is_deaf_with_the_busy_line_low(model, asked_ms, deaf_ms):
    module = Module(model, quirks=(f"slow-start={asked_ms}",)).pulse_reset()
    assert not module.wait(deaf_ms * MS - 1).at("busy_line")
    assert module.rush("41").dots() == set()
    assert module.rush("41").dots()


def test_the_macro_check_follows_a_slow_start():
    module = Module(A8, quirks=("slow-start=70",)).feed("1B 01 02 00 00").pulse_reset()
    assert module.wait(70 * MS).at("busy_line")
    assert module.settle() == 18 * MS


def test_without_area_write_its_parameters_are_text():
    dots = Module(A8, quirks=("no-area-write",)).feed(THIN_AREA).dots()
    assert dots == Module(A8).feed("1A 80 21 00 21 02 FF").dots() != set()


def test_an_unmasked_area_is_a_whole_byte_thick():
    assert Module(A8).feed(THIN_AREA).dots() == box(0x21, 0, 0x21, 2)
    assert Module(A8, quirks=("area-unmasked",)).feed(THIN_AREA).dots() == box(0x21, 0, 0x21, 7)


def test_a_slow_store_takes_9_ms_a_byte_unless_it_is_locked_out():
    module = Module(A8, quirks=("slow-store",)).feed("1B 01 02").wait(MS)
    assert module.rush("41").settle() == 9 * MS + 100 * US
    assert module.feed("42 1B 4C 1B 02 01").wait(MS).rush("41").settle() == 350 * US


def test_a_fast_module_shows_its_pace_but_keeps_its_delays():
    module = Module(A7, quirks=("fast=55",)).rush("41")
    assert module.wait(330 * US - 1).at("busy_line")
    assert not module.wait(1).at("busy_line")
    assert (module["busy_ns"], module["link_ns"]) == (330 * US, 600 * US)
    assert module.feed("1B 9F").wait(MS).rush("02").settle() == 20 * MS + 82_500


def test_the_quirks_that_apply():
    anywhere = {"slow-start", "reset-open", "fast"}
    busy = {"busy-high", "busy-low", "busy-inverted"}
    assert set(quirks.applicable("gu84x16d", "spi")) == anywhere | {"lsb-first"}
    assert set(quirks.applicable("gw64x16c", "uart")) == \
        anywhere | busy | {"no-reply", "baud", "parity"}
    assert {name for pair in PAIRS for name in quirks.applicable(*pair)} == set(quirks.NAMES)


@pytest.mark.parametrize("settings, message", [
    (dict(quirks=("grumpy",)), "unknown quirk 'grumpy'"),
    (dict(bus="i2c", quirks=("late-reply",)), "cannot apply to gu160x32d on i2c"),
    (dict(model="gu84x16d", quirks=("busy-low",)), "needs a model with a busy line"),
    (dict(quirks=("slow-start",)), "takes a number from 0 to 60000"),
    (dict(quirks=("fast=0",)), "takes a number from 1 to 100"),
    (dict(quirks=("packet=1",)), "takes no value"),
    (dict(model="gw64x16c", bus="uart", quirks=("baud=38400",)), "=9600 or =19200"),
    (dict(quirks=("fast=50", "fast=60")), "two values"),
    (dict(quirks=("busy-high", "busy-low")), "exclude each other"),
    (dict(bus="uart", transfer_us=5), "for spi and i2c"),
    (dict(transfer_us="-1"), "from 0 to 10000"),
])
def test_a_bad_quirk_is_explained(settings, message):
    with pytest.raises(ValueError, match=message):
        Panel(**settings)
