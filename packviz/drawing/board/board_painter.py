"""Paints the board with its pieces, and under it a lane for each kind with its stretches."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from packviz.common.roles import Role
from packviz.drawing.board.arrangement import Arrangement, kind_figures
from packviz.drawing.legend import mark
from packviz.drawing.lettering import RIGHT, elided, first_that_fits, width_of, write
from packviz.drawing.palette import ON_ITEMS, Palette, colour_of_kind, strong
from packviz.problems.board.allocation import Allocation, allocations_by_kind
from packviz.problems.board.instance import BoardPiece
from packviz.problems.board.marks import BoardMarks
from packviz.problems.board.wording import number


class BoardPainter:
    """Paints the upper part of the picture."""

    def __init__(self, painter: QPainter, palette: Palette, arrangement: Arrangement) -> None:
        self.painter = painter
        self.palette = palette
        self.arrangement = arrangement
        self.instance = arrangement.instance

    def paint(
        self, pieces: Sequence[BoardPiece], marks: BoardMarks, pointed: Collection[BoardPiece] = ()
    ) -> None:
        self._write_labels()
        self._write_cuts(pieces, marks.new)
        self.painter.save()
        self.painter.setClipRect(self.arrangement.frame.adjusted(-3, 0, 3, 0))
        self._paint_bare_board()
        for kind, allocations in allocations_by_kind(self.instance).items():
            self._paint_lane(kind, allocations)
        for piece in pieces:
            self._paint_piece(piece, is_new=piece in marks.new)
        for role, marked in (
            (Role.PLACED, marks.new),
            (Role.ONLY_HERE, marks.differing),
            (Role.INVALID, marks.invalid),
        ):
            for piece in marked:
                mark(self.painter, self.palette, self._rect(piece), role, 3)
        self._paint_halos(pointed)
        self.painter.restore()

    def _rect(self, piece: BoardPiece) -> QRectF:
        return self.arrangement.part(self.arrangement.board, piece.start, piece.end)

    def _paint_bare_board(self) -> None:
        """The board is hatched as waste, and pieces then cover what is used."""
        board = self.arrangement.part(self.arrangement.board, Fraction(0), self.instance.length)
        self.painter.fillRect(board, self.palette.floor)
        self.painter.setBrush(QBrush(self.palette.line, Qt.BrushStyle.BDiagPattern))
        self.painter.setPen(QPen(self.palette.muted, 1.5))
        self.painter.drawRect(board)

    def _bar(self, kind: int) -> QRectF:
        """The height that the stretches of a kind take in its lane."""
        lane = self.arrangement.lane(kind)
        return lane.adjusted(0, 0.22 * lane.height(), 0, -0.22 * lane.height())

    def _paint_lane(self, kind: int, allocations: Sequence[Allocation]) -> None:
        """Stretches that overlap share the lane's height, and one that is too short is dotted."""
        arrangement, bar = self.arrangement, self._bar(kind)
        middle = bar.center().y()
        self.painter.setPen(QPen(self.palette.line, 1))
        self.painter.drawLine(QPointF(bar.left(), middle), QPointF(bar.right(), middle))
        self.painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DotLine))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        own = self.instance.kinds[kind]
        for start, end in own.stretches:
            if end - start < own.least:
                self.painter.drawRect(arrangement.part(bar, start, end))
        self.painter.setPen(QPen(colour_of_kind(kind), 1.5))
        self.painter.setBrush(self.palette.tint(colour_of_kind(kind), 0.3))
        tracks = _tracks(allocations)
        height = bar.height() / (max(tracks, default=0) + 1)
        for allocation, track in zip(allocations, tracks, strict=True):
            row = QRectF(bar.left(), bar.top() + track * height, bar.width(), height)
            self.painter.drawRect(arrangement.part(row, allocation.start, allocation.end))

    def _paint_piece(self, piece: BoardPiece, is_new: bool) -> None:
        """Paints a piece on the board, and again as a thin bar in its kind's lane."""
        rect = self._rect(piece)
        if not rect.normalized().adjusted(-1, 0, 1, 0).intersects(self.arrangement.frame):
            return
        is_known = self.instance.has_kind(piece.kind)
        colour = colour_of_kind(piece.kind) if is_known else QColor(Qt.GlobalColor.lightGray)
        self.painter.setBrush(strong(colour) if is_new else colour)
        self.painter.setPen(QPen(ON_ITEMS, 1) if rect.width() > 4 else Qt.PenStyle.NoPen)
        self.painter.drawRect(rect)
        if is_known:
            bar = self._bar(piece.kind)
            thin = bar.adjusted(0, bar.height() / 4, 0, -bar.height() / 4)
            self.painter.drawRect(self.arrangement.part(thin, piece.start, piece.end))
        self._write_piece(piece, rect.intersected(self.arrangement.frame))

    def _write_piece(self, piece: BoardPiece, rect: QRectF) -> None:
        small, room = self.arrangement.small, rect.width() - 6
        name, length = self.instance.kind_name(piece.kind), number(piece.length)
        value = number(self.instance.value_of([piece]))
        lines = [
            (first_that_fits([name], room, small, bold=True), True),
            (first_that_fits([f"{length} long: {value}", length], room, small), False),
        ]
        lines = [line for line in lines if line[0]][: int(rect.height() / (1.1 * small))]
        self.painter.setPen(ON_ITEMS)
        for index, (text, is_bold) in enumerate(lines):
            down = (index - (len(lines) - 1) / 2) * 1.2 * small
            write(self.painter, rect.translated(0, down), text, small, bold=is_bold)

    def _paint_halos(self, pieces: Collection[BoardPiece]) -> None:
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        for piece in pieces:
            for colour, width in ((self.palette.paper, 7), (self.palette.blue, 3)):
                self.painter.setPen(QPen(colour, width))
                self.painter.drawRect(self._rect(piece))

    def _write_cuts(self, pieces: Sequence[BoardPiece], new: Sequence[BoardPiece]) -> None:
        """Writes the ends of the pieces above the board where there is room, a new one's first."""
        arrangement = self.arrangement
        taken: list[QRectF] = []
        in_view = arrangement.frame.adjusted(-1, 0, 1, 0)
        for piece in (*new, *pieces):
            self.painter.setPen(self.palette.ink if piece in new else self.palette.muted)
            for end in (piece.end, piece.start):
                x = arrangement.x(end)
                if not in_view.left() <= x <= in_view.right():
                    continue
                width = width_of(number(end), arrangement.small) + 4
                room = QRectF(x - width / 2, 0, width, arrangement.cuts.height())
                if not any(map(room.intersects, taken)):
                    taken.append(room)
                    write(self.painter, room, number(end), arrangement.small)

    def _write_labels(self) -> None:
        arrangement, painter = self.arrangement, self.painter
        small, large = arrangement.small, arrangement.large
        painter.setPen(self.palette.ink)
        write(painter, arrangement.beside(arrangement.board), "Board", large, RIGHT, bold=True)
        if arrangement.lane_height < small:
            return
        for kind in range(len(self.instance.kinds)):
            room = arrangement.beside(arrangement.lane(kind))
            if arrangement.lane_height >= 2.2 * small:
                painter.setPen(self.palette.muted)
                figures = elided(kind_figures(self.instance, kind), room.width(), small)
                write(painter, room.translated(0, 0.55 * small), figures, small, RIGHT)
                room.translate(0, -0.55 * small)
            painter.setPen(self.palette.ink)
            name = elided(self.instance.kind_name(kind), room.width(), small, bold=True)
            write(painter, room, name, small, RIGHT, bold=True)


def _tracks(allocations: Sequence[Allocation]) -> list[int]:
    """For each stretch, from left to right, the first track in which it overlaps no other."""
    ends: dict[int, Fraction] = {}
    tracks = []
    for allocation in allocations:
        track = next((each for each, end in ends.items() if end <= allocation.start), len(ends))
        ends[track] = allocation.end
        tracks.append(track)
    return tracks
