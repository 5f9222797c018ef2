"""What the search knows of defects: the largest clean rectangles, as the spaces of an empty bin."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from packviz.methods.gap_filling import Gap, around
from packviz.methods.ruin_recreate.tables import MOST_SPACES, Records, SearchTables
from packviz.packing.instance import Instance
from packviz.packing.stock import BinType

MOST_CLEAN_ROWS = 2_000_000
"""The most pieces times clean rectangles of a bin, since each piece may need a bin."""


def has_cut_trees(instance: Instance) -> bool:
    """Whether the search keeps its bins as cut trees; `cut_check.py` says why defects do not."""
    return instance.guillotine and not instance.has_defects


@lru_cache(maxsize=256)
def clean_rectangles(bin_type: BinType) -> tuple[Gap, ...]:
    """The largest rectangles between a type's defects. With no defects, that is the whole bin."""
    gaps = [Gap((0, 0), bin_type.size)]
    for defect in bin_type.defects:
        gaps = around(gaps, defect)
    return tuple(gaps)


def most_clean_rectangles(instance: Instance) -> int:
    """The rows that each type has in the table `clean`; 0 if no type has defects."""
    if not instance.has_defects:
        return 0
    return max(1, *(len(clean_rectangles(bin_type)) for bin_type in instance.bin_types))


def enter_clean_rectangles(instance: Instance, work: SearchTables) -> None:
    """Fills in the table `clean`. The rows that a type does not need keep their size of 0."""
    rows = int(work.state[0]["clean"])
    for bin_type in instance.bin_types:
        for row, (low, high) in enumerate(clean_rectangles(bin_type), bin_type.row * rows):
            work.clean["low"][row] = low
            work.clean["sides"][row] = np.subtract(high, low)


def fit_between_defects(pieces: Records, bin_type: BinType) -> NDArray[np.bool_]:
    """For each piece, whether one of a type's clean rectangles holds it."""
    fits = np.zeros(len(pieces), np.bool_)
    for low, high in clean_rectangles(bin_type):
        fits |= (pieces["sides"] <= np.subtract(high, low)).all(axis=2).any(axis=1)
    return fits


def too_many_defects(instance: Instance) -> str | None:
    """Why the search's tables cannot hold an instance's defects, or None if they can."""
    rectangles = most_clean_rectangles(instance)
    most = min(MOST_SPACES, MOST_CLEAN_ROWS // max(instance.item_count, 1))
    if rectangles <= most:
        return None
    return (
        f"the defects leave {rectangles:,} clean rectangles on a sheet, and with these items it can"
        f" keep {most:,}; join defects that are close to each other"
    )
