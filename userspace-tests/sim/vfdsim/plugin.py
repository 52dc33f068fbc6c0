# SPDX-License-Identifier: GPL-2.0
"""Guest tests for pytest.

    def test_a_frame_appears(boot):
        picture = pictures.noise((160, 32))
        result = boot("cat /data/frame >/dev/fb1; simctl snap a",
                      Panel(bus="i2c"), files={"frame": pictures.raw(picture)})
        result.snap("a").assert_shows(picture)

A test that uses `boot` runs once on each kernel, unless it is marked
@pytest.mark.kernels("lts", ...). Calls with equal arguments share one boot,
so the tests of a file may all draw on one fixture that calls `boot`.
"""

from typing import Any

import pytest

from . import guest, kernels
from .devicetree import Panel
from .host import Error, digest
from .result import Result, draw_snaps

TIMEOUT_S = 900


class Booter:
    """The `boot` fixture."""

    def __init__(self, kernel: str, directories: pytest.TempPathFactory,
                 results: dict[str, Result]) -> None:
        self.kernel = kernel
        self._directories = directories
        self._results = results

    def __call__(self, script: str, *panels: Panel, check: bool = True, **options: Any) -> Result:
        """Run @script under `set -e`, with @panels or the default one, and Guest's @options.

        The test fails on any of the result's problems, unless @check is false.
        """
        __tracebackhide__ = True
        options = {"panels": panels or (Panel(),), "kernel": self.kernel, "timeout": TIMEOUT_S,
                   **options}
        machine = guest.Guest(**options)
        key = digest(machine, script)
        if key not in self._results:
            self._results[key] = self._boot(machine, script)
        result = self._results[key]
        if check and result.problems:
            draw_snaps(result.files)
            pytest.fail(f"{'; '.join(result.problems)} (see {result.out})\n"
                        f"--- output\n{result.output[-4000:]}\n"
                        f"--- kernel log\n{result.log_excerpt()}", pytrace=False)
        return result

    def _boot(self, machine: guest.Guest, script: str) -> Result:
        out = self._directories.mktemp(machine.kernel)
        try:
            return guest.run(machine, f"set -e\n{script}", out)
        except Error as error:
            reason = str(error)
        pytest.fail(reason, pytrace=False)


@pytest.fixture(scope="session")
def boot_results() -> dict[str, Result]:
    return {}


@pytest.fixture(scope="session")
def kernel(request: pytest.FixtureRequest) -> str:
    """The name of the kernel that this test runs on."""
    return str(request.param)


@pytest.fixture(scope="session")
def boot(kernel: str, tmp_path_factory: pytest.TempPathFactory,
         boot_results: dict[str, Result]) -> Booter:
    return Booter(kernel, tmp_path_factory, boot_results)


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--kernel", action="append", choices=kernels.NAMES,
                     help="run every guest test on this kernel, not on those of its mark")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "kernels(*names, only=False): the kernels that a guest test runs on, by default "
        "all. With only=True it cannot run on others, even if --kernel asks.")
    config.addinivalue_line("markers", "long: left to `make test-long`, as all on the debug kernel "
                            "are that are not marked `short`.")
    config.addinivalue_line("markers", "short: part of `make test` even on the debug kernel.")


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "kernel" not in metafunc.fixturenames:
        return
    mark = metafunc.definition.get_closest_marker("kernels")
    marked = mark.args if mark else kernels.NAMES
    names = metafunc.config.getoption("kernel") or marked
    if mark and mark.kwargs.get("only"):
        names = [name for name in names if name in marked]
    is_long = not (metafunc.definition.get_closest_marker("short") or
                   metafunc.config.getoption("kernel"))
    params = [pytest.param(name, marks=[pytest.mark.long] if name == "debug" and is_long else [])
              for name in names]
    metafunc.parametrize("kernel", params, indirect=True, scope="session")


def pytest_unconfigure(config: pytest.Config) -> None:
    """Close the run with a plain count, in which an error is a failure."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput") and not config.option.help:
        passed, failed, errors = (len(reporter.stats.get(outcome, []))
                                  for outcome in ("passed", "failed", "error"))
        reporter.write_line(f"{passed} passed, {failed + errors} failed")
