"""The yield function h of Scheithauer (2018), section 9.1.4, and its updates (9.7) and (9.8).

h(x) is the best known value of a pattern that ends at x or before. It is piecewise linear, never
falls, and at a jump has the higher value. All numbers are exact fractions.
"""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from packviz.problems.board.instance import BoardPattern, BoardPiece
from packviz.problems.board.marks import WASTE, Stroke

ZERO = Fraction(0)


class Rule(Enum):
    """How the last piece of a pattern follows the pattern's end x. A value is its formula."""

    GROWING = "9.4"
    """The piece has a fixed start, and grows with x."""
    LONGEST = "9.5"
    """The piece has its most length, and slides with x."""
    SHORTEST = "9.6"
    """The piece has its least length, and slides with x."""
    WASTE = "9.7"
    """Nothing more is cut, so the yield stays level."""


@dataclass(frozen=True, slots=True, eq=False)
class YieldLine:
    """Patterns with one sequence of kinds, whose value is linear in their end x.

    Attributes:
        rule: How the last piece follows x.
        kind: The kind of the last piece, or `WASTE`.
        start: The least x.
        end: The greatest x.
        value: The value at the least x.
        slope: What the value gains for each unit of x.
        length: The length of the last piece at the least x.
        before: The patterns to which that piece, or the waste, is added.
    """

    rule: Rule
    kind: int
    start: Fraction
    end: Fraction
    value: Fraction
    slope: Fraction = ZERO
    length: Fraction = ZERO
    before: "YieldLine | None" = None

    def at(self, x: Fraction) -> Fraction:
        return self.value + self.slope * (x - self.start) if self.slope else self.value

    def pattern(self, x: Fraction, kerf: Fraction) -> BoardPattern:
        """The pattern that ends at x, found piece by piece from the right."""
        pieces = []
        line = self
        while line.before is not None:
            if line.rule is Rule.WASTE:
                x = line.start
            else:
                start = (line.start if line.rule is Rule.GROWING else x) - line.length
                pieces.append(BoardPiece(line.kind, start, x))
                x = start - kerf
            line = line.before
        return BoardPattern(tuple(reversed(pieces)))

    def stroke(self, start: Fraction, end: Fraction) -> Stroke:
        return Stroke(self.kind, start, end, self.at(start), self.at(end))


class Interval(NamedTuple):
    """A basic interval: from its start up to, but without, its end, h follows one line."""

    start: Fraction
    end: Fraction
    line: YieldLine
    is_open: bool = True
    """Whether pieces have still to be tried after it."""


@dataclass(frozen=True, slots=True)
class Envelope:
    """The function h as its basic intervals, from left to right.

    They reach a little beyond the board, so that one of them holds the board's very end.
    """

    length: Fraction
    intervals: tuple[Interval, ...]

    @staticmethod
    def empty(length: Fraction) -> "Envelope":
        """The yield before any piece is cut: 0 everywhere."""
        nothing = YieldLine(Rule.WASTE, WASTE, ZERO, length + 1, ZERO)
        return Envelope(length, (Interval(ZERO, nothing.end, nothing),))

    def index_at(self, x: Fraction) -> int:
        return bisect_right(self.intervals, x, key=lambda interval: interval.start) - 1

    def at(self, x: Fraction) -> Fraction:
        return self.intervals[self.index_at(x)].line.at(x)

    @property
    def best_value(self) -> Fraction:
        """h(L): the best known value of the whole board."""
        return self.at(self.length)

    def best_pattern(self, kerf: Fraction) -> BoardPattern:
        return self.intervals[self.index_at(self.length)].line.pattern(self.length, kerf)

    def is_to_be_taken(self, interval: Interval) -> bool:
        """Whether an interval is open, and some of the board lies after its start."""
        return interval.is_open and interval.start < self.length

    def closed(self, interval: Interval) -> "Envelope":
        """The envelope in which one of its intervals is no longer open."""
        index = self.index_at(interval.start)
        before, after = self.intervals[:index], self.intervals[index + 1 :]
        return replace(self, intervals=(*before, interval._replace(is_open=False), *after))

    def raised_by(self, line: YieldLine) -> tuple["Envelope", list[Interval]]:
        """The maximum of h and a line, kept from falling after it; and the new intervals."""
        beyond = self.intervals[-1].end
        level = YieldLine(Rule.WASTE, WASTE, line.end, beyond, line.at(line.end), before=line)
        envelope, gains = self._maximum_with(line)
        envelope, level_gains = envelope._maximum_with(level)
        return envelope, gains + level_gains

    def _maximum_with(self, line: YieldLine) -> tuple["Envelope", list[Interval]]:
        """Update (9.8). Where the two are equal h stays, so that nothing is opened again."""
        first = last = self.index_at(line.start)
        highest = line.at(line.end)
        parts: list[Interval] = []
        while last < len(self.intervals):
            old = self.intervals[last]
            if old.start >= line.end or old.line.at(old.start) >= highest:
                break
            for part in _upper_parts(old, line):
                if parts and parts[-1].line is line and part.line is line:
                    parts[-1] = parts[-1]._replace(end=part.end)
                else:
                    parts.append(part)
            last += 1
        gains = [part for part in parts if part.line is line]
        if not gains:
            return self, []
        intervals = (*self.intervals[:first], *parts, *self.intervals[last:])
        return replace(self, intervals=intervals), gains

    def on_the_board(self) -> list[Interval]:
        """The intervals, cut off at the board's end. One that starts there stays if h jumps."""
        *others, last = self.intervals[: self.index_at(self.length) + 1]
        if last.start == self.length and others[-1].line.at(self.length) == self.best_value:
            return others
        return [*others, last._replace(end=self.length)]

    def strokes(self) -> tuple[Stroke, ...]:
        return tuple(line.stroke(start, end) for start, end, line, _ in self.on_the_board())


def _upper_parts(old: Interval, line: YieldLine) -> Iterator[Interval]:
    """A basic interval in up to three parts, of which one follows the line where that is higher."""
    left, right = max(old.start, line.start), min(old.end, line.end)
    lead_at_left = line.at(left) - old.line.at(left)
    lead_at_right = line.at(right) - old.line.at(right)
    if left >= right or max(lead_at_left, lead_at_right) <= 0:
        yield old
        return
    if min(lead_at_left, lead_at_right) < 0:
        crossing = left + lead_at_left / (old.line.slope - line.slope)
        left, right = (crossing, right) if lead_at_left < 0 else (left, crossing)
    if old.start < left:
        yield old._replace(end=left)
    yield Interval(left, right, line)
    if right < old.end:
        yield old._replace(start=right)
