"""The panel at the right while a table is edited: the problem's fields, and the solution."""

from collections.abc import Mapping

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.gui.common.field_form import FieldForm, typed_fields
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import MUTED, heading, label
from packviz.gui.common.text_table import TextTable, TextTableModel
from packviz.gui.edit.table.blocks import Block
from packviz.gui.edit.table.editor import TableEditor
from packviz.gui.state.window_state import WindowState
from packviz.solver.draft import Draft
from packviz.solver.fields import UNIT, Field

KEYS = "Type to change a cell, or press F2. Double-click a heading to rename it."


class SolutionModel(TextTableModel):
    """A row for each cell that the solution uses, in the words of its `TableEditing`."""

    def __init__(self, editor: TableEditor) -> None:
        super().__init__()
        self._editor = editor
        self._editing = editor.editing
        self._solution: Draft | None = None
        self.used: list[tuple[int, int]] = []

    def refresh(self) -> None:
        editing = self._editor.editing
        solution = self._editor.solution
        if solution is self._solution and editing is self._editing and self.columns:
            return
        self.beginResetModel()
        self._editing = editing
        self._solution = solution
        self.used = (
            sorted(editing.used_cells(solution.instance, solution.layout)) if solution else []
        )
        self.length = len(self.used)
        self.columns = editing.used_headings()
        self.endResetModel()

    def cells(self, row: int) -> tuple[str, ...]:
        assert self._solution is not None
        solution = self._solution
        return self._editing.used_texts(solution.instance, solution.layout, self.used[row])


class TablePanel(QWidget):
    """The form of the problem's fields, above a list of the solution's cells to click on."""

    def __init__(
        self, editor: TableEditor, state: WindowState, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        messages = state.messages
        self._editor = editor
        self._document_model = state.document_model
        self._title = heading()
        self._hint = label(wrap=True)
        self.form = FieldForm()
        self._solution_title = heading()
        self._solution_title.setContentsMargins(0, 6, 0, 0)
        self._solution = SolutionModel(editor)
        self.table = TextTable(self._solution)
        parts = self._title, self._hint, self.form, self._solution_title, self.table
        keys = label(KEYS, MUTED, wrap=True)
        fill(QVBoxLayout(self), *parts, keys, stretch=self.table, spacing=5, margins=(6, 6))
        self.setMinimumWidth(250)
        self.form.edited.connect(lambda field: messages.attempt(lambda: self._apply(field)))
        self.table.selectionModel().currentRowChanged.connect(self._go_to)
        editor.changed.connect(self._refresh)

    def _apply(self, field: Field) -> None:
        if not self._editor.is_in_use:  # The entry has lost the focus to another document.
            return
        values = self._document_model.problem.field_values(self._editor.instance)
        self._editor.set_field(field, self.form.read(field, values.get(UNIT, "")))
        self._refresh()

    def _go_to(self, index: QModelIndex) -> None:
        if index.isValid():
            self._editor.select([Block.at(*self._solution.used[index.row()])])

    def _refresh(self) -> None:
        problem = self._document_model.problem
        self._title.setText(problem.heading)
        self._hint.setText(self._editor.editing.hint)
        self._solution_title.setText(self._editor.editing.used_title(problem.words.solution))
        self.form.ask_for(typed_fields(problem.fields))
        self.form.display(problem.field_values(self._editor.instance))
        self._solution.refresh()
