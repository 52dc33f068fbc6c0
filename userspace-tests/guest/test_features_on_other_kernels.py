# SPDX-License-Identifier: GPL-2.0
"""A part of each feature's tests, in one boot of the newest kernel and one of the debug kernel."""

import test_capabilities as capabilities
import test_eeprom as eeprom
import test_effects as effects
import test_module_drawing as drawing
import test_port as port
import test_windows as windows
from cases import Cases
from expected import A1, A7, A8, turned
from vfdsim.devicetree import Panel

on = Cases("latest", "debug").on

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
