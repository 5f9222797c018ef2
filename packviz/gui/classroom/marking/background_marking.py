"""Marks a class in another thread, and fetches the marks for the window."""

import threading
from collections import deque
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal

from packviz.common.errors import InputError
from packviz.marking.mark import Mark
from packviz.marking.marker import Marker

POLL_MILLISECONDS = 50


class MarkingThread(threading.Thread):
    """One marking. It sends no signals, so nothing can arrive from one that was replaced."""

    def __init__(self, make_marker: Callable[[], Marker]) -> None:
        super().__init__(name="marking", daemon=True)
        self._make_marker = make_marker
        self.marker: Marker | None = None
        self.marks: deque[list[Mark]] = deque()
        self.error = ""
        self.is_stopped = False

    def run(self) -> None:
        try:
            self.marker = self._make_marker()
            if not self.is_stopped:
                for marks in self.marker.marks():
                    for mark in marks:
                        _ = mark.exercise.bound  # It is kept, so the window need not work it out.
                    self.marks.append(marks)
        except InputError as error:
            self.error = str(error)
        except Exception as error:
            self.error = f"Something went wrong in PackViz itself: {type(error).__name__}: {error}"

    def stop(self) -> None:
        self.is_stopped = True
        if self.marker is not None:
            self.marker.stop()


class BackgroundMarking(QObject):
    """Runs one marking at a time. Their files stay until `close`, as the window may show one."""

    arrived = Signal(list)
    """Carries the marks of one student."""
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._threads: list[MarkingThread] = []
        self._timer = QTimer(self, interval=POLL_MILLISECONDS)
        self._timer.timeout.connect(self._poll)

    @property
    def is_running(self) -> bool:
        return self._timer.isActive()

    @property
    def latest(self) -> MarkingThread | None:
        return self._threads[-1] if self._threads else None

    def start(self, make_marker: Callable[[], Marker]) -> None:
        self.stop()
        self._threads.append(MarkingThread(make_marker))
        self._threads[-1].start()
        self._timer.start()
        self.changed.emit()

    def stop(self) -> None:
        if self.latest is not None and self.is_running:
            self.latest.stop()

    def close(self) -> None:
        """Waits for the threads to end, and deletes the copies of the students' files."""
        self.stop()
        self._timer.stop()
        while self._threads:
            thread = self._threads.pop()
            thread.join()
            if thread.marker is not None:
                thread.marker.close()

    def _poll(self) -> None:
        thread = self._threads[-1]
        has_ended = not thread.is_alive()
        while thread.marks:
            self.arrived.emit(thread.marks.popleft())
        if has_ended:
            self._timer.stop()
        self.changed.emit()
