#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The machine's name, the date and the time.

{ hostname; date '+%a %d %b %H:%M'; } | vfdctl text --align center
