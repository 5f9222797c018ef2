"""The picture of lengths and of coloured items: each bin is a bar."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from packviz.common.words import capital
from packviz.drawing.lettering import LEFT, RIGHT, first_that_fits, size_for, width_of, write
from packviz.drawing.packing.annotations import shortened
from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Pointed, View
from packviz.drawing.rectangles.arrangement import Arrangement
from packviz.drawing.rectangles.bin_painter import BinPainter
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.scene import BinShape, ItemShape, Label, Scene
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
from packviz.packing.materials import has_materials, material_name, material_of
from packviz.packing.stacks import end_of
from packviz.solver.step import Step

WIDEST_NAME = "Bin 88"
"""The name that sets the size of type for all bars, so that their names look alike."""
HEADINGS = 10**9
"""A heading takes a place like a bar. Its number is that of the bar under it, plus this."""


class BarBuilder(SceneBuilder):
    """Makes a scene in which the bins are bars below each other."""

    def split_room(self, room: QRectF) -> tuple[QRectF, QRectF | None]:
        """Keeps room above the bars for a table, a graph or both; most of it if there is no bin."""
        grid = self.marks.grid
        split = min(height_of_table(grid, self.least_text), 0.58 * room.height()) if grid else 0
        if self.marks.arcs:
            graph_share = 0.42 if self.step.layout.bins else 0.72
            split += graph_share * (room.height() - split)
        if not split:
            return room, None
        return room.adjusted(0, split + 4, 0, 0), room.adjusted(0, 0, 0, split - room.height())

    def arrange_bins(self, room: QRectF, cell: Size, places: list[int]) -> Arrangement:
        places = places if self.bins or not self.marks.arcs else []
        rows = self._with_headings(places)
        return arrange_bars(room, cell[0], rows, self.queue, self.least_text)

    def _with_headings(self, places: list[int]) -> list[int]:
        """The places, with one more for a heading before the bars of each material.

        The editor has none, since its bars must stay still while items are dragged.
        """
        if len(places) < 2 or self.step.stage.tray or not has_materials(self.instance):
            return places
        rows = []
        last = None
        for number in places:
            bin = self.bins.get(number)
            if bin and bin.placements and material_of(self.instance, bin) != last:
                last = material_of(self.instance, bin)
                rows.append(HEADINGS + number)
            rows.append(number)
        return rows

    def build(self) -> Scene:
        anchors = self.arrangement.bins
        for row in [row for row in anchors if row > HEADINGS // 2]:
            rect = anchors.pop(row).rect((0, 0), self.cell)
            name = capital(material_name(material_of(self.instance, self.bins[row - HEADINGS])))
            self.scene.labels.append(Label(rect.adjusted(0, -2, 0, 2), name))
        return super().build()

    def aspect(self) -> None:
        return None

    def is_small(self, bin: QRectF) -> bool:
        return bin.height() <= self.least_text


class BarPainter(BinPainter):
    """Paints bins as bars that fill from the left, with their captions at both ends."""

    def filled(self, bin: QRectF, share: float) -> QRectF:
        return bin.adjusted(0, 0, -bin.width() * (1 - share), 0)

    def trimmed(self, bin: QRectF, trim: float) -> QRectF:
        return bin.adjusted(trim, 0, -trim, 0)

    def largest_name(self, item: QRectF) -> float:
        return min(20, 0.62 * item.height() + 3)

    def texts_of(self, piece: Piece, shape: ItemShape) -> list[str]:
        """An item's name with its size in brackets, and then its note, colour or label."""
        room = shape.rect
        name, other_name = self.names_of(piece, room)
        size = f"({self.instance.show_size(shape.placement.size)})"
        detail = shape.note or self.instance.items[piece.item].colour or other_name
        width = room.width() - 4
        both = f"{name} {size}"
        if room.height() < 2.3 * self.least_text:  # There is room for one line only.
            longer = [f"{both} {detail}".strip(), both]
            return [first_that_fits(longer, width, self.least_text) or name]
        if first_that_fits([both], width, self.least_text):
            return [both, detail]
        return [name, shape.note, size]

    def usual_note(self, shape: BinShape) -> str:
        return self.times_cut_text(shape) or (self._free_text(shape.bin) if shape.bin else "")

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
        room.adjust(0, -2, -self.bold_line - 2, 2)
        is_wide = width_of(WIDEST_NAME, self.least_text, bold=True) <= room.width() - 2
        if is_wide and len(self.scene.bins) < 100 and self.problem.holder == "bin":
            name = self.names(shape.number)[0]
            pixels = size_for(WIDEST_NAME, room, 16, bold=True, least=self.least_text)
        else:
            name = "" if self.problem.has_one_bin else bin_name(shape.number)
            pixels = size_for(name, room, 16, bold=True, least=self.least_text)
        if pixels:
            self.painter.setPen(ink)
            write(self.painter, room, name, pixels, RIGHT, bold=shape.number in self.marks.bins)

    def _write_after(self, shape: BinShape, width: float, ink: QColor) -> None:
        """Writes how often the bar is cut and of what, or else its role; and its note."""
        rect = shape.rect
        bin = shape.bin
        if bin and end_of(bin)[0] > bin.size[0]:  # Items stick out there.
            return
        room = QRectF(rect.right(), rect.top() - 2, width, rect.height() + 4)
        room.adjust(self.bold_line + 4, 0, 0, 0)
        lines = []
        role = self.marks.bins.get(shape.number)
        heading = self.times_cut_text(shape) or caption_words(role)
        material = self.material_in(shape)
        has_a_heading = any(label.text == capital(material) for label in self.scene.labels)
        if material and not has_a_heading and not caption_words(role):
            left = room.width() - 2 - width_of(f"{heading} ", self.least_text, bold=True)
            heading = f"{heading} {shortened(material, left, self.least_text, bold=True)}".strip()
        if heading and width_of(heading, self.least_text, bold=True) <= room.width() - 2:
            lines.append((heading, ink, True))
        if not lines or room.height() >= 2 * self.least_text + 2:
            note = self.marks.notes.get(shape.number) or (self._free_text(bin) if bin else "")
            lines.append((note, self.palette.muted, False))
        height = room.height() / len(lines)
        for index, (text, colour, bold) in enumerate(lines):
            line = QRectF(room.left(), room.top() + index * height, room.width(), height)
            if pixels := size_for(text, line, 16, bold, self.least_text):
                self.painter.setPen(colour)
                write(self.painter, line, text, pixels, LEFT, bold)
                if role and text and text == caption_words(role):
                    self.said.add(role)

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
            split = min(
                height_of_table(grid, view.least_text) * view.zoom, self._graph_room.height() / 2
            )
            self.inset = self._graph_room.adjusted(0, 0, 0, split - self._graph_room.height())
            self._graph_room = self._graph_room.adjusted(0, split, 0, 0)

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        super().paint(painter, palette, pointed)
        if arcs := self.scene.marks.arcs:
            ArcFlowPainter(
                painter, palette, self.instance, self._graph_room, arcs, self.view.least_text
            ).paint()
