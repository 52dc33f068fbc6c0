# SPDX-License-Identifier: GPL-2.0
"""`make bench-vfdctl`: the tool's own time and memory on this machine, drawing into a file."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image

TEXT_RUNS, PHOTO_RUNS = 31, 3
TEXT_MOST_MS, PHOTO_MOST_MB = 100, 256
PHOTO_SIZE = (9248, 6936)
TEXTS = (["IP 10.0.0.7"], ["Grün, 21 °C"], ["東京 😀"], ["--font", "DejaVu Sans", "Now playing"])


def measure(command: list[str], runs: int) -> tuple[float, float]:
    """The median milliseconds once the caches are warm, and the peak memory in MB."""
    command = [*command, "--size", "160x32", "--output", "/dev/null"]
    # A child of this process would count our memory as its own.
    kilobytes = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True,
                               stderr=subprocess.PIPE).stderr.split()[-1]
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, check=True)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times), int(kilobytes) * 1024 / 1e6


def report(name: str, milliseconds: float, megabytes: float, missed: bool) -> None:
    print(f"{milliseconds:7.0f} ms {megabytes:5.0f} MB  {name}{'  MISS' * missed}", flush=True)


def main(program: str) -> None:
    for words in TEXTS:
        milliseconds, megabytes = measure([program, "text", *words], TEXT_RUNS)
        report(f"text {' '.join(words)}", milliseconds, megabytes, milliseconds > TEXT_MOST_MS)

    photo = Image.effect_noise((1156, 867), 60).resize(PHOTO_SIZE).convert("RGB")
    with tempfile.TemporaryDirectory() as scratch:
        for kind in "baseline", "progressive":
            path = Path(scratch, "photo.jpg")
            photo.save(path, quality=90, progressive=kind == "progressive")
            milliseconds, megabytes = measure([program, "show", str(path)], PHOTO_RUNS)
            report(f"show a {kind} JPEG of 9248x6936, {path.stat().st_size / 1e6:.0f} MB",
                   milliseconds, megabytes, megabytes > PHOTO_MOST_MB)


if __name__ == "__main__":
    main(sys.argv[1])
