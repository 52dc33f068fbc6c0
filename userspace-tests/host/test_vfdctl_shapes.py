# SPDX-License-Identifier: GPL-2.0
"""`vfdctl show` with no --threshold: finding the shape in pictures as people have them."""

import pytest
from PIL import Image, ImageChops, ImageDraw

from test_vfdctl_images import arguments, assert_same, framed, render, saved
from vfdctl_tool import vfdctl
from vfdsim import pictures

SIZE = (160, 32)
CLEAR = (0, 0, 0, 0)
WORD = framed(pictures.from_rows(["##...#..##..###..#.",
                                  "#.#.#.#.#.#..#..#.#",
                                  "##..###.#.#..#..#.#",
                                  "#.#.#.#.#.#..#..#.#",
                                  "#.#.#.#.##..###..#."]).resize((76, 20), Image.NEAREST), SIZE)
BADGE = framed(pictures.blank((140, 28), lit=True), SIZE)


def logo(ground, ink, second_ink=None, badge=None):
    """WORD at twice the panel's size, with its last two letters in @second_ink."""
    image = Image.new("RGBA", SIZE, ground)
    if badge:
        image.paste(badge, mask=BADGE)
    image.paste(ink, mask=WORD)
    image.paste(second_ink or ink, (88, 0), WORD.crop((88, 0, *SIZE)))
    return saved(image.resize((320, 64), Image.BICUBIC), "PNG")


@pytest.mark.parametrize("colours", [
    (CLEAR, "red"), (CLEAR, "black"), (CLEAR, (255, 0, 0, 90)), (CLEAR, "navy", "yellow"),
    ("black", "blue"), ("black", "white", "blue"), ("#777", "#999"), ("red", "#090"),
    (CLEAR, "white", None, "red"), ("black", "yellow", None, "#25a")], ids=str)
def test_a_logo_is_lit(colours):
    assert_same(render(logo(*colours), SIZE), WORD)


@pytest.mark.parametrize("inks", [("orange",), ("black", "yellow")], ids=str)
def test_a_logo_on_white_is_dark_unless_inverted(inks):
    assert_same(render(logo("white", *inks), SIZE), ImageChops.invert(WORD))
    assert_same(render(logo("white", *inks), SIZE, "--invert"), WORD)


def test_a_dark_design_on_a_badge_stays_dark():
    assert_same(render(logo(CLEAR, "black", None, "yellow"), SIZE),
                ImageChops.logical_xor(BADGE, WORD))


def test_a_design_that_reaches_the_edge_of_its_badge_is_not_lost():
    image = Image.new("RGBA", SIZE, CLEAR)
    image.paste("navy", (20, 4, 140, 28))
    image.paste("yellow", (20, 12, 140, 20))
    assert_same(render(saved(image, "PNG"), SIZE), framed(pictures.blank((120, 8), True), SIZE))


@pytest.mark.parametrize("picture", [WORD, ImageChops.invert(WORD), pictures.noise(SIZE),
                                     framed(pictures.blank((1, 1), lit=True), SIZE)])
def test_black_and_white_at_the_panels_size_is_left_as_it_is(picture):
    assert_same(render(saved(picture.convert("RGBA"), "PNG"), SIZE), picture)


def test_a_dim_photo_gets_a_threshold_of_its_own():
    ramp = b"P5 80 1 255 " + bytes(range(80))
    assert pictures.rows(render(ramp, (80, 1))) == ["." * 40 + "#" * 40]


@pytest.mark.parametrize("colour, word", [("white", "lit"), ("black", "dark"), (CLEAR, "dark")])
def test_a_blank_result_is_reported(colour, word):
    done = vfdctl(*arguments(SIZE), stdin=saved(Image.new("RGBA", (9, 9), colour), "PNG"))
    assert f"comes out all {word}" in done.stderr.decode()


@pytest.mark.parametrize("size", [SIZE, (60, 12)])
@pytest.mark.parametrize("ground", [0, 255])
def test_lines_of_one_pixel_survive_shrinking(size, ground):
    image = Image.new("L", (640, 128), ground)
    for x in range(30, 640, 63):
        ImageDraw.Draw(image).line((x, 0, x, 127), 255 - ground)
    row, = set(pictures.rows(render(saved(image, "PNG"), size)))
    assert row.count("." if ground else "#") == 10


def test_pixel_art_grows_by_whole_numbers():
    art = pictures.noise((9, 7))
    assert_same(render(pictures.pbm(art), SIZE), framed(art.resize((36, 28), Image.NEAREST), SIZE))


def test_trimming():
    word = WORD.crop(WORD.getbbox())
    wide, narrow = framed(word, (900, 500)), framed(word, (90, 20))
    assert_same(render(pictures.pbm(wide), narrow.size, "--trim"), narrow)
    assert_same(render(pictures.pbm(ImageChops.invert(wide)), narrow.size, "--trim"),
                ImageChops.invert(narrow))
