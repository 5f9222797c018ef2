"""The bounds ub1 and ub2 on what the rest of a board can yield: Scheithauer (2018), 9.1.4."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

from packviz.problems.board.allocation import Allocation, allocations_by_kind
from packviz.problems.board.envelope import ZERO
from packviz.problems.board.instance import BoardInstance
from packviz.problems.board.marks import WASTE, Stroke

UB1, UB2 = "ub1", "ub2"


class Section(NamedTuple):
    """A part of the board with no end of an allocation interval inside it."""

    start: Fraction
    end: Fraction
    allocations: list[Allocation]
    """Those that hold the section, the most valuable first."""

    def best(self, name: str, x: Fraction) -> tuple[int, Fraction]:
        """The best kind here and its value per unit. For ub2, a piece must still fit after x."""
        for allocation in self.allocations:
            if name == UB1 or x <= allocation.last_start:
                return allocation.kind, allocation.value
        return WASTE, ZERO


class RestBounds:
    """Gives both bounds for any point x of a board."""

    def __init__(self, instance: BoardInstance) -> None:
        allocations = [each for own in allocations_by_kind(instance).values() for each in own]
        ends = {end for each in allocations for end in (each.start, each.end)}
        self._ends = sorted({ZERO, instance.length, *ends})
        self._sections = [Section(start, end, []) for start, end in pairwise(self._ends)]
        for each in allocations:
            first, last = bisect_left(self._ends, each.start), bisect_left(self._ends, each.end)
            for section in self._sections[first:last]:
                section.allocations.append(each)
        values = [(part.end - part.start) * part.best(UB1, ZERO)[1] for part in self._sections]
        self._ub1_from_section = list(accumulate(reversed(values), initial=ZERO))[::-1]
        self._longest_least = max((each.least for each in allocations), default=ZERO)
        self.corners = sorted({*self._ends, *(each.last_start for each in allocations)})
        """The points between which both bounds are linear. ub2 may drop just after one."""
        self._known: dict[tuple[str, Fraction], Fraction] = {}

    def at(self, name: str, x: Fraction) -> Fraction:
        """The most that pieces between x and the board's end can be worth."""
        if (name, x) not in self._known:
            self._known[name, x] = self._worked_out(name, x)
        return self._known[name, x]

    def _worked_out(self, name: str, x: Fraction) -> Fraction:
        # Further from x than any least length, the two bounds count the same kinds.
        reach = x if name == UB1 else x + self._longest_least
        first = bisect_right(self._ends, x) - 1
        last = min(bisect_right(self._ends, reach), len(self._sections))
        total = self._ub1_from_section[last]
        for section in self._sections[first:last]:
            total += (section.end - max(section.start, x)) * section.best(name, x)[1]
        return total

    def corners_between(self, first: Fraction, last: Fraction) -> list[Fraction]:
        """The points of a range, with its ends, at which a line plus a bound can be greatest."""
        inner = self.corners[bisect_right(self.corners, first) : bisect_left(self.corners, last)]
        return [first, *inner, last]

    def strokes(self, name: str, x: Fraction, value: Fraction = ZERO) -> tuple[Stroke, ...]:
        """The bound as a curve that has `value` at x, and rises with the best kind everywhere."""
        strokes: list[Stroke] = []
        for section in self._sections[bisect_right(self._ends, x) - 1 :]:
            kind, slope = section.best(name, x)
            start = max(section.start, x)
            end_value = value + slope * (section.end - start)
            if strokes and strokes[-1].kind == kind:
                strokes[-1] = strokes[-1]._replace(end=section.end, end_value=end_value)
            else:
                strokes.append(Stroke(kind, start, section.end, value, end_value))
            value = end_value
        return tuple(strokes)
