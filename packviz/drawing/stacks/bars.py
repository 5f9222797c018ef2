"""The picture of lengths and of coloured items: each bin is a bar."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from packviz.drawing.lettering import LEFT, RIGHT, SIZES, first_that_fits, size_for, width_of, write
from packviz.drawing.palette import ON_ITEMS, Palette, item_colour
from packviz.drawing.picture import NOTHING, Pointed, View
from packviz.drawing.rectangles.arrangement import Arrangement
from packviz.drawing.rectangles.bin_painter import BinPainter
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.scene import BinShape, ItemShape
from packviz.drawing.rectangles.scene_builder import SceneBuilder
from packviz.drawing.role_words import caption_words
from packviz.drawing.stacks.arc_flow_graph import ArcFlowPainter
from packviz.drawing.stacks.bar_arrangement import (
    ROOM_AFTER,
    ROOM_BEFORE,
    WIDEST_PITCH,
    arrange_bars,
)
from packviz.drawing.value_table import height_of_table
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, bin_name
from packviz.packing.stacks import end_of
from packviz.solver.step import Step

WIDEST_NAME = "Bin 88"
"""The name that sets the size of type for all bars, so that their names look alike."""


class BarBuilder(SceneBuilder):
    """Makes a scene in which the bins are bars below each other."""

    def split_room(self, room: QRectF) -> tuple[QRectF, QRectF | None]:
        """Keeps room above the bars for a table, a graph or both; most of it if there is no bin."""
        grid = self.marks.grid
        split = min(height_of_table(grid), 0.58 * room.height()) if grid else 0
        if self.marks.arcs:
            graph_share = 0.42 if self.step.layout.bins else 0.72
            split += graph_share * (room.height() - split)
        if not split:
            return room, None
        return room.adjusted(0, split + 4, 0, 0), room.adjusted(0, 0, 0, split - room.height())

    def arrange_bins(self, room: QRectF, cell: Size, places: list[int]) -> Arrangement:
        places = places if self.bins or not self.marks.arcs else []
        return arrange_bars(room, cell[0], places, self.queue)


class BarPainter(BinPainter):
    """Paints bins as bars that fill from the left, with their captions at both ends."""

    def filled(self, bin: QRectF, share: float) -> QRectF:
        return bin.adjusted(0, 0, -bin.width() * (1 - share), 0)

    def trimmed(self, bin: QRectF, trim: float) -> QRectF:
        return bin.adjusted(trim, 0, -trim, 0)

    def write_item_name(self, piece: Piece, shape: ItemShape) -> None:
        """Writes an item's number with its size in brackets, and below that its note or label."""
        instance = self.instance
        rect = shape.rect
        if rect.width() < 7 or rect.height() < 9:
            return
        item = instance.items[piece.item]
        name = instance.piece_name(piece)
        size = f"({instance.show_size(shape.placement.size)})"
        both = f"{name} {size}"
        most = min(20, 0.62 * rect.height() + 3)
        both_fit = (size_for(both, rect, most) or 0) >= min(13, 0.7 * most)
        first = both if both_fit else name
        detail = (item.colour or item.label) if both_fit else size
        second = first_that_fits(filter(None, [shape.note, detail]), rect.width() - 2, 11)
        if rect.height() < 27:  # There is room for one line only.
            longer = f"{first} {second}".strip()
            if size_for(longer, rect, most) == size_for(first, rect, most):
                first = longer
            second = ""
        upper = rect.adjusted(0, 0, 0, -13) if second else rect
        if (pixels := size_for(first, upper, most)) is None:
            return
        backing = item_colour(piece, instance) if piece in self.marks.pieces else None
        self.painter.setPen(self.faded_ink if shape.faded else ON_ITEMS)
        write(self.painter, upper, first, pixels, backing=backing)
        if second:
            line = QRectF(rect.left(), upper.center().y() + 0.5 * pixels + 1, rect.width(), 13)
            small = size_for(second, rect, 13) if rect.height() >= 44 else None
            write(self.painter, line, second, small or 11)

    def paint_caption(self, shape: BinShape) -> None:
        """Writes a bar's number before it, and its role and free room after it."""
        role = self.marks.bins.get(shape.number)
        if role:
            ink = self.palette.colour(role)
        else:
            ink = self.palette.muted if shape.faded else self.palette.ink
        longest_bar = shape.rect.width()
        if shape.bin:
            longest_bar *= self.instance.bin_size[0] / shape.bin.size[0]
        self._write_before(shape, ROOM_BEFORE * longest_bar, ink)
        self._write_after(shape, ROOM_AFTER * longest_bar, ink)

    def _write_before(self, shape: BinShape, width: float, ink: QColor) -> None:
        """Writes the bar's number, with the word 'Bin' if all bars have room for that."""
        rect = shape.rect
        room = QRectF(rect.left(), rect.top(), -width, rect.height()).normalized()
        room.adjust(0, -2, -self.bold_line - 4, 2)
        is_wide = width_of(WIDEST_NAME, 13, bold=True) <= room.width()
        if is_wide and len(self.scene.bins) < 100 and self.problem.holder == "bin":
            name = self.names(shape.number)[0]
            pixels = size_for(WIDEST_NAME, room, 16, bold=True)
        else:
            name = "" if self.problem.has_one_bin else bin_name(shape.number)
            pixels = size_for(name, room, 16, bold=True)
        if pixels:
            self.painter.setPen(ink)
            write(self.painter, room, name, pixels, RIGHT, bold=shape.number in self.marks.bins)

    def _write_after(self, shape: BinShape, width: float, ink: QColor) -> None:
        """Writes how often the bar is cut or else its role, and its note, as far as they fit."""
        rect = shape.rect
        bin = shape.bin
        if bin and end_of(bin)[0] > bin.size[0]:  # Items stick out there.
            return
        room = QRectF(rect.right(), rect.top() - 2, width, rect.height() + 4)
        room.adjust(self.bold_line + 4, 0, 0, 0)
        lines = []
        heading = self.times_cut_text(shape) or caption_words(self.marks.bins.get(shape.number))
        if heading and width_of(heading, SIZES[-2], bold=True) <= room.width() - 2:
            lines.append((heading, ink, True))
        if not lines or room.height() >= 26:
            note = self.marks.notes.get(shape.number) or (self._free_text(bin) if bin else "")
            lines.append((note, self.palette.muted, False))
        height = room.height() / len(lines)
        for index, (text, colour, bold) in enumerate(lines):
            line = QRectF(room.left(), room.top() + index * height, room.width(), height)
            if pixels := size_for(text, line, 16, bold):
                self.painter.setPen(colour)
                write(self.painter, line, text, pixels, LEFT, bold)

    def _free_text(self, bin: Bin) -> str:
        """The length of the longest item that would still fit, as in '12 free'; or 'full'."""
        instance = self.instance
        start = end_of(bin)[0] + instance.kerf_ticks if bin.placements else instance.trim_ticks
        free = bin.size[0] - instance.trim_ticks - start
        return f"{instance.show(free)} free" if free > 0 else "full"


class BarPicture(RectanglePicture):
    """A step in one dimension, with a table or an arc-flow graph above the bars if it has one."""

    builder_class = BarBuilder
    painter_class = BarPainter
    meaning = "an item's size is in brackets"

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        return bins * WIDEST_PITCH + 40

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        self._graph_room = self.inset or QRectF()
        grid = self.scene.marks.grid
        if grid and self.scene.marks.arcs:
            split = min(height_of_table(grid) * view.zoom, self._graph_room.height() / 2)
            self.inset = self._graph_room.adjusted(0, 0, 0, split - self._graph_room.height())
            self._graph_room = self._graph_room.adjusted(0, split, 0, 0)

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        super().paint(painter, palette, pointed)
        if arcs := self.scene.marks.arcs:
            ArcFlowPainter(painter, palette, self.instance, self._graph_room, arcs).paint()
