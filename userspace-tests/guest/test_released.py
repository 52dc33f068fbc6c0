# SPDX-License-Identifier: GPL-2.0
"""What the driver and vfdctl of release 1.0 offer. Add to these lists; never change them.

host/test_released_descriptions.py has the part that needs no guest.
"""

from dataclasses import replace

from PIL import ImageChops

from cases import Cases
from expected import A1, A7, A8, GW64, GW128, ICON, MACRO, covered, turned
from test_eeprom import BIND, UNBIND
from vfdsim import pictures
from vfdsim.devicetree import Panel
from vfdsim.host import ROOT

CASES = Cases("lts")
# NAME.hex is what the release sent to store something, and NAME.pbm the glass when it showed that.
STORED = ROOT / "userspace-tests/released/stored"

WIPES = ["none", *(f"{kind}-{way}" for kind in ("cover", "uncover")
                   for way in ("right", "left", "down", "up", "horizontal", "vertical"))]
CORNERS = ["none", "top-left", "top-right", "bottom-left", "bottom-right"]
MODES = ["invert", "clear", "fill", "pattern"]
FONTS = ["5x7", "mini", "10x14", "7x15", "5x7-cyrillic", "10x14-cyrillic"]

# Each file's default, and then other values that it takes.
WINDOW = {
    "area": ["0 0 159 31", "1 2 79 7"], "mode": MODES, "visible": [0, 1],
    "flash_count": [0, 1, 255], "flash_on": [8, 0, 15], "flash_off": [8, 0, 15], "wipe": WIPES,
    "wipe_speed": [4, 0, 16], "pattern": [0, 15, "custom"], "pattern_invert": [0, 1],
    "pattern_data": ["0" * 64, "0123456789abcdef" * 4], "pattern_align": CORNERS}
SCROLL = {
    "direction": ["left", "right", "up", "down"], "speed": [2, 0, 5], "repeat": [0, 1, 255],
    "font": FONTS, "contents": [0, 1], "pad": [1, 0], "text": ["", "Some text"]}
FILES = {
    "invert": [0, 1], "color_rule": ["max", "luma", "dither"], "threshold": [64, 1, 255],
    "backlight/vfd*/brightness": [7, 0], "backlight/vfd*/bl_power": [0, 4],
    "/sys/module/noritake_vfd/parameters/bpp": [0, 1, 16, 32],
    **{f"window{n}/{name}": values for n in (1, 2) for name, values in WINDOW.items()},
    **{f"window1/scroll_{name}": values for name, values in SCROLL.items()}}


@CASES.on(A8)
def test_sysfs_files_keep_their_defaults_and_values(vfd):
    vfd.sh("""settle; get() { read -r value <$1 || :; echo "$value"; }
              try() { cd ${1%/*}; f=${1##*/}; shift; for v; do get $f; echo "$v" >$f; done; }""")
    for name, (default, *others) in FILES.items():
        path = name if name.startswith("/") else f"./{name}"
        vfd.prints(f"try {path} " + " ".join(f"'{each}'" for each in [*others, default]),
                   "".join(f"{each}\n" for each in [default, *others]))
    vfd.prints("cat model backlight/vfd*/max_brightness", "gu160x32d-k610a8\n7\n")


@CASES.on(A7)
def test_the_link_and_the_module_parameter_keep_their_words(vfd):
    vfd.sh(f"settle; bpp=/sys/module/noritake_vfd/parameters/bpp; echo 16 >$bpp; {UNBIND}")
    vfd.sh("echo $name >$driver/bind; echo 0 >$bpp; settle")
    vfd.prints("cat graphics/fb*/bits_per_pixel link_check_ms link_status", "16\n1000\nok\n")
    vfd.sh("sim fault absent")
    vfd.prints("for i in $(seq 60); do grep -x down link_status && break; sleep 1; done", "down\n")
    vfd.prints("echo 3600000 >link_check_ms; cat link_check_ms", "3600000\n")
    vfd.sh(UNBIND)


def told(panel, **properties):
    """@panel, whose node has these of our own properties, whatever the harness calls them."""
    ours = {f"noritake,{name.replace('_', '-')}": value for name, value in properties.items()}
    return replace(panel, properties={**panel.properties, **ours})


# Each of these shows a wrong picture, or none, if the driver overlooks a property.
@CASES.on(told(Panel("k610a8", "i2c", size=(144, 16), packet=True, port="none", supply=True,
                     properties={"rotation": "<90>", "default-brightness": "<3>"}),
               width="<144>", height="<16>", packet_mode="", invert=""),
          told(Panel("gw-k610a", "uart", size=(64, 32), baud=9600, parity="odd", write_only=True),
               parity='"odd"', write_only="", bits_per_pixel="<16>"),
          told(Panel("k610a4", size=(126, 32), lsb_first=True, spi_mode=3,
                     remove=("spi-lsb-first",)), lsb_first=""),
          Panel("k610a4", "parallel", size=(126, 32)))
def test_properties_keep_their_effect(vfd):
    given = vfd.panel.properties
    picture = covered(pictures.blank(vfd.size), (1, 2, 12, 14), pictures.noise(vfd.size))
    depth = int(given.get("noritake,bits-per-pixel", "32").strip("<>"))
    vfd.sh(f"cat {vfd.file(pictures.raw(picture, depth))} >$fb")
    vfd.expect(ImageChops.invert(picture) if "noritake,invert" in given else picture,
               brightness=given.get("default-brightness", "7").strip("<>"))
    silent = vfd.panel.write_only or vfd.panel.bus == "parallel"
    vfd.prints("cat link_status", "unverified\n" if silent else "ok\n")


@CASES.on(told(Panel(port="gpio"), output_lines="<0x03>"),
          told(Panel(bus="uart", key_mode="auto"), auto_send="", row_lines="<0x55>"))
def test_the_port_keeps_its_uses(vfd):
    if vfd.panel.port_use == "gpio":
        vfd.expect(port_inputs=0xfc)
        vfd.sh("test -e gpiochip*")
    else:
        vfd.expect(key_scan=1)
        # With these rows, a code is a row's line and a column's: PA2 and PA5 are KEY_6.
        vfd.sh("timeout 1 cat /dev/input/$(cd input/input*; echo event*) >/tmp/keys &")
        vfd.sh("sleep 0.1; sim reply 49 24; wait")
        vfd.prints("hexdump -v -e '12/2 \" %u\" \"\\n\"' /tmp/keys | awk '$9 && $9 < 2 && $11 "
                   "{ print $10 }'", "7\n")


ICONS = {
    "gw64-icon": (turned(GW64, 90), f"{ICON} index=15 x0=3 y0=20"),
    "gw128-icon": (GW128, f"{ICON} index=0 x0=100 y0=9"),
    "gu84-icons": (A1, f"{ICON} index=7 x0=1 y0=2 {ICON} index=8 x0=20"),
    "gu84-page-order-icon": (told(replace(turned(A1, 180), readings=("page-order",)),
                                  page_order=""), f"{ICON} index=13 x0=60"),
    "macros": (turned(A8, 180), f"{MACRO} index=1 {MACRO} index=7"),
}


def store_as_released(vfd, name):
    """Leave the module unbound and just switched on. Return the picture that it should give."""
    stored = " ".join((STORED / f"{name}.hex").read_text().split())
    vfd.sh(f"settle; {UNBIND}; sim inject {stored}; sim preset cold")
    return vfd.upright(pictures.read_pbm((STORED / f"{name}.pbm").read_bytes())[0])


@CASES.on(*(panel for panel, _ in ICONS.values()))
def test_stored_icons_and_macros_still_show(vfd):
    (name, ops), = ((name, ops) for name, (panel, ops) in ICONS.items() if panel == vfd.panel)
    picture = store_as_released(vfd, name)
    vfd.sh(f"{BIND}; settle")
    vfd.call(f"draw {ops}")
    vfd.expect(picture)


@CASES.on(A8)
def test_a_stored_splash_outlasts_the_driver(vfd):
    splash = store_as_released(vfd, "splash")
    vfd.sh(f"{BIND}; settle; {UNBIND}; sim power off; sim power on")
    vfd.expect(splash)


def each(option, values):
    return " ".join(f"--{option} {value}" for value in values)


RENDERING = f"-t 9 --threshold 128 -i --invert {each('fit', 'none cover stretch contain'.split())}"
# vfdctl's exit status -> command lines, which run in order. "dots" is a picture.
COMMAND_LINES = {
    0: ["--help", "--usage", "--version", "--device $fb info", "info -d $fb",
        f"show --fps 50 --repeat 1 --keep-console {RENDERING} dots", "show - <dots", "clear",
        "show --dither -s 8x8 --size 9x9 -o x --output - --format png --format pbm dots",
        f"text --at 1,2 -k --keep --spacing 7 --proportional -f 20x28 {each('font', FONTS[::-1])} "
        f"{each('align', 'left center right'.split())} "
        f"{each('pen', 'overwrite and or xor'.split())} Some text",
        "text -n --dry-run -s 8x8 --size 64x16 --ascii Text",
        "scroll -a 0,0,9,9 --area 0,0,79,7 --speed 5 --repeat 255 --contents --no-pad -f mini "
        f"--font 5x7 {each('direction', 'up down right left'.split())} Text",
        "scroll --dry-run --size 64x16 --ascii Text", "scroll --stop",
        "brightness", "brightness 50%", "brightness --fade --fade-speed 0 7",
        "power", "power off", "power on", "window",
        f"window 1 on -a 0,0,9,9 --area 0,0,79,7 -m fill {each('mode', MODES)} --pattern 15 "
        f"--pattern-invert off --pattern-invert on {each('pattern-align', CORNERS)} "
        "--flash forever --flash 254 --flash-on 0 --flash-off 15", "window 1 off",
        f"window 2 --pattern dots {each('wipe', WIPES)} --wipe-speed 16", "window 2 off",
        f"splash {RENDERING} --fit none dots", "splash --erase", "screenshot --format pbm",
        "screenshot shot.png", "console", "console on 2", "console off", "self-test on",
        "self-test off", "eeprom unlock", "eeprom lock",
        "eeprom serial 9600 --even-parity --no-buffer --packets --auto-send"],
    1: ["show absent.png", "show /dev/null", "-d vfd99 clear", "icon store 0 dots", "icon show 0",
        "console on -f absent --font absent", "doctor --no-card --save-card card.png --root /tmp"],
    2: ["", "absent", "show --absent", "brightness 8", "power maybe"],
}


def run_vfdctl(vfd, command_lines):
    vfd.sh(f"cd /tmp; cp {vfd.file(pictures.pbm(pictures.noise((8, 8))))} dots")
    outcomes = {(line, status): vfd.output(f"vfdctl -d $fb {line}")
                for status, lines in command_lines.items() for line in lines}
    yield
    assert {line: outcome() for (line, status), outcome in outcomes.items()
            if outcome().status != status} == {}


@CASES.on(A8)
def test_vfdctl_keeps_its_commands_options_and_exit_codes(vfd):
    yield from run_vfdctl(vfd, COMMAND_LINES)


@CASES.on(GW128)
def test_vfdctl_keeps_its_icons(vfd):
    yield from run_vfdctl(vfd, {0: [f"icon store {RENDERING} --dither 15 dots", "icon show 15",
                                    "icon show 15 1,2", "text --font 20x28 1"]})
