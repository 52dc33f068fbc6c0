# SPDX-License-Identifier: GPL-2.0
"""Nothing that the console draws leaves the fbdev: a seeded sweep on the debug kernel.

Any report from the kernel fails a boot. `make torture` runs it at full length.
"""

import os
import random
import shutil
from pathlib import Path

import pytest

from vfdsim import kernels, pictures
from vfdsim.devicetree import Panel
from vfdsim.host import cached, content_digest, run

pytestmark = [pytest.mark.kernels("debug", only=True), pytest.mark.short]

SEED = int(os.environ.get("TORTURE_SEED") or 0)
# Panels of random size, fonts on each panel, and fills, copies and blits on each.
RANDOM_PANELS, FONTS, OPERATIONS = (12, 60, 600) if SEED else (1, 4, 30)
HERE = Path(__file__).parent


def panel(size, bpp, rotation):
    return Panel("k610a8", size=size, port="none", properties={
        "noritake,bits-per-pixel": f"<{bpp}>", "rotation": f"<{rotation}>"})


_random = random.Random(SEED)
PANELS = [panel((24, 16), 32, 0), panel((8, 8), 1, 90), panel((9, 13), 16, 270), *(
    panel((_random.randint(8, 256), _random.randint(8, 64)), (1, 16, 32)[n % 3], n % 4 * 90)
    for n in range(RANDOM_PANELS))]


def wild_module():
    headers, source = kernels.headers("debug"), HERE / "console/module/wild.c"

    def fill(entry):
        shutil.copy(source, entry)
        (entry / "Kbuild").write_text("obj-m := wild.o\n")
        run("make", "-s", "-C", headers.directory, f"M={entry}", "modules")

    return cached("built/wild", (headers, content_digest([source])), fill) / "wild.ko"


@pytest.fixture
def result(boot):
    return boot(f"""
        simctl checks off
        fonts sweep {SEED} {FONTS * len(PANELS)} {len(PANELS)} >/out/rounds
        for n in $(seq {len(PANELS)}); do
            record wild-$n insmod /data/wild.ko path=/dev/fb$n seed={SEED}$n rounds={OPERATIONS}
            rmmod wild || true
        done
        fonts one $(simctl fb | tr -dc 0-9) 8 24
        printf '\\033[?25l\\033[m\\033[H\\033[2Jx x' >/dev/tty1
        simctl snap tall
    """, *PANELS, programs=[HERE / "kernel/fonts.c"], files={"wild.ko": wild_module()},
                append="kmemleak=off", timeout=7200 if SEED else 600)


def test_no_font_or_rotation_draws_outside(result):
    """The program watches the bytes after the picture, and KASAN all others."""
    rounds = [line.split() for line in result.values("rounds").values()]
    assert len(rounds) == FONTS * len(PANELS)
    assert {turns for _, _, turns in rounds} == set("0123")
    assert any(font.endswith("x128") for _, font, _ in rounds)


@pytest.mark.parametrize("n", range(1, len(PANELS) + 1))
def test_fill_copy_and_blit_are_clipped_to_the_dot(result, n):
    assert result.record(f"wild-{n}").status == 0


def test_a_font_taller_than_the_panel_shows_its_top(result):
    rows = bytes(byte for row in range(16) for byte in (row + 1, 0, row + 1))
    expected = pictures.blank((24, 16))
    expected.frombytes(rows)
    result.snap("tall").assert_shows(expected)
