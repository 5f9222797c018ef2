"""The places in the window for the widgets of whichever editor is in use."""

from collections.abc import Mapping

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QStackedWidget, QWidget

from packviz.gui.common.theme import Theme
from packviz.gui.edit.editor import Editor
from packviz.gui.edit.editors import Editors
from packviz.gui.edit.page import EditPage
from packviz.gui.state.window_state import WindowState


class EditorStack(QObject):
    """Shows the page and the panel of the editor in use. It builds them when first needed."""

    view_changed = Signal()
    """An editor's picture has been zoomed, moved or resized."""

    def __init__(
        self, editors: Editors, state: WindowState, theme: Theme, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__(state)
        self._editors = editors
        self._state = state
        self._theme = theme
        self._commands = commands
        self._built: dict[Editor, tuple[EditPage, QWidget]] = {}
        self.pages = QStackedWidget()
        self.panels = QStackedWidget()
        state.mode.changed.connect(self._show_the_editor)
        state.document_model.opened.connect(self._show_the_editor)

    @property
    def page(self) -> EditPage:
        """The page of the editor in use, of which there must be one."""
        return self._widgets()[0]

    @property
    def panel(self) -> QWidget:
        """The panel of the editor in use, of which there must be one."""
        return self._widgets()[1]

    def _widgets(self) -> tuple[EditPage, QWidget]:
        editor = self._editors.current
        assert editor is not None
        if editor not in self._built:
            self._build(editor)
        return self._built[editor]

    def _build(self, editor: Editor) -> None:
        kind = self._editors.kinds[editor]
        page = kind.make_page(editor, self._state, self._theme, self._commands)
        panel = kind.make_panel(editor, self._state, self._commands)
        self._built[editor] = page, panel
        self.pages.addWidget(page)
        self.panels.addWidget(panel)
        if page.viewer is not None:
            page.viewer.view_changed.connect(self.view_changed)
        editor.follow_the_document()

    def _show_the_editor(self) -> None:
        if self._state.mode.editing and self._editors.current is not None:
            self.pages.setCurrentWidget(self.page)
            self.panels.setCurrentWidget(self.panel)
