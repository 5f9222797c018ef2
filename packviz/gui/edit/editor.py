"""The base of every editor: the part without widgets, which turns commands into edits."""

from typing import Any

from PySide6.QtCore import QObject, Signal

from packviz.gui.edit.resolver import Resolver
from packviz.gui.state.window_state import WindowState
from packviz.solver.fields import Field


class Editor(QObject):
    """Edits the documents whose `Problem.editing` names it, and ignores all others.

    Its widgets listen to `changed` and not to the document, so they never see another's instance.
    """

    changed = Signal()
    """The draft, the selection or a tool has changed, while this editor is in use."""

    name: str
    """What `Editing.editor` calls it."""
    resolver_class = Resolver
    inspects = False
    """Whether its panel lists faults and finds items, as the Inspect tab does."""

    def __init__(self, state: WindowState) -> None:
        super().__init__(state)
        self._document_model = state.document_model
        self._mode = state.mode
        self._messages = state.messages
        self._batch = state.batch
        self.resolver = self.resolver_class(state, self)
        self.offers_solving = True
        """Whether the solver may help, which it must not in a game against it."""
        state.document_model.opened.connect(self._follow_the_opening)
        state.document_model.changed.connect(self.follow_the_document)

    @property
    def is_in_use(self) -> bool:
        """Whether the document that is open is one for this editor, in whichever mode."""
        editing = self._document_model.problem.editing
        return editing is not None and editing.editor == self.name

    @property
    def is_in_view(self) -> bool:
        return self._mode.editing and self.is_in_use

    def offer_solving(self, offered: bool) -> None:
        if offered != self.offers_solving:
            self.offers_solving = offered
            self.follow_the_document()

    def set_field(self, field: Field, value: Any) -> None:
        """Changes one of the instance's fields, and re-solves if that is on."""
        before = self._document_model.draft
        with self._batch.open():
            self._document_model.set_field(field, value)
            if self._document_model.draft is not before:
                self.resolver.after_edit(())

    def follow_the_document(self) -> None:
        """Brings the editor and its widgets up to date, if it is in use."""
        if self.is_in_use:
            self._fit_the_selection()
            self._batch.call(self._announce_the_change)

    def _announce_the_change(self) -> None:
        self.changed.emit()

    def _follow_the_opening(self) -> None:
        if self.is_in_use:
            self._start_afresh()

    def _start_afresh(self) -> None:
        """Resets the selection and the tools, for a document that has just been opened."""

    def _fit_the_selection(self) -> None:
        """Drops from the selection whatever the document no longer has."""
