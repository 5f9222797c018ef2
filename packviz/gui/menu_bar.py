"""The menus, and the buttons that open, save and change the mode."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar, QToolBar

from packviz.gui.common.command import Group
from packviz.gui.common.layouts import button, row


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


class MenuBar(QMenuBar):
    """The menus of the command table."""

    def __init__(
        self,
        menus: Mapping[str, Sequence[Group]],
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        for title, groups in menus.items():
            self._add(title, groups, commands)
        library = button(commands["library"], flat=True)
        open, save = (button(commands[name], flat=True) for name in ("open", "save"))
        undo, redo = (button(commands[name], words=False, flat=True) for name in ("undo", "redo"))
        self.modes = {
            name: button(commands[name], flat=True) for name in ("edit", "watch", "compare")
        }
        self._buttons = row(library, open, save, undo, redo, *self.modes.values(), spacing=2)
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

    def show_with_buttons(self, visible: bool) -> None:
        self.setVisible(visible)
        if self._tool_bar is not None:
            self._tool_bar.setVisible(visible)

    def _add(self, title: str, groups: Sequence[Group], commands: Mapping[str, QAction]) -> None:
        menu = self.addMenu(title)
        menu.setToolTipsVisible(True)
        for group in groups:
            menu.addSeparator()
            for name, together in groupby(group, lambda command: command.menu):
                actions = [commands[command.name] for command in together]
                holder = _submenu(menu, name) if name else menu
                holder.addActions(actions)
