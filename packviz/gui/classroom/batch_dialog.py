"""What "Run all" and the sweep share: a time for each run, Start and Stop, and the progress."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QProgressBar, QPushButton, QWidget

from packviz.common.errors import InputError
from packviz.common.words import capital, count
from packviz.gui.classroom.batch_run import BatchRun
from packviz.gui.common.fields import NumberField
from packviz.gui.common.layouts import row
from packviz.gui.common.text import INK, WARNING, label
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.solver import Phase
from packviz.solver.judge import is_the_same_task
from packviz.solver.settings import Settings


class BatchDialog(QDialog):
    """The base of the dialogs that run a batch. It closes when the instance or pins change."""

    def __init__(self, title: str, document_model: DocumentModel, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document_model = document_model
        self.instance = document_model.instance
        self._draft = document_model.draft
        self.batch = BatchRun(document_model, self)
        self.seconds = NumberField((0.01, 3600), whole=False)
        self.go = QPushButton("Start")
        self.seconds.setValue(1)
        self.seconds.setToolTip("The time limit of each run")
        self.go.setDefault(True)
        self.progress = QProgressBar()
        self.status = label(wrap=True)
        self.progress.setFormat("%v of %m")
        parts = label("Seconds a run"), self.seconds, self.go, self.progress
        self.controls = row(*parts, stretch=self.progress, spacing=8)
        self.go.clicked.connect(lambda: self.batch.stop() if self.batch.running else self.start())
        self.seconds.entered.connect(self.start)
        self.batch.changed.connect(self.refresh)
        self.batch.solver.changed.connect(self._show_the_progress)
        self.finished.connect(self.batch.stop)
        document_model.changed.connect(self._close_if_outdated)

    def all_settings(self) -> Sequence[Settings]:
        """The settings of each run of the batch."""
        raise NotImplementedError

    def refresh(self) -> None:
        """Shows the results so far."""
        raise NotImplementedError

    def summary(self) -> str:
        """A sentence on the results, for when no run is going on."""
        raise NotImplementedError

    def start(self) -> None:
        try:
            self.batch.start(self.instance, self.all_settings(), draft=self._draft)
        except InputError as error:
            self.status.setText(f"{capital(str(error)).rstrip('.')}.")
            self.status.setForegroundRole(WARNING)

    def _show_the_progress(self) -> None:
        batch = self.batch
        run = self.batch.running
        self.go.setText("Stop" if run else "Start")
        self.progress.setMaximum(max(batch.total, 1))
        self.progress.setValue(len(batch.results))
        self.status.setForegroundRole(INK)
        if run and batch.solver.phase is Phase.PREPARING:
            self.status.setText(run.preparation.waiting_words)
        else:
            words = f"Running: {run.algorithm.title}." if run else self.summary()
            pins = count(len(self._draft.pins), "pin")
            self.status.setText(
                f"{words} Each run keeps your {pins}." if self._draft.pins else words
            )

    def _close_if_outdated(self) -> None:
        then, now = self._draft, self._document_model.draft
        same = is_the_same_task(then.instance, now.instance) and then.pins == now.pins
        if not same or now.moves_pins_of(then):
            self.reject()
