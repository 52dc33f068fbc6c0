# SPDX-License-Identifier: GPL-2.0
"""The firmware model's windows, scrolling and fading, as time passes."""

import pytest
from firmware import A7, A8, MS, Module, box

GLASS = box(0, 0, 111, 15)
AREA = "1B 80 1B 82 10 02 1F 0D"
AREA_DOTS = box(16, 2, 31, 13)


def after_steps(module, steps, hz=70):
    return module.wait(steps * 1000 * MS // hz + 1).dots()


def shifted(dots, dx, dy):
    return {(x + dx, y + dy) for x, y in dots}


def test_two_windows_example():
    module = Module(A7).feed("10 00 07", b"NORITAKE", "10 09 0F", b"ITRON")
    text = module.dots()
    module.feed("1B 80 1B 82 00 00 0A 0F 1B 83 02 1B 84 1B 81 1B 82 20 00 2F 0F 1B 83 00 1B 84")
    assert module.dots() == (text | box(0, 0, 10, 15)) ^ box(32, 0, 47, 15)
    assert module.feed("1B 85").dots() == text | box(0, 0, 10, 15)
    assert module.feed("1B 80 1B 85").dots() == text
    assert module.messages() == []


def test_flash_example():
    area = box(0x11, 0, 0x3F, 7)
    module = Module(A7).feed("11 00 00 6F 0F 1B 80 1B 82 11 00 3F 07 1B 83 00 1B 86 FF")
    assert [module.wait(ms * MS).dots() for ms in (499, 2, 500_500)] == [
        GLASS - area, GLASS, GLASS - area]
    module.feed("1B 83 01 1B 87 44")
    assert [module.wait(ms * MS).dots() for ms in (149, 2)] == [GLASS - area, GLASS]
    assert module.feed("1B 86 00").wait(150 * MS).dots() == GLASS


def test_counted_flash_ends():
    module = Module(A7).feed(AREA, "1B 87 34 1B 86 02")
    assert [bool(module.wait(ms * MS).dots()) for ms in (99, 2, 150, 100, 150)] == [
        True, False, True, False, False]


@pytest.mark.parametrize("wipe, covered", enumerate([
    (16, 2, 17, 13), (30, 2, 31, 13), (16, 2, 31, 3), (16, 12, 31, 13),
    (18, 2, 31, 13), (16, 2, 29, 13), (16, 4, 31, 13), (16, 2, 31, 11),
    (22, 2, 25, 13), (18, 2, 29, 13), (16, 6, 31, 9), (16, 4, 31, 11),
]))
def test_wipes(wipe, covered):
    module = Module(A7).feed(AREA, "1B 88", bytes([wipe]))
    assert after_steps(module, 2) == box(*covered)
    assert module.feed("1B 89 00").wait(1000 * MS).dots() == box(*covered)
    module.feed("1B 89 10 1B 9F FC")
    assert module.dots() == (AREA_DOTS if wipe in (0, 1, 2, 3, 8, 10) else set())


def test_pattern_example():
    columns = "86 FC FE 86 7E 86 00 86 FC 86 86 FE 86 7E 86 00" * 2
    data = bytes.fromhex(columns)
    lit = {(x, y) for x, y in GLASS if data[x % 16 * 2 + y // 8] & 0x80 >> y % 8}
    module = Module(A7).feed("1B 80 1B 82 00 00 FF FF 1B 83 03 1B 84 1B 8E", columns)
    assert module.dots() == lit
    assert module.feed("1B 8F 08").dots() == GLASS - lit


@pytest.mark.parametrize("option, dot", [
    ("00", (16, 16)), ("04", (7, 5)), ("05", (3, 5)), ("06", (7, 2)), ("07", (3, 2))])
def test_pattern_alignment(option, dot):
    module = Module(A8).feed("1B 82 03 02 16 14 1B 83 03 1B 84 1B 8E 80", bytes(31))
    assert min(module.feed("1B 8F", option).dots()) == dot


def test_preset_patterns_differ():
    module = Module(A7).feed(AREA, "1B 83 03 1B 84")
    assert len({frozenset(module.feed("1B 8D", bytes([n])).dots()) for n in range(16)}) == 16


def test_scroll_example():
    text = Module(A7).feed(b"Scrolling", "0D 0A", b"Text Message").dots()
    module = Module(A7).feed("1B 80 1B 82 00 00 47 0F 1D 1B 90 02 01",
                             b"Scrolling\rText Message", "00")
    assert after_steps(module, 10) == shifted(text, 62, 0) & box(0, 0, 71, 15)
    assert module.feed("1B 9F F8")["scrolling"] == 0
    assert module.feed("1B 85").dots() == text
    assert module.messages() == []


@pytest.mark.parametrize("mode, dx, dy", [(0, 0, -4), (1, 0, 4), (2, -4, 0), (3, 4, 0)])
def test_scroll_directions_push_the_contents(mode, dx, dy):
    glyph = Module(A7).feed(b"R").dots()
    origin = [(16, 14), (16, -6), (32, 2), (10, 2)][mode]
    module = Module(A7).feed("10 18 08 16", AREA, "1B 90", bytes([0x30 | mode, 1]), b"R\0")
    expected = shifted(shifted(glyph, *origin) | {(24, 8)}, dx, dy) & AREA_DOTS
    assert after_steps(module, 4) == expected
    assert after_steps(module, 30) == set()


def test_endless_scroll_repeats_until_killed():
    module = Module(A7).feed(AREA, "1B 91 01 1B 90 02 00", b"AB\0")
    picture = after_steps(module, 20, 35)
    assert after_steps(module, 12 * 3500, 35) == picture != after_steps(module, 1, 35)
    picture = module.feed("1B 9F F8 1B 85").dots()
    assert after_steps(module, 5) == picture != set()


def test_fade_goes_a_level_at_a_time():
    module = Module(A7).feed("16 1B 9C 00")
    assert [module.wait(25 * MS)["brightness"] for _ in range(8)] == [6, 5, 4, 3, 2, 1, 0, 0]
    assert module.dots() == set()
    assert module.feed("1B 9C 37").wait(450 * MS)["brightness"] == 2
    assert module.feed("1B FD").wait(1000 * MS)["brightness"] == 5
