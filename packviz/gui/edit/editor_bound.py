"""The bound that the editor shows. That of a large instance follows a moment after each edit."""

from PySide6.QtCore import QObject, QTimer, Signal

from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.state.document_model import DocumentModel
from packviz.solver.instance import ProblemInstance
from packviz.solver.run import bound_of

LARGEST_AT_ONCE = 2000
"""The largest `Problem.size` whose bound is worked out in the window's own thread."""
DELAY_MILLISECONDS = 300
"""The wait before the thread starts, since it would slow down painting the picture."""


class EditorBound(QObject):
    """Works out the open instance's bound; for a large one, in another thread."""

    found = Signal()

    def __init__(self, document_model: DocumentModel, parent: QObject) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self._task = BackgroundTask(self)
        self._instance: ProblemInstance | None = None
        self._value: int | None = None
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._start_the_task)

    def value(self) -> int | None:
        """The bound of the instance that is open; None until `found` tells that it is known."""
        instance = self._document_model.instance
        if instance is not self._instance:
            self._task.cancel()
            self._instance = instance
            self._value = None
            if self._document_model.problem.size(instance) <= LARGEST_AT_ONCE:
                self._value = self._document_model.bound()
            else:
                self._timer.start()
        return self._value

    def _start_the_task(self) -> None:
        instance = self._document_model.instance
        if self._value is None and self._instance is not None and instance is self._instance:
            self._task.ask(lambda _: bound_of(instance), self._take)
        elif self._value is None:
            self._instance = None  # Something else is open now, and Undo may bring this back.

    def _take(self, value: int) -> None:
        self._value = value
        self.found.emit()
