"""The picture of lengths and of coloured items: each bin is a bar."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.grid import height_of
from packviz.drawing.lettering import LEFT, RIGHT, SIZES, first_that_fits, size_for, width_of, write
from packviz.drawing.palette import ON_ITEMS, Palette, item_colour
from packviz.drawing.picture import NOTHING, Pointed, View
from packviz.drawing.rectangles.arrangement import Arrangement
from packviz.drawing.rectangles.paint import ScenePainter
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.scene import BinShape, Builder, ItemShape
from packviz.drawing.role_words import caption_words
from packviz.drawing.stacks.graph import GraphPainter
from packviz.drawing.stacks.rows import AFTER, BEFORE, WIDEST_PITCH, arrange_bars
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, bin_name
from packviz.packing.stacks import end_of
from packviz.solver.step import Step


class BarBuilder(Builder):
    def parted(self, room: QRectF) -> tuple[QRectF, QRectF | None]:
        """Above the bars: a table, a graph, or both. With no bins yet, a graph has their room."""
        grid, share = self.marks.grid, 0.42 if self.step.layout.bins else 0.72
        split = min(height_of(grid), 0.58 * room.height()) if grid else 0
        split += share * (room.height() - split) * bool(self.marks.arcs)
        above = room.adjusted(0, 0, 0, split - room.height())
        return (room.adjusted(0, split + 4, 0, 0), above) if split else (room, None)

    def arranged(self, room: QRectF, cell: Size, places: list[int]) -> Arrangement:
        places = places if self.bins or not self.marks.arcs else []
        return arrange_bars(room, cell[0], places, self.queue)


class BarPainter(ScenePainter):
    def filled(self, bin: QRectF, share: float) -> QRectF:
        return bin.adjusted(0, 0, -bin.width() * (1 - share), 0)

    def trimmed(self, bin: QRectF, trim: float) -> QRectF:
        return bin.adjusted(trim, 0, -trim, 0)

    def name_item(self, piece: Piece, shape: ItemShape) -> None:
        """As the sentences name it, with its size in brackets; and its colour or label below."""
        instance, rect = self.instance, shape.rect
        if rect.width() < 7 or rect.height() < 9:
            return
        item, name = instance.items[piece.item], instance.piece_name(piece)
        size = f"({instance.show_size(shape.placement.size)})"
        both, most = f"{name} {size}", min(20, 0.62 * rect.height() + 3)
        is_whole = (size_for(both, rect, most) or 0) >= min(13, 0.7 * most)
        first = both if is_whole else name
        second = first_that_fits(
            filter(None, [shape.note, (item.colour or item.label) if is_whole else size]),
            rect.width() - 2,
            11,
        )
        if rect.height() < 27:
            longer = f"{first} {second}".strip()
            first, second = (
                longer if size_for(longer, rect, most) == size_for(first, rect, most) else first,
                "",
            )
        upper = rect.adjusted(0, 0, 0, -13 * bool(second))
        if (pixels := size_for(first, upper, most)) is None:
            return
        backing = item_colour(piece, instance) if piece in self.marks.pieces else None
        self.painter.setPen(self.faded_ink if shape.faded else ON_ITEMS)
        write(self.painter, upper, first, pixels, backing=backing)
        if second:
            line = QRectF(rect.left(), upper.center().y() + 0.5 * pixels + 1, rect.width(), 13)
            write(
                self.painter,
                line,
                second,
                11 if rect.height() < 44 else size_for(second, rect, 13) or 11,
            )

    def caption_of(self, shape: BinShape) -> None:
        """Its number before the bar. After it, its role and its free room, as far as they fit."""
        (rect, number, bin, faded, _), role = shape, self.marks.bins.get(shape.number)
        longest = rect.width() * (self.instance.bin_size[0] / bin.size[0] if bin else 1)
        before = QRectF(rect.left(), rect.top(), -BEFORE * longest, rect.height()).normalized()
        before.adjust(0, -2, -self.bold_line - 4, 2)
        ink = (
            self.palette.colour(role) if role else self.palette.muted if faded else self.palette.ink
        )
        wide = first_that_fits(["Bin 88"], before.width(), 13, True) and len(self.scene.bins) < 100
        wide = wide and self.problem.holder == "bin"
        name = self.names(number)[0] if wide else bin_name(number) * (not self.problem.has_one_bin)
        if pixels := size_for("Bin 88" if wide else name, before, 16, True):
            self.painter.setPen(ink)
            write(self.painter, before, name, pixels, RIGHT, bold=role is not None)
        after = QRectF(rect.right(), rect.top() - 2, AFTER * longest, rect.height() + 4)
        after.adjust(self.bold_line + 4, 0, 0, 0)
        if bin and end_of(bin)[0] > bin.size[0]:  # Items stick out there.
            return
        note = self.marks.notes.get(number) or (self._free(bin) if bin else "")
        lines = [(words, ink, True)] if (words := caption_words(role)) else []
        lines = [(times, ink, True)] if (times := self.times(shape)) else lines
        lines = [line for line in lines if width_of(line[0], SIZES[-2], True) <= after.width() - 2]
        lines = [*lines, (note, self.palette.muted, False)][: 1 + (after.height() >= 26)]
        for index, (text, colour, bold) in enumerate(lines):
            height = after.height() / len(lines)
            line = QRectF(after.left(), after.top() + index * height, after.width(), height)
            if pixels := size_for(text, line, 16, bold):
                self.painter.setPen(colour)
                write(self.painter, line, text, pixels, LEFT, bold)

    def _free(self, bin: Bin) -> str:
        """The longest item that would still fit."""
        instance = self.instance
        start = end_of(bin)[0] + instance.kerf_ticks if bin.placements else instance.trim_ticks
        free = bin.size[0] - instance.trim_ticks - start
        return f"{instance.show(free)} free" if free > 0 else "full"


class BarPicture(RectanglePicture):
    builder, painter, meaning = BarBuilder, BarPainter, "an item's size is in brackets"

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        return bins * WIDEST_PITCH + 40

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        self._graph_room, grid = self.inset or QRectF(), self.scene.marks.grid
        if grid and self.scene.marks.arcs:
            split = min(height_of(grid) * view.zoom, self._graph_room.height() / 2)
            self.inset = self._graph_room.adjusted(0, 0, 0, split - self._graph_room.height())
            self._graph_room = self._graph_room.adjusted(0, split, 0, 0)

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        super().paint(painter, palette, pointed)
        if arcs := self.scene.marks.arcs:
            GraphPainter(painter, palette, self.instance, self._graph_room, arcs).paint()
