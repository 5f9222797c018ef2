"""The bound L* and the heuristic BPP-LB: sections 2.2 and 2.3.1 of the paper.

The search for the emptiest bin bisects, which the paper found to be no slower. It counts a guess
as wrong if about a second's work does not settle it.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from packviz.methods.stacks.fit_story import queue_of
from packviz.methods.stacks.tables import Bins
from packviz.packing.layout import Layout
from packviz.packing.marks import Ghost, Line, Marks, Role, Stage
from packviz.packing.words import count, listed
from packviz.problems.colours.base import PAPER, ColourAlgorithm, ColourArrays
from packviz.solver.compiled import Ints
from packviz.solver.parameters import Parameter
from packviz.solver.step import FixedStory, Milestone, Outcome, Step

ALONE = Line("alone", 0, "pack each colour alone; all those bins make L*")
MOST_SUMS = 10**7
"""In a longer bin, loads that no items add up to are tried as well."""


class SuperItems:
    """Each colour's own bins. Without `insist`, a colour that is hard keeps its lower bound."""

    def __init__(self, task: ColourArrays, insist: bool = True) -> None:
        self.task, self.recorder, self.insist = task, task.recorder, insist
        self.own: dict[int, Bins] = {}

    @cached_property
    def members(self) -> dict[int, Ints]:
        order = np.argsort(self.task.colours, kind="stable")
        colours, starts = np.unique(self.task.colours[order], return_index=True)
        return dict(zip(colours.tolist(), np.split(order, starts[1:]), strict=True))

    @property
    def supers(self) -> Bins:
        return [bin for bins in self.own.values() for bin in bins]

    def bounding(self) -> Iterator[Step]:
        task, bound = self.task, 0
        for colour, members in self.members.items():
            answer = task.box.solve(task.sizes[members], insist=self.insist)
            self.own[colour] = [members[bin].tolist() for bin in answer.bins]
            bound += answer.bound
            if task.job.explain:
                bins = count(len(answer.bins), "bin")
                needs = (
                    f"needs {bins}"
                    if answer.bound == len(answer.bins)
                    else f"needs {answer.bound:,} to {bins}"
                )
                yield self._shown(colour, "alone", f"Alone, colour {task.names[colour]} {needs}.")
        self.recorder.raise_bound(bound)
        name = "L*" if bound == len(self.supers) else "the bound"
        text = (
            f"No colour can be in fewer bins than it needs alone, so {name} is {bound:,}:"
            f" no packing has fewer than {self.recorder.amount(bound)}."
        )
        yield self._shown(None, "alone", text)

    def concentrating(self) -> Iterator[Step]:
        for colour, members in self.members.items():
            before = min(map(self._load, self.own[colour]))
            self.own[colour] = self._concentrated(members, self.own[colour])
            after, show = min(map(self._load, self.own[colour])), self.task.instance.show_side
            if len(self.own[colour]) > 1 and self.task.job.explain:
                gain = f"goes from {show(before)} to" if after < before else "stays at"
                text = (
                    f"Colour {self.task.names[colour]} is repacked into as many bins, with the free"
                    f" room gathered in one: its lightest bin {gain} {show(after)}."
                )
                yield self._shown(colour, "concentrate", text)

    def _load(self, bin: list[int]) -> int:
        return int(self.task.sizes[bin].sum())

    def _concentrated(self, members: Ints, bins: Bins) -> Bins:
        """A dummy item keeps room free. The lightest load that could be is tried first."""
        task, sizes = self.task, self.task.sizes[members]
        least = max(int(sizes.min()), int(sizes.sum()) - (len(bins) - 1) * task.capacity)
        loads, at = _sums_between(sizes, least, min(map(self._load, bins))), 0
        while len(loads):
            found = task.box.solve(np.append(sizes, task.capacity - loads[at]), len(bins), False)
            real = [[int(members[i]) for i in bin if i < len(sizes)] for bin in found.bins]
            if len(real) <= len(bins) and all(real):
                bins, loads = real, loads[:at]
            else:
                loads = loads[at + 1 :]
            at = len(loads) // 2
        return sorted(bins, key=self._load, reverse=True)

    def packing(self) -> Iterator[Step]:
        task, supers, recorder = self.task, self.supers, self.recorder
        sizes = np.array([*map(self._load, supers)], np.int64)
        if task.job.explain:
            yield self._as_blocks(supers, sizes)
        answer = task.box.solve(sizes, task.bins, self.insist)
        layout = task.layout([[i for each in bin for i in supers[each]] for bin in answer.bins])
        have, extra = count(task.bins, "bin"), range(task.bins + 1, len(answer.bins) + 1)
        text = f"The super-items fit into {have}, and none had to be split."
        if extra:
            sure = "do not fit" if answer.bound > task.bins else "could not be fitted"
            text = f"The super-items {sure} into {have}; here they take {len(answer.bins):,}."
        else:
            recorder.offer(layout)
        recorder.stage, marks = task.all_places, Marks(dict.fromkeys(extra, Role.EXTRA))
        story = FixedStory(
            text, Marks(marks.bins, ghosts=self._outlines(layout) if task.job.explain else ())
        )
        yield recorder.step(layout, "pack", story, Outcome.PLACED)

    def _as_blocks(self, supers: Bins, sizes: Ints) -> Step:
        task, instance = self.task, self.task.instance
        blocks = [[instance.pieces[index] for index in bin] for bin in supers]
        self.recorder.stage = Stage(task.all_places.places, queue=queue_of(instance, blocks))
        text = (
            f"Each of those bins becomes one super-item: {listed(map(instance.show_side, sizes))}."
            f" Do they fit into {count(task.bins, 'bin')}?"
        )
        return self.recorder.step(task.waiting, "super", text, flags=Milestone.NEW_PHASE)

    def _outlines(self, layout: Layout) -> list[Ghost]:
        pieces = self.task.instance.pieces
        places = {p.piece: (bin.number, p) for bin in layout.bins for p in bin.placements}
        ghosts = []
        for bin in self.supers:
            held = [places[pieces[index]] for index in bin]
            start = min(p.position for _, p in held)
            length = max(p.position[0] + p.size[0] for _, p in held) - start[0]
            ghosts.append(Ghost(held[0][1].piece, held[0][0], start, (length,), Role.SUPER))
        return ghosts

    def _shown(self, colour: int | None, line: str, text: str) -> Step:
        """The colours' own bins, which are not those of the instance."""
        task, colours = self.task, self.task.colours.tolist()
        pieces = zip(task.instance.pieces, colours, strict=True)
        waiting = tuple(piece for piece, own in pieces if own not in self.own)
        layout = Layout(task.layout(self.supers).bins, waiting)
        numbers = [n for n, bin in enumerate(self.supers, 1) if colours[bin[0]] == colour]
        self.recorder.stage = Stage(
            tuple(range(1, self.recorder.bound + 1)),
            queue=queue_of(
                task.instance, [[task.instance.pieces[i]] for m in self.members.values() for i in m]
            ),
        )
        return self.recorder.step(
            layout, line, FixedStory(text, Marks(dict.fromkeys(numbers, Role.CHOSEN)))
        )


def _sums_between(sizes: Ints, least: int, end: int) -> "range | list[int]":
    if end > MOST_SUMS:
        return range(least, end)
    reached = 1
    for size in sizes.tolist():
        reached |= (reached << size) & ((1 << end) - 1)
    bits = f"{reached:b}"[::-1]
    return [load for load in range(least, len(bits)) if bits[load] == "1"]


class BppLb(ColourAlgorithm):
    name = "bpp-lb"
    title = "Super-items (BPP-LB)"
    summary = "Packs each colour alone, and then those bins as items. If they fit, that is optimal."
    source = PAPER.format("section 2.3.1")
    rank = 10
    pseudocode = (
        ALONE,
        Line("concentrate", 0, "gather each colour's free room in one bin"),
        Line("super", 0, "each of those bins is now a super-item"),
        Line("pack", 0, "pack the super-items into the bins given"),
        Line("done", 0, "if they fit, that is optimal; else we have nothing"),
    )

    def parameters(self) -> tuple[Parameter, ...]:
        help = "Loss concentration: make one super-item of each colour as small as can be."
        return (
            Parameter(
                key="concentrate",
                label="Gather the free room",
                default=True,
                help=help,
            ),
        )

    def work(self, task: ColourArrays) -> Iterator[Step]:
        supers = SuperItems(task)
        yield from supers.bounding()
        if task.values["concentrate"]:
            yield from supers.concentrating()
        yield from supers.packing()
        task.why = "BPP-LB can do no more"


ALGORITHM = BppLb()
