"""What a drag in the editor's picture means: moving, resizing or drawing items in a plan."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar, NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF

from packviz.common.lengths import format_length, positive_size
from packviz.drawing.packing.picture import PackingPicture
from packviz.drawing.packing.plan import Plan
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.problem import packing_problem_of
from packviz.packing.rotation import turned_back
from packviz.packing.spots import Point, Spot

SNAP_PIXELS = 7


class DragPreview(NamedTuple):
    """What letting go would give, where to draw it meanwhile, and its words."""

    draft: PackingDraft
    outlines: dict[Piece, QRectF]
    words: str


@dataclass
class Surface:
    """A plan as a place to measure in the user's units. Nothing snaps to the pieces `without`."""

    draft: PackingDraft
    step: Fraction
    plan: Plan
    without: Collection[Piece] = ()

    @property
    def level(self) -> Fraction:
        """The level of a plan of boxes, along the axis that it looks down."""
        return Fraction(self.plan.slab.level if self.plan.slab else 0, self.draft.instance.scale)

    def measure(self, point: QPointF) -> dict[int, float]:
        scale = self.draft.instance.scale
        return {axis: ticks / scale for axis, ticks in self.plan.measure(point).items()}

    def rect(self, position: Point, size: Point) -> QRectF:
        scale = self.draft.instance.scale
        return self.plan.rect(*([float(x * scale) for x in part] for part in (position, size)))

    def snapped(self, axis: int, value: float, length: Fraction = Fraction(0)) -> Fraction:
        """Where something of `length` at `value` snaps to: a near edge, or else the grid."""
        near = min(self._edges(axis, length), key=lambda edge: abs(edge - value), default=None)
        pixels = self.plan.pixels(axis) * self.draft.instance.scale
        if near is not None and abs(near - value) * pixels <= SNAP_PIXELS:
            return near
        return round(value / self.step) * self.step

    def _edges(self, axis: int, length: Fraction) -> Iterator[Fraction]:
        """The places at which something of `length` touches the rim, or lines up with an item."""
        if self.plan.bin is None:
            return
        instance = self.draft.instance
        kerf = self.draft.instance.kerf.value
        slab = self.plan.slab
        yield from (instance.trim.value, instance.bin[axis].value - instance.trim.value - length)
        for bin in self.draft.layout.bins[self.plan.bin - 1 : self.plan.bin]:
            for piece, position, size in bin.placements:
                if piece not in self.without and (slab is None or slab.meets(position, size)):
                    low = Fraction(position[axis], instance.scale)
                    high = low + Fraction(size[axis], instance.scale)
                    yield from (high + kerf, low - kerf - length, low, high - length)


def _formatted(values: Point) -> list[str]:
    return [format_length(value) for value in values]


@dataclass
class Gesture(ABC):
    """A drag that began at `start`. `to` tells what letting go at a point would give."""

    draft: PackingDraft
    picture: PackingPicture
    step: Fraction
    start: QPointF
    text: ClassVar[str]
    """The gesture's name in the undo history."""

    @abstractmethod
    def to(self, point: QPointF) -> DragPreview: ...

    def surface(self, plan: Plan, without: Collection[Piece] = ()) -> Surface:
        return Surface(self.draft, self.step, plan, without)

    def words(self, size: Point) -> str:
        return self.draft.instance.size_words(_formatted(size))

    def plan_under(self, rect: QRectF) -> Plan | None:
        """The plan that `rect` overlaps most, if any."""

        def shared(plan: Plan) -> float:
            return (plan.frame & rect).width() * (plan.frame & rect).height()

        return max(filter(shared, self.picture.plans), key=shared, default=None)


@dataclass
class MoveGesture(Gesture):
    """Moves `pieces`. The `held` one snaps, and those from its bin keep their distance to it.

    A box keeps its level within its plan, and in another it comes to stand at that plan's level.
    """

    text = "move"
    held: Piece
    pieces: Collection[Piece]

    def to(self, point: QPointF) -> DragPreview:
        spots = self.draft.spots
        grips = self.picture.grips
        lead, outline, surface = self._dropped(self.held, point)
        moved = {self.held: lead}
        outlines = {self.held: outline}
        home = spots.get(self.held)
        for piece in (p for p in self.pieces if p != self.held):
            own = spots.get(piece)
            if lead and home and own and own.bin == home.bin:
                axes = zip(own.position, lead.position, home.position, strict=True)
                moved[piece] = spot = Spot(lead.bin, tuple(a + b - c for a, b, c in axes), own.way)
                outlines[piece] = surface.rect(spot.position, self.draft.size_of(piece))
            elif piece in grips:
                dropped, outlines[piece], _ = self._dropped(piece, point)
                moved[piece] = dropped if lead else None
        return DragPreview(self.draft.moved(moved), outlines, self._destination_words(lead))

    def _destination_words(self, spot: Spot | None) -> str:
        if spot is None:
            return "To the tray"
        bin = self.draft.instance.holder_name(spot.bin)
        if packing_problem_of(self.draft.instance).is_stacked:
            return f"To {bin}"
        return f"To ({', '.join(_formatted(spot.position))}) in {bin}"

    def _dropped(self, piece: Piece, point: QPointF) -> tuple[Spot | None, QRectF, Surface]:
        """Where a piece would land (None for the tray), its outline, and the surface under it."""
        size = self.draft.size_of(piece)
        old = self.draft.spots.get(piece)
        grip = self.picture.grips[piece]
        surface = self.surface(grip.plan if old and grip.plan else self.picture.plans[0])
        rect = surface.rect(size, size)
        centre = grip.rect.center() + point - self.start
        rect.moveCenter(centre)
        if (plan := self.plan_under(rect)) is None or plan.bin is None:
            return None, rect, surface
        surface = self.surface(plan, self.pieces)
        middle = surface.measure(centre)

        def coordinate(axis: int, side: Fraction) -> Fraction:
            if axis in middle:
                return surface.snapped(axis, middle[axis] - side / 2, side)
            return old.position[axis] if old and plan == grip.plan else surface.level

        position = tuple(coordinate(axis, side) for axis, side in enumerate(size))
        spot = Spot(plan.bin, position, self.draft.way_of(piece))
        return spot, surface.rect(position, size), surface


@dataclass
class ResizeGesture(Gesture):
    """Resizes an item. `sides` has the held ends, across and up: -1 low, 1 high, 0 neither."""

    text = "resize"
    held: Piece
    sides: tuple[int, int]

    def to(self, point: QPointF) -> DragPreview:
        piece = self.held
        spot = self.draft.spots.get(self.held)
        surface = self.surface(self.picture.grips[piece].plan or self.picture.plans[0], [piece])
        size = self.draft.size_of(piece)
        low = list(spot.position if spot else [Fraction(0)] * len(size))
        high = [x + side for x, side in zip(low, size, strict=True)]
        now, then = surface.measure(point), surface.measure(self.start)
        for side, axis, sign in zip(self.sides, *surface.plan.sight, strict=False):
            pulled = now[axis] - then[axis]
            if side * sign > 0:
                high[axis] = max(surface.snapped(axis, high[axis] + pulled), low[axis] + self.step)
            elif side:
                low[axis] = min(surface.snapped(axis, low[axis] + pulled), high[axis] - self.step)
        size = tuple(b - a for a, b in zip(low, high, strict=True))
        old = self.draft.instance.items[piece.item]
        own = positive_size(turned_back(size, self.draft.way_of(piece)))
        item = replace(old, size=own)
        draft = self.draft.with_items({piece.item: item})
        draft = draft.moved({piece: spot._replace(position=tuple(low)) if spot else None})
        copies = f", all {old.quantity:,} copies" if old.quantity > 1 else ""
        return DragPreview(
            draft, {piece: surface.rect(tuple(low), size)}, self.words(size) + copies
        )


class DrawGesture(Gesture):
    """Draws a new item. In a plan it lies where it is drawn, and else it goes to the tray."""

    text = "draw an item"

    def to(self, point: QPointF) -> DragPreview:
        usual = self.picture.plans[0]
        here = usual.anchor._replace(x=self.start.x(), y=self.start.y())
        free = Plan(None, QRectF(), here, usual.sight)
        plan = self.plan_under(QRectF(self.start, QSizeF()).adjusted(-4, -4, 4, 4)) or free
        surface = self.surface(plan)
        ends = surface.measure(self.start), surface.measure(point)
        spans = [
            sorted(surface.snapped(axis, end[axis]) for end in ends)
            if axis in plan.sight.axes
            else [surface.level, surface.level + self._thickness(surface, axis)]
            for axis in range(len(self.draft.instance.bin))
        ]
        position, size = tuple(a for a, _ in spans), tuple(b - a for a, b in spans)
        if not all(size):
            return DragPreview(self.draft, {}, "Drag further to draw an item")
        piece = Piece(len(self.draft.instance.items))
        draft = self.draft.with_items({}, [self.draft.new_item(size, plan.bin)])
        draft = draft.moved({piece: Spot(plan.bin, position) if plan.bin else None})
        return DragPreview(draft, {piece: surface.rect(position, size)}, self.words(size))

    def _thickness(self, surface: Surface, axis: int) -> Fraction:
        """A new box's unseen side: that of its layer, or else about a quarter of the bin's."""
        instance = self.draft.instance
        slab = surface.plan.slab
        if slab and slab.thickness:
            return Fraction(slab.thickness, instance.scale)
        side = instance.bin[axis].value
        left = side - instance.trim.value - max(surface.level, instance.trim.value)
        return min(max(side // (4 * self.step), 1) * self.step, left) if left > 0 else self.step
