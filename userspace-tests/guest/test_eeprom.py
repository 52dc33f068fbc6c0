# SPDX-License-Identifier: GPL-2.0
"""What is stored in a module: icons, macros, the lock and the serial settings."""

from dataclasses import replace

from PIL import ImageChops, ImageDraw

from cases import Cases, hexed
from expected import (A1, A8, FILL, GW64, ICON, LINE, MACRO, OUTLINE, PICTURE, TEXT, covered,
                      lettering, turned, union)
from vfdsim import pictures
from vfdsim.devicetree import Panel

CASES = Cases("lts")
UNBIND = 'name=${PWD##*/} driver=$(readlink -f driver); echo $name >$driver/unbind'
BIND = 'echo $name >$driver/bind; echo 0 >link_check_ms; card=/dev/dri/$(cd drm; echo card*)'


def writes(**counts):
    return {f"eeprom_{kind}_writes": counts.get(kind, 0)
            for kind in ("lock", "port", "macro", "icon", "serial")}


def text(words, macro, y=7):
    return f"{TEXT} macro={macro} font=1 y0={y} bytes={hexed(words)} "


def picture_op(picture, macro=0):
    return f"{PICTURE} macro={macro} bytes={picture.tobytes().hex()} "


@CASES.on(turned(GW64, 90), turned(A1, 180),
          replace(A1, readings=("page-order",), properties={"noritake,page-order": ""}))
def test_icons_outlast_a_power_cut(vfd):
    is_a1 = vfd.panel.name == "gu84x16d"
    icons = {0: pictures.noise((8, 8), 1), 7: pictures.noise((8, 8), 2),
             13 if is_a1 else 15: pictures.noise((16, 16) if is_a1 else (8, 8), 3)}
    vfd.call(*(f"store_icon index={index} bitmap={icon.tobytes().hex()}"
               for index, icon in icons.items()))
    vfd.sh(f"{UNBIND}; sim preset cold; {BIND}")
    picture = vfd.noise()
    drawn = picture.copy()
    for number, (index, icon) in enumerate(icons.items()):
        corner = (vfd.size[0] - icon.width, vfd.size[1] - icon.height)
        place = ((0, 0), (1, 8), corner)[number]
        vfd.call(f"draw {ICON} index={index} x0={place[0]} y0={place[1]}")
        drawn.paste(icon, place)
    vfd.expect(drawn, **writes(icon=3))
    if is_a1:
        vfd.call(f"draw {ICON} index=13 x0=30 pen=3")
        icon = pictures.blank(vfd.size)
        icon.paste(icons[13], (30, 0))
        vfd.expect(ImageChops.logical_xor(drawn, icon))
    vfd.expect(vfd.show(picture))

    beyond = f"index={14 if is_a1 else 16}"
    vfd.refuses({"EINVAL": [f"store_icon {beyond}", "store_icon flags=1",
                            f"store_icon bitmap={'00' * 8}01", f"draw {ICON} {beyond}",
                            f"draw {ICON} x0={vfd.size[0] - 7}", f"draw {ICON} y0=65535"]})


@CASES.on(replace(A8, quirks=("slow-store",)), Panel(bus="i2c", port="none", packet=True),
          Panel(bus="parallel"))
def test_macros_are_stored_and_run(vfd):
    logo = covered(pictures.blank(vfd.size), (40, 4, 71, 27), pictures.noise(vfd.size))
    vfd.call("store_macros " + text("One`", 1) + picture_op(logo, 2) + text("Two", 2, 31)
             + f"{FILL} macro=1 x0=100 y0=10 x1=120 y1=20 {LINE} macro=7 y0=30 x1=159 y1=30 pen=3")
    picture = vfd.show(covered(pictures.blank(vfd.size), (90, 0, 159, 31), "fill"))
    vfd.expect(picture, locked=1, **writes(lock=3, macro=4))
    vfd.call(f"draw {MACRO} index=2")
    drawn = union(logo, lettering(A8, "Two", 0, 31))
    vfd.expect_now(drawn)
    vfd.call(f"draw {MACRO} index=1 {MACRO} index=3 {MACRO} index=7")
    drawn = covered(union(drawn, lettering(A8, "One`", 0, 7)), (100, 10, 120, 20), "fill")
    vfd.expect_now(covered(drawn, (0, 30, 159, 30)))
    vfd.expect(vfd.show(picture))
    vfd.call("store_macros")
    vfd.expect(picture, macro_bytes=0, locked=1)


@CASES.on(turned(A8, 180), Panel(bus="uart", busy=False, reset=False, write_only=True))
def test_a_splash_shows_at_power_on_without_the_driver(vfd):
    # More than one macro holds, and with 60h in it: at power-on, hex mode is on.
    splash = covered(pictures.blank(vfd.size), (30, 0, 119, 31), pictures.noise(vfd.size))
    ImageDraw.Draw(splash).rectangle((96, 0, 159, 31), outline=255)
    vfd.call("store_macros " + picture_op(splash))
    vfd.sh(f"{UNBIND}; sim power off; sim power on")
    powered = vfd.expect(splash, locked=1)
    vfd.sh(f"sim preset cold; {BIND}")
    vfd.expect(vfd.show(covered(pictures.blank(vfd.size), (0, 0, 9, 9))), hex_mode=0)
    yield
    assert 255 < int(powered().state["macro_bytes"]) <= 472


@CASES.on(A8)
def test_the_limit_of_472_bytes_is_checked_before_anything_is_erased(vfd):
    # A text costs 6 bytes and its characters, and a box 5.
    def full(last):
        return ("store_macros " + text("x" * 26, 1) * 7 + text("x" * 26, 2) * 7
                + f"{OUTLINE} macro=3 " + text("x" * last, 3))

    vfd.call(full(13))
    vfd.expect(macro_bytes=472)
    vfd.refuses({
        "ENOSPC": [full(14), "store_macros " + text("x" * 26, 1) * 8,
                   "store_macros " + picture_op(pictures.noise(vfd.size)),
                   "store_macros " + text("x" * 26, 0) * 8 + text("x", 7)],
        "EINVAL": [f"store_macros {text('ok', 1)} {op}" for op in (
            text("\x1bU", 1), text("x", 8), f"{MACRO} index=2", f"{FILL} x1=160",
            f"{PICTURE} bytes={'00' * 639}", f"{FILL} pad=1")] + ["store_macros flags=1"],
        "EFAULT": [f"store_macros {PICTURE} length=640 data=8"]})
    vfd.call(f"draw {MACRO} index=1")
    vfd.expect(lettering(A8, "x" * 26, 0, 7), macro_bytes=472)


@CASES.on(A8)
def test_the_lock_and_the_serial_settings(vfd):
    vfd.expect(locked=1)
    vfd.call("store_lock locked=0")
    for baud in (1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800):
        vfd.call(f"store_serial baud={baud}")
        vfd.prints("grep -e ^stored_baud -e ^locked $sim/state", f"stored_baud {baud}\nlocked 0\n")
    vfd.call("store_lock locked=1")
    names = ("stored_parity", "stored_buffer", "stored_packet_mode", "stored_auto_send")
    for bit, name in enumerate(names):
        vfd.call(f"store_serial baud=9600 flags={1 << bit}")
        stored = dict.fromkeys(names, 0) | {name: 1, "stored_parity": "none" if bit else "even"}
        vfd.expect(**stored, stored_baud=9600, baud=19200, locked=1)
    vfd.refuses({"EINVAL": ["store_serial", "store_serial baud=115200", "store_lock locked=2",
                            "store_serial baud=9600 flags=16", "store_lock flags=1"]})


@CASES.on(A8)
def test_only_an_administrator_may_write(vfd):
    calls = ["store_icon", "store_macros", "store_lock", "store_serial baud=9600"]
    vfd.sh("chgrp video $card; chmod 660 $card")
    vfd.refuses({"EACCES": calls}, user="viewer:video")
    vfd.call("info", user="viewer:video")


@CASES.on(Panel(), Panel(port="gpio", bus="uart"), replace(A8, write_only=True), GW64)
def test_nothing_is_written_unasked_but_the_lock_and_the_port_once(vfd):
    is_a8 = vfd.panel.name == "gu160x32d"
    port = int(vfd.panel.port_use != "none")
    once = writes(lock=is_a8 + port, port=port)  # the lock is opened for the port
    vfd.expect(**once, locked=int(is_a8))
    vfd.show(covered(pictures.blank(vfd.size), (3, 3, 30, 12)))
    vfd.call("light flags=3 brightness=3 power=1", *["self_test run=1", "self_test"] * is_a8)
    vfd.sh("echo 1000 >link_check_ms; sleep 1; sim fault brownout; sleep 3; echo 0 >link_check_ms")
    vfd.expect(**once, brightness=3)
    vfd.sh(f"{UNBIND}; {BIND}")
    vfd.expect(**{name: 2 * count for name, count in once.items()})


@CASES.on(A8)
def test_a_write_that_loses_a_byte_fails_and_leaves_the_lock_shut(vfd):
    picture = vfd.noise()
    vfd.settle()
    vfd.sh("sim fault drop 45")
    vfd.call("store_macros " + text("x" * 26, 1), gives="EIO")
    vfd.expect(picture, locked=1, faults_struck=1)
    vfd.call("store_macros " + text("Again", 1), f"draw {MACRO} index=1")
    vfd.expect(covered(picture, (0, 0, 29, 7), lettering(A8, "Again", 0, 7)), locked=1)
