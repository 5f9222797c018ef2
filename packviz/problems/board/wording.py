"""Numbers and pieces as the sentences, tables and pictures of a board show them."""

from fractions import Fraction

from packviz.common.lengths import format_length
from packviz.problems.board.instance import BoardInstance, BoardPiece


def number(value: Fraction) -> str:
    """A number in exact decimals. One whose decimals never end is rounded, and says so."""
    text = format_length(value)
    return f"≈{float(value):.2f}" if "/" in text else text


def span(start: Fraction, end: Fraction) -> str:
    """A part of the board: '45 to 100', or '45' if it is one point."""
    return number(start) if start == end else f"{number(start)} to {number(end)}"


def piece_words(instance: BoardInstance, piece: BoardPiece) -> str:
    """A piece: 'clear from 5 to 85'."""
    return f"{instance.kind_name(piece.kind)} from {number(piece.start)} to {number(piece.end)}"


def lengths_words(instance: BoardInstance, kind: int) -> str:
    """The lengths that a kind may have: '30 to 50', '30' or '30 or more'."""
    least, most = instance.kinds[kind].least, instance.kinds[kind].most
    return f"{number(least)} or more" if most is None else span(least, most)
