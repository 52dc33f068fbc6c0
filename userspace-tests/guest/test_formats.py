# SPDX-License-Identifier: GPL-2.0
"""From the fbdev's pixels to dots: depths, rotation, inversion and the colour rule."""

import pytest
from PIL import Image, ImageChops

from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts", "latest")

SIZE = (64, 16)


def small(**properties):
    return Panel("gw64x16c", properties={name.replace("_", "-"): value
                                         for name, value in properties.items()})


def deep(bpp, model="gw64x16c", **properties):
    return Panel(model, properties={"noritake,bits-per-pixel": f"<{bpp}>", **properties})


# The panel, its depth, and how far the module is turned counter-clockwise.
LAYOUTS = {
    "90": (small(rotation="<90>"), 32, 90),
    "180": (small(rotation="<180>"), 32, 180),
    "270": (small(rotation="<270>"), 32, 270),
    "16bpp": (deep(16), 16, 0),
    "1bpp": (deep(1), 1, 0),
    "1bpp-odd-width": (deep(1, "gu84x16d"), 1, 0),
    "1bpp-90": (deep(1, "gu84x16d", rotation="<90>"), 1, 90),
}
INVERTED, RULES, RULES16, DESCRIBED = range(len(LAYOUTS), len(LAYOUTS) + 4)
PANELS = [*(panel for panel, _, _ in LAYOUTS.values()),
          Panel("gw64x16c", properties={"noritake,invert": ""}), small(), deep(16),
          Panel("gw64x16c", properties={"noritake,color-rule": '"luma"',
                                        "noritake,threshold": "<80>",
                                        "noritake,leftmost-bit": "<0>"})]

# A stripe of each, 8 dots wide.
COLOURS = [(0, 0, 170), (170, 0, 0), (0, 170, 0), (85, 85, 85), (56, 56, 56), (72, 72, 72),
           (255, 255, 255), (0, 0, 0)]
BAD_VALUES = [("invert", "maybe"), ("color_rule", "red"), ("threshold", "0"), ("threshold", "256"),
              ("threshold", "x"), ("link_check_ms", "-1"), ("leftmost_bit", "1")]


def stripes(colours, mode="RGB"):
    row = Image.new(mode, (len(colours), 1))
    row.putdata(colours)
    return row.resize(SIZE, Image.Resampling.NEAREST)


def lit(pattern):
    return stripes([255 * (mark == "#") for mark in pattern], "1")


def upright(name):
    """The picture as the user sees it, and as the fbdev holds it."""
    panel, _, angle = LAYOUTS[name]
    width, height = pictures.size_of(panel)
    return pictures.noise((height, width) if angle % 180 else (width, height))


@pytest.fixture
def result(boot):
    files = {name: pictures.raw(upright(name), bpp) for name, (_, bpp, _) in LAYOUTS.items()}
    files |= {"noise": pictures.raw(pictures.noise(SIZE)),
              "stripes32": pictures.raw(stripes(COLOURS)),
              "stripes16": pictures.raw(stripes(COLOURS), 16),
              "grey": pictures.raw(Image.new("RGB", SIZE, (64, 64, 64)))}
    refusals = "\n".join(f"record bad{n} sh -c 'echo {value} >{name}'"
                         for n, (name, value) in enumerate(BAD_VALUES))
    return boot(f"""
        simctl checks off
        use() {{ p=$1; fb=$(simctl -p $p fb); cd $(simctl -p $p device); }}
        snap() {{ simctl -p $p snap $1; }}

        n=0
        for name in {" ".join(LAYOUTS)}; do
            use $n
            cat /data/$name >$fb
            snap $name
            echo $name $(cd graphics/fb* && cat virtual_size bits_per_pixel stride)
            n=$((n + 1))
        done

        use {INVERTED}
        cat /data/noise >$fb; snap inverted
        echo 0 >invert; snap uninverted
        echo 1 >invert; snap reinverted

        use {RULES16}
        cat /data/stripes16 >$fb; snap max16

        use {DESCRIBED}
        cat /data/stripes32 >$fb; snap described
        echo 1 >$(echo graphics/fb*)/bits_per_pixel
        printf '\\003\\200' >$fb; snap bit0
        echo 7 >leftmost_bit; snap bit7

        use {RULES}
        echo defaults $(cat color_rule threshold invert)
        cat /data/stripes32 >$fb; snap max
        {refusals}
        snap refused
        echo 100 >threshold; snap max100
        echo 64 >threshold; echo luma >color_rule; snap luma
        echo dither >color_rule; cat /data/grey >$fb; snap dither

        echo 1 >/sys/module/noritake_vfd/parameters/bpp
        echo spi{RULES}.0 >/sys/bus/spi/drivers/noritake-vfd-spi/unbind
        echo spi{RULES}.0 >/sys/bus/spi/drivers/noritake-vfd-spi/bind
        use {RULES}
        printf '\\200\\001' >$fb; snap parameter
    """, *PANELS, files=files)


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_mounted_module_shows_the_picture_upright(result, name):
    _, bpp, angle = LAYOUTS[name]
    picture = upright(name)
    result.snap(name).assert_shows(picture.rotate(-angle, expand=True))
    stride = (picture.width * bpp + 7) // 8
    assert result.values()[name] == f"{picture.width},{picture.height} {bpp} {stride}"


def test_inversion_comes_from_the_device_tree_and_changes_in_sysfs(result):
    picture = pictures.noise(SIZE)
    result.snap("inverted").assert_shows(ImageChops.invert(picture))
    result.snap("uninverted").assert_shows(picture)
    result.snap("reinverted").assert_shows(ImageChops.invert(picture))


@pytest.mark.parametrize("snap, pattern", [
    ("max", "####.##."), ("max16", "####.##."), ("max100", "###...#."), ("luma", "..##.##."),
    ("described", "..##..#.")])
def test_the_rule_and_the_threshold_choose_the_lit_colours(result, snap, pattern):
    assert result.values()["defaults"] == "max 64 0"
    result.snap(snap).assert_shows(lit(pattern))


def test_dither_lights_a_share_of_the_dots(result):
    glass = result.snap("dither").image
    for x in range(0, SIZE[0], 4):
        assert "".join(pictures.rows(glass.crop((x, 0, x + 4, 4)))).count("#") == 4


def test_bad_values_are_refused_and_send_nothing(result):
    for n in range(len(BAD_VALUES)):
        assert "Invalid argument" in result.record(f"bad{n}").output, BAD_VALUES[n]
    assert result.snap("refused").wire == b""


def test_the_module_parameter_gives_1_bpp_with_bit_7_on_the_left(result):
    assert result.snap("parameter").rows[0] == "#" + "." * 14 + "#" + "." * 48


def test_the_leftmost_bit_comes_from_the_device_tree_and_changes_in_sysfs(result):
    assert result.snap("bit0").rows[0][:16] == "##.............#"
    assert result.snap("bit7").rows[0][:16] == "......###......."
