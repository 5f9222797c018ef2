"""A board with the kinds of piece that may be cut from it, and a pattern of such pieces."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from packviz.common.errors import InputError, TooManyDigits
from packviz.common.lengths import Length, LengthLike, format_length, positive_size
from packviz.problems.board.stretches import Stretch, stretches_of
from packviz.solver.goal import Goal
from packviz.solver.instance import ProblemInstance

MOST_KINDS = 100
MOST_STRETCHES = 2_000
MOST_PIECES = 10_000
MOST_TICKS = 10**18
EXTRA_FINENESS = 1_000
"""The optimum has no finer digits than the data, but a pattern that is cut between them has."""


@dataclass(frozen=True, init=False)
class PieceKind:
    """A kind of piece, which may be cut any number of times.

    Args:
        name: Its name. A kind without one goes by its number.
        least: The least length of a piece.
        most: The most length of a piece, or None for no limit.
        value: What a unit of its length is worth.
        stretches: Where a piece may lie, as pairs or as text such as "0-60; 70-100". A piece
            lies within one of them. With none, it may lie anywhere.

    Raises:
        InputError: A number is not above zero, or an end lies before its start.
    """

    name: str
    least: Fraction
    most: Fraction | None
    value: Fraction
    stretches: tuple[Stretch, ...]

    def __init__(
        self,
        name: str,
        least: LengthLike,
        most: LengthLike | None,
        value: LengthLike,
        stretches: str | Iterable[tuple[LengthLike, LengthLike]] = (),
    ) -> None:
        object.__setattr__(self, "name", " ".join(str(name).split()))
        object.__setattr__(self, "least", _above_zero(least, "least length"))
        object.__setattr__(self, "most", None if most is None else _above_zero(most, "most length"))
        object.__setattr__(self, "value", _above_zero(value, "value"))
        object.__setattr__(self, "stretches", stretches_of(stretches))
        if self.most is not None and self.most < self.least:
            raise InputError(f"the most length, {most}, is less than the least, {least}")


@dataclass(frozen=True, init=False)
class BoardInstance(ProblemInstance):
    """One board, from which pieces are to be cut for the greatest value.

    Args:
        bin: The length of the board.
        kinds: The kinds of piece.
        kerf: The width of a cut, which is lost between two pieces.
        trim: What is lost at each end of the board.
        name: The name of the instance.
        description: Any words about the instance.

    Raises:
        InputError: There is no kind, the trims leave nothing, or the board is beyond the limits.
    """

    problem = "board"

    bin: tuple[Length]
    kinds: tuple[PieceKind, ...]
    kerf: Length
    trim: Length
    name: str
    description: str

    def __init__(
        self,
        bin: LengthLike | Iterable[LengthLike],
        kinds: Iterable[PieceKind],
        kerf: LengthLike = 0,
        trim: LengthLike = 0,
        name: str = "",
        description: str = "",
    ) -> None:
        sides = bin if isinstance(bin, Iterable) and not isinstance(bin, str) else [bin]
        object.__setattr__(self, "bin", positive_size(sides))
        object.__setattr__(self, "kinds", tuple(kinds))
        object.__setattr__(self, "kerf", Length.of(kerf))
        object.__setattr__(self, "trim", Length.of(trim))
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "description", description)
        self._refuse_a_faulty_board()
        self._refuse_too_much()

    def _refuse_a_faulty_board(self) -> None:
        if len(self.bin) != 1:
            raise InputError("a board has just a length, as in --bin 4000")
        if min(self.kerf.value, self.trim.value) < 0:
            raise InputError("neither the kerf nor the trim can be negative")
        if 2 * self.trim.value >= self.length:
            raise InputError(f"a trim of {self.trim} leaves nothing of a board of {self.bin[0]}")
        if not self.kinds:
            raise InputError("a board needs at least one kind of piece")

    def _refuse_too_much(self) -> None:
        for noun, number, most in (
            ("kinds", len(self.kinds), MOST_KINDS),
            ("stretches", sum(len(kind.stretches) for kind in self.kinds), MOST_STRETCHES),
        ):
            if number > most:
                raise InputError(f"{number:,} {noun} are too many; the limit is {most:,}")
        shortest = min(kind.least for kind in self.kinds)
        if self.length > MOST_PIECES * (shortest + self.kerf.value):
            raise InputError(
                f"the board would hold more than {MOST_PIECES:,} pieces of length"
                f" {format_length(shortest)}; raise the least length"
            )
        if self.length * max(kind.value for kind in self.kinds) * self.goal.scale > MOST_TICKS:
            raise TooManyDigits("the lengths and the values have too many digits; round them")

    @property
    def length(self) -> Fraction:
        return self.bin[0].value

    @cached_property
    def goal(self) -> Goal:
        lengths = [self.length, self.kerf.value, self.trim.value]
        for kind in self.kinds:
            lengths += [kind.least, kind.most or kind.least]
            lengths += [end for stretch in kind.stretches for end in stretch]
        scale = math.lcm(*(length.denominator for length in lengths))
        scale *= math.lcm(*(kind.value.denominator for kind in self.kinds))
        return Goal("value", is_count=False, maximises=True, scale=scale * EXTRA_FINENESS)

    def ticks(self, value: Fraction) -> int:
        """A value as a whole number of the goal, rounded down."""
        return math.floor(value * self.goal.scale)

    def has_kind(self, kind: int) -> bool:
        return 0 <= kind < len(self.kinds)

    def kind_name(self, kind: int) -> str:
        """A kind's name, or else 'kind' and its number from 1."""
        return (self.kinds[kind].name if self.has_kind(kind) else "") or f"kind {kind + 1}"

    def value_of(self, pieces: Iterable["BoardPiece"]) -> Fraction:
        """The exact value of pieces. One of an unknown kind is worth nothing."""
        known = (piece for piece in pieces if self.has_kind(piece.kind))
        return sum((self.kinds[piece.kind].value * piece.length for piece in known), Fraction(0))


class BoardPiece(NamedTuple):
    """A piece on the board. `kind` counts from 0, and the ends are in the user's units."""

    kind: int
    start: Fraction
    end: Fraction

    @property
    def length(self) -> Fraction:
        return self.end - self.start


@dataclass(frozen=True, slots=True)
class BoardPattern:
    """The pieces that are cut from a board, from left to right."""

    pieces: tuple[BoardPiece, ...] = ()

    @staticmethod
    def of(pieces: Iterable[tuple[int, LengthLike, LengthLike]]) -> "BoardPattern":
        """The pattern with these kinds, starts and ends, in any order."""
        exact = (
            BoardPiece(kind, Length.of(start).value, Length.of(end).value)
            for kind, start, end in pieces
        )
        return BoardPattern(tuple(sorted(exact, key=lambda piece: (piece.start, piece))))


def _above_zero(given: LengthLike, noun: str) -> Fraction:
    number = Length.of(given)
    if number.value <= 0:
        raise InputError(f"the {noun} must be above zero, but {number} is not")
    return number.value
