"""Rounds up the sizes of a table that has too many digits, as when a cell holds =1000/3."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from packviz.common.lengths import Length
from packviz.common.words import letters, listed
from packviz.packing.formats.parts.parts_reader import Parts

DECIMALS_IN_TURN = (3, 4, 5, 6, 2, 1)
"""The numbers of decimals to round to, in the order in which they are tried."""
MOST_GROWTH = Fraction(1, 1000)
"""The largest share of itself by which a size may grow."""
FLOAT_NOISE = Fraction(1, 10**12)
"""The share of a size that is taken for a spreadsheet's error, and is not rounded up."""


def roundings_of(parts: Parts) -> Iterator[Parts]:
    """Yields the parts rounded in each way, best first. Sizes only grow, so real items fit."""
    sides = {side for item in parts.items for side in item.size}
    for decimals in DECIMALS_IN_TURN:
        too_fine = (side for side in sides if side.value.denominator > 10**decimals)
        rounded = {side: _rounded_up(side, decimals) for side in too_fine}
        is_close = all(new.value <= old.value * (1 + MOST_GROWTH) for old, new in rounded.items())
        if rounded and is_close:
            yield _with_sizes(parts, rounded)


def _rounded_up(side: Length, decimals: int) -> Length:
    steps = math.ceil(side.value * (1 - FLOAT_NOISE) * 10**decimals)
    return Length.of(Fraction(steps, 10**decimals))


def _with_sizes(parts: Parts, rounded: dict[Length, Length]) -> Parts:
    """The parts with their sizes rounded, and a note that names the cells."""
    items = []
    changes = []
    for item, row in zip(parts.items, parts.rows, strict=True):
        size = tuple(rounded.get(side, side) for side in item.size)
        items.append(item if size == item.size else replace(item, size=size))
        cells = zip(parts.columns.of_sides, item.size, size, strict=True)
        changes += [
            f"{letters(column).upper()}{row.number} to {new}"
            for column, old, new in cells
            if new != old
        ]
    cells_word = "cell" if len(changes) == 1 else "cells"
    note = f"too fine to be packed exactly, and so rounded up: {cells_word} {listed(changes)}"
    return parts._replace(items=items, notes=[*parts.notes, note])
