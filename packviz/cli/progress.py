"""Runs the solver for the command line: shows progress on a terminal, and answers Ctrl-C."""

import signal
import sys
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from rich.console import Console
from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from packviz.cli.terminal import print_to_stderr, printable
from packviz.common.words import count
from packviz.solver.judge import worth
from packviz.solver.run import Run
from packviz.solver.solution import Solution

REFRESH_SECONDS = 0.1
Result = TypeVar("Result")


class ProgressRunner:
    """Carries out `total` runs one after another, with a line of progress, until Ctrl-C.

    Python cannot act on Ctrl-C inside a kernel, so the solver gets a thread of its own.
    """

    def __init__(self, total: int) -> None:
        self.interrupted = False
        self._total = total
        self._number = 0
        self._console = Console(stderr=True, quiet=not sys.stderr.isatty())
        self._spinner = Spinner("dots")
        self._has_announced = False

    def __enter__(self) -> "ProgressRunner":
        self._pool = ThreadPoolExecutor(1)
        self._usual_handler = signal.signal(signal.SIGINT, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        signal.signal(signal.SIGINT, self._usual_handler)
        self._pool.shutdown()

    def _interrupt(self, *_: object) -> None:
        if self.interrupted:  # Compiling cannot be stopped, so a second Ctrl-C ends the program.
            self._console.show_cursor()
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            signal.raise_signal(signal.SIGINT)
        self.interrupted = True

    def finish(self, run: Run) -> Solution:
        """Takes a run to its end, or to Ctrl-C, and returns its solution."""
        self.follow(run, lambda: deque(run, maxlen=0))
        return run.solution()

    def follow(self, run: Run, consume: Callable[[], Result]) -> Result:
        """Calls `consume`, which iterates over the run, in the solver's thread and waits for it."""
        self._number += 1
        work = self._pool.submit(consume)
        with Live(console=self._console, transient=True, auto_refresh=False) as live:
            while not wait([work], REFRESH_SECONDS).done:
                if self.interrupted:
                    run.control.stop()
                self._announce_a_wait(run)
                self._spinner.update(text=Text(printable(self._progress_text(run))))
                live.update(self._spinner, refresh=True)
        if run.uncompiled_note:
            print_to_stderr(f"{run.instance.name}: note: {run.uncompiled_note}")
        return work.result()

    def _announce_a_wait(self, run: Run) -> None:
        """Says once that the compiler is awaited, if there is no terminal to show progress on."""
        if run.preparation.is_waiting and self._console.quiet and not self._has_announced:
            self._has_announced = True
            print_to_stderr(f"note: {self._progress_text(run)}")

    def _progress_text(self, run: Run) -> str:
        place = f"[{self._number}/{self._total}] " if self._total > 1 else ""
        best = "solving" if run.best is None else f"best {worth(run.instance, run.best)}"
        if run.preparation.is_waiting:
            return f"{place}{run.instance.name}: {best}. {run.preparation.waiting_words}"
        return (
            f"{place}{run.instance.name}: {best}, {run.instance.goal.bound_words(run.bound)},"
            f" {count(run.iterations, run.algorithm.counts)}, {run.control.seconds:.1f} s"
        )
