"""What a drag means where boxes are shown as a solid: moving them, or drawing a new one."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from packviz.common.lengths import format_length
from packviz.drawing.boxes.drag_painter import DraggedBoxes
from packviz.drawing.boxes.picture import BoxPicture
from packviz.drawing.boxes.solids import SolidPane, bounds_of
from packviz.drawing.packing.plan import Plan
from packviz.gui.edit.packing.gestures import Surface
from packviz.gui.edit.packing.resting import (
    ALONG_THE_FLOOR,
    SNAP_PIXELS,
    Group,
    Slide,
    Space,
    snapped,
)
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.layout import Placement
from packviz.packing.rotation import SIDES, UP, turned
from packviz.packing.spots import Point, Spot
from packviz.solver.compiled import Floats

LOOSE_PIXELS = 36
"""The size of the held box outside the solid, where it must not hide the small bins."""
# Seen from straight above a height has no length, and yet the pointer must be able to set it.
LEAST_FORESHORTENING = 0.5


class SolidPreview(NamedTuple):
    """What letting go would give, its words, and what to paint meanwhile."""

    draft: PackingDraft
    words: str
    boxes: DraggedBoxes | None = None
    colliding: Collection[Piece] = ()
    """The boxes that stay put and are in the way."""
    outlines: Mapping[Piece, QRectF] = {}
    """Where the boxes would be in a plan."""
    target: QRectF | None = None
    """The small bin or the tray that would get the boxes."""
    sizes: Mapping[str, QPointF] = {}


class Measures:
    """A draft in a unit in which its ticks and the step of the grid are both whole numbers."""

    def __init__(self, draft: PackingDraft, step: Fraction) -> None:
        instance = draft.instance
        self._draft = draft
        self._to_a_unit = math.lcm(instance.scale, step.denominator)
        self.tick = self._to_a_unit // instance.scale
        self.step = float(step * self._to_a_unit)
        self.kerf = instance.kerf_ticks * self.tick

    def of(self, point: Iterable[Fraction]) -> Floats:
        return np.array([float(x * self._to_a_unit) for x in point])

    def in_units(self, point: Floats) -> Point:
        return tuple(Fraction(round(x), self._to_a_unit) for x in point.tolist())

    def space(self, boxes: Sequence[Placement], number: int | None = None) -> Space:
        """The bin with this number, or else a new one, with these boxes grown by the kerf."""
        instance = self._draft.instance
        sizes = (bin.size for bin in self._draft.layout.bins if bin.number == number)
        start = np.full(3, float(instance.trim_ticks * self.tick))
        end = np.array(next(sizes, instance.bin_size), float) * self.tick - start + self.kerf
        low, high = bounds_of([(box.position, box.size) for box in boxes])
        return Space(start, end, low * self.tick, high * self.tick + self.kerf)


def _as_array(point: QPointF) -> Floats:
    return np.array([point.x(), point.y()])


def _lengths(point: Point) -> list[str]:
    return [format_length(value) for value in point]


def _seen_boxes(pane: SolidPane) -> list[Placement]:
    """The boxes of a solid but for those that are peeled off."""
    return list(pane.holder.bin.placements) if pane.level else [s.box for s in pane.solids]


class BoxMove:
    """Moves boxes to the solid, a plan, a small bin or the tray, from any of them.

    Those from the held box's bin keep their distance to it, and the others are set beside them.
    """

    text = "move"
    """The gesture's name in the undo history."""

    def __init__(
        self,
        draft: PackingDraft,
        picture: BoxPicture,
        step: Fraction,
        start: QPointF,
        held: Piece,
        selection: Collection[Piece],
    ) -> None:
        self._draft = draft.put_in_order()
        self._step = step
        self._measures = Measures(self._draft, step)
        spots = self._draft.spots_of(frozenset(selection))
        self._home = home = spots.get(held)
        others = sorted(set(selection) - {held})
        beside = [p for p in others if home and p in spots and spots[p].bin == home.bin]
        self.pieces: Sequence[Piece] = [held, *beside, *sorted(set(others) - set(beside))]
        self._moving = set(self.pieces)
        self._offsets = np.zeros((1, 3))
        if home:
            positions = np.array([self._measures.of(spots[p].position) for p in (held, *beside)])
            self._offsets = positions - positions[0]
        self._ways = {piece: self._draft.way_of(piece) for piece in self.pieces}
        self._group = self._make_group()
        self._slide: tuple[SolidPane, Slide] | None = None
        self._last: tuple[object, PackingDraft] = (None, self._draft)
        self._grab_in_solid = self._grab_in_plan = QPointF()
        """The way from the pointer to the middle of the held box's base."""
        (pane,) = picture.main
        if home and picture.is_on_the_solid(start):
            x, y = self._slide_in(pane).pixel_of(self._measures.of(home.position))
            self._grab_in_solid = QPointF(x, y) - start
        elif home and held in picture.grips and picture.grips[held].rect.contains(start):
            self._grab_in_plan = picture.grips[held].rect.center() - start

    def _make_group(self) -> Group:
        measures = self._measures
        own = self._draft.instance.sizes
        in_ticks = np.array([turned(own[p.item], way) for p, way in self._ways.items()], float)
        sizes = in_ticks * measures.tick + measures.kerf
        empty = measures.space([])
        together = len(self._offsets)
        group = Group(self._offsets, sizes[:together])
        return group.with_more(sizes[together:], empty.end - empty.start)

    def turn(self) -> None:
        """Turns each box to the next way round that it is allowed."""
        origin = (Fraction(0),) * 3
        placed = self._draft.moved({p: Spot(1, origin, way) for p, way in self._ways.items()})
        self._ways = {piece: placed.next_way(piece) for piece in self.pieces}
        self._group = self._make_group()
        self._slide = None

    def to(self, point: QPointF, picture: BoxPicture) -> SolidPreview:
        """What letting go at a point would give. The picture may change during the drag."""
        (pane,) = picture.main
        if picture.is_on_the_solid(point):
            position = self._slide_in(pane).to(_as_array(point + self._grab_in_solid))
            return self._placed(picture, pane.holder.bin.number, position)
        loose = self._loose(pane, point)
        if small := picture.small_bin_at(point):
            number = small.holder.bin.number
            preview = self._placed(picture, number, self._free_place(number))
            words = f"{preview.words}; wait there to open that bin"
            return preview._replace(words=words, boxes=loose, target=small.room)
        for plan in picture.plans:
            if plan.bin and plan.frame.adjusted(-12, -12, 12, 12).contains(point):
                return self._placed(picture, plan.bin, self._place_in_plan(plan, point))
        unpacked = self._moved(dict.fromkeys(self.pieces))
        return SolidPreview(unpacked, "To the tray", loose, target=picture.scene.tray)

    def _staying_in(self, number: int) -> list[Placement]:
        bins = self._draft.layout.bins[number - 1 : number]
        return [box for bin in bins for box in bin.placements if box.piece not in self._moving]

    def _slide_in(self, pane: SolidPane) -> Slide:
        if self._slide is None or self._slide[0] is not pane:
            measures = self._measures
            tick = measures.tick
            number = pane.holder.bin.number
            seen = {box.piece for box in _seen_boxes(pane)}
            home = self._home
            slide = Slide(
                space=measures.space(
                    [b for b in self._staying_in(number) if b.piece in seen], number
                ),
                group=self._group,
                projector=pane.projector._replace(scale=pane.projector.scale / tick),
                step=measures.step,
                home=measures.of(home.position) if home and home.bin == number else None,
                lift=lambda heights: pane.explosion.lift(heights / tick) * tick,
            )
            self._slide = pane, slide
        return self._slide[1]

    def _free_place(self, number: int) -> Floats:
        if self._home and self._home.bin == number:
            return self._measures.of(self._home.position)
        near, far = self._group.bounds
        return self._measures.space(self._staying_in(number), number).free_place(far - near) - near

    def _place_in_plan(self, plan: Plan, point: QPointF) -> Floats:
        """A box keeps its level in a plan that shows it, and else stands at the plan's level."""
        surface = Surface(self._draft, self._step, plan, self._moving)
        size = self._measures.in_units(self._group.sizes[0] - self._measures.kerf)
        middle = surface.measure(point + self._grab_in_plan)
        home = self._home
        position = []
        for axis, side in enumerate(size):
            if axis in middle:
                position.append(surface.snapped(axis, middle[axis] - side / 2, side))
            elif home and home.bin == plan.bin and 0 <= surface.level - home.position[axis] < side:
                position.append(home.position[axis])
            else:
                position.append(surface.level)
        return self._measures.of(position)

    def _in_ticks(self, position: Floats) -> tuple[Floats, Floats]:
        """The positions and the true sizes of the boxes, with the held one at `position`."""
        measures = self._measures
        group = self._group
        sizes = group.sizes - measures.kerf
        return (position + group.offsets) / measures.tick, sizes / measures.tick

    def _loose(self, pane: SolidPane, point: QPointF) -> DraggedBoxes:
        """The boxes in no bin, drawn small with the held one around `point`."""
        low, sizes = self._in_ticks(np.zeros(3))
        scale = LOOSE_PIXELS / max(pane.camera.extent(tuple(sizes[0])))
        offset = _as_array(point) - scale * sizes[0] / 2 @ pane.camera.edges
        projector = pane.projector._replace(scale=scale, offset=offset)
        return DraggedBoxes(self.pieces, low, low + sizes, projector)

    def _placed(self, picture: BoxPicture, number: int, position: Floats) -> SolidPreview:
        """The preview with the held box at this position of this bin."""
        measures = self._measures
        low, high = self._group.at(position)
        spots = {
            piece: Spot(number, measures.in_units(corner), self._ways[piece])
            for piece, corner in zip(self.pieces, low, strict=True)
        }
        staying = self._staying_in(number)
        colliding = [
            staying[i].piece for i in measures.space(staying).meeting(low, high).nonzero()[0]
        ]
        corner = ", ".join(_lengths(spots[self.pieces[0]].position))
        words = f"To ({corner}) in {self._draft.instance.holder_name(number)}"
        boxes = list(zip(*(part.tolist() for part in self._in_ticks(position)), strict=True))
        outlines = {
            piece: plan.rect(*box)
            for plan in picture.plans
            for piece, box in zip(self.pieces, boxes, strict=True)
            if plan.bin == number and plan.slab and plan.slab.meets(*box)
        }
        (pane,) = picture.main
        dragged = None
        if pane.holder.bin.number == number:
            dragged = DraggedBoxes(self.pieces, *pane.explosion.bounds(boxes), pane.projector, pane)
        return SolidPreview(self._moved(spots), words, dragged, colliding, outlines)

    def _moved(self, spots: Mapping[Piece, Spot | None]) -> PackingDraft:
        """The edited draft. It is kept, since most moves of the pointer snap to the same spots."""
        if self._last[0] != spots:
            self._last = spots, self._draft.moved(spots)
        return self._last[1]


class Ground(NamedTuple):
    """A place to draw on, in ticks. A box there starts at `level`, and is drawn `lift` higher."""

    point: Floats
    level: int
    lift: float = 0.0


def ground_at(picture: BoxPicture, point: QPointF) -> Ground | None:
    """The place on the solid's floor or on a box's top that is seen at a pixel, if one is."""
    (pane,) = picture.main
    projector = pane.projector
    if not picture.is_on_the_solid(point) or not projector.sees_floors or pane.level:
        return None
    if pane.camera.toward[UP] < 0:
        return None
    instance = picture.instance
    boxes = _seen_boxes(pane)
    low, high = pane.explosion.bounds([(box.position, box.size) for box in boxes])
    if hit := projector.first_hit(_as_array(point), low, high):
        box = boxes[hit.box]
        level = box.position[UP] + box.size[UP] + instance.kerf_ticks
        lift = low[hit.box, UP] - box.position[UP]
        return Ground(hit.point, level, lift) if hit.axis == UP else None
    (on_floor,) = projector.at_heights(_as_array(point), np.zeros(1), np.zeros(3))
    margin = SNAP_PIXELS / projector.scale
    is_inside = (-margin <= on_floor) & (on_floor <= np.array(pane.holder.bin.size) + margin)
    return Ground(on_floor, instance.trim_ticks) if is_inside.all() else None


class BoxDrawing:
    """Draws a new box: a drag gives its base, and the pointer's next way up or down its height."""

    text = "draw an item"

    def __init__(
        self, draft: PackingDraft, picture: BoxPicture, step: Fraction, ground: Ground
    ) -> None:
        self._draft = draft.put_in_order()
        self._measures = measures = Measures(self._draft, step)
        self.pieces: Sequence[Piece] = [Piece(len(draft.instance.items))]
        (pane,) = picture.main
        self._number = pane.holder.bin.number
        self._boxes = _seen_boxes(pane)
        self._space = measures.space(self._boxes, self._number)
        self._start = self._end = ground.point * measures.tick
        self._level = ground.level * measures.tick
        self._lift = np.array([0, ground.lift, 0])
        self._base_ended_at: QPointF | None = None

    @property
    def has_its_base(self) -> bool:
        return self._base_ended_at is not None

    def end_the_base(self, point: QPointF) -> None:
        """From here on, the pointer sets the height."""
        self._base_ended_at = point

    def to(self, point: QPointF, picture: BoxPicture) -> SolidPreview:
        (pane,) = picture.main
        measures = self._measures
        projector = pane.projector._replace(scale=pane.projector.scale / measures.tick)
        rise = 0.0
        if self._base_ended_at is None:
            (self._end,) = projector.at_heights(
                _as_array(point), self._start[None, UP], self._start
            )
        else:
            upwards = max(abs(pane.camera.edges[UP, 1]), LEAST_FORESHORTENING)
            rise = (self._base_ended_at.y() - point.y()) / (projector.scale * upwards)
        low, high = self._corners(rise, SNAP_PIXELS / projector.scale)
        if (high <= low).any():
            return SolidPreview(self._draft, "Drag further to draw the base of a box")
        size = measures.in_units(high - low)
        draft = self._draft.with_items({}, [self._draft.new_item(size, self._number)])
        draft = draft.moved({self.pieces[0]: Spot(self._number, measures.in_units(low))})
        in_the_way = self._space.meeting(low[None], high[None] + measures.kerf)
        drawn_low, drawn_high = (corner / measures.tick + self._lift for corner in (low, high))
        then = "let go, and then set the height"
        if self.has_its_base:
            then = "move up or down for the height, and click"
        return SolidPreview(
            draft=draft,
            words=f"{draft.instance.size_words(_lengths(size))}: {then}",
            boxes=DraggedBoxes(
                self.pieces, drawn_low[None], drawn_high[None], pane.projector, pane
            ),
            colliding=[self._boxes[index].piece for index in np.flatnonzero(in_the_way)],
            sizes=_sizes_at_the_edges(pane, drawn_low, drawn_high, size),
        )

    def _corners(self, rise: float, reach: float) -> tuple[Floats, Floats]:
        """The box's corners, snapped and kept inside the bin. It is at first a quarter as high."""
        space = self._space
        step, kerf = self._measures.step, self._measures.kerf
        low = np.minimum(self._start, self._end)
        high = np.maximum(self._start, self._end)
        for axis in ALONG_THE_FLOOR:
            faces = space.faces(axis, 0)
            low[axis] = snapped(low[axis], faces, reach, step)
            high[axis] = snapped(high[axis], faces - kerf, reach, step)
        low[UP] = self._level
        usual = max((space.end[UP] - space.start[UP]) // (4 * step), 1) * step
        tops = np.append(space.high[:, UP], space.end[UP]) - kerf - self._level
        height = snapped(usual + rise, tops, reach if rise else 0, step)
        high[UP] = self._level + max(height, step)
        return np.maximum(low, space.start), np.minimum(high, space.end - kerf)


def _sizes_at_the_edges(
    pane: SolidPane, low: Floats, high: Floats, size: Point
) -> dict[str, QPointF]:
    """Each side's name and length, and a point beside an edge of that side."""
    near = np.where(pane.camera.toward >= 0, high, low)
    far = low + high - near
    middle = (low + high) / 2
    edges = [
        (middle[0], low[UP], near[2]),
        (far[0], middle[UP], near[2]),
        (near[0], low[UP], middle[2]),
    ]
    pixels = pane.projector.pixels(np.array(edges))
    sideways = np.sign(pixels[:, 0] - pane.projector.pixels(near)[0])
    pixels += np.column_stack([sideways * (22, 36, 22), (16, 0, 16)])
    texts = (f"{side} {length}" for side, length in zip(SIDES, _lengths(size), strict=True))
    return {text: QPointF(x, y) for text, (x, y) in zip(texts, pixels.tolist(), strict=True)}
