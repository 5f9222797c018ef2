"""What the window and the exports need of a problem's picture."""

from abc import ABC, abstractmethod
from typing import NamedTuple, Self

from PySide6.QtCore import QPointF, QSizeF
from PySide6.QtGui import QPainter

from packviz.drawing.palette import Palette
from packviz.model.instance import Instance, Piece
from packviz.solver.step import Step


class View(NamedTuple):
    """The room for a picture. The whole is `zoom` times that, with its corner at `left`, `top`."""

    size: QSizeF
    zoom: float = 1.0
    left: float = 0.0
    top: float = 0.0


class Hit(NamedTuple):
    """What is at a point, in plain text."""

    text: str
    piece: Piece | None = None


class Picture(ABC):
    """One step, laid out for one view."""

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        self.instance, self.step, self.view = instance, step, view

    @abstractmethod
    def paint(self, painter: QPainter, palette: Palette, selected: int | None = None) -> None:
        """`selected` is a row of the instance, whose copies are pointed out."""

    @abstractmethod
    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        """The picture while its items glide here; `progress` runs from 0 to 1."""

    @abstractmethod
    def at(self, point: QPointF) -> Hit | None: ...
