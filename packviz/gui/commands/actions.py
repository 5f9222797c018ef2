"""Qt's actions for the commands, with their keys, tooltips and icons."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from packviz.gui.common.command import Command, Group
from packviz.gui.common.keys import native_text, shortcuts_of
from packviz.gui.common.text import tooltip
from packviz.gui.common.theme import Theme

WITH_ICONS = (
    "library",
    "open",
    "generate",
    "save",
    "solve",
    "stop",
    "first",
    "back",
    "forward",
    "last",
    "best",
    "previous-milestone",
    "next-milestone",
    "skip",
    "into",
    "out",
    "undo",
    "redo",
    "edit",
    "watch",
    "compare",
    "draw",
    "defects",
    "turn",
    "duplicate",
    "delete",
    "unpack",
    "pin",
    "pin-bin",
    "snap",
    "add-row",
    "add-column",
    "remove-rows",
    "remove-columns",
    "paste-cells",
)
"""The commands that have an icon file of the same name."""
BORROWED_ICONS = {
    "take": "edit",
    "copy-cells": "duplicate",
    "clear-cells": "delete",
    "next-page": "forward",
    "previous-page": "back",
    "next-question": "forward",
}
"""The commands that use another command's icon."""


class Actions:
    """Has a `QAction` for each command, which menus and buttons share."""

    def __init__(
        self,
        menus: Mapping[str, Sequence[Group]],
        carry_out: Callable[[Command], None],
        theme: Theme,
        window: QWidget,
    ) -> None:
        self._theme = theme
        self._commands = [
            command for groups in menus.values() for group in groups for command in group
        ]
        self.by_name = {
            command.name: _action_of(command, carry_out, window) for command in self._commands
        }
        self._states: dict[str, tuple[bool, bool]] = {}
        """Whether each action is visible and enabled, by its name."""
        window.addActions(list(self.by_name.values()))
        self.load_icons()

    def load_icons(self) -> None:
        """Gives the actions their icons in the theme's colours. `refresh` must follow."""
        self._icons = {name: self._theme.icon(name) for name in (*WITH_ICONS, "play", "pause")}
        for name in WITH_ICONS:
            self.by_name[name].setIcon(self._icons[name])
        for name, icon in BORROWED_ICONS.items():
            self.by_name[name].setIcon(self._icons[icon])
        self._shown_icons: dict[str, str] = {}

    def refresh(self, is_playing: bool, is_solver_paused: bool) -> None:
        """Shows, enables and ticks each action as its command says; labels the two that pause."""
        for command in self._commands:
            action = self.by_name[command.name]
            is_visible = command.visible()
            is_enabled = is_visible and bool(command.enabled())
            # This runs at every step, and calls into Qt cost more than the comparison.
            if self._states.get(command.name) != (is_visible, is_enabled):
                self._states[command.name] = is_visible, is_enabled
                action.setVisible(is_visible)
                action.setEnabled(is_enabled)
            if is_visible and command.checked:
                action.setChecked(command.checked())
        if is_playing:
            self._relabel("play", text="&Pause", icon="pause")
        else:
            self._relabel("play", text="&Play", icon="play")
        if is_solver_paused:
            self._relabel("hold", text="Resu&me the solver", icon="play")
        else:
            self._relabel("hold", text="Pause the sol&ver", icon="pause")

    def _relabel(self, name: str, text: str, icon: str) -> None:
        if self._shown_icons.get(name) != icon:
            self._shown_icons[name] = icon
            self.by_name[name].setText(text)
            self.by_name[name].setIcon(self._icons[icon])


def _action_of(command: Command, carry_out: Callable[[Command], None], window: QWidget) -> QAction:
    action = QAction(command.text, window, checkable=command.checked is not None)
    action.setShortcuts(shortcuts_of(command.keys))
    key = native_text(action.shortcut())
    action.setToolTip(tooltip(f"{command.help} ({key})" if key else command.help))
    if command.name == "quit":
        action.setMenuRole(QAction.MenuRole.QuitRole)
    action.triggered.connect(lambda: carry_out(command))
    return action
