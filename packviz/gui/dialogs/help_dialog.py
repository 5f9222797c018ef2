"""Every key, the legend and the glossary."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QHBoxLayout, QTabWidget, QWidget

from packviz.gui.common.command import Command, Group
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import column, fill
from packviz.gui.common.text import label
from packviz.gui.common.theme import Theme
from packviz.gui.dialogs.help_pages import glossary, listing, outlines, signs


def _other_inputs() -> dict[str, dict[str, str]]:
    """For each page, what the keys and clicks do that are not commands."""
    return {
        "Watching": {
            f"{key_names('Alt+1 Alt+2')} …": "Open a sample",
            "Wheel": "Zoom the picture or the timeline",
            "Drag": "Move the zoomed picture",
            "Click on a row": "Preview that move or place",
            "Click on a node": "Preview that node of the tree",
            "Double click on a row": "Step into that move",
        },
        "Editing": {
            "Arrows": "Move the selected items",
            "Click with Shift": "Select several",
            "Middle drag": "Move the zoomed picture",
        },
        "Classroom": {
            "1, 2 …": "Answer a question",
            "Click in the picture": "Answer with that bin or place",
        },
        "Boxes": {
            "Drag on a solid": "Orbit it",
            "Click on a bin": "Show it large",
            f"{key_names('PgUp PgDown')} in Edit": "Move boxes through the plan",
        },
    }


class HelpDialog(QDialog):
    """The tabs of the help. Its lists of keys are made from the table of commands."""

    def __init__(
        self, menus: Mapping[str, Sequence[Group]], theme: Theme, page_name: str, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Help")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        keys = {
            title.replace("&", ""): _key_listing(title, groups) for title, groups in menus.items()
        }
        pages = {
            "&Watching": (
                (keys["Steps"], _mouse_listing("Watching")),
                (keys["Run"],),
                (keys["View"], keys["Help"]),
            ),
            "&Editing and files": ((keys["Edit"],), (keys["File"],), (_mouse_listing("Editing"),)),
            "&Boxes": ((keys["3D"],), (_mouse_listing("Boxes"),)),
            "&Classroom": ((keys["Class"],), (keys["Lessons"],), (_mouse_listing("Classroom"),)),
            "&Legend": (*((each,) for each in outlines(theme.palette)), (signs(theme.palette),)),
            "&Glossary": ((glossary(),),),
        }
        self.tabs = QTabWidget()
        for title, columns in pages.items():
            stacks = (column(*lists, None, spacing=12) for lists in columns)
            page = QWidget()
            fill(QHBoxLayout(page), *stacks, None, spacing=32, margins=(20, 14))
            self.tabs.addTab(page, title)
            if title.replace("&", "") == page_name:
                self.tabs.setCurrentWidget(page)
        fill(QHBoxLayout(self), self.tabs, margins=(8, 8))


def _mouse_listing(page: str) -> QWidget:
    rows = [(label(how), effect) for how, effect in _other_inputs()[page].items()]
    return listing("Mouse and more", rows)


def _key_listing(title: str, groups: Sequence[Group]) -> QWidget:
    def called(command: Command) -> str:
        return " › ".join(filter(None, (command.menu, command.text))).replace("&", "")

    commands = (command for group in groups for command in group if command.visible())
    rows = [(label(key_names(each.keys, "  or  ")), called(each)) for each in commands]
    return listing(title.replace("&", ""), rows)
