"""Work that is too slow for the window's thread, and of which only the latest is wanted."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from packviz.solver.control import Control, Halted

Result = TypeVar("Result")


class BackgroundTask(QObject):
    """Runs one function at a time in another thread. A new request cancels the old one."""

    _done = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool: ThreadPoolExecutor | None = ThreadPoolExecutor(1, "background task")
        self._wanted: Control | None = None
        self._done.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._wanted is not None

    def ask(self, work: Callable[[Control], Result], then: Callable[[Result], object]) -> None:
        """Starts `work`. `then` gets its result in the window's thread, unless it is cancelled."""
        self.cancel()
        if self._pool is not None:
            self._wanted = control = Control()
            future = self._pool.submit(lambda: None if control.stopped_by_user else work(control))
            future.add_done_callback(lambda _: self._done.emit(control, (future, then)))

    def cancel(self) -> None:
        if self._wanted is not None:
            self._wanted.stop()
        self._wanted = None

    def close(self) -> None:
        self.cancel()
        if self._pool is not None:
            self._pool.shutdown()
        self._pool = None

    def _deliver(self, control: Control, outcome: tuple[Any, Any]) -> None:
        future, then = outcome
        if control is self._wanted:
            self._wanted = None
            if not isinstance(future.exception(), Halted):
                then(future.result())
