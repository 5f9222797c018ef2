"""Turns a step into a scene: arranges its bins, items and marks as shapes in pixels."""

from PySide6.QtCore import QLineF, QPointF, QRectF

from packviz.drawing.legend import legend_height
from packviz.drawing.packing.plan import Plan, ViewAxes
from packviz.drawing.packing.results import is_result
from packviz.drawing.packing.tray import MOST_WAITING, Block, WaitingBlocks
from packviz.drawing.picture import View
from packviz.drawing.rectangles.arrangement import SHELF_NUMBERS_WIDTH, Arrangement, arrange
from packviz.drawing.rectangles.scene import BinShape, ItemShape, Label, Scene
from packviz.packing.counts import still_left
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import STRIP, Bin, Placement
from packviz.packing.rotation import ACROSS
from packviz.packing.rules import rules_of
from packviz.solver.step import Step

MARGIN = 12
# Beyond this many items in view, a bin only shows how full it is, until the user zooms in.
MOST_ITEMS = 5_000
# Of a bin with more items than this, those that are out of view are left out.
MANY_ITEMS_IN_A_BIN = 200
NEXT_IN_CLOSE_UP = 8
FEW_BINS = 8
"""So many bins are drawn all together in any room, unless the step has a move."""
SMALL_BIN = 7.5
"""The side of a square bin that counts as small, in heights of the smallest text."""
TABLE_SHARE = 0.56
"""The share of the picture's width that a dynamic programme's table gets."""


def room_of(view: View) -> QRectF:
    """The part of a view that is inside the margins and above the legend."""
    below = legend_height(view) + MARGIN / 2
    return QRectF(QPointF(), view.size).adjusted(MARGIN, MARGIN / 2, -MARGIN, -below)


def close_up_queue(instance: Instance, step: Step, view: View) -> WaitingBlocks:
    """What a close-up's tray shows: of a queue only the next few, so that they can be read."""
    most = NEXT_IN_CLOSE_UP if step.stage.queue else MOST_WAITING
    return WaitingBlocks(instance, step, most, view.least_text)


class SceneBuilder:
    """Arranges a step for a view, and makes its scene.

    `inset` is the room that is set aside for a table, a graph or a cut tree, if there is one.
    A close-up passes an `arrangement` of its own, and gets only the bins that are in it.
    """

    def __init__(
        self, instance: Instance, step: Step, view: View, arrangement: Arrangement | None = None
    ) -> None:
        self.instance = instance
        self.step = step
        self.marks = step.story.marks()
        self.visible = QRectF(QPointF(), view.size)
        self.bins = {bin.number: bin for bin in step.layout.bins}
        self.least_text = view.least_text
        self.queue = (
            close_up_queue(instance, step, view)
            if arrangement
            else WaitingBlocks(instance, step, least_text=view.least_text)
        )
        self.problem = rules_of(instance)
        room, inset = self.split_room(room_of(view))
        self.inset = inset and view.seen(inset)
        places = dict.fromkeys([*step.stage.places, *(n for n in self.bins if n != STRIP)])
        sizes = [instance.bin_size, *{b.size for n, b in self.bins.items() if n != STRIP}]
        self.cell: Size = tuple(map(max, zip(*sizes, strict=True)))
        """The smallest size that each of the bins fits into."""
        self.arrangement = arrangement or self.arrange_bins(room, self.cell, list(places))
        self._unzoomed = self.arrangement
        if view.zoom != 1:
            self.arrangement = self.arrangement.seen_in(view)
        self.scene = Scene(
            self.marks,
            self.arrangement.caption,
            least_text=view.least_text,
            is_result=is_result(step, self.marks),
        )

    def split_room(self, room: QRectF) -> tuple[QRectF, QRectF | None]:
        """Splits the room into that for the bins, and that for the inset if there is one."""
        if self.marks.grid is None:
            return room, None
        split = TABLE_SHARE * room.width()
        return room.adjusted(split + 14, 0, 0, 0), room.adjusted(0, 0, split - room.width(), 0)

    def arrange_bins(self, room: QRectF, cell: Size, places: list[int]) -> Arrangement:
        """Finds room for the bins in `places`, none of which is larger than `cell`."""
        tray = self.queue.tray(extent_of)
        return arrange(room, cell, places, self.step.stage.strip, tray, self.least_text)

    def aspect(self) -> float | None:
        """How many times as wide as high a bin is drawn, or None if it can have any height."""
        return self.cell[0] / self.cell[1]

    def bins_are_small(self) -> bool:
        """Whether there are so many bins that, all drawn together, they are hard to read."""
        anchors = list(self._unzoomed.bins.values())
        if len(anchors) <= FEW_BINS:
            return False
        return self.is_small(anchors[0].rect((0, 0), self.cell))

    def is_small(self, bin: QRectF) -> bool:
        """Whether a bin of this size has no room for the names of most items."""
        return bin.width() * bin.height() < (SMALL_BIN * self.least_text) ** 2

    def build(self) -> Scene:
        self._add_bins()
        if self.arrangement.strip_axis == ACROSS:
            self._add_lying_strip()
        else:
            self._add_strip()
        self._add_tray()
        for ghost in self.marks.ghosts:
            if anchor := self.arrangement.anchor(ghost.bin, ghost.position):
                self.scene.ghosts.append((anchor.rect(ghost.position, ghost.size), ghost))
        for cut in self.marks.cuts:
            if anchor := self.arrangement.anchor(cut.bin, cut.position):
                self.scene.cuts.append((anchor.rect(cut.position, cut.size), cut.number))
        return self.scene

    def _add_bins(self) -> None:
        """Adds the bins that are in view, with their items unless there are too many."""
        shown = []
        for number, anchor in self.arrangement.bins.items():
            bin = self.bins.get(number)
            rect = anchor.rect((0, 0), bin.size if bin else self.instance.bin_size)
            if rect.adjusted(0, -self.arrangement.caption, 0, 0).intersects(self.visible):
                shown.append((rect, number, bin, anchor))
        items = sum(len(bin.placements) for _, _, bin, _ in shown if bin)
        plain = items > MOST_ITEMS and len(shown) > 4
        for rect, number, bin, anchor in shown:
            self.scene.trim = self.instance.trim_ticks * anchor.scale
            faded = self.marks.fade and number not in self.marks.bins
            self.scene.bins.append(BinShape(rect, number, bin, faded, plain))
            if bin and not plain:
                is_crowded = len(bin.placements) > MANY_ITEMS_IN_A_BIN
                for p in bin.placements:
                    shape = ItemShape(
                        anchor.rect(p.position, p.size), p, number, faded, self._worth(p)
                    )
                    if not is_crowded or shape.rect.intersects(self.visible):
                        self.scene.items[p.piece] = shape
                for level, height in bin.shelves:
                    self._add_shelf(anchor.rect((0, level), (bin.size[0], height)))

    def _worth(self, placement: Placement) -> str:
        """The note on an item's value, in problems that choose among the items."""
        if not self.problem.chooses:
            return ""
        return f"worth {self.instance.goal.show(self.instance.values[placement.piece.item])}"

    def _add_shelf(self, rect: QRectF) -> None:
        self.scene.shelves.append(QLineF(rect.topLeft(), rect.topRight()))

    def _add_strip(self) -> None:
        width = self.instance.bin_size[0]
        caption = self.arrangement.caption
        for column, anchor in self.arrangement.columns.items():
            rect = anchor.rect((0, column.bottom), (width, column.top - column.bottom))
            self.scene.strip.append(rect)
            title = QRectF(rect.left(), rect.top() - caption, rect.width(), caption)
            self.scene.labels.append(Label(title, "continued" if column.bottom else "Strip"))
        if (strip := self.bins.get(STRIP)) is None:
            return
        self._add_items_of(strip)
        for number, (level, height) in enumerate(strip.shelves[:MOST_ITEMS], 1):
            rect = self._in_strip((0, level), (width, height))
            self._add_shelf(rect)
            across = min(SHELF_NUMBERS_WIDTH, rect.width() / 2)
            beside = QRectF(rect.left() - across, rect.top(), across, rect.height())
            self.scene.labels.append(Label(beside, str(number)))

    def _add_lying_strip(self) -> None:
        """Adds a strip that lies on its side. A row reaches as far as its last item does."""
        height = self.instance.bin_size[1]
        caption = self.arrangement.caption
        strip = self.bins.get(STRIP)
        self.scene.strip_lies = True
        for row, anchor in self.arrangement.columns.items():
            placements = strip.placements if strip else ()
            ends = (p.position[0] + p.size[0] for p in placements if p.position[0] < row.top)
            rect = anchor.rect((row.bottom, 0), (max([row.top, *ends]) - row.bottom, height))
            self.scene.strip.append(rect)
            if not (strip and strip.shelves):
                title = QRectF(rect.left(), rect.top() - caption, rect.width(), caption)
                self.scene.labels.append(Label(title, "continued" if row.bottom else "Strip"))
        if strip is None:
            return
        self._add_items_of(strip)
        for number, (start, width) in enumerate(strip.shelves[:MOST_ITEMS], 1):
            rect = self._in_strip((start, 0), (width, height))
            self.scene.slices.append(QLineF(rect.topRight(), rect.bottomRight()))
            title = QRectF(rect.left(), rect.top() - caption, rect.width(), caption)
            self.scene.labels.append(Label(title, f"Slice {number}"))

    def _add_items_of(self, strip: Bin) -> None:
        for p in strip.placements[-MOST_ITEMS:]:
            self.scene.items[p.piece] = ItemShape(self._in_strip(p.position, p.size), p, STRIP)

    def _in_strip(self, position: Size, size: Size) -> QRectF:
        """The pixels of a rectangle in the strip, in the column in which it starts."""
        anchor = self.arrangement.anchor(STRIP, position)
        return anchor.rect(position, size) if anchor else QRectF()

    def _add_tray(self) -> None:
        """Adds the waiting items, each with a note of its value and of the copies left."""
        anchors = self.arrangement.tray
        instance = self.instance
        is_pool = self.step.stage.pool  # A search's pool has each copy by itself.
        is_counted = self.problem.in_counts and not instance.unlimited and not is_pool
        left = still_left(instance, self.step.layout.bins) if is_counted else []
        for block, anchor in zip(self.queue.waiting, anchors, strict=True):
            for p in block:
                more = left[p.piece.item] if left else 0
                copies = f"× {more:,}" if more > 1 or (left and self.problem.has_stock) else ""
                note = ", ".join(filter(None, [self._worth(p), copies]))
                self.scene.items[p.piece] = ItemShape(
                    anchor.rect(p.position, p.size), p, None, note=note
                )
        others = [*self.arrangement.columns.values(), *self.arrangement.bins.values()]
        ratio = anchors[0].scale / others[0].scale if anchors and others else 1
        ratio = 1 if abs(ratio - 1) < 0.03 else ratio
        self.scene.add_tray(self.queue, self.arrangement.tray_room, ratio)

    def plans(self) -> list[Plan]:
        """A plan for each bin that is in view."""
        bins = self.arrangement.bins
        sight = ViewAxes.of(self.instance.bin_size)
        return [Plan(s.number, s.rect, bins[s.number], sight) for s in self.scene.bins]


def extent_of(block: Block) -> Size:
    """The size of the smallest box around a block's pieces."""
    axes = range(len(block[0].size))
    return tuple(max(p.position[axis] + p.size[axis] for p in block) for axis in axes)
