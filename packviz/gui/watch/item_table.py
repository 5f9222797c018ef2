"""The items of the instance. A selected row is pointed out in the picture, and the other way."""

from fractions import Fraction
from typing import Any

from PySide6.QtCore import QSize, Qt

from packviz.common.lengths import format_length
from packviz.drawing.palette import item_colour
from packviz.gui.common.hover_table import HoverTable
from packviz.gui.common.text_table import ItemRole, TextTableModel
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.packing.instance import Instance, Piece
from packviz.packing.problem import packing_problem_of
from packviz.packing.rotation import rotation_words


def value_words(instance: Instance, row: int) -> str:
    """An item's value as it was typed, so that it can be typed over."""
    return str(
        instance.items[row].value
        or format_length(Fraction(instance.values[row], instance.goal.scale))
    )


class ItemsModel(TextTableModel):
    """A read-only row for each item of an instance."""

    instance = Instance((1, 1), [])

    def show(self, instance: Instance) -> None:
        """Shows an instance, without the columns that it has no use for."""
        self.beginResetModel()
        self.instance = instance
        items = instance.items
        self.length = len(items)
        optional = {
            "Colour": bool(instance.colours),
            "Value": packing_problem_of(instance).chooses,
            "Qty": any(item.quantity > 1 for item in items) and not instance.unlimited,
            "Label": any(item.label for item in items),
            "Turns": any(item.rotate is not None for item in items),
        }
        size = "Needs" if instance.is_diagonal else "Size"
        self.columns = ("Item", size, *(name for name, is_needed in optional.items() if is_needed))
        self.endResetModel()

    def cells(self, row: int) -> tuple[str, ...]:
        item = self.instance.items[row]
        size = self.instance.size_words(item.size)
        if len(item.size) > 2:  # Three sides with spaces would not fit the column.
            size = size.replace(" × ", "×")
        cells = {
            "Item": str(row + 1),
            "Size": size,
            "Needs": size,
            "Colour": item.colour,
            "Qty": f"{item.quantity:,}",
            "Turns": rotation_words(self.instance.rotation(row), len(item.size)),
            "Label": item.label,
        }
        if "Value" in self.columns:
            cells["Value"] = value_words(self.instance, row)
        return tuple(cells[column] for column in self.columns)

    def styling(self, row: int, column: int, role: int) -> Any:
        is_swatch = column == 0 and role == ItemRole.DecorationRole
        return item_colour(Piece(row), self.instance) if is_swatch else None


class ItemTable(HoverTable):
    """The table of items beside a run."""

    def __init__(self, document_model: DocumentModel, highlight: ItemHighlight) -> None:
        self._items = ItemsModel()
        super().__init__(self._items, highlight)
        self._document_model = document_model
        self.setIconSize(QSize(11, 11))
        self.first_column_extra = 8
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.selectionModel().selectionChanged.connect(self._announce_the_selection)
        highlight.selected.connect(self._select)
        document_model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if self._items.instance is not self._document_model.instance:
            self._items.show(self._document_model.instance)

    def _announce_the_selection(self) -> None:
        rows = self.selectionModel().selectedRows()
        self._highlight.select(rows[0].row() if rows else None)

    def _select(self, row: int | None) -> None:
        if row is None:
            self.clearSelection()
        else:
            self.selectRow(row)
