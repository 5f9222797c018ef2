"""Turns the bins of a given packing into rows for the search."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from packviz.methods.ruin_recreate.cut_tree import cut_along
from packviz.methods.ruin_recreate.tables import widened
from packviz.packing.guillotine_cuts import Board, strips_of
from packviz.packing.instance import Piece, Size
from packviz.packing.layout import Bin, Placement

Part = tuple[int, Size, Size]


class Region(NamedTuple):
    """A bin, or a part of one. The first `pinned` of its parts stay where they are."""

    number: int
    low: Size
    sides: Size
    parts: Sequence[Part] = ()
    pinned: int = 0


def regions_of(
    bin: Bin, pins: Collection[Piece], index: Mapping[Piece, int], guillotine: bool
) -> Iterator[Region]:
    """The regions of a bin: itself, or under the guillotine rule its parts that hold no pin."""
    whole = widened(bin.size)
    origin = (0,) * len(whole)
    if guillotine:
        for board in _boards_without_pins(Board(origin, bin.size, bin.placements), pins):
            sides = board.high[0] - board.low[0], board.high[1] - board.low[1]
            yield Region(bin.number, board.low, sides, _tree(board, index))
    else:
        pinned_first = sorted(bin.placements, key=lambda placement: placement.piece not in pins)
        parts = [(index[piece], widened(at), widened(size)) for piece, at, size in pinned_first]
        yield Region(bin.number, origin, whole, parts, _count_pins(bin.placements, pins))


def _count_pins(placements: Sequence[Placement], pins: Collection[Piece]) -> int:
    return sum(placement.piece in pins for placement in placements)


def _split(board: Board) -> tuple[int, list[Board]]:
    """The axis and the strips of a cut that parts the board if any can, and else trims it."""

    def gain(way: tuple[int, list[Board]]) -> tuple[bool, bool]:
        _, strips = way
        return len(strips) > 1, not strips[0].has_corners_of(board)

    return max(((axis, strips_of(board, axis, kerf=0)) for axis in (1, 0)), key=gain)


def _boards_without_pins(whole: Board, pins: Collection[Piece]) -> Iterator[Board]:
    """The boards that are left when the pinned pieces are cut free.

    Pieces in a cut tree slide, so those cuts are made for good.
    """
    waiting = [whole]
    while waiting:
        board = waiting.pop()
        if not _count_pins(board.placements, pins):
            yield board
            continue
        axis, strips = _split(board)
        if strips[0].has_corners_of(board):
            continue  # A pinned piece, with nothing around it.
        edge = board.low[axis]
        between: list[Placement] = []
        for strip in strips:
            if _count_pins(strip.placements, pins):
                waiting += [board.between(axis, edge, strip.low[axis], between), strip]
                edge, between = strip.high[axis], []
            else:
                between += strip.placements
        waiting.append(board.between(axis, edge, board.high[axis], between))
        waiting = [each for each in waiting if each.low[axis] < each.high[axis]]


def _tree(whole: Board, index: Mapping[Piece, int]) -> list[Part]:
    """The rows of a board's cut tree, children first, as `cut_tree.py` has them."""
    parts: list[Part] = []
    waiting: list[Board | int] = [whole] if whole.placements else []
    while waiting:
        board = waiting.pop()
        if isinstance(board, int):
            parts.append((board, (0, 0), (0, 0)))
        elif len(board.placements) == 1:
            piece, position, size = board.placements[0]
            parts.append((index[piece], position, size))
        else:
            axis, (first, *others) = _split(board)
            for strip in reversed(others):
                waiting += [cut_along(axis), strip]
            waiting.append(first)
    return parts
