"""The dialog that makes a worksheet for each student, with a preview of a sheet and of its key."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QMessageBox,
    QPushButton,
    QSpinBox,
    QTabBar,
    QWidget,
)

from packviz.classroom.class_list import MOST_STUDENTS, numbered_students, read_class_list
from packviz.classroom.worksheets import (
    MOST_ITERATIONS,
    USUAL_ITERATIONS,
    Worksheet,
    WorksheetMaker,
    WorksheetPlan,
    algorithms_for_worksheets,
    exercises_of,
    problems_with_worksheets,
)
from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.drawing.report import Printout, first_page
from packviz.drawing.worksheets import (
    INSTANCES,
    KEY,
    SHEETS,
    write_key,
    write_sheet,
    write_worksheets,
)
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.common.fields import Field, SwitchField, field_for
from packviz.gui.common.layouts import column, dialog_buttons, fill, row, scrolled
from packviz.gui.common.text import WARNING, label, tooltip
from packviz.gui.files import Files
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.control import Control
from packviz.solver.judge import worth
from packviz.solver.problem_registry import AnyProblem

FORM_WIDTH = 370
PAGE_WIDTH = 640


class PagePreview(QWidget):
    """A page's image, scaled to the widget's width."""

    def __init__(self) -> None:
        super().__init__()
        self.image = QImage()

    def show_page(self, image: QImage) -> None:
        self.image = image
        self.setFixedHeight(PAGE_WIDTH * image.height() // max(image.width(), 1))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.image.isNull():
            return
        ratio = self.devicePixelRatioF()
        smooth = Qt.TransformationMode.SmoothTransformation
        scaled = self.image.scaledToWidth(round(min(self.width(), PAGE_WIDTH) * ratio), smooth)
        scaled.setDevicePixelRatio(ratio)
        with QPainter(self) as painter:
            painter.drawImage(0, 0, scaled)


class WorksheetDialog(QDialog):
    """The form for a class's worksheets. Sheets are made in another thread."""

    _progressed = Signal(str)

    def __init__(
        self, document_model: DocumentModel, messages: Messages, files: Files, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Worksheets")
        self._messages = messages
        self._files = files
        self._problems = problems_with_worksheets()
        self._algorithms: list[AnyAlgorithm] = []
        self._listed: list[str] = []
        """The names from a class list; empty while the students go by numbers."""
        self._folder = Path.home()
        self._shown: tuple[WorksheetPlan, Worksheet] | None = None
        self.task = BackgroundTask(self)
        self.fields: dict[str, Field] = {}
        self._make_controls()
        self._lay_out()
        if document_model.problem in self._problems:
            self.problem.setCurrentIndex(self._problems.index(document_model.problem))
        self._list_students()
        self._list_algorithms(document_model.settings.algorithm)
        self._connect()

    def _make_controls(self) -> None:
        self.students = QSpinBox(minimum=1, maximum=MOST_STUDENTS, value=30)
        self.list_button = QPushButton("Class &list…", autoDefault=False)
        self.list_button.setToolTip("One name a line, or the CSV or xlsx file of a course platform")
        self.problem = QComboBox()
        self.problem.addItems([problem.heading for problem in self._problems])
        self.algorithm = QComboBox(maxVisibleItems=20)
        self.items = QSpinBox()
        self.iterations = QSpinBox(minimum=1, maximum=MOST_ITERATIONS, value=USUAL_ITERATIONS)
        self.seed = QSpinBox(maximum=2**31 - 1)
        self.seed.setToolTip("The same seed and name give the same sheet, whoever else is listed")
        self.student = QComboBox(minimumContentsLength=24)
        self.student.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.student.setAccessibleName("The student to preview")
        self.pages = QTabBar(drawBase=False)
        self.pages.addTab("Sheet")
        self.pages.addTab("Key")
        self.preview = PagePreview()
        self.status = label(wrap=True)
        self.fault = label(ink=WARNING, wrap=True)

    def _lay_out(self) -> None:
        self._controls = QWidget()
        self._form = form = QFormLayout(self._controls)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Students", row(self.students, self.list_button, stretch=self.students))
        form.addRow("&Problem", self.problem)
        form.addRow("&Algorithm", self.algorithm)
        form.addRow("&Items", self.items)
        form.addRow("Random &seed", self.seed)
        form.addRow("I&terations", self.iterations)
        self._fixed_rows = form.rowCount()
        buttons = dialog_buttons(self, "Write to a folder…")
        left = column(self._controls, None, self.fault, self.status, buttons, spacing=8)
        left.setFixedWidth(FORM_WIDTH)
        page = scrolled(column(self.preview, None))
        right = column(row(self.pages, None, self.student), page, stretch=page, spacing=4)
        fill(QHBoxLayout(self), left, right, stretch=right, spacing=12, margins=(10, 10))
        self.resize(FORM_WIDTH + PAGE_WIDTH + 50, 660)

    def _connect(self) -> None:
        self.list_button.clicked.connect(self._switch_the_list)
        self.students.valueChanged.connect(self._list_students)
        self.problem.activated.connect(lambda: self._list_algorithms(self._chosen_algorithm.name))
        self.algorithm.activated.connect(self._list_parameters)
        self.student.activated.connect(self._make_preview)
        self.pages.currentChanged.connect(self._show_the_page)
        self._progressed.connect(self.status.setText)
        for number in (self.items, self.iterations, self.seed):
            number.valueChanged.connect(self._make_preview)

    # The form

    @property
    def _chosen_problem(self) -> AnyProblem:
        return self._problems[self.problem.currentIndex()]

    @property
    def _chosen_algorithm(self) -> AnyAlgorithm:
        return self._algorithms[self.algorithm.currentIndex()]

    @property
    def _names(self) -> list[str]:
        return self._listed or numbered_students(self.students.value())

    def _switch_the_list(self) -> None:
        """Asks for a class list, or goes back to numbered students if there is one."""
        if self._listed:
            self._use_names([])
        elif path := self._files.ask_for_file(
            "Open a class list", "Lists (*.csv *.txt *.tsv *.xlsx *.ods);;All (*)"
        ):
            self.load_class_list(path)

    def load_class_list(self, path: Path) -> None:
        try:
            self._use_names(read_class_list(path))
            self._folder = path.parent
        except InputError as error:
            self.fault.setText(str(error))

    def _use_names(self, names: list[str]) -> None:
        self._listed = names
        self.students.setEnabled(not names)
        self.students.setValue(len(names) or self.students.value())
        self.list_button.setText("Drop the &list" if names else "Class &list…")
        self._list_students()

    def _list_students(self) -> None:
        self.student.clear()
        self.student.addItems(self._names)
        if self._algorithms:
            self._make_preview()

    def _list_algorithms(self, wanted: str) -> None:
        """Offers the chosen problem's algorithms and sizes, and chooses `wanted` if it is one."""
        exercises = exercises_of(self._chosen_problem)
        self._algorithms = algorithms_for_worksheets(self._chosen_problem)
        names = [algorithm.name for algorithm in self._algorithms]
        self.algorithm.clear()
        self.algorithm.addItems([algorithm.title for algorithm in self._algorithms])
        self.algorithm.setCurrentIndex(
            names.index(wanted if wanted in names else exercises.usual_algorithm)
        )
        with QSignalBlocker(self.items):
            self.items.setRange(exercises.sizes[0], exercises.sizes[-1])
            self.items.setValue(exercises.usual_size)
        self._list_parameters()

    def _list_parameters(self) -> None:
        algorithm = self._chosen_algorithm
        usual = WorksheetPlan.of(self._chosen_problem, algorithm.name)
        example = usual.exercises.instance(Random(0), usual.size, algorithm)
        self._form.setRowVisible(self.iterations, algorithm.searches)
        while self._form.rowCount() > self._fixed_rows:
            self._form.removeRow(self._fixed_rows)
        self.fields = {}
        for parameter in algorithm.parameters():
            field = self.fields[parameter.key] = field_for(parameter)
            field.show_value(usual.settings.parameters[parameter.key], example)
            field.setToolTip(tooltip(parameter.help))
            field.edited.connect(self._make_preview)
            self._form.addRow("" if isinstance(field, SwitchField) else parameter.label, field)
        self._make_preview()

    def _plan(self) -> WorksheetPlan | None:
        """The plan that the form describes; None, with the reason shown, if there is none."""
        algorithm = self._chosen_algorithm
        chosen = {key: field.chosen for key, field in self.fields.items()}
        self.fault.clear()
        try:
            return WorksheetPlan.of(
                self._chosen_problem,
                algorithm=algorithm.name,
                parameters={key: value for key, value in chosen.items() if value is not None},
                size=self.items.value(),
                iterations=self.iterations.value() if algorithm.searches else None,
                seed=self.seed.value(),
            )
        except InputError as error:
            self._refuse(error)
            return None

    def _refuse(self, error: InputError) -> None:
        self.task.cancel()
        self.status.clear()
        self.fault.setText(str(error))
        self._controls.setEnabled(True)
        self.student.setEnabled(True)

    # Making sheets

    def _make(
        self, plan: WorksheetPlan, names: list[str], then: Callable[[list[Worksheet]], None]
    ) -> None:
        """Makes these students' sheets in the background, and hands them to `then`."""

        def work(control: Control) -> list[Worksheet] | InputError:
            sheets = []
            try:
                for sheet in WorksheetMaker(plan, control).sheets(names):
                    sheets.append(sheet)
                    if len(names) > 1:
                        self._progressed.emit(f"{len(sheets)} of {len(names)} sheets are made…")
            except InputError as error:
                return error
            return sheets

        def deliver(made: list[Worksheet] | InputError) -> None:
            if isinstance(made, InputError):
                self._refuse(made)
            else:
                then(made)

        self.task.ask(work, deliver)

    def _make_preview(self) -> None:
        if plan := self._plan():
            self.status.setText("Looking for an instance…")
            self._make(plan, [self.student.currentText()], partial(self._take_preview, plan))

    def _take_preview(self, plan: WorksheetPlan, sheets: list[Worksheet]) -> None:
        [sheet] = sheets
        self._shown = plan, sheet
        self.status.setText(f"Each student's answer has {worth(sheet.instance, sheet.answer)}.")
        self._show_the_page()

    def _show_the_page(self) -> None:
        if self._shown is not None:
            plan, sheet = self._shown
            write = write_key if self.pages.currentIndex() else write_sheet
            self.preview.show_page(first_page(Printout(lambda pages: write(pages, plan, sheet))))

    def accept(self) -> None:
        """Asks for a folder, and writes to it. The dialog closes once that is done."""
        name = QFileDialog.getExistingDirectory(self, "Write the worksheets to", str(self._folder))
        if not name:
            return
        folder = Path(name)
        if any((folder / old).exists() for old in (SHEETS, KEY, INSTANCES)):
            question = f"{folder.name} has worksheets already. Write over them?"
            if QMessageBox.question(self, "Worksheets", question) != QMessageBox.StandardButton.Yes:
                return
        self.write_to(folder)

    def write_to(self, folder: Path) -> None:
        if plan := self._plan():
            self._controls.setEnabled(False)
            self.student.setEnabled(False)
            self._make(plan, self._names, partial(self._write, folder, plan))

    def _write(self, folder: Path, plan: WorksheetPlan, sheets: list[Worksheet]) -> None:
        try:
            write_worksheets(folder, plan, sheets)
        except InputError as error:
            self._refuse(error)
            return
        self._messages.show(
            f"{folder} has {count(len(sheets), 'sheet')} in {SHEETS}, their answers in {KEY}, and"
            f" the instances to mark against in the folder {INSTANCES}."
        )
        super().accept()

    def done(self, result: int) -> None:
        self.task.close()
        super().done(result)
        self.deleteLater()
