"""Minimum Bin Slack (Gupta and Ho, 1999): each bin in turn is filled as well as it can be.

Of equally good sets it takes the first, depth first in the order of the list.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital, count, named
from packviz.methods.heuristic import BIN, HALTED, Packer
from packviz.methods.stacks.fit_story import MOST_SHOWN, all_packed, queue_of, room_in, room_words
from packviz.methods.stacks.least_slack import MOST_SETS, pack
from packviz.methods.stacks.length_tables import TURN, order_of
from packviz.methods.stacks.tables import grouped, layout_of
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import Marks, Stage
from packviz.packing.stacks import pieces_of
from packviz.problems.lengths.base import LengthHeuristic
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Script, Step
from packviz.solver.step_recorder import StepSequence

PSEUDOCODE = (
    Line("sort", 0, "list the items"),
    Line("", 0, "while items are left:"),
    Line("", 1, "try sets of them, until one leaves no slack"),
    Line("put", 1, "the set with the least slack fills a new bin"),
    Line("done", 0, "done"),
)


class MinimumBinSlack(LengthHeuristic):
    """The heuristic's parameter and steps. Its kernel is shared, in `methods/stacks/`."""

    name = "minimum-bin-slack"
    title = "Minimum Bin Slack"
    summary = (
        "Fills one bin after the other with the set of items that leaves least room; for a bin it"
        f" tries {MOST_SETS:,} sets at most."
    )
    rank = 20
    kernel = pack

    def parameters(self) -> tuple[Parameter, ...]:
        help = "List the items largest first. Of equally good sets, the first in the list wins."
        return (
            Parameter(
                key="decreasing",
                label="Largest first",
                default=False,
                help=help,
            ),
        )

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        return [int(values["decreasing"])]

    def script(self, instance: Instance) -> Script:
        return Script(self.title, PSEUDOCODE, about=self.about)

    def explained_steps(self, packer: Packer, members: Ints, control: Control) -> Iterator[Step]:
        instance = packer.instance
        log = np.zeros((len(members), 1), np.int64)
        used, out = packer.run(members, control, log)
        if used == HALTED:
            return
        turns = np.argsort(out[:, TURN])
        listed = order_of(packer.pieces[members], packer.bin_size)
        layout = layout_of(instance, grouped(members[turns], out[turns, BIN]))
        order = tuple(instance.pieces[index] for index in members[listed].tolist())
        stage = Stage(tuple(range(1, used + 1)), queue=queue_of(instance, [[p] for p in order]))
        story = FixedStory("The items are listed. Slack is the room that a bin has left.", Marks())
        sequence = StepSequence[Layout](stage)
        step = sequence.step(Layout((), order), "sort", story)
        yield step
        for bin in layout.bins[:MOST_SHOWN]:
            if not control.may_go_on():
                break
            held = set(pieces_of(bin))
            now = Layout(
                layout.bins[: bin.number], tuple(p for p in step.layout.unplaced if p not in held)
            )
            story = _filled(instance, bin, int(log[bin.number - 1, 0]))
            sequence.iteration = len(order) - len(now.unplaced)
            step = sequence.step(now, "put", story, Outcome.PLACED, Milestone.BIN_OPENED)
            yield step
        yield all_packed(step, layout)


def _filled(instance: Instance, bin: Bin, tried: int) -> FixedStory:
    """The story of one bin, which was filled after so many sets were tried."""
    items = capital(named("item", map(instance.piece_name, pieces_of(bin))))
    slack = f"a slack of {room_words(instance, room_in(bin))}" if any(room_in(bin)) else "no slack"
    verdict = "The search gives up" if tried >= MOST_SETS else "No set does better; the search ends"
    verb = "fills" if len(bin.placements) == 1 else "fill"
    fills = f"{items} {verb} bin {bin.number} with {slack}"
    marks = Marks({bin.number: Role.CHOSEN}, dict.fromkeys(pieces_of(bin), Role.PLACED))
    return FixedStory(f"{fills}. {verdict} after {count(tried, 'set')}.", marks)


ALGORITHM = MinimumBinSlack()
