# SPDX-License-Identifier: GPL-2.0
"""Tests that share boots, each with a panel of its own.

    CASES = Cases("lts")

    @CASES.on(Panel(), Panel(bus="i2c"))
    def test_a_dot(vfd):
        vfd.call("draw op kind=7 x0=3 y0=4")
        seen = vfd.snap()
        yield
        assert seen().image.getpixel((3, 4))

Up to its `yield`, if it has one, a test only writes the guest's script. The checks that it has
asked for, and the rest of its body, run after the boot.
"""

import functools
import inspect
import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import pytest
from PIL import Image

from vfdsim import pictures
from vfdsim.devicetree import Panel
from vfdsim.plugin import Booter
from vfdsim.result import Record, Result, Snap

PANELS_A_BOOT = 16
_HERE = Path(__file__).parent

# Link checks are off, so that a wire holds only what the test has caused.
_SCRIPT = """
simctl checks off
for n in $(seq 0 {last}); do record $n sh -e /data/$n/script $n; done
"""
_PROLOGUE = """
n=$1 sim=/sys/kernel/debug/vfd-sim/$1
cd "$(simctl -p $n device)"
fb=/dev/$(cd graphics; echo fb*) card=/dev/dri/$(cd drm; echo card*)
sim() { echo "$*" >$sim/control; }

# As simctl's, but without its processes, which would take a fifth of these tests' time.
settle() {
    pending=/sys/kernel/debug/dri/${card##*card}/pending tries=0
    until sim quiet 60 1000 && { [ ! -e $pending ] || { read -r busy <$pending; [ $busy = 0 ]; }; }
    do [ $((tries += 1)) -lt 200 ] || exit; done 2>/dev/null
}
snap() { settle; sim snap; cp $sim/snap.* /out/$1; }
"""


def hexed(text: str) -> str:
    return text.encode("latin-1").hex()


class Vfd:
    """One test's panel. Pictures are as the framebuffer has them, whatever the rotation.

    The script runs in the panel's directory in sysfs, with $fb, $card and the command `sim`.
    """

    def __init__(self, panel: Panel, number: int) -> None:
        self.panel = panel
        self.number = number
        self.rotation = int(panel.properties.get("rotation", "0").strip("<>"))
        self.size = self.upright(pictures.blank(pictures.size_of(panel))).size
        self.lines = [_PROLOGUE]
        self.files: dict[str, bytes] = {}
        self.snaps: list[str] = []
        self.checks: list[Callable[[], None]] = []
        self.result: Result

    def upright(self, glass: Image.Image) -> Image.Image:
        return glass.rotate(self.rotation, expand=True)

    def _name(self) -> str:
        """A new name for a file, which ends with the line of the test that asked for it."""
        frame = inspect.currentframe()
        while frame and frame.f_back and frame.f_code.co_filename == __file__:
            frame = frame.f_back
        return f"{self.number}-{len(self.lines)}-line{frame and frame.f_lineno}"

    def sh(self, command: str) -> None:
        self.lines.append(command)

    def output(self, command: str) -> Callable[[], Record]:
        """Run @command, which may fail."""
        name = self._name()
        self.sh(f"status=0; ({command}\n) >/out/{name}.txt 2>&1 || status=$?\n"
                f"echo $status >/out/{name}.status")
        return lambda: self.result.record(name)

    def prints(self, command: str, expected: str) -> None:
        record = self.output(command)

        def check() -> None:
            assert record().output == expected, f"`{command}` printed {record().output!r}"
        self.checks.append(check)

    def file(self, content: bytes) -> str:
        name = f"{self.number}/{len(self.files)}"
        self.files[name] = content
        return f"/data/{name}"

    def show(self, picture: Image.Image) -> Image.Image:
        self.sh(f"cat {self.file(pictures.raw(picture))} >$fb")
        return picture

    def noise(self) -> Image.Image:
        """Show a new random picture, and return it."""
        return self.show(pictures.noise(self.size, seed=len(self.files)))

    def write(self, directory: str, **values: object) -> None:
        for name, value in values.items():
            self.sh(f"echo {shlex.quote(str(value))} >{directory}/{name}")

    def call(self, *calls: str, gives: str = "ok", program: str = "vfdcall",
             user: str = "") -> Callable[[], dict[str, str]]:
        """Make ioctls as vfdcall spells them. The result has the fields that the last returned."""
        if user:
            program = f"start-stop-daemon -S -c {user} -x /usr/local/bin/{program} --"
        record = self.output(f"{program} $card {' , '.join(calls)}")

        def check() -> None:
            lines = record().output.splitlines()
            assert len(lines) == len(calls) and not record().status, record().output
            wrong = {call[:200]: line for call, line in zip(calls, lines)
                     if line.split()[0] != gives}
            assert not wrong, f"not {gives}: {wrong}"
        self.checks.append(check)
        return lambda: dict(field.split("=")
                            for field in record().output.splitlines()[-1].split()[1:])

    def settle(self) -> None:
        self.sh("settle")

    def snap(self) -> Callable[[], Snap]:
        name = self._name()
        self.snaps.append(f"/out/{name}")
        self.sh(f"snap {name}")
        return lambda: self.result.snap(f"{name}/snap")

    def glance(self, after_ms: int = 0) -> Callable[[], Image.Image]:
        """The picture at one moment, without waiting for the driver."""
        name = self._name()
        self.sh((f"sleep {after_ms / 1000}; " if after_ms else "") +
                f"cat $sim/picture >/out/{name}.pbm")
        return lambda: self.upright(self.result.snap(name).image)

    def expect(self, picture: Image.Image | None = None, wire: bytes | None = None,
               **state: object) -> Callable[[], Snap]:
        """Once all is sent, the glass shows @picture and the module is in @state."""
        snap = self.snap()

        def check() -> None:
            where = snap().path.parent.name
            if picture is not None:
                assert_same(self.upright(snap().image), picture, where)
            assert wire in (None, snap().wire), f"{where}: sent {snap().wire.hex(' ')}"
            wrong = {key: snap().state[key] for key, value in state.items()
                     if snap().state[key] != str(value)}
            assert not wrong, f"{where}: {wrong}, not as in {state}"
        self.checks.append(check)
        return snap

    def expect_now(self, picture: Image.Image, after_ms: int = 0) -> None:
        where = self._name()
        seen = self.glance(after_ms)
        self.checks.append(lambda: assert_same(seen(), picture, where))

    def refuses_writes(self, path: str, *values: str) -> None:
        """Writing any of @values, in which escapes count, fails with EINVAL."""
        for value in values:
            self.prints(f"echo -e {shlex.quote(value)} 2>/tmp/error >{path} || "
                        "{ read -r error </tmp/error; echo ${error##*: }; }", "Invalid argument\n")

    def refuses(self, errors: Mapping[str, Sequence[str]], user: str = "") -> None:
        """Each list of calls fails with its error, and nothing is sent."""
        self.sh("settle; sim snap")
        for error, calls in errors.items():
            self.call(*calls, gives=error, user=user)
        self.expect(wire=b"")


def assert_same(seen: Image.Image, expected: Image.Image, where: str = "") -> None:
    difference = pictures.difference(seen, expected)
    if difference:
        raise AssertionError(f"{where}: {difference}")


Body = Callable[[Vfd], Iterator[None] | None]


def _label(panel: Panel) -> str:
    parts = [panel.name, panel.bus, panel.properties.get("rotation", "").strip("<>"),
             panel.key_mode, panel.packet and "packets", panel.write_only and "write-only"]
    return "-".join(part for part in parts if part)


class Cases:
    """The tests of one file, for @kernels. @options are those of `boot`."""

    def __init__(self, *kernels: str, **options: Any) -> None:
        self._kernels = kernels
        self._options = options
        self._cases: list[tuple[Body, Panel]] = []

    def on(self, *panels: Panel) -> Callable[[Body], Any]:
        """Make a test of a body, or of another file's test, for each of @panels."""
        def decorate(body: Body) -> Any:
            body = getattr(body, "body", body)
            first = len(self._cases)
            self._cases += [(body, panel) for panel in panels]

            @pytest.mark.kernels(*self._kernels)
            @pytest.mark.parametrize("case", range(first, len(self._cases)),
                                     ids=[_label(panel) for panel in panels])
            def test(boot: Booter, case: int) -> None:
                self._run(boot, case)

            setattr(test, "body", body)
            return test
        return decorate

    @functools.cache
    def _boot(self, boot: Booter, group: int) -> Result:
        members = self._cases[group * PANELS_A_BOOT:][:PANELS_A_BOOT]
        files: dict[str, bytes] = {}
        for number, (body, panel) in enumerate(members):
            vfd = Vfd(panel, number)
            next(body(vfd) or iter(()), None)
            script = "\n".join([" ".join(["mkdir -p /out", *vfd.snaps]), *vfd.lines])
            files |= vfd.files | {f"{number}/script": script.encode()}
        return boot(_SCRIPT.format(last=len(members) - 1), *(panel for _, panel in members),
                    files=files, programs=sorted(_HERE.glob("features/*.c")),
                    programs32=[_HERE / "programs/vfdcall.c"], **self._options)

    def _run(self, boot: Booter, case: int) -> None:
        body, panel = self._cases[case]
        vfd = Vfd(panel, case % PANELS_A_BOOT)
        rest = body(vfd) or iter(())
        next(rest, None)
        vfd.result = self._boot(boot, case // PANELS_A_BOOT)
        script = vfd.result.record(str(vfd.number))
        assert not script.status, f"the script failed: {script.output}"
        for check in vfd.checks:
            check()
        next(rest, None)
