"""Every key, and the signs of the timeline."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeySequence, QPainter, QPixmap
from PySide6.QtWidgets import QDialog, QFormLayout, QHBoxLayout, QLabel, QTabWidget, QWidget

from packviz.drawing.signs import SIGNS, paint_sign
from packviz.gui.commands import Group
from packviz.gui.text import heading, label
from packviz.gui.theme import Theme
from packviz.gui.widgets.boxes import column, fill
from packviz.solver.step import Milestone

MORE = {
    "Watching": {
        "Alt+1, Alt+2 …": "Open a sample",
        "Wheel": "Zoom the picture or the timeline",
        "Drag": "Move the zoomed picture",
        "Click on a row": "Preview that move or place",
        "Click on a node": "Preview that node of the tree",
        "Double click on a row": "Step into that move",
    },
    "Editing": {
        "Arrows": "Move the selected items",
        "Shift+click": "Select several",
        "Middle drag": "Move the zoomed picture",
    },
    "Boxes": {
        "Drag on a solid": "Orbit it",
        "Click on a bin": "Show it large",
        "PgUp, PgDown in Edit": "Move boxes through the plan",
    },
}


class HelpDialog(QDialog):
    def __init__(self, menus: Mapping[str, Sequence[Group]], theme: Theme, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Keys and signs")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        keys = {title.replace("&", ""): _keys(title, groups) for title, groups in menus.items()}
        signs = [(_sign(kind, theme), sign.words) for kind, sign in SIGNS.items()]
        pages = {
            "&Watching": (
                (keys["Steps"], _list("Signs on the timeline", signs)),
                (keys["Run"], keys["View"]),
                (_more("Watching"), keys["Help"]),
            ),
            "&Editing and files": ((keys["Edit"],), (keys["File"],), (_more("Editing"),)),
            "&Boxes": ((keys["3D"],), (_more("Boxes"),)),
        }
        self.tabs = QTabWidget()
        for title, columns in pages.items():
            stacks = (column(*lists, None, spacing=12) for lists in columns)
            fill(QHBoxLayout(page := QWidget()), *stacks, None, spacing=32, margins=(20, 14))
            self.tabs.addTab(page, title)
        fill(QHBoxLayout(self), self.tabs, margins=(8, 8))


def _more(page: str) -> QWidget:
    return _list("Mouse and more", [(label(how), effect) for how, effect in MORE[page].items()])


def _keys(title: str, groups: Sequence[Group]) -> QWidget:
    def shown(keys: str) -> str:
        native = QKeySequence.SequenceFormat.NativeText
        return "  or  ".join(QKeySequence(key).toString(native) for key in keys.split())

    rows = [
        (label(shown(command.keys)), command.text.replace("&", ""))
        for group in groups
        for command in group
    ]
    return _list(title.replace("&", ""), rows)


def _list(title: str, rows: Sequence[tuple[QLabel, str]]) -> QWidget:
    form = QFormLayout(box := QWidget(), horizontalSpacing=14, verticalSpacing=4)
    form.setContentsMargins(0, 0, 0, 0)
    form.addRow(heading(title))
    for first, text in rows:
        form.addRow(first, label(text))
    return box


def _sign(kind: Milestone, theme: Theme) -> QLabel:
    pixmap = QPixmap(36, 36)
    pixmap.setDevicePixelRatio(2)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_sign(painter, theme.palette, kind, QPointF(9, 9))
    return QLabel(pixmap=pixmap)
