"""The selected cells of a table, and what each editing command does to the instance."""

from collections.abc import Sequence
from typing import Any, cast

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication

from packviz.common.errors import InputError
from packviz.gui.edit.editor import Editor
from packviz.gui.edit.table.blocks import AnyTableEditing, Block, copied, filled, pasted
from packviz.gui.state.window_state import WindowState
from packviz.solver.draft import Draft
from packviz.solver.editing import Axis, TableEditing

MOST_COPIED = 4_000_000
"""The most cells that are copied or cleared at once. A sparse table can have far more."""


class TableEditor(Editor):
    """Holds the selection, and edits the instance through its problem's `TableEditing`."""

    renaming_asked = Signal(Axis, int)
    """Carries the axis and the index of a line whose heading the user wants to type over."""
    opened = Signal()
    """Another table has replaced the old one. `changed` follows."""

    name = TableEditing.editor

    def __init__(self, state: WindowState) -> None:
        super().__init__(state)
        self._result = state.controller.result
        self.selection: Sequence[Block] = [Block.at(0, 0)]
        """The selected cells. There is always at least one."""
        state.controller.solver.arrived.connect(self._follow_the_run)
        state.mode.changed.connect(self._follow_the_run)

    @property
    def editing(self) -> AnyTableEditing:
        return cast(AnyTableEditing, self._document_model.problem.editing)

    @property
    def instance(self) -> Any:
        return self._document_model.instance

    @property
    def shape(self) -> tuple[int, int]:
        return self.editing.shape(self.instance)

    @property
    def solution(self) -> Draft | None:
        """The solution to highlight: the document's, or else the best of a run that is current."""
        draft = self._document_model.draft
        return self._result.best if draft.is_empty else draft

    def selected_lines(self, axis: Axis) -> list[int]:
        """The rows or the columns that have a selected cell, in order."""
        return sorted({index for block in self.selection for index in block[axis]})

    def select(self, blocks: Sequence[Block]) -> None:
        self.selection = blocks
        self.follow_the_document()

    def select_all(self) -> None:
        self.select([Block.at(0, 0, *self.shape)])

    def cell_name(self, row: int, column: int) -> str:
        """The headings of a cell's row and column."""
        cell = row, column
        return ", ".join(self.editing.heading(self.instance, axis, cell[axis]) for axis in Axis)

    def set_cell(self, row: int, column: int, text: str) -> None:
        try:
            instance = self.editing.with_cells(self.instance, row, column, [[text.strip()]])
        except InputError as error:
            place = self.cell_name(row, column)
            raise InputError(f"The cell ({place}) stays as it was: {error}") from None
        self._apply("change a cell", instance)

    def clear(self) -> None:
        self._refuse_too_many(sum(len(rows) * len(columns) for rows, columns in self.selection))
        self._apply("clear", filled(self.editing, self.instance, self.selection, ""))

    def copy(self) -> None:
        """Puts the cells where the selected rows and columns cross on the clipboard."""
        rows, columns = map(self.selected_lines, Axis)
        self._refuse_too_many(len(rows) * len(columns))
        QGuiApplication.clipboard().setText(copied(self.editing, self.instance, rows, columns))

    def cut(self) -> None:
        self.copy()
        self.clear()

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        if not text:
            raise InputError("The clipboard has no text; copy cells from a spreadsheet first.")
        self._refuse_too_many(sum(len(rows) * len(columns) for rows, columns in self.selection))
        try:
            instance, blocks = pasted(self.editing, self.instance, self.selection, text)
        except InputError as error:
            raise InputError(f"The copied cells were not pasted: {error}") from None
        self._apply("paste", instance, blocks)

    def append(self, axis: Axis) -> None:
        """Adds a line after the last."""
        self._add_line(axis, self.shape[axis])

    def insert(self, axis: Axis) -> None:
        """Adds a line before the first that is selected."""
        self._add_line(axis, self.selected_lines(axis)[0])

    def _add_line(self, axis: Axis, at: int) -> None:
        instance = self.editing.with_lines(self.instance, axis, at, 1)
        first_cell = Block.at(at, 0) if axis is Axis.ROWS else Block.at(0, at)
        self._apply(f"add a {self.editing.nouns[axis]}", instance, [first_cell])

    def remove(self, axis: Axis) -> None:
        """Removes the lines that have a selected cell."""
        lines = self.selected_lines(axis)
        noun = self.editing.nouns[axis]
        if len(lines) == self.shape[axis]:
            raise InputError(f"Every {noun} is selected, but at least one has to stay.")
        corner = Block.at(*(self.selected_lines(each)[0] for each in Axis))
        instance = self.editing.without_lines(self.instance, axis, lines)
        self._apply(f"remove a {noun}", instance, [corner])

    def ask_for_a_name(self, axis: Axis) -> None:
        self.renaming_asked.emit(axis, self.selected_lines(axis)[0])

    def rename(self, axis: Axis, index: int, name: str) -> None:
        instance = self.editing.with_headings(self.instance, axis, index, [name.strip()])
        self._apply(f"rename a {self.editing.nouns[axis]}", instance)

    def _apply(self, text: str, instance: Any, select: Sequence[Block] = ()) -> None:
        """Makes an edit that is called `text`, selects `select`, and re-solves if that is on."""
        before = self._document_model.draft
        self._document_model.edit(text, before.with_instance(instance))
        is_changed = self._document_model.draft is not before
        if select:
            self.select(select)
        if is_changed and self._document_model.draft.is_empty:  # A new name keeps the solution.
            self.resolver.after_edit(())

    @staticmethod
    def _refuse_too_many(cells: int) -> None:
        if cells > MOST_COPIED:
            raise InputError(f"Select at most {MOST_COPIED:,} cells for that, not {cells:,}.")

    def _follow_the_run(self) -> None:
        """Has the widgets show the run's best, which they highlight without its being taken."""
        if self._mode.editing:
            self.follow_the_document()

    def _start_afresh(self) -> None:
        self.selection = [Block.at(0, 0)]
        self.opened.emit()

    def _fit_the_selection(self) -> None:
        self.selection = [block.moved_inside(self.shape) for block in self.selection]
