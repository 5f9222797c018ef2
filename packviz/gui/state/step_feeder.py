"""Takes steps from a user's iterator in a thread, and only as far as they are wanted."""

import threading
import traceback
from collections.abc import Iterator
from typing import Any

from packviz.formats.traces.given_steps import MOST_BYTES, GivenSteps

STEPS_AHEAD = 1000
"""So many steps are taken beyond the one in the picture."""
PATIENCE_SECONDS = 1.0


class StepFeeder(threading.Thread):
    """Fills `GivenSteps` from an iterator that may be slow or endless.

    It is a daemon, since nothing can end an iterator that never comes back.
    """

    def __init__(self, source: Iterator[Any], steps: GivenSteps) -> None:
        super().__init__(name="steps from Python", daemon=True)
        self.steps = steps
        self.failure = ""
        """Why the steps have ended before the iterator did, if they have."""
        self._source = source
        self._wanted = STEPS_AHEAD
        self._taken = 0
        self._is_stopped = False
        self._wish = threading.Condition()

    def stay_ahead_of(self, position: int) -> None:
        with self._wish:
            self._wanted = max(self._wanted, position + STEPS_AHEAD)
            self._wish.notify()

    def stop(self) -> None:
        """Takes no more steps, and waits a moment for the one that is under way."""
        with self._wish:
            self._is_stopped = True
            self._wish.notify()
        self.join(PATIENCE_SECONDS)

    def run(self) -> None:
        try:
            while self._waits_for_a_wish():
                self.steps.add(next(self._source))
                self._taken += 1
                if self.steps.is_full:
                    limit = f"{MOST_BYTES // 2**20} MB"
                    self.failure = f"The steps have filled {limit}, so no more are taken."
                    return
        except StopIteration:
            return
        except (Exception, SystemExit) as error:
            traceback.print_exception(error)
            cause = f"{type(error).__name__}: {error}"
            self.failure = f"Your program failed while it made step {self._taken:,}: {cause}"

    def _waits_for_a_wish(self) -> bool:
        """Waits until another step is wanted, and returns False if none will be."""
        with self._wish:
            self._wish.wait_for(lambda: self._is_stopped or self._taken < self._wanted)
            return not self._is_stopped
