# SPDX-License-Identifier: GPL-2.0
"""`vfdctl console`, beside a monitor and with the panel as the only display."""

import pytest

from vfdctl_steps import PACKAGES, STEP, done, said
from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts")

SIZE = (160, 32)
PICTURE, DARK = pictures.noise(SIZE), pictures.blank(SIZE)
MONOCHROME = Panel("gw64x16c", "uart", properties={"noritake,bits-per-pixel": "<1>"})

SCRIPT = STEP + """
font_of() { stty -F /dev/tty$1 size; setfont -C /dev/tty$1 -O /tmp/font; md5sum </tmp/font; }
foreground() { cat /sys/class/tty/tty0/active; }
type_x() { printf '\\033[?25l\\033[H\\033[2J\\033[4;31HX' >/dev/tty$1; simctl snap $2; }
modprobe noritake-vfd-spi; modprobe noritake-vfd-serdev
chgrp video /dev/fb1 /dev/dri/card*; chmod 660 /dev/fb1 /dev/dri/card*

setfont -C /dev/tty3 /usr/share/consolefonts/spleen-12x24.psfu.gz
font_of 3 >/out/font-before
record on vfdctl console on 3
vfdctl console on
record where vfdctl console
foreground >/out/foreground-on
stty -F /dev/tty3 size >/out/size
record no-font vfdctl console on --font missing
type_x 3 typed
as_user viewer viewer-off console off
as_user viewer viewer-show show /data/picture.pbm
step off console off
font_of 3 >/out/font-after
foreground >/out/foreground-off

printf '\\033[?25l\\033[H\\033[2JX' >/dev/tty1
panel=1 step mono -d gw64x16c console on
printf '\\033[H\\033[2JX' >/dev/tty1; simctl -p 1 snap mono-anew
vfdctl -d gw64x16c console off
head -c 8 /dev/vcsa1 | tail -c 4 >/out/cells

monitor=/sys/class/graphics/fb0/device
basename $(readlink $monitor) >$monitor/driver/unbind
vfdctl console on
printf '\\033[?25h' >/dev/tty1
step alone show picture.pbm
echo noise >/dev/tty1; sleep 0.5; simctl snap later
record detached vfdctl console
vfdctl console on
type_x 1 back
TERM=linux setterm --blank force </dev/tty1 >/dev/tty1
simctl snap blanked
step woken show picture.pbm
vfdctl console on
type_x 1 awake
step alone-off console off
record again vfdctl console off
"""


@pytest.fixture
def result(boot):
    return boot(SCRIPT, Panel(), MONOCHROME, autoload=False, packages=PACKAGES,
                files={"picture.pbm": pictures.pbm(PICTURE)})


def assert_typed(snap):
    """An X in row 4, column 31 of a 5x8 font."""
    left, top, right, bottom = snap.image.getbbox()
    assert 150 <= left < right <= 155 and 24 <= top < bottom <= 32


def test_a_terminal_comes_to_the_panel_with_32x4_characters(result):
    assert said(result, "on") == ""
    assert said(result, "where") == "on tty3"
    assert result.text("foreground-on") + result.text("size") == "tty3\n4 32\n"
    assert_typed(result.snap("typed"))


def test_a_missing_font_is_an_error(result):
    assert "setfont could not load missing" in said(result, "no-font", 1)


def test_it_goes_back_to_the_monitor_with_its_font(result):
    done(result, "off").assert_shows(DARK)
    assert result.text("font-before").startswith("10 26\n")
    assert result.text("font-after") == result.text("font-before")
    assert result.text("foreground-off") == "tty1\n"


def test_text_stays_plain_to_a_panel_of_1_bpp_and_back(result):
    moved = done(result, "mono").image
    assert moved.getbbox()[2] <= 5
    result.snap("mono-anew").assert_shows(moved)
    assert (result.out / "cells").read_bytes() == b"X\x07 \x07"


def test_without_root_it_stays(result):
    assert "only root may move the console" in said(result, "viewer-off", 1)
    assert_typed(result.snap("viewer-off"))
    assert "'sudo vfdctl console off' removes it" in said(result, "viewer-show")


def test_a_picture_on_the_only_display_has_no_cursor(result):
    assert "'vfdctl console on' brings it back" in said(result, "alone")
    result.snap("later").assert_shows(PICTURE)
    assert said(result, "detached") == "off"
    assert_typed(result.snap("back"))
    done(result, "alone-off").assert_shows(DARK)
    assert said(result, "again") == ""


def test_a_picture_ends_the_blanking_of_the_console(result):
    assert result.snap("blanked").state["power"] == "0"
    result.snap("woken").assert_shows(PICTURE)
    assert_typed(result.snap("awake"))
