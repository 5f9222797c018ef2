"""The registry of editors, and the choice of the one that the open problem asks for."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from packviz.gui.common.command import Group, shown_if
from packviz.gui.common.theme import Theme
from packviz.gui.edit.editor import Editor
from packviz.gui.edit.packing.commands import packing_commands
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.edit.packing.page import PackingPage
from packviz.gui.edit.packing.panel import PackingPanel
from packviz.gui.edit.page import EditPage
from packviz.gui.edit.resolver import Resolver
from packviz.gui.edit.table.commands import table_commands
from packviz.gui.edit.table.editor import TableEditor
from packviz.gui.edit.table.page import TablePage
from packviz.gui.edit.table.panel import TablePanel
from packviz.gui.state.window_state import WindowState
from packviz.solver.fields import Field


class EditorKind(NamedTuple):
    """The parts of one editor. The three functions take the `Editor` that the first makes."""

    editor_class: type[Editor]
    commands: Callable[[Any, WindowState], list[Group]]
    """Gives its groups of the Edit menu."""
    make_page: Callable[[Any, WindowState, Theme, Mapping[str, QAction]], EditPage]
    """Makes the middle of the window."""
    make_panel: Callable[[Any, WindowState, Mapping[str, QAction]], QWidget]
    """Makes the panel at the right."""


KINDS = (
    EditorKind(PackingEditor, packing_commands, PackingPage, PackingPanel),
    EditorKind(TableEditor, table_commands, TablePage, TablePanel),
)
"""The registry of editors."""


class Editors(QObject):
    """Has an `Editor` of each kind, and keeps the window out of Edit if none is in use."""

    changed = Signal()
    """The editor in use has changed its draft, its selection or a tool."""

    def __init__(self, state: WindowState) -> None:
        super().__init__(state)
        self._state = state
        self.kinds = {kind.editor_class(state): kind for kind in KINDS}
        for editor in self.kinds:
            editor.changed.connect(self.changed)
        state.document_model.opened.connect(self._leave_without_an_editor)
        state.mode.changed.connect(self._leave_without_an_editor)

    @property
    def current(self) -> Editor | None:
        """The editor of the open problem, or None if that cannot be edited."""
        return next((editor for editor in self.kinds if editor.is_in_use), None)

    @property
    def resolver(self) -> Resolver:
        """The resolver of the editor in use, of which there must be one."""
        editor = self.current
        assert editor is not None
        return editor.resolver

    def command_groups(self) -> list[Group]:
        """The commands of all editors. Each is shown only while its editor is in use."""

        def groups_of(editor: Editor) -> list[Group]:
            groups = self.kinds[editor].commands(editor, self._state)
            return shown_if(lambda: editor.is_in_use, groups)

        return [group for editor in self.kinds for group in groups_of(editor)]

    def set_field(self, field: Field, value: Any) -> None:
        """Changes one of the instance's fields, through its editor if it has one."""
        (self.current or self._state.document_model).set_field(field, value)

    def offer_solving(self, offered: bool) -> None:
        for editor in self.kinds:
            editor.offer_solving(offered)

    def stop_live_solving(self) -> None:
        for editor in self.kinds:
            editor.resolver.live = False

    def _leave_without_an_editor(self) -> None:
        if self.current is None:
            self._state.mode.set_editing(False)
