"""What a run does about kernels that are not compiled yet: it waits, or runs their source."""

import os
import time
from collections.abc import Sequence

from packviz.solver.compiled import Kernel
from packviz.solver.compiling import background
from packviz.solver.control import Control

LARGEST_UNCOMPILED = 300
"""With a larger instance, the plain source would take longer than the compiler does."""
WAIT_VARIABLE = "PACKVIZ_WAIT_FOR_COMPILER"
POLL_SECONDS, CHECK_SECONDS = 0.1, 1.0


class Preparation:
    """The kernels of one run. Another thread may read `is_waiting` and `waiting_words`."""

    def __init__(self, needed: Sequence[Kernel], optional: Sequence[Kernel], size: int) -> None:
        """A large instance waits for the `needed` kernels, and does without the `optional` ones."""
        self.kernels = list(dict.fromkeys([*needed, *optional]))
        self.always_waits = os.environ.get(WAIT_VARIABLE) == "1"
        self.is_waiting = False
        self.uncompiled_seconds = 0.0
        """How much of the run's time went by before the needed kernels were compiled."""
        self._needed, self._is_large = needed, size > LARGEST_UNCOMPILED
        self._missing: list[Kernel] = []
        self._awaited = list(needed)
        self._next_check = CHECK_SECONDS

    @property
    def waiting_words(self) -> str:
        # The worker first ends the kernel that it is at, so that one is part of the wait.
        self._awaited = list(dict.fromkeys([*self._awaited, *background.in_progress()]))
        done = background.progress(self._awaited)
        return f"Compiling the solver, on the first start only: {done:.0%}"

    def start(self) -> None:
        """Loads what is in the cache, and has the rest compiled."""
        missing = [kernel for kernel in self.kernels if not kernel.ready]
        if missing and not self.always_waits and background.request(missing):
            self._missing = [kernel for kernel in missing if kernel in self._needed]
        else:
            missing = []
        for kernel in self.kernels:
            if kernel not in missing:
                kernel.load()

    @property
    def has_to_wait(self) -> bool:
        return self._is_large and bool(self._missing)

    def wait(self, control: Control) -> None:
        """Until the needed kernels are loaded, or the run is stopped."""
        self.is_waiting = True
        try:
            for kernel in self._needed:
                while not kernel.ready and not control.stopped_by_user and self._keep_a_worker():
                    time.sleep(POLL_SECONDS)
                if not control.stopped_by_user:
                    kernel.load()  # If no worker can run, this compiles it.
            self._missing = []
        finally:
            self.is_waiting = False

    def note_the_time(self, control: Control) -> None:
        if self._missing:
            self.uncompiled_seconds = control.seconds
            self._missing = [each for each in self._missing if not each.load_if_ready()]
            if self._missing and control.seconds >= self._next_check:
                self._next_check = control.seconds + CHECK_SECONDS
                self._keep_a_worker()

    def _keep_a_worker(self) -> bool:
        """The worker may have been another window's, which has closed. False if none can run."""
        return background.is_working() or background.request(self._missing)
