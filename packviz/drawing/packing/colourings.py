"""Colours items by their kind or by their bin's fill, in place of a colour for each item."""

from dataclasses import dataclass, replace

from PySide6.QtGui import QColor

from packviz.drawing.palette import colour_of_kind, mixed
from packviz.drawing.viewpoint import Colouring
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.solver.step import Step
from packviz.solver.wrapped_story import WrappedStory

# Orange and blue stay apart with colour blindness, and both carry a dark label.
FILL_COLOURS = tuple(map(QColor, ("#F08A4B", "#F7E3A1", "#A9DCC8", "#5B9BD5")))
EMPTIEST = 0.4
"""The fill at and below which a bin has the first of the `FILL_COLOURS`."""
FILL_MEANS = f"%: how full; orange is {EMPTIEST:.0%} or less, and blue is 100%"


@dataclass(frozen=True, slots=True)
class RecolouredStory(WrappedStory):
    """A story with other marks."""

    recoloured: Marks

    def marks(self) -> Marks:
        return self.recoloured


_latest: list[tuple[Step, Colouring, Step]] = []
"""The last two steps that were recoloured, one for each compared run, and what they became."""


def recoloured(instance: Instance, step: Step, colouring: Colouring) -> Step:
    """The step with its items' colours in its marks. A move's close-up keeps its own colours.

    The same step gives the same object again, since pictures cache their parts by it.
    """
    if colouring is Colouring.ITEM:
        return step
    for given, its_colouring, result in _latest:
        if given is step and its_colouring is colouring:
            return result
    marks: Marks = step.story.marks()
    if colouring is Colouring.KIND:
        marks = replace(marks, colours=_by_kind(instance, step.layout))
    else:
        marks = _with_fills(marks, step.layout)
    result = replace(step, story=RecolouredStory(step.story, marks))
    _latest[:] = [*_latest[-1:], (step, colouring, result)]
    return result


def _by_kind(instance: Instance, layout: Layout) -> dict[Piece, str]:
    """One colour for all pieces with the same sides, in whichever row and order they stand."""
    kinds: dict[Size, int] = {}
    rows = [kinds.setdefault(tuple(sorted(size)), len(kinds)) for size in instance.sizes]
    names = [colour_of_kind(kind).name() for kind in range(len(kinds))]
    placed = (placement.piece for bin in layout.bins for placement in bin.placements)
    return {piece: names[rows[piece.item]] for piece in (*placed, *layout.unplaced)}


def _with_fills(marks: Marks, layout: Layout) -> Marks:
    """The marks with each piece in the colour of its bin's fill, and the fills as notes."""
    fills = {bin.number: bin.fill for bin in layout.used_bins}
    names = {number: _colour_of_fill(fill).name() for number, fill in fills.items()}
    colours = {p.piece: names[bin.number] for bin in layout.used_bins for p in bin.placements}
    if marks.notes:  # The step's own figures are what its sentence speaks of.
        return replace(marks, colours=colours)
    notes = {number: f"{fill:.0%}" for number, fill in fills.items()}
    return replace(marks, colours=colours, notes=notes, notes_mean=FILL_MEANS)


def _colour_of_fill(fill: float) -> QColor:
    """The colour between two neighbours of `FILL_COLOURS`, which are evenly spaced up to 100%."""
    gaps = len(FILL_COLOURS) - 1
    along = gaps * min(max((fill - EMPTIEST) / (1 - EMPTIEST), 0), 1)
    first = min(int(along), gaps - 1)
    return mixed(FILL_COLOURS[first], FILL_COLOURS[first + 1], along - first)
