"""Lists whose rows point out parts of the solution in the picture: its faults and its bins."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from packviz.common.words import capital
from packviz.gui.common.text_table import TextTable, TextTableModel
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.solver.fault import Fault
from packviz.solver.inspection import PartsRow, PartsTable

MOST_FAULTS_LISTED = 1000
UNSORTED = -1
"""The column that Qt sorts by when it sorts by none."""


class FaultList(QListWidget):
    """The faults in whole sentences. A click or an arrow key goes to a fault in the picture."""

    def __init__(self, highlight: ItemHighlight) -> None:
        super().__init__()
        self._highlight = highlight
        self._parts: list[frozenset[Any]] = []
        self.setAccessibleName("Faults")
        self.setWordWrap(True)
        self.setSpacing(3)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.currentRowChanged.connect(self._point_out)
        self.clicked.connect(lambda index: self._point_out(index.row()))

    def show_faults(self, faults: Sequence[Fault], cautions: Sequence[Fault], if_none: str) -> None:
        """Lists the faults and then the cautions. With no fault, the text `if_none` comes first."""
        self._parts = []
        self.clear()
        if not faults:
            self._add_remark(if_none)
        lines = [(f"{capital(fault.message)}.", fault) for fault in faults]
        lines += [(f"Take care: {caution.message}.", caution) for caution in cautions]
        for text, fault in lines[:MOST_FAULTS_LISTED]:
            self._parts.append(frozenset(fault.pieces))
            self.addItem(text)
        if len(lines) > MOST_FAULTS_LISTED:
            more = len(lines) - MOST_FAULTS_LISTED
            self._add_remark(f"There are {more:,} more, which “packviz check” lists.")

    def go_to_the_next(self) -> None:
        """Goes to the next row, and from the last to the first."""
        row = (self.currentRow() + 1) % self.count()
        if row == self.currentRow():  # It is the only one, and the user may have looked elsewhere.
            self._point_out(row)
        self.setCurrentRow(row)

    def _add_remark(self, text: str) -> None:
        remark = QListWidgetItem(text)
        remark.setFlags(Qt.ItemFlag.ItemIsEnabled)
        self._parts.append(frozenset())
        self.addItem(remark)

    def _point_out(self, row: int) -> None:
        if 0 <= row < len(self._parts):
            self._highlight.locate(self._parts[row])


class PartsModel(TextTableModel):
    """The cells of a `PartsTable`."""

    rows: Sequence[PartsRow] = ()

    def show(self, table: PartsTable) -> None:
        self.beginResetModel()
        self.columns = table.columns
        self.rows = table.rows
        self.length = len(table.rows)
        self.endResetModel()

    def cells(self, row: int) -> tuple[str, ...]:
        return self.rows[row].cells


class PartsTableView(TextTable):
    """Shows a `PartsTable`. The parts of the selected row are brought into view in the picture."""

    def __init__(self, highlight: ItemHighlight) -> None:
        self._parts_model = PartsModel()
        super().__init__(self._parts_model)
        self._highlight = highlight
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.selectionModel().selectionChanged.connect(self._point_out)
        self._table = PartsTable("", (), ())
        header = self.horizontalHeader()
        header.setSortIndicator(UNSORTED, Qt.SortOrder.AscendingOrder)
        header.sortIndicatorChanged.connect(self._show_in_order)

    def show_table(self, table: PartsTable) -> None:
        """Shows a table. The order that the user has chosen stays while the columns do."""
        has_other_columns = table.columns != self._table.columns
        self._table = table
        self.setAccessibleName(table.title)
        header = self.horizontalHeader()
        can_be_sorted = bool(table.rows and table.rows[0].sort_keys)
        header.setSectionsClickable(can_be_sorted)
        header.setSortIndicatorShown(can_be_sorted)
        if has_other_columns:
            header.setSortIndicator(UNSORTED, Qt.SortOrder.AscendingOrder)
        self._show_in_order()

    def _show_in_order(self) -> None:
        header = self.horizontalHeader()
        column = header.sortIndicatorSection()
        rows = self._table.rows
        if header.isSortIndicatorShown() and 0 <= column < len(self._table.columns):
            is_falling = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            rows = sorted(rows, key=lambda row: row.sort_keys[column], reverse=is_falling)
        self._parts_model.show(self._table._replace(rows=rows))

    def _point_out(self) -> None:
        for index in self.selectionModel().selectedRows():
            self._highlight.locate(self._parts_model.rows[index.row()].parts)
