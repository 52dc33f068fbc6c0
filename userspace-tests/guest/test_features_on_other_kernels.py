# SPDX-License-Identifier: GPL-2.0
"""A part of each feature's tests on the newest kernel, and a short tour on the debug kernel."""

import test_capabilities as capabilities
import test_eeprom as eeprom
import test_effects as effects
import test_module_drawing as drawing
import test_port as port
import test_windows as windows
from cases import Cases, hexed
from expected import A1, A7, A8, FILL, MACRO, TEXT, covered, lettering, turned, union
from vfdsim import pictures
from vfdsim.devicetree import KEYMAP, Panel

on = Cases("latest").on

test_32_bits = on(A7)(windows.test_sysfs_and_ioctls_see_the_same_window_from_32_bits_too)
test_bad_windows = on(turned(A7, 90))(windows.test_bad_windows_are_refused)
test_scroll = on(A7)(effects.test_a_text_with_a_repeat_count_ends_by_itself)
test_bad_text = on(A7)(effects.test_control_bytes_and_bad_values_are_refused)
test_drawing = on(A7)(drawing.test_the_module_draws_under_a_window)
test_light = on(A1)(effects.test_brightness_and_power)
test_macros = on(Panel(bus="parallel"))(eeprom.test_macros_are_stored_and_run)
test_full_eeprom = on(A8)(eeprom.test_the_limit_of_472_bytes_is_checked_before_anything_is_erased)
test_keys = on(Panel())(port.test_every_key_goes_down_and_up)
test_gpio = on(Panel(port="gpio"))(port.test_lines_are_set_and_read_through_the_character_device)
test_abi = on(A7)(capabilities.test_the_abi_document_lists_exactly_the_drivers_files)


@Cases("debug").on(Panel())
def test_tour(vfd):
    """Each process is dear on this kernel, and too slow to time an effect by."""
    logo = covered(pictures.blank(vfd.size), (2, 20, 9, 27), pictures.noise(vfd.size))
    events = port.listen(vfd)
    vfd.write("window1", scroll_text="Text")
    vfd.sh("sim key 1 2 down")
    vfd.call("self_test run=1", "light flags=5 brightness=3", "set_window",
             f"store_macros {eeprom.picture_op(logo, 1)}", "store_serial baud=9600",
             "set_window index=1 flags=1 x1=50 y1=9", "get_window", "info")
    vfd.sh("sim key 1 2 up")
    vfd.call(f"draw {FILL} {MACRO} index=1", gives="EBUSY", program="vfdcall32")
    vfd.call("set_window index=1", f"draw {MACRO} index=1", "set_window flags=1 x1=50 y1=9",
             f"draw {FILL} x0=60 x1=70 y1=20 {TEXT} font=1 y0=7 bytes={hexed('Tour')}")
    drawn = union(covered(logo, (60, 0, 70, 20)), lettering(A8, "Tour", 0, 7))
    vfd.expect(covered(drawn, (0, 0, 50, 9)), brightness=3, locked=1, stored_baud=9600)
    yield
    assert events() == port.taps(KEYMAP[1][2])
