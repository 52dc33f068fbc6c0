# SPDX-License-Identifier: GPL-2.0
"""`make demo`: a picture, a change of brightness, the status screen and a console."""

import math
import shutil
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from vfdsim import guest, pictures, render
from vfdsim.devicetree import Panel
from vfdsim.host import BUILD, Error

FONTS = Path("/usr/share/fonts/opentype/spleen")
SCRIPT = Path(__file__).resolve().with_name("script.sh")


def picture() -> Image.Image:
    image = pictures.blank(pictures.size_of(Panel()))
    draw = ImageDraw.Draw(image)
    for font, height, y, text in (("8x16", 16, 1, "noritake-vfd"),
                                  ("6x12", 12, 19, "cat f > /dev/fb1")):
        draw.text((1, y), text, fill=255,
                  font=ImageFont.truetype(str(FONTS / f"spleen-{font}.otf"), height))
    for bar in range(11):
        level = round(8 + 5 * math.sin(bar * 0.8) + 2 * math.cos(bar * 2.1))
        for y in [*range(level), level + 1]:
            draw.line((105 + 5 * bar, 31 - 2 * y, 108 + 5 * bar, 31 - 2 * y), fill=255)
    return image


def main() -> None:
    out = Path(sys.argv[1]) if len(sys.argv) > 1 else BUILD / "demo"
    print("Booting Linux in QEMU, with the driver and a simulated GU160x32D on SPI.", flush=True)
    result = guest.run(guest.Guest(files={"frame.raw": pictures.raw(picture())},
                                   packages=["kbd", "fonts-spleen"]), SCRIPT.read_text(), out)
    if result.problems:
        raise Error("; ".join(result.problems), result.output + result.log_excerpt(20))

    for name, command in result.values().items():
        snap = result.snap(name)
        lines = render.terminal_lines(snap.image, render.brightness(snap.state),
                                      shutil.get_terminal_size().columns)
        print(f"\n# {command}", *lines, snap.draw(), sep="\n")
    print("\nFor a shell in that guest, with a live view of the glass: scripts/vfd-sim")


if __name__ == "__main__":
    try:
        main()
    except Error as error:
        sys.exit(f"demo: {error}")
