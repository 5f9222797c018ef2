"""What a drag in the editor's picture means: moving, resizing or drawing rectangles."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF

from packviz.drawing.rectangles.arrangement import Anchor
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.model.draft import Draft, Point, Spot
from packviz.model.instance import Item, Piece
from packviz.model.lengths import format_length, format_size

SNAP_PIXELS = 7


class Attempt(NamedTuple):
    """What letting go would give, where to draw it meanwhile, and its words."""

    draft: Draft
    outlines: dict[Piece, QRectF]
    words: str


class Surface:
    """A bin, or the tray, as a place to measure in the user's units. The tray's `bin` is None."""

    def __init__(
        self,
        draft: Draft,
        step: Fraction,
        bin: int | None,
        anchor: Anchor,
        without: Collection[Piece],
    ) -> None:
        self.draft, self.step, self.bin, self._anchor, self._without = (
            draft,
            step,
            bin,
            anchor,
            without,
        )
        self.pixels = anchor.scale * draft.instance.scale
        """In one of the user's units."""

    def measure(self, point: QPointF) -> tuple[float, float]:
        return (point.x() - self._anchor.x) / self.pixels, (
            self._anchor.y - point.y()
        ) / self.pixels

    def rect(self, position: Point, size: Point) -> QRectF:
        x, y, width, height = (float(value) * self.pixels for value in (*position, *size))
        return QRectF(self._anchor.x + x, self._anchor.y - y - height, width, height)

    def snapped(self, axis: int, value: float, length: Fraction = Fraction(0)) -> Fraction:
        """For something from `value` to `value + length`: against an edge, or else on the grid."""
        near = min(self._edges(axis, length), key=lambda edge: abs(edge - value), default=None)
        if near is not None and abs(near - value) * self.pixels <= SNAP_PIXELS:
            return near
        return round(value / self.step) * self.step

    def _edges(self, axis: int, length: Fraction) -> Iterator[Fraction]:
        if self.bin is None:
            return
        instance, kerf = self.draft.instance, self.draft.instance.kerf.value
        yield from (instance.trim.value, instance.bin[axis].value - instance.trim.value - length)
        for piece, spot in self.draft.spots.items():
            if spot.bin == self.bin and piece not in self._without:
                low = spot.position[axis]
                high = low + self.draft.size_of(piece)[axis]
                yield from (high + kerf, low - kerf - length, low, high - length)


def _shown(values: Point) -> list[str]:
    return [format_length(value) for value in values]


@dataclass
class Gesture(ABC):
    draft: Draft
    picture: RectanglePicture
    step: Fraction
    start: QPointF
    text: ClassVar[str]
    """Its name in the undo history."""

    @abstractmethod
    def to(self, point: QPointF) -> Attempt: ...

    def surface(self, bin: int, without: Collection[Piece] = ()) -> Surface:
        return Surface(self.draft, self.step, bin, self.picture.room.bins[bin], without)

    def bin_under(self, rect: QRectF) -> int | None:
        shared = {shape.number: shape.rect & rect for shape in self.picture.scene.bins}
        areas = {
            n: part.width() * part.height() for n, part in shared.items() if not part.isEmpty()
        }
        return max(areas, key=areas.__getitem__, default=None)


@dataclass
class Move(Gesture):
    """The piece in the hand snaps, and those from the same bin keep their distance to it."""

    text = "move"
    held: Piece
    pieces: Collection[Piece]

    def to(self, point: QPointF) -> Attempt:
        spots, items = self.draft.spots, self.picture.scene.items
        lead, outline = self._dropped(self.held, point)
        moved, outlines = {self.held: lead}, {self.held: outline}
        home = spots.get(self.held)
        for piece in (p for p in self.pieces if p != self.held and p in items):
            own = spots.get(piece)
            if lead and home and own and own.bin == home.bin:
                axes = zip(own.position, lead.position, home.position, strict=True)
                moved[piece] = spot = Spot(
                    lead.bin, tuple(a + b - c for a, b, c in axes), own.turned
                )
                outlines[piece] = self.surface(lead.bin).rect(
                    spot.position, self.draft.size_of(piece)
                )
            else:
                spot_and_outline = self._dropped(piece, point)
                moved[piece], outlines[piece] = lead and spot_and_outline[0], spot_and_outline[1]
        words = (
            f"To ({', '.join(_shown(lead.position))}) in bin {lead.bin}" if lead else "To the tray"
        )
        return Attempt(self.draft.moved(moved), outlines, words)

    def _dropped(self, piece: Piece, point: QPointF) -> tuple[Spot | None, QRectF]:
        size, old = self.draft.size_of(piece), self.draft.spots.get(piece)
        rect = QRectF(QPointF(), QSizeF(*(float(side) * self.surface(1).pixels for side in size)))
        rect.moveCenter(self.picture.scene.items[piece].rect.center() + point - self.start)
        if (bin := self.bin_under(rect)) is None:
            return None, rect
        surface = self.surface(bin, self.pieces)
        corner = surface.measure(rect.bottomLeft())
        position = tuple(surface.snapped(axis, corner[axis], size[axis]) for axis in (0, 1))
        return Spot(bin, position, bool(old and old.turned)), surface.rect(position, size)


@dataclass
class Resize(Gesture):
    """`sides` says for each axis which end is held: -1 the low one, 1 the high one, 0 neither."""

    text = "resize"
    held: Piece
    sides: tuple[int, int]

    def to(self, point: QPointF) -> Attempt:
        piece, spot = self.held, self.draft.spots.get(self.held)
        surface = self.surface(spot.bin, [piece]) if spot else self._in_the_tray()
        low = list(spot.position if spot else (Fraction(0), Fraction(0)))
        high = [x + side for x, side in zip(low, self.draft.size_of(piece), strict=True)]
        now, then = surface.measure(point), surface.measure(self.start)
        for axis, side in enumerate(self.sides):
            pulled = now[axis] - then[axis]
            if side > 0:
                high[axis] = max(surface.snapped(axis, high[axis] + pulled), low[axis] + self.step)
            elif side < 0:
                low[axis] = min(surface.snapped(axis, low[axis] + pulled), high[axis] - self.step)
        size = tuple(b - a for a, b in zip(low, high, strict=True))
        old = self.draft.instance.items[piece.item]
        item = Item(size[:: -1 if spot and spot.turned else 1], old.quantity, old.label, old.rotate)
        draft = self.draft.with_items({piece.item: item})
        draft = draft.moved({piece: spot and spot._replace(position=tuple(low))})
        copies = f", all {old.quantity:,} copies" if old.quantity > 1 else ""
        return Attempt(
            draft, {piece: surface.rect(tuple(low), size)}, format_size(_shown(size)) + copies
        )

    def _in_the_tray(self) -> Surface:
        shape = self.picture.scene.items[self.held]
        scale = shape.rect.width() / shape.placement.size[0]
        return Surface(
            self.draft, self.step, None, Anchor(shape.rect.left(), shape.rect.bottom(), scale), ()
        )


class Draw(Gesture):
    """In a bin the new item lies where it is drawn; anywhere else it goes to the tray."""

    text = "draw an item"

    def to(self, point: QPointF) -> Attempt:
        around = QRectF(self.start, QSizeF()).adjusted(-4, -4, 4, 4)
        bin = self.bin_under(around)
        free = Anchor(self.start.x(), self.start.y(), self.picture.room.bins[1].scale)
        surface = self.surface(bin) if bin else Surface(self.draft, self.step, None, free, ())
        ends = zip(surface.measure(self.start), surface.measure(point), strict=True)
        spans = [sorted(surface.snapped(axis, x) for x in pair) for axis, pair in enumerate(ends)]
        position, size = tuple(a for a, _ in spans), tuple(b - a for a, b in spans)
        if not all(size):
            return Attempt(self.draft, {}, "Drag further to draw an item")
        piece = Piece(len(self.draft.instance.items))
        draft = self.draft.with_items({}, [Item(size)])
        draft = draft.moved({piece: Spot(bin, position) if bin else None})
        return Attempt(draft, {piece: surface.rect(position, size)}, format_size(_shown(size)))
