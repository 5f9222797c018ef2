"""Allocating a single piece after a basic interval: Scheithauer (2018), section 9.1.5."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from packviz.problems.board.allocation import Allocation
from packviz.problems.board.envelope import ZERO, Interval, Rule, YieldLine


class Starts(NamedTuple):
    """The points from `first` to `last` at which a next piece can start after a line's patterns."""

    first: Fraction
    last: Fraction
    line: YieldLine
    kerf: Fraction

    @staticmethod
    def after(interval: Interval, kerf: Fraction) -> "Starts":
        """A kerf lies between a pattern and the next piece, but none before the first piece."""
        first = ZERO if interval.line.before is None else interval.start + kerf
        return Starts(first, interval.end + kerf, interval.line, kerf)

    def within(self, allocation: Allocation) -> "Starts | None":
        """The starts that leave a piece room in an allocation interval, or None if none does."""
        first = max(self.first, allocation.start)
        # `last` itself belongs to the next basic interval, where h is at least as high.
        if first >= self.last or first > allocation.last_start:
            return None
        return self._replace(first=first, last=min(self.last, allocation.last_start))

    def yield_before(self, start: Fraction) -> Fraction:
        """The value of the pattern that lies before a piece with this start."""
        return self.line.at(start - self.kerf)


def candidate_lines(starts: Starts, allocation: Allocation) -> Iterator[YieldLine]:
    """The best yield with one more piece, for starts that are `within` its allocation interval.

    A piece that earns at least the slope of h starts as early as it can and grows, and then slides
    at its most length. One that earns less stays at its least length, and leaves the room to the
    pattern before it.
    """

    def line(rule: Rule, length: Fraction, end: Fraction, slope: Fraction) -> YieldLine:
        return YieldLine(
            rule=rule,
            kind=allocation.kind,
            start=starts.first + length,
            end=min(end, allocation.end),
            value=starts.yield_before(starts.first) + allocation.value * length,
            slope=slope,
            length=length,
            before=starts.line,
        )

    least, most, slope = allocation.least, allocation.most, starts.line.slope
    if allocation.value < slope:
        yield line(Rule.SHORTEST, least, starts.last + least, slope)
        return
    # After a level interval, sliding gains nothing over the level line of (9.7).
    slides = slope > 0 and starts.first + most < allocation.end
    if least < most or not slides:
        yield line(Rule.GROWING, least, starts.first + most, allocation.value)
    if slides:
        yield line(Rule.LONGEST, most, starts.last + most, slope)
