"""The marks as a table that can be sorted by any column."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QHeaderView

from packviz.gui.common.text_table import ROOT, ItemRole, TextTable, TextTableModel
from packviz.marking.mark import Mark, Status
from packviz.marking.marks_file import one_line
from packviz.marking.students import natural_order

COLUMNS = ("Student", "Instance", "Status", "Result", "Bound", "Gap", "Seconds", "File", "Remark")
STUDENT, INSTANCE, STATUS, RESULT, BOUND, GAP, SECONDS, FILE, REMARK = range(len(COLUMNS))
WIDEST = {STUDENT: 22, INSTANCE: 18, FILE: 16}
"""The most characters for which these columns make room."""
SORT_SIGN_PIXELS = 28


def remark_on(mark: Mark) -> str:
    """Why a mark is not valid, and its notes. The file's name is left to its own column."""
    why_not = mark.why_not.removeprefix(mark.file).lstrip(":, ") if mark.file else mark.why_not
    return one_line("; ".join(filter(None, [why_not.rstrip("."), *mark.notes])))


def _figure(value: float | None, form: str, unit: str = "") -> str:
    return "" if value is None else f"{value:{form}}{unit}"


def _cells(mark: Mark) -> tuple[str, ...]:
    return (
        one_line(mark.student),
        one_line(mark.exercise.name),
        mark.status.value,
        _figure(mark.objective, ",.12g"),
        _figure(mark.exercise.bound, ",.12g"),
        _figure(mark.gap, ".1f", "%"),
        _figure(mark.seconds, ".2f"),
        one_line(mark.file),
        remark_on(mark),
    )


class MarksModel(TextTableModel):
    """The marks in the order in which they are shown."""

    columns: tuple[str, ...] = COLUMNS

    def __init__(self) -> None:
        super().__init__()
        self._ascending: list[Mark] = []
        self._column = STUDENT
        self._is_descending = False

    @property
    def marks(self) -> list[Mark]:
        return self._ascending[::-1] if self._is_descending else self._ascending

    def mark_at(self, row: int) -> Mark:
        return self._ascending[-1 - row if self._is_descending else row]

    def clear(self) -> None:
        self.beginResetModel()
        self._ascending = []
        self.length = 0
        self.endResetModel()

    def add(self, marks: Sequence[Mark]) -> None:
        """Inserts marks at their places, so that the selection stays."""
        for mark in marks:
            place = bisect_right(self._ascending, self._key(mark), key=self._key)
            row = self.length - place if self._is_descending else place
            self.beginInsertRows(ROOT, row, row)
            self._ascending.insert(place, mark)
            self.length += 1
            self.endInsertRows()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.layoutAboutToBeChanged.emit()
        indices = self.persistentIndexList()
        followed = [self.mark_at(index.row()) for index in indices]
        self._column = column
        self._is_descending = order == Qt.SortOrder.DescendingOrder
        self._ascending.sort(key=self._key)
        rows = {id(mark): row for row, mark in enumerate(self.marks)}
        for index, mark in zip(indices, followed, strict=True):
            self.changePersistentIndex(index, self.index(rows[id(mark)], index.column()))
        self.layoutChanged.emit()

    def _key(self, mark: Mark) -> tuple[Any, str]:
        """What a mark is sorted by. An empty figure comes last."""
        figures = {
            STATUS: list(Status).index(mark.status),
            RESULT: mark.objective,
            BOUND: mark.exercise.bound,
            GAP: mark.gap,
            SECONDS: mark.seconds,
        }
        value = figures.get(self._column, natural_order(_cells(mark)[self._column]))
        return math.inf if value is None else value, natural_order(mark.student)

    def cells(self, row: int) -> tuple[str, ...]:
        return _cells(self.mark_at(row))

    def styling(self, row: int, column: int, role: int) -> Any:
        is_warning = column == STATUS and self.mark_at(row).status is not Status.VALID
        if role == ItemRole.ForegroundRole and is_warning:
            return QApplication.palette().brightText()
        return None


class MarksTable(TextTable):
    """The view of the marks. Its last column gets the room that the others do not need."""

    def __init__(self, model: MarksModel) -> None:
        super().__init__(model)
        header = self.horizontalHeader()
        header.setSectionsClickable(True)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.setStretchLastSection(True)
        self.setSortingEnabled(True)
        self.sortByColumn(STUDENT, Qt.SortOrder.AscendingOrder)

    def share_out_the_width(self) -> None:
        measure = self.fontMetrics().horizontalAdvance
        rows = [self.source.cells(row) for row in range(self.source.length)[:200]]
        for column, heading in enumerate(COLUMNS[:REMARK]):
            texts = {cells[column][: WIDEST.get(column)] for cells in rows}
            widths = [measure(heading) + SORT_SIGN_PIXELS, *(measure(text) + 14 for text in texts)]
            self.setColumnWidth(column, max(widths))
