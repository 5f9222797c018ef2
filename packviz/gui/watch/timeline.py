"""The steps as a line, with a sign at each milestone."""

import math
from collections.abc import Iterator

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QPixmap
from PySide6.QtWidgets import QToolTip

from packviz.classroom.slides import BookmarkStory
from packviz.drawing.lettering import LEFT, RIGHT, first_that_fits, width_of, write
from packviz.drawing.signs import BOOKMARK, MILESTONE_WORDS, SIGNS, paint_sign
from packviz.gui.classroom.bookmarks import Bookmarks
from packviz.gui.common.text import tooltip
from packviz.gui.common.theme import Theme
from packviz.gui.watch.time_axis import LEFT_MARGIN, TimeAxis, TimeAxisWidget
from packviz.solver.step import Milestone

SIGN_ROOM = 11
SIGN_Y = 10
TRACK_Y = 25


class Timeline(TimeAxisWidget):
    """Paints the track of the steps, with the current one, the milestones and the bookmarks."""

    def __init__(self, axis: TimeAxis, theme: Theme, bookmarks: Bookmarks) -> None:
        super().__init__(axis, theme)
        self._bookmarks = bookmarks
        self.shows_signs = True
        bookmarks.changed.connect(self.update)
        self.setFixedHeight(34)
        self.setAccessibleName("Timeline")
        self._drawn: object = None
        self._row = QPixmap()

    def signs(self) -> Iterator[tuple[Milestone, int]]:
        """The milestones that get a sign, with their positions.

        Of close ones, the chief gets it.
        """
        (first, last) = self.axis.span
        width = self.width()
        group = math.ceil(SIGN_ROOM / (self.axis.x_of(1, width) - self.axis.x_of(0, width)))
        groups = (
            range(start, min(start + group, last + 1)) for start in range(first, last + 1, group)
        )
        found = filter(
            None, (self.playback.history.chief_milestone(each[0], each[-1]) for each in groups)
        )
        taken: set[int] = set()
        for kind, place in sorted(found, key=lambda sign: sign[0].value):
            x = round(self._x(place))
            if x not in taken:
                taken.update(range(x - SIGN_ROOM + 2, x + SIGN_ROOM - 1))
                yield kind, place

    def caption(self) -> str:
        history = self.playback.history
        if history.step is None:
            return "No steps yet"
        if isinstance(history.step.story, BookmarkStory):
            return f"{history.position + 1:,} of {len(history.steps):,}"
        now, end = f"{history.step.number:,}", f"{history.steps[-1].number:,}"
        texts = (f"Step {now} of {end}", f"{now} of {end}", f"Step {now}")
        return first_that_fits(texts, LEFT_MARGIN - 26, 13)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self.theme.palette
        history = self.playback.history
        (first, last) = self.axis.span
        position = history.position
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(palette.ink if history.steps else palette.muted)
            write(painter, QRectF(14, TRACK_Y - 12, LEFT_MARGIN, 20), self.caption(), 13, LEFT)
            self._paint_track(painter, QPen(palette.line, 4), first, last)
            if not history.steps:
                return
            self._paint_track(
                painter, QPen(palette.blue, 4), first, min(max(position, first), last)
            )
            if self.shows_signs:
                painter.drawPixmap(0, 0, self._row_of_signs())
            is_a_run = not self._bookmarks.are_shown
            if is_a_run and history.thinned_from is not None and history.thinned_from <= last:
                self._paint_thinned_part(painter, max(first, history.thinned_from - 1), last)
            for place in self._bookmarks.positions():
                if first <= place <= last:
                    paint_sign(painter, palette, BOOKMARK, QPointF(self._x(place), TRACK_Y))
            if first <= position <= last:
                painter.setPen(QPen(palette.paper, 2))
                painter.setBrush(palette.blue)
                painter.drawEllipse(QPointF(self._x(position), TRACK_Y), 7, 7)

    def _row_of_signs(self) -> QPixmap:
        """An image of the signs, which is kept since it stays the same from step to step."""
        history = self.playback.history
        palette = self.theme.palette
        ratio = self.devicePixelRatioF()
        wanted = (history, len(history.steps), self.axis.span, self.width(), palette, ratio)
        if wanted != self._drawn:
            self._drawn = wanted
            self._row = QPixmap(self.size() * ratio)
            self._row.setDevicePixelRatio(ratio)
            self._row.fill(Qt.GlobalColor.transparent)
            with QPainter(self._row) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                for kind, place in self.signs():
                    paint_sign(painter, palette, SIGNS[kind], QPointF(self._x(place), SIGN_Y))
        return self._row

    def _x(self, position: int) -> float:
        return self.axis.x_of(position, self.width())

    def _paint_track(self, painter: QPainter, pen: QPen, first: int, last: int) -> None:
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        painter.setPen(pen)
        painter.drawLine(QLineF(self._x(first), TRACK_Y, self._x(last), TRACK_Y))

    def _paint_thinned_part(self, painter: QPainter, first: int, last: int) -> None:
        self._paint_track(
            painter, QPen(self.theme.palette.paper, 4, Qt.PenStyle.DotLine), first, last
        )
        text = "dotted: milestones only"
        room = QRectF(0, TRACK_Y - 7, width_of(text, 11) + 8, 14)
        room.moveRight(max(self._x(first) - 8, LEFT_MARGIN + room.width()))
        painter.fillRect(room, self.theme.palette.paper)
        painter.setPen(self.theme.palette.muted)
        write(painter, room.adjusted(0, 0, -4, 0), text, 11, RIGHT)

    def _position_near(self, point: QPointF) -> int:
        """The position under the pointer, or that of a sign close to it."""
        near = [place for _, place in self.signs() if abs(self._x(place) - point.x()) < 6]
        if near and point.y() < TRACK_Y - 6:
            return min(near, key=lambda place: abs(self._x(place) - point.x()))
        return min(self.position_at(point.x()), self.playback.history.last)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.position().x() > LEFT_MARGIN - 10:
            self.playback.go_to(self._position_near(event.position()))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.playback.history.steps:
            step = self.playback.history.steps[self._position_near(QPointF(event.pos()))]
            words = "".join(f", {MILESTONE_WORDS[kind]}" for kind in step.milestones)
            text = f"Step {step.number:,}{words}\nClick to go there; the wheel zooms."
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)
