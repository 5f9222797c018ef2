"""The layers of each bin as plans side by side, with a view from the side; in pixels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, QSizeF

from packviz.drawing.boxes.holders import Holder
from packviz.drawing.picture import View
from packviz.drawing.plan import Plan, Sight, Slab
from packviz.drawing.rectangles.arrangement import TALLEST_CAPTION, grid, scale_of_grid
from packviz.drawing.rectangles.scene import MOST_ITEMS, BinShape, ItemShape, Label, Scene
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import STRIP, Bin, Placement, Shelf, with_floors
from packviz.packing.rotation import SIDES
from packviz.solver.step import Step

# A plan looks down the axis as the solid would: from the right, from above, or from the front.
SIGHTS = (Sight((2, 1), (-1, 1)), Sight((0, 2), (1, -1)), Sight((0, 1), (1, 1)))
VIEWED = ("from the right", "from above", "from the front")
ADJECTIVES = ("wide", "high", "deep")
# A hand-made bin in which boxes start at more levels than this is cut, like one with no layers.
MOST_FLOORS = 12
USUAL_FRAMES, GAP, TALLEST_TITLE = 3, 12.0, 20.0
# Plans stand side by side, unless they would be this much larger in a column.
ROWS_FIRST = 1.3


class LayerFrame(NamedTuple):
    """A plan or a side view. Of its `titles`, the first that fits stands above it."""

    rect: QRectF
    titles: tuple[str, ...]
    title_height: float
    holder: Holder
    spare: bool = False


class Profile(NamedTuple):
    """A box from the side, and the room above it that its layer loses."""

    rect: QRectF
    box: Placement
    holder: Holder
    lost: QRectF | None


@dataclass
class LayerScene(Scene):
    frames: list[LayerFrame] = field(default_factory=list)
    profiles: list[list[Profile]] = field(default_factory=list)
    """For each side view, the farthest box first."""
    floors: list[QLineF] = field(default_factory=list)
    cut_lines: list[QLineF] = field(default_factory=list)
    obstacles: list[tuple[QRectF, Piece]] = field(default_factory=list)
    """Boxes that reach into a layer from a lower one."""
    plans: list[Plan] = field(default_factory=list)
    homes: dict[Piece, tuple[Plan, Holder]] = field(default_factory=dict)


class Card(NamedTuple):
    """What is shown of a bin: the slabs that get a plan, along one axis."""

    holder: Holder
    axis: int
    slabs: list[Slab]
    is_cut: bool

    @property
    def slot(self) -> Size:
        """The room for a plan or the side view."""
        size, (across, up) = self.holder.bin.size, SIGHTS[self.axis].axes
        return size[across], max(size[up], size[self.axis])


def _side_sight(axis: int) -> Sight:
    """From the lower edge of the plan, with the layers on top of each other."""
    return Sight((SIGHTS[axis].axes[0], axis), (SIGHTS[axis].signs[0], 1))


class LayerBuilder:
    def __init__(self, instance: Instance, step: Step, view: View, scene: LayerScene) -> None:
        self.instance, self.view, self.scene, self.editing = instance, view, scene, step.stage.tray
        self.visible = QRectF(0, 0, view.size.width(), view.size.height())
        self.filling, self._room_for_items = bool(step.layout.unplaced), MOST_ITEMS

    def build(self, holders: Sequence[Holder], room: QRectF) -> None:
        layers = [holder for holder in holders if holder.layer_name]
        bins = [holder for holder in holders if not holder.layer_name]
        share = 0.42 if layers and bins else float(bool(layers))
        if layers:
            self._add_strip(layers, room.adjusted(0, 0, 0, -room.height() * (1 - share)))
        if bins:
            self._add_bins(bins, room.adjusted(0, room.height() * share, 0, 0))

    def _add_strip(self, layers: Sequence[Holder], room: QRectF) -> None:
        """Each layer's plan, with the layer seen from the side under it."""
        axis, size = layers[0].bin.axis, self.instance.bin_size
        line, room = QRectF(room.topLeft(), QSizeF(room.width(), 18)), room.adjusted(0, 20, 0, 0)
        title = f"Layers seen {VIEWED[axis]}, and under each its side view"
        self.scene.labels.append(Label(self.view.seen(line), title))
        across, up = (size[along] for along in SIGHTS[axis].axes)
        tallest = max(layer.bin.size[axis] for layer in layers)
        slot = across, math.ceil(1.06 * up + tallest)
        scale = scale_of_grid(room, slot, len(layers))
        cells = grid(room, slot, scale, range(len(layers))).seen_in(self.view)
        self.scene.caption = max(self.scene.caption, cells.caption)
        for layer, anchor in zip(layers, cells.bins.values(), strict=True):
            cell, scale = anchor.rect((0, 0), slot), anchor.scale
            if not cell.intersects(self.visible):
                continue
            (level, height), name = layer.bin.shelves[0], layer.layer_name
            top = QRectF(cell.left(), cell.top(), cell.width(), up * scale)
            tall = f"{SIDES[axis]} {self.instance.show(height)}"
            titles = (
                f"Layer {name}, {tall}",
                f"{name}, {tall}",
                f"{name}: {self.instance.show(height)}",
                name,
            )
            empty = not layer.open or not (layer.bin.placements or self.filling)
            self.scene.frames.append(
                LayerFrame(top, titles * layer.open, cells.caption, layer, empty)
            )
            self._add_plan(layer, top, scale, Slab(axis, level, height), is_cut=False)
            if not empty:
                side = QRectF(
                    cell.left(), cell.top() + 1.06 * up * scale, cell.width(), height * scale
                )
                self.scene.frames.append(LayerFrame(side, (), 0, layer))
                self._add_side(layer, side, scale, axis, [Slab(axis, level, height)])

    def _add_bins(self, bins: Sequence[Holder], room: QRectF) -> None:
        """Each bin keeps its cell. Only one with more plans than usual is drawn smaller."""
        cells, caption = _cells(room, len(bins), self.instance.bin_size)
        self.scene.caption = min(caption * self.view.zoom, TALLEST_CAPTION)
        cards, inner = [self._card(holder) for holder in bins], _inside(cells[0], caption)

        @cache
        def fitting(slot: Size, frames: int) -> float:
            return scale_of_grid(inner, slot, frames)

        own = [fitting(card.slot, len(card.slabs) + 1) for card in cards]
        common = max(min(own), min(fitting(card.slot, USUAL_FRAMES) for card in cards))
        for card, cell, scale in zip(cards, cells, own, strict=True):
            holder, rect = card.holder, self.view.seen(cell.adjusted(0, caption, 0, 0))
            if rect.adjusted(0, -self.scene.caption, 0, 0).intersects(self.visible):
                self._room_for_items -= len(holder.bin.placements)
                plain = (self._room_for_items < 0 and len(bins) > 4) or rect.width() < 24
                bin = holder.bin if holder.open else None
                self.scene.bins.append(BinShape(rect, holder.bin.number, bin, holder.faded, plain))
                if holder.open and not plain:
                    self._add_card(card, _inside(cell, caption), min(scale, common))
                elif not holder.open:
                    self.scene.ghosts += [
                        (QRectF(rect.center(), rect.center()), g) for g in holder.ghosts
                    ]

    def _card(self, holder: Holder) -> Card:
        bin, viewpoint = holder.bin, self.view.viewpoint
        shelves = self._shelves_to_edit(bin) if self.editing or not bin.placements else bin.shelves
        if shelves and not viewpoint.cut:
            return Card(holder, bin.axis, [Slab(bin.axis, *shelf) for shelf in shelves], False)
        axis = viewpoint.axis
        level = min(math.floor(viewpoint.level * self.instance.scale), bin.size[axis] - 1)
        return Card(holder, axis, [Slab(axis, level, 0)], True)

    def _shelves_to_edit(self, bin: Bin) -> Sequence[Shelf]:
        """One for each level at which boxes start, and an empty one on top if there is room."""
        shelves, trim = with_floors(bin).shelves, self.instance.trim_ticks
        top = max((sum(shelf) + self.instance.kerf_ticks for shelf in shelves), default=trim)
        spare = [Shelf(top, 0)] if top < bin.size[bin.axis] - trim else []
        return [*shelves, *spare] if len(shelves) <= MOST_FLOORS else []

    def _add_card(self, card: Card, room: QRectF, scale: float) -> None:
        holder, axis, size = card.holder, card.axis, card.holder.bin.size
        cells = grid(room, card.slot, scale, range(len(card.slabs) + 1)).seen_in(self.view)
        (first, *anchors), title = cells.bins.values(), min(cells.caption, TALLEST_TITLE)
        across, up = (size[along] for along in SIGHTS[axis].axes)
        side = first.rect((0, 0), (across, size[axis]))
        titles = (
            f"Side view, {SIDES[axis]} up",
            f"Side, {SIDES[axis]} ↑",
            "Side",
        )
        self.scene.frames.append(LayerFrame(side, titles, title, holder))
        plan = self._add_side(holder, side, first.scale, axis, [] if card.is_cut else card.slabs)
        for number, (slab, anchor) in enumerate(zip(card.slabs, anchors, strict=True), 1):
            rect = anchor.rect((0, 0), (across, up))
            spare = not card.is_cut and not slab.thickness and bool(holder.bin.placements)
            self.scene.frames.append(
                LayerFrame(rect, self._titles(card, number), title, holder, spare)
            )
            self._add_plan(holder, rect, anchor.scale, slab, card.is_cut)
        self._add_ghosts(card, plan)
        if card.is_cut:
            y = side.bottom() - card.slabs[0].level * first.scale
            self.scene.cut_lines.append(QLineF(side.left() - 3, y, side.right() + 3, y))

    def _titles(self, card: Card, number: int) -> tuple[str, ...]:
        _, level, height = card.slabs[number - 1]
        side, at, tall = SIDES[card.axis], self.instance.show(level), self.instance.show(height)
        if card.is_cut:
            return f"Cut at {side} {at}", f"Cut at {at}", f"at {at}"
        if not height:
            return (f"New layer at {at}", "New layer", "New") if number > 1 else ("Floor",)
        return (
            f"Layer {number}: {tall} {ADJECTIVES[card.axis]}",
            f"{tall} {ADJECTIVES[card.axis]}",
            tall,
        )

    def _add_plan(
        self, holder: Holder, rect: QRectF, scale: float, slab: Slab, is_cut: bool
    ) -> None:
        axis, number = slab.axis, holder.bin.number
        plan = Plan.in_frame(number, rect, scale, SIGHTS[axis], slab)
        self.scene.plans.append(plan)
        for box in holder.bin.placements:
            if not slab.meets(box.position, box.size):
                continue
            if is_cut or box.position[axis] == slab.level:
                note = f"{self.instance.show(box.size[axis])} {ADJECTIVES[axis]}"
                shape = ItemShape(plan.rect(*box[1:]), box, number, holder.faded, note)
                self.scene.items[box.piece], self.scene.homes[box.piece] = shape, (plan, holder)
            elif box.position[axis] < slab.level:
                self.scene.obstacles.append((plan.rect(*box[1:]), box.piece))
        if number == STRIP:
            self.scene.ghosts += [(plan.rect(g.position, g.size), g) for g in holder.ghosts]

    def _add_ghosts(self, card: Card, side: Plan) -> None:
        """A repacked bin may have other layers now, so the side view shows the old place."""
        self.scene.ghosts += [(side.rect(g.position, g.size), g) for g in card.holder.ghosts]

    def _add_side(
        self, holder: Holder, rect: QRectF, scale: float, axis: int, layers: Sequence[Slab]
    ) -> Plan:
        from_floor = rect.translated(0, holder.origin[axis] * scale)
        plan = Plan.in_frame(holder.bin.number, from_floor, scale, _side_sight(axis), None)
        apart = all(low.level + low.thickness <= high.level for low, high in pairwise(layers))
        heights = {layer.level: layer.thickness for layer in layers} if apart else {}
        away, sign = SIGHTS[axis].axes[1], SIGHTS[axis].signs[1]
        profiles = []
        for box in sorted(holder.bin.placements, key=lambda box: -sign * box.position[away]):
            own = plan.rect(*box[1:])
            over = (heights.get(box.position[axis], 0) - box.size[axis]) * scale
            lost = QRectF(own.left(), own.top() - over, own.width(), over) if over > 0 else None
            profiles.append(Profile(own, box, holder, lost))
        self.scene.profiles.append(profiles)
        for level, height in heights.items() if holder.bin.number != STRIP else ():
            y = rect.bottom() - (level + height) * scale
            self.scene.floors.append(QLineF(rect.left() - 3, y, rect.right() + 3, y))
        return plan


def _inside(cell: QRectF, caption: float) -> QRectF:
    margin = min(5, cell.width() / 20, cell.height() / 20)
    return cell.adjusted(margin, caption + margin / 4, -margin, -margin)


def _cells(room: QRectF, bins: int, size: Size) -> tuple[list[QRectF], float]:
    """Equal cells, of the shape in which a usual bin is largest; and the height of a caption."""
    slot = size[0], max(size[1:])

    def cell(columns: int) -> tuple[QRectF, float, float]:
        across, down = room.width() / columns, room.height() / math.ceil(bins / columns)
        gap = min(GAP, across / 10, down / 10)
        caption = min(26, down / 5 + 2, across / 3, down / 3)
        return (
            QRectF(room.left(), room.top(), across - gap * (columns > 1), down - gap / 2),
            caption,
            gap,
        )

    def scale(columns: int) -> float:
        inside = _inside(*cell(columns)[:2])
        bonus = ROWS_FIRST if inside.width() / slot[0] > inside.height() / slot[1] else 1
        return bonus * scale_of_grid(inside, slot, USUAL_FRAMES)

    root = math.sqrt(bins)
    columns = max({min(bins, math.ceil(root * 1.3**power)) for power in range(-6, 4)}, key=scale)
    first, caption, gap = cell(columns)
    places = (divmod(index, columns) for index in range(bins))
    return [
        first.translated(c * (first.width() + gap), r * (first.height() + gap / 2))
        for r, c in places
    ], caption
