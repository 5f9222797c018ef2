"""Keeping steps with a note, and going back to them."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from packviz.classroom.slides import NO_SCRIPT, BookmarkStory, as_bookmark, as_slide, shows
from packviz.common.errors import InputError
from packviz.formats import json_reader, json_writer
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel, WindowMode
from packviz.gui.state.playback import Playback
from packviz.solver.bookmark import Bookmark
from packviz.solver.document import Document
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import looks_the_same
from packviz.solver.step import InnerRun, Step


def _is_of(bookmark: Bookmark, instance: ProblemInstance, step: Step) -> bool:
    """Whether a bookmark is of this step, even if the instance's name or warnings have changed."""
    is_same = looks_the_same(bookmark.instance, instance)
    return shows(bookmark, bookmark.instance if is_same else instance, step)


class Bookmarks(QObject):
    """Edits the document's bookmarks, and finds their steps in the playback."""

    changed = Signal()

    def __init__(
        self, document_model: DocumentModel, playback: Playback, mode: ModeModel, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self._playback = playback
        self._mode = mode
        self._known = self.all
        self._found: tuple[object, list[int]] = (None, [])
        document_model.changed.connect(self._follow)

    @property
    def all(self) -> tuple[Bookmark, ...]:
        return self._document_model.bookmarks

    @property
    def current(self) -> Bookmark | None:
        """The bookmark of the step in the picture, if it has one."""
        instance = self._playback.instance
        step = self._playback.step
        return next((bookmark for bookmark in self.all if _is_of(bookmark, instance, step)), None)

    @property
    def are_shown(self) -> bool:
        """Whether the steps that are played are the bookmarks."""
        step = self._playback.history.step
        return step is not None and isinstance(step.story, BookmarkStory)

    def keep(self, note: str) -> None:
        """Bookmarks the step in the picture. If it has a bookmark, that gets the note."""
        if (old := self.current) is not None:
            self.reword(self.all.index(old), note)
            return
        bookmark = as_bookmark(self._playback.slide._replace(note=note))
        try:  # One that could not be read back would bar the whole file.
            json_reader.parse(
                json_writer.to_text([Document(bookmark.instance, bookmarks=(bookmark,))]), ""
            )
        except InputError:
            raise InputError("This step cannot be kept as a bookmark.") from None
        self._document_model.set_bookmarks([*self.all, bookmark])

    def reword(self, index: int, note: str) -> None:
        bookmarks = list(self.all)
        bookmarks[index] = replace(bookmarks[index], note=note)
        self._document_model.set_bookmarks(bookmarks)

    def remove(self, index: int) -> None:
        self._document_model.set_bookmarks(
            [bookmark for i, bookmark in enumerate(self.all) if i != index]
        )

    def move(self, index: int, by: int) -> None:
        order = list(self.all)
        order.insert(max(index + by, 0), order.pop(index))
        self._document_model.set_bookmarks(order)

    def positions(self) -> list[int]:
        """The positions of the bookmarked steps among those that are played."""
        history = self._playback.history
        key = history, len(history.steps), id(self.all)
        if self._found[0] != key:
            places = () if self.are_shown else map(self._position_of, self.all)
            self._found = key, [place for place in places if place is not None]
        return self._found[1]

    def _position_of(self, bookmark: Bookmark) -> int | None:
        history = self._playback.history
        place = history.position_of(bookmark.number)
        found = place is not None and _is_of(
            bookmark, self._playback.instance, history.steps[place]
        )
        return place if found else None

    def go_to(self, index: int) -> None:
        """Goes to a bookmark's step in the run, or shows the bookmark if the run lacks it."""
        self._mode.set(WindowMode.WATCH)
        self._playback.leave_the_inner_runs()
        place = self._position_of(self.all[index])
        if place is None:
            self.show_all(index)
        else:
            self._playback.go_to(place)

    def show_all(self, index: int = 0) -> None:
        """Shows the bookmarks as the steps of an inner run, starting at `index`."""
        self._mode.set(WindowMode.WATCH)
        self._playback.leave_the_inner_runs()
        if self.all:
            steps = [as_slide(bookmark).step for bookmark in self.all]
            self._playback.enter(InnerRun("Bookmarks", NO_SCRIPT, steps), play=False)
            self._playback.go_to(index)

    def _follow(self) -> None:
        if self.all is not self._known:
            self._known = self.all
            if self.are_shown:
                self.show_all(self._playback.history.position)
            self.changed.emit()
