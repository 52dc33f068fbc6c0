# SPDX-License-Identifier: GPL-2.0
"""Running vfdctl and other clients in the guest, and reading what it said."""

import io
from typing import Any

from PIL import Image

from vfdsim import userland
from vfdsim.result import Result, Snap

# One set for several boots, so that it is fetched once.
PACKAGES = (
    "libdrm-tests", "fbset", "kbd", "gzip", "fonts-spleen", "fbi", "fonts-dejavu-core",
    "brightnessctl", "evtest", "gpiod", "procps", "ncurses-base", "bash", "util-linux",
    "python3-pil", "gstreamer1.0-tools", "libgstreamer-plugins-base1.0-0",
    "gstreamer1.0-plugins-base" + userland.ALONE, "gstreamer1.0-plugins-bad" + userland.ALONE)

# `step NAME ARGUMENT...` runs vfdctl, and keeps its output, its status and the glass of
# panel $panel. `as_user USER NAME ARGUMENT...` does the same without root.
# `await CONDITION` polls, since a guest with packages shares the host's varying pace.
STEP = """
cd /data
step() { name=$1; shift; record "$name" vfdctl "$@"; simctl -p "${panel:-0}" snap "$name"; }
await() { for _ in $(seq 600); do eval "$1" && return; sleep 0.1; done; echo "never: $1"; false; }
as_user() {
    user=$1 name=$2; shift 2
    record "$name" start-stop-daemon -S -c "$user" -x /usr/local/bin/vfdctl -- "$@"
    simctl -p "${panel:-0}" snap "$name"
}
"""


def saved(image: Image.Image, kind: str = "PNG", **options: Any) -> bytes:
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def said(result: Result, name: str, status: int = 0) -> str:
    """The output of a recorded command, on one line. It must have ended with @status."""
    record = result.record(name)
    assert record.status == status, record.output
    return " ".join(record.output.split())


def done(result: Result, name: str) -> Snap:
    """The snap after a step that succeeded in silence."""
    output = said(result, name)
    assert not output, output
    return result.snap(name)
