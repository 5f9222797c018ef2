"""The records that the kernels work on. Volumes and weights are in shares of one bin."""

from typing import Any, NamedTuple

import numpy as np

from packviz.packing.instance import Size
from packviz.solver.compiled import Ints

Record = Any
Records = Any
"""A numpy array of records, whose fields numba reads by name."""

NONE = -1
CLOSED = -1
"""In place of a bin's type: the row is kept for a bin that may be opened."""
# A bin starts with room for so many parts, and moves to twice the room whenever it is full.
FIRST_CAPACITY = 4
# Spaces for each part, by the number of dimensions; a free layout keeps only the largest so many.
SPACES_A_PART = (0, 0, 2, 6)
MOST_SPACES = 256
SPARE_ROWS = 64
"""With stock, the rows for bins that are empty or closed, besides one for each piece."""
MOST_SLIDING = 12
"""The most pieces in a bin that are slid aside; with more, that costs more than it gains."""


class RuinParameters(NamedTuple):
    """The user's six parameters, then the fixed rules. All were tuned on generated instances."""

    most_ruined: int = 6
    noise: float = 0.27
    blink: float = 0.01
    temperature: float = 0.002
    growth: float = 0.05
    fullness: float = 0.1
    decay: float = 0.997  # What is left of a piece's extra weight after each weighing.
    lean: float = 2.25  # A bin to ruin is the emptiest of so many.
    clear_free: float = 0.65  # The chance that a bin is cleared, and not just thinned.
    clear_cut: float = 0.4  # The same under the guillotine rule.
    spare_one: float = 0.7  # The chance that clearing leaves one piece.
    exact_fit: float = 0.3  # The reward for each side that fills a space exactly.
    touch: float = 0.0  # The reward for touching all around.
    alike: float = 0.5  # The chance that an iteration turns all copies of an item alike.
    corners: bool = False  # Whether a piece takes the corner of a space that is nearest the rim.
    restock: float = 0.0  # The chance that an iteration may change the types of its bins.


class SearchTables(NamedTuple):
    """All that a search changes. The `old_` tables hold what this iteration has written over."""

    state: Records
    pieces: Records
    bins: Records
    parts: Records
    spaces: Records
    old_bins: Records
    old_parts: Records
    old_spaces: Records
    pool: Ints
    loose: Records
    offcuts: Records
    cores: Records
    log: Records
    types: Records
    exchanges: Records
    clean: Records
    halt: Ints


def widened(size: Size) -> Size:
    """A size with two or three sides, as the kernels need it: a length becomes a square."""
    return size * 2 if len(size) == 1 else size


def _table(length: int, **fields: Any) -> Records:
    return np.zeros(length, np.dtype(list(fields.items()), align=True))


def _states(point: Any) -> Records:
    """The table of one row that holds a search's single values."""
    return _table(
        1,
        random=np.uint64,
        iteration=int,
        guillotine=int,
        is_staged=int,  # Whether the stages of cuts are limited, as each bin's `stages` says.
        clean=int,  # With defects, the rows of `clean` for each type: the spaces of an empty bin.
        checks_cuts=int,  # With defects, this is the guillotine rule; see `cut_check.py`.
        first_capacity=int,  # That of a new bin, which has room for all its clean rectangles.
        stacked=int,  # Pieces go corner to corner. Lengths are vectors with two equal needs.
        has_copies=int,  # Whether pieces with a `kind` are many.
        alike=int,  # If not 0, it picks the way in which this iteration turns each kind.
        smallest=point,  # No piece is shorter along these axes.
        bins=int,  # This and the next ones count the rows that are in use.
        parts=int,
        pool=int,
        loose=int,
        old_bins=int,
        old_parts=int,
        old_spaces=int,
        log=int,
        logging=int,
        for_good=int,  # Nothing will be taken back, so nothing is copied.
        ruin_log=int,  # The rows of the log that the ruin wrote.
        first_bin=int,  # An iteration looks at these bins.
        end_bin=int,
        goal=float,  # A pool with less volume than this is reported to Python.
        weight_before=float,
        weight=float,
        gain=float,  # In the sum of the squared loads.
        allowance=float,
        restocks=int,  # Whether this iteration may change the types of bins.
        exchanges=int,
        extent=point,  # Room for working out how far the pieces of a bin reach.
        spare=float,  # What is left of the budget for stock.
    )


def _bins(length: int, point: Any) -> Records:
    """The table of bins. Under the guillotine rule, each free part of a pinned bin is a row."""
    return _table(
        length,
        free=float,
        widest=point,  # The longest that any of its spaces is along each axis.
        load=float,
        volume=float,
        low=point,
        sides=point,
        first=int,  # Where its rows of `parts` begin, and how many it may have.
        capacity=int,
        parts=int,
        spaces=int,
        pinned=int,  # The first so many parts stay where they are.
        number=int,
        index=int,  # In `old_bins`, which bin this was.
        touched=np.int32,
        stages=(np.int16, (2,)),  # Its `StagesLeft`, if the search `is_staged`.
        type=int,  # With stock, its row of `types`, or CLOSED.
        reward=float,  # The factor on its squared load.
    )


def _types(length: int, point: Any) -> Records:
    """The table of the stock."""
    return _table(
        length,
        sides=point,
        volume=float,
        cost=float,
        reward=float,
        left=int,  # How many more bins of it may be opened.
        has_defects=int,  # Then only an empty bin may become one.
    )


def _loose(length: int) -> Records:
    """The pieces that an iteration has to place, and what became of each."""
    counts = dict.fromkeys(("piece", "bin", "fitting", "passed", "slid", "alike", "log"), int)
    return _table(length, rank=float, weight=float, **counts)


def new_tables(
    pieces: int, dimensions: int, halt: Ints, pins: int = 0, types: int = 0, clean: int = 0
) -> SearchTables:
    """The empty tables for a search. They are generous: memory never written costs nothing.

    Only a search that chooses among stock has `types`. Their last row stands for CLOSED.
    With defects, an empty bin has up to so many `clean` rectangles.
    """
    point = (int, (dimensions,))
    ways = 2 if dimensions == 2 else 6
    # The cuts that free pinned pieces part a bin up to three times a piece, and four times a pin.
    regions = 3 * pieces + 4 * pins if pins else 0
    regions += pieces + SPARE_ROWS if types else 0
    bins = pieces + regions + 1
    rows = 8 * pieces + FIRST_CAPACITY * regions + clean * bins + 16_384
    state = _states(point)
    state["clean"], state["first_capacity"] = clean, FIRST_CAPACITY + clean // 2

    def parts(length: int) -> Records:
        """A placed piece; or with a negative `piece` a cut, as `cut_tree.py` explains."""
        return _table(
            length,
            piece=int,
            span=np.int32,
            gone=np.int16,
            stages=np.int8,  # Under a limit, the stages that its subtree takes, and that it may.
            stages_left=np.int8,
            low=point,
            sides=point,
            room=point,
        )

    def spaces(length: int) -> Records:
        """In a cut tree, a space lies beside a `part` along an `axis`."""
        return _table(length, low=point, sides=point, part=int, axis=int)

    shapes = (int, (ways, dimensions))
    return SearchTables(
        state=state,
        pieces=_table(
            pieces, share=float, boost=float, least=point, ways=int, kind=int, sides=shapes
        ),
        bins=_bins(bins, point),
        parts=parts(rows),
        spaces=spaces(rows * SPACES_A_PART[dimensions]),
        old_bins=_bins(bins, point),
        old_parts=parts(rows),
        old_spaces=spaces(rows * SPACES_A_PART[dimensions]),
        pool=np.zeros(pieces, np.int64),
        loose=_loose(pieces),
        offcuts=spaces(2 * dimensions * MOST_SPACES),
        cores=spaces(MOST_SLIDING + MOST_SPACES),
        log=_table(100_000, piece=int, bin=int, low=point, sides=point),
        types=_types(types, point),
        exchanges=_table(bins + pieces if types else 0, bin=int, old=int, new=int, turn=int),
        clean=spaces(clean * max(types, 1)),
        halt=halt,
    )
