# SPDX-License-Identifier: GPL-2.0
"""Scrolling text, brightness, power and fades, and the self-test."""

from dataclasses import replace

from PIL import ImageChops

from cases import Cases, assert_same, hexed
from expected import A1, A4, A7, A8, FONTS, GW64, corners, covered, lettering, turned, union
from vfdsim import pictures
from vfdsim.devicetree import Panel

CASES = Cases("lts")
UP, DOWN, LEFT, RIGHT = (f"direction={number}" for number in range(4))


def scroll(text, *settings):
    return " ".join([f"scroll length={len(text)} text={hexed(text)} font=1 speed=2", *settings])


def offset(seen, block, box):
    """By how far @block has to be moved for @seen to show it, or as much as fits in @box."""
    window = (box[0], box[1], box[2] + 1, box[3] + 1)
    part = seen.crop(window)
    assert part.getbbox(), "the window is empty"
    shifts = [*((x, 0) for x in range(-block.width, part.width)),
              *((0, y) for y in range(-block.height, part.height))]
    found = {(x, y) for x, y in shifts
             if block.crop((-x, -y, part.width - x, part.height - y)).tobytes() == part.tobytes()}
    assert len(found) == 1, "\n".join(["not the text:", *pictures.rows(seen)])
    return found.pop()


@CASES.on(A8)
def test_two_lines_scroll_each_way_at_their_speed(vfd):
    box, picture = (8, 0, 135, 31), vfd.noise()
    runs = []
    for way, speed, step in ((LEFT, 5, (-35, 0)), (RIGHT, 3, (21, 0)), (UP, 2, (0, -14)),
                             (DOWN, 1, (0, 7))):
        vfd.call(scroll("Two\nlines", way, f"speed={speed} flags=2", corners(box)))
        runs.append((step, vfd.glance(200), vfd.glance(200)))
    vfd.call("set_window")
    vfd.expect(picture, scrolling=0)
    yield
    block = union(lettering(A8, "Two", 0, 7), lettering(A8, "lines", 0, 15))
    for step, *seen in runs:
        (x0, y0), (x1, y1) = (offset(each(), block, box) for each in seen)
        assert abs(x1 - x0 - step[0]) <= 1 and abs(y1 - y0 - step[1]) <= 1
        assert_same(covered(seen[1](), box, picture), picture)


@CASES.on(A7)
def test_text_scrolls_in_each_font(vfd):
    box, seen = (0, 0, 111, 15), {}
    texts = {font: "\x91\xb1" if "cyrillic" in font else "F7`"[:2 + (font != "mini")]
             for font in FONTS[:6]}
    for number, font in enumerate(texts):
        vfd.call(scroll(texts[font], LEFT, f"font={number} speed=5 flags=2", corners(box)))
        seen[font] = vfd.glance(300)
    yield
    for font, text in texts.items():
        bottom = 5 if font == "mini" else 7 if font.startswith("5x7") else 15
        assert offset(seen[font](), lettering(A7, text, 0, bottom, font), box)[0] > 0


@CASES.on(A7, Panel("gu112x16g", "uart", write_only=True))
def test_sysfs_scrolls_halts_and_leaves_the_picture(vfd):
    box, block = (0, 8, 111, 15), lettering(A7, "Hello", 0, 7)
    vfd.noise()
    vfd.settle()
    vfd.write("window1", area="0 8 111 15", scroll_text="Hello")
    vfd.sh("sleep 0.7")
    vfd.write("window1", scroll_speed=0)
    halted = vfd.snap()
    # Neither a frame nor a refresh may touch the text.
    picture = vfd.noise()
    vfd.sh("echo 1000 >link_check_ms; sleep 6; echo 0 >link_check_ms")
    later = vfd.snap()
    vfd.write("window1", scroll_speed=1)
    resumed = vfd.glance(300)
    vfd.prints("cat window1/scroll_text window1/visible", "Hello\n1\n")
    vfd.write("window1", scroll_text="")
    vfd.expect(picture, window1_live=0)

    # A mode takes the place of the text.
    vfd.write("window1", scroll_text="Hello")
    vfd.sh("sleep 0.3")
    vfd.write("window1", mode="invert")
    vfd.expect(covered(picture, box), scrolling=0)
    yield
    x = offset(halted().image, block, box)[0]
    assert 112 - 50 <= x <= 112 - 46
    assert_same(later().image, covered(picture, box, halted().image))
    assert x - offset(resumed(), block, box)[0] in (10, 11)


@CASES.on(A7)
def test_a_text_with_a_repeat_count_ends_by_itself(vfd):
    box, picture = (20, 0, 59, 7), vfd.noise()
    vfd.settle()
    # A pass is 40 + 12 dots, or 0.74 s.
    vfd.write("window1", area="20 0 59 7", scroll_repeat=3, scroll_text="Go")
    last_pass = vfd.glance(2050)
    vfd.expect_now(picture, after_ms=700)
    vfd.prints("cat window1/visible", "0\n")

    # Without padding it stays, and here pushes the picture ahead of it.
    vfd.write("window1", scroll_repeat=1, scroll_pad=0, scroll_contents=1, visible=1)
    pushed = covered(ImageChops.offset(picture, -12, 0), (48, 0, 59, 7), lettering(A7, "Go", 48, 7))
    vfd.expect_now(covered(picture, box, pushed), after_ms=5000)
    vfd.write("window1", visible=0)
    vfd.expect(picture)
    yield
    assert offset(last_pass(), lettering(A7, "Go", 0, 7), box)[0] in (0, 1, 2)


@CASES.on(turned(A7, 90))
def test_the_area_turns_with_the_picture_and_the_text_does_not(vfd):
    picture = vfd.noise()
    vfd.call(scroll("Up", LEFT, "flags=2", corners((0, 10, 7, 59))))
    seen = vfd.glance(400)
    vfd.sh("echo 4 >graphics/${fb#/dev/}/blank; sleep 0.1; echo 0 >graphics/${fb#/dev/}/blank")
    after_blank = vfd.glance(100)
    yield
    block = lettering(A7, "Up", 0, 7)
    first, second = (offset(each().rotate(-90, expand=True), block, (52, 0, 101, 7))[0]
                     for each in (seen, after_blank))
    assert 13 <= first - second <= 16
    assert_same(covered(after_blank(), (0, 10, 7, 59), picture), picture)


@CASES.on(A7)
def test_text_files_scroll_alike_however_they_were_saved(vfd):
    vfd.write("window1", scroll_speed=0)
    for content in (b"a\nb", b"a\nb\n", b"a\r\nb\r\n", b"\xef\xbb\xbfa\r\nb\r\n"):
        vfd.prints(f"cat {vfd.file(content)} >window1/scroll_text; cat window1/scroll_text",
                   "a\nb\n")
    # The longest text fits the module's buffer.
    vfd.call(scroll("x" * 255, LEFT, "x1=111 y1=7"))
    vfd.expect(scrolling=1)


@CASES.on(A7)
def test_control_bytes_and_bad_values_are_refused(vfd):
    vfd.snap()
    vfd.refuses_writes("window1/scroll_text", r"a\033Mb", r"a\0b", r"a\rb", r"\031", r"a\tb",
                       r"\0177", "é", "x" * 256, r"\n".join("123456789"))
    for name, value in {"direction": "north", "speed": "6", "repeat": "256", "font": "20x28",
                        "pad": "2", "contents": "2"}.items():
        vfd.refuses_writes(f"window1/scroll_{name}", value)
    vfd.expect(wire=b"")
    vfd.refuses({
        "EINVAL": [
            *(scroll(f"a{chr(code)}b") for code in range(0x20) if code != ord("\n")),
            *(scroll("a", setting) for setting in (
                "length=0", "length=256", "length=0xffffffff", "flags=4", "pad=1", "direction=4",
                f"{LEFT} speed=6", f"{UP} speed=5", "font=7", "font=0", "x1=112", "y1=16", "x0=1")),
            scroll("\n".join("123456789"), RIGHT)],
        "EOPNOTSUPP": [scroll("1", "font=6")]})


@CASES.on(A7, GW64, A1)
def test_brightness_and_power(vfd):
    most = 31 if vfd.panel == A1 else 7
    picture, dark = vfd.noise(), pictures.blank(vfd.size)
    vfd.sh("cd backlight/vfd*")
    vfd.prints("cat max_brightness brightness bl_power", f"{most}\n{most}\n0\n")
    vfd.call("light flags=1 brightness=3")
    vfd.prints("grep ^brightness.[0-9] $sim/state; cat brightness", "brightness 3\n3\n")
    vfd.call("light flags=2 power=0")
    vfd.expect_now(dark)
    vfd.prints("cat bl_power", "4\n")

    # What is set in the dark shows once the power is back.
    vfd.write(".", brightness=most - 1)
    picture = vfd.show(covered(picture, (0, 0, 9, 9)))
    vfd.expect(dark)
    vfd.write(".", bl_power=0)
    vfd.expect(picture, brightness=most - 1, power=1)
    vfd.refuses_writes("brightness", str(most + 1), "-1")
    light = vfd.call("light")
    vfd.expect(wire=b"")
    yield
    assert (light()["brightness"], light()["power"]) == (str(most - 1), "1")


@CASES.on(replace(A7, write_only=True))
def test_a_fade_passes_through_the_levels(vfd):
    picture = vfd.noise()
    vfd.settle()
    # The refresh must not cut it short. The simulator takes 200 ms a level, and 25 at best.
    vfd.sh("echo 100 >link_check_ms")
    vfd.call("light flags=5 brightness=2 fade_speed=3")
    level = "grep ^brightness.[0-9] $sim/state"
    vfd.prints(f"sleep 0.1; for i in $(seq 7); do {level}; sleep 0.2; done",
               "".join(f"brightness {each}\n" for each in (7, 6, 5, 4, 3, 2, 2)))
    vfd.sh("echo 0 >link_check_ms")
    vfd.call("light flags=5 brightness=7")
    vfd.prints(f"sleep 0.06; {level}; cat backlight/vfd*/brightness", "brightness 4\n7\n")
    vfd.call("light flags=5 brightness=0 fade_speed=3", "light flags=1 brightness=5")
    vfd.expect(picture, brightness=5, fading=0)


@CASES.on(A7, Panel("gu112x16g", "uart", reset=False, packet=True), replace(A4, reset=False))
def test_the_self_test_runs_until_there_is_something_to_send(vfd):
    box = (0, 0, 20, 9)
    picture = vfd.show(covered(pictures.blank(vfd.size), box, "fill"))
    vfd.sh("echo 200 >link_check_ms")
    vfd.call("light flags=1 brightness=4", "self_test run=1")
    screens = [vfd.glance(250), vfd.glance(500)]
    vfd.prints("sleep 2; grep self_test $sim/state", "self_test 1\n")
    vfd.call("self_test run=0")
    vfd.expect_now(picture)
    vfd.sh("echo 0 >link_check_ms")
    vfd.call("self_test run=1")
    vfd.expect(vfd.show(covered(picture, (9, 0, 40, 5))), self_test=0, brightness=4)
    yield
    assert_same(screens[0](), pictures.blank(vfd.size, lit=True))
    assert screens[1]().tobytes() not in (screens[0]().tobytes(), picture.tobytes())
