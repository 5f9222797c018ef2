"""How quickly the window opens a long trace and jumps in it, and with how much memory.

python benchmarks/traces.py [--lines 100000] [--items 100] [--survey SECONDS]

It needs a display, or QT_QPA_PLATFORM=offscreen, and about 4 KB of disk for a line of 100 items.
"""

import argparse
import json
import random
import tempfile
import time
from pathlib import Path

import psutil
from window import open_window, spread, wait

import packviz
from packviz.formats.json_writer import instance_to_json

JUMPS = 100


def write_trace(path: Path, lines: int, items: int) -> None:
    """A walk in which each step takes an item to a bin of its own, or puts that item back."""
    instance = packviz.generate(1, items, 1)
    bins = [bin["items"] for bin in packviz.solve(instance, "maxrects").to_dict()["layout"]]
    chance = random.Random(1)
    with path.open("w") as file:
        print(json.dumps({"instance": instance_to_json(instance)}), file=file)
        for step in range(lines):
            layout = list(bins)
            if step % 2:
                index = chance.randrange(len(bins))
                first, *layout[index] = bins[index]
                layout.append([first | {"position": [0, 0]}])
            line = {"sentence": f"Step {step}.", "layout": [{"items": each} for each in layout]}
            print(json.dumps(line, separators=(",", ":")), file=file)


def megabytes() -> float:
    return psutil.Process().memory_info().rss / 2**20


def measure(path: Path, survey_seconds: float) -> None:
    window = open_window()
    wait(0.5)
    before = megabytes()
    began = time.perf_counter()
    window.files.open(path)
    window.repaint()
    print(f"first picture: {time.perf_counter() - began:.2f} s")
    trace = window.state.controller.trace_player.trace
    seconds = []
    for position in random.Random(2).choices(range(len(trace)), k=JUMPS):
        began = time.perf_counter()
        window.state.playback.go_to(position)
        window.repaint()
        open_window.application.processEvents()
        seconds.append(time.perf_counter() - began)
    print(f"a jump, during the survey: {spread(seconds)}")
    began, surveyed = time.perf_counter(), trace.surveyed
    while not trace.is_surveyed and time.perf_counter() - began < survey_seconds:
        wait(0.1)
    rate = (trace.surveyed - surveyed) / (time.perf_counter() - began)
    print(f"survey: {rate:,.0f} lines a second; {trace.surveyed:,} of {len(trace):,} are done")
    print(f"memory: {megabytes():.0f} MB, of which {megabytes() - before:.0f} MB for the trace")
    window.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lines", type=int, default=100_000)
    parser.add_argument("--items", type=int, default=100)
    parser.add_argument("--survey", type=float, default=600, help="the most seconds to wait for it")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "walk.jsonl"
        write_trace(path, options.lines, options.items)
        size = path.stat().st_size / 2**20
        print(f"{options.lines:,} lines of {options.items} items: {size:,.0f} MB")
        measure(path, options.survey)


if __name__ == "__main__":
    main()
