"""The integer programme IP1 of Mehrani, Cardonha and Bergman: (1) to (8) in the paper."""

from collections.abc import Callable, Iterator
from contextlib import closing
from typing import Any

import numpy as np

from packviz.common.words import count
from packviz.methods import cp_sat
from packviz.methods.bin_count_bounds.lengths import Lengths
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.problems.colours.base import PAPER, ColourAlgorithm, ColourTask
from packviz.solver.control import Halted
from packviz.solver.family import Family
from packviz.solver.judge import objective
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Step

MOST_CHOICES = 10_000
"""The most items times bins for which the model is built."""
MOST_CAPACITY = 2**40
"""The longest bin, in ticks, that is given to OR-Tools."""


class AssignmentModel(cp_sat.Model):
    """The model IP1: x says whether a bin has an item, and y whether it has a colour."""

    def __init__(self, task: ColourTask) -> None:
        super().__init__(task.job.control)
        self.task = task
        self.settings = {"linearization_level": 2}
        cp = self.cp
        bins = range(task.bins)
        sizes = task.sizes.tolist()
        groups = [np.flatnonzero(task.colours == c).tolist() for c in np.unique(task.colours)]
        self.x = x = [[cp.new_bool_var("") for _ in sizes] for _ in bins]
        y = [[cp.new_bool_var("") for _ in groups] for _ in bins]
        for item in range(len(sizes)):
            cp.add_exactly_one(x[bin][item] for bin in bins)
        self.label_new_constraints("each item is in one bin")
        for bin in bins:
            cp.add(
                sum(size * chosen for size, chosen in zip(sizes, x[bin], strict=True))
                <= task.capacity
            )
        self.label_new_constraints("no bin is overfull")
        for bin in bins:
            if not self.control.may_go_on():
                raise Halted
            for has, group in zip(y[bin], groups, strict=True):
                cp.add(sum(sizes[item] * x[bin][item] for item in group) <= task.capacity * has)
                for item in group:
                    cp.add_implication(x[bin][item], has)
        self.label_new_constraints("a bin has its items' colours")
        for colour, group in enumerate(groups):
            lengths = Lengths(task.sizes[group], task.capacity)
            cp.add(sum(y[bin][colour] for bin in bins) >= lengths.best(lengths.mt2)[0])
        self.label_new_constraints("a colour has the bins that it needs")
        self.objective = sum(has for row in y for has in row)

    def value(self, layout: Layout) -> int:
        return objective(self.task.instance, layout)

    def layout(self, value: Callable[[Any], int]) -> Layout:
        bins = ([item for item, chosen in enumerate(row) if value(chosen)] for row in self.x)
        return self.task.layout([bin for bin in bins if bin])


def too_large(instance: Instance) -> str | None:
    """Why the instance is too large for the model, or None."""
    pieces = len(instance.pieces)
    if pieces * min(instance.bins or 0, pieces) > MOST_CHOICES:
        return f"items times bins may be {MOST_CHOICES:,} at most; use All in turn"
    if instance.bin_size[0] > MOST_CAPACITY:
        return "the sizes have too many digits for OR-Tools; round them, or use a larger unit"
    return None


def solving(task: ColourTask) -> Iterator[Step]:
    """Solves the model, with a step for each packing or bound that CP-SAT reports.

    No packing has more fragments than items, so a bound beyond that says that there is none.
    """
    recorder = task.recorder
    model = AssignmentModel(task)
    job = task.job
    recorder.stage = task.all_places
    lists = [model.table()]
    beyond = len(task.sizes) + 1
    text = (
        f"The model has {count(len(model.cp.proto.variables), 'variable')}: for each bin, whether"
        " it has an item, and whether it has a colour."
    )
    yield recorder.step(
        recorder.best or task.waiting,
        "model",
        FixedStory(text, Marks(), lists=lists),
        flags=Milestone.NEW_PHASE,
    )
    limits = recorder.bound, recorder.value or beyond
    with closing(cp_sat.solve(model, *limits, job.settings.seed, job.threads)) as found:
        while recorder.goes_on() and (news := next(found, None)) is not None:
            recorder.iteration += 1
            line = "bound"
            outcome = Outcome.DECIDED
            if isinstance(news, Layout):
                recorder.offer(news)
                line = "best"
                outcome = Outcome.MOVED
                text = f"finds a packing with {recorder.amount(recorder.value or 0)}"
            elif news == beyond:
                recorder.infeasible = True
                text = "proves that the model has no solution"
            else:
                recorder.tighten_bound(news)
                text = f"proves that no packing has fewer than {recorder.amount(news)}"
            yield recorder.step(
                recorder.best or task.waiting,
                line,
                FixedStory(f"CP-SAT {text}.", Marks(), lists=lists),
                outcome,
            )


class Ilp(ColourAlgorithm):
    """The exact algorithm that hands `AssignmentModel` to CP-SAT."""

    name = "ilp"
    title = "Integer programme (exact)"
    summary = "Says for each item and bin whether it is there, and lets CP-SAT do the rest."
    source = f"Mehrani, Cardonha and Bergman (2022), as in {PAPER.format('section 1')}"
    rank = 20
    family = Family.EXACT
    searches = True
    counts = "improvement"
    pseudocode = (
        Line("model", 0, "x[bin, item] = 1 if the item is in that bin"),
        Line("model", 0, "y[bin, colour] = 1 if that bin has the colour"),
        Line("model", 0, "make the sum of all y least"),
        Line("best", 0, "CP-SAT finds a packing with fewer fragments,"),
        Line("bound", 0, "or proves a higher bound,"),
        Line("done", 0, "until the two meet, or time is up"),
    )

    def own_refusal(self, instance: Instance) -> str | None:
        return super().own_refusal(instance) or too_large(instance)

    def work(self, task: ColourTask) -> Iterator[Step]:
        return solving(task)


ALGORITHM = Ilp()
