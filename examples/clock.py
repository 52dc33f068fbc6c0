#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A clock, drawn with Pillow and written to the framebuffer: clock.py [DEVICE]"""

import fcntl
import struct
import sys
import time
from pathlib import Path

from PIL import Image, ImageDraw

FBIOGET_VSCREENINFO = 0x4600


def face(width: int, height: int, now: time.struct_time) -> Image.Image:
    digits = Image.new("1", (64, 16))
    ImageDraw.Draw(digits).text((0, 0), time.strftime("%H:%M:%S", now), fill=255)
    digits = digits.crop(digits.getbbox())
    scale = max(min(width // 50, height // 10), 1)
    digits = digits.resize((digits.width * scale, digits.height * scale))

    # It moves each minute, so that no dots wear faster than the rest.
    picture = Image.new("1", (width, height))
    picture.paste(digits, (now.tm_min % max(width - 48 * scale, 1),
                           now.tm_min % max(height - 9 * scale, 1)))
    return picture


def main(device: Path) -> None:
    with open(device, "r+b", buffering=0) as framebuffer:
        mode = fcntl.ioctl(framebuffer, FBIOGET_VSCREENINFO, bytes(160))
        width, height, _, _, _, top, depth = struct.unpack_from("7I", mode)
        sysfs = Path("/sys/class/graphics", device.resolve().name)
        stride = int((sysfs / "stride").read_text())
        order = "1" if int((sysfs / "device/leftmost_bit").read_text()) else "1;R"
        while True:
            # At any depth, a lit dot is all ones. The driver sends only what has changed.
            bits = face(width, height, time.localtime(time.time())).resize((width * depth, height))
            framebuffer.seek(top * stride)
            framebuffer.write(bits.tobytes("raw", order, stride))
            time.sleep(1 - time.time() % 1)


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "/dev/fb-vfd0"))
