# SPDX-License-Identifier: GPL-2.0
"""Debian's own programs, unmodified, against the glass."""

import gzip
import re
import struct

import pytest
from PIL import Image

from vfdctl_steps import PACKAGES, STEP, said, saved
from vfdsim import pictures, userland
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts")

FONT = "usr/share/consolefonts/spleen-5x8.psfu.gz"
SIZE = (160, 32)
PHOTO, OTHER_PHOTO = pictures.noise(SIZE, 1), pictures.noise(SIZE, 2)
VIDEO = [pictures.noise(SIZE, seed) for seed in (3, 4)]

# The keypad's first two rows have all the keys that it takes to log in and run top.
KEYS = {"r": 19, "o": 24, "t": 20, "p": 25, "q": 16, "enter": 28}
KEYMAP = " ".join(hex(n // 4 << 24 | n % 4 << 16 | code) for n, code in enumerate(KEYS.values()))
PANELS = (Panel(properties={"linux,keymap": f"<{KEYMAP}>"}), Panel(port="gpio"))

SCRIPT = STEP + f"""
fb=$(simctl fb) bus=$(basename $(simctl device))
shows() {{ cmp -s /sys/kernel/debug/vfd-sim/0/picture $1; }}
press() {{
    for key; do
        case $key in {" ".join(f"{key}) at='{n // 4} {n % 4}';;" for n, key in enumerate(KEYS))}
        esac
        simctl key $at down; simctl settle; simctl key $at up; simctl settle
    done
}}
console() {{ simctl snap $1; cat /dev/vcsa1 >/out/$1.vcsa; }}

record fbset fbset -fb $fb -i
record fbset-same fbset -fb $fb -g 160 32 160 32 32
record fbset-larger fbset -fb $fb -g 640 480 640 480 32
record fbset-after fbset -fb $fb -i

cat photo.raw >$fb; simctl settle
record modetest-list modetest -M noritake -D $bus
connector=$(awk '$3 == "connected" {{ print $1 }}' /out/modetest-list.txt)
{{ await '! shows photo.pbm'; simctl snap modetest; }} |
    record modetest modetest -M noritake -D $bus -s $connector:160x32
simctl snap after-modetest

mkdir /tmp/plugins
for name in coreelements rawparse fbdevsink; do
    ln -s /usr/lib/*/gstreamer-1.0/libgst$name.so /tmp/plugins
done
export GST_PLUGIN_SYSTEM_PATH=/tmp/plugins GST_REGISTRY_FORK=no
for n in 0 1; do cat video-$n.raw; await "shows video-$n.pbm" >&2; simctl snap video-$n; done |
    record gstreamer gst-launch-1.0 fdsrc ! rawvideoparse format=bgrx width=160 height=32 ! \\
        fbdevsink device=$fb sync=false

openvt -c 2 -s -- sh -c "exec fbi -d $fb --noverbose other.png 2>/out/fbi.txt"
await 'shows other.pbm'; simctl snap fbi
press q; await '! pidof fbi >/dev/null'
chvt 1

light=$(ls $(simctl device)/backlight)
record brightnessctl brightnessctl -d $light set 2
simctl snap dim
brightnessctl -q -d $light set +3; simctl snap brighter

evtest --grab /dev/input/$(basename $(simctl device)/input/input*/event*) >/out/evtest &
await 'grep -qs Testing /out/evtest'
press p; await 'grep -q "value 0$" /out/evtest'; kill $!

chip=$(basename $(simctl -p 1 device)/gpiochip*)
case $(gpioset --version) in
*" v1."*) record gpioset gpioset $chip 0=1 1=0 2=1 3=0 ;;
*) record gpioset gpioset --toggle 0 --chip $chip 0=1 1=0 2=1 3=0 ;;
esac
simctl -p 1 snap gpioset

record con2fbmap con2fbmap 1 ${{fb#/dev/fb}}
record setfont setfont -C /dev/tty1 /{FONT}
printf '\\033[H\\033[2Jcon2fbmap\\n\\033[7mand\\033[m setfont' >/dev/tty1
console setfont

sed -i '1s|/bin/sh|/bin/bash|' /etc/passwd
hostname pi
setsid getty -l /busybox/login 38400 tty1 linux &
await 'grep -q login: /dev/vcs1'
press r o o t enter
await 'grep -q "# " /dev/vcs1'
console shell
press t o p enter
await 'grep -q PID.*root /dev/vcs1'
read -r top _ _ shell _ </proc/$(pidof top)/stat
kill -STOP $shell $top
console top
"""


@pytest.fixture
def result(boot):
    files = {**{f"video-{n}.raw": pictures.raw(frame) for n, frame in enumerate(VIDEO)},
             **{f"video-{n}.pbm": pictures.pbm(frame) for n, frame in enumerate(VIDEO)},
             "photo.raw": pictures.raw(PHOTO), "photo.pbm": pictures.pbm(PHOTO),
             "other.png": saved(OTHER_PHOTO.convert("RGB")), "other.pbm": pictures.pbm(OTHER_PHOTO)}
    return boot(SCRIPT, *PANELS, files=files, packages=PACKAGES)


def test_fbset(result):
    text = said(result, "fbset")
    assert "geometry 160 32 160 32 32" in text and "Name : noritakedrmfb" in text
    assert said(result, "fbset-same") == ""
    assert said(result, "fbset-larger") == ""
    assert said(result, "fbset-after") == text


def test_modetest(result):
    assert re.search(r"connected SPI-\d 72x14 .* 160x32 ", said(result, "modetest-list"))
    assert "setting mode 160x32" in said(result, "modetest")
    # SMPTE bars: seven colours, and below them a strip in which every second bar is black.
    rows = result.snap("modetest").rows
    assert set("".join(rows[:21])) == {pictures.LIT}
    assert rows[22] == "".join("#."[x * 7 // 160 % 2] for x in range(160))
    result.snap("after-modetest").assert_shows(PHOTO)


def test_gstreamer(result):
    assert "Got EOS" in said(result, "gstreamer")
    for n, frame in enumerate(VIDEO):
        result.snap(f"video-{n}").assert_shows(frame)


def test_fbi(result):
    result.snap("fbi").assert_shows(OTHER_PHOTO)


def test_brightnessctl(result):
    assert "Max brightness: 7" in said(result, "brightnessctl")
    assert [result.snap(name).state["brightness"] for name in ("dim", "brighter")] == ["2", "5"]


def test_evtest(result):
    assert re.findall(r"\((KEY_\w+)\), value (\d)", result.text("evtest")) == [
        ("KEY_P", "1"), ("KEY_P", "0")]


@pytest.mark.kernels("lts", only=True)
def test_gpioset(result):
    """Debian 12's libgpiod needs the first GPIO ABI, which the latest kernel leaves out."""
    assert said(result, "gpioset") == ""
    assert int(result.snap("gpioset").state["port"]) & 0x0f == 0b0101


def console_text(result, name):
    """The lines that the terminal holds, once the glass is seen to show them in the 5x8 font."""
    font = gzip.decompress((userland.packages(PACKAGES) / FONT).read_bytes())
    start, = struct.unpack_from("<I", font, 8)
    screen = (result.out / f"{name}.vcsa").read_bytes()
    rows, columns, *cursor = screen[:4]
    assert (columns, rows) == (32, 4)

    snap = result.snap(name)
    expected = snap.image
    for n, (code, colours) in enumerate(struct.iter_unpack("BB", screen[4:])):
        if [n % columns, n // columns] != cursor:
            glyph = Image.frombytes("1", (5, 8), font[start + 8 * code:][:8], "raw",
                                    "1;I" if colours & 0xe0 else "1")
            expected.paste(glyph, (n % columns * 5, n // columns * 8))
    snap.assert_shows(expected)
    return [line.rstrip() for line in re.findall(".{32}", screen[4::2].decode("latin-1"))]


def test_con2fbmap_and_setfont(result):
    assert said(result, "con2fbmap") + said(result, "setfont") == ""
    assert console_text(result, "setfont") == ["con2fbmap", "and setfont", "", ""]


def test_a_login_from_the_keypad_and_top(result):
    assert any(line.endswith("#") for line in console_text(result, "shell"))
    lines = console_text(result, "top")
    assert lines[0].startswith("top - ") and any("PID USER" in line for line in lines)
