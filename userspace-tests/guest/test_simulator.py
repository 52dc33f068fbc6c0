# SPDX-License-Identifier: GPL-2.0
"""The simulator's buses, faults and judge, with simulator/script.sh in the driver's place."""

import pytest

from simulator_steps import FILL, SPIDEV, blamed, filled, number, run_script
from vfdsim import pictures
from vfdsim.devicetree import Panel

pytestmark = pytest.mark.kernels("lts")

PANELS = (
    Panel(properties=SPIDEV, port="none"),
    Panel(properties=SPIDEV, port="none", packet=True),
    Panel(properties=SPIDEV, model="gu84x16d"),
    Panel(properties=SPIDEV, port="none", lsb_first=True, remove=("spi-lsb-first",)),
    Panel(bus="i2c", port="none", properties={"status": '"disabled"'}),
    Panel(bus="tty", model="gw64x16c", remove=("compatible",)),
    Panel(bus="parallel"),
    Panel(bus="parallel", supply=True),
)


@pytest.fixture
def run(boot):
    return run_script(boot, "script.sh", *PANELS)


@pytest.mark.parametrize("bus", ["spi", "i2c", "parallel"])
def test_bytes_reach_the_glass(run, bus):
    run.snap(bus).assert_shows(filled())
    assert run.snap(bus).wire == FILL
    assert number(run, bus, "violations") == 0


def test_a_uart_sends_in_the_background_at_its_baud_rate(run):
    run.snap("uart").assert_shows(filled((64, 16)))
    took = number(run, "uart", "snap_last_byte_ns") - number(run, "uart", "snap_first_byte_ns")
    assert took >= 65 * 10 * 1e9 / 19200
    assert number(run, "uart", "violations") == 0


def test_replies_come_back(run):
    replies = run.values()
    assert replies["spi_checksum"].endswith("00 43 0d")
    assert replies["key_reply"] == "00 00 49 03"
    assert replies["i2c_checksum"] == f"0x43 {sum(FILL) + 0x1b + 0x43:#x}"
    assert bytes.fromhex(replies["uart_brownout"]) == b"R"
    assert replies["uart_forged"] == "1234"


def test_lines_interrupt(run):
    assert run.values()["busy_edges"] == "rise fall"
    assert run.values()["key_edges"] == "fall"


def test_a_byte_too_early_is_a_violation(run):
    assert blamed(run, "i2c_clean", "i2c_hasty") == 1
    assert any("panel 4: too-early" in line for line in run.violations)


def test_garbled_bytes_are_not_held_against_the_driver(run):
    assert run.snap("garbled").wire == bytes.fromhex("1182550405")
    assert number(run, "garbled", "module_violations") > 0
    assert number(run, "garbled", "violations") == 0


def test_only_the_abandoned_command_is_excused(run):
    assert "Input/output error" in run.values()["spi_nak"]
    assert number(run, "abandoned", "excused") > 0
    assert number(run, "abandoned", "violations") == 0
    assert blamed(run, "abandoned", "hasty_after_fault") == 1


def test_i2c_naks(run):
    assert "No such device or address" in run.values()["i2c_elsewhere"]
    assert "Remote I/O error" in run.values()["i2c_nak"]


def test_an_absent_module_comes_back_blank(run):
    assert run.values()["spi_absent"] == "ff"
    run.snap("returned").assert_shows(pictures.blank((160, 32)))
    assert blamed(run, "hasty_after_fault", "returned") == 0


def test_a_stuck_busy_line_allows_one_run(run):
    assert blamed(run, "returned", "stuck_one_run") == 0
    assert blamed(run, "stuck_one_run", "stuck_ignored") == 1
    assert number(run, "stuck_reset", "line_busy") == 0
    assert number(run, "stuck_hard", "line_busy") == 1


def test_the_macro_check_must_be_waited_for(run):
    assert number(run, "macros", "now_ns") - number(run, "macros", "snap_began_ns") > 4.2e9
    assert run.snap("macros").image.getbbox()
    assert blamed(run, "macros", "macros_ignored") == 1


def test_a_resent_packet_is_not_blamed_but_a_bad_one_is(run):
    assert run.values()["packet_garbled"].endswith(b"E".hex())
    assert run.values()["packet_resent"].endswith(b"P".hex())
    picture = filled()
    picture.paste(255, (156, 0, 160, 8))
    run.snap("packet").assert_shows(picture)
    assert number(run, "packet", "violations") == number(run, "packet", "excused") == 0
    assert blamed(run, "packet", "packet_wrong") == 1


def test_a_slipped_bit_lasts_until_reset(run):
    assert run.snap("slipped").wire == bytes.fromhex("0e8e")
    assert run.snap("slip_cured").wire == bytes.fromhex("1d1d")


def test_wrong_bus_settings_garble(run):
    assert run.snap("wrong_order").wire == b"\x88"
    assert run.snap("uart_fast").wire != b"\x1d"
    assert number(run, "uart_parity", "mismatched_bytes") == 2


def test_initial_states(run):
    assert number(run, "half_command", "between_commands") == 0
    assert number(run, "unpowered", "supply") == 0


def test_bad_input_is_named_and_does_nothing(run):
    errors = run.values()
    assert "unknown fault" in errors["bad_fault"]
    assert "0 to 3" in errors["bad_key"]
    assert "00 to ff" in errors["bad_bytes"]
    assert "not a plain file name" in errors["bad_name"]
    assert "no simulated panel 9" in errors["bad_panel"]
    assert run.snap("after_bad_input").wire == b""
