# SPDX-License-Identifier: GPL-2.0
"""The main job: a frame written to the fbdev shows dot for dot, on every model and bus."""

import pytest
from PIL import ImageDraw

from vfdsim import pictures
from vfdsim.devicetree import PAIRS, Panel

pytestmark = pytest.mark.kernels("lts", "latest")

WIRED = [Panel(model, bus) for model, bus in PAIRS]
BARE = [Panel(model, bus, busy=False, reset=False, write_only=True) for model, bus in PAIRS]
OTHERS = [
    Panel(bus="parallel"), Panel(bus="tty"), Panel("gw128x32c", "tty", busy=False),
    Panel(buffer=False, bus="uart", baud=76800), Panel(bus="i2c", clock_hz=400_000, buffer=False),
    Panel("gw64x16c", "uart", baud=9600, parity="odd"), Panel(spi_mode=3, lsb_first=True),
    Panel("gu112x16g", lsb_first=True, remove=("spi-lsb-first",),
          properties={"noritake,lsb-first": ""}),
    Panel("k610a8", size=(256, 64)), Panel("k610a4", "uart", size=(128, 64)),
    Panel("gw-k610a", size=(100, 20)),
]
GROUPS = {"wired": WIRED, "bare": BARE, "others": OTHERS}


def frames(size):
    """Pictures that call for different commands, each drawn over the one before."""
    width, height = size
    shapes = pictures.blank(size)
    draw = ImageDraw.Draw(shapes)
    draw.rectangle((0, 0, width - 1, height - 1), outline=255)
    draw.rectangle((3, 3, width // 3, height - 4), fill=255)
    draw.line((width // 2, 0, width - 1, height - 1), fill=255)
    dot = shapes.copy()
    dot.putpixel((width // 2, height - 3), 255)
    # Every vertical and horizontal byte of this is 60h or 1Bh in one place or another.
    columns = bytes([0x60, 0x1b, 0x60, 0x60, 0x1b, 0x19, 0x1b, 0x1b] * 32)
    escapes = pictures.from_rows([
        "".join("#" if columns[x] << y % 8 & 0x80 else "." for x in range(width))
        for y in range(height)])
    return {"noise": pictures.noise(size), "shapes": shapes, "dot": dot, "again": dot,
            "escapes": escapes}


def show_frames(boot, panels):
    """Show the frames on all @panels at once, with the console on another display."""
    files = {f"{n}/{name}": pictures.raw(picture) for n, panel in enumerate(panels)
             for name, picture in frames(pictures.size_of(panel)).items()}
    return boot(f"""
        show() {{
            fb=$(simctl -p $1 fb)
            for name in {" ".join(frames((64, 16)))}; do
                cat /data/$1/$name >$fb
                simctl -p $1 snap $1-$name
            done
        }}
        simctl checks off
        for n in $(seq 0 {len(panels) - 1}); do show $n; done
    """, *panels, files=files)


def cases(*groups):
    return pytest.mark.parametrize("group, n", [
        pytest.param(group, n, id=f"{group}-{n}-{panel.name}-{panel.bus}")
        for group in groups for n, panel in enumerate(GROUPS[group])])


def check_frames(boot, group, n):
    result = show_frames(boot, GROUPS[group])
    for name, picture in frames(pictures.size_of(GROUPS[group][n])).items():
        result.snap(f"{n}-{name}").assert_shows(picture)


@cases("wired")
def test_frames_show_dot_for_dot(boot, group, n):
    check_frames(boot, group, n)


@pytest.mark.kernels("lts")
@cases("bare", "others")
def test_frames_show_with_other_wiring_and_models(boot, group, n):
    check_frames(boot, group, n)


@cases("wired")
def test_an_unchanged_frame_sends_nothing(boot, group, n):
    assert show_frames(boot, GROUPS[group]).snap(f"{n}-again").wire == b""


@cases("wired")
def test_one_dot_costs_a_few_bytes(boot, group, n):
    assert 0 < len(show_frames(boot, GROUPS[group]).snap(f"{n}-dot").wire) <= 10


@cases("wired")
def test_command_bytes_travel_as_data(boot, group, n):
    wire = show_frames(boot, GROUPS[group]).snap(f"{n}-escapes").wire
    assert 0x60 in wire and 0x1b in wire


@pytest.mark.parametrize("n", [n for n, panel in enumerate(WIRED) if panel.name[:2] == "gw"])
def test_a_gw_frame_appears_at_once(boot, n):
    result = show_frames(boot, WIRED)
    before, after = (result.snap(f"{n}-{name}").state for name in ("noise", "shapes"))
    assert after["manual_latch"] == "1"
    assert int(after["latches"]) - int(before["latches"]) == 1


@pytest.mark.kernels("debug")
def test_a_frame_shows_on_every_pair_under_the_debug_kernel(boot):
    """Starting a program is slow there, so this starts few."""
    shapes = [frames(pictures.size_of(panel))["shapes"] for panel in WIRED]
    result = boot("""
        for fb in /sys/class/graphics/fb[1-9]*; do
            cd -P $fb/device/of_node/..
            n=${PWD##*-}
            dd if=/data/$n of=/dev/${fb##*/} bs=20480 conv=fsync
            cat /sys/kernel/debug/vfd-sim/$n/picture >/out/$n.pbm
        done
    """, *WIRED, files={str(n): pictures.raw(picture) for n, picture in enumerate(shapes)})
    for n, picture in enumerate(shapes):
        result.snap(str(n)).assert_shows(picture)
