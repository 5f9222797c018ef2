"""The dialog that marks a class. While submissions are looked at, it folds into a short list."""

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QPushButton, QVBoxLayout, QWidget

from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.gui.classroom.marking.background_marking import BackgroundMarking
from packviz.gui.classroom.marking.files_dialog import FilesDialog
from packviz.gui.classroom.marking.form import MarkingForm
from packviz.gui.classroom.marking.marks_table import (
    COLUMNS,
    INSTANCE,
    RESULT,
    STATUS,
    STUDENT,
    MarksModel,
    MarksTable,
    remark_on,
)
from packviz.gui.classroom.marking.opener import SubmissionOpener
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import INK, WARNING, label
from packviz.gui.files import Files
from packviz.marking.mark import Mark, tally
from packviz.marking.marks_file import KINDS, one_line, write_marks
from packviz.marking.rules import MarkingRules

FULL_SIZE = QSize(1200, 640)
FOLDED_SIZE = QSize(340, 280)
FOLDED_MARGIN = QPoint(8, 44)
"""How far the folded dialog stays from the window's lower right corner, over the side panel."""


class MarkingDialog(QDialog):
    """Marks submissions in the background, and opens the one that is clicked."""

    def __init__(self, opener: SubmissionOpener, files: Files, window: QWidget) -> None:
        super().__init__(window)
        self.setWindowTitle("Mark submissions")
        self._opener = opener
        self._files = files
        self._window = window
        self._rules = MarkingRules()
        self._marks: list[Mark] = []
        self._students_done = 0
        self._unfolded_geometry: QRect | None = None
        self._folded_geometry: QRect | None = None
        self.marking = BackgroundMarking(self)
        self.form = MarkingForm(opener)
        self.model = MarksModel()
        self.table = MarksTable(self.model)
        self.go = QPushButton("Start", default=True)
        self.progress = QProgressBar(format="%v of %m")
        self.status = label(wrap=True)
        self.detail = label(wrap=True)
        self.save = QPushButton("&Save as…", autoDefault=False)
        self.unfold = QPushButton("&Whole table", autoDefault=False)
        self.read = QPushButton("&Read the files", autoDefault=False)
        self.controls = row(self.go, self.progress, self.status, stretch=self.status, spacing=8)
        buttons = row(None, self.read, self.unfold, self.save)
        parts = self.form, self.controls, self.table, self.detail, buttons
        fill(QVBoxLayout(self), *parts, stretch=self.table, spacing=8, margins=(10, 10))
        self.unfold.hide()
        self.resize(FULL_SIZE.boundedTo(window.size()))
        self._connect()
        self._refresh()

    def _connect(self) -> None:
        self.go.clicked.connect(self._start_or_stop)
        self.save.clicked.connect(self._ask_and_save)
        self.unfold.clicked.connect(self._unfold)
        self.read.clicked.connect(self._show_the_files)
        self.form.changed.connect(self._refresh)
        self.marking.arrived.connect(self._add)
        self.marking.changed.connect(self._refresh)
        self.finished.connect(self.marking.stop)
        self.table.clicked.connect(self._open_the_chosen)
        self.table.selectionModel().selectionChanged.connect(self._follow_the_keys)
        self.table.selectionModel().selectionChanged.connect(self._refresh)

    @property
    def _chosen(self) -> Mark | None:
        cells = self.table.selectionModel().selectedIndexes()
        return self.model.mark_at(cells[0].row()) if cells else None

    def _start_or_stop(self) -> None:
        if self.marking.is_running:
            self.marking.stop()
            return
        self._rules = self.form.rules
        self._marks = []
        self._students_done = 0
        self.model.clear()
        self._say("")
        self.marking.start(self.form.marker_maker())

    def _add(self, marks: list[Mark]) -> None:
        self._marks += marks
        self._students_done += 1
        self.model.add(marks)
        self._show_the_columns()
        if not self.detail.text():
            self._say("Click a row to open that packing or run in the window.")

    def _refresh(self) -> None:
        is_running = self.marking.is_running
        thread = self.marking.latest
        total = len(thread.marker.students) if thread and thread.marker else 0
        self.go.setText("Stop" if is_running else "Start")
        self.go.setEnabled(is_running or self.form.export_path is not None)
        self.form.setEnabled(not is_running)
        self.save.setEnabled(bool(self._marks))
        self.read.setEnabled(self._chosen is not None and bool(self._chosen.handed_in))
        self.progress.setVisible(is_running)
        self.progress.setMaximum(total)
        self.progress.setValue(min(self._students_done, total))
        words = f"{tally(self._marks)}." if self._marks else ""
        if thread and thread.is_stopped and self._students_done < total:
            words = f"Stopped, with {count(total - self._students_done, 'student')} left. {words}"
        error = thread.error.partition("\n")[0] if thread else ""
        self.status.setText(error or words)
        self.status.setForegroundRole(WARNING if error else INK)

    def _say(self, text: str, is_error: bool = False) -> None:
        self.detail.setText(text)
        self.detail.setForegroundRole(WARNING if is_error else INK)

    def _follow_the_keys(self) -> None:
        """Opens a row that the arrow keys reach. The mouse opens one when it is released."""
        if not QApplication.mouseButtons() & Qt.MouseButton.LeftButton:
            self._open_the_chosen()

    def _open_the_chosen(self) -> None:
        mark = self._chosen
        if mark is None:
            return
        student = one_line(mark.student)
        if self._opener.open(mark, self._rules):
            self._say(f"{student} is open.")
            self._fold()
        else:
            self._say(f"Nothing to open for {student} ({remark_on(mark) or mark.status}).")
        if layout := self.layout():
            layout.activate()  # Else a longer remark covers the chosen row afterwards.
        self.table.scrollTo(self.table.currentIndex())

    def _show_the_files(self) -> None:
        if self._chosen is not None:
            FilesDialog(self._chosen, self).open()

    def _fold(self) -> None:
        """Makes the dialog a short list in a corner, so that the picture can be seen."""
        if self._unfolded_geometry is not None:
            return
        self._unfolded_geometry = self.geometry()
        self._show_only_the_list(True)
        corner = QRect(QPoint(), FOLDED_SIZE)
        corner.moveBottomRight(self._window.geometry().bottomRight() - FOLDED_MARGIN)
        self.setGeometry(self._folded_geometry or corner)
        self.table.setFocus()

    def _unfold(self) -> None:
        assert self._unfolded_geometry is not None
        self._folded_geometry = self.geometry()
        geometry = self._unfolded_geometry
        self._unfolded_geometry = None
        self._show_only_the_list(False)
        self.setGeometry(geometry)
        self.table.setFocus()

    def _show_only_the_list(self, is_folded: bool) -> None:
        for widget in (self.form, self.controls, self.save):
            widget.setVisible(not is_folded)
        self.unfold.setVisible(is_folded)
        self.go.setDefault(not is_folded)
        self._show_the_columns()
        if layout := self.layout():
            layout.activate()  # Else the old least size keeps the dialog large.

    def _show_the_columns(self) -> None:
        """Shows all columns, or three when folded. An instance that all rows share needs none."""
        shown = set(range(len(COLUMNS)))
        if self._unfolded_geometry is not None:
            has_one_each = len({mark.student for mark in self._marks}) == len(self._marks)
            shown = {STUDENT, STATUS, RESULT if has_one_each else INSTANCE}
        if len({mark.exercise for mark in self._marks}) == 1:
            shown.discard(INSTANCE)
        for column in range(len(COLUMNS)):
            self.table.setColumnHidden(column, column not in shown)
        self.table.share_out_the_width()

    def _ask_and_save(self) -> None:
        if path := self._files.ask_for_name("Save the marks as", KINDS, "marks"):
            try:
                write_marks(path, self.model.marks)
            except InputError as error:
                self._say(str(error), is_error=True)
            else:
                self._say(f"Saved as {path}.")
