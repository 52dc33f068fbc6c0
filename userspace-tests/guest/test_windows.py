# SPDX-License-Identifier: GPL-2.0
"""The two windows of the GU160x32D and GU112x16G: modes, patterns, flashes and wipes."""

from cases import Cases, assert_same
from expected import A7, A8, by_datasheet, corners, covered, tiled, turned
from vfdsim import pictures
from vfdsim.devicetree import Panel

CASES = Cases("lts")
MODES = ("invert", "clear", "fill")
TILE = pictures.noise((16, 16), seed=99)


def area(box):
    return " ".join(map(str, box))


@CASES.on(A8)
def test_the_example_in_the_manual(vfd):
    picture = vfd.noise()
    vfd.sh("cd /sys/class/graphics/${fb#/dev/}/device/")
    vfd.sh("echo 0 0 79 7 > window1/area; echo invert > window1/mode; echo 1 > window1/visible")
    vfd.expect(covered(picture, (0, 0, 79, 7)))
    vfd.prints("cat window1/area window1/mode window1/visible", "0 0 79 7\ninvert\n1\n")

    for mode in MODES[1:]:
        vfd.write("window1", mode=mode)
        vfd.expect(covered(picture, (0, 0, 79, 7), mode))
    vfd.write("window2", area="70 5 159 31", visible=1)
    vfd.expect(covered(covered(picture, (0, 0, 79, 7), "fill"), (70, 5, 159, 31)))
    vfd.write("window1", visible=0)
    vfd.expect(covered(picture, (70, 5, 159, 31)), window1_live=0)
    vfd.write("window2", visible=0)
    vfd.expect(picture, window2_live=0)


@CASES.on(Panel("gu112x16g", "i2c", packet=True, readings=("window-clips",)))
def test_drawing_goes_on_underneath_and_through_a_blank(vfd):
    box, blank = (9, 3, 60, 11), pictures.blank(vfd.size)
    vfd.call(f"set_window index=1 flags=1 {corners(box)}")
    # Without a window, these would take area commands.
    for picture in (pictures.blank(vfd.size, True), covered(blank, (2, 1, 100, 9), "fill")):
        vfd.expect(covered(vfd.show(picture), box))

    vfd.sh("echo 4 >graphics/${fb#/dev/}/blank")
    vfd.expect(blank, power=0)
    picture = vfd.noise()
    vfd.sh("echo 0 >graphics/${fb#/dev/}/blank")
    vfd.expect(covered(picture, box))
    vfd.call("set_window index=1")
    vfd.expect(picture)

    # A window that arrives in the middle of a frame.
    picture = vfd.noise()
    vfd.sh("sleep 0.02")
    vfd.write("window1", area=area(box), visible=1)
    vfd.expect(covered(picture, box))


def wiped(box, name, steps):
    """The part of @box that is covered after so many @steps of a wipe."""
    x0, y0, x1, y1 = box
    across, down = (x1 - x0 + 1) // 2 - steps, (y1 - y0 + 1) // 2 - steps
    return {
        "cover-right": (x0, y0, x0 + steps - 1, y1), "cover-left": (x1 - steps + 1, y0, x1, y1),
        "cover-down": (x0, y0, x1, y0 + steps - 1), "cover-up": (x0, y1 - steps + 1, x1, y1),
        "uncover-right": (x0 + steps, y0, x1, y1), "uncover-left": (x0, y0, x1 - steps, y1),
        "uncover-down": (x0, y0 + steps, x1, y1), "uncover-up": (x0, y0, x1, y1 - steps),
        "cover-horizontal": (x0 + across, y0, x1 - across, y1),
        "uncover-horizontal": (x0 + steps, y0, x1 - steps, y1),
        "cover-vertical": (x0, y0 + down, x1, y1 - down),
        "uncover-vertical": (x0, y0 + steps, x1, y1 - steps),
    }[name]


WIPES = [*(f"{kind}-{way}" for kind in ("cover", "uncover")
           for way in ("right", "left", "down", "up")),
         *(f"{kind}-{way}" for way in ("horizontal", "vertical") for kind in ("cover", "uncover"))]


@CASES.on(*(turned(A7, rotation) for rotation in (0, 90, 180, 270)))
def test_areas_wipes_and_patterns_turn_with_the_picture(vfd):
    box = (1, 2, 12, 15)
    picture = vfd.noise()
    vfd.write("window2", area=area(box), visible=1)
    vfd.expect(covered(picture, box))

    # At 17 dots a second, the second step lasts from 118 to 176 ms.
    for wipe in WIPES:
        vfd.write("window2", visible=0, wipe_speed=1, wipe=wipe)
        vfd.write("window2", visible=1)
        vfd.expect_now(covered(picture, wiped(box, wipe, 2)), after_ms=150)

    vfd.write("window2", wipe="none", mode="pattern", pattern_data=TILE.tobytes().hex(),
              pattern="custom")
    origins = {"none": (0, 0), "top-left": (1, 2), "top-right": (13, 2), "bottom-left": (1, 13),
               "bottom-right": (13, 13)}
    box = (1, 2, 12, 12)
    vfd.write("window2", area=area(box))
    for align, (x, y) in origins.items():
        vfd.write("window2", pattern_align=align)
        vfd.expect_now(covered(picture, box, tiled(vfd.size, TILE, x, y)), after_ms=30)


@CASES.on(A7)
def test_wipes_end_halt_and_change_speed(vfd):
    box = (10, 2, 49, 13)
    picture = vfd.noise()
    vfd.settle()
    for number, name in enumerate(WIPES, 1):
        vfd.call(f"set_window flags=1 {corners(box)} mode=2 wipe={number} wipe_speed=16")
        vfd.expect_now(covered(picture, box, "fill") if name[0] == "c" else picture, after_ms=140)

    vfd.write("window1", wipe="cover-right", wipe_speed=1)
    vfd.sh("sleep 0.21")
    vfd.write("window1", wipe_speed=0)
    vfd.expect_now(covered(picture, wiped(box, "cover-right", 3), "fill"), after_ms=500)
    vfd.write("window1", wipe_speed=2)
    vfd.expect_now(covered(picture, wiped(box, "cover-right", 3 + 10), "fill"), after_ms=300)
    vfd.write("window1", wipe_speed=1)
    vfd.expect_now(covered(picture, wiped(box, "cover-right", 2), "fill"), after_ms=150)


@CASES.on(A7)
def test_flashes(vfd):
    box = (4, 4, 40, 9)
    picture = vfd.noise()
    vfd.settle()
    # 200 ms on and 100 ms off, twice; looked at after 50, 150, 250... ms.
    vfd.write("window1", area=area(box), mode="clear", flash_count=2, flash_on=5, flash_off=3,
              visible=1)
    for step, on in enumerate((1, 1, 0, 1, 1, 0, 0, 0)):
        vfd.expect_now(covered(picture, box, "clear") if on else picture, 100 if step else 45)

    # 100 ms on and 15 ms off, for more than 255 times.
    vfd.call(f"set_window index=1 flags=1 {corners(box)} flash_count=255 flash_on=3")
    vfd.expect_now(covered(picture, box), after_ms=260 * 115 + 40)
    vfd.write("window2", flash_count=0)
    vfd.expect(covered(picture, box), window2_flashes=0)


@CASES.on(A7)
def test_preset_patterns(vfd):
    box = (3, 1, 70, 14)
    picture = vfd.noise()
    vfd.settle()
    presets = [by_datasheet(A7, f"1b80 1b82 00006f0f 1b8303 1b8d{number:02x} 1b84")
               for number in range(16)]
    assert len({preset.tobytes() for preset in presets}) == 16
    vfd.write("window1", area=area(box), mode="pattern", visible=1)
    for number, preset in enumerate(presets):
        vfd.write("window1", pattern=number)
        vfd.expect_now(covered(picture, box, preset), after_ms=20)
    vfd.write("window1", pattern_invert=1)
    vfd.expect(covered(covered(picture, box, presets[15]), box))


@CASES.on(A7)
def test_sysfs_and_ioctls_see_the_same_window_from_32_bits_too(vfd):
    box = (5, 1, 90, 14)
    picture = vfd.noise()
    window = {"index": "1", "flags": "3", "x0": "5", "y0": "1", "x1": "90", "y1": "14", "mode": "3",
              "pattern": "9", "pattern_options": "15", "flash_count": "0", "flash_on": "3",
              "flash_off": "12", "wipe": "3", "wipe_speed": "16", "custom": TILE.tobytes().hex(),
              "pad": "0"}
    vfd.call("set_window " + " ".join(f"{name}={value}" for name, value in window.items()),
             program="vfdcall32")
    vfd.expect(covered(covered(picture, box, tiled(vfd.size, TILE, 5, 1)), box))
    vfd.prints("cd window2; cat *", "\n".join([
        "5 1 90 14", "0", "12", "3", "pattern", "custom", "top-left", window["custom"], "1", "1",
        "cover-down", "16", ""]))
    vfd.write("window2", flash_on=7, pattern=4, pattern_align="bottom-left", visible=0)
    read = [vfd.call("get_window index=1", program=name) for name in ("vfdcall", "vfdcall32")]
    layouts = [vfd.output(f"{name} layout") for name in ("vfdcall", "vfdcall32")]
    yield
    window |= {"flags": "0", "flash_on": "7", "pattern": "4", "pattern_options": "13"}
    assert [fields() for fields in read] == [window, window]
    assert layouts[0]() == layouts[1]()
    assert layouts[0]().output.splitlines()[:12] == [
        "info 80606440", "light c0106441", "get_window c0406442", "set_window 40406443",
        "scroll 41186444", "draw 40106445", "self_test 40086446", "store_icon 40286447",
        "store_macros 40106448", "store_lock 40086449", "store_serial 4008644a", "op 32"]


@CASES.on(A7)
def test_ioctls_work_beside_a_drm_master_and_without_root(vfd):
    box = (20, 0, 50, 15)
    console, scene = vfd.noise(), pictures.noise(vfd.size, seed=7)
    vfd.sh(f"mkfifo /tmp/ready; master $card <{vfd.file(pictures.raw(scene))} >/tmp/ready &")
    vfd.sh("read -r _ </tmp/ready; rm /tmp/ready; chgrp video $card; chmod 660 $card")
    vfd.call(f"set_window flags=1 {corners(box)}", "light flags=1 brightness=2",
             "draw op kind=1 x1=3 y1=3", user="viewer:video")
    vfd.expect(covered(covered(scene, (0, 0, 3, 3), "fill"), box), brightness=2)
    vfd.sh("kill $!; wait")
    vfd.expect(covered(console, box))


@CASES.on(A8)
def test_ioctls_work_beside_the_console(vfd):
    box = (0, 0, 100, 20)
    vfd.sh("""con2fb() { master --console 2 $1; }
              con2fb ${fb#/dev/fb}; chvt 2; printf '\\033[?25lconsole' >/dev/tty2""")
    before = vfd.snap()
    vfd.call(f"set_window flags=1 {corners(box)}")
    during = vfd.snap()
    vfd.sh("printf ' goes on' >/dev/tty2")
    later = vfd.snap()
    vfd.call("set_window")
    after = vfd.snap()
    vfd.sh("chvt 1; con2fb 0")
    yield
    assert before().image.getbbox() and after().rows != before().rows
    assert_same(during().image, covered(before().image, box))
    assert_same(later().image, covered(after().image, box))


@CASES.on(turned(A7, 90))
def test_bad_windows_are_refused(vfd):
    vfd.write("window1", area="1 2 9 100", wipe="cover-up", visible=1)
    before = vfd.output("cat window?/*")
    bad = {
        "area": ["", "0 0 1", "0 0 1 1 1", "0 0 16 0", "0 0 0 112", "5 0 4 0", "0 5 0 4",
                 "-1 0 1 1", "0 0 65537 1", "0,0,1,1", "0 0 1 1x"],
        "mode": ["", "0", "inverted"], "visible": ["", "2", "-1", "256"],
        "flash_count": ["256", "x", "1"],  # the last, since the window has a wipe
        "flash_on": ["16"], "flash_off": ["16"], "wipe": ["1", "cover"], "wipe_speed": ["17"],
        "pattern": ["16", "other"], "pattern_data": ["00" * 31, "00" * 33, "zz" * 32],
        "pattern_invert": ["2"], "pattern_align": ["top"],
    }
    vfd.snap()
    for name, values in bad.items():
        vfd.refuses_writes(f"window1/{name}", *values)
    vfd.expect(wire=b"")
    vfd.refuses({"EINVAL": [
        *(f"set_window flags=1 {setting}" for setting in (
            "index=2", "index=0xffffffff", "flags=5", "flags=0x80000001", "x1=16", "y1=112", "x0=1",
            "y0=1", "mode=4", "pattern=16", "pattern_options=16", "flash_on=16", "flash_off=16",
            "wipe=13", "wipe_speed=17", "wipe=1 flash_count=1", "pad=1", "pad=0x100000000")),
        "get_window index=2", "get_window pad=1", "get_window pad=0x100000000"]})
    after = vfd.output("cat window?/*")
    yield
    assert before() == after()


@CASES.on(Panel("gu112x16g", "uart"))
def test_windows_come_back_after_an_outage(vfd):
    picture = vfd.noise()
    vfd.write("window1", area="0 0 30 7", mode="fill", wipe="cover-down", wipe_speed=16, visible=1)
    vfd.settle()
    vfd.sh("sim fault absent; echo 500 >link_check_ms; sleep 3")
    vfd.call("set_window index=1 flags=1 x0=40 y0=8 x1=90 y1=15", "draw op kind=1", gives="EIO")
    vfd.sh("sim fault brownout; sim fault clear; sleep 3; echo 0 >link_check_ms")
    vfd.expect(covered(covered(picture, (0, 0, 30, 7), "fill"), (40, 8, 90, 15)))
