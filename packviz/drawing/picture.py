"""What the window and the exports need of a problem's picture."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar, NamedTuple, Self

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from packviz.drawing.palette import Palette
from packviz.drawing.plan import Plan
from packviz.drawing.viewpoint import Focus, Viewpoint
from packviz.packing.instance import Instance, Piece
from packviz.packing.marks import Ghost
from packviz.solver.step import Step


class View(NamedTuple):
    """The room for a picture. The whole is `zoom` times that, with its corner at `left`, `top`."""

    size: QSizeF
    zoom: float = 1.0
    left: float = 0.0
    top: float = 0.0
    viewpoint: Viewpoint = Viewpoint()

    def seen(self, rect: QRectF) -> QRectF:
        """Where a part of the picture is once it is zoomed."""
        return QRectF(
            rect.topLeft() * self.zoom + QPointF(self.left, self.top), rect.size() * self.zoom
        )


class Pointed(NamedTuple):
    """The pieces that the user has selected, and those that the pointer is over."""

    selected: frozenset[Piece] = frozenset()
    hovered: frozenset[Piece] = frozenset()

    def among(self, pieces: Collection[Piece]) -> list[Piece]:
        pointed = self.selected | self.hovered
        return [piece for piece in pieces if piece in pointed] if pointed else []


NOTHING = Pointed()


class Hit(NamedTuple):
    """What is at a point, in plain text; and what a click there brings into focus."""

    text: str
    piece: Piece | None = None
    focus: Focus | None = None
    bin: int | None = None


class Grip(NamedTuple):
    """Where an item can be taken hold of. With no `plan`, it is not drawn flat there."""

    rect: QRectF
    plan: Plan | None


class Picture(ABC):
    """One step, laid out for one view."""

    in_space: ClassVar[bool] = False
    """Whether the viewpoint matters."""
    plans: Sequence[Plan] = ()
    """Where items can be put."""
    has_cuts = False
    """Whether a bin is shown cut at the viewpoint's level."""
    focus: Focus | None = None

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        self.instance, self.step, self.view = instance, step, view

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        """That so many bins take at most, if nothing waits. By default, all that there is."""
        return math.inf

    @abstractmethod
    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None: ...

    @abstractmethod
    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        """The picture while its items glide here; `progress` runs from 0 to 1."""

    @abstractmethod
    def at(self, point: QPointF) -> Hit | None: ...

    @property
    @abstractmethod
    def grips(self) -> Mapping[Piece, Grip]: ...

    @property
    @abstractmethod
    def ghosts(self) -> Sequence[tuple[QRectF, Ghost]]: ...

    def ghost_at(self, point: QPointF) -> Ghost | None:
        """Where outlines overlap, the one whose middle is nearest."""
        under = (each for each in self.ghosts if each[0].adjusted(-6, -6, 6, 6).contains(point))
        nearest = min(under, key=lambda e: (e[0].center() - point).manhattanLength(), default=None)
        return nearest[1] if nearest else None

    def orbits_at(self, point: QPointF) -> bool:
        """Whether a drag from here turns the viewpoint."""
        return False

    def foci(self) -> Mapping[Focus, Collection[Piece]]:
        """What can be brought into focus, and the pieces in each."""
        return {}
