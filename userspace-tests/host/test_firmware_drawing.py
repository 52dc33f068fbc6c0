# SPDX-License-Identifier: GPL-2.0
"""What the firmware model draws: the datasheets' worked examples, then each command."""

import pytest
from firmware import A1, A7, A8, GW64, GW128, MS, Module, box

# The datasheets' 20x16 example picture, as two bands of vertical bytes.
TOP = "00 00 00 00 07 04 C7 FE 72 73 32 3E 3F 1D 00 00 00 00 00 00"
BOTTOM = "00 3C 42 81 B9 C1 42 7C 20 D8 FC 3C FC CA 49 B1 89 42 3C 00"


def band(data, left=0, top=0):
    return {(left + x, top + y) for x, byte in enumerate(bytes.fromhex(data))
            for y in range(8) if byte & 0x80 >> y}


def outline(left, top, right, bottom):
    return box(left, top, right, bottom) - box(left + 1, top + 1, right - 1, bottom - 1)


def draw(model, *parts, **options):
    module = Module(model, **options).feed(*parts)
    assert module.messages() == []
    return module.dots()


def test_gu_graphic_example():
    dots = draw(A7, "1A 00 10 00 00 18 14", TOP, "10 00 08 18 14", BOTTOM)
    assert dots == band(TOP) | band(BOTTOM, top=8)


def test_gw_graphic_example():
    dots = draw(GW64, "10 16 00 18 00 14", TOP, "10 16 08 18 00 14", BOTTOM)
    assert dots == band(TOP, 0x16) | band(BOTTOM, 0x16, 8)


def test_gu_menu_example():
    text = ("10 05 09", b"SETUP", "10 2F 09", b"PRINT")
    words = draw(A7, *text)
    assert words and words <= box(5, 2, 0x22, 8) | box(0x2F, 2, 0x4C, 8)
    dots = draw(A7, *text, "14 00 00 26 0A 14 2A 00 50 0A 11 01 0B 27 0B 11 27 01 27 0A",
                "13 2B 01 4F 09")
    boxes = outline(0, 0, 0x26, 10) | outline(0x2A, 0, 0x50, 10)
    shadow = box(1, 11, 0x27, 11) | box(0x27, 1, 0x27, 10)
    assert dots == (words | boxes | shadow) ^ box(0x2B, 1, 0x4F, 9)


def test_gu_inverted_text_example():
    module = Module(A7).feed("11 00 00 FF FF 1A 03 10 00 07", b"INVERTED TEXT")
    assert module.dots() == box(0, 0, 111, 15) - draw(A7, b"INVERTED TEXT")
    assert module.violations() == ["off-glass"]


def test_gw_shadow_example():
    dots = draw(GW64, "16 06 02 39 0C 17 07 0D 3A 0D 17 3A 03 3A 0D")
    assert dots == outline(6, 2, 0x39, 12) | box(7, 13, 0x3A, 13) | box(0x3A, 3, 0x3A, 13)


@pytest.mark.parametrize("model, store", [(GW64, "1A"), (A1, "19")])
def test_box_icon_example_survives_a_reset(model, store):
    module = Module(model).feed(store, "05 FF 81 81 81 81 81 81 FF").pulse_reset()
    assert module.feed("05 05").dots() == outline(0, 0, 7, 7) | outline(8, 0, 15, 7)
    assert module["eeprom_icon_writes"] == 1


def test_hex_example():
    assert Module(A7).feed(b"`10`3F`01")["cursor"] == "63 1"


def test_hex_mode_reaches_into_data_until_turned_off():
    assert draw(A7, "10 00 00 18 02 60 60", b"`1B") == band("60 1B")
    assert draw(A7, "1B 42 10 00 00 18 02 60 60") == band("60 60")


@pytest.mark.parametrize("mode, dots", [
    ("00", {(16, 16), (25, 16)}), ("20", {(16, 16), (9, 16)}),
    ("40", {(16, 16), (17, 17)}), ("60 60", {(16, 16), (17, 15)}),
    ("80", {(16, 16), (17, 17)}), ("A0", {(16, 16), (15, 17)}),
    ("C0", {(16, 16), (16, 25)}), ("E0", {(16, 16), (16, 9)}),
])
def test_gu_write_modes(mode, dots):
    assert draw(A8, "1A", mode, "10 10 10 18 02 80 40") == dots


@pytest.mark.parametrize("command, dots", [
    ("18 00", {(8, 8), (9, 9)}), ("18 01", {(8, 8), (8, 17)}),
    ("19 00", {(8, 8), (17, 8)}), ("19 01", {(8, 8), (9, 9)}),
])
def test_gw_graphics_appear_on_the_last_byte(command, dots):
    module = Module(GW128).feed("10 08 08", command, "02 80")
    assert module.dots() == set()
    assert module.feed("40").dots() == dots


@pytest.mark.parametrize("pen, result", [(0, "3C"), (1, "30"), (2, "FC"), (3, "CC")])
def test_pens(pen, result):
    assert draw(A7, "10 00 00 18 01 F0 1A", bytes([pen]), "10 00 00 18 01 3C") == band(result)
    assert draw(A1, "1A F0", bytes(167), "18", bytes([pen]), "1A 3C", bytes(167)) == band(result)


def test_area_write_masks_unused_bits():
    assert draw(A8, "1A 80 1F 03 1D 04 1F FF FF") == box(3, 29, 4, 31)
    assert draw(A8, "11 00 00 0F 03 1A 40 1F 02 01 04 02 00 00") == (
        box(0, 0, 15, 3) - box(2, 1, 4, 2))


@pytest.mark.parametrize("model, outline_off, pixel_on, pixel_off",
                         [(A8, "15", "16", "17"), (A1, "17", "11", "12")])
def test_clear_outline_and_pixels(model, outline_off, pixel_on, pixel_off):
    fill = "11" if model == A8 else "13"
    dots = draw(model, fill, "00 00 09 09", outline_off, "00 00 09 09",
                "10 20 03", pixel_on, "10 04 04", pixel_off)
    assert dots == box(1, 1, 8, 8) - {(4, 4)} | {(32, 3)}


def test_gu_line_moves_the_cursor():
    assert draw(A8, "10 05 05 1B 9A 00 00 1B 9A 03 00") == (
        {(i, i) for i in range(6)} | box(0, 0, 3, 0))


def test_gw_latch():
    module = Module(GW64).feed("13 00 00 01 01 1B 4D 14 00 00 00 00")
    assert module.dots() == box(0, 0, 1, 1)
    assert module.feed("1B 4D 15 00 00 3F 0F").dots() == box(0, 0, 1, 1) - {(0, 0)}
    assert len(module.feed("1B 41").dots()) == 64 * 16 - 3
    assert module["latches"] == 2


@pytest.mark.parametrize("model, fill, off, on", [
    (A8, "11", "1B 46", "1B 50"), (A8, "11", "1B F8", "1B F9"), (GW64, "13", "1B 46", "1B 4F"),
    (GW64, "13", "1B 4C 00", "1B 4C 01"), (A1, "13", "1C 00", "1C 1F"),
])
def test_picture_is_kept_in_the_dark(model, fill, off, on):
    module = Module(model).feed(fill, "00 00 03 03", off)
    assert module.dots() == set()
    assert module.feed(on).dots() == box(0, 0, 3, 3)


@pytest.mark.parametrize("model, select, width, height, pitch", [
    (A8, "1D", 5, 7, 6), (A8, "1E", 10, 14, 11), (A8, "1B 98 23", 7, 15, 10),
    (GW128, "1E", 10, 14, 12), (GW128, "1F", 20, 28, 24), (GW128, "1C", 3, 5, 4),
])
def test_font_sizes(model, select, width, height, pitch):
    module = Module(model).feed(select, "10 00 1F", b"8")
    xs, ys = zip(*module.dots())
    assert (min(xs), max(xs) + 1, max(ys) - min(ys) + 1) == (0, width, height)
    assert module["cursor"] == f"{pitch} 31"


def test_every_code_has_its_own_glyph():
    module = Module("k610a8", size=(8, 8)).feed("1B 42")
    codes = [(1, code) for code in range(0x20, 0x100)] + [(4, code) for code in range(0x80, 0x100)]
    glyphs = {frozenset(module.feed("0B 1B 98", bytes(code)).dots()) for code in codes}
    assert len(glyphs) == len(codes)


def test_text_wraps_on_gw_and_a1():
    assert draw(A1, b" " * 14 + b"A") == draw(A1, b"A")
    assert draw(GW64, b" " * 11 + b"A") == draw(GW64, b"A")


def test_gu_cursor_keys():
    module = Module(A8)
    for keys, cursor in [("08 0C", "0 7"), ("09 09 08", "6 7"), ("0A" * 5, "6 31"),
                         ("0C 0D", "0 23"), ("1E 0B", "0 15"), ("1C 09 08", "6 15")]:
        assert module.feed(keys)["cursor"] == cursor


def test_clear_to_end_of_line_and_underscore():
    assert draw(A7, "11 00 00 6F 0F 10 06 0F 0E") == box(0, 0, 111, 15) - box(6, 8, 111, 15)
    module = Module(A7).feed("1A 18")
    assert module.dots() == box(0, 7, 4, 7)
    assert module.wait(500 * MS).dots() == set()


@pytest.mark.parametrize("model, commands", [
    ("k610a8", "1A 80 1F FF 38 FF 3F 01"), ("k610a4", "1A 80 10 FF 38 18 01 01"),
    ("gw-k610a", "10 FF 38 18 00 01 01"),
])
def test_largest_family_member(model, commands):
    assert draw(model, commands, size=(256, 64)) == {(255, 63)}
