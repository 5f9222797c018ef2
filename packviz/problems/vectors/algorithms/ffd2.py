"""FFD2 of Spieksma (1994), section 2: first fit again and again, keeping the well-filled bins.

Next fit takes the items in the order of the instance. One that exceeds both needs counts for both.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital, count, named
from packviz.methods.stacks.first_fit import homes_by_first_fit
from packviz.methods.stacks.fit_story import FitRule, pseudocode, queue_of
from packviz.methods.stacks.tables import Bins, capacity_of, grouped, layout_of, sizes_of
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.problems.vectors.base import FirstFitting, first_fit_steps
from packviz.solver.compiled import Ints
from packviz.solver.control import Control, Halted
from packviz.solver.step import (
    FixedStory,
    InnerRun,
    Line,
    Milestone,
    Outcome,
    Plot,
    Row,
    Script,
    Step,
    Table,
)

PSEUDOCODE = (
    Line("", 0, "repeat, with the items that are left:"),
    Line("lambda", 1, "λ = how much more often need 1 overflows"),
    Line("lambda", 1, "sort by λ × need 1 + need 2, largest first"),
    Line("fit", 1, "pack them by first fit; keep the best so far"),
    Line("aside", 1, "set aside each bin that is well filled in both"),
    Line("done", 0, "until no bin is set aside, or no item is left"),
)
FIRST_FIT = Script("First fit", pseudocode(FitRule.FIRST, "sort by λ × need 1 + need 2"))


class Ffd2Round(NamedTuple):
    """One round: how the items left were sorted, and the `bins` that first fit made of them.

    `aside` has the bins of earlier rounds, and `good` the indices of the well-filled `bins`.
    """

    aside: Bins
    overflows: tuple[int, int]
    order: Ints
    bins: Bins
    good: list[int]
    average: list[float]
    """The share of each need that a bin would have if all were equally full."""


def rounds(sizes: Ints, capacity: Ints, control: Control) -> Iterator[Ffd2Round]:
    """The rounds of FFD2, until no bin is well filled or no item is left."""
    left = np.arange(len(sizes))
    aside = Bins()
    while len(left) and control.may_go_on():
        overflows = _overflows(sizes[left], capacity)
        order = left[_by_priority(sizes[left], capacity, *overflows)]
        bins = grouped(order, homes_by_first_fit(sizes, capacity, order, control))
        totals = sizes[left].sum(axis=0)
        fewest = np.maximum(-(-totals // capacity), 1)  # All of one need may be 0.
        good = [
            i for i, bin in enumerate(bins) if (sizes[bin].sum(axis=0) * fewest >= totals).all()
        ]
        yield Ffd2Round(aside, overflows, order, bins, good, (totals / fewest / capacity).tolist())
        # A new list, since the round that was yielded keeps the old one.
        aside = aside + [bins[index] for index in good]
        left = np.setdiff1d(left, [piece for bin in aside for piece in bin]) if good else left[:0]


def _overflows(sizes: Ints, capacity: Ints) -> tuple[int, int]:
    """How often next fit must start a new bin for each need."""
    most1, most2 = capacity.tolist()
    load1 = 0
    load2 = 0
    over1 = 0
    over2 = 0
    for need1, need2 in sizes.tolist():
        load1 += need1
        load2 += need2
        if load1 > most1 or load2 > most2:
            if load1 > most1:
                over1 += 1
            if load2 > most2:
                over2 += 1
            load1 = need1
            load2 = need2
    return over1, over2


def _by_priority(sizes: Ints, capacity: Ints, over1: int, over2: int) -> list[int]:
    """The rows by falling λ × need 1 + need 2, worked out in whole numbers.

    If need 2 never overflows, λ is so large that need 2 only breaks ties.
    """
    most1, most2 = capacity.tolist()
    keys = [
        (over1 * a * most2 + over2 * b * most1, 0) if over2 else (a, b) for a, b in sizes.tolist()
    ]
    return sorted(range(len(keys)), key=keys.__getitem__, reverse=True)


def best_of(sizes: Ints, capacity: Ints, control: Control) -> Bins:
    """The packing with the fewest bins of all rounds."""
    packings = [each.aside + each.bins for each in rounds(sizes, capacity, control)]
    if len(sizes) and not packings:
        raise Halted
    return min(packings, key=len, default=[])


class Ffd2Steps:
    """One run of FFD2, as steps."""

    def __init__(self, job: PackingJob) -> None:
        self.instance = job.instance
        self.recorder = PackingRecorder(job)
        self.sizes = sizes_of(job.instance)
        self.capacity = capacity_of(job.instance)

    def steps(self) -> Iterator[Step]:
        recorder = self.recorder
        if not self.instance.pieces:
            recorder.offer(Layout())
        with suppress(Halted):
            for each in rounds(self.sizes, self.capacity, recorder.control):
                recorder.iteration += 1
                yield from self._round(each)
        yield recorder.finished("Done")

    def _round(self, each: Ffd2Round) -> Iterator[Step]:
        recorder = self.recorder
        instance = self.instance
        over1, over2 = each.overflows
        layout = layout_of(instance, each.aside + each.bins)
        first = len(each.aside) + 1
        kept = dict.fromkeys(range(1, first), Role.SET_ASIDE)
        figures = {"lambda": over1 / over2} if over2 else {}
        if recorder.job.explain:
            order = tuple(instance.pieces[index] for index in each.order.tolist())
            places = tuple(range(1, max(len(layout.bins), len(recorder.stage.places)) + 1))
            recorder.stage = Stage(places, queue=queue_of(instance, [[piece] for piece in order]))
            before = Layout(layout.bins[: first - 1], order)
            story = self._weighing(each, kept)
            yield recorder.step(before, "lambda", story, flags=Milestone.NEW_PHASE, figures=figures)
        is_best = recorder.offer(layout)
        total = count(len(layout.bins), "bin")
        items = count(len(each.order), "item")
        bins = count(len(each.bins), "bin")
        text = f"First fit packs these {items} into {bins}"
        if kept:
            text += f"; with those set aside, that makes {total}"
        if is_best:
            text += ", a new best"
        story = FixedStory(f"{text}.", Marks(kept), partial(self._inside, each))
        yield recorder.step(layout, "fit", story, Outcome.PLACED, figures=figures)
        if recorder.job.explain:
            yield recorder.step(layout, "aside", self._verdict(each, kept), figures=figures)

    def _weighing(self, each: Ffd2Round, kept: dict[int, Role]) -> FixedStory:
        """The story of how λ comes about, with the items in the order that it gives."""
        over1, over2 = each.overflows
        weight = "λ is taken as very large: need 1 decides the order"
        if over2:
            weight = (
                f"λ = {over1}/{over2} = {over1 / over2:.2f}; the order is by λ × need 1 + need 2"
            )
        first, second = (count(over, "bin") if over else "no bin" for over in each.overflows)
        text = f"In a trial by next fit, need 1 overflows in {first} and need 2 in {second}."
        text += f" So {weight}."

        def row(turn: int) -> Row:
            piece = self.instance.pieces[each.order[turn]]
            a, b = self.sizes[each.order[turn]] / self.capacity
            priority = f"{over1 / over2 * a + b:.2f}" if over2 else "by need 1"
            return Row((self.instance.piece_name(piece), f"{a:.2f}", f"{b:.2f}", priority))

        columns = ("Item", "Need 1", "Need 2", "Priority")
        table = Table("In this order", columns, len(each.order), row, "Needs are shares of a bin.")
        return FixedStory(text, Marks(kept), lists=[table])

    def _verdict(self, each: Ffd2Round, kept: dict[int, Role]) -> FixedStory:
        """The story of which new bins are well filled, and are set aside."""
        numbers = [len(kept) + 1 + index for index in each.good]
        average = "{:.1%} of need 1 and {:.1%} of need 2".format(*each.average)
        verb = "are" if len(numbers) > 1 else "is"
        which = f"{capital(named('bin', numbers))} {verb}" if numbers else "No new bin is"
        text = f"{which} well filled: at least {average}, the average in the fewest bins."

        def row(index: int) -> Row:
            shares = self.sizes[each.bins[index]].sum(axis=0) / self.capacity
            cells = str(len(kept) + 1 + index), *(f"{share:.1%}" for share in shares)
            return (
                Row((*cells, "set aside"), Role.CHOSEN)
                if index in each.good
                else Row((*cells, "unpacked"))
            )

        table = Table(
            "The new bins",
            ("Bin", "Need 1", "Need 2", "Verdict"),
            len(each.bins),
            row,
            f"Wanted: {average}.",
        )
        return FixedStory(text, Marks(kept | dict.fromkeys(numbers, Role.SET_ASIDE)), lists=[table])

    def _inside(self, each: Ffd2Round, control: Control) -> InnerRun:
        """The round's first fit, item by item."""
        opening = FixedStory(
            "The items that are left wait in the order of their priority.", Marks()
        )
        return InnerRun(
            "First fit",
            FIRST_FIT,
            list(first_fit_steps(self.instance, each.order, opening, control)),
        )


class Ffd2(FirstFitting):
    """The heuristic FFD2, with its pseudocode."""

    name = "ffd2"
    title = "First fit in rounds (FFD2)"
    summary = "Packs by first fit, sets the well-filled bins aside, and packs the rest anew."
    source = "Spieksma (1994), section 2"
    rank = 11
    counts = "round"

    def script(self, instance: Instance) -> Script:
        return Script(self.title, PSEUDOCODE, (Plot("lambda", "λ"),), self.about)

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return Ffd2Steps(job).steps()


ALGORITHM = Ffd2()
