"""The arrows and the text of a move's close-up. No text is written over other text."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from packviz.common.roles import Role
from packviz.drawing.boxes.move_frame import PLAN_WIDTH
from packviz.drawing.boxes.move_layers import Change
from packviz.drawing.boxes.move_scene import FlatView, MoveCell, MoveScene
from packviz.drawing.boxes.move_solids import LiftedBin
from packviz.drawing.boxes.solids import Solid, outline_of
from packviz.drawing.lettering import (
    CENTRE,
    LEFT,
    RIGHT,
    first_that_fits,
    size_for,
    width_of,
    write,
)
from packviz.drawing.packing.annotations import Annotator
from packviz.drawing.packing.close_up import FEW_MOVING, headings
from packviz.drawing.palette import ON_ITEMS, Palette
from packviz.drawing.picture import View
from packviz.packing.instance import Instance, Piece
from packviz.packing.marks import Marks

MOST_BOLD_ARROWS = 2
"""More arrows than this are thin. Where more boxes move, their tags are on the solids only."""
SIDE_UNDER_A_TAG = 2.4
"""A box has its tag on it only if it is this many times as wide and as high as the type."""


class Place(NamedTuple):
    """Where a box that moves is drawn, and the room in which its tag should stay."""

    rect: QRectF
    within: QRectF


class MoveLettering(Annotator):
    """Writes a close-up's text, what matters most first, and leaves out what finds no room."""

    def __init__(
        self,
        painter: QPainter,
        palette: Palette,
        instance: Instance,
        marks: Marks,
        view: View,
        scene: MoveScene,
    ) -> None:
        super().__init__(painter, palette, marks, 0, view.least_text)
        self.instance = instance
        self.scene = scene
        self.moving = scene.close_up.moving
        self._bounds = scene.cells[0].rect.united(scene.cells[-1].rect)
        self._arrowheads: list[QRectF] = []
        self._labels = list(scene.titles.values())
        """Where there is text, or something else that text must not cover."""

    def paint(self, bins: Sequence[LiftedBin]) -> None:
        staying = [piece for piece, role in self.marks.pieces.items() if role is Role.REPACKED]
        places = {piece: self._places_of(piece, bins) for piece in (*self.moving, *staying)}
        ways = (places[piece] for piece in self._with_arrows())
        self._paint_ways([(start.rect, end.rect) for start, end in ways if start and end])
        # A refused box has its tag only before the move.
        places |= {piece: self._places_of(piece, bins)[:1] for piece in self.scene.refused}
        for cell in self.scene.cells:
            self._write_heading(cell)
            self._write_foot(cell)
            for view in cell.views:
                self._write_view_title(view)
            if not cell.holder.open:
                self._write_emptiness(cell, bins)
        tagged = [(piece, place) for piece, ends in places.items() for place in ends if place]
        in_plans = self._places_in_plans()
        named = [pair for pair in in_plans if self._name_in_plan(*pair)]
        # Beside solids, tags in the plans as well would be too many if many boxes move,
        # or if the plans are small.
        if not bins or len(self.moving) <= MOST_BOLD_ARROWS:
            roomy = [pair for pair in in_plans if not bins or pair[1].within.width() >= PLAN_WIDTH]
            tagged += [pair for pair in roomy if pair not in tagged]
        self._paint_tags([pair for pair in tagged if pair not in named])
        for cell in self.scene.cells:
            for view in cell.views:
                self._name_in_view(view)
        for bin in bins:
            self._number_the_layers(bin)
            self._name_resting_boxes(bin)

    def _with_arrows(self) -> Sequence[Piece]:
        """The boxes that move, if they are few enough to follow; else a few from the first bin.

        In a tabu search that is the target. The notes under the bins tell of the other boxes.
        """
        if len(self.moving) <= FEW_MOVING:
            return self.moving
        in_first = {box.piece for box in self.scene.cells[0].holder.bin.placements}
        return [piece for piece in self.moving if piece in in_first][:FEW_MOVING]

    def _write_heading(self, cell: MoveCell) -> None:
        """Writes a bin's name and role, and beside them its note if there is room for both."""
        number = cell.holder.bin.number
        role = self.marks.bins.get(number)
        pixels = self.least_text
        names = headings("bin", number, role)
        if role is Role.TABU:
            names.insert(0, f"{names[0]}: tabu")
        width = cell.heading.width()
        name = first_that_fits(names, width, pixels, bold=True)
        figures = self._figures(cell)
        for shorter in names[:-1]:
            beside = width - width_of(shorter, pixels, bold=True) - pixels / 2
            if figure := first_that_fits(figures, beside, pixels):
                name = shorter
                self.painter.setPen(self.palette.muted)
                self._write_line(cell.heading, figure, RIGHT)
                break
        self.painter.setPen(self.palette.colour(role) if role else self.palette.ink)
        self._write_line(cell.heading, name, LEFT, bold=True)

    def _figures(self, cell: MoveCell) -> list[str]:
        """The ways to say how full a bin is, the longest first."""
        bin = cell.holder.bin
        if not bin.placements:
            return []
        close_up = self.scene.close_up
        fill = close_up.fill_text(bin)
        note = close_up.note_of(bin, self.scene.marks_of(cell).notes.get(bin.number, ""))
        if note.endswith("%"):  # It says how full the bin is.
            return [f"{note} full", note]
        if note:
            return [f"{fill} full, {note}", note]
        return [f"{fill} full", fill]

    def _write_foot(self, cell: MoveCell) -> None:
        self.painter.setPen(self.palette.muted)
        line = self.least_text + 4
        for index, note in enumerate(cell.notes):
            room = QRectF(cell.foot.left(), cell.foot.top() + index * line, cell.foot.width(), line)
            self._write_line(room, note, CENTRE)

    def _write_view_title(self, view: FlatView) -> None:
        """Writes a plan's title: in ink if the move changes the layer, and bold for its box."""
        change = view.layer.change if view.layer else Change.NONE
        bold = change is Change.BOX_MOVES
        width = view.title.width()
        title = first_that_fits(view.titles[:1], width - 6, self.least_text, bold)
        title = title or first_that_fits(view.titles[1:], width, self.least_text, bold)
        self.painter.setPen(self.palette.muted if change is Change.NONE else self.palette.ink)
        self._write_line(view.title, title, LEFT, bold)

    def _write_emptiness(self, cell: MoveCell, bins: Sequence[LiftedBin]) -> None:
        """Says of a bin with no boxes that the move has emptied it, or is about to open it."""
        room = next((bin.pane.room for bin in bins if bin.cell is cell), cell.rect)
        self.painter.setPen(self.palette.green if cell.is_after else self.palette.muted)
        text = "emptied" if cell.is_after else "new"
        self._write_line(room, text, CENTRE, bold=True)

    def _write_line(self, room: QRectF, text: str, align: float, bold: bool = False) -> None:
        """Writes text that is always there. It is backed, since an arrow may pass behind it."""
        if text:
            pixels = self.least_text
            write(self.painter, room, text, pixels, align, bold, self.palette.paper)
            width = width_of(text, pixels, bold)
            middle = room.left() + align * (room.width() - width) + width / 2
            self._labels.append(_around(QPointF(middle, room.center().y()), width, 0.8 * pixels))

    def _paint_ways(self, ways: Sequence[tuple[QRectF, QRectF]]) -> None:
        self.paint_move_arrows(ways, bold=len(ways) <= MOST_BOLD_ARROWS)
        self._arrowheads += [_arrowhead_at(end, start) for start, end in ways]

    def _places_of(self, piece: Piece, bins: Sequence[LiftedBin]) -> list[Place | None]:
        """Where a box is before and after the move: in a solid, or else in a plan."""
        places: list[Place | None] = [None, None]
        for cell in self.scene.cells:
            for view in reversed(cell.views):
                for rect, box in view.boxes:
                    if box.piece == piece:
                        places[cell.is_after] = Place(rect, view.rect)
        for bin in bins:
            for solid in bin.pane.solids:
                if solid.box.piece == piece:
                    rect = outline_of(solid.corners).boundingRect()
                    places[bin.cell.is_after] = Place(rect, bin.room)
        return places

    def _places_in_plans(self) -> list[tuple[Piece, Place]]:
        """The boxes that move, wherever they are in the plan of a layer."""
        views = [view for cell in self.scene.cells for view in cell.views if view.layer]
        return [
            (box.piece, Place(rect, view.rect))
            for view in views
            for rect, box in view.boxes
            if box.piece in self.moving
        ]

    def _name_in_plan(self, piece: Piece, place: Place) -> bool:
        """Writes the name of a box that moves on it, and says whether there was room for that."""
        pixels = self._size_of_name(piece, place.rect)
        if pixels is None:
            return False
        name = self.instance.piece_name(piece)
        label = _around(place.rect.center(), width_of(name, pixels, bold=True), 0.8 * pixels)
        if any(map(label.intersects, self._labels)):
            return False
        self._labels.append(label)
        self.painter.setPen(ON_ITEMS)
        write(self.painter, label, name, pixels, bold=True)
        return True

    def _size_of_name(self, piece: Piece, rect: QRectF) -> int | None:
        name = self.instance.piece_name(piece)
        return size_for(name, rect, 16, piece in self.moving, self.least_text)

    def _paint_tags(self, places: Sequence[tuple[Piece, Place]]) -> None:
        """Names boxes on tags. A tag hides no text, and if it can no arrowhead or box."""
        pixels = max(self.least_text, 16)
        rects = [place.rect for _, place in places]
        least_side = SIDE_UNDER_A_TAG * pixels
        small = [rect for rect in rects if min(rect.width(), rect.height()) < least_side]
        tags = []
        for piece, (rect, within) in places:
            name = self.instance.piece_name(piece)
            is_tabu = piece in self.scene.refused
            if is_tabu:
                name += " tabu"
            spots = _spots_around(rect, width_of(name, pixels, bold=True) + 10, pixels + 6)
            spot = self._best_spot(spots, within, [*small, *self._arrowheads])
            self._labels.append(spot)
            tags.append((name, spot, is_tabu))
            if list(self.moving) != [piece] and spot != spots[0]:
                self._paint_leader(spot.center(), rect.center())
        for name, spot, is_tabu in tags:
            self.paint_tag(spot, name, pixels, is_tabu)
        self._labels += rects  # They are painted over the other boxes, and their names.

    def _paint_leader(self, tag: QPointF, box: QPointF) -> None:
        """Joins a tag to its box by a line that ends in a dot."""
        self.painter.setPen(QPen(self.palette.ink, 1.5))
        self.painter.setBrush(self.palette.ink)
        self.painter.drawLine(tag, box)
        self.painter.drawEllipse(box, 1.5, 1.5)

    def _best_spot(self, spots: list[QRectF], within: QRectF, boxes: list[QRectF]) -> QRectF:
        """The free spot that spares the boxes and stays `within`; or else the nearest free one."""
        if free := list(filter(self._is_free, spots)):
            return min(free, key=lambda s: (any(map(s.intersects, boxes)), not within.contains(s)))
        return next(filter(self._is_free, _spots_farther_from(spots[0])), spots[0])

    def _is_free(self, spot: QRectF) -> bool:
        return self._bounds.contains(spot) and not any(map(spot.intersects, self._labels))

    def _name_in_view(self, view: FlatView) -> None:
        """Names the boxes in which a name fits and shows."""
        self.painter.setPen(ON_ITEMS)
        nearer: list[QRectF] = []
        for rect, box in reversed(view.boxes):
            name = self.instance.piece_name(box.piece)
            bold = box.piece in self.moving
            if pixels := self._size_of_name(box.piece, rect):
                label = _around(rect.center(), width_of(name, pixels, bold), 0.8 * pixels)
                if not any(map(label.intersects, (*nearer, *self._labels))):
                    write(self.painter, rect, name, pixels, bold=bold)
            nearer.append(rect)

    def _number_the_layers(self, bin: LiftedBin) -> None:
        """Writes each layer's number at a corner of its floor, if there are several."""
        if len(bin.layers) < 2:
            return
        self.painter.setPen(self.palette.muted)
        first, last = (layer.floor[0] for layer in (bin.layers[0], bin.layers[-1]))
        way = QLineF(first, last)
        for layer in bin.layers:
            text = f"L{layer.number}"
            width = width_of(text, self.least_text)
            if abs(way.dy()) > abs(way.dx()):
                spot = min(layer.floor, key=QPointF.x) - QPointF(width / 2 + 2, 0)
            else:
                spot = min(layer.floor, key=QPointF.y) - QPointF(0, self.least_text / 2 + 1)
            label = _around(spot, width, self.least_text)
            label.moveLeft(max(label.left(), bin.room.left() - 2))
            label.moveTop(max(label.top(), bin.room.top()))
            self._write_if_clear(label, text, self.palette.paper)

    def _name_resting_boxes(self, bin: LiftedBin) -> None:
        self.painter.setPen(ON_ITEMS)
        for solid in bin.pane.solids:
            if solid.box.piece not in self.moving and solid.type_size >= self.least_text:
                self._name(solid)

    def _name(self, solid: Solid) -> None:
        name = self.instance.piece_name(solid.box.piece)
        label = _around(solid.spot, width_of(name, self.least_text), self.least_text)
        self._write_if_clear(label, name)

    def _write_if_clear(self, label: QRectF, text: str, backing: QColor | None = None) -> None:
        if not any(map(label.intersects, (*self._labels, *self._arrowheads))):
            self._labels.append(label)
            write(self.painter, label, text, self.least_text, backing=backing)


def _spots_around(box: QRectF, width: float, height: float) -> list[QRectF]:
    """The places for a tag of this size: on a box, at its sides, and at its corners."""
    across, down = (box.width() + width) / 2 + 1, (box.height() + height) / 2 + 1
    ways = ((0, 0), (0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))
    return [_around(box.center() + QPointF(x * across, y * down), width, height) for x, y in ways]


def _spots_farther_from(tag: QRectF) -> list[QRectF]:
    """A grid of places around a tag, the nearest first."""
    steps = product(range(-5, 6), repeat=2)
    offsets = (QPointF(x * tag.width(), y * tag.height()) for x, y in steps)
    return [tag.translated(offset) for offset in sorted(offsets, key=QPointF.manhattanLength)]


def _arrowhead_at(end: QRectF, start: QRectF) -> QRectF:
    """Roughly where the head of an arrow between two boxes is, which no tag should cover."""
    way = QLineF(end.center(), start.center())
    way.setLength(max(end.width(), end.height()) / 2 + 6)
    return _around(way.p2(), 8, 8)


def _around(centre: QPointF, width: float, height: float) -> QRectF:
    return QRectF(centre.x() - width / 2, centre.y() - height / 2, width, height)
