# SPDX-License-Identifier: GPL-2.0
"""fsync() on a file of the fbdev that has drawn nothing, as `sync /dev/fb1` opens one."""

from pathlib import Path

import pytest

from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts", "latest")

SIZE = 160, 32
FRAMES = {str(seed): pictures.noise(SIZE, seed) for seed in range(3)}
STEPS = Path(__file__).parent / "kernel/steps.c"


@pytest.fixture
def result(boot):
    return boot(r"""
        simctl checks off
        fb=$(simctl fb) slow=$(simctl -p 1 fb)
        simctl settle; simctl -p 1 settle

        cat /data/0 >$fb
        printf 'open\nbusy 100\nbeside-ioctls:fsync\n' | steps $fb -
        simctl snap beside-ioctls

        cat /data/1 >$slow
        sync $slow & first=$!
        sleep 0.1
        sync $slow & second=$!
        sleep 0.1
        kill -9 $second $first
        wait
        cat /sys/kernel/debug/vfd-sim/1/picture >/out/killed.pbm
        sync $slow
        cat /sys/kernel/debug/vfd-sim/1/picture >/out/synced.pbm

        simctl -p 2 settle
        simctl -p 2 fault absent
        cat /data/2 >$(simctl -p 2 fb)
        mknod /tmp/node c 29 $(simctl -p 2 fb | tr -dc 0-9)
        record going sync $(simctl -p 2 fb)
        record gone sync $(simctl -p 2 fb)
        record other-node sync /tmp/node
        simctl -p 2 fault clear
        sleep 2
        record back sync $(simctl -p 2 fb)

        exec 3</dev/fb0
        rmmod $(ls /sys/module/noritake_vfd/holders) noritake_vfd
    """, Panel(), Panel(bus="uart", baud=1200), Panel(bus="i2c"), programs=[STEPS],
                files={name: pictures.raw(picture) for name, picture in FRAMES.items()})


@pytest.mark.parametrize("name", ("going", "gone", "other-node"))
def test_it_fails_while_the_module_is_absent(result, name):
    assert result.record(name).status and "Input/output error" in result.record(name).output
    assert result.record("back").status == 0


def test_a_signal_ends_the_wait(result):
    assert pictures.difference(result.snap("killed").image, FRAMES["1"])
    result.snap("synced").assert_shows(FRAMES["1"])


def test_it_waits_while_ioctls_hold_the_fbdevs_lock(result):
    outcome, _, _, sent = result.values()["beside-ioctls"].split()
    assert (outcome, sent) == ("ok", result.snap("beside-ioctls").state["sent_bytes"])
