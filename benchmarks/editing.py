"""How long the editor takes to answer with very many items. It needs a display.

python benchmarks/editing.py [--items 20000] [--profile take]

Each time runs from the command until the window has been painted. The CPU time is that of the
window's thread, so other work on the machine changes it little.
"""

import argparse
import cProfile
import random
import statistics
import time
from contextlib import nullcontext

from window import open_window, wait

import packviz
from packviz.gui.state.solver import Phase
from packviz.solver.run import Run
from packviz.solver.settings import Settings

REPEATS = 5
COMMANDS = ("take", "add", "next-bin", "pin", "delete", "undo")


def solve_and_show(window, items: int) -> None:
    """Random rectangles with sides from 20 to 500, in bins of 1000 x 1000."""
    rng = random.Random(0)
    sizes = [(rng.randint(20, 500), rng.randint(20, 500)) for _ in range(items)]
    window.state.mode.set_editing(False)
    window.state.document_model.open_instance(packviz.Instance((1000, 1000), sizes))
    # Only the result is needed, and to explain each step of so many items takes over a minute.
    settings = Settings("finite-best-strip", time_limit=None)
    window.state.controller.start(
        Run(window.state.document_model.instance, settings, explain=False)
    )
    window.state.playback.go_to_last()
    while window.state.controller.solver.phase is not Phase.IDLE:
        wait(0.1)
    wait(0.5)


def measure(window, name: str) -> tuple[float, float]:
    """The seconds on the clock, and those of the CPU."""
    assert window.commands[name].isEnabled(), name
    began, cpu_began = time.perf_counter(), time.thread_time()
    window.commands[name].trigger()
    open_window.application.sendPostedEvents()
    window.repaint()
    return time.perf_counter() - began, time.thread_time() - cpu_began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--items", type=int, default=20_000)
    parser.add_argument("--repeats", type=int, default=REPEATS)
    parser.add_argument("--profile", choices=COMMANDS, help="print where this one spends its time")
    options = parser.parse_args()
    window, profile = open_window(), cProfile.Profile()
    times = {name: [] for name in COMMANDS}
    for _ in range(options.repeats):
        solve_and_show(window, options.items)
        for name in COMMANDS:
            with profile if name == options.profile else nullcontext():
                times[name].append(measure(window, name))
            wait(1)
    for name, pairs in times.items():
        clock, cpu = (statistics.median(column) for column in zip(*pairs, strict=True))
        print(f"{name}: median {clock:.2f} s, CPU {cpu:.2f} s ({len(pairs)} measured)")
    if options.profile:
        profile.print_stats("cumulative")
    window.state.document_model.mark_saved()
    window.close()


if __name__ == "__main__":
    main()
