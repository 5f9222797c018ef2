"""Turns the bins of a given packing into rows for the search."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from packviz.methods.ruin_recreate.cut_tree import cut_along
from packviz.methods.ruin_recreate.defects import has_cut_trees
from packviz.methods.ruin_recreate.tables import widened
from packviz.packing.guillotine_cuts import Board, best_first_axis, strips_of
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Placement
from packviz.packing.saw_rules import StagesLeft, stages_of_a_sheet

Part = tuple[int, Size, Size]


class Region(NamedTuple):
    """A bin, or a part of one. The first `pinned` of its parts stay where they are.

    Under a limit, it has the `stages` that the cuts around it leave; by default, a whole sheet's.
    """

    number: int
    low: Size
    sides: Size
    parts: Sequence[Part] = ()
    pinned: int = 0
    stages: StagesLeft | None = None


def regions_of(
    bin: Bin, pins: Collection[Piece], index: Mapping[Piece, int], instance: Instance
) -> Iterator[Region]:
    """The regions of a bin: itself, or as cut trees its parts that hold no pin."""
    whole = widened(bin.size)
    origin = (0,) * len(whole)
    if has_cut_trees(instance):
        sheet = Board(origin, bin.size, bin.placements)
        for board, stages in _boards_without_pins(sheet, pins, stages_of_a_sheet(instance)):
            sides = board.high[0] - board.low[0], board.high[1] - board.low[1]
            yield Region(bin.number, board.low, sides, _tree(board, index, stages), stages=stages)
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


def _split_in_stages(board: Board, stages: StagesLeft | None) -> tuple[int, list[Board]]:
    """As `_split`, but under a limit on stages the cut is one that uses the fewest of them."""
    if stages is None:
        return _split(board)
    axes = [axis for axis in (1, 0) if stages[axis] == max(stages)]
    axis = best_first_axis(board, axes, kerf=0)
    if strips_of(board, axis, kerf=0)[0].has_corners_of(board):
        axis = 1 - axis
    return axis, strips_of(board, axis, kerf=0)


def _boards_without_pins(
    whole: Board, pins: Collection[Piece], whole_stages: StagesLeft | None
) -> Iterator[tuple[Board, StagesLeft | None]]:
    """The boards that are left when the pinned pieces are cut free, with the stages they have.

    Pieces in a cut tree slide, so those cuts are made for good.
    """
    waiting = [(whole, whole_stages)]
    while waiting:
        board, stages = waiting.pop()
        if not _count_pins(board.placements, pins):
            yield board, stages
            continue
        axis, strips = _split_in_stages(board, stages)
        if strips[0].has_corners_of(board):
            continue  # A pinned piece, with nothing around it.
        if stages is not None:
            stages = stages.after_cut(axis)
            if not stages.may_hold_items:
                continue  # The cut only trims a pinned piece, and what it takes off is waste.
        boards = _around_pinned_strips(board, axis, strips, pins)
        waiting += [(each, stages) for each in boards if each.low[axis] < each.high[axis]]


def _around_pinned_strips(
    board: Board, axis: int, strips: Sequence[Board], pins: Collection[Piece]
) -> Iterator[Board]:
    """The strips that have a pin, and the boards before, between and after them."""
    edge = board.low[axis]
    between: list[Placement] = []
    for strip in strips:
        if _count_pins(strip.placements, pins):
            yield board.between(axis, edge, strip.low[axis], between)
            yield strip
            edge, between = strip.high[axis], []
        else:
            between += strip.placements
    yield board.between(axis, edge, board.high[axis], between)


def _tree(whole: Board, index: Mapping[Piece, int], stages: StagesLeft | None) -> list[Part]:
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
            # Only the first cut has a choice: a strip can be parted in just one direction.
            axis, (first, *others) = _split_in_stages(board, stages if board is whole else None)
            for strip in reversed(others):
                waiting += [cut_along(axis), strip]
            waiting.append(first)
    return parts
