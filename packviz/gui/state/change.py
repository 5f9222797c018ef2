"""One step of the undo history. Drafts are immutable, so it is just the states around it."""

from collections.abc import Callable

from PySide6.QtGui import QUndoCommand

from packviz.solver.bookmark import Bookmark
from packviz.solver.draft import Draft
from packviz.solver.settings import Settings

State = tuple[Draft, Settings, tuple[Bookmark, ...]]
"""All that Undo restores: the draft, the settings and the bookmarks."""


class Change(QUndoCommand):
    """An undoable change from one `State` to another. With `joins`, it merges into the last one."""

    def __init__(
        self, text: str, apply: Callable[[State], None], before: State, after: State, joins: bool
    ) -> None:
        super().__init__(text)
        self._apply = apply
        self._before = before
        self.after = after
        self.joins = joins

    def redo(self) -> None:
        self._apply(self.after)

    def undo(self) -> None:
        self._apply(self._before)

    def id(self) -> int:
        return 1  # Qt offers to merge only commands that have one.

    def mergeWith(self, other: QUndoCommand) -> bool:
        if isinstance(other, Change) and other.joins:
            self.after = other.after
            return True
        return False
