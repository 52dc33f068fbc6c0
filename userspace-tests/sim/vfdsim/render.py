# SPDX-License-Identifier: GPL-2.0
"""Draws a picture as the glass would show it, for a file or a terminal."""

from __future__ import annotations

from typing import Mapping

from . import pictures
from .libraries import Image, ImageChops, ImageDraw, ImageFilter

Colour = tuple[int, int, int]

PITCH = 6  # pixels from one dot to the next, one of them the gap
MARGIN = 4 * PITCH
GLASS: Colour = (5, 11, 13)
UNLIT: Colour = (15, 27, 29)
BEZEL: Colour = (38, 46, 50)
PHOSPHOR: Colour = (120, 255, 222)
GLOW: Colour = (0, 190, 165)


def brightness(state: Mapping[str, str]) -> float:
    """How bright a lit dot is, from 0 to 1, in the simulator's @state."""
    if state.get("power") == "0":
        return 0
    return int(state.get("brightness", 1)) / int(state.get("max_brightness", 1))


def _dimmed(colour: Colour, level: float) -> Colour:
    red, green, blue = (round(part * level ** 0.6) for part in colour)  # as the eye sees it
    return red, green, blue


def _dots(picture: Image.Image) -> Image.Image:
    """Enlarge @picture to a mask of separate square dots, with a margin."""
    size = (picture.width * PITCH, picture.height * PITCH)
    dots = picture.convert("L").resize(size, Image.Resampling.NEAREST)
    draw = ImageDraw.Draw(dots)
    for x in range(PITCH - 1, size[0], PITCH):
        draw.line((x, 0, x, size[1]), fill=0)
    for y in range(PITCH - 1, size[1], PITCH):
        draw.line((0, y, size[0], y), fill=0)
    mask = Image.new("L", (size[0] + 2 * MARGIN, size[1] + 2 * MARGIN))
    mask.paste(dots, (MARGIN, MARGIN))
    return mask


def photograph(picture: Image.Image, level: float = 1) -> Image.Image:
    lit = _dots(picture)
    photo = Image.new("RGB", lit.size, GLASS)
    photo.paste(UNLIT, mask=_dots(pictures.blank(picture.size, lit=True)))
    for colour, blur, strength in ((GLOW, 2.2 * PITCH, 0.3), (GLOW, 0.5 * PITCH, 0.45),
                                   (PHOSPHOR, 0.4, 1)):
        light = Image.new("RGB", lit.size)
        spread = lit.filter(ImageFilter.GaussianBlur(blur))
        light.paste(_dimmed(colour, level * strength), mask=spread)
        photo = ImageChops.screen(photo, light)
    ImageDraw.Draw(photo).rounded_rectangle((2, 2, photo.width - 3, photo.height - 3), 2 * PITCH,
                                            outline=BEZEL, width=2)
    return photo


def _braille(rows: list[str], x: int, y: int) -> str:
    bits = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))
    return chr(0x2800 + sum(1 << bit for bit, (dx, dy) in enumerate(bits)
                            if rows[y + dy][x + dx] == pictures.LIT))


def terminal_lines(picture: Image.Image, level: float, columns: int) -> list[str]:
    """Draw @picture in coloured half blocks, or in Braille cells if @columns are too few."""
    width, height = picture.size
    rows = pictures.rows(picture.crop((0, 0, width + 1, height + 3)))
    if width <= columns:
        lines = ["".join(" ▀▄█"[(rows[y][x] == pictures.LIT) + 2 * (rows[y + 1][x] == pictures.LIT)]
                         for x in range(width)) for y in range(0, height, 2)]
    else:
        lines = ["".join(_braille(rows, x, y) for x in range(0, width, 2))[:columns]
                 for y in range(0, height, 4)]
    ink = max(_dimmed(PHOSPHOR, level), UNLIT)
    style = "\033[0;38;2;%d;%d;%d;48;2;%d;%d;%dm" % (ink + UNLIT)
    return [f"{style}{line}\033[0m" for line in lines]
