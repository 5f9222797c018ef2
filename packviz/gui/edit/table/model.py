"""The instance as Qt's model of a table, with the cells that the solution uses."""

from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt

from packviz.gui.common.text import tooltip
from packviz.gui.common.text_table import ROOT, Index, ItemRole
from packviz.gui.edit.table.editor import TableEditor
from packviz.gui.state.messages import Messages
from packviz.solver.editing import Axis

FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
TEXT_ROLES = (ItemRole.DisplayRole, ItemRole.EditRole)


class GridModel(QAbstractTableModel):
    """Holds the instance that `refresh` last saw, and asks for a cell only when it is needed."""

    def __init__(self, editor: TableEditor, messages: Messages) -> None:
        super().__init__()
        self._editor = editor
        self._messages = messages
        self.editing = editor.editing
        self.instance = editor.instance
        self.shape = editor.shape
        self.used: Collection[tuple[int, int]] = frozenset()
        """The row and the column of each cell of the solution."""
        self.has_refused = False
        """Whether the text that was last typed into a cell was refused."""

    def refresh(self) -> None:
        """Takes the editor's instance. It resets only for a new shape, as that ends typing."""
        editor = self._editor
        is_reshaped = editor.shape != self.shape
        if is_reshaped:
            self.beginResetModel()
        self.editing = editor.editing
        self.instance = editor.instance
        self.shape = editor.shape
        solution = editor.solution
        used = self.editing.used_cells(self.instance, solution.layout) if solution else ()
        self.used = frozenset(used)
        if is_reshaped:
            self.endResetModel()

    def text(self, row: int, column: int) -> str:
        return self.editing.cell_text(self.instance, row, column)

    def heading(self, axis: Axis, index: int) -> str:
        return self.editing.heading(self.instance, axis, index)

    def can_rename(self, axis: Axis) -> bool:
        return axis is Axis.ROWS or not self.editing.has_fixed_columns

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.shape[Axis.ROWS]

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.shape[Axis.COLUMNS]

    def flags(self, index: Index) -> Qt.ItemFlag:
        return FLAGS

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        axis = Axis.ROWS if orientation == Qt.Orientation.Vertical else Axis.COLUMNS
        if not 0 <= section < self.shape[axis]:
            return None
        if role == ItemRole.ToolTipRole:
            hint = "\nDouble-click to rename it." if self.can_rename(axis) else ""
            return tooltip(self.heading(axis, section) + hint)
        return self.heading(axis, section) if role == ItemRole.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        row, column = index.row(), index.column()
        if role == ItemRole.ToolTipRole:
            place = f"{self.heading(Axis.ROWS, row)}, {self.heading(Axis.COLUMNS, column)}"
            return tooltip(f"{place}: {self.text(row, column) or 'empty'}")
        return self.text(row, column) if role in TEXT_ROLES else None

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        if self.instance is not self._editor.instance:  # Another document has taken the focus.
            return False
        row, column = index.row(), index.column()
        is_taken = self._messages.attempt(lambda: self._editor.set_cell(row, column, str(value)))
        self.has_refused = not is_taken
        return is_taken
