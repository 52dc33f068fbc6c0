# SPDX-License-Identifier: GPL-2.0
"""fbcon on the glass, from boot and after a move."""

from pathlib import Path

import pytest
from PIL import Image

from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts", "latest")

FBCONMAP = Path(__file__).parent / "console/fbconmap.c"
SIZE = (128, 32)
DEPTHS = (32, 16, 1)
COLOURS = [f"{weight};{colour}" for weight in (0, 1) for colour in range(30, 38)][1:]
PANELS = [Panel("gw128x32c", properties={"noritake,bits-per-pixel": f"<{bpp}>"}) for bpp in DEPTHS]


@pytest.fixture
def result(boot):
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

        for p in 1 2; do
            fb=$(simctl -p $p fb)
            fbconmap 1 ${{fb#/dev/fb}}
            say '\033[34mHi!'; simctl -p $p snap moved-$p
        done
    """, *PANELS, console=True, append="fbcon=font:VGA8x16", programs=[FBCONMAP])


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
