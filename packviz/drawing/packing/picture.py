"""`PackingPicture`, the base class of the pictures of bins and items."""

import math
from abc import abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from packviz.drawing.cutting_plan.part_labels import part_labels
from packviz.drawing.labels import PartLabel
from packviz.drawing.packing import worksheet
from packviz.drawing.packing.colourings import recoloured
from packviz.drawing.packing.plan import Plan
from packviz.drawing.packing.proof import paint_proof
from packviz.drawing.packing.report import write_cutting_plan, write_packing_report
from packviz.drawing.page_writer import PageWriter
from packviz.drawing.palette import Palette, item_colour
from packviz.drawing.picture import Picture
from packviz.drawing.viewpoint import Colouring, Focus
from packviz.packing.cutting_plan import has_cutting_plan
from packviz.packing.instance import Instance, Piece
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.layout import Extra, Layout
from packviz.packing.marks import Ghost
from packviz.packing.rules import rules_of
from packviz.solver.proof import Proof
from packviz.solver.step import Step

MOST_COUNTED = 5000
"""The most copies of an item that are highlighted, where quantities are kept as counts."""
MOST_BINS_IN_A_ROW = 5
TALLEST_ROW = 500


class Grip(NamedTuple):
    """Where an item can be grabbed with the mouse. `plan` is None if it is not drawn flat there."""

    rect: QRectF
    plan: Plan | None


class PackingPicture(Picture[Instance]):
    """A step of a packing problem, with what the editor needs to move its items."""

    plans: Sequence[Plan] = ()
    """The flat views of bins, in which the editor can put items."""

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        """The most height that so many bins need at this width, if no item waits to be packed.

        By default it is infinite: the picture uses all the height that it is given.
        """
        return math.inf

    @property
    @abstractmethod
    def grips(self) -> Mapping[Piece, Grip]:
        """Where each piece can be grabbed with the mouse."""

    @property
    @abstractmethod
    def ghosts(self) -> Sequence[tuple[QRectF, Ghost]]:
        """The outlines of places where pieces were or could go, each with its rectangle."""

    def letter_at(self, point: QPointF) -> str:
        """The letter of the ghost at a point; of several, that whose middle is nearest."""
        under = [
            (rect, ghost)
            for rect, ghost in self.ghosts
            if rect.adjusted(-6, -6, 6, 6).contains(point)
        ]
        if not under:
            return ""
        _, nearest = min(under, key=lambda pair: (pair[0].center() - point).manhattanLength())
        return nearest.text

    def item_of(self, piece: Piece) -> int:
        return piece.item

    @staticmethod
    def pieces_of(instance: Instance, row: int) -> frozenset[Piece]:
        if row >= len(instance.items):
            return frozenset()
        copies = MOST_COUNTED if rules_of(instance).in_counts else instance.items[row].quantity
        return frozenset(Piece(row, copy) for copy in range(copies))

    @staticmethod
    def colour_of(instance: Instance, row: int) -> QColor:
        return item_colour(Piece(row), instance)

    @staticmethod
    def colourings(instance: Instance) -> Sequence[Colouring]:
        return list(Colouring)

    @staticmethod
    def recoloured(instance: Instance, step: Step, colouring: Colouring) -> Step:
        return recoloured(instance, step, colouring)

    def first_bin_with(self, parts: Collection[Piece | Extra]) -> int | None:
        """The number of the first bin that holds one of these pieces or extras."""
        numbers = [part.bin for part in parts if isinstance(part, Extra)]
        layout: Layout = self.step.layout
        holding = (bin for bin in layout.bins if any(p.piece in parts for p in bin.placements))
        return next(chain(numbers, (bin.number for bin in holding)), None)

    def focus_on(self, parts: Collection[Piece | Extra]) -> Focus | None:
        extras = [part for part in parts if isinstance(part, Extra)]
        return (extras[0].bin, None) if extras and self.in_space else super().focus_on(parts)

    @classmethod
    def export_height(cls, instance: Instance, step: Step, width: float) -> float | None:
        """A single row of bins with nothing around it makes a low picture."""
        bins = max(len(step.layout.bins), len(step.stage.places), 1)
        needed = cls.height_for(instance, bins, width)
        marks = step.story.marks()
        is_plain = not (step.layout.unplaced or step.stage.strip or marks.arcs or marks.grid)
        is_one_row = bins <= MOST_BINS_IN_A_ROW and is_plain and needed < math.inf
        return min(needed, TALLEST_ROW) if is_one_row else None

    @staticmethod
    def paint_proof(
        painter: QPainter, palette: Palette, room: QRectF, instance: Instance, proof: Proof
    ) -> None:
        paint_proof(painter, palette, room, kerf_adjusted(instance).bin_size, proof)

    @classmethod
    def write_report(
        cls, pages: PageWriter, instance: Instance, layout: Layout, pins: Collection[Piece]
    ) -> None:
        if has_cutting_plan(instance):
            write_cutting_plan(pages, instance, layout, pins)
        else:
            bin_height = cls.height_for(instance, 1, pages.pdf.width())
            write_packing_report(pages, cls, bin_height, instance, layout)

    @staticmethod
    def has_labels(instance: Instance) -> bool:
        return has_cutting_plan(instance)

    @staticmethod
    def labels(instance: Instance, layout: Layout) -> Iterable[PartLabel]:
        return part_labels(instance, layout)

    @staticmethod
    def write_exercise_items(pages: PageWriter, instance: Instance, with_blanks: bool) -> None:
        worksheet.write_items(pages, instance, with_blanks)

    @staticmethod
    def write_exercise_room(pages: PageWriter, instance: Instance) -> None:
        worksheet.write_room(pages, instance)

    @staticmethod
    def write_exercise_answer(pages: PageWriter, instance: Instance, layout: Layout) -> None:
        worksheet.write_answer(pages, instance, layout)

    @staticmethod
    def same_focus(focus: Focus, layout: Layout, tidied: Layout) -> Focus:
        """A solution's bins get new numbers, and the focus follows its bin."""
        number, layer = focus
        held = [bin.placements for bin in layout.bins if bin.number == number]
        same = [bin.number for bin in tidied.bins if [bin.placements] == held]
        return (same[0], layer) if same else focus

    def matched_focus(self, focus: Focus, other: Step) -> Focus | None:
        number, layer = focus
        partners = dict(zip(self.step.stage.places, other.stage.places, strict=False))
        return (partners[number], layer) if number in partners else None

    def extent(self, axis: int) -> tuple[Fraction, Fraction]:
        return self.instance.bin[axis].value, Fraction(1, self.instance.scale)

    def faces(self, axis: int) -> list[Fraction]:
        instance = self.instance
        ticks = {0, instance.trim_ticks}
        for bin in self.step.layout.used_bins:
            for _, position, size in bin.placements:
                ticks |= {position[axis], position[axis] + size[axis] + instance.kerf_ticks}
        inside = (level for level in sorted(ticks) if 0 <= level < instance.bin_size[axis])
        return [Fraction(level, instance.scale) for level in inside]
