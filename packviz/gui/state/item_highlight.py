"""The item that the user points at, which the pictures and the tables of items all highlight."""

from PySide6.QtCore import QObject, Signal


class ItemHighlight(QObject):
    """Tells every view which item was clicked or hovered over in one of them.

    An item is given by its row in the instance, and None means no item. The editor has a selection
    of its own, since it can select several pieces.
    """

    selected = Signal(object)
    hovered = Signal(object)

    def select(self, row: int | None) -> None:
        self.selected.emit(row)

    def hover(self, row: int | None) -> None:
        self.hovered.emit(row)
