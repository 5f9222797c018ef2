"""The picture of the step that the playback is at."""

from PySide6.QtCore import QPointF, Signal
from PySide6.QtGui import QMouseEvent

from packviz.classroom.pairing import side_of
from packviz.gui.common.theme import Theme
from packviz.gui.common.viewer import LONGEST_GLIDE, Viewer
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.viewpoint_model import ViewpointModel
from packviz.solver.instance import ProblemInstance
from packviz.solver.step import Outcome, Step


class Canvas(Viewer):
    """Draws the playback's step. `side` says which of two compared runs it shows."""

    clicked = Signal(QPointF)
    """Carries the point of a click while a question is asked."""

    def __init__(
        self,
        playback: Playback,
        mode: ModeModel,
        document_model: DocumentModel,
        viewpoint_model: ViewpointModel,
        highlight: ItemHighlight,
        theme: Theme,
        side: int = 0,
    ) -> None:
        """`side` is 0 for the first run, and 1 for the second run of a comparison."""
        super().__init__(document_model, viewpoint_model, highlight, theme)
        self._playback = playback
        self._mode = mode
        self._place = (0, 0)
        self._side = side
        playback.shown.connect(self._show_step)
        highlight.selected.connect(self._select)
        highlight.located.connect(self.go_to)

    def content(self) -> tuple[ProblemInstance, Step]:
        slide = self._playback.slide
        return slide.instance, side_of(slide.step, self._side)

    def _show_step(self) -> None:
        playback = self._playback
        before = self._place
        self._place = place = (len(playback.histories), playback.history.position)
        # Over a jump, gliding would show a way that no item went.
        is_next = place[0] != before[0] or abs(place[1] - before[1]) <= 1
        same = self._picture is not None and self._picture.instance is playback.slide.instance
        time = 0.7 * playback.milliseconds_a_step if playback.playing else LONGEST_GLIDE
        earlier = self._picture
        if not self._mode.editing:  # The focus goes back to following the steps.
            self._viewpoint_model.set(focus=None)
        self._picture = earlier
        self.redraw(time if is_next and same else 0)

    def _select(self, row: int | None) -> None:
        self.highlight_pieces(self.copies_of(row))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """Answers a question or selects an item, unless the press was the start of a drag."""
        if self.was_a_click(event) and self._playback.step.outcome is Outcome.ASKED:
            self.clicked.emit(event.position())
        elif self.was_a_click(event):
            hit = self.picture.at(event.position())
            self.bring_into_focus(hit)
            self._highlight.select(self.item_at(hit))
        super().mouseReleaseEvent(event)
