"""Shows a table with the columns as guessed, and asks for the bin. Faults show at once."""

import re
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QSettings, Qt, QTimer, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFormLayout,
    QPlainTextEdit,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from packviz.formats.changes import Changes
from packviz.formats.reader import File
from packviz.formats.tables.columns import columns_of, problem_told_by
from packviz.formats.tables.headers import ALL_SIDES, IGNORED, ROLES
from packviz.formats.tables.parts import PartsReader, TableOptions
from packviz.formats.text import CODE_PAGES
from packviz.gui.text import heading
from packviz.gui.widgets.bin_form import LOSSES, BinForm
from packviz.gui.widgets.boxes import dialog_buttons, fill, row
from packviz.gui.widgets.fields import Switch
from packviz.model.errors import InputError
from packviz.model.problem import PROBLEMS, RECTANGLES, Problem
from packviz.model.rotation import UPRIGHT, Rotation
from packviz.model.settings import Document
from packviz.model.words import count

ROWS_SHOWN, COLUMNS_SHOWN = 100, 40


def _combo(first: str, *others: str) -> QComboBox:
    """The first entry has no value."""
    box = QComboBox()
    box.addItem(first)
    for other in others:
        box.addItem(other, other)
    return box


class ImportDialog(QDialog):
    imported = Signal(object)

    def __init__(
        self, file: File, index: int, given: Changes, preferences: QSettings, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {file.path.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._file, self._preferences = file, preferences
        self._named = file.options.columns
        self._document: Document | None = None
        self.roles: list[QComboBox] = []
        self.preview, self.form = QTableWidget(), BinForm()
        self.preview.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.preview.horizontalHeader().hide()
        self.preview.setTabKeyNavigation(False)
        self.verdict = QPlainTextEdit(readOnly=True)
        self.verdict.setFixedHeight(6 * self.fontMetrics().lineSpacing())
        self.rotate, self.guillotine = Switch("Items may rotate"), Switch("Guillotine cuts")
        self.upright, self.unlimited = Switch("This side up"), Switch("Unlimited copies")
        self._stock = given.stock
        self.kind = _combo("from the columns", *(problem.heading for problem in PROBLEMS))
        if asked := given.asked_problem:
            self.kind.setCurrentIndex(PROBLEMS.index(asked) + 1)
        self._switches = {
            "rotate": self.rotate,
            "guillotine": self.guillotine,
            "unlimited": self.unlimited,
        }
        self.sheet, self.decimal = QComboBox(), _combo("from the file", "point", "comma")
        self.encoding = _combo("from the file", "utf-8", *CODE_PAGES)
        self.sheet.addItems([sheet.name for sheet in file.sheets])
        self._buttons = dialog_buttons(self, "Import")
        self._lay_out()
        self._start_from(index, given)
        self._soon = QTimer(self, singleShot=True, interval=150)
        self._connect()
        self._show_the_sheet()
        self.form.fields[self._problem().sides[0]].setFocus()

    def _lay_out(self) -> None:
        reading = QFormLayout(choices := QWidget())
        reading.setContentsMargins(0, 0, 0, 0)
        in_text = bool(self._file.sheets[0].delimiter)
        reading.addRow("Problem", self.kind)
        reading.addRow("Decimal mark", self.decimal)
        reading.addRow(*(("Encoding", self.encoding) if in_text else ("Sheet", self.sheet)))
        reading.addRow(row(self.rotate, self.upright, self.guillotine, self.unlimited))
        parts = (
            heading("What is in each column?"),
            self.preview,
            row(self.form, choices, spacing=24),
        )
        fill(
            QVBoxLayout(self),
            *parts,
            self.verdict,
            self._buttons,
            stretch=self.preview,
            spacing=8,
            margins=(14, 12),
        )
        self.resize(820, 600)

    def _start_from(self, index: int, given: Changes) -> None:
        """What the command line gave, and else what was typed here last time."""
        values: dict[str, object] = dict.fromkeys(ALL_SIDES)
        values |= dict(zip(self._problem().sides, given.bin or (), strict=False))
        values |= {"kerf": given.kerf, "trim": given.trim, "bins": given.bins}
        self.upright.setChecked(given.rotate == UPRIGHT)
        for name, value in values.items():
            last = self._preferences.value(f"import/{name}", "0" if name in LOSSES else "")
            self.form.fields[name].setText(str(last if value is None else value))
        self.form.show_values(given.unit or "")
        for name, switch in self._switches.items():
            last = self._preferences.value(f"import/{name}", False, bool)
            switch.setChecked(bool(last if getattr(given, name) is None else getattr(given, name)))
        self.sheet.setCurrentIndex(min(max(index, 0), len(self._file) - 1))
        self.decimal.setCurrentIndex(max(self.decimal.findData(self._file.options.decimal), 0))

    def _connect(self) -> None:
        self._soon.timeout.connect(self._check)
        for field in self.form.fields.values():
            field.textEdited.connect(lambda: self._soon.start())
        for changed in (
            self.form.unit.activated,
            self.decimal.activated,
            self.rotate.edited,
            self.upright.edited,
            self.guillotine.edited,
            self.unlimited.edited,
        ):
            changed.connect(self._check)
        for box in (self.sheet, self.kind):
            box.activated.connect(self._show_the_sheet)
        self.encoding.activated.connect(self._read_again)

    def _read_again(self) -> None:
        options = replace(self._file.options, encoding=self.encoding.currentData())
        try:
            self._file = File(self._file.path, "csv", options)
        except InputError as error:
            self.verdict.setPlainText(str(error))
        else:
            self._show_the_sheet()

    def _show_the_sheet(self) -> None:
        sheet, table = self._file.sheets[self.sheet.currentIndex()], self.preview
        lines = sheet.lines[:ROWS_SHOWN]
        guessed: tuple[str, ...] = ()
        options = replace(self._file.options, columns=self._named, problem=self._asked)
        with suppress(InputError):  # Then the user chooses them, and the check says why.
            guessed = columns_of(sheet.lines, options.columns, self._asked).roles
            if unit := PartsReader(sheet, options).read().unit:
                self.form.show_values(self.form.unit.currentData() or unit)
        table.clear()
        table.setRowCount(len(lines) + 1)
        table.setColumnCount(
            min(max((len(line.cells) for line in lines), default=0), COLUMNS_SHOWN)
        )
        table.setVerticalHeaderLabels(["", *(str(line.number) for line in lines)])
        self.roles, self._chosen = [], self._named is not None and bool(guessed)
        for column in range(table.columnCount()):
            self.roles.append(box := _combo("not used", *(r for r in ROLES if r != IGNORED)))
            box.setCurrentIndex(max(box.findData("".join(guessed[column:][:1])), 0))
            box.activated.connect(self._choose)
            table.setCellWidget(0, column, box)
            for number, line in enumerate(lines, 1):
                table.setItem(number, column, QTableWidgetItem(line.cell(column)[:60]))
        table.resizeColumnsToContents()
        self._check()

    def _choose(self) -> None:
        self._chosen = True
        if self._problem() is not self._asked:
            self.kind.setCurrentIndex(0)
        self._check()

    @property
    def _asked(self) -> Problem | None:
        return (None, *PROBLEMS)[self.kind.currentIndex()]

    def _problem(self) -> Problem:
        """A column of depths makes it a list of boxes, and so on."""
        try:
            return problem_told_by(
                [box.currentData() or IGNORED for box in self.roles], self._asked
            )
        except InputError:
            return self._asked or RECTANGLES

    def _ask_for_the_problem(self) -> Problem:
        """Shows the fields that go with it."""
        problem = self._problem()
        self.form.ask_for(problem, sides=not (self._stock and problem.has_stock))
        self.unlimited.setVisible(problem.chooses)
        self.rotate.setVisible(problem.can_turn)
        self.guillotine.setVisible(problem.can_be_sawn)
        self.upright.setVisible(UPRIGHT in problem.rotations)
        self.upright.setEnabled(self.rotate.isChecked())
        return problem

    def _variant(self, problem: Problem) -> tuple[Rotation, bool | None]:
        upright = UPRIGHT in problem.rotations and self.upright.isChecked()
        rotation = problem.can_turn and self.rotate.isChecked() and (UPRIGHT if upright else True)
        return rotation, self.guillotine.isChecked() if problem.can_be_sawn else None

    def _check(self) -> None:
        file, form, unit = self._file, self.form, self.form.unit.currentData()
        roles = [box.currentData() or IGNORED for box in self.roles] if self._chosen else None
        file.options = TableOptions(roles, self.decimal.currentData(), file.options.encoding)
        problem = self._ask_for_the_problem()
        options = replace(file.options, unit=unit or None, problem=problem)
        try:
            parts = PartsReader(file.sheets[self.sheet.currentIndex()], options).read()
            pieces = sum(item.quantity for item in parts.items)
            found = f"{count(len(parts.items), 'row')}, {count(pieces, 'item')}"
            stock = self._stock if problem.has_stock else None
            bin = None if stock else [form.length(side, unit) for side in problem.bin_sides]
            kerf, trim = (form.length(n, unit) if problem.has_losses else None for n in LOSSES)
            bins = form.bins() if problem.has_colours else None
            rotate, sawn = self._variant(problem)
            own = bins, problem.chooses and self.unlimited.isChecked(), stock
            changes = Changes(bin, rotate, sawn, kerf, trim, unit or None, problem.name, *own)
            self._document = file.document(self.sheet.currentIndex(), changes)
            text = "\n".join(
                [f"{found}: ready to import.", *(f"Note: {note}." for note in parts.notes)]
            )
        except InputError as error:
            self._document, text = None, str(error).replace(f"{file.path}, ", "")
        colours = self.palette()
        if self._document is None:
            colours.setColor(QPalette.ColorRole.Text, colours.brightText().color())
        self.verdict.setPalette(colours)
        self.verdict.setPlainText(re.sub(r" \(--\w+\)", "", text))

    def accept(self) -> None:
        self._check()
        if self._document is not None:
            for name, field in self.form.fields.items():
                self._preferences.setValue(f"import/{name}", field.text())
            for name, switch in self._switches.items():
                self._preferences.setValue(f"import/{name}", switch.isChecked())
            super().accept()
            self.imported.emit(self._document)
