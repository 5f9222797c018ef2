"""The Export dialog."""

import csv
import io
import math
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from itertools import islice

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QImage, QKeySequence, QPainter, QShortcut
from PySide6.QtWidgets import (
    QButtonGroup,
    QHBoxLayout,
    QRadioButton,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from packviz.classroom.selection import TraceTable
from packviz.classroom.slides import Slide
from packviz.common.errors import InputError
from packviz.common.words import capital, count
from packviz.drawing.cad_preview import image_of_drawing
from packviz.drawing.export import DXF, LABELS, NEXT_STOCK, REPORT, image_of, refusal
from packviz.drawing.handouts import NOT_DRAWN, QUICKEST, SLOWEST, USUAL_SECONDS, Handout
from packviz.drawing.paper import Stationery
from packviz.drawing.report import (
    Printout,
    label_sheet_of,
    labels_of,
    preview_of,
    report_of,
    sheets_of_labels,
)
from packviz.drawing.slide import SLIDE
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats.codec import codec_of
from packviz.formats.file_sets import FileSet
from packviz.formats.traces import TRACE_ENDING
from packviz.gui.common.fields import NumberField, SwitchField
from packviz.gui.common.large_dialog import LargeDialog
from packviz.gui.common.layouts import column, dialog_buttons, fill, row
from packviz.gui.common.text import INK, MUTED, WARNING, heading, label
from packviz.gui.export.preview import Preview
from packviz.gui.export.stationery import StationeryChoices
from packviz.gui.export.steps import StepChoices
from packviz.gui.export.subject import FOR_THE_WORKSHOP, TABLES, WORKED_FROM, Subject
from packviz.solver.control import Control
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of

SIZE = QSize(1180, 660)
ROWS_SHOWN = 50
PAGES_SHOWN = 20
FORMS_OF_ONE = {
    ".png": "Picture (PNG)",
    ".svg": "Vector picture (SVG)",
    ".pdf": "Vector picture (PDF)",
    REPORT: "Report to print (PDF)",
    LABELS: "Labels for the parts (PDF)",
    DXF: "Drawing for CAD (DXF)",
    ".csv": "Table (CSV)",
    ".xlsx": "Table for Excel (xlsx)",
    NEXT_STOCK: "Stock for the next job (CSV)",
}
"""The forms of the result or of one step, by the `kind` that `exported` takes."""
FILE_SET = "packingsolver"
"""The kind of export that has the instance alone, in several files."""
FORMS_OF_STEPS = {
    ".pdf": "Slides (PDF)",
    ".html": "Web page with a player",
    ".gif": "Animation (GIF)",
    ".csv": "Table of steps (CSV)",
    TRACE_ENDING: "Trace (JSON Lines)",
}
"""The forms of several steps, by the `kind` of a `Handout`."""
PLAYED = (".html", ".gif")


class Purpose(Enum):
    """What the user has asked for, which decides the choice that the dialog opens with."""

    PICTURE = auto()
    REPORT = auto()
    STEPS = auto()


class FormChoices(QWidget):
    """A radio button for each form. The first is chosen."""

    def __init__(self, forms: Mapping[str, str]) -> None:
        super().__init__()
        self.buttons = {kind: QRadioButton(words) for kind, words in forms.items()}
        self.group = QButtonGroup(self)
        for button in self.buttons.values():
            self.group.addButton(button)
        self.group.buttons()[0].setChecked(True)
        fill(QVBoxLayout(self), *self.buttons.values(), spacing=6)

    @property
    def kind(self) -> str:
        return next(kind for kind, button in self.buttons.items() if button.isChecked())


class Pager(QWidget):
    """A slider and two buttons that choose the slide or the page in the preview."""

    def __init__(self) -> None:
        super().__init__()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setPageStep(1)
        self.slider.setAccessibleName("Slide or page in the preview")
        self.back = QToolButton(arrowType=Qt.ArrowType.LeftArrow)
        self.back.setToolTip("The one before")
        self.forward = QToolButton(arrowType=Qt.ArrowType.RightArrow)
        self.forward.setToolTip("The next one")
        self.back.clicked.connect(lambda: self.turn(-1))
        self.forward.clicked.connect(lambda: self.turn(1))
        parts = (self.back, self.slider, self.forward)
        fill(QHBoxLayout(self), *parts, stretch=self.slider, spacing=6)

    def turn(self, by: int) -> None:
        self.slider.setValue(self.slider.value() + by)


class ExportDialog(LargeDialog):
    """Asks what to export and as what. The choice is `handout`, or else `subject` and `kind`.

    `shown` is None while the picture has the result itself.
    """

    def __init__(
        self,
        result: Subject,
        shown: Subject | None,
        steps: StepChoices,
        viewpoint: Viewpoint,
        purpose: Purpose,
        stationery: Stationery,
        parent: QWidget,
    ) -> None:
        super().__init__("Export", SIZE, parent)
        self._result = result
        self._shown = shown
        self._viewpoint = viewpoint._replace(focus=None)
        self._slides: Sequence[Slide] = []
        self._printout: Printout | None = None
        self._has_asked_for_the_step = False
        self.steps = steps
        self.the_result = QRadioButton("The &result")
        self.this_step = QRadioButton("&This step")
        self.forms_of_one = FormChoices(FORMS_OF_ONE | {FILE_SET: "Instance for PackingSolver"})
        self._file_set = _file_set_of(result.instance)
        self.forms_of_steps = FormChoices(FORMS_OF_STEPS)
        self.stationery = StationeryChoices(stationery)
        self.pseudocode = SwitchField("&Pseudocode on every slide")
        self.seconds = NumberField((QUICKEST, SLOWEST), whole=False)
        self.seconds.setValue(USUAL_SECONDS)
        self.seconds.setAccessibleName("Seconds a step")
        self.preview = Preview(self)
        self.caption = label(ink=MUTED)
        self.pager = Pager()
        self.verdict = label(wrap=True)
        self._buttons = dialog_buttons(self, "Export…")
        self.export_button = self._buttons.buttons()[0]
        self._what = QButtonGroup(self)
        for button in (self.the_result, self.this_step, *steps.buttons):
            self._what.addButton(button)
        self._lay_out()
        self._choose_for(purpose)
        self._connect()
        self._refresh()

    def _lay_out(self) -> None:
        self._seconds_row = row(self.seconds, label("seconds a step"), None)
        what = (heading("What"), self.the_result, self.this_step, *self.steps.rows())
        forms = (heading("As"), self.forms_of_one, self.forms_of_steps)
        papers = (self.stationery.paper, self.stationery.label_sheet)
        choices = column(
            column(*what, spacing=6),
            column(*forms, spacing=6),
            column(self.pseudocode, self._seconds_row, *papers, spacing=6),
            None,
            spacing=20,
        )
        below = row(self.caption, self.pager, stretch=self.pager, spacing=16)
        preview = column(self.preview, below, stretch=self.preview, spacing=8)
        top = row(choices, preview, stretch=preview, spacing=20)
        bottom = row(self.verdict, self._buttons, stretch=self.verdict, spacing=20)
        fill(QVBoxLayout(self), top, bottom, stretch=top, spacing=10, margins=(16, 14))
        self.verdict.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.caption.setMinimumWidth(self.fontMetrics().horizontalAdvance("Slide 2,000 of 2,000"))
        self.forms_of_one.buttons[FILE_SET].setVisible(self._file_set is not None)
        for kind in FORMS_OF_ONE:
            self.forms_of_one.buttons[kind].setVisible(not refusal(kind, self._result.instance))
        self.this_step.setVisible(self._shown is not None)

    def _choose_for(self, purpose: Purpose) -> None:
        chosen = self.the_result
        if purpose is Purpose.STEPS:
            chosen = self.steps.usual
        elif purpose is Purpose.REPORT:
            self.forms_of_one.buttons[REPORT].setChecked(True)
        elif self._shown is not None:
            chosen = self.this_step
        chosen.setChecked(True)
        chosen.setFocus()

    def _connect(self) -> None:
        self.this_step.pressed.connect(self._note_that_the_step_is_asked_for)
        self._what.buttonToggled.connect(self._follow_the_choice)
        self.forms_of_steps.group.buttonToggled.connect(self._follow_the_choice)
        self.forms_of_one.group.buttonToggled.connect(self._follow_the_form)
        for field in (self.steps.first, self.steps.last):
            field.edited.connect(self._refresh)
        for field in (self.steps.first, self.steps.last, self.seconds):
            field.entered.connect(self.export_button.click)
        self.stationery.paper.currentIndexChanged.connect(self._refresh)
        self.stationery.label_sheet.currentIndexChanged.connect(self._refresh)
        self.pseudocode.toggled.connect(self._show_the_slide)
        self.pager.slider.valueChanged.connect(self._follow_the_pager)
        QShortcut(QKeySequence(Qt.Key.Key_PageDown), self, lambda: self.pager.turn(1))
        QShortcut(QKeySequence(Qt.Key.Key_PageUp), self, lambda: self.pager.turn(-1))

    @property
    def handout(self) -> Handout | None:
        """The chosen steps in their form, or None if one step or the result is chosen."""
        if not self.steps.are_chosen:
            return None
        return Handout(
            kind=self.forms_of_steps.kind,
            slides=self._slides,
            viewpoint=self._viewpoint,
            seconds=self.seconds.value(),
            pseudocode=self.pseudocode.isChecked(),
        )

    @property
    def subject(self) -> Subject:
        return self._shown if self._shown and self.this_step.isChecked() else self._result

    @property
    def kind(self) -> str:
        return self.forms_of_one.kind

    def _note_that_the_step_is_asked_for(self) -> None:
        self._has_asked_for_the_step = True

    def _follow_the_choice(self, _: QRadioButton, is_checked: bool) -> None:
        if is_checked:
            self._refresh()

    def _follow_the_form(self, _: QRadioButton, is_checked: bool) -> None:
        """A table or a report is of the result, unless the user has picked the step."""
        if not is_checked:
            return
        is_unasked_step = self.this_step.isChecked() and not self._has_asked_for_the_step
        if self.kind in WORKED_FROM and is_unasked_step:
            self.the_result.setChecked(True)
        else:
            self._refresh()

    def _refresh(self) -> None:
        are_steps = self.steps.are_chosen
        self._printout = None
        self._slides = self.steps.slides() if are_steps else []
        has_slides = bool(self._slides) and self.forms_of_steps.kind not in NOT_DRAWN
        self.forms_of_one.setVisible(not are_steps)
        self.forms_of_steps.setVisible(are_steps)
        self.pseudocode.setVisible(has_slides and self._may_have_evidence())
        self.pager.setVisible(has_slides)
        self._seconds_row.setVisible(are_steps and self.forms_of_steps.kind in PLAYED)
        self.stationery.paper.setVisible(not are_steps and self.kind == REPORT)
        self.stationery.label_sheet.setVisible(not are_steps and self.kind == LABELS)
        if (handout := self.handout) is not None:
            self._show_the_steps(handout)
        elif self.kind == FILE_SET and self._file_set is not None:
            self._show_the_file_set(self._file_set)
        else:
            self._show_the_subject(self.subject)

    def _may_have_evidence(self) -> bool:
        """Whether the pseudocode has to be asked for. Slides with no evidence have it anyway.

        Evidence takes time to make, so a run is judged by its first steps.
        """
        first_stories = (slide.step.story for slide in self._slides[:3])
        are_of_any_run = self.steps.bookmarks.isChecked()
        return are_of_any_run or any(story.evidence(Control()) for story in first_stories)

    def _say(self, text: str, warns: bool = False) -> None:
        self.verdict.setText(text)
        self.verdict.setForegroundRole(WARNING if warns else INK)
        self.export_button.setEnabled(True)

    def _refuse(self, reason: str) -> None:
        self._say(reason, warns=True)
        self.export_button.setEnabled(False)
        self.preview.show_reason(reason)
        self.pager.hide()
        self.caption.clear()

    def _show_the_file_set(self, files: FileSet) -> None:
        self._say(" ".join(f"{capital(note)}." for note in files.notes))
        lines = files.texts["items"].splitlines()[: ROWS_SHOWN + 1]
        self.preview.show_rows([line.split(",") for line in lines])
        self.caption.setText(f"The start of the first of {len(files.texts)} files")

    def _show_the_subject(self, subject: Subject) -> None:
        is_worked_from = self.kind in WORKED_FROM
        if subject is self._result and subject.is_empty:
            noun = problem_of(subject.instance).words.solution
            self._refuse(f"There is no {noun} yet. Solve the instance first.")
            return
        if subject.is_empty and self.kind in FOR_THE_WORKSHOP:
            self._refuse(f"{subject.description} Take the result, or a later step.")
            return
        if reason := refusal(self.kind, subject.instance):  # A bookmark has its own instance.
            self._refuse(f"{capital(reason)}.")
            return
        sentences = [subject.description, subject.remark]
        if is_worked_from and subject is not self._result and not self._result.is_empty:
            sentences.append(self._result.description)
        warns = is_worked_from and not subject.is_a_whole_solution
        self._say(" ".join(filter(None, sentences)), warns)
        self._preview_the_subject(subject)

    def _preview_the_subject(self, subject: Subject) -> None:
        instance = subject.instance
        layout = subject.step.layout
        if self.kind in TABLES:
            rows = codec_of(instance).solution_rows(instance, layout)
            first_rows = list(islice(rows, ROWS_SHOWN + 2))
            self.preview.show_rows(first_rows[: ROWS_SHOWN + 1])
            self._caption_the_rows(len(first_rows) - 1)
        elif self.kind == REPORT:
            report = report_of(instance, layout, subject.pins, self.stationery.chosen.paper)
            self._preview_the_printout(report)
        elif self.kind == LABELS:
            self._preview_the_labels(subject)
        elif self.kind == NEXT_STOCK:
            self._preview_the_next_stock(subject)
        elif self.kind == DXF:
            drawing = codec_of(instance).cad_drawing(instance, layout)
            self.preview.show_image(image_of_drawing(drawing))
            self.caption.setText(capital(drawing.unit_remark) or f"At true size, in {drawing.unit}")
        else:
            self.preview.show_image(image_of(instance, subject.step, subject.viewpoint))
            self.caption.setText("The whole picture")

    def _preview_the_next_stock(self, subject: Subject) -> None:
        try:
            rows = codec_of(subject.instance).next_stock_rows(subject.instance, subject.step.layout)
        except InputError as error:
            self._refuse(f"{capital(str(error).partition(' (--')[0])}.")
            return
        self.preview.show_rows(rows[: ROWS_SHOWN + 1])
        self._caption_the_rows(len(rows) - 1)

    def _preview_the_labels(self, subject: Subject) -> None:
        try:
            labels = labels_of(subject.instance, subject.step.layout)
        except InputError as error:
            self._refuse(f"{capital(str(error))}.")
            return
        sheet = label_sheet_of(self.stationery.chosen)
        self._preview_the_printout(sheets_of_labels(labels, sheet, outlined=True))
        pages = count(math.ceil(len(labels) / (sheet.rows * sheet.columns)), "page")
        words = f"Print its {count(len(labels), 'label')} on {pages} at actual size."
        self.verdict.setText(f"{self.verdict.text()} {words}")

    def _preview_the_printout(self, printout: Printout) -> None:
        self._printout = printout
        with QSignalBlocker(self.pager.slider):
            self.pager.slider.setValue(0)
        self._show_the_page(printout)

    def _show_the_page(self, printout: Printout) -> None:
        index = self.pager.slider.value()
        image, page_count, has_more = preview_of(printout, index, PAGES_SHOWN)
        self.preview.show_page(image)
        self.pager.slider.setMaximum(page_count - 1)
        self.pager.setVisible(page_count > 1)
        self.caption.setText(f"Page {index + 1} of {'the first ' if has_more else ''}{page_count}")

    def _follow_the_pager(self) -> None:
        if self._printout is not None:
            self._show_the_page(self._printout)
        else:
            self._show_the_slide()

    def _caption_the_rows(self, at_least: int) -> None:
        is_cut = at_least > ROWS_SHOWN
        self.caption.setText(f"The first {ROWS_SHOWN} rows" if is_cut else "The whole table")

    def _show_the_steps(self, handout: Handout) -> None:
        if handout.refusal:
            self._refuse(f"{capital(handout.refusal)}.")
            return
        words = count(len(handout.slides), "step")
        if self.steps.has_gaps(len(handout.slides)):
            words += ": of a long run, only some are kept"
        if self.steps.lacks_milestones:
            words += " so far: the trace is still being checked"
        self._say(f"{capital(words)}.")
        if handout.kind == TRACE_ENDING:
            steps = (slide.step for slide in self._slides[:ROWS_SHOWN])
            sentences = ([str(step.number), step.sentence] for step in steps)
            self.preview.show_rows([["step", "sentence"], *sentences])
            self.caption.setText("Each step is a line, with its sentence and its solution")
        elif handout.kind == ".csv":
            rows = _first_rows_of_the_table(self._slides)
            self.preview.show_rows(rows[: ROWS_SHOWN + 1])
            self._caption_the_rows(len(rows) - 1)
        else:
            self.pager.slider.setMaximum(len(handout.slides) - 1)
            self._show_the_slide()

    def _show_the_slide(self) -> None:
        handout = self.handout
        if handout is None or handout.refusal or handout.kind in NOT_DRAWN:
            return
        index = self.pager.slider.value()
        image = QImage(SLIDE, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            handout.paint(painter, handout.slides[index])
        self.preview.show_image(image)
        self.caption.setText(f"Slide {index + 1:,} of {len(handout.slides):,}")


def _file_set_of(instance: ProblemInstance) -> FileSet | None:
    """The instance as PackingSolver's files, or None if they cannot hold it."""
    try:
        return codec_of(instance).file_set_of(instance)
    except InputError:
        return None


def _first_rows_of_the_table(slides: Sequence[Slide]) -> list[list[str]]:
    """The header of the table of these steps, and more rows than are shown if it has them."""
    table = TraceTable(slides)
    for slide in slides[: ROWS_SHOWN + 1]:
        table.add(slide)
    return list(csv.reader(io.StringIO(table.finish().decode("utf-8-sig"))))
