# SPDX-License-Identifier: GPL-2.0
"""The harness itself: whatever goes wrong in a guest must fail the run."""

import subprocess

import pytest
from PIL import Image

from vfdsim import pictures
from vfdsim.host import ROOT

# On the latest kernel, the guest's channels to the host do not come back from a suspend.
pytestmark = pytest.mark.kernels("lts", only=True)

POINTER_SIZE = '#include <stdio.h>\nint main(void) { printf("%zu\\n", sizeof(void *)); }\n'


def vfd_sim(tmp_path, script, *options):
    return subprocess.run([ROOT / "scripts/vfd-sim", "--out", tmp_path / "out", *options, "-"],
                          input=script.encode(), capture_output=True)


def test_output_status_and_files_pass_through(tmp_path):
    everything = bytes(range(256)) * 400
    (tmp_path / "bytes").write_bytes(everything)
    picture = pictures.blank((16, 8))
    picture.paste(255, (0, 0, 8, 8))
    (tmp_path / "pictures").mkdir()
    (tmp_path / "pictures/half.pbm").write_bytes(pictures.pbm(picture))

    done = vfd_sim(tmp_path, """
        cat /data/bytes
        echo error >/dev/stderr
        cp /data/pictures/half.pbm /out
        sleep 1000 &
        exit 7
    """, "--copy", tmp_path / "bytes", "--copy", tmp_path / "pictures")

    assert done.returncode == 7
    assert done.stdout == everything + b"error\n"
    photo = Image.open(tmp_path / "out/half.png").convert("L")
    lit, dark = (photo.crop((x, 0, x + photo.width // 2, photo.height)).getextrema()[1]
                 for x in (0, photo.width // 2 + 6))
    assert lit > 200 and dark < 80


def test_a_violation_fails_a_script_that_succeeds(tmp_path):
    done = vfd_sim(tmp_path, "modprobe i2c-dev; i2ctransfer -y 0 w2@0x38 0x1b 0xff; true",
                   "--bus", "i2c", "--no-autoload")
    assert done.returncode == 1
    assert b"vfd-sim: violation:" in done.stderr


def test_a_kernel_crash_fails(tmp_path):
    done = vfd_sim(tmp_path, "echo c >/proc/sysrq-trigger", "--no-autoload")
    assert done.returncode == 1
    assert b"Kernel panic" in done.stderr


def test_a_script_that_never_ends_is_stopped(tmp_path):
    done = vfd_sim(tmp_path, "while :; do :; done", "--timeout", "0.5")
    assert done.returncode == 1
    assert b"timed out" in done.stderr


@pytest.fixture(scope="module")
def machine(boot, tmp_path_factory):
    source = tmp_path_factory.mktemp("program") / "pointer.c"
    source.write_text(POINTER_SIZE)
    return boot("""
        record other cat /sys/class/graphics/fb0/name
        record modules lsmod
        record pointer64 pointer
        record pointer32 pointer32
        record cpus nproc
        echo +2 >/sys/class/rtc/rtc0/wakealarm
        record suspend sh -c 'echo freeze >/sys/power/state'
        echo last words
        poweroff
        echo still running
    """, autoload=False, cpus=2, programs=[source], programs32=[source])


def test_another_display_holds_fb0(machine):
    assert machine.record("other").output == "simple\n"


def test_the_driver_can_be_left_unloaded(machine):
    modules = machine.record("modules").output
    assert "vfd_sim" in modules and "noritake" not in modules


def test_programs_of_both_widths_run(machine):
    assert [machine.record(f"pointer{bits}").output for bits in (64, 32)] == ["8\n", "4\n"]


def test_there_can_be_two_cpus(machine):
    assert machine.record("cpus").output == "2\n"


def test_a_script_may_suspend_and_power_off(machine):
    assert machine.record("suspend").status == 0
    assert "PM: suspend exit" in machine.log
    assert machine.output == "last words\n"
