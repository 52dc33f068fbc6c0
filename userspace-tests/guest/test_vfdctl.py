# SPDX-License-Identifier: GPL-2.0
"""vfdctl's commands against the simulated glass."""

import random

import pytest
from PIL import Image, ImageChops

from vfdctl_steps import STEP, done, said, saved
from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts")
ON_LATEST = pytest.mark.kernels("latest")

SIZE = (160, 32)
PICTURE = pictures.noise(SIZE)
FILM = [pictures.noise((20, 4), seed).resize(SIZE, Image.NEAREST) for seed in range(3)]
LOGO = pictures.noise((48, 16), seed=5)
ICON, BIG_ICON = pictures.noise((8, 8), seed=6), pictures.noise((16, 16), seed=7)
DARK = pictures.blank(SIZE)
RAMP = Image.linear_gradient("L").transpose(Image.ROTATE_90).resize(SIZE)
# FILM[0] at four times the panel's size, as other programs save it.
BIG = FILM[0].resize((640, 128), Image.NEAREST).convert("L")
LARGE = {"palette.png": saved(BIG.convert("P")), "photo.jpg": saved(BIG.convert("RGB"), "JPEG"),
         "alpha.png": saved(Image.merge("LA", (Image.new("L", BIG.size, 255), BIG))),
         "grey.pgm": saved(BIG, "PPM")}
RULES = ("max", "luma", "dither")

PRELUDE = STEP + """
screenshots() {
    for rule in max luma dither; do
        echo $rule >"$1/color_rule"
        step $rule screenshot -d "$2" /out/shot-$rule.png
    done
}
"""

ONE_PANEL = """
device=/sys/class/graphics/fb1/device
link_is() { until grep -qx $1 $device/link_status; do sleep 0.1; done; }

vfdctl show --fps 1 --repeat 2 film.pbm &
sleep 0.5
for n in 0 1 2 3 4 5; do simctl peek film-$n; sleep 0.98; done
wait $!
for name in film.gif film.webp film.png; do
    vfdctl clear; cat /sys/kernel/debug/vfd-sim/0/picture >/tmp/dark
    vfdctl show --repeat 2 $name &
    while cmp -s /sys/kernel/debug/vfd-sim/0/picture /tmp/dark; do sleep 0.02; done
    for n in 0 1 2 3; do sleep 0.3; simctl peek $name-$n; sleep $((n == 1 ? 1 : 0)).2; done
    wait $!
done
for name in palette.png alpha.png photo.jpg grey.pgm; do step $name show $name; done
step diffused show --dither ramp.png
step threshold show --threshold 64 ramp.png
cat picture.png | step show show
step truncated show truncated.png
step huge show huge.pbm
record info vfdctl info

step window window 1 --area 0,0,79,7 --mode invert
step pattern window 1 --area 16,0,31,15 --pattern big-icon.pbm --pattern-align top-left
step killed window 1 off
step flash window 2 -a 1,2,3,4 --flash forever --flash-on 3 --flash-off 5
record windows vfdctl window
step wipe window 2 --wipe cover-down --wipe-speed 1
vfdctl window 2 off
step outside window 1 --area 0,0,160,7
step scroll scroll --area 0,24,159,31 --direction right --speed 2 --repeat 9 Мир
sleep 0.1; simctl peek scrolled
step stopped scroll --stop
step self-test self-test
step tested self-test off

step faint brightness "0,5 %"
step brightness brightness 3
record level vfdctl brightness
step too-bright brightness 8
vfdctl brightness --fade 100%; sleep 1; simctl snap fade
step off power off
step on power on
echo 4 >/sys/class/graphics/fb1/blank; simctl snap blanked
for command in info window "brightness 7" "screenshot /tmp/s.png"; do vfdctl $command; done
step asleep power
step woken power on

printf 'Gr\\303\\274n\\033\\031`\\nДом' | step text text --font 5x7
step keep text --keep --at 100,0 --font 10x14 42
step no-font text --font 20x28 1
step no-icons icon show 0
step mini text --font mini IIIIIIIIIIIIIIIIIIIIIIIIII1234
step clear clear

cat colours >/dev/fb1
screenshots $device vfd0
echo max >$device/color_rule

step splash splash --fit none logo.pbm
step too-big splash picture.png
step blank splash dark.pbm
chgrp video /dev/fb1 /dev/dri/card*; chmod 660 /dev/fb1 /dev/dri/card*
as_user user user clear
as_user viewer viewer show /data/picture.png
as_user viewer viewer-light brightness 6
as_user viewer viewer-splash splash --erase
step unlock eeprom unlock
step lock eeprom lock
step bad-baud eeprom serial 115200
step serial eeprom serial 9600 --even-parity

step small-font console on
record small-font-size stty -F /dev/tty1 size
vfdctl console off

simctl fault absent; link_is down
record dead vfdctl show picture.png
record dead-doctor vfdctl doctor
simctl fault clear; link_is ok

rmmod noritake-vfd-spi
record unloaded vfdctl doctor
record no-panel vfdctl clear
simctl power off; simctl power on; sleep 3; simctl peek power-on
modprobe noritake-vfd-spi
step erase splash --erase
"""

FOUR_PANELS = """
panel=0
step gw -d gw128x32c show gw.pbm
vfdctl -d gw128x32c screenshot --format pbm >/out/gw-shot
vfdctl -d gw128x32c icon store 15 icon.pbm
step gw-icon -d gw128x32c icon show 15 120,3
step gw-text -d gw128x32c text --font mini é ok
step gw-window -d gw128x32c window 1 on
step gw-splash -d gw128x32c splash icon.pbm

panel=1
step a1 show -d gu84x16d a1.pbm
vfdctl -d gu84x16d icon store 8 big-icon.pbm
step a1-icon -d gu84x16d icon show 8 68,0
step a1-text -d gu84x16d text --font 10x14 hi
step a1-light -d gu84x16d brightness 50%
device=$(dirname $(grep -l gu84 /sys/class/graphics/fb?/device/model))
fb=/dev/$(basename $(dirname $device))
cat colours >$fb
echo 1 >$device/invert; echo 100 >$device/threshold
screenshots $device $fb

panel=2
step turned -d gu112x16g show turned.pbm
step turned-text -d gu112x16g text --font 5x7 Hello

record info vfdctl info
record unknown vfdctl -d vfd7 clear
record doctor vfdctl doctor --no-card
"""

OTHERS = {"gw": pictures.noise((128, 32)), "a1": pictures.noise((84, 16)),
          "turned": pictures.noise((16, 112))}


def timed(kind):
    first, *rest = (frame.convert("L") for frame in FILM)
    return saved(first, kind, save_all=True, append_images=rest, duration=[500, 1500, 500],
                 lossless=True)


def pasted(ground, image, corner):
    result = ground.copy()
    result.paste(image, corner)
    return result


@pytest.fixture
def one(boot):
    return boot(PRELUDE + ONE_PANEL, files={
        "picture.png": saved(PICTURE), "truncated.png": saved(FILM[0])[:-30],
        "film.pbm": b"".join(map(pictures.pbm, FILM)), "logo.pbm": pictures.pbm(LOGO),
        "big-icon.pbm": pictures.pbm(BIG_ICON), "huge.pbm": "P4 20000 1\n",
        "dark.pbm": pictures.pbm(DARK), "film.gif": timed("GIF"), "film.webp": timed("WEBP"),
        "film.png": timed("PNG"), "ramp.png": saved(RAMP), **LARGE,
        "colours": random.Random(1).randbytes(160 * 32 * 4)})


@pytest.fixture
def several(boot):
    """The last panel cannot bind, as its model lacks that baud rate."""
    images = {**OTHERS, "icon": ICON, "big-icon": BIG_ICON}
    return boot(PRELUDE + FOUR_PANELS,
                Panel("gw128x32c", "uart", properties={"noritake,bits-per-pixel": "<1>"}),
                Panel("gu84x16d", properties={"noritake,bits-per-pixel": "<16>"}),
                Panel("gu112x16g", "i2c", properties={"rotation": "<90>"}),
                Panel("gw64x16c", "uart", properties={"current-speed": "<115200>"}),
                files={"colours": random.Random(2).randbytes(84 * 16 * 2),
                       **{f"{name}.pbm": pictures.pbm(each) for name, each in images.items()}})


def assert_refused(result, name, status, cause, picture):
    assert cause in said(result, name, status)
    result.snap(name).assert_shows(picture)


def assert_state(snap, **expected):
    assert {name: snap.state[name] for name in expected} == {
        name: str(value) for name, value in expected.items()}


def test_show_and_clear(one):
    done(one, "show").assert_shows(PICTURE)
    assert_refused(one, "truncated", 1, "truncated", PICTURE)
    assert_refused(one, "huge", 1, "too large at 20000x1: the limit is 16384", PICTURE)
    done(one, "clear").assert_shows(DARK)


@pytest.mark.parametrize("name", LARGE)
def test_an_image_is_scaled_to_fit(one, name):
    done(one, name).assert_shows(FILM[0])


def test_threshold_and_dithering(one):
    done(one, "threshold").assert_shows(RAMP.point(lambda grey: 255 * (grey >= 64)))
    quarters = done(one, "diffused").image.convert("L").resize((4, 1), Image.BOX)
    assert list(quarters.getdata()) == pytest.approx([32, 96, 160, 224], abs=8)


def test_an_animation_plays_each_picture_in_turn(one):
    for n, picture in enumerate(FILM * 2):
        one.snap(f"film-{n}").assert_shows(picture)


@pytest.mark.parametrize("name", ["film.gif", "film.webp", "film.png"])
def test_an_animation_keeps_its_own_delays(one, name):
    for n in range(4):
        one.snap(f"{name}-{n}").assert_shows(FILM[n % 3])


def test_info(one):
    text = said(one, "info")
    for fact in ("model: gu160x32d-k610a8", "size: 160x32", "bus: SPI", "link: ok",
                 "/dev/fb1, 32 bpp", "macros: 472 bytes",
                 "features: windows, scrolling, fade, pens, spacing, self-test, splash fonts:"):
        assert fact in text


def test_windows(one):
    inverted = ImageChops.invert(PICTURE.crop((0, 0, 80, 8)))
    done(one, "window").assert_shows(pasted(PICTURE, inverted, (0, 0)))
    done(one, "pattern").assert_shows(pasted(PICTURE, BIG_ICON, (16, 0)))
    done(one, "killed").assert_shows(PICTURE)
    assert_state(done(one, "flash"), window2_area="1 2 3 4", window2_flashes=255,
                 window2_flash_speed=0x35)
    assert "window 2: on, area 1,2,3,4, mode invert, flash forever" in said(one, "windows")
    assert b"\x1b\x88\x02" in done(one, "wipe").wire
    assert_refused(one, "outside", 2, "159,31", PICTURE)


def test_scroll(one):
    snap = done(one, "scroll")
    assert_state(snap, scrolling=1, window1_area="0 24 159 31", font="5x7-cyrillic")
    assert b"\x1b\x90\x23\x09\x9c\xb8\xc0\x00" in snap.wire
    # What has come in at the left moves right, and the picture above is left alone.
    later = one.snap("scrolled").image
    edges = [image.crop((0, 24, 160, 32)).getbbox()[2] for image in (snap.image, later)]
    assert edges[0] < edges[1] < 30
    assert not pictures.difference(later.crop((0, 0, 160, 24)), PICTURE.crop((0, 0, 160, 24)))
    done(one, "stopped").assert_shows(PICTURE)


def test_self_test(one):
    assert_state(done(one, "self-test"), self_test=1)
    done(one, "tested").assert_shows(PICTURE)


def test_brightness_and_power(one):
    assert_state(done(one, "faint"), brightness=1)
    assert_state(done(one, "brightness"), brightness=3)
    assert said(one, "level") == "3"
    assert_refused(one, "too-bright", 2, "from 0 to 7", PICTURE)
    assert_state(one.snap("fade"), brightness=7)
    done(one, "off").assert_shows(DARK)
    done(one, "on").assert_shows(PICTURE)


def test_only_power_on_wakes_a_blanked_panel(one):
    assert said(one, "asleep") == "off"
    assert_state(one.snap("asleep"), power=0)
    assert b"\x1b\x50" not in one.snap("asleep").wire
    done(one, "woken").assert_shows(PICTURE)


def test_text(one):
    assert "control characters: U+001B U+0019" in said(one, "text")
    text = one.snap("text")
    assert b"Gr\xfcn??`" in text.wire and b"\x94\xbe\xbc" in text.wire
    _, top, right, bottom = text.image.getbbox()
    assert top == 0 and 36 < right <= 42 and 8 < bottom <= 16

    kept = done(one, "keep").image
    left, _, right, bottom = ImageChops.logical_xor(kept, text.image).getbbox()
    assert 100 <= left and 111 < right <= 122 and 8 < bottom <= 16
    assert_refused(one, "no-font", 1, "does not have the 20x28 font; it has mini", kept)
    assert_refused(one, "no-icons", 1, "gu160x32d-k610a8 does not support icons", kept)


def test_proportional_text_wraps_before_the_driver_would_cut_it(one):
    wire = done(one, "mini").wire
    assert b"I" * 26 in wire and b"1234" in wire


def check_screenshots(result):
    for rule in RULES:
        done(result, rule).assert_shows(Image.open(result.out / f"shot-{rule}.png"))
    assert len({result.snap(rule).image.tobytes() for rule in RULES}) == len(RULES)


def test_a_screenshot_is_what_the_glass_shows(one):
    check_screenshots(one)


def test_splash(one):
    stored = done(one, "splash").state["macro_bytes"]
    assert "does not fit in the module's 472 bytes" in said(one, "too-big", 1)
    assert "nothing was erased" in said(one, "too-big", 1)
    assert_state(one.snap("too-big"), macro_bytes=stored)
    assert "nothing was stored, since dark.pbm comes out blank" in said(one, "blank", 1)
    assert_state(one.snap("blank"), macro_bytes=stored)
    one.snap("power-on").assert_shows(pasted(DARK, LOGO, (56, 8)))
    assert_state(done(one, "erase"), macro_bytes=0)


def test_eeprom_settings(one):
    assert_state(done(one, "unlock"), locked=0)
    assert_state(done(one, "lock"), locked=1)
    assert "no rate of 115200 baud" in said(one, "bad-baud", 1)
    assert "next reset" in said(one, "serial")
    assert_state(one.snap("serial"), stored_baud=9600, stored_parity="even", stored_buffer=1,
                 eeprom_serial_writes=1)


def test_permissions(one):
    assert "join the 'video' group" in said(one, "user", 1)
    done(one, "viewer").assert_shows(PICTURE)
    assert_state(done(one, "viewer-light"), brightness=6)
    assert "only root" in said(one, "viewer-splash", 1)


def test_a_dead_link_and_a_missing_driver(one):
    assert "the link to the module is down" in said(one, "dead", 1)
    assert "PROBLEM The link is down" in said(one, "dead-doctor", 1)
    assert "PROBLEM noritake-vfd-spi is installed, but not loaded" in said(one, "unloaded", 1)
    assert "vfdctl doctor" in said(one, "no-panel", 1)


@ON_LATEST
def test_other_depths_and_rotation(several):
    done(several, "gw").assert_shows(OTHERS["gw"])
    assert (several.out / "gw-shot").read_bytes() == pictures.pbm(OTHERS["gw"])
    done(several, "a1").assert_shows(OTHERS["a1"])
    done(several, "turned").assert_shows(OTHERS["turned"].transpose(Image.ROTATE_270))
    assert "rotated by 90" in said(several, "turned-text")
    assert b"Hello" in several.snap("turned-text").wire


@ON_LATEST
def test_a_screenshot_of_16_bits_inverted(several):
    check_screenshots(several)


@ON_LATEST
def test_icons(several):
    done(several, "gw-icon").assert_shows(pasted(OTHERS["gw"], ICON, (120, 3)))
    done(several, "a1-icon").assert_shows(pasted(OTHERS["a1"], BIG_ICON, (68, 0)))


@ON_LATEST
def test_simpler_models(several):
    assert "U+00E9" in said(several, "gw-text")
    assert b"? OK" in several.snap("gw-text").wire
    assert b"HI" in done(several, "a1-text").wire
    assert_state(done(several, "a1-light"), brightness=16)
    assert "does not support windows" in said(several, "gw-window", 1)
    assert "does not support a splash" in said(several, "gw-splash", 1)


@ON_LATEST
def test_choosing_among_panels(several):
    assert said(several, "info").count("model:") == 3
    assert "no panel is called 'vfd7'; there is vfd0 (" in said(several, "unknown", 1)


@ON_LATEST
def test_doctor_explains_a_failed_probe(several):
    text = said(several, "doctor", 1)
    assert "noritake-vfd-serdev is loaded, but is not bound" in text
    assert "115200" in text.partition("Kernel log")[2]
    assert text.count("PROBLEM") == 1


def test_console_falls_back_to_the_kernels_font(one):
    assert "8x8 font: install fonts-spleen" in said(one, "small-font")
    assert said(one, "small-font-size") == "4 20"
