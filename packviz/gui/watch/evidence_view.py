"""The evidence of the step in the picture: the rule, the deciding moves and the tabu list."""

from collections.abc import Collection
from functools import partial

from PySide6.QtCore import QEvent, QPoint, QPointF, QSizeF, Qt, QTimer, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QToolTip, QWidget

from packviz.classroom.pairing import sides_of
from packviz.drawing.evidence.picture import EvidencePicture, Part
from packviz.drawing.evidence.section import Spot
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.common.text import tooltip
from packviz.gui.common.theme import Theme
from packviz.gui.state.playback import Playback
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.step import Outcome, Step

MARGIN = 8
USUAL_PIXELS = 15
STALE_MILLISECONDS = 120
"""The evidence of the step before stays this long, so that the next replaces it with no flicker."""


class EvidenceView(QWidget):
    """Paints the evidence. A click on a move previews it, and one on an entry goes to its step.

    `side` is 0 for the first run, and 1 for the second run of a comparison.
    """

    changed = Signal()
    """`has_evidence` has changed."""

    def __init__(self, playback: Playback, theme: Theme, side: int = 0) -> None:
        super().__init__()
        self._playback = playback
        self._theme = theme
        self._side = side
        self._pixels = USUAL_PIXELS
        self._parts: Collection[Part] = tuple(Part)
        self._is_active = True
        self._step: Step | None = None
        self.evidence: Evidence | None = None
        self._picture: EvidencePicture | None = None
        self._is_stale = False
        self._task = BackgroundTask(self)
        self._stale_timer = QTimer(self, singleShot=True, interval=STALE_MILLISECONDS)
        self._stale_timer.timeout.connect(self._hide_what_is_stale)
        self.setMouseTracking(True)
        self.setAccessibleName("Why this step")
        playback.changed.connect(self._follow_the_step)
        theme.changed.connect(self.update)

    @property
    def has_evidence(self) -> bool:
        return self.evidence is not None

    @property
    def busy(self) -> bool:
        return self._task.busy

    @property
    def picture(self) -> EvidencePicture | None:
        if self._picture is None and self.evidence and not self._is_stale:
            size = QSizeF(self.width() - 2 * MARGIN, self.height() - 2 * MARGIN)
            self._picture = EvidencePicture(self.evidence, size, self._pixels, self._parts)
        return self._picture

    def set_pixels(self, pixels: int) -> None:
        """Sets the size of the type."""
        self._pixels = pixels
        self._redraw()

    def set_parts(self, parts: Collection[Part]) -> None:
        self._parts = parts
        self._redraw()

    def set_active(self, active: bool) -> None:
        """Switches the view on or off. While it is off, it asks no step for its evidence."""
        self._is_active = active
        self._follow_the_step()

    def _wanted_step(self) -> Step | None:
        """The step to explain. A previewed move is explained by the step that looked at it."""
        playback = self._playback
        step = playback.step
        if playback.preview and step.outcome is not Outcome.ASKED:
            step = playback.history.step or step
        sides = sides_of(step)
        if not self._is_active or playback.live or self._side >= len(sides):
            return None
        return sides[self._side]

    def _follow_the_step(self) -> None:
        step = self._wanted_step()
        if step is self._step:
            return
        self._step = step
        if step is None:
            self._task.cancel()
            self._show(None)
            return
        self._task.ask(step.story.evidence, self._show)
        if not self._stale_timer.isActive():
            self._stale_timer.start()

    def _hide_what_is_stale(self) -> None:
        self._is_stale = True
        self._redraw()

    def _show(self, evidence: Evidence | None) -> None:
        self._stale_timer.stop()
        had_evidence = self.has_evidence
        self.evidence = evidence
        self._is_stale = False
        self._redraw()
        if had_evidence != self.has_evidence:
            self.changed.emit()

    def _redraw(self) -> None:
        self._picture = None
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._picture = None

    def paintEvent(self, event: QPaintEvent) -> None:
        if picture := self.picture:
            with QPainter(self) as painter:
                painter.translate(MARGIN, MARGIN)
                picture.paint(painter, self._theme.palette)

    def spot_at(self, point: QPointF) -> Spot | None:
        picture = self.picture
        return picture.at(point - QPointF(MARGIN, MARGIN)) if picture and not self.busy else None

    def _show_the_working(self, spot: Spot | None, where: QPoint) -> None:
        text = tooltip(spot.text) if spot else ""
        sized = f"<div style='font-size:{self._pixels}px'>{text}</div>" if text else ""
        QToolTip.showText(where, sized, self)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            self._show_the_working(self.spot_at(QPointF(event.pos())), event.globalPos())
            return True
        return super().event(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        shapes = Qt.CursorShape
        is_over = self.spot_at(event.position()) is not None
        self.setCursor(shapes.PointingHandCursor if is_over else shapes.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        spot = self.spot_at(event.position())
        playback = self._playback
        if spot is None or self._step is None:
            return
        self._show_the_working(spot, event.globalPosition().toPoint())
        if playback.step.outcome is Outcome.ASKED:
            return
        if spot.step is not None:
            playback.go_to(playback.history.position_of(spot.step))
        elif spot.row is not None and self._step is playback.history.step:
            self._task.ask(partial(_preview_of, self._step, spot.row), playback.show_preview)


def _preview_of(step: Step, row: int, control: Control) -> Step | None:
    """The preview of a row of the step's first table, if it has one."""
    tables = step.story.tables(control)
    if not tables or row >= tables[0].length:
        return None
    preview = tables[0].row(row).preview
    return preview() if preview else None
