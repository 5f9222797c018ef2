"""The steps of a heuristic that puts one item after the other into a bin."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from operator import le, sub

from packviz.common.roles import Role
from packviz.common.words import capital, count, named
from packviz.methods.placement_question import Placing
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.marks import BARE, Marks, Stage
from packviz.packing.stacks import end_of, pieces_of, stack
from packviz.solver.control import Control
from packviz.solver.step import (
    FixedStory,
    Line,
    Milestone,
    Outcome,
    Question,
    Row,
    Step,
    Story,
    Table,
)
from packviz.solver.step_recorder import StepSequence

MOST_SHOWN = 3000
"""The most items that get a step each. A step copies the list of bins, so more are slow."""


class FitRule(IntEnum):
    """Which of the bins with room an item goes into."""

    NEXT, FIRST, BEST, WORST = range(4)


CHOICES = {
    FitRule.NEXT: "put it into the last bin if it fits; else",
    FitRule.FIRST: "put it into the first bin with room; else",
    FitRule.BEST: "put it where least room is left; else",
    FitRule.WORST: "put it where most room is left; else",
}


def pseudocode(rule: FitRule, order: str) -> tuple[Line, ...]:
    return (
        Line("sort", 0, order),
        Line("", 0, "for each item:"),
        Line("put", 1, CHOICES[rule]),
        Line("open", 1, "open a new bin for it"),
        Line("done", 0, "done"),
    )


def item_words(instance: Instance, piece: Piece) -> str:
    return f"item {instance.piece_name(piece)} ({instance.show_size(instance.sizes[piece.item])})"


def room_words(instance: Instance, room: Size) -> str:
    """A bin's free room, worded as the size of the largest item that still fits."""
    return instance.size_words("0" if t[0] == "-" else t for t in map(instance.show_side, room))


def room_in(bin: Bin) -> Size:
    return tuple(map(sub, bin.size, end_of(bin)))


def queue_of(
    instance: Instance, blocks: Sequence[Sequence[Piece]]
) -> tuple[tuple[Placement, ...], ...]:
    """The stage's queue, in which each of these blocks of pieces waits as one stack."""
    return tuple(stack(instance, 0, block).placements for block in blocks)


def fit_steps(
    instance: Instance,
    order: Sequence[Piece],
    homes: Sequence[int],
    rule: FitRule,
    opening: Story,
    control: Control,
) -> Iterator[Step]:
    """The steps of a packing that is known: `homes` has the index of each piece's bin."""
    places = tuple(range(1, max(homes, default=-1) + 2))
    stage = Stage(places, queue=queue_of(instance, [[piece] for piece in order]))
    sequence = StepSequence[Layout](stage)
    step = sequence.step(Layout((), tuple(order)), "sort", opening)
    yield step
    for turn, (piece, home) in enumerate(zip(order[:MOST_SHOWN], homes, strict=False), 1):
        if not control.may_go_on():
            break
        bins = step.layout.bins
        is_new = home == len(step.layout.bins)
        bin = stack(instance, home + 1, [piece] if is_new else [*pieces_of(bins[home]), piece])
        layout = Layout((*bins[:home], bin, *bins[home + 1 :]), step.layout.unplaced[1:])
        story = FitStory(instance, step.layout, stage, piece, home + 1, rule)
        flags = Milestone.BIN_OPENED if is_new else Milestone.NONE
        line = "open" if is_new else "put"
        sequence.iteration = turn
        step = sequence.step(layout, line, story, Outcome.PLACED, flags)
        yield step
    contents: list[list[Piece]] = [[] for _ in places]
    for piece, home in zip(order, homes, strict=True):
        contents[home].append(piece)
    layout = Layout(tuple(stack(instance, n, held) for n, held in enumerate(contents, 1)))
    yield all_packed(step, layout)


def all_packed(last: Step, layout: Layout) -> Step:
    """The last step, which shows the whole packing."""
    pieces = sum(len(bin.placements) for bin in layout.bins)
    rest = len(last.layout.unplaced)
    bins = count(layout.bin_count, "bin")
    text = f"Done: {count(pieces, 'item')} in {bins}, {layout.fill:.0%} full."
    story = FixedStory(
        text + (f" The last {rest:,} are not shown one by one." if rest else ""), Marks()
    )
    sequence = StepSequence.after(last)
    sequence.stage = BARE
    sequence.iteration = pieces
    sequence.set_best(layout)
    return sequence.step(layout, "done", story, Outcome.FINISHED)


@dataclass(frozen=True, slots=True)
class FitStory(Story):
    """The story of why one piece goes into the bin with the number `home`."""

    instance: Instance
    before: Layout
    stage: Stage
    piece: Piece
    home: int
    rule: FitRule

    def _seen(self) -> Sequence[Bin]:
        """The bins that the rule looks at."""
        bins = self.before.bins
        return {FitRule.NEXT: bins[-1:], FitRule.FIRST: bins[: self.home]}.get(self.rule, bins)

    def _fits(self, bin: Bin) -> bool:
        return all(map(le, self.instance.sizes[self.piece.item], room_in(bin)))

    def _left(self, bin: Bin) -> Size:
        return tuple(map(sub, room_in(bin), self.instance.sizes[self.piece.item]))

    def sentence(self) -> str:
        instance = self.instance
        seen = self._seen()
        home = self.home
        item = capital(item_words(instance, self.piece))
        if not seen:
            return f"{item} opens the first bin."
        if home > len(self.before.bins):
            return f"{item} {self._why_new(seen)}, so it opens bin {home}."
        left = self._left(self.before.bins[home - 1])
        rest = f"leaves {room_words(instance, left)} free" if any(left) else "fills it"
        return f"{item} {self._why_here(seen)}, and {rest}."

    def _why_new(self, seen: Sequence[Bin]) -> str:
        if len(seen) > 1:
            none = f"none of the {len(seen):,} bins" if len(seen) > 2 else "neither bin"
            return f"fits into {none}"
        free = room_words(self.instance, room_in(seen[0]))
        closed = ". That bin is closed for good" if self.rule is FitRule.NEXT else ""
        return f"does not fit into bin {seen[0].number}, which has {free} free{closed}"

    def _why_here(self, seen: Sequence[Bin]) -> str:
        fitting = sum(map(self._fits, seen))
        if self.rule is FitRule.FIRST and len(seen) > 1:
            full = named("bin", (bin.number for bin in seen[:-1]))
            return f"does not fit into {full}, so it goes into bin {self.home}"
        if self.rule in (FitRule.NEXT, FitRule.FIRST):
            return f"fits into bin {self.home}"
        if fitting == 1:
            return f"fits only into bin {self.home}"
        own = room_in(self.before.bins[self.home - 1])
        first = "first of the " if sum(room_in(bin) == own for bin in seen) > 1 else ""
        which = "fullest" if self.rule is FitRule.BEST else "emptiest"
        return f"fits into {fitting:,} bins. It goes into the {first}{which}, bin {self.home}"

    def _role(self, bin: Bin) -> Role:
        if bin.number == self.home:
            return Role.CHOSEN
        return Role.CANDIDATE if self._fits(bin) else Role.TOO_FULL

    def marks(self) -> Marks:
        closed = self.before.bins[:-1] if self.rule is FitRule.NEXT else ()
        bins = {bin.number: Role.CLOSED for bin in closed}
        bins |= {bin.number: self._role(bin) for bin in self._seen()}
        return Marks(bins | {self.home: Role.CHOSEN}, {self.piece: Role.PLACED})

    def tables(self, control: Control) -> list[Table]:
        seen, instance = self._seen(), self.instance

        def row(index: int) -> Row:
            bin = seen[index]
            role = self._role(seen[index])
            left = "–" if role is Role.TOO_FULL else room_words(instance, self._left(bin))
            return Row(
                (str(bin.number), room_words(instance, room_in(bin)), left, role.value), role
            )

        focus = next((i for i, bin in enumerate(seen) if bin.number == self.home), None)
        columns = ("Bin", "Free", "Would be left", "Verdict")
        return [Table("Bins looked at", columns, len(seen), row, focus=focus)] if seen else []

    def questions(self) -> list[Question]:
        name = item_words(self.instance, self.piece)
        placing = Placing(name, [self.piece], self.before, self.stage)
        return [placing.which_bin(self.home)] if self.before.bins else []
