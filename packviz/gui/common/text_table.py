"""A compact, read-only table that asks for its cells one at a time."""

from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
)
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QFrame, QHeaderView, QTableView

from packviz.gui.common.text import tooltip

Index = QModelIndex | QPersistentModelIndex
ItemRole = Qt.ItemDataRole
ROOT = QModelIndex()
ROWS_MEASURED = 20
PADDING = 10


class TextTableModel(QAbstractTableModel):
    """A table of strings. A subclass sets `columns` and `length`, and implements `cells`."""

    columns: tuple[str, ...] = ()
    length = 0

    def cells(self, row: int) -> tuple[str, ...]:
        raise NotImplementedError

    def styling(self, row: int, column: int, role: int) -> Any:
        """A cell's data for roles other than its text and its tooltip, such as a colour."""
        return None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.length

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        wanted = role == ItemRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.columns[section] if wanted and section < len(self.columns) else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role == ItemRole.DisplayRole:
            return self.cells(index.row())[index.column()]
        if role == ItemRole.ToolTipRole:
            pairs = zip(self.columns, self.cells(index.row()), strict=True)
            return tooltip("\n".join(f"{name}: {cell}" for name, cell in pairs if name and cell))
        return self.styling(index.row(), index.column(), role)


class TextTable(QTableView):
    """The view of a `TextTableModel`, whose columns fill its width."""

    def __init__(self, model: TextTableModel) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setTabKeyNavigation(False)
        self.source = model
        self.first_column_extra = 0
        self.setModel(model)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        row_height = self.fontMetrics().height() + 3
        rows, columns = self.verticalHeader(), self.horizontalHeader()
        rows.hide()
        rows.setMinimumSectionSize(row_height)
        rows.setDefaultSectionSize(row_height)
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        columns.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        columns.setHighlightSections(False)
        columns.setSectionsClickable(False)
        columns.setMinimumSectionSize(10)
        columns.setFixedHeight(row_height + 3)
        self.setMinimumHeight(3 * row_height + 3)
        model.modelReset.connect(self.share_out_the_width)

    def sizeHint(self) -> QSize:
        return QSize(200, self.minimumHeight())

    def share_out_the_width(self) -> None:
        """Sizes the columns.

        All share the spare room; a shortage scrolls, or narrows the widest.
        """
        model = self.source
        measure = self.fontMetrics().horizontalAdvance
        if not model.columns:
            return
        rows = {*range(min(model.length, ROWS_MEASURED)), *range(model.length)[-1:]}
        texts = zip(model.columns, *map(model.cells, rows), strict=True)
        widths = [max(measure(text[:40]) for text in set(column)) + PADDING for column in texts]
        widths[0] += self.first_column_extra
        spare = self.viewport().width() - sum(widths)
        if spare >= 0:
            widths = [width + spare // len(widths) for width in widths]
        scrolls = self.horizontalScrollBarPolicy() != Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        while spare < 0 and not scrolls:
            widths[widths.index(max(widths))] -= 4
            spare += 4
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.share_out_the_width()
