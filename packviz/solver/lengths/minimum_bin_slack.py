"""Minimum Bin Slack (Gupta and Ho, 1999): each bin in turn is filled as well as it can be.

Of equally good sets it takes the first, depth first in the order of the list.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from packviz.model.instance import Instance
from packviz.model.layout import Bin, Layout
from packviz.model.marks import Line, Marks, Role, Stage
from packviz.model.settings import Value
from packviz.model.stacks import pieces_of
from packviz.model.words import capital, count, named
from packviz.solver.compiled import Ints, kernel, lean_helper
from packviz.solver.control import Control
from packviz.solver.heuristic import BIN, HALTED, PACKER, Packer
from packviz.solver.lengths.base import CAPACITY, TURN, LengthHeuristic, order_of
from packviz.solver.parameters import Parameter
from packviz.solver.stacks.fit_story import MOST_TOLD, all_packed, queue_of, room_in, room_words
from packviz.solver.stacks.tables import grouped, layout_of
from packviz.solver.step import FixedStory, Milestone, Outcome, Script, Step

MOST_SETS = 50_000
"""For one bin. With no perfect fit to end the search, it could take for ever."""
PSEUDOCODE = (
    Line("sort", 0, "list the items"),
    Line("", 0, "while items are left:"),
    Line("", 1, "try sets of them, until one leaves no slack"),
    Line("put", 1, "the set with the least slack fills a new bin"),
    Line("done", 0, "done"),
)


@kernel(PACKER)
def pack(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """`log` gets the number of sets tried for each bin."""
    rest, bins = order_of(pieces, bin_size), 0
    sizes, beyond, path, best = np.empty((4, len(pieces) + 1), np.int64)
    while len(rest):
        if halt[0]:
            return HALTED
        beyond[len(rest)] = 0
        for at in range(len(rest) - 1, -1, -1):
            sizes[at] = pieces[rest[at], 0]
            beyond[at] = beyond[at + 1] + sizes[at]
        taken, tried = _fullest(sizes[: len(rest)], beyond, bin_size[CAPACITY], path, best)
        if len(log):
            log[bins, 0] = tried
        gone = 0
        for at in range(len(rest)):
            if gone < taken and best[gone] == at:
                out[rest[at], BIN], out[rest[at], TURN] = bins, len(pieces) - len(rest) + gone
                gone += 1
            else:
                rest[at - gone] = rest[at]
        rest, bins = rest[: len(rest) - taken], bins + 1
    return bins


@lean_helper
def _fullest(sizes: Ints, beyond: Ints, capacity: int, path: Ints, best: Ints) -> tuple[int, int]:
    """Writes the set into `best`. Gives how many it has, and how many sets were tried."""
    at = depth = load = most = taken = tried = 0
    while most < capacity:
        if at < len(sizes) and load + beyond[at] > most:
            if load + sizes[at] <= capacity:
                path[depth], depth, load, tried = at, depth + 1, load + sizes[at], tried + 1
            at += 1
            if load < capacity:
                continue
        if load > most:
            most, taken = load, depth
            for level in range(depth):
                best[level] = path[level]
        if depth == 0 or tried >= MOST_SETS:
            break
        depth -= 1
        at, load = path[depth], load - sizes[path[depth]]
        while at < len(sizes) and sizes[at] == sizes[path[depth]]:
            at += 1
    return taken, tried


class MinimumBinSlack(LengthHeuristic):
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
        return (Parameter("decreasing", "Largest first", False, help),)

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        return [int(values["decreasing"])]

    def script(self, instance: Instance) -> Script:
        return Script(self.title, PSEUDOCODE, about=self.about)

    def explained_steps(self, packer: Packer, members: Ints, control: Control) -> Iterator[Step]:
        instance, log = packer.instance, np.zeros((len(members), 1), np.int64)
        used, out = packer.run(members, control, log)
        if used == HALTED:
            return
        turns, listed = np.argsort(out[:, TURN]), order_of(packer.pieces[members], packer.bin_size)
        layout = layout_of(instance, grouped(members[turns], out[turns, BIN]))
        order = tuple(instance.pieces[index] for index in members[listed].tolist())
        stage = Stage(tuple(range(1, used + 1)), queue=queue_of(instance, [[p] for p in order]))
        story = FixedStory("The items are listed. Slack is the room that a bin has left.")
        yield (step := Step(Layout((), order), "sort", Outcome.STARTED, story, stage))
        for bin in layout.bins[:MOST_TOLD]:
            if not control.may_go_on():
                break
            held = set(pieces_of(bin))
            now = Layout(
                layout.bins[: bin.number], tuple(p for p in step.layout.unplaced if p not in held)
            )
            story = _filled(instance, bin, int(log[bin.number - 1, 0]))
            counts = bin.number, len(order) - len(now.unplaced)
            step = Step(
                now, "put", Outcome.PLACED, story, stage, *counts, milestones=Milestone.BIN_OPENED
            )
            yield step
        yield all_packed(step, layout)


def _filled(instance: Instance, bin: Bin, tried: int) -> FixedStory:
    items = capital(named("item", map(instance.piece_name, pieces_of(bin))))
    slack = f"a slack of {room_words(instance, room_in(bin))}" if any(room_in(bin)) else "no slack"
    verdict = "The search gives up" if tried >= MOST_SETS else "No set does better; the search ends"
    fills = f"{items} fill{'s' * (len(bin.placements) == 1)} bin {bin.number} with {slack}"
    marks = Marks({bin.number: Role.CHOSEN}, dict.fromkeys(pieces_of(bin), Role.PLACED))
    return FixedStory(f"{fills}. {verdict} after {count(tried, 'set')}.", marks)


ALGORITHM = MinimumBinSlack()
