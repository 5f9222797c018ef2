"""The classic search's score as it is shown: the sum of the squares of the fills in per cent.

A bin that is 90% full counts 8,100. The search itself squares whole loads, so that it is exact.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from packviz.methods.tabu.classic.neighbourhood import Neighbourhood
from packviz.methods.tabu.classic.state import LoadedBin
from packviz.packing.marks import Marks

LEAST_DECIMALS_OF_A_FILL = 2
MOST_DECIMALS = 20
"""Enough for the least gain in the largest bin."""


def points(neighbourhood: Neighbourhood, squares: int) -> float:
    """A score or a gain in the unit that is shown."""
    return 10_000 * squares / neighbourhood.capacity**2


def points_text(neighbourhood: Neighbourhood, squares: int) -> str:
    """The size of a score or a gain as text. A small one keeps enough digits not to read as 0."""
    return _size_text(points(neighbourhood, squares))


def _size_text(value: float) -> str:
    if abs(value) >= 100:
        return f"{abs(value):,.0f}"
    return np.format_float_positional(abs(value), precision=3, fractional=False, trim="-")


def signed_text(neighbourhood: Neighbourhood, gain: int) -> str:
    """A gain with its sign: '+312', '−48' or '0'."""
    return _signed_text(points(neighbourhood, gain))


def _signed_text(value: float) -> str:
    if value == 0:
        return "0"
    return ("+" if value > 0 else "−") + _size_text(value)


class Squares(NamedTuple):
    """A sum of squared fills as it is written out."""

    added: list[str]
    """The fills in per cent whose squares are added."""
    subtracted: list[str]
    equals: str
    """'=' if these figures give exactly the result that is shown, and else '≈'."""


def written_squares(
    neighbourhood: Neighbourhood, added: Sequence[int], subtracted: Sequence[int] = ()
) -> Squares:
    """The fills of these loads, with enough decimals for their squares to give the shown result.

    A gain is a small difference of large squares, so it can take many.
    """
    squares = sum(load**2 for load in added) - sum(load**2 for load in subtracted)
    shown = signed_text(neighbourhood, squares)
    for decimals in range(LEAST_DECIMALS_OF_A_FILL, MOST_DECIMALS + 1):
        plus = [_rounded(100 * load, neighbourhood.capacity, decimals) for load in added]
        minus = [_rounded(100 * load, neighbourhood.capacity, decimals) for load in subtracted]
        result = sum(fill**2 for fill in plus) - sum(fill**2 for fill in minus)
        if _signed_text(float(result)) == shown:
            break
    is_exact = abs(result) == Decimal(points_text(neighbourhood, squares).replace(",", ""))
    return Squares(_texts(plus), _texts(minus), "=" if is_exact else "≈")


def written_scores(neighbourhood: Neighbourhood, score: int, others: Sequence[int]) -> list[str]:
    """A score and then the others, with enough decimals to give its shown lead over each."""
    leads = [signed_text(neighbourhood, score - other) for other in others]
    whole = neighbourhood.capacity**2
    for decimals in range(MOST_DECIMALS + 1):
        first, *rest = (_rounded(10_000 * each, whole, decimals) for each in (score, *others))
        if [_signed_text(float(first - other)) for other in rest] == leads:
            break
    return _texts([first, *rest])


def _rounded(numerator: int, denominator: int, decimals: int) -> Decimal:
    return Decimal(f"{Decimal(numerator) / denominator:.{decimals}f}")


def _texts(numbers: Iterable[Decimal]) -> list[str]:
    return [f"{number.normalize():,f}" for number in numbers]


def with_fills(neighbourhood: Neighbourhood, marks: Marks, bins: Iterable[LoadedBin]) -> Marks:
    """The marks with each bin's fill as its note, and its share of the score worked out."""
    notes, workings = {}, {}
    for bin in bins:
        (percent,), _, equals = written_squares(neighbourhood, [bin.load])
        square = points_text(neighbourhood, bin.load**2)
        notes[bin.number] = f"{bin.load / neighbourhood.capacity:.0%}"
        workings[bin.number] = f"{percent}% full: it adds {percent}² {equals} {square} to the score"
    meaning = "%: how full"
    return replace(marks, notes=notes, notes_mean=meaning, workings=workings)
