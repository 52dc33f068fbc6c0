# SPDX-License-Identifier: GPL-2.0
"""The pictures that windows and the modules' own drawing should give, and the ABI's numbers."""

from collections.abc import Iterable

from PIL import Image, ImageChops, ImageDraw

import firmware
from vfdsim import pictures
from vfdsim.devicetree import MODELS, Panel

Box = tuple[int, int, int, int]  # corners inclusive

A8, A7 = Panel(port="none"), Panel("gu112x16g")
GW128, GW64, A1 = Panel("gw128x32c"), Panel("gw64x16c"), Panel("gu84x16d")
A4 = Panel("k610a4", size=(128, 32))

FONTS = ("mini", "5x7", "10x14", "7x15", "5x7-cyrillic", "10x14-cyrillic", "20x28")
(TEXT, FILL, CLEAR, INVERT, OUTLINE, CLEAR_OUTLINE, LINE, SET_DOT, CLEAR_DOT, ICON, MACRO,
 PICTURE) = (f"op kind={kind}" for kind in range(12))


def turned(panel: Panel, rotation: int) -> Panel:
    return Panel(panel.model, panel.bus, port=panel.port, properties={"rotation": f"<{rotation}>"})


def corners(box: Box) -> str:
    return "x0={} y0={} x1={} y1={}".format(*box)


def mask(size: tuple[int, int], box: Box) -> Image.Image:
    picture = pictures.blank(size)
    if box[0] <= box[2] and box[1] <= box[3]:
        ImageDraw.Draw(picture).rectangle(box, fill=255)
    return picture


def covered(picture: Image.Image, box: Box, cover: str | Image.Image = "invert") -> Image.Image:
    """@picture with @box inverted, cleared, filled or taken from another picture."""
    if isinstance(cover, str):
        cover = {"invert": ImageChops.logical_xor(picture, pictures.blank(picture.size, True)),
                 "clear": pictures.blank(picture.size),
                 "fill": pictures.blank(picture.size, True)}[cover]
    return Image.composite(cover, picture, mask(picture.size, box))


def tiled(size: tuple[int, int], tile: Image.Image, x: int = 0, y: int = 0) -> Image.Image:
    """Repeat @tile, with the top left of one at @x, @y."""
    picture = pictures.blank(size)
    for left in range(x % tile.width - tile.width, size[0], tile.width):
        for top in range(y % tile.height - tile.height, size[1], tile.height):
            picture.paste(tile, (left, top))
    return picture


def of_dots(size: tuple[int, int], dots: Iterable[tuple[int, int]]) -> Image.Image:
    picture = pictures.blank(size)
    ImageDraw.Draw(picture).point(list(dots), fill=255)
    return picture


def by_datasheet(panel: Panel, *commands: str | bytes) -> Image.Image:
    """The glass of a module that gets @commands, in hex or as bytes, with no driver in between."""
    module = firmware.Module(MODELS.get(panel.name, panel.name), size=panel.size or (0, 0))
    if panel.name.startswith(("gu1", "k610")):
        module.feed("1b 42")
    return of_dots(pictures.size_of(panel), module.feed(*commands).dots())


def lettering(panel: Panel, text: str, x: int, y: int, font: str = "5x7") -> Image.Image:
    """@text in the stand-in font, with its bottom left at @x, @y."""
    select = {"mini": "1c", "5x7": "1d", "10x14": "1e", "20x28": "1f", "7x15": "1b 98 03",
              "5x7-cyrillic": "1b 98 04", "10x14-cyrillic": "1b 98 05"}.get(font, font)
    picture = by_datasheet(panel, select, bytes([0x10, x, y]), text.encode("latin-1"))
    assert picture.getbbox()
    return picture


def union(first: Image.Image, *others: Image.Image) -> Image.Image:
    for other in others:
        first = ImageChops.logical_or(first, other)
    return first
