"""The item that the user points at, which the pictures and the tables of items all highlight."""

from typing import Any

from PySide6.QtCore import QObject, Signal


class ItemHighlight(QObject):
    """Tells every view which item was clicked or hovered over in one of them.

    An item is given by its row in the instance, and None means no item. The editor has a selection
    of its own, since it can select several pieces.
    """

    selected = Signal(object)
    hovered = Signal(object)
    located = Signal(object)
    """Carries the parts of the solution that the picture is to mark and bring into view."""
    search_left = Signal()
    """The user has left the search field, and the keys are to work on the picture again."""

    def select(self, row: int | None) -> None:
        self.selected.emit(row)

    def hover(self, row: int | None) -> None:
        self.hovered.emit(row)

    def locate(self, parts: frozenset[Any]) -> None:
        self.located.emit(parts)

    def leave_the_search(self) -> None:
        self.search_left.emit()
