"""The edge-to-edge cuts that free the items of a bin, in an order in which they can be made."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from packviz.packing.errors import InputError
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Bin, Layout, Placement, bin_name, bins_named
from packviz.packing.marks import Cut, Line, Marks, Role
from packviz.packing.words import named
from packviz.solver.step import FixedStory, InnerRun, Milestone, Outcome, Script, Step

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

    def between(self, axis: int, low: int, high: int, placements: Sequence[Placement]) -> "Board":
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
    size = (board.high[0] - board.low[0], board.high[1] - board.low[1])
    return len(board.placements) == 1 and board.placements[0].size == size


def cuts_of(bin: Bin, kerf: int) -> list[BoardCut] | None:
    """None if the bin cannot be cut so. Parallel cuts come together, and then each strip's own."""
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
        ways = [(axis, strips) for axis, strips in ways if strips[0][:2] != board[:2]]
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
    """From the low edge up. Waste that is thinner than the kerf just turns to dust."""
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


def describe(instance: Instance, sawing: BoardCut) -> str:
    (low, high, _), axis = sawing.board, sawing.axis
    board = instance.show_size((high[0] - low[0], high[1] - low[1]))
    way, edge = ("up", "left") if axis == 0 else ("across", "bottom")
    distance = sawing.start - low[axis]
    where = f"{instance.show(distance)} from its {edge} edge"
    if not distance:
        where = f"taking {instance.show(sawing.end - sawing.start)} off its {edge} edge"
    freed = named("item", (instance.piece_name(p.piece) for p in sawing.freed))
    return f"{way} the {board} board, {where}" + (f"; frees {freed}" if sawing.freed else "")


def cutting(instance: Instance, layout: Layout) -> InnerRun:
    """One bin of each pattern, cut by cut."""
    steps: list[Step] = []
    for bins in layout.patterns():
        bin, sawings = bins[0], cuts_of(bins[0], instance.kerf_ticks)
        if sawings is None:
            raise InputError(f"bin {bin_name(bin.number)} cannot be cut from edge to edge")
        alone, which = Layout((bin,)), bins_named(bins)
        cuts = [sawing.as_cut(number, bin.number) for number, sawing in enumerate(sawings, 1)]
        for number, sawing in enumerate(sawings, 1):
            freed = {placement.piece: Role.CHOSEN for placement in sawing.freed}
            text = f"Cut {number} of {len(cuts)} in {which}: {describe(instance, sawing)}."
            story = FixedStory(text, Marks(pieces=freed, cuts=cuts[:number], sizes=True))
            flags = Milestone.BIN_OPENED if number == 1 else Milestone.NONE
            steps.append(
                Step(alone, "cut", Outcome.DECIDED, story, number=len(steps), milestones=flags)
            )
    if not steps:
        raise InputError("there is nothing to cut")
    return InnerRun("The cuts, bin by bin", SCRIPT, steps)
