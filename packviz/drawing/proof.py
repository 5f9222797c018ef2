"""The picture of a proof: its figure at the left, and its sets of items at the right."""

from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from packviz.drawing.lettering import LEFT, first_that_fits, size_for, width_of, write
from packviz.drawing.palette import ON_ITEMS, Palette, set_colour
from packviz.drawing.plan import Anchor, largest
from packviz.drawing.proof_figures import FigurePainter
from packviz.drawing.tray import in_rows
from packviz.packing.instance import Size
from packviz.solver.proof import Group, Proof, Shape

MOST_SHAPES = 60
"""Of one set."""
HEAD, GAP, TEXT = 26.0, 5.0, 16


def paint_proof(painter: QPainter, palette: Palette, room: QRectF, bin: Size, proof: Proof) -> None:
    painter.fillRect(room, palette.paper)
    room, bin = room.adjusted(10, 8, -10, -8), proof.frame or bin
    figure = QRectF(room.left(), room.top(), min(0.4 * room.width(), room.height()), room.height())
    figure.setWidth(figure.width() * (proof.figure is not None))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    FigurePainter(painter, palette, figure, bin).paint(proof)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    SetPainter(painter, palette, room.adjusted(figure.width() + 24, 0, 0, 0)).paint(
        proof.groups, bin
    )


def _shown(group: Group) -> list[Shape]:
    return list(islice((shape for shape in group.shapes for _ in range(shape.copies)), MOST_SHAPES))


def _extent(shape: Shape) -> list[float]:
    return [max(pair) for pair in zip(shape.size, shape.counts_as or shape.size, strict=True)]


class SetPainter:
    def __init__(self, painter: QPainter, palette: Palette, room: QRectF) -> None:
        self.painter, self.palette, self.room = painter, palette, room

    def paint(self, groups: Sequence[Group], bin: Size) -> None:
        room, extents = self.room, [[*map(_extent, _shown(group))] for group in groups]

        def fits(scale: float) -> bool:
            rows = (row for own in extents for row in in_rows(own, scale, room.width(), GAP))
            down = sum(max(height for _, height in row) * scale + GAP for row in rows)
            return down + HEAD * len(groups) <= room.height()

        scale = largest(fits, min(room.width() / 2 / bin[0], room.height() / 2 / bin[1]))
        y = room.top()
        for index, (group, own) in enumerate(zip(groups, extents, strict=True)):
            self._heading(group, index, y)
            y, shapes = y + HEAD, iter(_shown(group))
            for row in in_rows(own, scale, room.width(), GAP):
                x, y = room.left(), y + max(height for _, height in row) * scale
                for (width, _), shape in zip(row, shapes, strict=False):
                    self._shape(shape, Anchor(x, y, scale), index, group)
                    x += width * scale + GAP
                y += GAP

    def _heading(self, group: Group, index: int, y: float) -> None:
        painter, line = self.painter, QRectF(self.room.left(), y, self.room.width(), HEAD - 3)
        tag = QRectF(line.left(), y + 1, width_of(group.symbol, TEXT, True) + 14, HEAD - 5)
        if group.symbol:
            painter.fillRect(tag, set_colour(index, group.symbol))
            painter.setPen(ON_ITEMS)
            write(painter, tag, group.symbol, TEXT, bold=True)
            line.setLeft(tag.right() + 8)
        amount = f"{group.copies:,} in all" if group.copies else "none"
        some = f", {MOST_SHAPES} shown" if group.copies > MOST_SHAPES else ""
        text = f"{group.words}  –  {amount}{some}"
        pixels = next((p for p in (TEXT, 13) if first_that_fits([text], line.width(), p)), 11)
        painter.setPen(self.palette.ink if group.symbol else self.palette.muted)
        write(painter, line, text, pixels, LEFT)

    def _shape(self, shape: Shape, anchor: Anchor, index: int, group: Group) -> None:
        """What it counts as is filled, and then its real size is a dashed outline."""
        painter, real = self.painter, anchor.rect((0, 0), shape.size)
        filled = anchor.rect((0, 0), shape.counts_as) if shape.counts_as and group.symbol else real
        painter.setPen(ON_ITEMS if group.symbol else self.palette.muted)
        painter.setBrush(set_colour(index, group.symbol) if group.symbol else self.palette.floor)
        painter.drawRect(filled)
        if filled != real:
            painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DashLine))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(real)
        painter.setPen(ON_ITEMS if group.symbol else self.palette.muted)
        if pixels := size_for(shape.name, filled & real, TEXT):
            write(painter, filled & real, shape.name, pixels)
