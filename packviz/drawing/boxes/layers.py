"""Lays out the layers of each bin as plans side by side, with a view from the side."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, QSizeF

from packviz.drawing.boxes.holders import Holder
from packviz.drawing.lettering import line_height
from packviz.drawing.packing.plan import Plan, Slab, ViewAxes
from packviz.drawing.picture import View
from packviz.drawing.rectangles.arrangement import TALLEST_CAPTION, grid, scale_of_grid
from packviz.drawing.rectangles.scene import BinShape, ItemShape, Label, Scene
from packviz.drawing.rectangles.scene_builder import MOST_ITEMS
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import STRIP, Bin, Placement, Shelf, with_floors
from packviz.packing.rotation import SIDES
from packviz.solver.step import Step

# A plan looks down the axis as the solid would: from the right, from above, or from the front.
SIGHTS = (ViewAxes((2, 1), (-1, 1)), ViewAxes((0, 2), (1, -1)), ViewAxes((0, 1), (1, 1)))
VIEWED = ("from the right", "from above", "from the front")
ADJECTIVES = ("wide", "high", "deep")
# A hand-made bin in which boxes start at more levels than this is cut, like one with no layers.
MOST_FLOORS = 12
# Bins are sized as if each had this many frames: a side view and two plans.
USUAL_FRAMES = 3
GAP = 12.0
# Plans stand side by side, unless they would be this much larger in a column.
ROWS_FIRST = 1.3


class LayerFrame(NamedTuple):
    """The frame of a plan or a side view. The first of its `titles` that fits stands above it.

    A `spare` frame is for a layer that has no boxes yet.
    """

    rect: QRectF
    titles: tuple[str, ...]
    title_height: float
    holder: Holder
    spare: bool = False


class SideViewBox(NamedTuple):
    """A box from the side, and the room above it that its layer loses."""

    rect: QRectF
    box: Placement
    holder: Holder
    lost: QRectF | None


@dataclass
class LayerScene(Scene):
    """A scene with the frames, side views and plans of layers."""

    frames: list[LayerFrame] = field(default_factory=list)
    profiles: list[list[SideViewBox]] = field(default_factory=list)
    """The boxes of each side view, the farthest first."""
    floors: list[QLineF] = field(default_factory=list)
    cut_lines: list[QLineF] = field(default_factory=list)
    obstacles: list[tuple[QRectF, Piece]] = field(default_factory=list)
    """Boxes that reach into a layer from a lower one."""
    plans: list[Plan] = field(default_factory=list)
    homes: dict[Piece, tuple[Plan, Holder]] = field(default_factory=dict)
    """The plan and the holder in which each piece is drawn."""


class BinSlabs(NamedTuple):
    """The slabs of a bin that get a plan: its layers along `axis`, or one cut across it."""

    holder: Holder
    axis: int
    slabs: list[Slab]
    is_cut: bool

    @property
    def slot(self) -> Size:
        """The room for a plan or the side view."""
        size = self.holder.bin.size
        across, up = SIGHTS[self.axis].axes
        return size[across], max(size[up], size[self.axis])


def side_sight(axis: int) -> ViewAxes:
    """The axes of a side view, which looks from the plan's lower edge at the stacked layers."""
    return ViewAxes((SIGHTS[axis].axes[0], axis), (SIGHTS[axis].signs[0], 1))


class LayerBuilder:
    """Fills a scene with the plans and side views of the strip's layers and of the bins."""

    def __init__(self, instance: Instance, step: Step, view: View, scene: LayerScene) -> None:
        self.instance = instance
        self.view = view
        self.scene = scene
        self.least_text = view.least_text
        self.editing = step.stage.tray
        self.visible = QRectF(0, 0, view.size.width(), view.size.height())
        self.filling = bool(step.layout.unplaced)
        self._room_for_items = MOST_ITEMS

    def build(self, holders: Sequence[Holder], room: QRectF) -> None:
        layers = [holder for holder in holders if holder.layer_name]
        bins = [holder for holder in holders if not holder.layer_name]
        if not layers:
            strip_share = 0.0
        elif not bins:
            strip_share = 1.0
        else:
            strip_share = 0.42
        if layers:
            self._add_strip(layers, room.adjusted(0, 0, 0, -room.height() * (1 - strip_share)))
        if bins:
            self._add_bins(bins, room.adjusted(0, room.height() * strip_share, 0, 0))

    def build_one_cut(self, holder: Holder, room: QRectF) -> None:
        """Adds a bin's side view and its cut at the viewpoint's level, with no caption or panel."""
        cut = self._cut_of(holder)
        self._add_frames_of_bin(cut, room, scale_of_grid(room, cut.slot, 2, self.least_text))

    def _add_strip(self, layers: Sequence[Holder], room: QRectF) -> None:
        """Adds the plan of each layer of the strip, with its side view under it."""
        axis = layers[0].bin.axis
        size = self.instance.bin_size
        line = QRectF(room.topLeft(), QSizeF(room.width(), self.least_text + 4))
        room = room.adjusted(0, line_height(self.least_text), 0, 0)
        title = f"Layers seen {VIEWED[axis]}, and under each its side view"
        self.scene.labels.append(Label(self.view.seen(line), title))
        across, up = (size[along] for along in SIGHTS[axis].axes)
        tallest = max(layer.bin.size[axis] for layer in layers)
        slot = across, math.ceil(1.06 * up + tallest)
        scale = scale_of_grid(room, slot, len(layers), self.least_text)
        cells = grid(room, slot, scale, range(len(layers)), self.least_text).seen_in(self.view)
        self.scene.caption = max(self.scene.caption, cells.caption)
        for layer, anchor in zip(layers, cells.bins.values(), strict=True):
            cell = anchor.rect((0, 0), slot)
            scale = anchor.scale
            if not cell.intersects(self.visible):
                continue
            level, height = layer.bin.shelves[0]
            name = layer.layer_name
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
                LayerFrame(top, titles if layer.open else (), cells.caption, layer, empty)
            )
            self._add_plan(layer, top, scale, Slab(axis, level, height), is_cut=False)
            if not empty:
                side = QRectF(
                    cell.left(), cell.top() + 1.06 * up * scale, cell.width(), height * scale
                )
                self.scene.frames.append(LayerFrame(side, (), 0, layer))
                self._add_side(layer, side, scale, axis, [Slab(axis, level, height)])

    def _add_bins(self, bins: Sequence[Holder], room: QRectF) -> None:
        """Adds the bins in equal cells. Only a bin with more plans than usual is drawn smaller."""
        cells, caption = _cells(room, len(bins), self.instance.bin_size, self.least_text)
        self.scene.caption = min(caption * self.view.zoom, TALLEST_CAPTION)
        all_slabs = [self._slabs_of(holder) for holder in bins]
        inner = _inside(cells[0], caption)

        @cache
        def fitting(slot: Size, frames: int) -> float:
            return scale_of_grid(inner, slot, frames, self.least_text)

        own_scales = [fitting(bin_slabs.slot, len(bin_slabs.slabs) + 1) for bin_slabs in all_slabs]
        common_scale = max(
            min(own_scales), min(fitting(bin_slabs.slot, USUAL_FRAMES) for bin_slabs in all_slabs)
        )
        for bin_slabs, cell, scale in zip(all_slabs, cells, own_scales, strict=True):
            holder = bin_slabs.holder
            rect = self.view.seen(cell.adjusted(0, caption, 0, 0))
            if rect.adjusted(0, -self.scene.caption, 0, 0).intersects(self.visible):
                self._room_for_items -= len(holder.bin.placements)
                plain = (self._room_for_items < 0 and len(bins) > 4) or rect.width() < 24
                bin = holder.bin if holder.open else None
                self.scene.bins.append(BinShape(rect, holder.bin.number, bin, holder.faded, plain))
                if holder.open and not plain:
                    self._add_frames_of_bin(
                        bin_slabs, _inside(cell, caption), min(scale, common_scale)
                    )
                elif not holder.open:
                    self.scene.ghosts += [
                        (QRectF(rect.center(), rect.center()), g) for g in holder.ghosts
                    ]

    def _slabs_of(self, holder: Holder) -> BinSlabs:
        """The bin's layers, or a cut if it has none or the viewpoint asks for one."""
        bin = holder.bin
        viewpoint = self.view.viewpoint
        shelves = self._shelves_to_edit(bin) if self.editing or not bin.placements else bin.shelves
        if shelves and not viewpoint.cut:
            return BinSlabs(
                holder, bin.axis, [Slab(bin.axis, *shelf) for shelf in shelves], is_cut=False
            )
        return self._cut_of(holder)

    def _cut_of(self, holder: Holder) -> BinSlabs:
        viewpoint = self.view.viewpoint
        axis = viewpoint.axis
        level = min(math.floor(viewpoint.level * self.instance.scale), holder.bin.size[axis] - 1)
        return BinSlabs(holder, axis, [Slab(axis, level, 0)], is_cut=True)

    def _shelves_to_edit(self, bin: Bin) -> Sequence[Shelf]:
        """A shelf for each level at which boxes start, and an empty one on top if there is room."""
        shelves = with_floors(bin).shelves
        trim = self.instance.trim_ticks
        top = max((sum(shelf) + self.instance.kerf_ticks for shelf in shelves), default=trim)
        spare = [Shelf(top, 0)] if top < bin.size[bin.axis] - trim else []
        return [*shelves, *spare] if len(shelves) <= MOST_FLOORS else []

    def _add_frames_of_bin(self, bin_slabs: BinSlabs, room: QRectF, scale: float) -> None:
        """Adds a bin's side view, and then a plan for each of its slabs."""
        holder = bin_slabs.holder
        axis = bin_slabs.axis
        size = bin_slabs.holder.bin.size
        frames = range(len(bin_slabs.slabs) + 1)
        cells = grid(room, bin_slabs.slot, scale, frames, self.least_text).seen_in(self.view)
        first, *anchors = cells.bins.values()
        title_height = cells.caption
        across, up = (size[along] for along in SIGHTS[axis].axes)
        side = first.rect((0, 0), (across, size[axis]))
        titles = (
            f"Side view, {SIDES[axis]} up",
            f"Side, {SIDES[axis]} ↑",
            "Side",
        )
        self.scene.frames.append(LayerFrame(side, titles, title_height, holder))
        plan = self._add_side(
            holder, side, first.scale, axis, [] if bin_slabs.is_cut else bin_slabs.slabs
        )
        for number, (slab, anchor) in enumerate(zip(bin_slabs.slabs, anchors, strict=True), 1):
            rect = anchor.rect((0, 0), (across, up))
            spare = not bin_slabs.is_cut and not slab.thickness and bool(holder.bin.placements)
            self.scene.frames.append(
                LayerFrame(rect, self._titles(bin_slabs, number), title_height, holder, spare)
            )
            self._add_plan(holder, rect, anchor.scale, slab, bin_slabs.is_cut)
        self._add_ghosts(bin_slabs, plan)
        if bin_slabs.is_cut:
            y = side.bottom() - bin_slabs.slabs[0].level * first.scale
            self.scene.cut_lines.append(QLineF(side.left() - 3, y, side.right() + 3, y))

    def _titles(self, bin_slabs: BinSlabs, number: int) -> tuple[str, ...]:
        """The possible titles of a bin's plan, the longest first. Plans are numbered from 1."""
        _, level, height = bin_slabs.slabs[number - 1]
        side = SIDES[bin_slabs.axis]
        at = self.instance.show(level)
        tall = self.instance.show(height)
        if bin_slabs.is_cut:
            return f"Cut at {side} {at}", f"Cut at {at}", f"at {at}"
        if not height:
            return (f"New layer at {at}", "New layer", "New") if number > 1 else ("Floor",)
        return (
            f"Layer {number}: {tall} {ADJECTIVES[bin_slabs.axis]}",
            f"L{number}: {tall} {ADJECTIVES[bin_slabs.axis]}",
            f"{tall} {ADJECTIVES[bin_slabs.axis]}",
            f"L{number}",
        )

    def _add_plan(
        self, holder: Holder, rect: QRectF, scale: float, slab: Slab, is_cut: bool
    ) -> None:
        """Adds the plan of a slab, with its boxes and those that reach into it from below."""
        axis = slab.axis
        number = holder.bin.number
        plan = Plan.in_frame(number, rect, scale, SIGHTS[axis], slab)
        self.scene.plans.append(plan)
        for box in holder.bin.placements:
            if not slab.meets(box.position, box.size):
                continue
            if is_cut or box.position[axis] == slab.level:
                note = f"{self.instance.show(box.size[axis])} {ADJECTIVES[axis]}"
                shape = ItemShape(
                    plan.rect(box.position, box.size), box, number, holder.faded, note
                )
                self.scene.items[box.piece] = shape
                self.scene.homes[box.piece] = (plan, holder)
            elif box.position[axis] < slab.level:
                self.scene.obstacles.append((plan.rect(box.position, box.size), box.piece))
        if number == STRIP:
            self.scene.ghosts += [(plan.rect(g.position, g.size), g) for g in holder.ghosts]

    def _add_ghosts(self, bin_slabs: BinSlabs, side: Plan) -> None:
        """Adds a bin's ghosts to its side view, since repacking may have changed its layers."""
        self.scene.ghosts += [(side.rect(g.position, g.size), g) for g in bin_slabs.holder.ghosts]

    def _add_side(
        self, holder: Holder, rect: QRectF, scale: float, axis: int, layers: Sequence[Slab]
    ) -> Plan:
        """Adds the side view of a holder's boxes and layers, and returns its plan."""
        from_floor = rect.translated(0, holder.origin[axis] * scale)
        plan = Plan.in_frame(holder.bin.number, from_floor, scale, side_sight(axis), None)
        apart = all(low.level + low.thickness <= high.level for low, high in pairwise(layers))
        heights = {layer.level: layer.thickness for layer in layers} if apart else {}
        away = SIGHTS[axis].axes[1]
        sign = SIGHTS[axis].signs[1]
        profiles = []
        for box in sorted(holder.bin.placements, key=lambda box: -sign * box.position[away]):
            seen = plan.rect(box.position, box.size)
            lost_height = (heights.get(box.position[axis], 0) - box.size[axis]) * scale
            lost = (
                QRectF(seen.left(), seen.top() - lost_height, seen.width(), lost_height)
                if lost_height > 0
                else None
            )
            profiles.append(SideViewBox(seen, box, holder, lost))
        self.scene.profiles.append(profiles)
        if holder.bin.number != STRIP:
            for level, height in heights.items():
                y = rect.bottom() - (level + height) * scale
                self.scene.floors.append(QLineF(rect.left() - 3, y, rect.right() + 3, y))
        return plan


def _inside(cell: QRectF, caption: float) -> QRectF:
    """The part of a bin's cell that is inside its margins and under its caption."""
    margin = min(5, cell.width() / 20, cell.height() / 20)
    return cell.adjusted(margin, caption + margin / 4, -margin, -margin)


def _cells(room: QRectF, bins: int, size: Size, least_text: int) -> tuple[list[QRectF], float]:
    """A cell for each bin, of the shape in which a usual bin is largest; and a caption's height."""
    slot = size[0], max(size[1:])

    def cell(columns: int) -> tuple[QRectF, float, float]:
        across = room.width() / columns
        down = room.height() / math.ceil(bins / columns)
        gap = min(GAP, across / 10, down / 10)
        caption = min(26, down / 5 + 2, across / 3, down / 3)
        if min(across, down) >= 3 * least_text:  # A smaller cell has no room for its number.
            caption = max(caption, line_height(least_text))
        width = across - gap if columns > 1 else across
        return QRectF(room.left(), room.top(), width, down - gap / 2), caption, gap

    def scale(columns: int) -> float:
        rect, caption, _ = cell(columns)
        inside = _inside(rect, caption)
        bonus = ROWS_FIRST if inside.width() / slot[0] > inside.height() / slot[1] else 1
        return bonus * scale_of_grid(inside, slot, USUAL_FRAMES, least_text)

    root = math.sqrt(bins)
    columns = max({min(bins, math.ceil(root * 1.3**power)) for power in range(-6, 4)}, key=scale)
    first, caption, gap = cell(columns)
    cells = []
    for index in range(bins):
        row, column = divmod(index, columns)
        right = column * (first.width() + gap)
        cells.append(first.translated(right, row * (first.height() + gap / 2)))
    return cells, caption
