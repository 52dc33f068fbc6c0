# SPDX-License-Identifier: GPL-2.0
"""The firmware model's replies, packets, EEPROM and port."""

import pytest
from firmware import A7, A8, GW64, MS, US, Module, box, encode

PACKET_EXAMPLE = encode("02 13 19 1B 98 0B 10 00 0F", b"Packet Write", "79 03")


def packet(*parts):
    data = encode(*parts)
    return bytes([2, len(data), *data, sum(data) & 0xFF, 3])


def macro(number, *parts):
    data = encode(*parts)
    return bytes([0x1B, number, len(data), *data])


def test_checksum_examples():
    module = Module(A7)
    assert module.feed("1B 43").replies() == b"C\x5e"
    assert module.feed("19 31 32 33 1B 43").replies() == b"C\x0d"


def test_a_reply_takes_the_commands_time():
    module = Module(A7).feed("1B").wait(10 * US).rush("43")
    assert module.wait(150 * US - 1).replies() == b""
    assert module.wait(1).replies() == b"C\x5e"


def test_self_test_runs_until_a_byte_and_clears_the_checksum():
    module = Module(A7).feed("31 0F")
    first, second = module.dots(), module.wait(500 * MS).dots()
    assert first and second and first != second
    assert module.feed("00 1B 43").replies() == b"C\x5e"
    assert module.wait(500 * MS).dots() == second


def test_packet_example():
    module = Module(A7, packet=True).feed(PACKET_EXAMPLE)
    assert (module.replies(), module.messages()) == (b"P", [])
    assert module.dots() == Module(A7).feed(PACKET_EXAMPLE[2:-2]).dots() != set()


@pytest.mark.parametrize("wire", ["02 01 41 42 03", "02 01 41 41 04", "02 00", "02 21"])
def test_bad_packet_is_dropped(wire):
    module = Module(A8, packet=True).feed(wire, "00")
    assert (module.replies(), module.violations(), module.dots()) == (b"E", ["bad-packet"], set())
    assert module.feed(packet("41")).replies() == b"P"


@pytest.mark.parametrize("reading, checksum", [("", 0x5E), ("checksum-wire", 0xC3)])
def test_checksum_in_packet_mode(reading, checksum):
    module = Module(A8, packet=True, readings=reading).feed(packet("1B 43"))
    assert module.replies() == b"PC" + bytes([checksum])


def test_packets_can_outrun_the_buffer():
    module = Module(A8, packet=True)
    for byte in packet("1B 4D") + packet(bytes(32)) * 8:
        module.rush(bytes([byte])).wait(160 * US)
    assert module.messages() == []
    for byte in packet("00"):
        module.rush(bytes([byte])).wait(160 * US)
    assert module.violations() == ["overrun"]


def test_gw_reports_on_its_uart_only():
    module = Module(GW64, "uart")
    assert module.replies() == b"R"
    assert module.feed("1B 52").replies() == b"R"
    module.at("line_error")
    assert module.rush("00" * 34).replies() == b"EE"
    assert Module(GW64).feed("1B 52").replies() == b""


def test_serial_settings_wait_for_a_hard_reset():
    module = Module(A8).feed("1B 49 0D 19")
    assert (module["baud"], module["stored_baud"]) == (19200, 76800)
    assert module.pulse_reset().feed("1B 43").replies() == b"\x5e"
    assert (module["baud"], module["parity"], module["buffer"]) == (76800, "even", 0)


def test_lock_survives_and_protects():
    writes = ("1B 4D", macro(1, "41"), "1B 49 00 1B 44 00 1B 4B")
    module = Module(A8).feed("1B 4C").pulse_reset().feed(*writes)

    def counts():
        return [module[f"eeprom_{kind}_writes"] for kind in ("lock", "macro", "serial", "port")]

    assert (counts(), module["macro_bytes"], module.dots()) == ([1, 0, 0, 0], 0, set())
    module.feed("1B 55", *writes)
    assert (counts(), module["macro_bytes"], module.messages()) == ([2, 2, 1, 2], 1, [])


def test_macro_0_runs_after_a_hard_reset_only():
    module = Module(A8).feed(macro(0, "11 00 00 01 01 01"), macro(1, "11 02 00 03 01"))
    assert module.feed("19").dots() == set()
    assert module.pulse_reset().settle() == (30 + 9 * 11) * MS + 2 * 1700 * US
    assert (module.dots(), module.messages()) == (box(0, 0, 3, 1), [])


@pytest.mark.parametrize("commands, cause", [
    ((macro(1, "00"), macro(1, "00")), "not been erased"),
    ((macro(1, bytes(255)), macro(2, bytes(217)), macro(3, "00")), "over 472"),
    ((macro(1, "02"), macro(2, "01"), "01"), "for ever"),
    ((macro(1, "02 00"), "01"), "before its end"),
])
def test_macro_limits(commands, cause):
    [message] = Module(A8).feed(*commands).messages()
    assert cause in message


def test_port_lines():
    module = Module(A8).feed("1B 44 F0")
    assert module["port"] == 0xF0
    assert not module.feed("1B 4F 35").at("irq")
    module.at("drive_port", 0x93, 0x82)
    assert module.at("irq")
    assert module.feed("1B 52").replies() == b"I\xa5"
    assert not module.at("irq")


def test_keys_are_sent_automatically():
    module = Module(A8, "uart").feed("1B 4B 1B 49 A2").pulse_reset()
    module.settle()
    for key in (0, 0), (3, 1):
        module.at("set_key", *key, True)
        module.at("set_key", *key, False)
    assert module.replies() == b"I\x03I\x00I\x28I\x00"
