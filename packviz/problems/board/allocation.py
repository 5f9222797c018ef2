"""The allocation intervals of Scheithauer (2018), section 9.1.1: where pieces can really lie."""

from fractions import Fraction
from typing import NamedTuple

from packviz.problems.board.instance import BoardInstance


class Allocation(NamedTuple):
    """A stretch inside the trims that is long enough for its kind, with that kind's figures."""

    kind: int
    start: Fraction
    end: Fraction
    least: Fraction
    most: Fraction
    value: Fraction

    @property
    def last_start(self) -> Fraction:
        """The last point at which a piece can start."""
        return self.end - self.least


def allocations_by_kind(instance: BoardInstance) -> dict[int, list[Allocation]]:
    """The allocation intervals of each kind, with the most valuable kind first, as in (9.3)."""
    order = sorted(range(len(instance.kinds)), key=lambda kind: -instance.kinds[kind].value)
    return {kind: _allocations_of(instance, kind) for kind in order}


def _allocations_of(instance: BoardInstance, index: int) -> list[Allocation]:
    kind = instance.kinds[index]
    first, last = instance.trim.value, instance.length - instance.trim.value
    trimmed = [(max(start, first), min(end, last)) for start, end in kind.stretches]
    return [
        Allocation(index, start, end, kind.least, kind.most or instance.length, kind.value)
        for start, end in trimmed or [(first, last)]
        if end - start >= kind.least
    ]
