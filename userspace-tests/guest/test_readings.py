# SPDX-License-Identifier: GPL-2.0
"""The pictures of test_pictures.py, on modules that take the datasheets' second readings."""

from dataclasses import replace

import test_pictures
from cases import Cases
from expected import covered
from faults import checks, counter
from vfdsim import pictures
from vfdsim.devicetree import Panel

CASES = Cases("lts")
A7 = Panel("gu112x16g")


def show_frames(vfd, seen=lambda picture: picture):
    for picture in test_pictures.frames(vfd.size).values():
        vfd.expect(seen(vfd.show(picture)))
    checks(vfd)
    vfd.sh("sleep 1.5")
    checks(vfd, 0)
    vfd.expect(seen(picture))
    recoveries = counter(vfd, "recoveries")
    yield
    assert recoveries() == 0


@CASES.on(*(replace(panel, readings=("all",)) for panel in (
              Panel(), replace(A7, bus="i2c", packet=True), replace(A7, bus="uart"),
              Panel("gw128x32c"), Panel("gw64x16c", "uart"), Panel("gu84x16d"))),
          Panel("gu84x16d", readings=("page-order",), properties={"noritake,page-order": ""}))
def test_frames_show_dot_for_dot(vfd):
    return show_frames(vfd)


@CASES.on(A7, replace(A7, readings=("window-clips",)))
def test_frames_show_around_a_window(vfd):
    vfd.write("window1", area="20 4 39 11", mode="invert", visible=1)
    return show_frames(vfd, lambda picture: covered(picture, (20, 4, 39, 11), "invert"))


@CASES.on(Panel("gu84x16d", readings=("page-order",)))
def test_the_gu84x16d_s_byte_order_has_to_be_told(vfd):
    picture = vfd.noise()
    seen = vfd.snap()
    yield
    assert pictures.difference(seen().image, picture)
