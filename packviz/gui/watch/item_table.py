"""The items of the instance. A selected row is pointed out in the picture, and the other way."""

from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent

from packviz.drawing.picture_registry import picture_class_of
from packviz.gui.common.hover_table import HoverTable
from packviz.gui.common.text_table import ItemRole, TextTableModel
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.solver.problem_registry import problem_of


class ItemsModel(TextTableModel):
    """A read-only row for each item of an instance."""

    instance: Any = None
    _keys: tuple[str, ...] = ()

    def show(self, instance: Any) -> None:
        """Shows an instance, without the columns that it has no use for."""
        problem = problem_of(instance)
        fields = problem.listed_columns(instance)
        self.beginResetModel()
        self.instance = instance
        self.length = problem.row_count(instance)
        self._keys = tuple(field.key for field in fields)
        self.columns = ("Item", *(field.label for field in fields))
        self.endResetModel()

    def cells(self, row: int) -> tuple[str, ...]:
        texts = problem_of(self.instance).row_texts(self.instance, row)
        return (str(row + 1), *(texts[key] for key in self._keys))

    def styling(self, row: int, column: int, role: int) -> Any:
        if column == 0 and role == ItemRole.DecorationRole:
            return picture_class_of(self.instance).colour_of(self.instance, row)
        return None


class ItemTable(HoverTable):
    """The table of items beside a run."""

    def __init__(self, document_model: DocumentModel, highlight: ItemHighlight) -> None:
        self._items = ItemsModel()
        super().__init__(self._items, highlight)
        self._document_model = document_model
        self._selected: int | None = None
        self.setIconSize(QSize(11, 11))
        self.first_column_extra = 8
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.selectionModel().selectionChanged.connect(self._announce_the_selection)
        highlight.selected.connect(self._select)
        document_model.opened.connect(lambda: self._select(None))
        document_model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if self.isVisible() and self._items.instance is not self._document_model.instance:
            self._items.show(self._document_model.instance)

    def showEvent(self, event: QShowEvent) -> None:
        selected = self._selected
        self._refresh()
        self._select(selected)
        super().showEvent(event)

    def _announce_the_selection(self) -> None:
        rows = self.selectionModel().selectedRows()
        self._highlight.select(rows[0].row() if rows else None)

    def _select(self, row: int | None) -> None:
        self._selected = row
        if not self.isVisible():
            return
        if row is None:
            self.clearSelection()
        else:
            self.selectRow(row)
