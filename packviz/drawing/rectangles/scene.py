"""A scene: the bins, items and marks of one step, as shapes in pixels."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor

from packviz.common.roles import Role
from packviz.drawing.lettering import LEAST_TEXT
from packviz.drawing.packing.tray import WaitingBlocks
from packviz.drawing.rectangles.offcuts import OffcutShape
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Placement
from packviz.packing.marks import Ghost, Marks


class BinShape(NamedTuple):
    """A bin in the picture. `bin` is None for a place that is kept free for one.

    A `plain` bin shows how full it is, in place of its items.
    """

    rect: QRectF
    number: int
    bin: Bin | None
    faded: bool
    plain: bool


class ItemShape(NamedTuple):
    """An item in the picture. `bin` is its bin's number, or None if it waits in the tray."""

    rect: QRectF
    placement: Placement
    bin: int | None
    faded: bool = False
    note: str = ""


class Label(NamedTuple):
    """Text that is written in `rect`, if it fits."""

    rect: QRectF
    text: str


@dataclass
class Scene:
    """All the shapes of one step, ready to be painted. `caption` is a caption's height."""

    marks: Marks
    caption: float
    bins: list[BinShape] = field(default_factory=list)
    strip: list[QRectF] = field(default_factory=list)
    strip_lies: bool = False
    shelves: list[QLineF] = field(default_factory=list)
    slices: list[QLineF] = field(default_factory=list)
    offcuts: list[OffcutShape] = field(default_factory=list)
    grid_lines: list[QLineF] = field(default_factory=list)
    items: dict[Piece, ItemShape] = field(default_factory=dict)
    ghosts: list[tuple[QRectF, Ghost]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    cuts: list[tuple[QRectF, int]] = field(default_factory=list)
    trim: float = 0
    tray: QRectF | None = None
    least_text: int = LEAST_TEXT
    is_result: bool = False
    """Whether the scene shows a finished packing, in which items go by their labels."""
    colours: Mapping[int, QColor] = field(default_factory=dict)
    """The colours that a close-up gives to rows of items, in place of their usual ones."""

    def add_tray(self, queue: WaitingBlocks, room: QRectF, ratio: float = 1) -> None:
        """Adds the tray's background and title. `ratio` is its scale over that of the bins."""
        self.tray = room.adjusted(-5, -2, 5, 3) if queue.kept else None
        if queue.waiting:
            line = QRectF(room.left(), room.top(), room.width(), queue.title_height - 3)
            title = queue.title
            if ratio != 1:
                title += " (drawn smaller)" if ratio < 1 else " (drawn larger)"
            self.labels.append(Label(line, title))
        elif queue.kept:
            self.labels.append(Label(room, queue.title))

    def on_the_way_from(self, earlier: "Scene", progress: float) -> Self:
        """The scene while its bins and items glide here; `progress` runs from 0 to 1."""

        def between(old: QRectF, new: QRectF) -> QRectF:
            return rect_between(old, new, progress)

        frames = {shape.number: shape.rect for shape in earlier.bins}
        bins = [s._replace(rect=between(frames.get(s.number, s.rect), s.rect)) for s in self.bins]
        resting = dict(self.items)
        gliding = {}
        for piece, shape in self.items.items():
            if (old := earlier.items.get(piece)) and old.rect != shape.rect:
                gliding[piece] = resting.pop(piece)._replace(rect=between(old.rect, shape.rect))
        scene = replace(self, bins=bins, items=resting | gliding)
        if any(a.rect != b.rect for a, b in zip(bins, self.bins, strict=True)):
            return replace(
                scene, shelves=[], ghosts=[], grid_lines=[]
            )  # They would hang in mid-air.
        return scene


def rect_between(old: QRectF, new: QRectF, progress: float) -> QRectF:
    """A rectangle on its way from `old` to `new`; `progress` runs from 0 to 1."""
    corner = old.topLeft() + (new.topLeft() - old.topLeft()) * progress
    return QRectF(corner, old.size() + (new.size() - old.size()) * progress)


def move_lines(scene: Scene) -> list[QLineF]:
    """A line for each moved item, from where it was to where it is."""
    return [
        QLineF(rect.center(), scene.items[ghost.piece].rect.center())
        for rect, ghost in scene.ghosts
        if ghost.role is Role.ORIGIN and ghost.piece in scene.items
    ]
