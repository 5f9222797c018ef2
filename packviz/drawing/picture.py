"""`Picture`, the base class of every problem's picture, and the types in its interface."""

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
    """The room for a picture, and how the user has zoomed, panned and turned it.

    The whole picture is `zoom` times `size`, and has its top left corner at `left`, `top`.
    """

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
        """Those of the pieces that are selected or hovered over."""
        pointed = self.selected | self.hovered
        return [piece for piece in pieces if piece in pointed] if pointed else []


NOTHING = Pointed()


class Hit(NamedTuple):
    """What is at a point: its tooltip in plain text, and what a click there selects."""

    text: str
    piece: Piece | None = None
    focus: Focus | None = None
    bin: int | None = None


class Grip(NamedTuple):
    """Where an item can be grabbed with the mouse. `plan` is None if it is not drawn flat there."""

    rect: QRectF
    plan: Plan | None


class Picture(ABC):
    """One step, laid out for one view."""

    in_space: ClassVar[bool] = False
    """Whether the picture is three-dimensional, so that the viewpoint matters."""
    plans: Sequence[Plan] = ()
    """The flat views of bins, in which the editor can put items."""
    has_cuts = False
    """Whether a bin is shown cut at the viewpoint's level."""
    focus: Focus | None = None
    """The bin or layer that is drawn large, in a picture of boxes."""

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        self.instance = instance
        self.step = step
        self.view = view

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        """The most height that so many bins need at this width, if no item waits to be packed.

        By default it is infinite: the picture uses all the height that it is given.
        """
        return math.inf

    @abstractmethod
    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        """Paints the step, with halos around the `pointed` pieces."""

    @abstractmethod
    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        """The picture while its items glide here; `progress` runs from 0 to 1."""

    @abstractmethod
    def at(self, point: QPointF) -> Hit | None:
        """The item or bin at a point, if there is one."""

    @property
    @abstractmethod
    def grips(self) -> Mapping[Piece, Grip]:
        """Where each piece can be grabbed with the mouse."""

    @property
    @abstractmethod
    def ghosts(self) -> Sequence[tuple[QRectF, Ghost]]:
        """The outlines of places where pieces were or could go, each with its rectangle."""

    def ghost_at(self, point: QPointF) -> Ghost | None:
        """The ghost at a point. Where several overlap, it is the one whose middle is nearest."""
        under = [
            (rect, ghost)
            for rect, ghost in self.ghosts
            if rect.adjusted(-6, -6, 6, 6).contains(point)
        ]
        if not under:
            return None
        _, nearest = min(under, key=lambda pair: (pair[0].center() - point).manhattanLength())
        return nearest

    def orbits_at(self, point: QPointF) -> bool:
        """Whether a drag from here turns the viewpoint."""
        return False

    def foci(self) -> Mapping[Focus, Collection[Piece]]:
        """What can be brought into focus, and the pieces in each."""
        return {}
