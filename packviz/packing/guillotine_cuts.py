"""The edge-to-edge cuts that free the items of a bin, in an order in which they can be made."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.common.words import named
from packviz.packing.instance import Instance, Size, is_at_least
from packviz.packing.layout import Bin, Layout, Placement, bin_name, bins_named
from packviz.packing.marks import BARE, Cut, Marks
from packviz.packing.saw_rules import first_axes
from packviz.solver.step import FixedStory, InnerRun, Line, Milestone, Outcome, Script, Step
from packviz.solver.step_recorder import StepSequence

SCRIPT = Script(
    "Cutting a bin",
    (
        Line("", 0, "while a board holds more than one bare item:"),
        Line("cut", 1, "cut it from edge to edge, along an item's side"),
    ),
)
LARGE_REST = 0.5
"""The share of a sheet from which a rest is worth keeping, unless the user has said otherwise."""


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
    """A cut across `axis`. `start` is where its kerf begins, and `freed` what is then finished.

    Its `stage` counts from 1, and is 0 for the sheet's trim. A cut that `is_trimming` only takes
    waste off one item; it does not count, so its stage may be one beyond the limit.
    """

    board: Board
    axis: int
    start: int
    end: int
    freed: tuple[Placement, ...] = ()
    stage: int = 0
    is_trimming: bool = False

    @property
    def stage_words(self) -> str:
        """What kind of cut it is: "stage 2", "trimming" or "the sheet's trim"."""
        if self.is_trimming:
            return "trimming"
        return f"stage {self.stage}" if self.stage else "the sheet's trim"

    def as_cut(self, number: int, bin: int) -> Cut:
        low, high, _ = self.board.between(self.axis, self.start, self.end, ())
        return Cut(number, bin, low, (high[0] - low[0], high[1] - low[1]))


def _with(point: Size, axis: int, value: int) -> Size:
    return (value, point[1]) if axis == 0 else (point[0], value)


def _is_bare(board: Board) -> bool:
    """Whether a board is just one item, with no waste around it."""
    size = (board.high[0] - board.low[0], board.high[1] - board.low[1])
    return len(board.placements) == 1 and board.placements[0].size == size


def cuts_of(instance: Instance, bin: Bin) -> list[BoardCut] | None:
    """The cuts that free a bin's items, or None if edge-to-edge cuts cannot.

    Parallel cuts come together, and then each strip's own. Where the instance has saw rules, the
    cuts start in the direction that it asks for, and take the fewest stages.
    """
    kerf = instance.kerf_ticks
    cuts: list[BoardCut] = []
    board = Board((0, 0), bin.size, bin.placements)
    for axis in (1, 0):  # The bottom and the left edge are trimmed once, and not in every strip.
        low = min((placement.position[axis] for placement in bin.placements), default=0)
        if instance.has_saw_rules:  # Waste beyond the trim comes off in its own stage.
            low = min(low, instance.trim_ticks)
        trimmed = board.between(axis, low, board.high[axis], board.placements)
        cuts.extend(_across(board, axis, [trimmed], kerf))
        board = trimmed
    waiting = [(board, _first_axis(instance, board), 1)]
    while waiting:
        board, axis, stage = waiting.pop()
        if not board.placements or _is_bare(board):
            continue
        strips = strips_of(board, axis, kerf)
        if stage > 1 and strips[0].has_corners_of(board):
            return None
        trims = stage > 1 and len(board.placements) == 1
        across = _across(board, axis, strips, kerf)
        cuts.extend(cut._replace(stage=stage, is_trimming=trims) for cut in across)
        waiting.extend((strip, 1 - axis, stage + 1) for strip in reversed(strips))
    return cuts


def _first_axis(instance: Instance, sheet: Board) -> int:
    """The axis of the first stage: one that saves a large rest, if the saw rules allow it.

    Otherwise it takes the fewest stages; or with no rule, parts the sheet or else trims it.
    """
    kerf = instance.kerf_ticks
    saving = _axis_that_saves_a_rest(instance, sheet)
    if saving is not None and saving in first_axes(instance):
        stages = stages_from(sheet, saving, kerf)
        most = instance.stages
        if instance.has_saw_rules and not instance.min_offcut:  # No stage is added unasked.
            most = stages_from(sheet, best_first_axis(sheet, first_axes(instance), kerf), kerf)
        if stages is not None and stages <= (most or stages):
            return saving
    if instance.has_saw_rules:
        return best_first_axis(sheet, first_axes(instance), kerf)

    def gain(axis: int) -> tuple[bool, bool]:
        strips = strips_of(sheet, axis, kerf)
        return len(strips) > 1, any(not strip.has_corners_of(sheet) for strip in strips)

    return max((1, 0), key=gain)


def _axis_that_saves_a_rest(instance: Instance, sheet: Board) -> int | None:
    """The axis along which the largest rest lies beyond all items, if it is worth keeping."""
    if not sheet.placements:
        return None
    trim = instance.trim_ticks
    whole = (sheet.high[0] - 2 * trim, sheet.high[1] - 2 * trim)
    rests = {}
    for axis in (1, 0):
        reach = max(p.position[axis] + p.size[axis] for p in sheet.placements)
        rest = _with(whole, axis, sheet.high[axis] - trim - reach - instance.kerf_ticks)
        if instance.least_offcut is None:
            is_worth_keeping = math.prod(rest) >= LARGE_REST * math.prod(whole)
        else:
            is_worth_keeping = is_at_least(rest, instance.least_offcut)
        if is_worth_keeping:
            rests[axis] = math.prod(rest)
    return max(rests, key=lambda axis: rests[axis], default=None)


def best_first_axis(board: Board, axes: Sequence[int], kerf: int) -> int:
    """The first of these axes from which the board takes the fewest stages."""
    return min(axes, key=lambda axis: stages_from(board, axis, kerf) or math.inf)


def stages_from(board: Board, axis: int, kerf: int) -> int | None:
    """The stages that part a board's items if the first has this axis; None if none can.

    Each stage makes every cut that it can, since a cut never makes the rest harder.
    """
    boards = [board]
    stages = 0
    while boards:
        stages += 1
        strips = [strips_of(each, axis, kerf) for each in boards]
        if stages > 1 and any(len(own) == 1 for own in strips):
            return None
        boards = [strip for own in strips for strip in own if len(strip.placements) > 1]
        axis = 1 - axis
    return stages


def stages_of(instance: Instance, bin: Bin) -> int | None:
    """The fewest stages that a bin needs, from 1; None if edge-to-edge cuts cannot part it."""
    sheet = Board((0, 0), bin.size, bin.placements)
    each_way = (stages_from(sheet, axis, instance.kerf_ticks) for axis in first_axes(instance))
    return min(filter(None, each_way), default=None)


def can_be_cut(instance: Instance, bin: Bin) -> bool:
    """Whether a bin keeps to the instance's rules on cuts: from edge to edge, in so many stages."""
    if not instance.guillotine:
        return True
    sheet = Board((0, 0), bin.size, bin.placements)
    for axis in first_axes(instance):
        stages = stages_from(sheet, axis, instance.kerf_ticks)
        if stages is None:
            return False
        if instance.stages is None or stages <= instance.stages:
            return True
    return False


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
        board_cuts = cuts_of(instance, bin)
        if board_cuts is None:
            raise InputError(f"bin {bin_name(bin.number)} cannot be cut from edge to edge")
        alone = Layout((bin,))
        which = bins_named(bins)
        cuts = [
            board_cut.as_cut(number, bin.number) for number, board_cut in enumerate(board_cuts, 1)
        ]
        for number, board_cut in enumerate(board_cuts, 1):
            freed = {placement.piece: Role.CHOSEN for placement in board_cut.freed}
            stage = f" ({board_cut.stage_words})" if instance.has_saw_rules else ""
            text = (
                f"Cut {number} of {len(cuts)} in {which}{stage}: {describe(instance, board_cut)}."
            )
            story = FixedStory(text, Marks(pieces=freed, cuts=cuts[:number], sizes=True))
            flags = Milestone.BIN_OPENED if number == 1 else Milestone.NONE
            steps.append(sequence.record(alone, "cut", story, Outcome.DECIDED, flags))
    if not steps:
        raise InputError("there is nothing to cut")
    return InnerRun("The cuts, bin by bin", SCRIPT, steps)
