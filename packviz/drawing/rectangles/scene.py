"""The shapes of one step, in pixels."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from PySide6.QtCore import QLineF, QPointF, QRectF

from packviz.drawing.legend import legend_height
from packviz.drawing.picture import View
from packviz.drawing.plan import Plan, Sight
from packviz.drawing.rectangles.arrangement import SHELF_NUMBERS, Arrangement, arrange
from packviz.drawing.tray import TRAY_TITLE, Block, Queue
from packviz.packing.counts import still_left
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import STRIP, Bin, Placement
from packviz.packing.marks import Ghost, Marks, Role
from packviz.packing.problem import problem_of
from packviz.packing.rotation import ACROSS
from packviz.solver.step import Step

MARGIN = 12
# Beyond this many items in view, a bin only shows how full it is, until the user zooms in.
MOST_ITEMS = 5_000
# Of a bin with more items, those that are out of view are left out.
CROWD = 200
GRID_SHARE = 0.56


class BinShape(NamedTuple):
    """`bin` is None for a place that is kept free. A `plain` bin is drawn without its items."""

    rect: QRectF
    number: int
    bin: Bin | None
    faded: bool
    plain: bool


class ItemShape(NamedTuple):
    """`bin` is None for an item that waits."""

    rect: QRectF
    placement: Placement
    bin: int | None
    faded: bool = False
    note: str = ""


class Label(NamedTuple):
    rect: QRectF
    text: str


@dataclass
class Scene:
    marks: Marks
    caption: float
    bins: list[BinShape] = field(default_factory=list)
    strip: list[QRectF] = field(default_factory=list)
    strip_lies: bool = False
    shelves: list[QLineF] = field(default_factory=list)
    slices: list[QLineF] = field(default_factory=list)
    items: dict[Piece, ItemShape] = field(default_factory=dict)
    ghosts: list[tuple[QRectF, Ghost]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    cuts: list[tuple[QRectF, int]] = field(default_factory=list)
    trim: float = 0
    tray: QRectF | None = None

    def add_tray(self, queue: Queue, room: QRectF, ratio: float = 1) -> None:
        self.tray = room.adjusted(-5, -2, 5, 3) if queue.kept else None
        if queue.waiting:
            line = QRectF(room.left(), room.top(), room.width(), TRAY_TITLE - 3)
            unlike = "" if ratio == 1 else f" (drawn {'smaller' if ratio < 1 else 'larger'})"
            self.labels.append(Label(line, queue.title + unlike))
        elif queue.kept:
            self.labels.append(Label(room, queue.title))

    def on_the_way_from(self, earlier: "Scene", progress: float) -> Self:
        def between(old: QRectF, new: QRectF) -> QRectF:
            corner = old.topLeft() + (new.topLeft() - old.topLeft()) * progress
            return QRectF(corner, old.size() + (new.size() - old.size()) * progress)

        frames = {shape.number: shape.rect for shape in earlier.bins}
        bins = [s._replace(rect=between(frames.get(s.number, s.rect), s.rect)) for s in self.bins]
        resting, gliding = dict(self.items), {}
        for piece, shape in self.items.items():
            if (old := earlier.items.get(piece)) and old.rect != shape.rect:
                gliding[piece] = resting.pop(piece)._replace(rect=between(old.rect, shape.rect))
        scene = replace(self, bins=bins, items=resting | gliding)
        if any(a.rect != b.rect for a, b in zip(bins, self.bins, strict=True)):
            return replace(scene, shelves=[], ghosts=[])  # They would hang in the air.
        return scene


def room_of(view: View) -> QRectF:
    """Within the margins, and above the legend."""
    below = legend_height(view.size.width()) + MARGIN / 2
    return QRectF(QPointF(), view.size).adjusted(MARGIN, MARGIN / 2, -MARGIN, -below)


class Builder:
    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        self.instance, self.step, self.marks = instance, step, step.story.marks()
        self.visible = QRectF(QPointF(), view.size)
        self.bins = {bin.number: bin for bin in step.layout.bins}
        self.queue, self.problem = Queue(instance, step), problem_of(instance)
        room, inset = self.parted(room_of(view))
        self.inset = inset and view.seen(inset)
        places = dict.fromkeys([*step.stage.places, *(n for n in self.bins if n != STRIP)])
        sizes = [instance.bin_size, *{b.size for n, b in self.bins.items() if n != STRIP}]
        cell = tuple(map(max, zip(*sizes, strict=True)))
        self.room = self.arranged(room, cell, list(places))
        if view.zoom != 1:
            self.room = self.room.seen_in(view)
        self.scene = Scene(self.marks, self.room.caption)

    def parted(self, room: QRectF) -> tuple[QRectF, QRectF | None]:
        """The room for the bins, and that for a table or the like if there is one."""
        if self.marks.grid is None:
            return room, None
        split = GRID_SHARE * room.width()
        return room.adjusted(split + 14, 0, 0, 0), room.adjusted(0, 0, split - room.width(), 0)

    def arranged(self, room: QRectF, cell: Size, places: list[int]) -> Arrangement:
        return arrange(room, cell, places, self.step.stage.strip, self.queue.tray(extent_of))

    def build(self) -> Scene:
        self._add_bins()
        if self.room.strip_axis == ACROSS:
            self._add_lying_strip()
        else:
            self._add_strip()
        self._add_tray()
        for ghost in self.marks.ghosts:
            if anchor := self.room.anchor(ghost.bin, ghost.position):
                self.scene.ghosts.append((anchor.rect(ghost.position, ghost.size), ghost))
        for cut in self.marks.cuts:
            if anchor := self.room.anchor(cut.bin, cut.position):
                self.scene.cuts.append((anchor.rect(cut.position, cut.size), cut.number))
        return self.scene

    def _add_bins(self) -> None:
        shown = []
        for number, anchor in self.room.bins.items():
            bin = self.bins.get(number)
            rect = anchor.rect((0, 0), bin.size if bin else self.instance.bin_size)
            if rect.adjusted(0, -self.room.caption, 0, 0).intersects(self.visible):
                shown.append((rect, number, bin, anchor))
        items = sum(len(bin.placements) for _, _, bin, _ in shown if bin)
        plain = items > MOST_ITEMS and len(shown) > 4
        for rect, number, bin, anchor in shown:
            self.scene.trim = self.instance.trim_ticks * anchor.scale
            faded = self.marks.fade and number not in self.marks.bins
            self.scene.bins.append(BinShape(rect, number, bin, faded, plain))
            if bin and not plain:
                is_crowded = len(bin.placements) > CROWD
                for p in bin.placements:
                    shape = ItemShape(
                        anchor.rect(p.position, p.size), p, number, faded, self._worth(p)
                    )
                    if not is_crowded or shape.rect.intersects(self.visible):
                        self.scene.items[p.piece] = shape
                for level, height in bin.shelves:
                    self._add_shelf(anchor.rect((0, level), (bin.size[0], height)))

    def _worth(self, placement: Placement) -> str:
        if not self.problem.chooses:
            return ""
        return f"worth {self.instance.goal.show(self.instance.values[placement.piece.item])}"

    def _add_shelf(self, rect: QRectF) -> None:
        self.scene.shelves.append(QLineF(rect.topLeft(), rect.topRight()))

    def _add_strip(self) -> None:
        width, caption = self.instance.bin_size[0], self.room.caption
        for column, anchor in self.room.columns.items():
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
            across = min(SHELF_NUMBERS, rect.width() / 2)
            beside = QRectF(rect.left() - across, rect.top(), across, rect.height())
            self.scene.labels.append(Label(beside, str(number)))

    def _add_lying_strip(self) -> None:
        """A row goes on past its last slice for as long as an item that starts in it."""
        height, caption = self.instance.bin_size[1], self.room.caption
        strip, self.scene.strip_lies = self.bins.get(STRIP), True
        for row, anchor in self.room.columns.items():
            ends = (
                (p.position[0] + p.size[0] for p in strip.placements if p.position[0] < row.top)
                if strip
                else ()
            )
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
        anchor = self.room.anchor(STRIP, position)
        return anchor.rect(position, size) if anchor else QRectF()

    def _add_tray(self) -> None:
        anchors, instance = self.room.tray, self.instance
        is_counted = self.problem.in_counts and not instance.unlimited
        left = still_left(instance, self.step.layout.bins) if is_counted else []
        for block, anchor in zip(self.queue.waiting, anchors, strict=True):
            for p in block:
                more = left[p.piece.item] if left else 0
                copies = f"× {more:,}" if more > 1 or self.problem.has_stock else ""
                note = ", ".join(filter(None, [self._worth(p), copies]))
                self.scene.items[p.piece] = ItemShape(
                    anchor.rect(p.position, p.size), p, None, note=note
                )
        others = [*self.room.columns.values(), *self.room.bins.values()]
        ratio = anchors[0].scale / others[0].scale if anchors and others else 1
        ratio = 1 if abs(ratio - 1) < 0.03 else ratio
        self.scene.add_tray(self.queue, self.room.tray_room, ratio)

    def plans(self) -> list[Plan]:
        bins, sight = self.room.bins, Sight.of(self.instance.bin_size)
        return [Plan(s.number, s.rect, bins[s.number], sight) for s in self.scene.bins]


def extent_of(block: Block) -> Size:
    axes = range(len(block[0].size))
    return tuple(max(p.position[axis] + p.size[axis] for p in block) for axis in axes)


def journeys(scene: Scene) -> list[QLineF]:
    """From where each moved item was to where it is."""
    return [
        QLineF(rect.center(), scene.items[ghost.piece].rect.center())
        for rect, ghost in scene.ghosts
        if ghost.role is Role.ORIGIN and ghost.piece in scene.items
    ]
