"""The steps as a small curve of the objective, with a sign at each milestone."""

import math
from collections.abc import Iterator

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QPixmap
from PySide6.QtWidgets import QToolTip

from packviz.classroom.pairing import Pair
from packviz.drawing.signs import BOOKMARK, MILESTONE_WORDS, SIGNS, paint_sign
from packviz.gui.classroom.bookmarks import Bookmarks
from packviz.gui.common.text import tooltip
from packviz.gui.common.theme import Theme
from packviz.gui.watch.chart.lines import Lines
from packviz.gui.watch.objective_curve import paint_objective_curve
from packviz.gui.watch.time_axis import TimeAxis, TimeAxisWidget
from packviz.solver.step import Milestone

SIGN_ROOM = 11
SIGN_Y = 9
CURVE_TOP = 20
CURVE_HEIGHT = 22
TRACK_Y = 50
REST_MILLISECONDS = 200
"""The curve of a growing run is drawn no more often than this, so the solver keeps its speed."""


class Timeline(TimeAxisWidget):
    """Paints the track of the steps, with the current one, the milestones and the bookmarks."""

    margins = (12, 12)

    def __init__(self, axis: TimeAxis, theme: Theme, bookmarks: Bookmarks) -> None:
        super().__init__(axis, theme)
        self._bookmarks = bookmarks
        self.hides_the_future = False
        """Whether the curve and the signs are left out, and later steps cannot be clicked on."""
        bookmarks.changed.connect(self.update)
        self.setMinimumSize(120, TRACK_Y + 8)
        self.setAccessibleName("Timeline")
        self._drawn: object = None
        self._image = QPixmap()
        self._rest = QTimer(self, singleShot=True, interval=REST_MILLISECONDS)
        self._rest.timeout.connect(self.update)

    def signs(self) -> Iterator[tuple[Milestone, int]]:
        """The milestones that get a sign, with their positions.

        Of close ones, the chief gets it.
        """
        (first, last) = self.axis.span
        group = math.ceil(SIGN_ROOM / (self.x_of(1) - self.x_of(0)))
        groups = (
            range(start, min(start + group, last + 1)) for start in range(first, last + 1, group)
        )
        found = filter(
            None, (self.playback.history.chief_milestone(each[0], each[-1]) for each in groups)
        )
        taken: set[int] = set()
        for kind, place in sorted(found, key=lambda sign: sign[0].value):
            x = round(self.x_of(place))
            if x not in taken:
                taken.update(range(x - SIGN_ROOM + 2, x + SIGN_ROOM - 1))
                yield kind, place

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self.theme.palette
        history = self.playback.history
        (first, last) = self.axis.span
        position = history.position
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_track(painter, QPen(palette.line, 4), first, last)
            if not history.steps:
                return
            self._paint_track(
                painter, QPen(palette.blue, 4), first, min(max(position, first), last)
            )
            if not self.hides_the_future:
                painter.drawPixmap(0, 0, self._curve_and_signs())
            is_a_run = not self._bookmarks.are_shown
            if is_a_run and history.thinned_from is not None and history.thinned_from <= last:
                self._paint_thinned_part(painter, max(first, history.thinned_from - 1), last)
            for place in self._bookmarks.positions():
                if first <= place <= last:
                    paint_sign(painter, palette, BOOKMARK, QPointF(self.x_of(place), TRACK_Y))
            if first <= position <= last:
                painter.setPen(palette.ink)
                painter.drawLine(
                    QLineF(self.x_of(position), CURVE_TOP - 2, self.x_of(position), TRACK_Y)
                )
                painter.setPen(QPen(palette.paper, 2))
                painter.setBrush(palette.blue)
                painter.drawEllipse(QPointF(self.x_of(position), TRACK_Y), 7, 7)

    def _curve_and_signs(self) -> QPixmap:
        """An image of the curve and the signs, which stays the same from step to step."""
        history = self.playback.history
        palette = self.theme.palette
        ratio = self.devicePixelRatioF()
        wanted = (history, len(history.charted), self.axis.span, self.width(), palette, ratio)
        is_resting = self.playback.growing and self._rest.isActive()
        if wanted != self._drawn and not is_resting:
            self._drawn = wanted
            if self.playback.growing:
                self._rest.start()
            self._image = QPixmap(self.size() * ratio)
            self._image.setDevicePixelRatio(ratio)
            self._image.fill(Qt.GlobalColor.transparent)
            with QPainter(self._image) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                if not self._bookmarks.are_shown:
                    self._paint_curve(painter)
                for kind, place in self.signs():
                    paint_sign(painter, palette, SIGNS[kind], QPointF(self.x_of(place), SIGN_Y))
        return self._image

    def _paint_curve(self, painter: QPainter) -> None:
        history = self.playback.history
        lines = Lines(
            history, self.playback.instance, isinstance(history.steps[history.position].story, Pair)
        )
        room = QRectF(self.margins[0], CURVE_TOP, self._length, CURVE_HEIGHT)
        paint_objective_curve(painter, self.theme.palette, room, lines, self.axis.span)

    def _paint_track(self, painter: QPainter, pen: QPen, first: int, last: int) -> None:
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        painter.setPen(pen)
        painter.drawLine(QLineF(self.x_of(first), TRACK_Y, self.x_of(last), TRACK_Y))

    def _paint_thinned_part(self, painter: QPainter, first: int, last: int) -> None:
        self._paint_track(
            painter, QPen(self.theme.palette.paper, 4, Qt.PenStyle.DotLine), first, last
        )

    def _position_near(self, point: QPointF) -> int:
        """The position under the pointer, or that of a sign close to it."""
        history = self.playback.history
        if self.hides_the_future:
            return min(self.position_at(point.x()), history.position)
        near = [place for _, place in self.signs() if abs(self.x_of(place) - point.x()) < 6]
        if near and point.y() < CURVE_TOP:
            return min(near, key=lambda place: abs(self.x_of(place) - point.x()))
        return min(self.position_at(point.x()), history.last)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.playback.go_to(self._position_near(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.playback.go_to(self._position_near(QPointF(event.position().x(), TRACK_Y)))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.playback.history.steps:
            step = self.playback.history.steps[self._position_near(QPointF(event.pos()))]
            words = "".join(f", {MILESTONE_WORDS[kind]}" for kind in step.milestones)
            text = f"Step {step.number:,}{words}\nClick to go there; the wheel zooms."
            if self.playback.history.thinned_from is not None:
                text += "\nWhere the line is dotted, only milestones are kept."
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)
