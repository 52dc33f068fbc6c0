# SPDX-License-Identifier: GPL-2.0
"""The firmware model's timing, violations, second readings and accounts."""

import pytest
from firmware import A1, A7, A8, GW64, GW128, MS, NEVER, US, Module, box, encode

WINDOW = "1B 82 00 00 03 03"


@pytest.mark.parametrize("model, command, busy_us", [
    (A8, "00", [150]), (A8, "11 00 00 01 01", [150] * 4 + [1100]), (A8, "0E", [2600]),
    (A8, "18 02 00 00", [150, 150, 350, 350]), (A7, "1F 00 00 00 07 00", [150] * 5 + [350]),
    (A8, "19", [600]), (A8, "41", [600]), (A8, "60 34 31", [150, 150, 600]),
    (A8, "1B 4C", [150, 40100]), (A8, "1B 4D", [150, 250100]), (A8, "1B 4B", [150, 40100]),
    (A8, "1B 44 00", [150, 150, 80100]), (A8, "1B 49 22", [150, 150, 40100]),
    (A8, "1B 01 01 00", [150] * 3 + [350]), (A8, "1B 9F 02", [150, 150, 20150]),
    (A8, WINDOW + "1B 90 02 01 41 42 00", [150] * 5 + [160] + [150] * 6 + [250]),
    (A8, "1A 10 00", [150, 200, 200]),
    (GW128, "13 00 00 01 01", [50] * 4 + [5000]), (GW64, "18 00 02 00 00", [50] * 4 + [4000]),
    (GW64, "41 00", [4000, 4000]), (GW128, "1B 52", [50, 6000]), (GW64, "1B 52", [50, 5000]),
    (GW64, "1A 00 00", [50, 50, 4000]),
    (A1, "10 00 00 11", [10, 10, 10, 15]), (A1, "13 00 00 01 01", [10] * 4 + [300]),
    (A1, "00 08 1F", [300, 400, 150]), (A1, "41 1E 41", [150, 25, 300]),
    (A1, "1C 01 1A 00", [50] * 4), (A1, "19 00 00", [10, 10, 4000]),
])
def test_busy_times(model, command, busy_us):
    module = Module(model)
    times = [module.wait(10 * US).rush(bytes([byte])).settle() for byte in encode(command)]
    assert times == [us * US for us in busy_us]
    assert module.messages() == []


@pytest.mark.parametrize("model, bus, wire_us, pause_us", [
    (A8, "spi", 8, 160), (A8, "parallel", 8, 150), (A8, "i2c", 90, 60), (A8, "uart", 130, 20),
    (GW64, "spi", 8, 50), (A1, "spi", 8, 25),
])
def test_a_nanosecond_too_early(model, bus, wire_us, pause_us):
    module = Module(model, bus).rush("1D", wire=wire_us * US)
    assert module.wait(pause_us * US).rush("1D", wire=wire_us * US).messages() == []
    assert module.wait(pause_us * US - 1).rush("1D", wire=wire_us * US).messages() == [
        "too-early at byte 2: 1Dh came 1 ns too soon"]


@pytest.mark.parametrize("model, first, room, size", [
    (A8, "1B 4D", 256, (0, 0)), (GW64, "00", 32, (0, 0)), (A1, "08", 16, (0, 0)),
    ("k610a4", "19", 0, (128, 32)),
])
def test_overrun(model, first, room, size):
    module = Module(model, size=size).feed(encode(first)[:-1]).rush(encode(first)[-1:])
    assert module.rush("1D" * room)["violations_overrun"] == 0
    assert module.rush("1D")["violations_overrun"] == 1


def test_buffered_bytes_run_later():
    module = Module(GW64).rush("13 00 00 00 00 13 01 00 01 00")
    assert module.wait(2 * MS).dots() == {(0, 0)}
    assert module.wait(3 * MS).dots() == {(0, 0), (1, 0)}


@pytest.mark.parametrize("model, pulse, start", [
    (A7, 1500, 30 * MS), (GW128, 50, 100 * MS), (A1, 500, 300 * US)])
def test_reset_pulse_and_initialisation(model, pulse, start):
    module = Module(model).feed(b"A").pulse_reset(pulse)
    assert module.at("busy_line") == (model != A1)
    assert module.wait(start - 1).rush(b"A").violations() == ["not-ready"]
    assert module.dots() == set()
    assert module.pulse_reset(pulse).wait(start).rush(b"A").messages() == []
    assert module.pulse_reset(pulse - 1).violations() == ["short-reset"]


def test_power_cut():
    module = Module(A8).feed("1B 42 1B F9 11 00 00 01 01 10")
    module.at("set_supply", False)
    assert module.rush("00").violations() == ["not-ready"]
    module.at("set_supply", True)
    assert module.settle() == 30 * MS
    assert (module["brightness"], module["hex_mode"], module.dots()) == (7, 1, set())
    assert module.at("between_commands")


def test_busy_line_edges():
    module = Module(A8).rush("19")
    end, edges = module.now, []
    while (event := module.at("next_event")) != NEVER:
        module.now = event
        edges.append((event - end, module.at("busy_line")))
    assert edges == [(10 * US, True), (600 * US, False)]


def test_busy_line_only_when_full():
    module = Module(GW64, readings="busy-when-full").rush("00", "1D" * 31)
    assert not module.at("busy_line")
    assert module.rush("1D").at("busy_line")


def test_between_commands():
    module = Module(A8)
    states = [module.feed(bytes([byte])).at("between_commands")
              for byte in encode("1B 43 18 01 60 60 1B 99")]
    assert states == [False, True, False, False, False, True, False, True]


@pytest.mark.parametrize("model, commands, kind", [
    (A7, "01", "unknown-command"), (A7, "1B 4C", "unknown-command"),
    (GW64, "1F", "unknown-command"), (GW128, "80", "unknown-command"),
    (A1, "1B", "unknown-command"), ("k610a4", "1F", "unknown-command"),
    ("k610a4", "1B 80", "unknown-command"),
    (A7, "1A 80", "bad-parameter"), (A8, "11 05 00 04 00", "bad-parameter"),
    (A8, "18 00", "bad-parameter"), (A8, "60 47", "bad-parameter"),
    (A8, "1B 83 04", "bad-parameter"), (A8, "1B 9F F9", "bad-parameter"),
    (GW64, "1B 4C 08", "bad-parameter"), (A1, "1E 61", "bad-parameter"),
    (A8, "10 A0 00", "off-glass"), (A7, "10 00 09 18 01 00", "off-glass"),
    (A8, "10 99 00 18 01 00", "off-glass"), (GW64, "10 3F 00 18 00 02 00 00", "off-glass"),
    (A8, "11 00 00 01 01 16", "unknown-cursor"), (A7, "1F 00 00 00 00 00 41", "unknown-cursor"),
    (A7, "10 6F 00 18 01 00 18 01 00", "unknown-cursor"),
    (A7, "10 6A 07 41 41", "unknown-cursor"), (A1, "13 00 00 01 01 11", "unknown-cursor"),
    (A8, "1B 42 19 60", "unknown-hex-mode"), (A8, "1B 01 02 60 60 60 60 01", "unknown-hex-mode"),
    (A8, "1A 80 1F 00 00 00 08", "ambiguous"), (A8, "1A 40 1F 00 00 08 00", "ambiguous"),
    (A8, "1F 00 00 07 00", "ambiguous"), (A7, "1A 40 1F 00 00 00 00", "ambiguous"),
    (A8, WINDOW + "12 00 00 01 01", "ambiguous"), (A8, WINDOW + "16", "ambiguous"),
    (A8, "1A 03 11 00 00 01 01", "ambiguous"), (A1, "18 02 13 00 00 01 01", "ambiguous"),
    (A8, "1B 84", "ambiguous"), (A8, WINDOW + "1B 88 04 1B 84", "ambiguous"),
    (A8, "0F 1D", "ambiguous"), (GW64, "11", "ambiguous"), (GW64, "12", "ambiguous"),
])
def test_violation(model, commands, kind):
    module = Module(model, size=(128, 32) if model == "k610a4" else (0, 0))
    assert module.feed(commands).violations() == [kind]


@pytest.mark.parametrize("model, reading, commands, first, second", [
    (A7, "reset-keeps-binary", "1B 42 19 10 00 00 18 02 60 60 00",
     {(0, 1), (0, 2)}, box(0, 1, 1, 2)),
    (A8, "window-clips", WINDOW + "11 02 02 05 05", box(2, 2, 5, 5), box(2, 2, 3, 3)),
    (A7, "area-order", "1F 00 00 01 0F 00 80 00 00", {(1, 0)}, {(0, 8)}),
    (A8, "cursor-moves", "12 00 00 04 05 16", {(0, 7)}, {(4, 5)}),
    (A7, "cursor-moves", "10 6F 00 18 02 00 80", {(111, 0)}, {(0, 0)}),
    (A1, "page-order", "1A 00 80", {(0, 8)}, {(1, 0)}),
    (A1, "page-order", "19 08 00 80" + "00" * 30 + "10 00 0F 08", {(0, 8)}, {(1, 0)}),
    (GW64, "pixel-swapped", "11", {(0, 7)}, set()),
])
def test_readings(model, reading, commands, first, second):
    assert Module(model).feed(commands).dots() == first
    assert Module(model, readings=reading).feed(commands).dots() == second


@pytest.mark.parametrize("options, cause", [
    (dict(model="gu1x1"), "unknown model"), (dict(model=A1, bus="uart"), "lacks that bus"),
    (dict(model=A8, readings="all,nope"), "unknown reading"), (dict(model="k610a8"), "size"),
    (dict(model="k610a8", size=(257, 64)), "size"), (dict(model=GW64, packet=True), "packet"),
])
def test_bad_configuration(options, cause):
    with pytest.raises(ValueError, match=cause):
        Module(**options)


GU_FRAME = ("10 00 00 18 A0" + "00" * 160) * 4
GW_FRAME = ("10 00 00 18 00 80" + "00" * 128) * 4


@pytest.mark.parametrize("model, bus, frame, link_us, least_us", [
    (A8, "spi", GU_FRAME, 227000, 227000 + 660 * 18), (A8, "uart", GU_FRAME, 343860, 343860),
    (GW128, "spi", GW_FRAME, 46600, 46600 + 536 * 8), (GW128, "uart", GW_FRAME, 297172, 297172),
    (A1, "spi", "1A" + "00" * 168, 8450, 8450 + 169 * 8),
], ids=["gu-spi", "gu-uart", "gw-spi", "gw-uart", "a1"])
def test_cost_of_a_whole_frame(model, bus, frame, link_us, least_us):
    module = Module(model, bus).feed(frame)
    assert (module["link_ns"], module["least_ns"]) == (link_us * US, least_us * US)
    assert (module["bytes"], module["check_bytes"]) == (len(encode(frame)), 0)


def test_checks_are_costed_apart():
    module = Module(A8).feed("1B 42 18 02 1B 43 1B 43 00 00")
    assert (module["check_bytes"], module["check_link_ns"]) == (4, 600 * US)


def test_blink_watch():
    module = Module(A1).feed("13 00 00 03 00")
    module.at("blink_mark")
    assert module.feed("14 02 00 05 00")["blink_dots"] == 0
    module.wait(5 * MS).feed("13 03 00 05 00")
    assert module["blink_dots"] == 1
    assert module["blink_longest_ns"] == 5 * MS + (300 + 4 * 18 + 8) * US
    module.at("blink_mark")
    assert module.pulse_reset().feed("13 00 00 01 00")["blink_dots"] == 2


def test_nothing_blinks_behind_the_latch():
    module = Module(GW64).feed("13 00 00 03 00 1B 4D")
    module.at("blink_mark")
    assert module.feed("14 00 00 3F 0F 13 00 00 04 00 1B 4D")["blink_dots"] == 0
