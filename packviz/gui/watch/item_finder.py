"""The field that finds an item by its number or its label, and says where it lies."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QVBoxLayout, QWidget

from packviz.drawing.picture_registry import picture_class_of
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import label
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.solver.inspection import Match
from packviz.solver.problem_registry import problem_of


class ItemFinder(QWidget):
    """Goes to the best match while the user types, and to the next one on Enter. Esc leaves."""

    def __init__(self, shown: Callable[[], tuple[Any, Any]], highlight: ItemHighlight) -> None:
        """`shown` gives the instance and the solution that are in the picture."""
        super().__init__()
        self._shown = shown
        self._highlight = highlight
        self._matches: list[Match] = []
        self._index = 0
        self.field = QLineEdit(placeholderText="Find an item, as in: 7b or door")
        self.field.setClearButtonEnabled(True)
        self.field.setAccessibleName("Find an item")
        self.answer = label(wrap=True)
        self.answer.hide()
        fill(QVBoxLayout(self), self.field, self.answer, spacing=4)
        self._searched, _ = shown()
        self.field.textChanged.connect(self._search)
        self.field.returnPressed.connect(lambda: self._go_to(self._index + 1))
        self.field.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Leaves the field on Esc, and keeps that key from the command that steps out."""
        if not isinstance(event, QKeyEvent) or event.key() != Qt.Key.Key_Escape:
            return False
        event.accept()
        if event.type() == QEvent.Type.KeyPress:
            self._highlight.leave_the_search()
        return True

    def _search(self, text: str) -> None:
        instance, _ = self._shown()
        self._searched = instance
        self._matches = problem_of(instance).items_named(instance, text) if text.strip() else []
        self.answer.setVisible(bool(text.strip()))
        self._go_to(0)

    def _go_to(self, index: int) -> None:
        if not self._matches:
            self.answer.setText("No item has that number or label.")
            self._highlight.select(None)
            self._highlight.locate(frozenset())
            return
        self._index = index % len(self._matches)
        row, part = self._matches[self._index]
        copies = picture_class_of(self._searched).pieces_of(self._searched, row)
        self._highlight.select(row)
        self._highlight.locate(copies if part is None else frozenset([part]))
        self._say_where()

    def _say_where(self) -> None:
        instance = self._searched
        _, layout = self._shown()
        text = problem_of(instance).whereabouts(instance, layout, self._matches[self._index])
        if len(self._matches) > 1:
            text += f" It is match {self._index + 1} of {len(self._matches):,}; Enter goes on."
        self.answer.setText(text)

    def follow_the_picture(self) -> None:
        """Says anew where the match lies, or ends the search if the instance is another."""
        instance, _ = self._shown()
        if instance is not self._searched:
            self.field.clear()
        elif self._matches:
            self._say_where()
