"""The menus, and beside them the solver's status and the buttons that open, save and undo."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QMenu, QMenuBar, QToolBar, QWidget

from packviz.gui.common.buttons import shown_while_enabled
from packviz.gui.common.command import Group
from packviz.gui.common.layouts import button, fill

TITLE_PADDING = 12
BESIDE_THE_MENUS = 30
"""The pixels that stay free after the last menu, or Qt would fold that one away."""


def _hide_empty(submenus: Mapping[str, QMenu]) -> None:
    """Hides each submenu in which no command suits the open problem."""
    for submenu in submenus.values():
        commands = (action for action in submenu.actions() if not action.isSeparator())
        submenu.menuAction().setVisible(any(action.isVisible() for action in commands))


def _submenu(menu: QMenu, title: str) -> QMenu:
    submenu = QMenu(title, menu)
    submenu.setToolTipsVisible(True)
    menu.addMenu(submenu)
    return submenu


def _keep_entries_in(menu: QMenu) -> None:
    """Keeps Qt from moving entries such as "Settings" into macOS's application menu."""
    for action in (menu.menuAction(), *menu.actions()):
        if action.menuRole() == QAction.MenuRole.TextHeuristicRole:
            action.setMenuRole(QAction.MenuRole.NoRole)


class _Corner(QWidget):
    """Asks for all the width that the menus leave."""

    def __init__(self, bar: QMenuBar) -> None:
        super().__init__()
        self._bar = bar

    def sizeHint(self) -> QSize:
        bar = self._bar
        titles = (bar.fontMetrics().horizontalAdvance(each.text()) for each in bar.actions())
        taken = sum(width + TITLE_PADDING for width in titles) + BESIDE_THE_MENUS
        return QSize(max(0, bar.window().width() - taken), super().sizeHint().height())


class MenuBar(QMenuBar):
    """The menus of the command table."""

    def __init__(
        self,
        menus: Mapping[str, Sequence[Group]],
        commands: Mapping[str, QAction],
        status: QWidget,
    ) -> None:
        super().__init__()
        for title, groups in menus.items():
            self._add(title, groups, commands)
        names = ("hold", "undo", "redo", "open", "save")
        self.buttons = {name: button(commands[name], words=False, flat=True) for name in names}
        shown_while_enabled(self.buttons["hold"], commands["hold"])
        status.setContentsMargins(0, 0, 10, 0)
        self._buttons = _Corner(self)
        fill(QHBoxLayout(self._buttons), status, *self.buttons.values(), stretch=status, spacing=2)
        self._tool_bar: QToolBar | None = None
        for menu in self.findChildren(QMenu):
            _keep_entries_in(menu)

    def install(self, window: QMainWindow) -> None:
        """Puts the menus into the window, with the buttons beside them.

        A native menu bar, as on macOS, shows no widgets, so there the buttons get a toolbar.
        """
        window.setMenuBar(self)
        if self.isNativeMenuBar():
            self._tool_bar = window.addToolBar("Buttons")
            self._tool_bar.setMovable(False)
            self._tool_bar.toggleViewAction().setVisible(False)
            self._tool_bar.addWidget(self._buttons)
        else:
            self.setCornerWidget(self._buttons, Qt.Corner.TopRightCorner)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def show_with_buttons(self, visible: bool) -> None:
        self.setVisible(visible)
        if self._tool_bar is not None:
            self._tool_bar.setVisible(visible)

    def _add(self, title: str, groups: Sequence[Group], commands: Mapping[str, QAction]) -> None:
        menu = self.addMenu(title)
        menu.setToolTipsVisible(True)
        submenus: dict[str, QMenu] = {}
        for group in filter(None, groups):
            submenus.get(group[0].menu, menu).addSeparator()
            for command in group:
                if command.menu and command.menu not in submenus:
                    submenus[command.menu] = _submenu(menu, command.menu)
                submenus.get(command.menu, menu).addAction(commands[command.name])
        menu.aboutToShow.connect(partial(_hide_empty, submenus))
