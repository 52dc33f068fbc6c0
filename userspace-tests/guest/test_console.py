# SPDX-License-Identifier: GPL-2.0
"""fbcon on the glass, from boot and after a move."""

from pathlib import Path

import pytest
from PIL import Image, ImageChops

from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts", "latest")

FBCONMAP = Path(__file__).parent / "console/fbconmap.c"
SIZE = (128, 32)
DEPTHS = (32, 16, 1)
COLOURS = [f"{weight};{colour}" for weight in (0, 1) for colour in range(30, 38)][1:]
# Every other colour of text on each ground, 16 cells to a row. The last cell would scroll.
PAIRS = [(text, ground) for ground in range(8) for text in range(16) if text != ground]
SCREENS = [PAIRS[n:n + 30] for n in range(0, len(PAIRS), 30)]
LIGHT_GROUNDS = 2, 3, 6, 7  # green, brown, cyan and grey
PANELS = [Panel("gw128x32c", properties={"noritake,bits-per-pixel": f"<{bpp}>"}) for bpp in DEPTHS]


@pytest.fixture
def result(boot):
    files = {f"pairs-{n}": "".join(f"\033[0;{text // 8};3{text % 8};4{ground}mH"
                                   for text, ground in screen) for n, screen in enumerate(SCREENS)}
    return boot(rf"""
        simctl checks off
        say() {{ printf "\033[?25l\033[0m\033[H\033[2J$1" >/dev/tty1; }}

        say 'Hi!'; simctl snap boot
        cat /dev/fb1 >/out/boot.raw
        for colour in {" ".join(f"'{colour}'" for colour in COLOURS)}; do
            say '\033['$colour'mHi!'; simctl snap colour-${{colour/;/-}}
        done
        say 'gone\nHi!\n'; simctl snap scrolled
        say '\033[7mHi!'; simctl snap reversed

        say '\033[37;44mHi!\033[K\n\033[30;46mHi!\033[K'; simctl snap erased
        cd /sys/class/graphics/fb1
        echo dither >device/color_rule
        for n in $(seq 0 {len(SCREENS) - 1}); do
            say "$(cat /data/pairs-$n)"; simctl snap pairs-$n
        done

        say 'Hi!'; echo >/dev/tty2
        echo 1 >rotate; chvt 2; chvt 1; simctl snap turned
        echo turned $(stty size </dev/tty1) $(stty size </dev/tty2)
        echo 0 >rotate
        echo 0 >device/leftmost_bit; echo 1 >bits_per_pixel; simctl snap shallow

        for p in 1 2; do
            fb=$(simctl -p $p fb)
            fbconmap 1 ${{fb#/dev/fb}}
            say '\033[34mHi!'; simctl -p $p snap moved-$p
        done
    """, *PANELS, console=True, append="fbcon=font:VGA8x16", programs=[FBCONMAP], files=files)


def greeting(result):
    """What fbcon drew, as the fbdev holds it."""
    pixels = Image.frombytes("RGB", SIZE, (result.out / "boot.raw").read_bytes(), "raw", "BGRX")
    return pixels.convert("L").point(lambda level: 255 * (level > 0), "1")


def test_the_console_shows_from_boot(result):
    result.snap("boot").assert_shows(greeting(result))
    left, _, right, _ = greeting(result).getbbox()
    assert left < 8 and 16 < right <= 24


@pytest.mark.parametrize("colour", COLOURS)
def test_text_of_every_colour_is_lit(result, colour):
    result.snap(f"colour-{colour.replace(';', '-')}").assert_shows(greeting(result))


def test_the_console_scrolls(result):
    result.snap("scrolled").assert_shows(greeting(result))


def test_reverse_video_is_dark_on_lit(result):
    expected = pictures.blank(SIZE)
    expected.paste(255, (0, 0, 24, 16))
    expected.paste(0, mask=greeting(result))
    result.snap("reversed").assert_shows(expected)


@pytest.mark.parametrize("n", (1, 2), ids=lambda n: f"{DEPTHS[n]}bpp")
def test_the_console_moves_to_a_panel_of_another_depth(result, n):
    result.snap(f"moved-{n}").assert_shows(greeting(result))


def test_text_of_any_colour_can_be_read_on_any_other_whatever_the_rule(result):
    for n, screen in enumerate(SCREENS):
        expected = pictures.blank(SIZE)
        for cell, (_, ground) in enumerate(screen):
            letter = greeting(result).crop((0, 0, 8, 16))
            expected.paste(ImageChops.invert(letter) if ground in LIGHT_GROUNDS else letter,
                           (cell % 16 * 8, cell // 16 * 16))
        result.snap(f"pairs-{n}").assert_shows(expected)


def test_the_rest_of_a_line_has_the_ground_of_its_text(result):
    expected = greeting(result)
    expected.paste(ImageChops.invert(expected.crop((0, 0, 128, 16))), (0, 16))
    result.snap("erased").assert_shows(expected)


def test_every_terminal_follows_a_turn(result):
    expected = pictures.blank(SIZE[::-1])
    expected.paste(greeting(result))
    result.snap("turned").assert_shows(expected.rotate(-90, expand=True))
    assert result.values()["turned"] == "8 4 8 4"


def test_the_console_follows_a_change_of_depth_and_of_bit_order(result):
    result.snap("shallow").assert_shows(greeting(result))
