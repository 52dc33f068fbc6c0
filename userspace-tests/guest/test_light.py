# SPDX-License-Identifier: GPL-2.0
"""Brightness, power and blanking on each model, and the glass after the driver has gone."""

import pytest

from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts", "latest")

PANELS = [Panel("gu160x32d", "i2c", port="none"), Panel("gu112x16g", "uart"), Panel("gw128x32c"),
          Panel("gw64x16c", "uart", properties={"default-brightness": "<2>"}), Panel("gu84x16d")]
SUPPLIED = len(PANELS)
each_panel = pytest.mark.parametrize("n", range(len(PANELS)), ids=[each.name for each in PANELS])


def picture(n, seed):
    """Noise in the top left corner, which is quick to send."""
    image = pictures.blank(pictures.size_of(PANELS[n]))
    image.paste(pictures.noise((16, 16), seed))
    return image


@pytest.fixture
def result(boot):
    files = {f"{n}-{seed}": pictures.raw(picture(n, seed))
             for n in range(len(PANELS)) for seed in (0, 1)}
    return boot(f"""
        simctl checks off
        for p in $(seq 0 {SUPPLIED - 1}); do
            snap() {{ simctl -p $p snap $p-$1; }}
            fb=$(simctl -p $p fb)
            blank=/sys/class/graphics/${{fb##*/}}/blank
            cd $(simctl -p $p device)/backlight/vfd*
            echo $p $(cat max_brightness brightness)
            cat /data/$p-0 >$fb; snap start
            echo 5 >brightness; snap dimmed
            record $p-over sh -c 'echo 32 >brightness'
            echo 4 >bl_power; snap off
            echo 0 >bl_power; snap on
            echo 4 >$blank; snap blanked
            echo 3 >brightness; cat /data/$p-1 >$fb; snap drawn-in-the-dark
            echo 0 >$blank; snap unblanked
        done
        echo names $(ls /sys/class/backlight)

        echo 4 >/sys/class/graphics/$(basename $(simctl -p 1 fb))/blank
        simctl snap other-blanked
        simctl -p {SUPPLIED} snap supplied

        cd /
        rmmod $(ls /sys/module | grep noritake_vfd_) noritake_vfd
        for p in $(seq 0 {SUPPLIED}); do simctl -p $p snap $p-unloaded; done
    """, *PANELS, Panel("gw64x16c", supply=True), files=files)


def assert_dark(snap, n):
    """The supply is off, or on the one model with no such command, the luminance is 0."""
    snap.assert_shows(pictures.blank(pictures.size_of(PANELS[n])))
    assert snap.state["brightness" if PANELS[n].name == "gu84x16d" else "power"] == "0"


@each_panel
def test_brightness_starts_at_the_default_and_follows_sysfs(result, n):
    most = 31 if PANELS[n].name == "gu84x16d" else 7
    default = 2 if PANELS[n].properties else most
    assert result.values()[str(n)] == f"{most} {default}"
    assert result.snap(f"{n}-start").state["brightness"] == str(default)
    assert result.snap(f"{n}-dimmed").state["brightness"] == "5"
    result.snap(f"{n}-dimmed").assert_shows(picture(n, 0))
    assert "Invalid argument" in result.record(f"{n}-over").output


@each_panel
def test_bl_power_switches_the_glass(result, n):
    assert_dark(result.snap(f"{n}-off"), n)
    result.snap(f"{n}-on").assert_shows(picture(n, 0))
    assert result.snap(f"{n}-on").state["brightness"] == "5"


@each_panel
def test_what_is_set_while_blanked_appears_on_unblank(result, n):
    assert_dark(result.snap(f"{n}-blanked"), n)
    assert_dark(result.snap(f"{n}-drawn-in-the-dark"), n)
    result.snap(f"{n}-unblanked").assert_shows(picture(n, 1))
    assert result.snap(f"{n}-unblanked").state["brightness"] == "3"


@each_panel
def test_unloading_leaves_the_glass_dark(result, n):
    assert_dark(result.snap(f"{n}-unloaded"), n)


def test_backlights_are_numbered_from_0(result):
    assert result.values()["names"].split() == [f"vfd{n}" for n in range(SUPPLIED + 1)]


def test_blanking_another_display_leaves_the_glass_alone(result):
    result.snap("other-blanked").assert_shows(picture(0, 1))


def test_the_supply_is_on_while_the_driver_is_bound(result):
    assert result.snap("supplied").state["line_vcc"] == "1"
    assert result.snap(f"{SUPPLIED}-unloaded").state["line_vcc"] == "0"
