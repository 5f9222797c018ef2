"""Every key, the legend and the glossary."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QHBoxLayout, QTabWidget, QWidget

from packviz.gui.command import Command, Group
from packviz.gui.text import label
from packviz.gui.theme import Theme
from packviz.gui.widgets.boxes import column, fill
from packviz.gui.widgets.help_pages import glossary, listing, outlines, signs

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
    "Classroom": {
        "1, 2 …": "Answer a question",
        "Click in the picture": "Answer with that bin or place",
    },
    "Boxes": {
        "Drag on a solid": "Orbit it",
        "Click on a bin": "Show it large",
        "PgUp, PgDown in Edit": "Move boxes through the plan",
    },
}


class HelpDialog(QDialog):
    def __init__(
        self, menus: Mapping[str, Sequence[Group]], theme: Theme, page_name: str, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Help")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        keys = {title.replace("&", ""): _keys(title, groups) for title, groups in menus.items()}
        pages = {
            "&Watching": (
                (keys["Steps"], _more("Watching")),
                (keys["Run"],),
                (keys["View"], keys["Help"]),
            ),
            "&Editing and files": ((keys["Edit"],), (keys["File"],), (_more("Editing"),)),
            "&Boxes": ((keys["3D"],), (_more("Boxes"),)),
            "&Classroom": ((keys["Class"],), (keys["Lessons"],), (_more("Classroom"),)),
            "&Legend": (*((each,) for each in outlines(theme.palette)), (signs(theme.palette),)),
            "&Glossary": ((glossary(),),),
        }
        self.tabs = QTabWidget()
        for title, columns in pages.items():
            stacks = (column(*lists, None, spacing=12) for lists in columns)
            fill(QHBoxLayout(page := QWidget()), *stacks, None, spacing=32, margins=(20, 14))
            self.tabs.addTab(page, title)
            if title.replace("&", "") == page_name:
                self.tabs.setCurrentWidget(page)
        fill(QHBoxLayout(self), self.tabs, margins=(8, 8))


def _more(page: str) -> QWidget:
    return listing("Mouse and more", [(label(how), effect) for how, effect in MORE[page].items()])


def _keys(title: str, groups: Sequence[Group]) -> QWidget:
    def shown(keys: str) -> str:
        native = QKeySequence.SequenceFormat.NativeText
        return "  or  ".join(QKeySequence(key).toString(native) for key in keys.split())

    def called(command: Command) -> str:
        return " › ".join(filter(None, (command.menu, command.text))).replace("&", "")

    rows = [(label(shown(each.keys)), called(each)) for group in groups for each in group]
    return listing(title.replace("&", ""), rows)
