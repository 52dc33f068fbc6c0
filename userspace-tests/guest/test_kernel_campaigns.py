# SPDX-License-Identifier: GPL-2.0
"""Loading and unloading, failures in probe, and random arguments, on the debug kernel.

Any report from the kernel fails a boot. `make torture` runs these at full length.
"""

import os
import re
from pathlib import Path

import pytest

from vfdsim import pictures
from vfdsim.devicetree import Panel
from vfdsim.host import ROOT

pytestmark = pytest.mark.kernels("debug", only=True)

SEED = int(os.environ.get("TORTURE_SEED") or 0)
# Rounds of loading, the step from one failing allocation to the next, and rounds of arguments.
ROUNDS, STRIDE, ARGUMENTS = (200, 1, 20) if SEED else (3, 23, 3)

PROGRAMS = [Path(__file__).parent / "kernel" / name for name in ("rebind.c", "arguments.c")]
PANELS = Panel(supply=True), Panel("gw64x16c", "uart")
USERS = "root", "user"
IOCTLS = re.findall(r"#define (DRM_IOCTL_NORITAKE_\w+)",
                    (ROOT / "include/uapi/drm/noritake_drm.h").read_text())

SCRIPT = f"""
    for n in 0 1; do
        fb=$(simctl -p $n fb) card=$(simctl -p $n card)
        chmod 666 $fb $card
        cd $(simctl -p $n device)
        files=$(echo invert color_rule threshold link_* model backlight/*/b*)
        [ ! -d window1 ] || files="$files $(echo window?/*)"
        for user in {" ".join(USERS)}; do
            start-stop-daemon -S -c $user -x /usr/local/bin/arguments -- \\
                $(({SEED} * 2000 + $(id -u $user) + n)) {ARGUMENTS} $fb $card $files >/out/$n-$user
        done

        for file in invert link_check_ms window?/visible backlight/*/bl_power graphics/*/blank; do
            [ ! -e $file ] || echo 0 >$file
        done
        echo 128 >threshold
        echo 3 >$(echo backlight/*)/brightness
        cat /data/$n >$fb
        simctl -p $n snap $n
    done

    driver=/sys/bus/spi/drivers/noritake-vfd-spi
    cd /sys/kernel/debug
    echo 0 >failslab/verbose
    echo N >failslab/ignore-gfp-wait
    # Most other allocations are the kernel's checks' own, or those of sysfs and debugfs.
    echo Y >failslab/cache-filter
    for cache in /sys/kernel/slab/kmalloc-*; do echo 1 >$cache/failslab; done
    echo 99 >fail_page_alloc/min-order
    echo spi0.0 >$driver/unbind
    # Those left out are in drm_dev_init(), which oopses if it cannot allocate a minor's device.
    rebind fail 4 9999 $driver spi0.0 | tee /out/failures
    rebind fail 11 {STRIDE} $driver spi0.0 | tee -a /out/failures
    simctl peek failed

    cd /lib/modules/*
    rmmod $(ls /sys/module/noritake_vfd/holders) noritake_vfd
    echo 0 >/sys/bus/spi/drivers_autoprobe
    rebind rounds {ROUNDS} $PWD/noritake-vfd.ko $PWD/noritake-vfd-spi.ko $driver spi0.0
    simctl peek unloaded
"""


def frame(panel):
    picture = pictures.blank(pictures.size_of(panel))
    picture.paste(pictures.noise((16, 8)), (20, 8))
    return picture


@pytest.fixture
def result(boot):
    return boot("set -o pipefail" + SCRIPT, *PANELS, programs=PROGRAMS,
                files={str(n): pictures.raw(frame(panel)) for n, panel in enumerate(PANELS)},
                timeout=7200 if SEED else 600)


def outcomes(result, user):
    """The outcomes that each call had for @user, on either panel."""
    found = {}
    for n in range(len(PANELS)):
        for call, counts in result.values(f"{n}-{user}").items():
            found.setdefault(call, set()).update(re.findall(r"(\w+)=", counts))
    return found


def test_random_arguments_get_into_every_ioctl(result):
    root, user = (outcomes(result, each) for each in USERS)
    names = [*IOCTLS, "FBIOPUT_VSCREENINFO", "ADDFB2", "mmap"]
    mixed = [name for name in names if {"ok"} < root[name] | user[name] - {"EACCES"}]
    assert mixed == names if SEED else len(mixed) > len(names) / 2


def test_no_argument_brings_the_link_down(result):
    for user in USERS:
        assert not [call for call, seen in outcomes(result, user).items() if "EIO" in seen
                    and "SET_LINK" not in call]


def test_only_root_writes_to_the_eeprom_and_to_sysfs(result):
    root, user = (outcomes(result, each) for each in USERS)
    guarded = [call for call in root if
               re.search("STORE|SET_LINK|/|invert|rule|threshold|link_", call)]
    assert len(guarded) > 30
    for call in guarded:
        assert user[call] - {"EFAULT"} == {"EACCES"}, call
    assert {"ok", "EINVAL"} <= set().union(*(root[call] for call in root if "window" in call))


@pytest.mark.parametrize("n", range(len(PANELS)))
def test_the_panel_works_after_random_arguments(result, n):
    result.snap(str(n)).assert_shows(frame(PANELS[n]))


def test_a_probe_that_fails_leaves_nothing_behind(result):
    """The program checks that each bind leaves a panel that works, or no device at all."""
    failures = list(result.values("failures").values())
    assert len(failures) * STRIDE > 100
    assert failures.count("ENOMEM") > len(failures) / 4
    assert result.snap("failed").state["line_vcc"] == "0"


def test_the_modules_load_and_unload_again_and_again(result):
    assert result.values()["rounds"] == str(ROUNDS)
    assert result.snap("unloaded").state["line_vcc"] == "0"
