"""The edge-to-edge cuts that free the items of a bin, in an order in which they can be made."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.common.words import named
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Bin, Layout, Placement, bin_name, bins_named
from packviz.packing.marks import BARE, Cut, Marks
from packviz.solver.step import FixedStory, InnerRun, Line, Milestone, Outcome, Script, Step
from packviz.solver.step_recorder import StepSequence

SCRIPT = Script(
    "Cutting a bin",
    (
        Line("", 0, "while a board holds more than one bare item:"),
        Line("cut", 1, "cut it from edge to edge, along an item's side"),
    ),
)


class Board(NamedTuple):
    """A part of the bin, from one corner to the other, and the items in it."""

    low: Size
    high: Size
    placements: Sequence[Placement]

    def has_corners_of(self, other: "Board") -> bool:
        return self.low == other.low and self.high == other.high

    def between(self, axis: int, low: int, high: int, placements: Sequence[Placement]) -> "Board":
        """The part of the board from `low` to `high` along an axis, with these items."""
        return Board(_with(self.low, axis, low), _with(self.high, axis, high), placements)


class BoardCut(NamedTuple):
    """A cut across `axis`. `start` is where its kerf begins, and `freed` what is then finished."""

    board: Board
    axis: int
    start: int
    end: int
    freed: tuple[Placement, ...] = ()

    def as_cut(self, number: int, bin: int) -> Cut:
        low, high, _ = self.board.between(self.axis, self.start, self.end, ())
        return Cut(number, bin, low, (high[0] - low[0], high[1] - low[1]))


def _with(point: Size, axis: int, value: int) -> Size:
    return (value, point[1]) if axis == 0 else (point[0], value)


def _is_bare(board: Board) -> bool:
    """Whether a board is just one item, with no waste around it."""
    size = (board.high[0] - board.low[0], board.high[1] - board.low[1])
    return len(board.placements) == 1 and board.placements[0].size == size


def cuts_of(bin: Bin, kerf: int) -> list[BoardCut] | None:
    """The cuts that free a bin's items, or None if edge-to-edge cuts cannot.

    Parallel cuts come together, and then each strip's own.
    """
    cuts: list[BoardCut] = []
    board = Board((0, 0), bin.size, bin.placements)
    for axis in (1, 0):  # The bottom and the left edge are trimmed once, and not in every strip.
        low = min((placement.position[axis] for placement in bin.placements), default=0)
        trimmed = board.between(axis, low, board.high[axis], board.placements)
        cuts.extend(_across(board, axis, [trimmed], kerf))
        board = trimmed
    waiting = [board]
    while waiting:
        board = waiting.pop()
        if not board.placements or _is_bare(board):
            continue
        ways = [(axis, strips_of(board, axis, kerf)) for axis in (1, 0)]
        ways = [(axis, strips) for axis, strips in ways if not strips[0].has_corners_of(board)]
        if not ways:
            return None
        axis, strips = max(ways, key=lambda way: len(way[1]) > 1)
        cuts.extend(_across(board, axis, strips, kerf))
        waiting.extend(reversed(strips))
    return cuts


def strips_of(board: Board, axis: int, kerf: int) -> list[Board]:
    """The groups of items that cuts across this axis part, each on a board just wide enough."""
    groups: list[list[Placement]] = []
    spans: list[list[int]] = []
    for placement in sorted(board.placements, key=lambda p: p.position[axis]):
        low, high = placement.position[axis], placement.position[axis] + placement.size[axis]
        if not groups or low >= spans[-1][1] + kerf:
            groups.append([])
            spans.append([low, high])
        groups[-1].append(placement)
        spans[-1][1] = max(spans[-1][1], high)
    return [board.between(axis, a, b, group) for (a, b), group in zip(spans, groups, strict=True)]


def _across(board: Board, axis: int, strips: list[Board], kerf: int) -> Iterator[BoardCut]:
    """The cuts that part these strips, from the low edge up. Waste under a kerf turns to dust."""
    edge, far = board.low[axis], board.high[axis]
    for strip in strips:
        low, high = strip.low[axis], strip.high[axis]
        freed = tuple(strip.placements) if _is_bare(strip) else ()
        if low > edge:
            rest = board.between(axis, edge, far, ())
            yield BoardCut(rest, axis, max(edge, low - kerf), low, freed if high == far else ())
        if high < far:
            edge = min(high + kerf, far)
            last = strips[-1]
            if last.low[axis] == edge and last.high[axis] == far and _is_bare(last):
                freed += tuple(last.placements)
            yield BoardCut(board.between(axis, low, far, ()), axis, high, edge, freed)


def describe(instance: Instance, board_cut: BoardCut) -> str:
    """A cut in words: its direction, its board, its place and the items that it frees."""
    low, high, _ = board_cut.board
    axis = board_cut.axis
    board = instance.show_size((high[0] - low[0], high[1] - low[1]))
    way, edge = ("up", "left") if axis == 0 else ("across", "bottom")
    distance = board_cut.start - low[axis]
    where = f"{instance.show(distance)} from its {edge} edge"
    if not distance:
        where = f"taking {instance.show(board_cut.end - board_cut.start)} off its {edge} edge"
    freed = named("item", (instance.piece_name(p.piece) for p in board_cut.freed))
    return f"{way} the {board} board, {where}" + (f"; frees {freed}" if board_cut.freed else "")


def cutting(instance: Instance, layout: Layout) -> InnerRun:
    """A run that shows one bin of each pattern, cut by cut."""
    sequence = StepSequence[Layout](BARE)
    steps: list[Step] = []
    for bins in layout.patterns():
        bin = bins[0]
        board_cuts = cuts_of(bins[0], instance.kerf_ticks)
        if board_cuts is None:
            raise InputError(f"bin {bin_name(bin.number)} cannot be cut from edge to edge")
        alone = Layout((bin,))
        which = bins_named(bins)
        cuts = [
            board_cut.as_cut(number, bin.number) for number, board_cut in enumerate(board_cuts, 1)
        ]
        for number, board_cut in enumerate(board_cuts, 1):
            freed = {placement.piece: Role.CHOSEN for placement in board_cut.freed}
            text = f"Cut {number} of {len(cuts)} in {which}: {describe(instance, board_cut)}."
            story = FixedStory(text, Marks(pieces=freed, cuts=cuts[:number], sizes=True))
            flags = Milestone.BIN_OPENED if number == 1 else Milestone.NONE
            steps.append(sequence.record(alone, "cut", story, Outcome.DECIDED, flags))
    if not steps:
        raise InputError("there is nothing to cut")
    return InnerRun("The cuts, bin by bin", SCRIPT, steps)
