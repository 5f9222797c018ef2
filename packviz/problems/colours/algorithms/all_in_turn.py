"""The paper's methods one after the other, the cheapest first, until one meets the bound."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from packviz.methods.stacks.tables import bins_in
from packviz.packing.instance import Instance
from packviz.packing.problem import packing_problem_of
from packviz.problems.colours import moves
from packviz.problems.colours.algorithms import ilp, tabu
from packviz.problems.colours.algorithms.bpp_lb import ALONE, SuperItems
from packviz.problems.colours.algorithms.bpp_ub import Colouring
from packviz.problems.colours.base import PAPER, ColourAlgorithm, ColourTask
from packviz.solver.compiled import Kernel
from packviz.solver.family import Family
from packviz.solver.settings import Value
from packviz.solver.step import Line, Outcome, Step

# With bins to spare, filling each empty one would only undo what has been gained.
TABU_PARAMETERS = tabu.ColourTabuParameters(tenure=25, patience=2000, fill_empty=False)
SPLITS = 10
"""The random splits of the flow that are tried for each start of the tabu search."""


class AllInTurn(ColourAlgorithm):
    """The methods in turn. In the end it restarts the tabu search again and again."""

    name = "all-in-turn"
    title = "All in turn"
    summary = "Our strongest: super-items, then the tabu search, then the integer programme."
    source = f"PackViz itself, with the methods of {PAPER.format('sections 1 to 3')}"
    rank = -10
    family = Family.SEARCH
    searches = True
    plots = tabu.PLOTS
    pseudocode = (
        Line("quick", 0, "best = each item to its colour, if there is room"),
        ALONE,
        Line("super", 0, "make those bins super-items,"),
        Line("pack", 1, "and pack them; if they fit, that is optimal"),
        Line("plain", 0, "else pack with colours ignored,"),
        Line("split", 1, "and colour that (BPP-UB)"),
        Line("concentrate", 0, "try super-items with the free room gathered"),
        Line("move", 0, "tabu search: transfers and swaps"),
        Line("model", 0, "if it is small, the integer programme"),
        Line("done", 0, "until best = lower bound, or time is up"),
    )

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [*super().kernels(instance, values), moves.scan]

    def work(self, task: ColourTask) -> Iterator[Step]:
        """The methods' steps, with their own lines of pseudocode mapped to the few here."""
        lines = {line.key for line in self.pseudocode}
        for step in self._in_turn(task):
            other = "model" if step.line in ("best", "bound") else "move"
            yield step if step.line in lines else replace(step, line=other)

    def _in_turn(self, task: ColourTask) -> Iterator[Step]:
        recorder = task.recorder
        supers = SuperItems(task, insist=False)
        colouring = Colouring(task)
        for stage in (self._quick(task), supers.bounding(), supers.packing()):
            if not recorder.is_settled:
                yield from stage
        if recorder.best is None:
            yield from colouring.colourless()
            yield from colouring.rounds(SPLITS, show_each=False)
        for stage in (supers.concentrating(), supers.packing()):
            if not recorder.is_settled:
                yield from stage
        if len(task.sizes) > tabu.MOST_PIECES:
            task.why = "With too many items for the tabu search, that is all"
            return
        start = recorder.best
        while start is not None and recorder.goes_on():
            yield from tabu.ColourTabuRun(task, TABU_PARAMETERS, colouring.rng).steps(start)
            task.why = ""
            if recorder.goes_on() and not ilp.too_large(task.instance):
                yield from ilp.solving(task)
            if recorder.goes_on() and not colouring.flow:
                yield from colouring.colourless()
            if recorder.goes_on():
                recorder.iteration += 1  # Else a start from which nothing moves would never count.
                start = yield from colouring.rounds(SPLITS, show_each=False)

    def _quick(self, task: ColourTask) -> Iterator[Step]:
        """A first packing, from filling gaps, if that finds room for every item."""
        layout = packing_problem_of(task.instance).fill_gaps(
            task.instance, task.waiting, task.job.control
        )
        if not layout.unplaced and task.recorder.offer(task.layout(bins_in(task.instance, layout))):
            text = (
                "Largest first, each item joins its colour if it can, and else the fullest bin with"
                f" room. That gives {task.recorder.amount(task.recorder.value or 0)}."
            )
            yield task.recorder.step(task.recorder.best or layout, "quick", text, Outcome.PLACED)


ALGORITHM = AllInTurn()
