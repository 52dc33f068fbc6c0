# SPDX-License-Identifier: GPL-2.0
"""Who gets /dev/fb0 on a kernel that numbers fbdevs as they come, and a panel without an fbdev."""

from pathlib import Path

import pytest

from vfdsim import pictures

pytestmark = pytest.mark.kernels("lts")

PICTURE = pictures.noise((160, 32))
LOOK = """
    echo fbdevs $(cat /proc/fb)
    printf '\\033[?25lHi' >/dev/tty1; simctl snap console
    record doctor vfdctl doctor --no-card
"""


def test_the_doctor_names_a_panel_that_beat_the_other_display(boot):
    result = boot(LOOK, other="late")
    assert result.values()["fbdevs"] == "0 noritakedrmfb 1 simple"
    assert result.snap("console").image.getbbox()
    doctor = result.record("doctor")
    assert doctor.status == 1 and doctor.output.count("PROBLEM") == 1
    assert "took /dev/fb0" in doctor.output and "dtparam=drm_fb0_vc4" in doctor.output


@pytest.fixture
def alone(boot):
    return boot(LOOK + """
        echo 0 >/sys/module/drm_kms_helper/parameters/fbdev_emulation
        for verb in unbind bind; do echo spi0.0 >/sys/bus/spi/drivers/noritake-vfd-spi/$verb; done
        echo without $(cat /proc/fb)
        printf 'card\\nbuffer 32\\nfill frame\\nset 0\\nsh simctl snap kms\\n' |
            steps - $(simctl card)
    """, other="never", files={"frame": pictures.raw(PICTURE)},
                programs=[Path(__file__).parent / "kernel/steps.c"])


def test_the_only_display_has_fb0_and_the_console(alone):
    assert alone.values()["fbdevs"] == "0 noritakedrmfb"
    assert alone.snap("console").image.getbbox()
    assert alone.record("doctor").status == 0


def test_without_fbdev_emulation_there_is_only_kms(alone):
    assert alone.values()["without"] == ""
    alone.snap("kms").assert_shows(PICTURE)
