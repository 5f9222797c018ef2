"""Stopping, pausing and the time limit. Any thread may call `stop`, `pause` and `resume`."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

LEAST_KEPT_BACK = 0.02
"""The seconds by which `keep_back` must ask for more before the alarm is set anew."""


class Halted(Exception):
    """The run was stopped, or its time ran out, in the middle of something."""


class Control:
    """The clock and the switches of one run. The clock runs inside a `with` block."""

    def __init__(self, time_limit: float | None = None) -> None:
        self.time_limit = time_limit
        # Kernels cannot call back into Python, so they watch this cell.
        self.halt = np.zeros(1, np.int64)
        self.stopped_by_user = False
        self._awake = threading.Event()
        self._awake.set()
        self._lock = threading.RLock()
        self._running = False
        self._spent = self._kept_back = 0.0
        self._since: float | None = None
        self._alarm: threading.Timer | None = None
        self._part: Control | None = None
        self._whole: Control | None = None

    @property
    def seconds(self) -> float:
        """The time on the clock, which stands still during a pause."""
        with self._lock:
            return self._spent + (0.0 if self._since is None else time.perf_counter() - self._since)

    @property
    def seconds_left(self) -> float:
        """The time until the search is halted."""
        if self.time_limit is None:
            return math.inf
        return self.time_limit - self._kept_back - self.seconds

    @property
    def paused(self) -> bool:
        return not self._awake.is_set()

    def may_go_on(self) -> bool:
        """Whether the run has neither been stopped nor run out of time. It waits out a pause."""
        if self.paused:
            self._awake.wait()
        return not self.halt[0]

    def stop(self) -> None:
        self.stopped_by_user = True
        self.halt[0] = 1
        if part := self._part:
            part.stop()
        self._awake.set()

    def _run_out_of_time(self) -> None:
        self.halt[0] = 1
        if part := self._part:
            part._run_out_of_time()

    @contextmanager
    def part(self, time_limit: float | None) -> Iterator["Control"]:
        """A control with its own clock and limit, for a part of the run.

        It pauses, stops and runs out of time with this one, but its own end leaves this one going.
        """
        part = Control(time_limit)
        part._awake = self._awake
        part._whole = self
        self._part = part
        if self.stopped_by_user:
            part.stop()
        elif self.halt[0]:
            part._run_out_of_time()
        self._set_clock()
        try:
            yield part
        finally:
            with self._lock:
                self._part = None
                part.__exit__()

    def pause(self) -> None:
        if not self.halt[0]:
            self._awake.clear()
            self._set_clock()

    def resume(self) -> None:
        self._awake.set()
        self._set_clock()

    def keep_back(self, seconds: float) -> None:
        """Ends the search so much before the time limit, for the work that follows it."""
        if seconds > self._kept_back + LEAST_KEPT_BACK:
            self._kept_back = seconds
            self._set_clock()

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        """Stops the clock for work that the time limit does not count, such as compiling."""
        whole = self._whole or self
        was_running = whole._running
        whole._running = False
        whole._set_clock()
        try:
            yield
        finally:
            whole._running = was_running
            whole._set_clock()

    def __enter__(self) -> "Control":
        self._running = True
        self._set_clock()
        return self

    def __exit__(self, *_: object) -> None:
        self._running = False
        self._set_clock()

    def _set_clock(self) -> None:
        """Lets the clock and its alarm run just while the algorithm does."""
        with self._lock:
            self._spent = self.seconds
            self._since = None
            if self._alarm is not None:
                self._alarm.cancel()
                self._alarm.join()
                self._alarm = None
            if self._running and not self.paused:
                self._since = time.perf_counter()
                if self.time_limit is not None:
                    left = self.time_limit - self._spent - self._kept_back
                    left = min(left, threading.TIMEOUT_MAX)
                    self._alarm = threading.Timer(left, self._run_out_of_time)
                    self._alarm.daemon = True
                    self._alarm.start()
            if part := self._part:
                part._running = self._running
                part._set_clock()
