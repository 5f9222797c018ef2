"""The last step of a 3D run, in which the boxes settle, and the steps that load them in order."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods.gravity import settled
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout, Placement, bin_name
from packviz.packing.marks import Marks, Stage
from packviz.packing.support import carriers
from packviz.solver.control import Control
from packviz.solver.step import (
    FixedStory,
    InnerRun,
    Line,
    Milestone,
    Offer,
    Opener,
    Outcome,
    Row,
    Script,
    Step,
    Story,
    Table,
)
from packviz.solver.step_recorder import StepSequence, numbered

SETTLE = Line("settle", 0, "let the boxes settle; list them for loading")
LOADING = Script(
    "Loading",
    (
        Line("", 0, "for each bin:"),
        Line("", 1, "for each item, the lowest first:"),
        Line("load", 2, "let it down from above"),
    ),
    about="Whatever carries an item is in before it, and nothing is in its way.",
)
MOST_LOADING_STEPS = 2000


def settling(instance: Instance, last: Step, best: Layout, pins: Collection[Piece]) -> Step:
    """The step after `last`, in which the boxes of the best packing settle."""
    layout = settled(instance, best, pins)
    story = SettlingStory(instance, best, layout, pins, last.story.offer())
    sequence = StepSequence.after(last)
    sequence.stage = Stage(tuple(bin.number for bin in layout.bins))
    sequence.best = layout  # It has as many bins as before, so it is no new best.
    return sequence.step(layout, SETTLE.key, story, Outcome.FINISHED, Milestone.NEW_PHASE)


class LoadingTurn(NamedTuple):
    """A box's turn to be loaded.

    `bin` is an index, and `before` counts the boxes in that bin before it. `under` has the boxes
    that carry it, and is None on the floor.
    """

    bin: int
    before: int
    box: Placement
    under: list[Piece] | None


@dataclass(frozen=True, slots=True)
class SettlingStory(Story):
    """The story of the last step: which boxes fell, and the order of loading."""

    instance: Instance
    before: Layout
    after: Layout
    pins: Collection[Piece]
    offered: Offer | None

    def _fallen(self) -> list[Piece]:
        old = {box for bin in self.before.bins for box in bin.placements}
        return sorted(
            box.piece for bin in self.after.bins for box in bin.placements if box not in old
        )

    def sentence(self) -> str:
        fallen = self._fallen()
        each = "each unpinned item" if self.pins else "each item"
        rests = f"{each} rests on the floor or on another"
        packing = f"{count(self.after.bin_count, 'bin')}, ready to load in the order of the list"
        if not fallen:
            return f"Nothing has to settle: {rests}. That gives {packing}."
        names = named("item", map(self.instance.piece_name, fallen))
        who = names if len(fallen) < 5 else count(len(fallen), "item")
        drop = "drop" if len(fallen) > 1 else "drops"
        return f"Last, {who} {drop}, so that {rests}: {packing}."

    def marks(self) -> Marks:
        return Marks(pieces=dict.fromkeys(self._fallen(), Role.SETTLED))

    def offer(self) -> Offer | None:
        return self.offered

    def _turns(self) -> Iterator[LoadingTurn]:
        for index, bin in enumerate(self.after.bins):
            for before, (box, under) in enumerate(carriers(self.instance, bin)):
                yield LoadingTurn(index, before, box, under)

    def tables(self, control: Control) -> list[Table]:
        turns = list(self._turns())

        def row(index: int) -> Row:
            turn = turns[index]
            cells = (
                bin_name(self.after.bins[turn.bin].number),
                str(turn.before + 1),
                self.instance.piece_name(turn.box.piece),
                self.instance.show_position(turn.box.position),
                self._carried_by(turn),
            )
            return Row(cells, None, partial(self._loading, turn))

        columns = ("Bin", "Order", "Item", "Corner", "Rests on")
        return [Table("Loading order", columns, len(turns), row, "Step into (I) to play it.")]

    def inside(self) -> Opener | None:
        return self._load_all if self.after.bins else None

    def _load_all(self, control: Control) -> InnerRun:
        steps = numbered(map(self._loading, islice(self._turns(), MOST_LOADING_STEPS)))
        whole = len(steps) == len(self.instance.pieces)
        return InnerRun("Loading" if whole else f"Loading the first {len(steps):,}", LOADING, steps)

    def _carried_by(self, turn: LoadingTurn) -> str:
        if turn.under is None:
            return "the floor"
        return named("item", map(self.instance.piece_name, turn.under)) if turn.under else "nothing"

    def _loading(self, turn: LoadingTurn) -> Step:
        """The step in which one box is loaded."""
        instance = self.instance
        bins = self.after.bins
        piece, position, size = turn.box
        bin = replace(bins[turn.bin], placements=bins[turn.bin].placements[: turn.before + 1])
        text = (
            f"Item {instance.piece_name(piece)} ({instance.show_size(size)}) is let down at"
            f" {instance.show_position(position)} in bin {bin_name(bin.number)}, onto"
            f" {self._carried_by(turn)}."
        )
        story = FixedStory(text, Marks(pieces={piece: Role.PLACED}))
        stage = Stage(tuple(bin.number for bin in bins))
        opened = Milestone.NONE if turn.before else Milestone.BIN_OPENED
        layout = Layout((*bins[: turn.bin], bin))
        return Step(layout, "load", Outcome.PLACED, story, stage, milestones=opened)
