"""The process that compiles what `background.py` asks for, and then ends."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from filelock import Timeout
from numba.core import event

from packviz.solver.compiled import Kernel
from packviz.solver.compiling import background
from packviz.solver.compiling.cache import remove_unused
from packviz.solver.compiling.fingerprint import functions_used_by
from packviz.solver.warm_up import all_kernels

NICENESS = 5
"""The user's own run goes first."""
LOCK_SECONDS = 1
"""Others take the lock for a moment, to see whether a worker has it."""


class ProgressWriter(event.Listener):  # type: ignore[misc]
    """Hears of each function that numba has compiled, and counts those of the present kernel."""

    def __init__(self) -> None:
        self.kernel: Kernel | None = None
        self._done: set[Callable[..., Any]] = set()

    def on_start(self, _: Any) -> None:
        pass

    def on_end(self, compiled: Any) -> None:
        self._done.add(compiled.data["dispatcher"].py_func)
        if self.kernel is not None:
            count = len(self._done.intersection(functions_used_by(self.kernel.py_func)))
            with suppress(OSError):
                background.progress_file(self.kernel).write_text(str(count))


def next_kernel(kernels: Sequence[Kernel], everything: bool) -> Kernel | None:
    requested = [kernel for kernel in kernels if background.request_file(kernel).exists()]
    if requested:
        return max(requested, key=lambda each: background.number_in(background.request_file(each)))
    return next((kernel for kernel in kernels if everything and not kernel.ready), None)


def compile_the_queue(kernels: Sequence[Kernel], everything: bool) -> None:
    for unfinished in background.in_progress():  # An earlier worker was ended while at it.
        background.progress_file(unfinished).unlink(missing_ok=True)
    writer = ProgressWriter()
    with event.install_listener("numba:compile", writer):
        while kernel := next_kernel(kernels, everything):
            writer.kernel = kernel
            kernel.load()
            background.request_file(kernel).unlink(missing_ok=True)
            background.progress_file(kernel).unlink(missing_ok=True)


def main(everything: bool) -> None:
    if sys.platform != "win32":
        os.nice(NICENESS)
    kernels = all_kernels()
    remove_unused()
    # A request may come in just before the lock is given up, so the queue is read again after.
    with suppress(Timeout):
        while next_kernel(kernels, everything):
            with background.worker_lock().acquire(timeout=-1 if everything else LOCK_SECONDS):
                compile_the_queue(kernels, everything)


if __name__ == "__main__":
    main(everything=background.EVERYTHING in sys.argv)
