# SPDX-License-Identifier: GPL-2.0
"""`vfdctl text --follow` and `vfdctl watch`, drawing into a pipe."""

import subprocess

import pytest

from vfdctl_tool import ENVIRONMENT, drawn, program, vfdctl
from vfdsim import pictures
from vfdsim.lettering import default_font

SIZE = (64, 16)


def screens(*texts):
    return [default_font(text, SIZE) for text in texts]


@pytest.mark.parametrize("options, steps", [
    ([], {b"one\n": "one", b"two\r\n": "one\ntwo", b"\x1b[1mthree\x1b[0m\n": "two\nthree",
          b"a line that wraps\n": "a line\nthat wraps", b"\fnew\n": "new",
          b"\x1b[H\x1b[2J\x1b[3Jpage\nthree\n": "page\nthree"}),
    (["--lines", "1"], {b"one\n": "one", b"two\n": "two"})])
def test_a_pipe_is_shown_as_it_comes(options, steps):
    command = [program(), "text", "--follow", "-s", "64x16", "-o", "-", "--format", "pbm", *options]
    with subprocess.Popen(["timeout", "60", *command], env=ENVIRONMENT, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, bufsize=0) as tool:
        for data, text in steps.items():
            frame = pictures.pbm(default_font(text, SIZE))
            tool.stdin.write(data)
            assert tool.stdout.read(len(frame)) == frame, text
    assert tool.returncode == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_flood_ends_with_its_last_lines(encoding):
    flood = "é\r\n" * 50000 + "last but 1\r\nlast\r\n\r\n"
    images, warnings = drawn("text", "--follow", stdin=flood.encode(encoding), size=SIZE)
    assert images[-1:] == screens("last but 1\nlast") and not warnings


def watched(*words, count=1):
    return drawn("watch", "--count", count, "-n", "0,1", *words, size=SIZE)[0]


def test_a_command_is_run_again(tmp_path):
    line = f"echo >>{tmp_path}/runs; wc -l <{tmp_path}/runs"
    assert watched(line, count=3) == screens("1", "2", "3")


def test_arguments_and_output_never_reach_a_shell():
    assert watched("printf", "%s\n", "$(id);", "--count *") == screens("$(id);\n--count *")


@pytest.mark.parametrize("words, text", [
    (["false"], "failed\nwith"), (["echo so; exit 3"], "so"), (["yes"], "y\ny"),
    (["sleep 5 2>&- & echo soon"], "soon"), (["--timeout", 1, "sleep", 60], "no output\nin 1 s")])
def test_a_command_that_misbehaves_does_not_stop_it(words, text):
    assert watched(*words) == screens(text)


@pytest.mark.parametrize("line, status, cause", [
    ("watch absent-command", 1, "No such file"), ("watch -n 0 true", 2, "from 0.1"),
    ("watch --at 0,12 true", 2, "no room"), ("text --follow x", 2, "standard input")])
def test_refusals(line, status, cause):
    command, *rest = line.split()
    assert cause in vfdctl(command, "-s", "64x16", "-o", "-", *rest, status=status).stderr.decode()
