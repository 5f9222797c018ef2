"""The tray, which shows the items that wait to be packed: which of them are shown, and where."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from PySide6.QtCore import QRectF

from packviz.drawing.lettering import LEAST_TEXT, line_height
from packviz.drawing.packing.plan import Anchor, largest_scale
from packviz.packing.instance import Instance
from packviz.packing.layout import Placement
from packviz.packing.marks import ComparedStage, Stage
from packviz.packing.rules import rules_of
from packviz.solver.step import Step

MOST_WAITING = 200

Block = tuple[Placement, ...]
"""Pieces that wait as one, each at its position within the block."""
Extent = Sequence[float]
"""The width and height that a block takes in the tray, before scaling."""


class Tray(NamedTuple):
    """The sizes of what the tray keeps room for (`whole`), and of what still waits.

    The scale is chosen for the `whole`, so that it stays the same as the queue gets shorter.
    """

    whole: Sequence[Extent]
    waiting: Sequence[Extent]
    kept: bool = False
    """Whether the tray keeps its room while it is empty."""
    may_grow: bool = False
    """Whether the tray's items may be drawn to a larger scale than the bins."""
    title_height: float = line_height(LEAST_TEXT)


class WaitingBlocks:
    """The blocks that the tray shows at a step, up to `most` of them."""

    def __init__(
        self, instance: Instance, step: Step, most: int = MOST_WAITING, least_text: int = LEAST_TEXT
    ) -> None:
        self.title_height = line_height(least_text)
        self._instance = instance
        self._step = step
        self._unplaced = set(step.layout.unplaced)
        self._problem = rules_of(instance)
        self._is_compared = isinstance(step.stage, ComparedStage) and step.stage.either_has_unplaced
        self.kept = step.stage.tray or step.stage.pool or self._is_compared
        self.whole = self._whole(most)
        self.waiting = [block for block in self.whole if block[0].piece in self._unplaced]

    def _whole(self, most: int) -> Sequence[Block]:
        """What the tray keeps room for: the whole queue, or of a long one the next part."""
        stage: Stage = self._step.stage
        sizes = self._instance.sizes
        origin = (0,) * len(self._instance.bin)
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
        """The blocks' sizes in the tray, as `extent` measures them."""
        return Tray(
            whole=[extent(block) for block in self.whole],
            waiting=[extent(block) for block in self.waiting],
            kept=self.kept,
            may_grow=self._step.stage.pool,
            title_height=self.title_height,
        )

    @property
    def title(self) -> str:
        """The tray's heading, which says what waits in it and how much of that is shown."""
        shown = sum(len(block) for block in self.waiting)
        unplaced = len(self._unplaced)
        stage: Stage = self._step.stage
        if not shown and self._is_compared:
            return "All items are packed"
        if not shown:
            return "The pool is empty" if stage.pool else "Tray: drag items here to unpack them"
        if stage.queue:
            title = "Waiting, in this order"
        elif self._problem.has_stock:
            title = "Still wanted"
        elif self._problem.chooses:
            title = "On offer"
        elif stage.pool:
            title = "Pool"
        elif stage.tray:
            title = "Tray"
        else:
            title = "To be packed"
        return title + (f": the first {shown:,} of {unplaced:,}" if shown < unplaced else "")


def in_rows(sizes: Sequence[Extent], scale: float, width: float, gap: float) -> list[list[Extent]]:
    """The sizes, broken into rows of at most `width` pixels as words are in a paragraph."""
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


def scale_of_tray(room: QRectF, tray: Tray, most: float) -> float:
    """The largest scale up to `most` at which the whole tray fits under its title."""
    sizes = tray.whole

    def fits(scale: float) -> bool:
        rows = in_rows(sizes, scale, room.width(), _gap(len(sizes)))
        down = sum(max(h for _, h in row) * scale + _gap(len(sizes)) for row in rows)
        widest = max((w for w, _ in sizes), default=0) * scale
        return down <= room.height() - tray.title_height and widest <= room.width()

    return most if fits(most) else largest_scale(fits, most)


def anchors_in_tray(room: QRectF, tray: Tray, scale: float) -> list[Anchor]:
    """The lower left corner of each waiting entry."""
    gap = _gap(len(tray.whole))
    y = room.top() + tray.title_height
    anchors = []
    rows = in_rows(tray.waiting, scale, room.width(), gap)
    across = max((sum(w * scale + gap for w, _ in row) - gap for row in rows), default=0)
    left = room.center().x() - across / 2
    for row in rows:
        x = left
        y += max(height for _, height in row) * scale
        for width, _ in row:
            anchors.append(Anchor(x, y, scale))
            x += width * scale + gap
        y += gap
    return anchors
