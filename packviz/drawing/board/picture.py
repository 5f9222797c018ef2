"""The picture of a board: its pieces, the lanes of the kinds and the yield, on one axis."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.board.arrangement import Arrangement
from packviz.drawing.board.board_painter import BoardPainter
from packviz.drawing.board.graph_painter import GraphPainter
from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Hit, Picture, Pointed, View
from packviz.problems.board.envelope import ZERO
from packviz.problems.board.instance import BoardInstance, BoardPiece
from packviz.problems.board.marks import WASTE, BoardMarks, Stroke
from packviz.problems.board.rest_bounds import UB1, RestBounds
from packviz.problems.board.stretches import stretches_text
from packviz.problems.board.wording import lengths_words, number, piece_words, span
from packviz.solver.proof import Proof
from packviz.solver.step import Step


class BoardPicture(Picture[BoardInstance]):
    """A step on a board. With no envelope, the graph has the pattern's own yield under ub1."""

    def __init__(self, instance: BoardInstance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        self.pieces: tuple[BoardPiece, ...] = step.layout.pieces
        self.marks: BoardMarks = step.story.marks() or BoardMarks()
        self.title = "best yield h"
        if not self.marks.envelope:
            valid = [piece for piece in self.pieces if piece not in self.marks.invalid]
            own = tuple(_yield_along(instance, valid))
            self.marks = replace(self.marks, envelope=own, ceiling=_ceiling_of(instance))
            self.title = "yield of this pattern"
        self.arrangement = _arranged(instance, view)

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(QRectF(QPointF(), self.view.size), palette.paper)
        board = BoardPainter(painter, palette, self.arrangement)
        board.paint(self.pieces, self.marks, pointed.among(self.pieces))
        GraphPainter(painter, palette, self.arrangement, self.marks, self.title).paint()
        painter.restore()

    def at(self, point: QPointF) -> Hit | None:
        arrangement = self.arrangement
        position = arrangement.position(point.x())
        lanes = arrangement.lanes
        if lanes.top() <= point.y() < lanes.bottom():
            return Hit(self._kind_words(int((point.y() - lanes.top()) / arrangement.lane_height)))
        if arrangement.board.contains(point):
            under = (piece for piece in self.pieces if piece.start <= position <= piece.end)
            return next((Hit(self._piece_words(piece), piece) for piece in under), None)
        if arrangement.graph.contains(point):
            strokes = (each for each in self.marks.envelope if each.start <= position <= each.end)
            return next((Hit(self._stroke_words(stroke)) for stroke in strokes), None)
        return None

    def _kind_words(self, index: int) -> str:
        kind = self.instance.kinds[index]
        return (
            f"{self.instance.kind_name(index)}: {lengths_words(self.instance, index)} long,"
            f" worth {number(kind.value)} a unit\n"
            f"Allowed: {stretches_text(kind.stretches)[:300] or 'anywhere'}"
        )

    def _piece_words(self, piece: BoardPiece) -> str:
        value = number(self.instance.value_of([piece]))
        return f"{piece_words(self.instance, piece)}\nLength {number(piece.length)}, value {value}"

    def _stroke_words(self, stroke: Stroke) -> str:
        last = "waste" if stroke.kind == WASTE else self.instance.kind_name(stroke.kind)
        return (
            f"At {span(stroke.start, stroke.end)} the {self.title} is"
            f" {span(stroke.value, stroke.end_value)}\nThe pattern ends in {last}"
        )

    def area_of(self, parts: Collection[Any]) -> QRectF | None:
        arrangement = self.arrangement
        pieces = [part for part in parts if isinstance(part, BoardPiece)]
        rects = [arrangement.part(arrangement.board, piece.start, piece.end) for piece in pieces]
        if not rects:
            return None
        area = reduce(QRectF.united, rects)
        return area.adjusted(-area.width(), 0, area.width(), 0)

    @staticmethod
    def paint_proof(
        painter: QPainter, palette: Palette, room: QRectF, instance: Any, proof: Proof
    ) -> None:
        """Paints the best kind of each part as if it were a piece, over the sum that they give."""
        strokes = proof.groups[0].ceiling
        parts = [BoardPiece(*stroke[:3]) for stroke in strokes if stroke.kind != WASTE]
        arrangement = _arranged(instance, View(room.size()))
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(room, palette.paper)
        painter.translate(room.topLeft())
        marks = BoardMarks(envelope=strokes)
        BoardPainter(painter, palette, arrangement).paint(parts, marks)
        GraphPainter(painter, palette, arrangement, marks, "the sum from x on").paint()
        painter.restore()


@lru_cache(maxsize=4)
def _ceiling_of(instance: BoardInstance) -> tuple[Stroke, ...]:
    """ub1 along the whole board, which no curve of a step exceeds."""
    return RestBounds(instance).strokes(UB1, ZERO)


def _arranged(instance: BoardInstance, view: View) -> Arrangement:
    return Arrangement(instance, view, most_yield=_ceiling_of(instance)[-1].end_value)


def _yield_along(instance: BoardInstance, pieces: Sequence[BoardPiece]) -> Iterator[Stroke]:
    """The value that pieces have gathered up to each point of the board."""
    x = value = Fraction(0)
    for piece in pieces:
        if instance.has_kind(piece.kind):
            yield Stroke(WASTE, x, piece.start, value, value)
            end_value = value + instance.value_of([piece])
            yield Stroke(*piece, value, end_value)
            x, value = piece.end, end_value
    if pieces:
        yield Stroke(WASTE, x, instance.length, value, value)
