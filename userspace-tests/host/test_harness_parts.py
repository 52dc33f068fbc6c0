# SPDX-License-Identifier: GPL-2.0
"""The parts of the harness that need no guest."""

import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from vfdsim import host, pictures, render
from vfdsim.result import Result

CLEAN_END = "[ 1.0] vfd-sim: exit status 0\n[ 1.1] reboot: Power down\n"


@pytest.mark.parametrize("line", [
    "vfd-sim: violation: too-early at byte 3",
    "WARNING: CPU: 0 PID: 1 at drivers/gpu/drm/drm_vblank.c:1 drm_wait_one_vblank+0x1/0x2",
    "WARNING: possible circular locking dependency detected",
    "BUG: KASAN: slab-use-after-free in worker+0x1/0x2",
    "BUG: sleeping function called from invalid context at kernel/locking/mutex.c:1",
    "UBSAN: shift-out-of-bounds in plan.c:1:2",
    "INFO: task kworker/0:1:9 blocked for more than 120 seconds.",
    "INFO: trying to register non-static key.",
    "kmemleak: unreferenced object 0xffff800001234500 (size 64):",
])
def test_a_report_in_the_log_fails_the_run(line):
    result = Result("", f"[ 0.5] {line}\n{CLEAN_END}", Path())
    assert len(result.problems) == 1
    assert line in result.log_excerpt()


def test_a_driver_message_does_not():
    assert not Result("", "[ 0.5] noritake spi0.0: no answer\n" + CLEAN_END, Path()).problems


def test_white_is_lit_in_every_format():
    picture = pictures.from_rows(["#........#"])
    assert pictures.pbm(picture) == b"P4\n10 1\n\x7f\x80"
    assert pictures.raw(picture, 1) == b"\x80\x40"
    assert pictures.raw(picture, 1, stride=4, lsb_first=True) == b"\x01\x02\0\0"
    assert pictures.raw(picture, 16) == b"\xff\xff" + bytes(16) + b"\xff\xff"
    assert pictures.raw(picture) == b"\xff\xff\xff\0" + bytes(32) + b"\xff\xff\xff\0"


def test_a_pbm_file_may_hold_several_pictures():
    frames = pictures.read_pbm(b"P4\n3 2\n\x20\xa0P4\n3 1\n\xc0")
    assert [pictures.rows(frame) for frame in frames] == [["##.", ".#."], ["..#"]]


def test_a_difference_shows_each_wrong_dot():
    actual, expected = pictures.from_rows(["##.."]), pictures.from_rows(["#.#."])
    assert pictures.difference(actual, expected).endswith("\n#+-.")
    assert not pictures.difference(actual, actual)


def test_a_photograph_follows_brightness_and_power():
    def peak(power, brightness):
        level = render.brightness({"power": power, "brightness": brightness, "max_brightness": "7"})
        photo = render.photograph(pictures.blank((8, 8), lit=True), level)
        return photo.getchannel("G").getextrema()[1]

    assert peak("1", "7") > peak("1", "3") > peak("1", "1") > peak("0", "7")


def test_the_cache_fills_an_entry_once_and_never_keeps_half_of_one(tmp_path, monkeypatch):
    monkeypatch.setattr(host, "CACHE", tmp_path)

    def interrupted(entry):
        (entry / "debris").touch()
        raise host.Error("no network")

    with pytest.raises(host.Error):
        host.cached("entry", 1, interrupted)
    fills = []
    with ThreadPoolExecutor(4) as pool:
        entry, = set(pool.map(lambda _: host.cached("entry", 1, fills.append), range(4)))
    assert fills == [entry]
    assert not (entry / "debris").exists()


@pytest.mark.parametrize("arguments, message", [
    (["--model", "gu1"], "unknown model 'gu1'"),
    (["--model", "k610a8", "-"], "needs a size"),
    (["--size", "big"], "'big' is not WIDTHxHEIGHT"),
    (["--set", "speed=1"], "unknown setting 'speed'"),
    (["--copy", "absent"], "absent does not exist"),
    (["absent.sh"], "absent.sh"),
    ([], "the shell needs a terminal"),
])
def test_a_bad_command_line_is_explained(arguments, message, tmp_path):
    done = subprocess.run([host.ROOT / "scripts/vfd-sim", *arguments], cwd=tmp_path, input="",
                          capture_output=True, text=True)
    assert done.returncode == 2
    assert message in done.stderr
