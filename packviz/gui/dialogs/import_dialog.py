"""Shows a table with the columns as guessed, and asks for the bin. Faults show at once."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import cast

from PySide6.QtCore import QSettings, Qt, QTimer, Signal
from PySide6.QtGui import QFont, QPalette, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFormLayout,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.common.words import count
from packviz.formats.reader import File
from packviz.formats.tables.sheets import TableSheet
from packviz.formats.text import CODE_PAGES
from packviz.gui.common.bin_form import LOSSES, BinForm
from packviz.gui.common.fields import SwitchField
from packviz.gui.common.layouts import dialog_buttons, fill, row
from packviz.gui.common.text import heading
from packviz.gui.dialogs.column_preview import ColumnPreview
from packviz.packing.changes import asked_rules
from packviz.packing.formats.codec import PACKING_CODEC
from packviz.packing.formats.parts.columns import columns_of, problem_told_by
from packviz.packing.formats.parts.instances import largest_bin
from packviz.packing.formats.parts.pasting import ImportedTable
from packviz.packing.formats.parts.roles import PartsRoles
from packviz.packing.problem import PackingProblem, packing_problems
from packviz.packing.rotation import UPRIGHT, Rotation
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.instance import WARNING

VERDICT_LINES = 8


def _combo(first: str, *others: str) -> QComboBox:
    """A combo box whose first entry has no value, and whose others are their own values."""
    box = QComboBox()
    box.addItem(first)
    for other in others:
        box.addItem(other, other)
    return box


def _preference_key(problem: PackingProblem, name: str) -> str:
    """Where a field is remembered. Each kind of bin has its own, so a saw's kerf pads no carton."""
    if problem.sides == RECTANGLES.sides:
        return f"import/{name}"
    return f"import/{'-'.join(problem.sides)}/{name}"


class ImportDialog(QDialog):
    """Turns a table into an instance. `imported` carries the `Document`."""

    imported = Signal(object)

    def __init__(
        self, file: File, index: int, given: Changes, preferences: QSettings, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {file.path.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._file = file
        self._given = given
        self._preferences = preferences
        self._named_columns = file.options.columns
        self._document: Document | None = None
        self.table: ImportedTable | None = None
        """The document's table, which is kept so that more rows can be pasted in its columns."""
        self._typed: set[str] = set()
        """The fields and switches that the user has set here."""
        self.preview = ColumnPreview()
        self.form = BinForm()
        self.verdict = QPlainTextEdit(readOnly=True)
        self.verdict.setFixedHeight(VERDICT_LINES * self.fontMetrics().lineSpacing())
        self.rotate = SwitchField("Items may rotate")
        self.guillotine = SwitchField("Guillotine cuts")
        self.upright = SwitchField("This side up")
        self.unlimited = SwitchField("Unlimited copies")
        self.kind = _combo("from the columns", *(problem.heading for problem in packing_problems()))
        if asked := asked_rules(given):
            self.kind.setCurrentIndex(packing_problems().index(cast(PackingProblem, asked)) + 1)
        self._switches = {
            "rotate": self.rotate,
            "guillotine": self.guillotine,
            "unlimited": self.unlimited,
        }
        self.sheet = QComboBox()
        self.decimal = _combo("from the file", "point", "comma")
        self.encoding = _combo("from the file", "utf-8", *CODE_PAGES)
        self.sheet.addItems([sheet.name for sheet in file.sheets])
        self._buttons = dialog_buttons(self, "Import")
        self._lay_out()
        self.upright.setChecked(given.get("rotate") == UPRIGHT)
        self.form.show_values(given.get("unit") or "")
        self.sheet.setCurrentIndex(min(max(index, 0), len(file) - 1))
        self.decimal.setCurrentIndex(max(self.decimal.findData(file.options.decimal), 0))
        self._check_timer = QTimer(self, singleShot=True, interval=150)
        self._connect()
        self._show_the_sheet()
        self.form.fields[self._problem().sides[0]].setFocus()

    @property
    def roles(self) -> list[QComboBox]:
        return self.preview.menus

    def _lay_out(self) -> None:
        choices = QWidget()
        reading = QFormLayout(choices)
        reading.setContentsMargins(0, 0, 0, 0)
        in_text = bool(self._file.sheets[0].delimiter)
        reading.addRow("Problem", self.kind)
        reading.addRow("Decimal mark", self.decimal)
        if in_text:
            reading.addRow("Encoding", self.encoding)
        else:
            reading.addRow("Sheet", self.sheet)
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
        self.resize(820, 620)

    def _connect(self) -> None:
        self._check_timer.timeout.connect(self._check)
        for name, field in self.form.fields.items():
            field.textEdited.connect(partial(self._note_typing, name))
        for name, switch in self._switches.items():
            switch.edited.connect(partial(self._note_switching, name))
        for changed in (
            self.form.unit.activated,
            self.decimal.activated,
            self.kind.activated,
            self.upright.edited,
        ):
            changed.connect(self._check)
        self.preview.chosen.connect(self._follow_the_columns)
        self.sheet.activated.connect(self._show_another_sheet)
        self.encoding.activated.connect(self._read_again)

    def _note_typing(self, name: str, _: str) -> None:
        self._typed.add(name)
        self._check_timer.start()

    def _note_switching(self, name: str, *_: object) -> None:
        self._typed.add(name)
        self._check()

    def _read_again(self) -> None:
        options = replace(self._file.options, encoding=self.encoding.currentData())
        try:
            self._file = File(self._file.path, "csv", options)
        except InputError as error:
            self.verdict.setPlainText(str(error))
        else:
            self._show_the_sheet()

    @property
    def _sheet(self) -> TableSheet:
        return self._file.sheet(self.sheet.currentIndex(), PACKING_CODEC)

    def _show_another_sheet(self) -> None:
        self.preview.choices.clear()
        self._show_the_sheet()

    def _show_the_sheet(self) -> None:
        self.preview.show_sheet(self._sheet)
        options = replace(self._file.options, columns=self._named_columns)
        if unit := PartsRoles().unit_of(self._sheet, options, self._asked):
            self.form.show_values(self.form.unit.currentData() or unit)
        self._check()

    def _follow_the_columns(self) -> None:
        if self._problem_of_the_columns() not in (None, self._asked):
            self.kind.setCurrentIndex(0)
        self._check()

    @property
    def _asked(self) -> PackingProblem | None:
        """The problem that the user has chosen, or None if the columns are to tell."""
        return (None, *packing_problems())[self.kind.currentIndex()]

    def _problem(self) -> PackingProblem:
        return self._asked or self._problem_of_the_columns() or RECTANGLES

    def _problem_of_the_columns(self) -> PackingProblem | None:
        """The problem that the columns point to: one of depths means boxes, and so on."""
        try:
            return cast(PackingProblem, problem_told_by(self.preview.roles, self._asked))
        except InputError:
            return None

    def _show_the_roles(self, bin: Sequence[Length] | None) -> None:
        guessed: Sequence[str] = ()
        for problem in (self._asked, None):  # If the table does not suit, the check says why.
            with suppress(InputError):
                guessed = (
                    guessed
                    or columns_of(self._sheet.lines, self._named_columns, problem, bin).roles
                )
        self.preview.show_roles(guessed, self._asked)

    def _ask_for(self, problem: PackingProblem) -> None:
        """Shows the fields and switches that `problem` has."""
        self.form.ask_for(problem, sides=not (self._given.get("stock") and problem.has_stock))
        self._fill_in(problem)
        self.unlimited.setVisible(problem.chooses)
        self.rotate.setVisible(problem.can_turn)
        self.guillotine.setVisible(problem.can_be_sawn)
        self.upright.setVisible(UPRIGHT in problem.rotations)
        self.upright.setEnabled(self.rotate.isChecked())

    def _fill_in(self, problem: PackingProblem) -> None:
        """Fills the fields that are not typed in, from the command line or else from last time."""
        given: dict[str, object] = dict(
            zip(problem.sides, self._given.get("bin") or (), strict=False)
        )
        for name in (*LOSSES, "bins", *self._switches):
            if name in self._given:
                given[name] = self._given[name]
        for name in self.form.fields.keys() - self._typed:
            last = self._preferences.value(
                _preference_key(problem, name), "0" if name in LOSSES else ""
            )
            if (text := str(given.get(name, last))) != self.form.fields[name].text():
                self.form.fields[name].setText(text)
        for name in self._switches.keys() - self._typed:
            last = self._preferences.value(_preference_key(problem, name), False, bool)
            self._switches[name].setChecked(bool(given.get(name, last)))

    def _variant(self, problem: PackingProblem) -> tuple[Rotation, bool | None]:
        upright = UPRIGHT in problem.rotations and self.upright.isChecked()
        rotation: Rotation = False
        if problem.can_turn and self.rotate.isChecked():
            rotation = UPRIGHT if upright else True
        guillotine = self.guillotine.isChecked() if problem.can_be_sawn else None
        return rotation, guillotine

    def _changes(self, problem: PackingProblem) -> Changes:
        """The bin and the variant, as the fields and switches give them."""
        form = self.form
        unit = self.form.unit.currentData()
        stock = self._given.get("stock") if problem.has_stock else None
        bin = None if stock else [form.length(side, unit) for side in problem.bin_sides]
        kerf, trim = (form.length(name, unit) if problem.has_losses else None for name in LOSSES)
        rotate, guillotine = self._variant(problem)
        return Changes(
            bin=bin,
            rotate=rotate,
            guillotine=guillotine,
            kerf=kerf,
            trim=trim,
            unit=unit or None,
            problem=problem.name,
            bins=form.bins() if problem.has_colours else None,
            unlimited=problem.chooses and self.unlimited.isChecked(),
            stock=stock,
        )

    def _read(self) -> Document:
        """Reads the table. The columns tell the problem, and its bin tells where a length runs."""
        file = self._file
        self._show_the_roles(bin=None)
        problem = self._problem()
        self._ask_for(problem)
        file.options = replace(file.options, decimal=self.decimal.currentData())
        try:
            changes = self._changes(problem)
            self._show_the_roles(largest_bin(changes))
        except InputError:
            # A fault in the rows is told first, since the fields may just not be filled in yet.
            unit = self.form.unit.currentData() or None
            options = replace(file.options, columns=self._columns)
            PartsRoles().refuse_faulty_rows(self._sheet, options, problem, unit or "")
            raise
        file.options = replace(file.options, columns=self._columns)
        return file.document(self.sheet.currentIndex(), changes)

    @property
    def _columns(self) -> Sequence[str] | None:
        return self.preview.roles if self.preview.choices else self._named_columns

    def _check(self) -> None:
        """Reads the table with the current choices, and shows the fault or what was found."""
        try:
            self._document = self._read()
        except InputError as error:
            self._document = None
            self.table = None
            self._show_the_verdict(str(error).replace(f"{self._file.path}, ", ""))
            return
        assert self._file.reading is not None
        self.table = self._file.reading.details
        parts = self._file.reading.details.parts
        pieces = sum(item.quantity for item in parts.items)
        found = f"{count(len(parts.items), 'row')}, {count(pieces, 'item')}: ready to import"
        lines = [
            f"{found}, with {count(len(parts.warnings), 'warning')}" if parts.warnings else found,
            *(WARNING + warning for warning in parts.warnings),
            *(f"Note: {note}" for note in parts.notes),
        ]
        self._show_the_verdict("\n".join(f"{line}." for line in lines))

    def _show_the_verdict(self, text: str) -> None:
        colours = self.palette()
        if self._document is None:
            colours.setColor(QPalette.ColorRole.Text, colours.brightText().color())
        self.verdict.setPalette(colours)
        self.verdict.clear()
        cursor = self.verdict.textCursor()
        style = QTextCharFormat()
        for line in re.sub(r" \(--\w+\)", "", text).splitlines(keepends=True):
            is_warning = line.startswith(WARNING)
            style.setFontWeight(QFont.Weight.Bold if is_warning else QFont.Weight.Normal)
            cursor.insertText(line, style)
        self.verdict.moveCursor(QTextCursor.MoveOperation.Start)

    def accept(self) -> None:
        self._check()
        if self._document is not None:
            problem = self._problem()
            for name, field in self.form.fields.items():
                self._preferences.setValue(_preference_key(problem, name), field.text())
            for name, switch in self._switches.items():
                self._preferences.setValue(_preference_key(problem, name), switch.isChecked())
            super().accept()
            self.imported.emit(self._document)
