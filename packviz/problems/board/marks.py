"""What a step on a board shows besides its pattern. A bookmark keeps all of it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from packviz.problems.board.instance import BoardPiece
from packviz.problems.board.stretches import Stretch

WASTE = -1
"""Stands for the kind where nothing is cut."""


class Stroke(NamedTuple):
    """A straight part of a curve of yield. It has `value` at its start, and belongs to a kind."""

    kind: int
    start: Fraction
    end: Fraction
    value: Fraction
    end_value: Fraction


@dataclass(frozen=True)
class BoardMarks:
    """The curves under the board, and the pieces to highlight. Numbers are in the user's units."""

    envelope: tuple[Stroke, ...] = ()
    """The best yield h that was known before the step. A stroke's kind is its last piece's."""
    candidate: tuple[Stroke, ...] = ()
    """The yield with one more piece, which is laid over the envelope."""
    lead: tuple[Stroke, ...] = ()
    """The yield along the new piece, which leads from the envelope to the candidate."""
    gains: tuple[Stroke, ...] = ()
    """The new envelope, where the candidate has raised it."""
    ceiling: tuple[Stroke, ...] = ()
    """The most that the rest of the board could add, by a bound."""
    reference: tuple[Stretch, ...] = ()
    """The interval of the envelope after which pieces are tried, if there is one."""
    settled: tuple[Stretch, ...] = ()
    """The part of the envelope that will not change again, if that is known."""
    new: tuple[BoardPiece, ...] = ()
    """The pieces that the step has added or is about."""
    differing: tuple[BoardPiece, ...] = ()
    """The pieces that the pattern beside this one does not have."""
    invalid: tuple[BoardPiece, ...] = ()
    """The pieces that the checker objects to."""
