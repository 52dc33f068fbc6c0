# SPDX-License-Identifier: GPL-2.0
"""The parser of the modules' replies, under libFuzzer."""

import subprocess

from vfdsim.host import ROOT

RUNS = 100_000


def test_no_noise_keeps_the_parser_from_the_next_answer(tmp_path):
    subprocess.run(["make", "-s", "-C", ROOT, "build/reply/fuzz"], check=True)
    done = subprocess.run([ROOT / "build/reply/fuzz", "-seed=1", f"-runs={RUNS}", "-max_len=64"],
                          cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-3000:]
    assert f"Done {RUNS} runs" in done.stderr
