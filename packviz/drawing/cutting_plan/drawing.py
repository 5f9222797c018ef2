"""Lays out the drawing of one pattern: where its parts, names and cut numbers go."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF

from packviz.drawing.cutting_plan.captions import (
    TYPE_SIZES,
    Caption,
    Naming,
    caption_inside,
    size_of_text,
)
from packviz.drawing.cutting_plan.free_room import Boxes, FreeRoom, centred
from packviz.drawing.cutting_plan.words import is_turned, short_name, size_of_part
from packviz.drawing.lettering import SMALLEST, width_of
from packviz.drawing.packing.plan import Anchor
from packviz.packing.cutting_plan import Pattern, rest_name
from packviz.packing.guillotine_cuts import BoardCut
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Placement
from packviz.packing.materials import grain_axis

MARGIN = 14
"""The room around a sheet, which the numbers of cuts along its edges reach into."""
CUT_NUMBER_HEIGHT = 14
MOST_LEADERS = 60
"""The most leaders of parts, and of cuts, that are tried. More would bury the drawing."""
PLACES_ALONG_A_CUT = 41


class PartShape(NamedTuple):
    """A part on the paper. `grain` is the axis along which its grain runs, if it has one."""

    area: QRectF
    grain: int | None
    is_pinned: bool


class CutNumber(NamedTuple):
    """A cut's number, which lies on the cut's `line` unless it has a `leader` to it."""

    number: int
    box: QRectF
    line: QLineF
    leader: QLineF | None = None


class PatternDrawing:
    """A sheet or a bar that fills `frame`. No two of its captions and cut numbers overlap.

    Attributes:
        bounds: The frame with its margins, in which numbers may stand too.
        captions: The names of parts and rests.
        cut_numbers: The numbers of the cuts.
    """

    def __init__(
        self,
        instance: Instance,
        pattern: Pattern,
        frame: QRectF,
        pins: Collection[Piece] = (),
        side_margin: float = MARGIN,
    ) -> None:
        self._instance = instance
        self.frame = frame
        self.bounds = frame.adjusted(-side_margin, -MARGIN, side_margin, MARGIN)
        scale = frame.width() / pattern.size[0]
        stretch = frame.height() / scale if len(pattern.size) == 1 else 1
        self._anchor = Anchor(frame.left(), frame.bottom(), scale, stretch)
        self.parts = [self._shape_of(part, pins) for part in pattern.parts]
        self.rests = [self._anchor.rect(rest.position, rest.size) for rest in pattern.rests]
        self.defects = [self._anchor.rect(*defect) for defect in pattern.defects]
        self.cuts = [self._line_of(cut) for cut in pattern.cuts]
        self.captions: list[Caption] = []
        self.cut_numbers: list[CutNumber] = []
        namings = self._namings(pattern)
        self._place_the_texts(namings, largest=TYPE_SIZES[0])
        if 0 < self.left_out <= MOST_LEADERS:
            self._place_the_texts(namings, largest=SMALLEST)

    @property
    def left_out(self) -> int:
        """How many parts, rests and cuts have no number, for lack of room."""
        wanted = len(self.parts) + len(self.rests) + len(self.cuts)
        return wanted - len(self.captions) - len(self.cut_numbers)

    def _place_the_texts(self, namings: Sequence[Naming], largest: int) -> None:
        self.captions = []
        self.cut_numbers = []
        self._place_the_cut_numbers(self._place_the_captions(namings, largest))

    def _shape_of(self, part: Placement, pins: Collection[Piece]) -> PartShape:
        grain = None
        if self._instance.items[part.piece.item].grain and len(part.size) == 2:
            axis = grain_axis(self._instance)
            grain = 1 - axis if is_turned(self._instance, part) else axis
        return PartShape(self._anchor.rect(part.position, part.size), grain, part.piece in pins)

    def _line_of(self, cut: BoardCut) -> QLineF:
        """The middle of a cut's kerf, from the bottom or the left."""
        mark = cut.as_cut(number=0, bin=0)
        kerf = self._anchor.rect(mark.position, mark.size)
        middle = kerf.center()
        if cut.axis == 0:
            return QLineF(middle.x(), kerf.bottom(), middle.x(), kerf.top())
        return QLineF(kerf.left(), middle.y(), kerf.right(), middle.y())

    def _namings(self, pattern: Pattern) -> list[Naming]:
        """What to say of each part, and then of each rest."""
        instance = self._instance
        parts = [
            Naming(
                number=instance.piece_name(part.piece),
                name=short_name(instance.items[part.piece.item]),
                size=size_of_part(instance, part),
            )
            for part in pattern.parts
        ]
        rests = [
            Naming(rest_name(index), "Rest", instance.show_size(rest.size))
            for index, rest in enumerate(pattern.rests)
        ]
        return parts + rests

    def _place_the_captions(self, namings: Sequence[Naming], largest: int) -> FreeRoom:
        """Names each area inside it, or else by its number with a leader. Gives the room left."""
        areas = [*(part.area for part in self.parts), *self.rests]
        inside = [caption_inside(*pair, largest) for pair in zip(namings, areas, strict=True)]
        narrow = [area for area, caption in zip(areas, inside, strict=True) if caption is None]
        room = FreeRoom(self.bounds, kept_clear=[*narrow, *self.defects])
        homeless = []
        for naming, area, caption in zip(namings, areas, inside, strict=True):
            # Only in an invalid packing is the middle of a part taken, or off the sheet.
            if caption and self.bounds.contains(caption.box) and not room.has_text_in(caption.box):
                room.take(caption.box)
                self.captions.append(caption)
            else:
                homeless.append((naming.number, area))
        if len(homeless) <= MOST_LEADERS:
            for number, area in homeless:
                size = size_of_text([number], SMALLEST) + QSizeF(3, 2)
                if found := room.take_beside(_points_along(_long_axis(area), 5), size):
                    self.captions.append(Caption(found[0], [number], SMALLEST, leader=found[1]))
        return room

    def _place_the_cut_numbers(self, room: FreeRoom) -> None:
        """Puts each number on its cut, or else beside it. Short cuts choose first."""
        strokes = [QRectF(c.p1(), c.p2()).normalized().adjusted(-1, -1, 1, 1) for c in self.cuts]
        all_strokes = Boxes(self.bounds, strokes)
        leaders = 0
        for index, line in sorted(enumerate(self.cuts), key=lambda pair: pair[1].length()):
            size = _size_of_number(index + 1)
            places = (centred(point, size) for point in _points_along(line, PLACES_ALONG_A_CUT))
            free = [box for box in places if room.is_free(box)]
            if free:
                # A number that touches a second cut could be taken for that one's.
                clear = (box for box in free if not all_strokes.meet(box, but_for=strokes[index]))
                box = next(clear, free[0])
                room.take(box)
                self.cut_numbers.append(CutNumber(index + 1, box, line))
            elif leaders < MOST_LEADERS:
                leaders += 1
                if found := room.take_beside(_points_along(line, 15), size):
                    self.cut_numbers.append(CutNumber(index + 1, found[0], line, found[1]))


def _size_of_number(number: int) -> QSizeF:
    width = width_of(str(number), SMALLEST, bold=True) + 4
    return QSizeF(max(width, CUT_NUMBER_HEIGHT), CUT_NUMBER_HEIGHT)


def _long_axis(area: QRectF) -> QLineF:
    middle = area.center()
    if area.width() >= area.height():
        return QLineF(area.left(), middle.y(), area.right(), middle.y())
    return QLineF(middle.x(), area.top(), middle.x(), area.bottom())


def _points_along(line: QLineF, count: int) -> list[QPointF]:
    """Up to so many points that are spread over a line, from its middle outwards."""
    count = min(count, 2 * int(line.length() / 6) + 1)
    shares = ((index + 0.5) / count for index in range(count))
    return [line.pointAt(share) for share in sorted(shares, key=lambda share: abs(share - 0.5))]
