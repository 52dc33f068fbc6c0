# SPDX-License-Identifier: GPL-2.0
"""The vertical blank, and when the fbdev's picture is taken. Times are the virtual clock's."""

from collections import namedtuple
from pathlib import Path

import pytest

from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts")

SIZE = 160, 32
PROGRAMS = [Path(__file__).parent / f"kernel/{name}.c" for name in ("paced", "steps")]
FBDEV_WAYS, KMS_WAYS = ("vsync", "pan", "both", "fsync"), ("flip", "setcrtc", "vblank")
# How a program ends a picture, and the milliseconds that it takes to draw one.
SLOW = [("vsync", 2), ("vsync", 300), ("pan", 300), ("fsync", 300), ("sleep", 30), ("nap", 2)]

Loop = namedtuple("Loop", "rate cpu bytes blanks")


def dot(x):
    picture = pictures.blank(SIZE)
    picture.putpixel((x, 9), 255)
    return picture


STEPS = "\n".join([
    "open", "map",
    "store 1", "sleep 15", "sh simctl peek unpaced",
    "vsync", "store 2", "sleep 115", "sh simctl peek gave-up",
    "store 3", "sleep 15", "sh simctl peek unpaced-again",
    "vsync", "write 4", "sleep 5", "sh simctl peek written",
    "store 5", "vsync", "store 6", "sleep 50", "sh simctl peek taken", "sh simctl settle",
    *["store 7", "sleep 1"] * 100, "sh simctl peek restless", "sh simctl settle",
    "vsync", *["store 8", "sleep 20"] * 51, "sh simctl peek paced-restless"])


@pytest.fixture
def result(boot):
    return boot(f"""
        simctl checks off
        fb=$(simctl fb) card=$(simctl card)
        loop() {{ echo $1-$2 $(paced $fb $card "$@"); }}
        interrupts() {{ awk '/arch_timer/ {{ print $2 }}' /proc/interrupts; }}
        idle() {{ sleep 40; n=$(interrupts); sleep 10; echo $1 $(($(interrupts) - n)); }}

        for way in {" ".join(FBDEV_WAYS + KMS_WAYS)}; do loop $way 0 120; done
        sleep 0.1; echo timers $(grep -c nvfd /proc/timer_list)
        idle idle
        {"; ".join(f"loop {way} {ms} {300 // ms + 2}" for way, ms in SLOW)}
        head -c 20480 /dev/zero >$fb; simctl settle
        steps $fb $card </data/steps

        echo 1 >/sys/class/graphics/fb1/blank
        loop vsync 1 10
        echo spi0.0 >/sys/bus/spi/drivers/noritake-vfd-spi/unbind
        idle unbound
    """, Panel(port="none"), programs=PROGRAMS,
                files={"steps": STEPS, **{str(x): pictures.raw(dot(x)) for x in range(9)}})


def loop(result, way, ms=0):
    return Loop(*map(float, result.values()[f"{way}-{ms}"].split()))


@pytest.mark.parametrize("way", FBDEV_WAYS + KMS_WAYS)
def test_a_still_picture_goes_round_at_the_modes_rate_and_costs_little(result, way):
    seen = loop(result, way)
    assert 59 < seen.rate < 61 and 0 < seen.cpu < 0.03 and not seen.bytes


@pytest.mark.parametrize("way", ["flip", "vblank"])
def test_events_count_the_blanks(result, way):
    assert loop(result, way).blanks == 120


def test_a_blanked_program_is_paced_too(result):
    assert 59 < loop(result, "vsync", 1).rate < 61


def test_the_timer_stops_when_nobody_waits(result):
    """In those ten seconds it would add 600. The kernel's own take a while to calm down."""
    assert result.values()["timers"] == "0"
    assert int(result.values()["idle"]) < int(result.values()["unbound"]) + 30


@pytest.mark.parametrize("way, ms", SLOW)
def test_a_picture_is_never_taken_half_drawn(result, way, ms):
    assert loop(result, way, ms).bytes == 0


def test_the_picture_is_taken_when_the_program_waits(result):
    result.snap("taken").assert_shows(dot(5))


@pytest.mark.parametrize("snap, x", [("unpaced", 1), ("gave-up", 2), ("unpaced-again", 3),
                                     ("written", 4), ("restless", 7), ("paced-restless", 8)])
def test_a_picture_that_no_call_ends_shows_within_the_manuals_bounds(result, snap, x):
    result.snap(snap).assert_shows(dot(x))
