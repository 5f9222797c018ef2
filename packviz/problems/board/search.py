"""What both algorithms do to the envelope: take an interval, bound it, and try a kind after it."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from packviz.problems.board.allocation import Allocation, allocations_by_kind
from packviz.problems.board.candidates import Starts, candidate_lines
from packviz.problems.board.envelope import ZERO, Envelope, Interval, YieldLine
from packviz.problems.board.instance import BoardInstance
from packviz.problems.board.rest_bounds import UB1, RestBounds

NO_BOUND = "none"


class Prospect(NamedTuple):
    """The most that patterns could come to, and the start of a next piece for which they do.

    They have `so_far` before `start`, `piece` from there to `rest_start`, and `rest` by a bound.
    """

    bound: str
    start: Fraction
    so_far: Fraction
    piece: Fraction
    rest_start: Fraction
    rest: Fraction

    @property
    def total(self) -> Fraction:
        return self.so_far + self.piece + self.rest


class Visit(NamedTuple):
    """An interval was taken, with `kinds` that fit after it. It may be bounded by its prospect."""

    envelope: Envelope
    interval: Interval
    kinds: Sequence[int]
    prospect: Prospect | None
    is_bounded: bool


class Trial(NamedTuple):
    """A kind was tried after an interval. `envelope` is h before that, and `gains` are new in h.

    If it is bounded by its prospect, it has no `lines`.
    """

    envelope: Envelope
    interval: Interval
    kind: int
    lines: Sequence[YieldLine] = ()
    gains: Sequence[Interval] = ()
    prospect: Prospect | None = None


class EnvelopeSearch:
    """Holds the envelope of one run. The algorithms differ in the order in which they call it."""

    def __init__(self, instance: BoardInstance, bound: str) -> None:
        """`bound` names the bound by which intervals are passed over, or is `NO_BOUND`."""
        self.instance = instance
        self.bound = bound
        self.rest = RestBounds(instance)
        self.envelope = Envelope.empty(instance.length)
        self._allocations = allocations_by_kind(instance)
        self._reach = {
            kind: list(accumulate((each.last_start for each in own), max))
            for kind, own in self._allocations.items()
        }
        """For each allocation interval, the last start in it or in any before it."""

    def _starts(self, interval: Interval) -> Starts:
        return Starts.after(interval, self.instance.kerf.value)

    def _places(self, starts: Starts, kind: int) -> Iterator[tuple[Starts, Allocation]]:
        """Each allocation interval of a kind that has some of these starts, with those."""
        for allocation in self._allocations[kind][bisect_left(self._reach[kind], starts.first) :]:
            if allocation.start >= starts.last:
                return
            if (within := starts.within(allocation)) is not None:
                yield within, allocation

    def visit(self, interval: Interval) -> Visit:
        """Closes an open interval, and finds out whether anything is to be tried after it."""
        self.envelope = self.envelope.closed(interval)
        starts = self._starts(interval)
        kinds = [kind for kind in self._allocations if any(self._places(starts, kind))]
        if not kinds or self.bound == NO_BOUND:
            return Visit(self.envelope, interval, kinds, prospect=None, is_bounded=False)
        prospect = self._prospect(self.bound, starts, length=ZERO, value=ZERO)
        is_bounded = prospect.total <= self.envelope.best_value
        return Visit(self.envelope, interval, kinds, prospect, is_bounded)

    def bounded_trial(self, interval: Interval, kind: int) -> Trial | None:
        """The trial that ends at its bound, if a piece of this kind cannot lead to a new best.

        The rest is always bounded by ub1, since the piece may grow by less than its least length,
        and ub2 would not count that.
        """
        if self.bound == NO_BOUND:
            return None
        starts = self._starts(interval)
        prospects = [
            self._prospect(UB1, within, allocation.least, allocation.value)
            for within, allocation in self._places(starts, kind)
        ]
        best = max(prospects, key=lambda prospect: prospect.total)
        if best.total > self.envelope.best_value:
            return None
        return Trial(self.envelope, interval, kind, prospect=best)

    def try_kind(self, interval: Interval, kind: int) -> Trial:
        """Raises the envelope by every way to add a piece of this kind after the interval."""
        before = self.envelope
        starts = self._starts(interval)
        lines: list[YieldLine] = []
        for within, allocation in self._places(starts, kind):
            lines += candidate_lines(within, allocation)
        gains = []
        for line in lines:
            self.envelope, new = self.envelope.raised_by(line)
            gains += new
        return Trial(before, interval, kind, lines, gains)

    def _prospect(self, bound: str, starts: Starts, length: Fraction, value: Fraction) -> Prospect:
        """The best prospect of these starts, with a first piece of this length and unit value."""
        last = min(starts.last + length, self.instance.length)
        prospects = (
            Prospect(
                bound=bound,
                start=x - length,
                so_far=starts.yield_before(x - length),
                piece=value * length,
                rest_start=x,
                rest=self.rest.at(bound, x),
            )
            for x in self.rest.corners_between(starts.first + length, last)
        )
        return max(prospects, key=lambda prospect: prospect.total)
