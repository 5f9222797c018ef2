"""The items that wait to be packed: which of them are shown, and where."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from PySide6.QtCore import QRectF

from packviz.drawing.plan import Anchor, largest
from packviz.packing.instance import Instance
from packviz.packing.layout import Placement
from packviz.packing.problem import problem_of
from packviz.solver.step import Step

TRAY_TITLE = 22.0
MOST_WAITING = 200

Block = tuple[Placement, ...]
Extent = Sequence[float]
"""Across and up."""


class Tray(NamedTuple):
    """The scale is chosen for the `whole` queue, so that it stays as the queue gets shorter."""

    whole: Sequence[Extent]
    waiting: Sequence[Extent]
    kept: bool = False
    may_grow: bool = False
    """Whether it may be drawn larger than bins that are small."""


class Queue:
    def __init__(self, instance: Instance, step: Step, most: int = MOST_WAITING) -> None:
        self._instance, self._step, self._unplaced = instance, step, set(step.layout.unplaced)
        self._problem = problem_of(instance)
        self.kept, self.whole = step.stage.tray or step.stage.pool, self._whole(most)
        self.waiting = [block for block in self.whole if block[0].piece in self._unplaced]

    def _whole(self, most: int) -> Sequence[Block]:
        """What the tray keeps room for: the whole queue, or of a long one the next part."""
        stage, sizes, origin = (
            self._step.stage,
            self._instance.sizes,
            (0,) * len(self._instance.bin),
        )
        if stage.strip is not None and not self._unplaced and not self._problem.is_open:
            return ()
        if self._problem.chooses:  # A place for every item, so that nothing shifts as they go.
            pieces = {
                p.item: p for p in (*self._instance.pieces[:most], *self._step.layout.unplaced)
            }
            return [(Placement(p, origin, sizes[p.item]),) for p in islice(pieces.values(), most)]
        if 0 < len(stage.queue) <= most:
            return stage.queue
        alone = ((Placement(p, origin, sizes[p.item]),) for p in self._step.layout.unplaced)
        waiting = (block for block in stage.queue or alone if block[0].piece in self._unplaced)
        return list(islice(waiting, most))

    def tray(self, extent: Callable[[Block], Extent]) -> Tray:
        extents = [*map(extent, self.whole)], [*map(extent, self.waiting)]
        return Tray(*extents, self.kept, may_grow=self._step.stage.pool)

    @property
    def title(self) -> str:
        shown, unplaced = sum(map(len, self.waiting)), len(self._unplaced)
        stage = self._step.stage
        if not shown:
            return "The pool is empty" if stage.pool else "Tray: drag items here to unpack them"
        title = "Pool" if stage.pool else "Tray" if stage.tray else "To be packed"
        title = "On offer" if self._problem.chooses else title
        title = "Still wanted" if self._problem.has_stock else title
        title = "Waiting, in this order" if stage.queue else title
        return title + (f": the first {shown:,} of {unplaced:,}" if shown < unplaced else "")


def in_rows(sizes: Sequence[Extent], scale: float, width: float, gap: float) -> list[list[Extent]]:
    """Like words in a paragraph."""
    rows: list[list[Extent]] = []
    free = 0.0
    for size in sizes:
        if not rows or size[0] * scale > free:
            rows.append([])
            free = width
        rows[-1].append(size)
        free -= size[0] * scale + gap
    return rows


def _gap(entries: int) -> float:
    return 6.0 if entries <= 40 else 3.0


def scale_of_tray(room: QRectF, sizes: Sequence[Extent], most: float) -> float:
    def fits(scale: float) -> bool:
        rows = in_rows(sizes, scale, room.width(), _gap(len(sizes)))
        down = sum(max(h for _, h in row) * scale + _gap(len(sizes)) for row in rows)
        widest = max((w for w, _ in sizes), default=0) * scale
        return down <= room.height() - TRAY_TITLE and widest <= room.width()

    return most if fits(most) else largest(fits, most)


def anchors_in_tray(room: QRectF, tray: Tray, scale: float) -> list[Anchor]:
    """The lower left corner of each waiting entry."""
    gap, y, anchors = _gap(len(tray.whole)), room.top() + TRAY_TITLE, []
    rows = in_rows(tray.waiting, scale, room.width(), gap)
    across = max((sum(w * scale + gap for w, _ in row) - gap for row in rows), default=0)
    left = room.center().x() - across / 2
    for row in rows:
        x, y = left, y + max(height for _, height in row) * scale
        for width, _ in row:
            anchors.append(Anchor(x, y, scale))
            x += width * scale + gap
        y += gap
    return anchors
