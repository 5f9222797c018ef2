"""Shows a table as it is read, and asks for what it does not say. Faults show at once."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSettings, Qt, QTimer, Signal
from PySide6.QtGui import QFont, QPalette, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.formats.codec import AnyCodec, codec_for, problems_of, table_codec
from packviz.formats.reader import File
from packviz.formats.table_proposal import Proposal, proposal_for
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableSheet
from packviz.formats.text import CODE_PAGES
from packviz.gui.common.layouts import column, dialog_buttons, fill, row
from packviz.gui.common.text import heading
from packviz.gui.dialogs.column_preview import ColumnPreview
from packviz.gui.dialogs.import_form import ImportForm, counterpart_of, has_a_list
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.instance import WARNING
from packviz.solver.judge import check
from packviz.solver.problem_registry import AnyProblem, all_problems, problem_of

VERDICT_LINES = 8


def _combo(first: str, *others: str) -> QComboBox:
    """A combo box whose first entry has no value, and whose others are their own values."""
    box = QComboBox()
    box.addItem(first)
    for other in others:
        box.addItem(other, other)
    return box


class ImportDialog(QDialog):
    """Turns a table into an instance, or into a solution with its instance.

    `imported` carries the `Document`.
    """

    imported = Signal(object)

    def __init__(
        self, file: File, index: int, given: Changes, preferences: QSettings, parent: QWidget
    ) -> None:
        """Raises `InputError` if no problem takes the `given` changes."""
        usual_codec = table_codec(given)
        asked = usual_codec.asked_problem(given)
        super().__init__(parent)
        self.setWindowTitle(f"Import {file.path.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._file = file
        self._given = given
        self._usual_codec = usual_codec
        self._named_columns = file.options.columns
        self._proposal: Proposal | None = None
        self._is_proposed = False
        """Whether the Problem box shows a proposal, and not a choice of the user's."""
        self._previewed: tuple[TableSheet, AnyCodec] | None = None
        self._last_read: tuple[object, Document] | None = None
        self._document: Document | None = None
        self._title = heading()
        self.preview = ColumnPreview()
        self.form = ImportForm(given, preferences)
        self.verdict = QPlainTextEdit(readOnly=True)
        self.verdict.setFixedHeight(VERDICT_LINES * self.fontMetrics().lineSpacing())
        self.kind = _combo("from the columns", *(problem.heading for problem in all_problems()))
        self.kind.setMaxVisibleItems(self.kind.count())
        self.with_stock = QCheckBox("Several sizes, prices or offcuts")
        self.with_stock.setToolTip("Choose from a list of stock, in place of one size of bin")
        self.open_as = QComboBox()
        self.open_as.addItems(["the solution, as it is", "just its items"])
        self._holds_solution = False
        """Whether the sheet is a solution, whose columns the user does not choose."""
        self._implied: tuple[object, Any] | None = None
        self._choices = QFormLayout()
        self.sheet = QComboBox()
        self.decimal = _combo("from the file", "point", "comma")
        self.encoding = _combo("from the file", "utf-8", *CODE_PAGES)
        self.ignore_materials = QCheckBox("Ignore the materials")
        self.ignore_materials.setToolTip("Any items may then be cut from the same sheet")
        self.ignore_materials.setChecked(file.options.ignore_materials)
        self.sheet.addItems([sheet.name for sheet in file.sheets])
        self._buttons = dialog_buttons(self, "Import")
        self._lay_out()
        self._choose(asked)
        self.sheet.setCurrentIndex(min(max(index, 0), len(file) - 1))
        self.decimal.setCurrentIndex(max(self.decimal.findData(file.options.decimal), 0))
        self._check_timer = QTimer(self, singleShot=True, interval=150)
        self._connect()
        self._show_the_sheet()
        next(iter(self.form.entries.values()), self.kind).setFocus()

    @property
    def roles(self) -> list[QComboBox]:
        return self.preview.menus

    @property
    def details(self) -> Any:
        """How the table was read, which is kept so that more rows can be pasted in its columns."""
        return self._file.reading.details if self._file.reading else None

    def _lay_out(self) -> None:
        choices = QWidget()
        reading = self._choices
        choices.setLayout(reading)
        reading.setContentsMargins(0, 0, 0, 0)
        reading.addRow("Open", self.open_as)
        reading.addRow("Problem", self.kind)
        reading.addRow("Stock", self.with_stock)
        reading.addRow("Decimal mark", self.decimal)
        if self._file.sheets[0].delimiter:
            reading.addRow("Encoding", self.encoding)
        else:
            reading.addRow("Sheet", self.sheet)
        reading.addRow(self.ignore_materials)
        fields = column(self.form, None)
        fill(
            QVBoxLayout(self),
            self._title,
            self.preview,
            row(fields, choices, stretch=fields, spacing=24),
            self.verdict,
            self._buttons,
            stretch=self.preview,
            spacing=8,
            margins=(14, 12),
        )
        self.resize(1000, 660)

    def _connect(self) -> None:
        self._check_timer.timeout.connect(self._check)
        self.form.typed.connect(self._check_timer.start)
        self.form.edited.connect(self._check)
        self.open_as.activated.connect(self._check)
        self.ignore_materials.toggled.connect(self._check)
        self.decimal.activated.connect(self._check)
        self.kind.activated.connect(self._follow_the_problem)
        self.with_stock.clicked.connect(self._switch_the_stock)
        self.form.remarked.connect(self._add_to_the_verdict)
        self.preview.chosen.connect(self._follow_the_columns)
        self.sheet.activated.connect(self._show_another_sheet)
        self.encoding.activated.connect(self._read_again)

    def _read_again(self) -> None:
        options = replace(self._file.options, encoding=self.encoding.currentData())
        try:
            self._file = File(self._file.path, "csv", options)
        except InputError as error:
            self.verdict.setPlainText(str(error))
        else:
            self._show_the_sheet()

    @property
    def _asked(self) -> AnyProblem | None:
        """The problem in the Problem box, or None if the columns are to tell."""
        return (None, *all_problems())[self.kind.currentIndex()]

    def _choose(self, problem: AnyProblem | None) -> None:
        self.kind.setCurrentIndex((None, *all_problems()).index(problem))

    @property
    def _codec(self) -> AnyCodec:
        return codec_for(self._asked) if self._asked else self._usual_codec

    @property
    def _sheet(self) -> TableSheet:
        return self._file.sheet(self.sheet.currentIndex(), self._codec)

    def _options(self, columns: Sequence[str] | None) -> TableOptions:
        """The options of the dialog, with these roles for the columns if columns have any."""
        columns = columns if self._codec.column_roles else None
        return replace(
            self._file.options,
            columns=columns,
            decimal=self.decimal.currentData(),
            ignore_materials=self.ignore_materials.isChecked(),
        )

    def _show_another_sheet(self) -> None:
        self.preview.choices.clear()
        self._show_the_sheet()

    def _show_the_sheet(self) -> None:
        """Proposes a problem for the sheet, unless the user has chosen one, and checks it."""
        self._file.options = self._options(self._named_columns)
        self._holds_solution = self._file.has_foreign_solution(
            self.sheet.currentIndex(), self._given
        )
        self._choices.setRowVisible(self.open_as, self._holds_solution)
        self.form.propose({})
        if self._holds_solution:
            self._proposal, self._is_proposed = None, False
            if "problem" not in self._given:
                self._choose(None)
        elif self._is_proposed or self._asked is None:
            self._choose(None)
            sheet = self._file.sheets[self.sheet.currentIndex()]
            self._proposal = proposal_for(sheet, self._options(self._named_columns), self._given)
            self._is_proposed = self._proposal is not None and self._proposal.is_sure
            if self._proposal is not None and self._is_proposed:
                self._choose(self._proposal.problem)
        self._check()

    def _follow_the_problem(self) -> None:
        self._is_proposed = False
        self._check()

    def _switch_the_stock(self) -> None:
        self._choose(counterpart_of(self._problem()))
        self._follow_the_problem()

    def _offer_stock(self) -> None:
        problem = self._problem()
        is_offered = not self._holds_solution and counterpart_of(problem) is not None
        self._choices.setRowVisible(self.with_stock, is_offered)
        self.with_stock.setChecked(has_a_list(problem))

    def _add_to_the_verdict(self, remark: str) -> None:
        lines = [f"{WARNING}{line}." for line in remark.splitlines()]
        self._show_the_verdict("\n".join([*lines, self.verdict.toPlainText()]))

    def _follow_the_columns(self) -> None:
        if self._problem_of_the_columns() not in (None, self._asked):
            self._choose(None)
        self._check()

    def _problem(self) -> AnyProblem:
        return self._asked or self._problem_of_the_columns() or problems_of(self._codec)[0]

    def _problem_of_the_columns(self) -> AnyProblem | None:
        """The problem that the columns point to: one of depths means boxes, and so on."""
        known = self._codec.column_roles
        return known.problem_told_by(self.preview.roles, self._asked) if known else None

    def _show_the_preview(self) -> None:
        """Shows the sheet as the problem's codec has it, and takes the unit that it names."""
        sheet, codec = self._sheet, self._codec
        if self._previewed and self._previewed[0] is sheet and self._previewed[1] is codec:
            return
        self._previewed = sheet, codec
        known = None if self._holds_solution else codec.column_roles
        self._title.setText("What is in each column?" if known else "The start of the table")
        if self._holds_solution:
            noun = problems_of(codec)[0].words.a_solution
            self._title.setText(f"This table is {noun}: it says where each item is")
        self.preview.show_sheet(sheet, known)
        if known and (
            unit := known.unit_of(sheet, self._options(self._named_columns), self._asked)
        ):
            self.form.propose_unit(unit)

    def _show_the_roles(self, changes: Changes) -> None:
        if known := self._codec.column_roles:
            options = self._options(self._named_columns)
            guessed = known.guessed(self._sheet, options, self._asked, changes)
            self.preview.show_roles(guessed, self._asked)

    @property
    def _columns(self) -> Sequence[str] | None:
        return self.preview.roles if self.preview.choices else self._named_columns

    def _read(self) -> Document:
        """Reads the table. The columns tell the problem, and its bin tells where a length runs."""
        self._show_the_preview()
        if self._holds_solution and self._codec.column_roles:
            return self._read_the_solution()
        self._show_the_roles(Changes())
        problem = self._problem()
        self.form.show_problem(problem)
        try:
            changes = self.form.changes(problem)
            self._show_the_roles(changes)
        except InputError:
            # A fault in the rows is told first, since the fields may just not be filled in yet.
            if known := self._codec.column_roles:
                options = self._options(self._columns)
                known.refuse_faulty_rows(self._sheet, options, problem, self.form.unit)
            raise
        return self._document_with(changes)

    def _read_the_solution(self) -> Document:
        """Reads a solution. The form starts with what the table implies, such as the bin."""
        asked = self._given | {"problem": self._asked.name if self._asked else None}
        request = self._file, self.sheet.currentIndex(), self.decimal.currentData(), repr(asked)
        if self._implied is None or self._implied[0] != request:
            self._implied = request, self._document_with(asked).instance
        problem = problem_of(self._implied[1])
        if self._asked is not None and self._asked is not problem:
            raise InputError(f"these are {problem.things}, and cannot be {self._asked.things}")
        self.form.propose(problem.field_values(self._implied[1]))
        self.form.show_problem(problem)
        document = self._document_with(asked | self.form.departures(problem))
        return Document(document.instance) if self.open_as.currentIndex() else document

    def _document_with(self, changes: Changes) -> Document:
        """The sheet as a document. A large one takes seconds, so it is not read twice alike."""
        file = self._file
        file.options = self._options(self._columns)
        request = file, self.sheet.currentIndex(), file.options, repr(changes)
        if self._last_read is None or self._last_read[0] != request:
            self._last_read = None
            self._last_read = request, file.document(self.sheet.currentIndex(), changes)
        return self._last_read[1]

    def _check(self) -> None:
        """Reads the table with the current choices, and shows the fault or what was found."""
        self._check_timer.stop()
        try:
            self._document = self._read()
        except InputError as error:
            self._document = None
            lines = [str(error).replace(f"{self._file.path}, ", ""), *self._materials_so_far()]
        else:
            lines = [f"{line}." for line in self._findings(self._document)]
        # A list of materials, or an error that they cause, is the reason to offer the choice.
        is_offered = self.ignore_materials.isChecked() or any("material" in line for line in lines)
        self._choices.setRowVisible(self.ignore_materials, is_offered)
        self._offer_stock()
        self._show_the_verdict("\n".join([*lines, *self._other_readings()]))

    def _materials_so_far(self) -> list[str]:
        """The materials of a table that cannot be imported yet, as the stock has to name them."""
        known = self._codec.column_roles
        if known is None or self._holds_solution:
            return []
        options = self._options(self._columns)
        found = known.materials_in(self._sheet, options, self._problem(), self.form.unit)
        return [f"The list has {found}."] if found else []

    def _findings(self, document: Document) -> list[str]:
        reading = self._file.reading
        assert reading is not None
        warnings = document.instance.warnings
        found = f"{reading.found}: ready to import"
        if document.layout is not None:
            faults = check(document.instance, document.layout)
            verdict = count(len(faults), "fault") if faults else "no fault"
            found = f"{reading.found}, and {verdict}: ready to import"
        return [
            f"{found}, with {count(len(warnings), 'warning')}" if warnings else found,
            *filter(None, [reading.materials]),
            *(WARNING + warning for warning in warnings),
            *(f"Note: {note}" for note in reading.notes),
        ]

    def _other_readings(self) -> list[str]:
        """A note on the other way to read a table that does not say what it is."""
        if self._is_proposed:
            return ["Note: if this is a list of items, choose 'from the columns' as the problem."]
        if self._proposal is not None and self._asked is None:
            other = self._proposal.problem.heading
            return [f"Note: if this is no list of items, choose '{other}' as the problem."]
        return []

    def _show_the_verdict(self, text: str) -> None:
        colours = self.palette()
        if self._document is None:
            colours.setColor(QPalette.ColorRole.Text, colours.brightText().color())
        self.verdict.setPalette(colours)
        self.verdict.clear()
        cursor = self.verdict.textCursor()
        style = QTextCharFormat()
        for line in re.sub(r" \(--[\w-]+\)", "", text).splitlines(keepends=True):
            is_warning = line.startswith(WARNING)
            style.setFontWeight(QFont.Weight.Bold if is_warning else QFont.Weight.Normal)
            cursor.insertText(line, style)
        self.verdict.moveCursor(QTextCursor.MoveOperation.Start)

    def accept(self) -> None:
        self._check()
        if self._document is not None:
            self.form.remember(problem_of(self._document.instance))
            super().accept()
            self.imported.emit(self._document)
