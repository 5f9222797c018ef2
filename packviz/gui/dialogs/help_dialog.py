"""Help: the manual, every key, the legend and the glossary."""

from collections.abc import Iterator, Mapping, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QTabWidget, QWidget

from packviz.gui.common.command import Group
from packviz.gui.common.keys import key_names
from packviz.gui.common.large_dialog import LargeDialog
from packviz.gui.common.layouts import column, fill, scrolled
from packviz.gui.common.text import label
from packviz.gui.common.theme import Theme
from packviz.gui.dialogs.help_manual_tab import ManualTab
from packviz.gui.dialogs.help_pages import glossary, listing, move_signs, outlines, signs

SIZE = QSize(1240, 690)
KEY_COLUMNS = 3
Rows = list[tuple[QLabel, str]]


def _other_inputs() -> dict[str, dict[str, str]]:
    """For each part of the window, what the keys and clicks do that are not commands."""
    return {
        "Watching": {
            f"{key_names('Alt+1 Alt+2')} …": "Open a sample",
            "Wheel": "Zoom the picture or the timeline",
            "Drag": "Move the zoomed picture",
            "Click on a row": "Preview that move or place",
            "Click on a node": "Preview that node of the tree",
            "Click on pseudocode": "Go to that line's next step",
            "Click on the name": "Change the instance's variant",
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


class HelpDialog(LargeDialog):
    """The tabs of the help. Its lists of keys are made from the table of commands."""

    def __init__(
        self, menus: Mapping[str, Sequence[Group]], theme: Theme, page_name: str, parent: QWidget
    ) -> None:
        """`page_name` is the title of the tab to open on. With none, that is Keys."""
        super().__init__("Help", SIZE, parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.manual = ManualTab(theme.palette)
        styles = outlines(theme.palette)
        pages = {
            "Manual": self.manual,
            "Keys": _page_of(*_key_columns(menus)),
            "Legend": _page_of(
                styles[:4], [*styles[4:], move_signs(theme.palette), signs(theme.palette)]
            ),
            "Glossary": _page_of([glossary()]),
        }
        self.tabs = QTabWidget()
        for title, page in pages.items():
            self.tabs.addTab(page, f"&{title}")
        self.tabs.setCurrentWidget(pages[page_name or "Keys"])
        fill(QHBoxLayout(self), self.tabs, margins=(8, 8))
        theme.changed.connect(self.close)  # Its pictures and links have the old theme's colours.


def _page_of(*columns: Sequence[QWidget]) -> QWidget:
    """A page that scrolls, with lists in columns of equal width."""
    page = QWidget()
    layout = QHBoxLayout(page)
    fill(layout, spacing=32, margins=(20, 14))
    for lists in columns:
        layout.addWidget(column(*lists, None, spacing=18), 1)
    scroller = scrolled(page)
    scroller.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    return scroller


def _key_columns(menus: Mapping[str, Sequence[Group]]) -> list[list[QWidget]]:
    """The lists of keys and clicks, in their order, in columns of about equal length."""
    lists = [*_key_lists(menus), *_mouse_lists()]
    total = sum(len(rows) for _, rows in lists)
    columns: list[list[QWidget]] = [[] for _ in range(KEY_COLUMNS)]
    rows_before = 0
    for title, rows in lists:
        middle = rows_before + len(rows) // 2
        columns[middle * KEY_COLUMNS // total].append(listing(title, rows))
        rows_before += len(rows)
    return columns


def _key_lists(menus: Mapping[str, Sequence[Group]]) -> Iterator[tuple[str, Rows]]:
    """The title and the rows of a list for each menu and each submenu."""
    for title, groups in menus.items():
        lists: dict[str, Rows] = {}
        for command in (command for group in groups for command in group):
            if command.keys and command.visible():
                heading = " › ".join(filter(None, (title, command.menu))).replace("&", "")
                keys = label(key_names(command.keys, "  or  "))
                lists.setdefault(heading, []).append((keys, command.text.replace("&", "")))
        yield from sorted(lists.items())


def _mouse_lists() -> Iterator[tuple[str, Rows]]:
    for title, inputs in _other_inputs().items():
        yield f"{title}: mouse and more", [(label(how), what) for how, what in inputs.items()]
