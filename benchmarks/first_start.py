"""How long a newcomer waits, with an empty cache of compiled kernels.

python benchmarks/first_start.py window | samples | command | compiling

`window` and `samples` need a display. The compiler runs meanwhile, as it does for a user.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil
from window import open_window, spread, wait

REPEATS = 5
SIX_RECTANGLES = {
    "one bin": "width,height\n4,6\n7,3\n3,5\n2,2\n3,2\n1,4\n",
    "a last bin to empty": "width,height\n4,6\n7,3\n5,5\n6,4\n3,7\n8,2\n",
    "a proof": "width,height\n6,3\n5,4\n4,5\n7,2\n3,2\n2,1\n",
}


@contextmanager
def empty_cache() -> Iterator[dict[str, str]]:
    """The environment for a first start. Afterwards, the compiler that it started is ended."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            yield {**os.environ, "NUMBA_CACHE_DIR": folder}
        finally:
            for process in psutil.process_iter(["environ"]):
                if (process.info["environ"] or {}).get("NUMBA_CACHE_DIR") == folder:
                    process.kill()


def open_and_step(options) -> None:
    """Runs in a process of its own, and prints a line once the sample's first step is painted."""
    from packviz.gui.application import compile_ahead
    from packviz.gui.files import samples

    window = open_window()
    compile_ahead(window.state.document_model)
    began = time.perf_counter()
    if options.sample:
        window.files.open(samples()[options.sample])
    window.state.controller.run()
    while not window.state.playback.history.steps:
        wait(0.005)
    window.repaint()
    print(time.perf_counter() - began, flush=True)
    window.close()


def first_step(sample: int) -> tuple[float, float]:
    """The seconds from the start of Python, and from opening the sample."""
    command = [sys.executable, __file__, "open_and_step", "--sample", str(sample)]
    with empty_cache() as environment:
        began = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
            since_opening = float(process.stdout.readline())
            return time.perf_counter() - began, since_opening


def window(options) -> None:
    print("from the start to the first step:", spread([first_step(0)[0] for _ in range(REPEATS)]))


def samples(options) -> None:
    from packviz.gui.files import samples

    times = {path.stem: first_step(index)[1] for index, path in enumerate(samples())}
    print("from opening a sample to its first step:", spread(list(times.values())))
    print("the slowest:", *sorted(times, key=times.get, reverse=True)[:3])


def timed(command: list[str], environment: dict[str, str]) -> float:
    began = time.perf_counter()
    subprocess.run(command, env=environment, check=True, capture_output=True)
    return time.perf_counter() - began


def command(options) -> None:
    for name, table in SIX_RECTANGLES.items():
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder) / "six.csv").write_text(table)
            solve = [sys.executable, "-m", "packviz", "solve", str(path), "--bin", "10x8"]
            timed(solve, {**os.environ, "PACKVIZ_WAIT_FOR_COMPILER": "1"})
            warm, cold = [], []
            for _ in range(REPEATS):
                warm.append(timed(solve, dict(os.environ)))
                with empty_cache() as environment:
                    cold.append(timed(solve, environment))
        warm, cold = statistics.median(warm), statistics.median(cold)
        print(f"{name}: {cold:.2f} s, and {warm:.2f} s warm; {cold / warm:.2f} times as long")


def load_the_search(options) -> None:
    """Runs in a process of its own: it loads what a large instance of rectangles waits for."""
    import packviz
    from packviz.solver.run import Run
    from packviz.solver.settings import Settings

    run = Run(packviz.generate(5, 1000, 1), Settings())
    for kernel in run.algorithm.kernels(run.instance, run.settings.parameters):
        kernel.load()


def compiling(options) -> None:
    programs = {
        "ruin and recreate": [__file__, "load_the_search"],
        "all kernels": ["-m", "packviz.solver.warm_up"],
    }
    for name, words in programs.items():
        with empty_cache() as environment:
            print(f"{name}: {timed([sys.executable, *words], environment):.0f} s", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    measures = window, samples, command, compiling
    tasks = {each.__name__: each for each in (*measures, open_and_step, load_the_search)}
    parser.add_argument("what", choices=tasks)
    parser.add_argument("--sample", type=int, default=0, help="for open_and_step, from 0")
    chosen = parser.parse_args()
    tasks[chosen.what](chosen)
