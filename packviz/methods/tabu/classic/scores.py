"""The classic search's score as it is shown: the sum of the squares of the fills in per cent.

A bin that is 90% full counts 8,100. The search itself squares whole loads, so that it is exact.
"""

from collections.abc import Iterable
from dataclasses import replace

from packviz.methods.tabu.classic.neighbourhood import Neighbourhood
from packviz.methods.tabu.classic.state import LoadedBin
from packviz.packing.marks import Marks


def points(neighbourhood: Neighbourhood, squares: int) -> float:
    """A score or a gain in the unit that is shown."""
    return 10_000 * squares / neighbourhood.capacity**2


def points_text(neighbourhood: Neighbourhood, squares: int) -> str:
    """The size of a score or a gain as text. A small one keeps enough digits not to read as 0."""
    size = abs(points(neighbourhood, squares))
    return f"{size:,.0f}" if size >= 100 else f"{size:.3g}"


def signed_text(neighbourhood: Neighbourhood, gain: int) -> str:
    """A gain with its sign: '+312', '−48' or '0'."""
    if gain == 0:
        return "0"
    return ("+" if gain > 0 else "−") + points_text(neighbourhood, gain)


def percent_text(neighbourhood: Neighbourhood, load: int) -> str:
    """How full a bin with this load is, without the per cent sign."""
    return f"{round(100 * load / neighbourhood.capacity, 2):g}"


def equals_sign(neighbourhood: Neighbourhood, loads: Iterable[int]) -> str:
    """The sign for a working with these loads: '≈' if one of their per cents is rounded."""
    is_exact = all(10_000 * load % neighbourhood.capacity == 0 for load in loads)
    return "=" if is_exact else "≈"


def with_fills(neighbourhood: Neighbourhood, marks: Marks, bins: Iterable[LoadedBin]) -> Marks:
    """The marks with each bin's fill as its note, and its share of the score worked out."""
    notes, workings = {}, {}
    for bin in bins:
        percent = percent_text(neighbourhood, bin.load)
        square = points_text(neighbourhood, bin.load**2)
        notes[bin.number] = f"{bin.load / neighbourhood.capacity:.0%}"
        equals = equals_sign(neighbourhood, [bin.load])
        workings[bin.number] = f"{percent}% full: it adds {percent}² {equals} {square} to the score"
    meaning = "%: how full"
    return replace(marks, notes=notes, notes_mean=meaning, workings=workings)
