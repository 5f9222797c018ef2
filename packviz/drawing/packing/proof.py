"""Paints the proof of a bound: its figure at the left, and its sets of items at the right."""

from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen

from packviz.drawing.lettering import LEAST_TEXT, font, printable, size_for, width_of, write
from packviz.drawing.packing.plan import Anchor, largest_scale
from packviz.drawing.packing.proof_figures import FigurePainter
from packviz.drawing.packing.tray import in_rows
from packviz.drawing.palette import ON_ITEMS, Palette, colour_of_set
from packviz.packing.instance import Size
from packviz.packing.proof_figures import Group, Shape
from packviz.solver.proof import Proof

MOST_SHAPES = 60
"""The most shapes of one set that are drawn."""
HEADING_HEIGHT = 26.0
GAP = 5.0
TEXT_SIZE = 16
WRAPPED = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap


def paint_proof(painter: QPainter, palette: Palette, room: QRectF, bin: Size, proof: Proof) -> None:
    painter.fillRect(room, palette.paper)
    room = room.adjusted(10, 8, -10, -8)
    bin = proof.frame or bin
    figure_width = 0.0 if proof.figure is None else min(0.4 * room.width(), room.height())
    figure = QRectF(room.left(), room.top(), figure_width, room.height())
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    FigurePainter(painter, palette, figure, bin).paint(proof)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    beside_figure = room.adjusted(figure.width() + 24, 0, 0, 0)
    SetPainter(painter, palette, beside_figure).paint(proof.groups, bin)


def _shown_shapes(group: Group) -> list[Shape]:
    """The shapes that are drawn for a set: one for each copy, up to `MOST_SHAPES`."""
    return list(islice((shape for shape in group.shapes for _ in range(shape.copies)), MOST_SHAPES))


def _extent(shape: Shape) -> list[float]:
    """The room that a shape needs for both its real size and the size that it counts as."""
    return [max(pair) for pair in zip(shape.size, shape.counts_as or shape.size, strict=True)]


def _heading(group: Group) -> str:
    """What a set is, and how many items it has."""
    amount = f"{group.copies:,} in all" if group.copies else "none"
    some = f", {MOST_SHAPES} shown" if group.copies > MOST_SHAPES else ""
    return printable(f"{group.words}  –  {amount}{some}")


def _tag_width(group: Group) -> float:
    """The width of the tag with a set's symbol, which stands before its heading."""
    return width_of(group.symbol, TEXT_SIZE, bold=True) + 14 if group.symbol else 0


class SetPainter:
    """Paints a proof's sets below each other, each as a heading and rows of shapes to one scale."""

    def __init__(self, painter: QPainter, palette: Palette, room: QRectF) -> None:
        self.painter = painter
        self.palette = palette
        self.room = room

    def paint(self, groups: Sequence[Group], bin: Size) -> None:
        room = self.room
        extents = [[_extent(shape) for shape in _shown_shapes(group)] for group in groups]
        heading_heights = [self._heading_height(group) for group in groups]

        def fits(scale: float) -> bool:
            rows = (
                row
                for group_extents in extents
                for row in in_rows(group_extents, scale, room.width(), GAP)
            )
            down = sum(max(height for _, height in row) * scale + GAP for row in rows)
            return down + sum(heading_heights) <= room.height()

        scale = largest_scale(fits, min(room.width() / 2 / bin[0], room.height() / 2 / bin[1]))
        y = room.top()
        for index, (group, group_extents) in enumerate(zip(groups, extents, strict=True)):
            self._paint_heading(group, index, y)
            y += heading_heights[index]
            shapes = iter(_shown_shapes(group))
            for row in in_rows(group_extents, scale, room.width(), GAP):
                x = room.left()
                y += max(height for _, height in row) * scale
                for (width, _), shape in zip(row, shapes, strict=False):
                    self._paint_shape(shape, Anchor(x, y, scale), index, group)
                    x += width * scale + GAP
                y += GAP

    def _heading_room(self, group: Group) -> QRectF:
        """The room to the right of a set's tag."""
        return self.room.adjusted(_tag_width(group) + 8 if group.symbol else 0, 0, 0, 0)

    def _heading_height(self, group: Group) -> float:
        metrics = QFontMetricsF(font(LEAST_TEXT))
        needed = metrics.boundingRect(self._heading_room(group), WRAPPED, _heading(group))
        return max(HEADING_HEIGHT, needed.height() + 5)

    def _paint_heading(self, group: Group, index: int, y: float) -> None:
        """Writes a set's heading beside its tag, on more lines than one if need be."""
        painter = self.painter
        if group.symbol:
            tag = QRectF(self.room.left(), y + 1, _tag_width(group), HEADING_HEIGHT - 5)
            painter.fillRect(tag, colour_of_set(index, group.symbol))
            painter.setPen(ON_ITEMS)
            write(painter, tag, group.symbol, TEXT_SIZE, bold=True)
        room = self._heading_room(group)
        room.setTop(y)
        room.setHeight(self._heading_height(group) - 3)
        text = _heading(group)
        fits_large = width_of(text, TEXT_SIZE) <= room.width()
        painter.setFont(font(TEXT_SIZE if fits_large else LEAST_TEXT))
        painter.setPen(self.palette.ink if group.symbol else self.palette.muted)
        painter.drawText(room, WRAPPED, text)

    def _paint_shape(self, shape: Shape, anchor: Anchor, index: int, group: Group) -> None:
        """Fills the size that a shape counts as. A different real size gets a dashed outline."""
        painter = self.painter
        real = anchor.rect((0, 0), shape.size)
        filled = anchor.rect((0, 0), shape.counts_as) if shape.counts_as and group.symbol else real
        painter.setPen(ON_ITEMS if group.symbol else self.palette.muted)
        painter.setBrush(colour_of_set(index, group.symbol) if group.symbol else self.palette.floor)
        painter.drawRect(filled)
        if filled != real:
            painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DashLine))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(real)
        painter.setPen(ON_ITEMS if group.symbol else self.palette.muted)
        if pixels := size_for(shape.name, filled & real, TEXT_SIZE, least=LEAST_TEXT):
            write(painter, filled & real, shape.name, pixels)
