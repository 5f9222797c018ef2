"""The tabu list as a queue: new entries come in at the top, count down, and drop out below."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from packviz.common.roles import Role
from packviz.drawing.evidence.cards import paint_frame
from packviz.drawing.evidence.section import Section, Spot
from packviz.drawing.lettering import LEFT, RIGHT, elided, first_that_fits, width_of, write
from packviz.drawing.palette import Palette
from packviz.solver.evidence import Queue, QueueEntry

MOST_DOTS = 5
"""With a longer tenure, the time left is a number."""
MOST_ROWS = 12
ROWS_WORTH_KEEPING = 5
"""So many entries matter more than the map of visits."""


def _still_holds(entry: QueueEntry) -> bool:
    """Whether an entry has time left, or has barred a move in its last step."""
    return entry.left > 0 or entry.role is Role.TABU


def _time_left_words(entry: QueueEntry) -> str:
    if entry.left:
        return f"{entry.left} left"
    return "last step" if _still_holds(entry) else "expires"


class QueueSection(Section):
    """The entries of a tabu list, each with the number of moves for which it still holds."""

    def __init__(self, queue: Queue, width: float, pixels: int) -> None:
        super().__init__(width, pixels)
        self._queue = queue
        self._entries = list(queue.entries)
        self._note = queue.note
        self._row_height = self.line_height + 1.4 * self.padding
        while len(self._entries) > MOST_ROWS and self._drop_an_entry():
            pass

    def _drop_an_entry(self) -> bool:
        """Drops an entry that plays no part in the step: a second that expires, or the youngest."""
        idle = [index for index, entry in enumerate(self._entries[:-1]) if entry.role is None]
        expiring = [index for index in idle if not self._entries[index].left]
        if idle:
            del self._entries[(expiring or idle)[0]]
        return bool(idle)

    def shorten(self) -> bool:
        # Where no entry is marked, as in a question, any of them may be the one that matters.
        is_marked = any(entry.role for entry in self._entries)
        if is_marked and len(self._entries) > ROWS_WORTH_KEEPING and self._drop_an_entry():
            return True
        had_a_note = bool(self._note and self._entries)
        if had_a_note:
            self._note = ""
        return had_a_note

    def shorten_at_a_loss(self) -> bool:
        return self._drop_an_entry()

    @property
    def _title(self) -> str:
        shown, whole = len(self._entries), len(self._queue.entries)
        part = "" if shown == whole else f" ({shown} of {whole})"
        titles = (self._queue.title + part, f"Tabu list{part}")
        return first_that_fits(titles, self.width, self.pixels, bold=True) or titles[-1]

    def _rect(self, index: int) -> QRectF:
        return QRectF(
            0, self.heading_height + index * self._row_height, self.width, self._row_height
        )

    @property
    def height(self) -> float:
        return self._rect(len(self._entries)).top() + self.text_height(self._note, self.width)

    def spots(self) -> list[Spot]:
        return [
            Spot(self._rect(index), entry.working, step=entry.step)
            for index, entry in enumerate(self._entries)
        ]

    def paint(self, painter: QPainter, palette: Palette) -> None:
        self.write_heading(painter, palette, self._title)
        for index, entry in enumerate(self._entries):
            self._paint_entry(painter, palette, self._rect(index), entry)
        painter.setPen(palette.muted)
        below = QRectF(0, self._rect(len(self._entries)).top(), self.width, self.height)
        self.write_text(painter, below, self._note)

    def _paint_entry(
        self, painter: QPainter, palette: Palette, rect: QRectF, entry: QueueEntry
    ) -> None:
        if entry.left or entry.role:
            paint_frame(painter, palette, rect, entry.role)
        inside = rect.adjusted(1.5 * self.padding, 0, -1.5 * self.padding, 0)
        inside.setRight(inside.right() - self._paint_time_left(painter, palette, inside, entry))
        value = elided(entry.value, inside.width(), self.pixels, bold=True)
        painter.setPen(palette.colour(Role.TABU) if _still_holds(entry) else palette.muted)
        write(painter, inside, value, self.pixels, LEFT, bold=True)
        inside.setLeft(inside.left() + width_of(value, self.pixels, bold=True) + 2 * self.padding)
        origins = [entry.origin] if entry.step is None else [entry.origin, f"step {entry.step}"]
        if entry.role is Role.CHOSEN:
            origins = ["tabu from now on", "now tabu", "new"]
        painter.setPen(palette.muted)
        write(
            painter,
            inside,
            first_that_fits(origins, inside.width(), self.pixels),
            self.pixels,
            LEFT,
        )

    def _paint_time_left(
        self, painter: QPainter, palette: Palette, room: QRectF, entry: QueueEntry
    ) -> float:
        """Paints the count at the right of `room`, and returns the width that it takes."""
        colour = palette.colour(Role.TABU)
        if not entry.left or self._queue.tenure > MOST_DOTS:
            text = _time_left_words(entry)
            painter.setPen(colour if _still_holds(entry) else palette.muted)
            write(painter, room, text, self.pixels, RIGHT)
            return width_of(text, self.pixels) + self.padding
        pitch = 0.8 * self.pixels
        dots = max(self._queue.tenure, entry.left)
        painter.setPen(QPen(colour, 1.5))
        for dot in range(dots):
            painter.setBrush(colour if dot < entry.left else Qt.BrushStyle.NoBrush)
            centre = QPointF(room.right() - (dots - dot - 0.5) * pitch, room.center().y())
            painter.drawEllipse(centre, 0.38 * pitch, 0.38 * pitch)
        return dots * pitch + self.padding
