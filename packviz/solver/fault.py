"""What a checker finds wrong with a solution."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from packviz.common.words import count


class Fault(NamedTuple):
    """One thing that is wrong with a solution.

    Attributes:
        kind: For a packing, one of count, unplaced, extra, bin, size, rotation, outside, overlap,
            defect, kerf, guillotine, overfull, limit and rules; or unsupported, a mere warning.
        message: The fault in words.
        pieces: The pieces, or other parts of the solution, that it concerns.
    """

    kind: str
    message: str
    pieces: tuple[Any, ...] = ()


def in_brief(faults: Sequence[Fault]) -> str:
    """The first fault in words, and how many more there are."""
    more = f" (and {count(len(faults) - 1, 'more fault')})" if len(faults) > 1 else ""
    return f"{faults[0].message}{more}"
