"""The menus, and the buttons that open, save and change the mode."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar, QToolBar, QToolButton

from packviz.classroom.lesson import shipped_lessons
from packviz.classroom.lesson_reader import title_of
from packviz.formats.reader import File
from packviz.gui.common.command import Group
from packviz.gui.common.keys import shortcuts_of
from packviz.gui.common.layouts import button, row
from packviz.gui.common.text import menu_text, tooltip
from packviz.gui.common.theme import Theme
from packviz.gui.files import Files, samples
from packviz.solver.problem_registry import all_problems, problem_of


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
    """The menus of the command table, with the samples, lessons and recent files added."""

    def __init__(
        self,
        menus: Mapping[str, Sequence[Group]],
        commands: Mapping[str, QAction],
        files: Files,
        theme: Theme,
    ) -> None:
        super().__init__()
        self._files = files
        by_title = {title: self._add(title, groups, commands) for title, groups in menus.items()}
        self.recent = QMenu("Open &recent", self)
        self.samples = QMenu("&Samples", self)
        for menu in (self.recent, self.samples):
            menu.setToolTipsVisible(True)
            by_title["&File"].insertMenu(commands["generate"], menu)
        self.recent.aboutToShow.connect(self._list_recent)
        self._sample_menus = {
            problem: _submenu(self.samples, problem.heading) for problem in all_problems()
        }
        self._unlisted_samples = samples()
        # Only those with a key are needed at the start.
        for key in "1234567890":
            self._add_sample().setShortcuts(shortcuts_of(f"Alt+{key}"))
        self.samples.aboutToShow.connect(self._list_samples)
        self._list_lessons(by_title["&Lessons"])

        to_samples = button(self.samples.menuAction(), flat=True)
        to_samples.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.samples.menuAction().setToolTip("Small instances that each show one thing")
        open, save = (button(commands[name], flat=True) for name in ("open", "save"))
        undo, redo = (button(commands[name], words=False, flat=True) for name in ("undo", "redo"))
        self.modes = {
            name: button(commands[name], flat=True) for name in ("edit", "watch", "compare")
        }
        self._buttons = row(open, to_samples, save, undo, redo, *self.modes.values(), spacing=2)
        self._tool_bar: QToolBar | None = None
        for menu in self.findChildren(QMenu):
            _keep_entries_in(menu)
        self.samples.setIcon(theme.icon("samples"))
        theme.changed.connect(lambda: self.samples.setIcon(theme.icon("samples")))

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

    def _add(self, title: str, groups: Sequence[Group], commands: Mapping[str, QAction]) -> QMenu:
        menu = self.addMenu(title)
        menu.setToolTipsVisible(True)
        for group in groups:
            menu.addSeparator()
            for name, together in groupby(group, lambda command: command.menu):
                actions = [commands[command.name] for command in together]
                holder = _submenu(menu, name) if name else menu
                holder.addActions(actions)
        return menu

    def _list_samples(self) -> None:
        while self._unlisted_samples:
            self._add_sample()

    def _add_sample(self) -> QAction:
        path = self._unlisted_samples.pop(0)
        instance = File(path).document(0).instance
        menu = self._sample_menus[problem_of(instance)]
        return self._add_file(menu, instance.name, instance.description, path)

    def _list_lessons(self, menu: QMenu) -> None:
        rest = menu.actions()[0]
        for number, path in enumerate(shipped_lessons(), 1):
            action = self._add_file(menu, f"{number}. {title_of(path)}", "", path)
            action.setText(("&" if number < 10 else "") + action.text())
            menu.insertAction(rest, action)

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._files.recent:
            self._add_file(self.recent, f"{path.name}  ({path.parent.name})", str(path), path)
        if self.recent.isEmpty():
            self.recent.addAction("No files yet").setEnabled(False)

    def _add_file(self, menu: QMenu, text: str, help: str, path: Path) -> QAction:
        action = menu.addAction(menu_text(text))
        action.setToolTip(tooltip(help))
        action.setMenuRole(QAction.MenuRole.NoRole)
        action.triggered.connect(lambda: self._files.open(path))
        return action
