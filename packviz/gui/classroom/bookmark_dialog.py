"""The list of bookmarks: go to one, reword it, reorder or remove."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QHBoxLayout, QInputDialog, QListWidget, QPushButton, QWidget

from packviz.gui.classroom.bookmarks import Bookmarks
from packviz.gui.common.layouts import column, fill
from packviz.gui.common.text import tooltip


def ask_for_note(parent: QWidget, old: str) -> str | None:
    """Asks for a bookmark's note, and returns None if the user cancels."""
    dialog = QInputDialog(parent)
    dialog.setWindowTitle("Bookmark")
    dialog.setLabelText("A note for this step, to stand above its picture:")
    dialog.setTextValue(old)
    dialog.resize(560, 0)
    note = dialog.textValue().strip() if dialog.exec() else None
    dialog.deleteLater()
    return note


class BookmarkDialog(QDialog):
    """Lists the bookmarks, with buttons that act on the selected one."""

    def __init__(self, bookmarks: Bookmarks, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Bookmarks")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._bookmarks = bookmarks
        self.list = QListWidget()
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.buttons = {
            "go": self._button("&Go to it", self._go),
            "note": self._button("&Note…", self._reword),
            "up": self._button("&Up", lambda index: self._move(index, -1)),
            "down": self._button("&Down", lambda index: self._move(index, 1)),
            "remove": self._button("&Remove", bookmarks.remove),
        }
        buttons = column(*self.buttons.values(), None, spacing=6)
        fill(QHBoxLayout(self), self.list, buttons, stretch=self.list, spacing=8, margins=(10, 10))
        self.list.activated.connect(lambda index: self._go(index.row()))
        self.list.currentRowChanged.connect(self._enable)
        bookmarks.changed.connect(self._refresh)
        self._refresh()
        self.resize(640, 300)

    def _button(self, text: str, action: Callable[[int], None]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(lambda: action(self.list.currentRow()))
        return button

    def _refresh(self) -> None:
        row = max(self.list.currentRow(), 0)
        self.list.clear()
        for index, bookmark in enumerate(self._bookmarks.all):
            words = " ".join((bookmark.note or bookmark.sentence).split())
            self.list.addItem(f"{bookmark.algorithm}, step {bookmark.number:,}: {words}")
            self.list.item(index).setToolTip(tooltip(bookmark.sentence))
        self.list.setCurrentRow(min(row, self.list.count() - 1))
        self._enable()

    def _enable(self) -> None:
        row = self.list.currentRow()
        edges = {"up": 0, "down": self.list.count() - 1}
        for name, each in self.buttons.items():
            each.setEnabled(row >= 0 and row != edges.get(name))

    def _go(self, index: int) -> None:
        self._bookmarks.go_to(index)
        self.close()

    def _reword(self, index: int) -> None:
        if (note := ask_for_note(self, self._bookmarks.all[index].note)) is not None:
            self._bookmarks.reword(index, note)

    def _move(self, index: int, by: int) -> None:
        self._bookmarks.move(index, by)
        self.list.setCurrentRow(index + by)
