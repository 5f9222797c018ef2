"""The widget for a field with rows, such as a stock list: a small table with its buttons."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QFileDialog,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from packviz.common.errors import InputError
from packviz.gui.common.layouts import fill, row
from packviz.solver.field_types import RowList

ROWS_IN_VIEW = 5
TABLE_FILES = "Tables (*.csv *.tsv *.txt *.xlsx *.ods);;All files (*)"
CELL_MARGIN = 14
"""The pixels that a column has beside its longest text."""

Texts = Sequence[Sequence[str]]


class RowsTable(QTableWidget):
    """A table of texts that always ends in an empty row, and is only as high as it needs."""

    edited = Signal()
    delete_pressed = Signal()
    paste_pressed = Signal()

    def __init__(self, rows: RowList) -> None:
        super().__init__(0, len(rows.columns))
        self._applies: Sequence[bool] = [True] * len(rows.columns)
        for column, field in enumerate(rows.columns):
            heading = QTableWidgetItem(field.label)
            heading.setToolTip(field.help)
            self.setHorizontalHeaderItem(column, heading)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setHighlightSections(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.itemChanged.connect(self._finish)
        self.show_texts([])

    @property
    def texts(self) -> list[list[str]]:
        """The cells of each row, without the empty rows at the end."""
        columns = range(self.columnCount())
        rows = [[self._cell(r, c).text().strip() for c in columns] for r in range(self.rowCount())]
        while rows and not any(rows[-1]):
            rows.pop()
        return rows

    def show_texts(self, rows: Texts) -> None:
        with QSignalBlocker(self):
            self.setRowCount(len(rows) + 1)
            for line, texts in enumerate([*rows, []]):
                for column in range(self.columnCount()):
                    self._cell(line, column).setText(texts[column] if column < len(texts) else "")
        self._fit()

    def show_only(self, applies: Sequence[bool]) -> None:
        """Hides the columns that do not apply, as long as they are empty."""
        self._applies = applies
        self._fit()

    def _finish(self) -> None:
        self.show_texts(self.texts)
        self.edited.emit()

    def _cell(self, line: int, column: int) -> QTableWidgetItem:
        item = self.item(line, column)
        if item is None:
            item = QTableWidgetItem()
            self.setItem(line, column, item)
        return item

    def _fit(self) -> None:
        """Gives each column the width of its texts and a share of the rest, or else scrolls."""
        header = self.horizontalHeader()
        widths = {}
        for column, applies in enumerate(self._applies):
            texts = [self._cell(line, column).text() for line in range(self.rowCount())]
            self.setColumnHidden(column, not applies and not any(texts))
            if not self.isColumnHidden(column):
                texts.append(self.model().headerData(column, Qt.Orientation.Horizontal))
                widths[column] = max(map(self.fontMetrics().horizontalAdvance, texts)) + CELL_MARGIN
        bar = self.verticalScrollBar().sizeHint().width()
        room = self.width() - 2 * self.frameWidth() - (bar if self.rowCount() > ROWS_IN_VIEW else 0)
        spare = room - sum(widths.values())
        for column, width in widths.items():
            header.resizeSection(column, width + max(spare, 0) // len(widths))
        lines = min(self.rowCount(), ROWS_IN_VIEW) * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(header.sizeHint().height() + lines + (bar if spare < 0 else 0) + 3)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def event(self, event: QEvent) -> bool:
        """Keeps Delete and Paste from the window's commands, which are for the items."""
        is_offered = event.type() == QEvent.Type.ShortcutOverride
        if is_offered and isinstance(event, QKeyEvent) and _deletes_or_pastes(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste_pressed.emit()
        elif event.matches(QKeySequence.StandardKey.Delete):
            self.delete_pressed.emit()
        else:
            super().keyPressEvent(event)


def _deletes_or_pastes(event: QKeyEvent) -> bool:
    keys = QKeySequence.StandardKey
    return event.matches(keys.Paste) or event.matches(keys.Delete)


class RowsEntry(QWidget):
    """Rows to type in, delete, paste or load. A row counts if its first cell is filled in."""

    edited = Signal()
    failed = Signal(str)
    """Carries the reason why rows could not be pasted or loaded. The table is as it was."""
    doubted = Signal(str)
    """Carries the warnings on rows that were pasted or loaded."""

    def __init__(self, name: str, rows: RowList) -> None:
        super().__init__()
        self._unit = ""
        self._dimensions = 0
        self._name = name
        self._type = rows
        self._displayed: Sequence[Any] | None = None
        self._rows_displayed = 0
        self.table = RowsTable(rows)
        self.add = _button("Add", "Type in another row", self._start_a_row)
        self.delete = _button("Delete", "Delete the selected rows", self._delete_rows)
        self.paste = _button("Paste", "Add rows that were copied from a spreadsheet", self._paste)
        self.load = _button("Load…", "Replace the rows by those of a table in a file", self._ask)
        buttons = row(self.add, self.delete, self.paste, self.load, None, spacing=4)
        fill(QVBoxLayout(self), self.table, buttons, spacing=4)
        self.setFocusProxy(self.table)
        self.table.edited.connect(self._finish)
        self.table.paste_pressed.connect(self._paste)
        self.table.delete_pressed.connect(self._clear_cells)
        self.table.itemSelectionChanged.connect(self._enable_delete)
        self._enable_delete()

    def suit(self, unit: str, dimensions: int) -> None:
        """Takes an instance's unit and number of sizes, for the columns and for reading rows."""
        self._unit, self._dimensions = unit, dimensions
        self.table.show_only([self._type.applies(each, dimensions) for each in self._type.columns])

    def display(self, value: Sequence[Any]) -> None:
        if value != self._displayed:  # Else a cell that is being typed in would be reset.
            self._displayed, self._rows_displayed = value, len(value)
            self.table.show_texts([self._type.cells_of(each) for each in value])

    def read(self, unit: str) -> tuple[Any, ...]:
        rows = self.table.texts
        if rows and not rows[-1][0] and len(rows) > self._rows_displayed:
            raise InputError(f"Type the {self._type.columns[0].label.lower()} first.")
        values = []
        for number, texts in enumerate(rows, 1):
            try:
                values += [self._type.row_of(texts, unit)] if texts[0] else []
            except InputError as error:
                raise InputError(f"{self._name}, row {number}: {error}") from None
        return tuple(values)

    def load_file(self, path: Path) -> None:
        self._take(lambda: self._type.rows_in_file(path, self._unit, self._dimensions), kept=[])

    def _ask(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, self._name, "", TABLE_FILES)
        if name:
            self.load_file(Path(name))

    def _paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        rows = self._type
        self._take(lambda: rows.rows_in_text(text, self._unit, self._dimensions), self.table.texts)

    def _take(self, read: Callable[[], Sequence[Any]], kept: Texts) -> None:
        """Shows the rows that `read` gives below those that are `kept`."""
        try:
            rows = read()
        except InputError as error:
            self.failed.emit(str(error))
            return
        self._change_to([*kept, *map(self._type.cells_of, rows)])
        if warnings := self._type.warnings_on(rows):
            self.doubted.emit("\n".join(warnings))

    def _start_a_row(self) -> None:
        self.table.setFocus()
        self.table.setCurrentCell(self.table.rowCount() - 1, 0)
        self.table.edit(self.table.currentIndex())

    @property
    def _selected_rows(self) -> set[int]:
        return {index.row() for index in self.table.selectedIndexes()} - {self.table.rowCount() - 1}

    def _enable_delete(self) -> None:
        self.delete.setEnabled(bool(self._selected_rows))

    def _delete_rows(self) -> None:
        selected = self._selected_rows
        self._change_to([t for line, t in enumerate(self.table.texts) if line not in selected])

    def _clear_cells(self) -> None:
        """Empties the selected cells. A row goes with its first cell."""
        selected = {(index.row(), index.column()) for index in self.table.selectedIndexes()}
        self._change_to(
            [
                ["" if (line, column) in selected else text for column, text in enumerate(texts)]
                for line, texts in enumerate(self.table.texts)
                if (line, 0) not in selected
            ]
        )

    def _change_to(self, rows: Texts) -> None:
        self.table.show_texts(rows)
        self._enable_delete()
        self._finish()

    def _finish(self) -> None:
        self._displayed = None
        self.edited.emit()


def _button(text: str, help: str, action: Callable[[], None]) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(help)
    button.clicked.connect(action)
    return button
