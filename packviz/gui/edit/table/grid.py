"""The table editor's grid of cells, with the keys and the selection of a spreadsheet."""

from collections.abc import Iterable
from itertools import product

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QFontMetrics, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QFrame, QTableView, QWidget

from packviz.drawing.lettering import font, width_of
from packviz.drawing.wrapping import all_halves
from packviz.gui.common.theme import Theme
from packviz.gui.edit.table.blocks import Block
from packviz.gui.edit.table.cell_delegate import CellDelegate, CellField
from packviz.gui.edit.table.editor import TableEditor
from packviz.gui.edit.table.header import PADDING, GridHeader
from packviz.gui.edit.table.model import GridModel
from packviz.gui.state.messages import Messages
from packviz.solver.editing import Axis

LINES_MEASURED = 30
LEAST_PIXELS = 13
MOST_PIXELS = 26
"""The limits of the type's size. A small table gets large type, which a class can read."""
LONGEST_TEXT = 16
"""The most characters of a cell or a heading that its column is made wide enough for."""
COMMAND_MODIFIERS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
ARROWS = (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down)
Hint = QAbstractItemDelegate.EndEditHint
MOVES_AFTER_TYPING = {
    Hint.SubmitModelCache: QTableView.CursorAction.MoveDown,
    Hint.EditNextItem: QTableView.CursorAction.MoveNext,
    Hint.EditPreviousItem: QTableView.CursorAction.MovePrevious,
}
"""Where the keys that end an entry lead, by the hints that Qt gives for them."""
Flag = QItemSelectionModel.SelectionFlag


class Grid(QTableView):
    """Shows the editor's instance and selection. Cells are of one size, so many are quick."""

    def __init__(self, editor: TableEditor, messages: Messages, theme: Theme) -> None:
        super().__init__(wordWrap=False, showGrid=False)
        self._editor = editor
        self._messages = messages
        self._theme = theme
        self._following = False
        self.source = GridModel(editor, messages)
        self.headers = [GridHeader(axis, self.source, theme) for axis in Axis]
        self.setVerticalHeader(self.headers[Axis.ROWS])
        self.setHorizontalHeader(self.headers[Axis.COLUMNS])
        self.setModel(self.source)
        self.setItemDelegate(CellDelegate(self.source, theme, self))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Table of the instance")
        self.selectionModel().selectionChanged.connect(self._tell_the_selection)
        for header in self.headers:
            header.renamed.connect(self._rename)
        editor.renaming_asked.connect(self._start_renaming)
        editor.opened.connect(self._drop_what_is_typed)
        editor.changed.connect(self.refresh)

    def _drop_what_is_typed(self) -> None:
        for field in self.findChildren(CellField):
            if field.isVisible():
                self.closeEditor(field, Hint.RevertModelCache)

    def refresh(self) -> None:
        """Shows the editor's instance, solution and selection."""
        is_edited = self.source.instance is not self._editor.instance
        scrolled = self.verticalScrollBar().value(), self.horizontalScrollBar().value()
        self._following = True
        self.source.refresh()
        if is_edited:
            for header in self.headers:
                header.stop_renaming()
            self._size_the_cells()
            self.verticalScrollBar().setValue(scrolled[Axis.ROWS])
            self.horizontalScrollBar().setValue(scrolled[Axis.COLUMNS])
        if self._selected_blocks() != list(self._editor.selection):
            self._select(self._editor.selection)
        self._following = False
        self._mark_the_headings()
        self.viewport().update()

    def _selected_blocks(self) -> list[Block]:
        selection = self.selectionModel().selection()
        ranges = map(selection.at, range(selection.count()))
        return [Block.at(each.top(), each.left(), each.height(), each.width()) for each in ranges]

    def _select(self, blocks: Iterable[Block]) -> None:
        index = self.source.index
        ranges = QItemSelection()
        for rows, columns in blocks:
            ranges.select(index(rows[0], columns[0]), index(rows[-1], columns[-1]))
        if not ranges.contains(self.currentIndex()):
            self.setCurrentIndex(ranges.first().topLeft())
        self.selectionModel().select(ranges, Flag.ClearAndSelect)

    def _tell_the_selection(self) -> None:
        if not self._following:
            current = self.currentIndex()
            alone = Block.at(max(current.row(), 0), max(current.column(), 0))
            self._editor.selection = self._selected_blocks() or [alone]
            self._mark_the_headings()

    def _mark_the_headings(self) -> None:
        for axis, header in zip(Axis, self.headers, strict=True):
            header.selected = frozenset(self._editor.selected_lines(axis))
            header.viewport().update()

    def _start_renaming(self, axis: Axis, index: int) -> None:
        rows, columns = map(self._editor.selected_lines, Axis)
        self.scrollTo(self.source.index(rows[0], columns[0]))
        self.headers[axis].start_renaming(index)

    def _rename(self, axis: Axis, index: int, name: str) -> None:
        if self.source.instance is self._editor.instance:
            self._messages.attempt(lambda: self._editor.rename(axis, index, name))

    def _size_the_cells(self) -> None:
        """Uses the largest type at which the whole table is in view, or else the smallest.

        A column's heading may take two lines, so that it does not make all columns wide.
        """
        rows, columns = self.source.shape
        has_fixed_columns = self.source.editing.has_fixed_columns
        cell_text = self._longest_cell_text(columns - 1 if has_fixed_columns else columns)
        last_text = self._longest_last_text() if has_fixed_columns else ""
        row_heading = _longest(self._some_headings(Axis.ROWS))
        headings = self._some_headings(Axis.COLUMNS)
        heading_line = _longest(all_halves(headings))
        heading_lines = 1 if heading_line == _longest(headings) else 2
        for pixels in range(MOST_PIXELS, LEAST_PIXELS - 1, -1):
            metrics = QFontMetrics(font(pixels, bold=True))
            height = round(pixels * (1.8 if pixels == LEAST_PIXELS else 2.1))
            width = max(
                metrics.horizontalAdvance(cell_text) + pixels,
                round(width_of(heading_line, pixels)) + 2 * PADDING,
                round(1.5 * height),
            )
            beside = max(metrics.horizontalAdvance(row_heading) + pixels, height)
            above = height + (heading_lines - 1) * metrics.height()
            last = max(width, metrics.horizontalAdvance(last_text) + pixels)
            across = beside + (columns - 1) * width + last
            if across < self.width() and above + rows * height < self.height():
                break
        self.setFont(font(pixels))
        sizes = (
            _stretched(height, room=(self.height() - above - 1) // rows),
            _stretched(width, room=(self.width() - beside - 1) // columns),
        )
        if has_fixed_columns:
            sizes = sizes[Axis.ROWS], width
        self.headers[Axis.COLUMNS].setStretchLastSection(has_fixed_columns)
        for header, size, thickness in zip(self.headers, sizes, (beside, above), strict=True):
            header.setFont(font(pixels))
            header.setDefaultSectionSize(size)
            header.thickness = thickness
        self.updateGeometries()

    def _longest_cell_text(self, first_columns: int) -> str:
        rows, columns = map(_measured_lines, (self.source.shape[Axis.ROWS], first_columns))
        return _longest(self.source.text(row, column) for row, column in product(rows, columns))

    def _longest_last_text(self) -> str:
        rows, columns = self.source.shape
        return max((self.source.text(row, columns - 1) for row in _measured_lines(rows)), key=len)

    def _some_headings(self, axis: Axis) -> list[str]:
        lines = _measured_lines(self.source.shape[axis])
        return [self.source.heading(axis, line) for line in lines]

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._size_the_cells()

    def event(self, event: QEvent) -> bool:
        """Takes a key that types a character, before a command with that key gets it."""
        if event.type() == QEvent.Type.ShortcutOverride and _types_a_character(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        field = self.indexWidget(self.currentIndex())
        if is_enter and self.state() != self.State.EditingState:
            self._move(self.CursorAction.MoveDown)
            return
        if event.key() in ARROWS and field is not None:
            self.commitData(field)
            is_refused = self.source.has_refused
            self.closeEditor(field, Hint.NoHint)
            if is_refused:
                return
        super().keyPressEvent(event)

    def moveCursor(
        self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        """Keeps Tab, also with Shift, from going round to the other end of the table."""
        current, target = self.currentIndex(), super().moveCursor(action, modifiers)
        start, end = ((index.row(), index.column()) for index in (current, target))
        is_past_the_last = action == self.CursorAction.MoveNext and end < start
        is_before_the_first = action == self.CursorAction.MovePrevious and end > start
        return current if is_past_the_last or is_before_the_first else target

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Goes on as the key that ended the typing asks, unless the text was refused."""
        super().closeEditor(editor, Hint.NoHint)
        is_refused, self.source.has_refused = self.source.has_refused, False
        if hint in MOVES_AFTER_TYPING and not is_refused:
            self._move(MOVES_AFTER_TYPING[hint])

    def _move(self, action: QTableView.CursorAction) -> None:
        target = self.moveCursor(action, Qt.KeyboardModifier.NoModifier)
        self.selectionModel().setCurrentIndex(target, Flag.ClearAndSelect)


def _measured_lines(size: int) -> set[int]:
    """The lines whose texts decide the size of the cells: the first ones, and the last."""
    return {*range(min(size, LINES_MEASURED)), size - 1}


def _longest(texts: Iterable[str]) -> str:
    """The widest of the texts, of which only the first `LONGEST_TEXT` characters count."""
    starts = {text[:LONGEST_TEXT] for text in texts}
    return max(sorted(starts), key=lambda text: width_of(text, LEAST_PIXELS))


def _stretched(needed: int, room: int) -> int:
    """The size of a cell that has some room to spare, of which it takes only so much."""
    return max(needed, min(room, 2 * needed))


def _types_a_character(event: QEvent) -> bool:
    if not isinstance(event, QKeyEvent) or event.modifiers() & COMMAND_MODIFIERS:
        return False
    return bool(event.text()) and event.text().isprintable()
