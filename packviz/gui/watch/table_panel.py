"""One of the lists that explain a step, with its title, its filter and its note."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QVBoxLayout, QWidget

from packviz.common.roles import Role
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import MUTED, heading, label
from packviz.gui.common.text_table import ItemRole, TextTable, TextTableModel
from packviz.gui.common.theme import Theme
from packviz.solver.step import Row, Table

MOST_ROWS_CACHED = 2000
# Most rows of a long list have this role, and would drown the few that matter.
UNTINTED = (None, Role.CANDIDATE)


class RowsModel(TextTableModel):
    """The rows of a step's `Table`, or of one group of them, each made when first needed."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self.table = Table.of("", (), [])
        self.indices: Sequence[int] = ()
        self._rows: dict[int, Row] = {}

    def show(self, table: Table, group: str | None) -> None:
        self.beginResetModel()
        self.table = table
        self.columns = table.columns
        self._rows = {}
        self.indices = table.groups.get(group or "", range(table.length))
        self.length = len(self.indices)
        self.endResetModel()

    def row(self, row: int) -> Row:
        if row not in self._rows:
            if len(self._rows) > MOST_ROWS_CACHED:
                self._rows.clear()
            self._rows[row] = self.table.row(self.indices[row])
        return self._rows[row]

    def cells(self, row: int) -> tuple[str, ...]:
        return self.row(row).cells

    def styling(self, row: int, column: int, role: int) -> Any:
        if role == ItemRole.BackgroundRole and (own := self.row(row).role) not in UNTINTED:
            palette = self._theme.palette
            return palette.tint(palette.colour(own), 0.2) if own else None
        return None


class TablePanel(QWidget):
    """Shows one `Table` of a step."""

    chosen = Signal(object)
    """Carries the `Row` that the user has selected."""
    opened = Signal()
    """A row has been double-clicked."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.model = RowsModel(theme)
        self.title = heading()
        self.note = label(ink=MUTED, wrap=True)
        self.view = TextTable(self.model)
        self.filter = QComboBox()
        self.filter.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.filter.setToolTip("Show only some rows")
        self.filter.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.filter.setFixedHeight(self.fontMetrics().height() + 6)
        self.filter.activated.connect(self._fill)
        self.view.selectionModel().selectionChanged.connect(self._selected)
        self.view.activated.connect(self.opened)
        top = row(self.title, None, self.filter)
        top.setFixedHeight(self.fontMetrics().height() + 6)
        self.filter.setMaximumWidth(self.fontMetrics().horizontalAdvance("10,000 possible") + 30)
        self.filter.setMinimumWidth(60)
        self.filter.view().setMinimumWidth(self.fontMetrics().horizontalAdvance("n") * 24)
        fill(QVBoxLayout(self), top, self.view, self.note, stretch=self.view, spacing=2)
        self._table = self.model.table

    def show_table(self, table: Table) -> None:
        self._table = table
        self.title.setText(table.title)
        self.note.setText(table.note)
        self.note.setVisible(bool(table.note))
        self.filter.clear()
        self.filter.addItem(f"all {table.length:,}")
        for name, rows in table.groups.items():
            self.filter.addItem(f"{len(rows):,} {name}", name)
        self.filter.setVisible(len(table.groups) > 1)
        self._fill()

    def _fill(self) -> None:
        self.model.show(self._table, self.filter.currentData())
        self._show_the_focus()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if not self.view.selectionModel().hasSelection():
            self._show_the_focus()

    def _show_the_focus(self) -> None:
        """Scrolls to the row that the table names as the one that matters."""
        focus = self._table.focus
        indices = self.model.indices
        if focus is not None and focus in indices:
            index = self.model.index(indices.index(focus), 0)
            self.view.doItemsLayout()
            self.view.scrollTo(index, QAbstractItemView.ScrollHint.EnsureVisible)

    def _selected(self) -> None:
        for index in self.view.selectionModel().selectedRows():
            self.chosen.emit(self.model.row(index.row()))
