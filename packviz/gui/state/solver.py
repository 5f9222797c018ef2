"""Runs the solver in a thread, and hands its steps to the window in batches."""

from collections import deque
from enum import Enum, auto

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from packviz.solver.run import Run
from packviz.solver.step import Step
from packviz.solver.step_filter import StepFilter

BATCH_MILLISECONDS = 33
STACK_BYTES = 16 * 2**20
"""macOS gives a QThread 512 KB, which numba overruns."""


class Phase(Enum):
    """What a solver is doing. It is `PREPARING` while it waits for its kernels."""

    IDLE = auto()
    PREPARING = auto()
    SOLVING = auto()
    PAUSED = auto()


class SolverThread(QThread):
    """Makes the steps of one run.

    It sends no signals: `Solver` fetches its steps, so that none can arrive from an old run.
    """

    def __init__(self, work: Run) -> None:
        super().__init__()
        self.setStackSize(STACK_BYTES)
        self.work = work
        self.steps: deque[Step] = deque()
        self.error: Exception | None = None

    def run(self) -> None:
        step_filter = StepFilter(self.work.instance)
        try:
            for step in self.work:
                if step_filter.keeps(step):
                    self.steps.append(step)
        except Exception as error:
            self.error = error


class Solver(QObject):
    """Runs one `Run` at a time in a thread, which it polls for new steps."""

    arrived = Signal(list)
    """Carries the next batch of steps."""
    changed = Signal()
    """The phase has changed, or the figures of the run may have."""
    ended = Signal()
    """The last steps have arrived, of a run that was not discarded."""
    failed = Signal(Exception)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.run: Run | None = None
        self._thread: SolverThread | None = None
        self._timer = QTimer(self, interval=BATCH_MILLISECONDS)
        self._timer.timeout.connect(self._poll)

    @property
    def phase(self) -> Phase:
        if self.run is None or not self._timer.isActive():
            return Phase.IDLE
        if self.run.preparation.is_waiting:
            return Phase.PREPARING
        return Phase.PAUSED if self.run.control.paused else Phase.SOLVING

    def start(self, run: Run) -> None:
        self.discard()
        self.run = run
        self._thread = SolverThread(run)
        self._thread.start()
        self._timer.start()
        self.changed.emit()

    def pause_or_resume(self) -> None:
        if self.run is not None and self.phase in (Phase.SOLVING, Phase.PAUSED):
            control = self.run.control
            if control.paused:
                control.resume()
            else:
                control.pause()
            self.changed.emit()

    def stop(self) -> None:
        """Asks the run to end with a last step, which shows its best packing."""
        if self.run is None or self.phase is Phase.IDLE:
            return
        if self.phase is Phase.PREPARING and self.run.best is None:
            self.discard()
        else:
            self.run.control.stop()

    def discard(self) -> None:
        """Stops the run, waits for its thread and forgets it."""
        self._timer.stop()
        if self._thread is not None:
            self._thread.work.control.stop()
            self._thread.wait()
        self.run = self._thread = None
        self.changed.emit()

    def _poll(self) -> None:
        if self._thread is not None:
            self._collect(self._thread)
        self.changed.emit()

    def _collect(self, thread: SolverThread) -> None:
        has_ended = (
            thread.isFinished()
        )  # Asked first, so that no step can come after the last batch.
        batch = [thread.steps.popleft() for _ in range(len(thread.steps))]
        if batch:
            self.arrived.emit(batch)
        if has_ended and thread is self._thread:
            thread.wait()
            self._timer.stop()
            self._thread = None
            if thread.error is not None:
                self.failed.emit(thread.error)
            self.ended.emit()
