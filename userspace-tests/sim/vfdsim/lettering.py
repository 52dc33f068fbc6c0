# SPDX-License-Identifier: GPL-2.0
"""What vfdctl's text should look like, set by PIL."""

import functools

from PIL import Image, ImageDraw, ImageFont

from . import pictures

_WIDTH, _HEIGHT = 6, 8


@functools.cache
def _cell(character: str) -> Image.Image:
    """The font has a cell's blank column first, and the modules have it last."""
    font = ImageFont.truetype("/usr/share/fonts/X11/misc/clR6x8.pcf.gz", _HEIGHT)
    cell = pictures.blank((_WIDTH, _HEIGHT))
    ImageDraw.Draw(cell).text((0, 0), character, 255, font)
    box = cell.getbbox()
    return cell.crop((1, 0, _WIDTH + 1, _HEIGHT)) if box and box[0] else cell


def default_font(text: str, size: tuple[int, int], corner: tuple[int, int] = (0, 0)) -> Image.Image:
    """Lines of ASCII on a dark picture of @size."""
    image = pictures.blank(size)
    for row, line in enumerate(text.split("\n")):
        for column, character in enumerate(line):
            image.paste(_cell(character), (corner[0] + _WIDTH * column, corner[1] + _HEIGHT * row))
    return image
