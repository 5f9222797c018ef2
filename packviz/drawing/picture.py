"""`Picture`, the base class of every problem's picture, and the types in its interface."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, Self

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter

from packviz.drawing.lettering import LEAST_TEXT
from packviz.drawing.page_writer import PageWriter
from packviz.drawing.palette import LIGHT, Palette
from packviz.drawing.viewpoint import Colouring, Focus, Viewpoint
from packviz.formats.codec import codec_of
from packviz.solver.instance import AnyInstance
from packviz.solver.judge import check
from packviz.solver.proof import Proof
from packviz.solver.static_steps import static_step
from packviz.solver.step import Step

if TYPE_CHECKING:  # That module loads Qt's widgets, which the window's models do without.
    from packviz.drawing.labels import PartLabel

MOST_FAULTS_REPORTED = 10


class View(NamedTuple):
    """The room for a picture, and how the user has zoomed, panned and turned it.

    The whole picture is `zoom` times `size`, and has its top left corner at `left`, `top`.
    No text but the numbers of thumbnails is smaller than `least_text` pixels: it is left out, or
    set beside what it names. `grid` is the step of the editor's grid, if that is to be drawn.
    """

    size: QSizeF
    zoom: float = 1.0
    left: float = 0.0
    top: float = 0.0
    viewpoint: Viewpoint = Viewpoint()
    least_text: int = LEAST_TEXT
    grid: Fraction | None = None

    def seen(self, rect: QRectF) -> QRectF:
        """Where a part of the picture is once it is zoomed."""
        return QRectF(
            rect.topLeft() * self.zoom + QPointF(self.left, self.top), rect.size() * self.zoom
        )


class Pointed(NamedTuple):
    """The pieces, or other parts of a solution, that the user has selected or points at."""

    selected: frozenset[Any] = frozenset()
    hovered: frozenset[Any] = frozenset()

    def among(self, pieces: Collection[Any]) -> list[Any]:
        """Those of the pieces that are selected or hovered over."""
        pointed = self.selected | self.hovered
        return [piece for piece in pieces if piece in pointed] if pointed else []


NOTHING = Pointed()


class Hit(NamedTuple):
    """What is at a point: its tooltip in plain text, and what a click there selects."""

    text: str
    piece: Any = None
    focus: Focus | None = None
    bin: int | None = None


class Picture(ABC, Generic[AnyInstance]):
    """One step, laid out for one view. A new problem has to write only `paint` and `at`."""

    in_space: ClassVar[bool] = False
    """Whether the picture is three-dimensional, so that the viewpoint matters."""
    has_cuts = False
    """Whether a solid is shown cut at the viewpoint's level."""
    has_close_up = False
    """Whether the step has a close-up, even if the viewpoint asks for all bins."""
    focus: Focus | None = None
    """The part that is drawn large, in a three-dimensional picture."""

    def __init__(self, instance: AnyInstance, step: Step, view: View) -> None:
        self.instance = instance
        self.step = step
        self.view = view

    @abstractmethod
    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        """Paints the step, with halos around the `pointed` pieces."""

    @abstractmethod
    def at(self, point: QPointF) -> Hit | None:
        """What is at a point, if anything is."""

    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        """The picture while its parts glide here; `progress` runs from 0 to 1."""
        return self

    def letter_at(self, point: QPointF) -> str:
        """The letter of the answer that a click here gives to a question, if it gives one."""
        return ""

    def item_of(self, piece: Any) -> int | None:
        """The row that a piece has in the table of items, if there is such a table."""
        return None

    @staticmethod
    def pieces_of(instance: Any, row: int) -> frozenset[Any]:
        """The pieces that a row of the table of items stands for."""
        return frozenset()

    @staticmethod
    def colour_of(instance: Any, row: int) -> QColor | None:
        """The colour in which the pieces of a row of the table of items are painted."""
        return None

    def area_of(self, parts: Collection[Any]) -> QRectF | None:
        """The part of the picture to zoom to, so that these parts of the solution can be seen."""
        return None

    @staticmethod
    def colourings(instance: Any) -> Sequence[Colouring]:
        """What the user can have the colours stand for."""
        return [Colouring.ITEM]

    @staticmethod
    def recoloured(instance: Any, step: Step, colouring: Colouring) -> Step:
        """The step to draw for one of the `colourings`."""
        return step

    # Exports

    @classmethod
    def export_height(cls, instance: Any, step: Step, width: float) -> float | None:
        """The height that an exported picture of this width needs, or None for a slide's shape."""
        return None

    @staticmethod
    def paint_proof(
        painter: QPainter, palette: Palette, room: QRectF, instance: Any, proof: Proof
    ) -> None:
        """Paints the groups and the figure of a bound's proof, if its proofs have any."""
        raise NotImplementedError

    @classmethod
    def write_report(
        cls, pages: PageWriter, instance: Any, layout: Any, pins: Collection[Any]
    ) -> None:
        """Writes a solution's report under its heading: by default its picture and its table."""
        room = QSizeF(pages.pdf.width(), 0.45 * pages.pdf.height())
        picture = cls(instance, static_step(instance, layout, pins=pins), View(room))
        pages.picture(lambda painter: picture.paint(painter, LIGHT), room.height())
        for fault in check(instance, layout)[:MOST_FAULTS_REPORTED]:
            pages.line([f"Not valid: {fault.message}"], bold=True)
        table = codec_of(instance).solution_rows(instance, layout)
        rows = [[str(cell) for cell in row] for row in table]
        pages.table(rows, [1 / len(rows[0])] * len(rows[0]))

    @staticmethod
    def has_labels(instance: Any) -> bool:
        """Whether a solution has parts that are cut, and that labels can be stuck on."""
        return False

    @staticmethod
    def labels(instance: Any, layout: Any) -> Iterable["PartLabel"]:
        """The label of each part in cutting order, if the instance `has_labels`."""
        raise NotImplementedError

    # Worksheets, for a problem that has `Exercises`

    @staticmethod
    def write_exercise_items(pages: PageWriter, instance: Any, with_blanks: bool) -> None:
        """Draws and lists an instance; `with_blanks`, with cells for a student's answer."""
        raise NotImplementedError

    @staticmethod
    def write_exercise_room(pages: PageWriter, instance: Any) -> None:
        """Fills the rest of the page with room to draw a solution in."""
        raise NotImplementedError

    @staticmethod
    def write_exercise_answer(pages: PageWriter, instance: Any, layout: Any) -> None:
        """Writes the cells and the drawing as a student should have filled them in."""
        raise NotImplementedError

    # Three dimensions

    def orbits_at(self, point: QPointF) -> bool:
        """Whether a drag from here turns the viewpoint."""
        return False

    def foci(self) -> Mapping[Focus, Collection[Any]]:
        """What can be brought into focus, and the pieces in each."""
        return {}

    def focus_on(self, parts: Collection[Any]) -> Focus | None:
        """The focus that shows one of these parts, unless the present one does or none does."""
        foci = [focus for focus, held in self.foci().items() if any(p in parts for p in held)]
        return foci[0] if foci and self.focus not in foci else None

    @staticmethod
    def same_focus(focus: Focus, layout: Any, tidied: Any) -> Focus:
        """The focus that shows the same part of a solution after the problem has tidied it."""
        return focus

    def matched_focus(self, focus: Focus, other: Step) -> Focus | None:
        """The focus on the same place in the step that this one is compared with."""
        return focus

    def extent(self, axis: int) -> tuple[Fraction, Fraction]:
        """How far a cut can move along an axis, and its finest step, in the user's units."""
        return Fraction(1), Fraction(1)

    def faces(self, axis: int) -> list[Fraction]:
        """The levels along an axis at which a cut changes, or a box can be put on another."""
        return [Fraction(0)]


AnyPicture = Picture[Any]
