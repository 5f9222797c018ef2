"""The bound L* and the heuristic BPP-LB: sections 2.2 and 2.3.1 of the paper.

The search for the emptiest bin bisects, which the paper found to be no slower. It counts a guess
as wrong if about a second's work does not settle it.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count, listed
from packviz.methods.stacks.fit_story import queue_of
from packviz.methods.stacks.tables import Bins
from packviz.packing.layout import Layout
from packviz.packing.marks import Ghost, Marks, Stage
from packviz.problems.colours.base import PAPER, ColourAlgorithm, ColourTask
from packviz.solver.compiled import Ints
from packviz.solver.parameters import Parameter
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Step

ALONE = Line("alone", 0, "pack each colour alone; all those bins make L*")
MOST_SUMS = 10**7
"""The longest load up to which sums of sizes are worked out. Beyond it, every load is tried."""


class SuperItems:
    """The bins that each colour needs alone, which are then packed like items.

    Without `insist`, a colour that is hard to solve counts with its lower bound.
    """

    def __init__(self, task: ColourTask, insist: bool = True) -> None:
        self.task = task
        self.recorder = task.recorder
        self.insist = insist
        self.own_bins: dict[int, Bins] = {}
        """The bins of each colour that has been packed alone."""

    @cached_property
    def members(self) -> dict[int, Ints]:
        """The pieces of each colour."""
        order = np.argsort(self.task.colours, kind="stable")
        colours, starts = np.unique(self.task.colours[order], return_index=True)
        return dict(zip(colours.tolist(), np.split(order, starts[1:]), strict=True))

    @property
    def supers(self) -> Bins:
        """All super-items, each as its list of pieces."""
        return [bin for bins in self.own_bins.values() for bin in bins]

    def bounding(self) -> Iterator[Step]:
        """Packs each colour alone, and raises the bound to the sum of their bins."""
        task = self.task
        bound = 0
        for colour, members in self.members.items():
            answer = task.length_solver.solve(task.sizes[members], insist=self.insist)
            self.own_bins[colour] = [members[bin].tolist() for bin in answer.bins]
            bound += answer.bound
            if task.job.explain:
                bins = count(len(answer.bins), "bin")
                needs = (
                    f"needs {bins}"
                    if answer.bound == len(answer.bins)
                    else f"needs {answer.bound:,} to {bins}"
                )
                yield self._shown(colour, "alone", f"Alone, colour {task.names[colour]} {needs}.")
        self.recorder.tighten_bound(bound)
        name = "L*" if bound == len(self.supers) else "the bound"
        text = (
            f"No colour can be in fewer bins than it needs alone, so {name} is {bound:,}:"
            f" no packing has fewer than {self.recorder.amount(bound)}."
        )
        yield self._shown(None, "alone", text)

    def concentrating(self) -> Iterator[Step]:
        """Repacks each colour so that its lightest bin is as light as can be."""
        for colour, members in self.members.items():
            before = min(map(self._load, self.own_bins[colour]))
            self.own_bins[colour] = self._concentrated(members, self.own_bins[colour])
            after = min(map(self._load, self.own_bins[colour]))
            show = self.task.instance.show_side
            if len(self.own_bins[colour]) > 1 and self.task.job.explain:
                gain = f"goes from {show(before)} to" if after < before else "stays at"
                text = (
                    f"Colour {self.task.names[colour]} is repacked into as many bins, with the free"
                    f" room gathered in one: its lightest bin {gain} {show(after)}."
                )
                yield self._shown(colour, "concentrate", text)

    def _load(self, bin: list[int]) -> int:
        return int(self.task.sizes[bin].sum())

    def _concentrated(self, members: Ints, bins: Bins) -> Bins:
        """A colour's pieces in no more bins, with the lightest as light as can be.

        A dummy item keeps room free. The lightest load that could be is tried first.
        """
        task = self.task
        sizes = self.task.sizes[members]
        least = max(int(sizes.min()), int(sizes.sum()) - (len(bins) - 1) * task.capacity)
        loads = _sums_between(sizes, least, min(map(self._load, bins)))
        at = 0
        while len(loads):
            found = task.length_solver.solve(
                np.append(sizes, task.capacity - loads[at]), len(bins), False
            )
            real = [[int(members[i]) for i in bin if i < len(sizes)] for bin in found.bins]
            if len(real) <= len(bins) and all(real):
                bins = real
                loads = loads[:at]
            else:
                loads = loads[at + 1 :]
            at = len(loads) // 2
        return sorted(bins, key=self._load, reverse=True)

    def packing(self) -> Iterator[Step]:
        """Packs the super-items into the instance's bins, and offers the packing if they fit."""
        task = self.task
        supers = self.supers
        recorder = self.recorder
        sizes = np.array([*map(self._load, supers)], np.int64)
        if task.job.explain:
            yield self._as_blocks(supers, sizes)
        answer = task.length_solver.solve(sizes, task.bins, self.insist)
        layout = task.layout([[i for each in bin for i in supers[each]] for bin in answer.bins])
        have = count(task.bins, "bin")
        extra = range(task.bins + 1, len(answer.bins) + 1)
        text = f"The super-items fit into {have}, and none had to be split."
        if extra:
            sure = "do not fit" if answer.bound > task.bins else "could not be fitted"
            text = f"The super-items {sure} into {have}; here they take {len(answer.bins):,}."
        else:
            recorder.offer(layout)
        recorder.stage = task.all_places
        outlines = self._outlines(layout) if task.job.explain else ()
        story = FixedStory(text, Marks(dict.fromkeys(extra, Role.EXTRA), ghosts=outlines))
        yield recorder.step(layout, "pack", story, Outcome.PLACED)

    def _as_blocks(self, supers: Bins, sizes: Ints) -> Step:
        """The step that shows the super-items waiting."""
        task = self.task
        instance = self.task.instance
        blocks = [[instance.pieces[index] for index in bin] for bin in supers]
        self.recorder.stage = Stage(task.all_places.places, queue=queue_of(instance, blocks))
        text = (
            f"Each of those bins becomes one super-item: {listed(map(instance.show_side, sizes))}."
            f" Do they fit into {count(task.bins, 'bin')}?"
        )
        return self.recorder.step(task.waiting, "super", text, flags=Milestone.NEW_PHASE)

    def _outlines(self, layout: Layout) -> list[Ghost]:
        """A frame around each super-item in the layout."""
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
        """A step that shows the colours' own bins, not the instance's, with one colour's marked."""
        task = self.task
        colours = self.task.colours.tolist()
        pieces = zip(task.instance.pieces, colours, strict=True)
        waiting = tuple(piece for piece, its_colour in pieces if its_colour not in self.own_bins)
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
    """The sums of some of the sizes, from `least` to below `end`. Bit s of `reached` is sum s."""
    if end > MOST_SUMS:
        return range(least, end)
    reached = 1
    for size in sizes.tolist():
        reached |= (reached << size) & ((1 << end) - 1)
    bits = f"{reached:b}"[::-1]
    return [load for load in range(least, len(bits)) if bits[load] == "1"]


class BppLb(ColourAlgorithm):
    """The heuristic BPP-LB, with its parameter and pseudocode."""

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

    def work(self, task: ColourTask) -> Iterator[Step]:
        supers = SuperItems(task)
        yield from supers.bounding()
        if task.values["concentrate"]:
            yield from supers.concentrating()
        yield from supers.packing()
        task.why = "BPP-LB can do no more"


ALGORITHM = BppLb()
