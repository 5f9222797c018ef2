"""This checkout against another one, taken in turns so that both meet the same noise.

git worktree add ../release 56d4112
python benchmarks/side_by_side.py ../release start | iterations | jumps | solving | orbit

All but `iterations` need a display. The last three run each checkout's own `window.py`.
"""

import argparse
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

THIS = Path(__file__).resolve().parent.parent
STARTS, ROUNDS = 15, 7
SEARCHES = {
    "tabu, 100 rectangles": "packviz.generate(7, 100, 2), 'tabu', iterations=600",
    "tabu, 50 boxes": "packviz.generate(1, 50, 2, 3), 'tabu', iterations=300",
    "ruin-recreate, 100 rectangles": "packviz.generate(7, 100, 2), iterations=100_000",
    "ruin-recreate, 50 boxes": "packviz.generate(1, 50, 2, 3), iterations=50_000",
}
SOLVER = """
import sys, time, packviz
for line in sys.stdin:
    began = time.process_time()
    result = eval(f"packviz.solve({line.strip()}, time_limit=None)")
    print(result.iterations / (time.process_time() - began), flush=True)
"""
"""A program that solves what it is sent, through the public API, and prints the speed."""
COMPILER = """
import dataclasses, packviz
packviz.solve(dataclasses.replace(packviz.generate(7, 100, 2), rotate=True), "tabu", iterations=1)
"""
"""A program that compiles the search which `window.py` measures."""


def python(checkout: Path, *arguments: str, **pipes) -> subprocess.Popen:
    environment = {**os.environ, "PYTHONPATH": str(checkout), "PACKVIZ_WAIT_FOR_COMPILER": "1"}
    if checkout != THIS:  # Either would clear the other's kernels out of a shared cache.
        environment["NUMBA_CACHE_DIR"] = str(checkout / "kernel-cache")
    command = [sys.executable, *arguments]
    return subprocess.Popen(command, cwd=checkout, env=environment, text=True, **pipes)


def report(name: str, pairs: list[tuple[float, float]]) -> None:
    other, this = (statistics.median(values) for values in zip(*pairs, strict=True))
    ratio = statistics.median(ours / theirs for theirs, ours in pairs)
    print(f"{name}: other {other:,.2f}, this {this:,.2f}, median ratio {ratio:.3f}", flush=True)


def start(other: Path) -> None:
    """The seconds from the start of Python to the first picture. A first round warms the caches."""

    def seconds(checkout: Path) -> float:
        began = time.perf_counter()
        with python(checkout, "benchmarks/window.py", "first_paint", stdout=subprocess.PIPE) as run:
            if run.stdout.readline().strip() != "painted":
                sys.exit("start: the window did not open")
            return time.perf_counter() - began

    report("start, seconds", [(seconds(other), seconds(THIS)) for _ in range(STARTS + 1)][1:])


def iterations(other: Path) -> None:
    """Iterations a second of CPU time. A first round compiles."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}

    def speed(solver: subprocess.Popen, search: str) -> float:
        print(search, file=solver.stdin, flush=True)
        return float(solver.stdout.readline())

    with (
        python(other, "-c", SOLVER, **pipes) as theirs,
        python(THIS, "-c", SOLVER, **pipes) as ours,
    ):
        for name, search in SEARCHES.items():
            pairs = [(speed(theirs, search), speed(ours, search)) for _ in range(ROUNDS + 1)]
            report(f"{name}, iterations a second", pairs[1:])


def in_the_window(other: Path, measure: str) -> None:
    for name, checkout in (("other", other), ("this", THIS)):
        python(checkout, "-c", COMPILER).wait()
        print(f"{name}:", flush=True)
        python(checkout, "benchmarks/window.py", measure, "--seconds", "8").wait()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the folder of the other checkout")
    parser.add_argument("measure", choices=("start", "iterations", "jumps", "solving", "orbit"))
    options = parser.parse_args()
    other = options.other.resolve()
    if options.measure == "start":
        start(other)
    elif options.measure == "iterations":
        iterations(other)
    else:
        in_the_window(other, options.measure)


if __name__ == "__main__":
    main()
