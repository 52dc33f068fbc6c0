# SPDX-License-Identifier: GPL-2.0
"""Noise from the module under KASAN and lockdep, and a part of recovery on the newest kernel."""

from dataclasses import replace

import test_recovery as recovery
from cases import Cases
from faults import checks, counter, patch
from vfdsim.devicetree import Panel

DEBUG, LATEST = Cases("debug"), Cases("latest")
A8, A7, GW = recovery.A8, recovery.A7, recovery.GW


@DEBUG.on(Panel(bus="tty"), Panel(bus="uart", buffer=False), Panel(packet=True), GW)
def test_random_replies_do_no_lasting_harm(vfd):
    vfd.settle()
    checks(vfd, 100)
    vfd.sh("sim seed $n")
    for seed in range(3):
        vfd.sh(f"sim reply random {300 if vfd.panel.is_uart else 60}")
        picture = vfd.show(patch(vfd, seed))
        vfd.sh("sleep 0.7")
    vfd.sh("sim fault clear; sleep 2")
    checks(vfd, 0)
    vfd.expect(picture, eeprom_damaged=0)
    vfd.prints("cat link_status", "ok\n")
    recoveries = counter(vfd, "recoveries")
    yield
    assert recoveries() > 0


test_a_nak_on_debug = DEBUG.on(replace(A7, bus="i2c"))(recovery.test_fsync_outlasts_a_nak)
test_an_outage_on_latest = LATEST.on(replace(A7, bus="i2c"))(
    recovery.test_a_missing_module_is_reported_once_and_retried)
test_a_brown_out_on_latest = LATEST.on(A8)(
    recovery.test_recovery_restores_everything_and_spares_the_eeprom)
test_packets_on_latest = LATEST.on(replace(A7, bus="uart", packet=True))(
    recovery.test_a_spoilt_packet_is_sent_again)
test_e_and_r_on_latest = LATEST.on(replace(GW, bus="tty"))(
    recovery.test_a_gw_module_s_e_and_r_are_acted_on)
