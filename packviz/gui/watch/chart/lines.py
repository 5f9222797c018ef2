"""Which lines the chart has for a run, and their values."""

import math
from array import array
from collections.abc import Callable, Sequence
from functools import partial
from operator import attrgetter
from typing import Any

from packviz.classroom.pairing import LETTERS, side_of, sides_of
from packviz.gui.state.step_history import StepHistory
from packviz.gui.state.trace_history import TraceHistory
from packviz.gui.watch.chart.request import Panel, Series
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import objective, objective_now
from packviz.solver.step import Step

TICK_ROOM = 22
GAP = 14
LEGEND_PITCH = 19
"""The height of a line of the legend, which stands above its panel."""
TALLEST_PANEL = 260

Reading = Callable[[Any], float | None]
"""A function that gives a line's value at a step, or at the `Figures` of a trace's step."""

SIDE_COLOURS = ("blue", "orange")
ALGORITHM_LINE_STYLES = (("orange", "solid"), ("purple", "dashed"))


def _of_one_run(instance: ProblemInstance) -> dict[Series, Reading]:
    """The lines for the objective value, the best value and the bound."""
    known: tuple[Any, int | None] = None, None
    goal = instance.goal

    def best(step: Step) -> int | None:
        """The best value at a step. It is kept, as most steps share it with the one before."""
        nonlocal known
        if step.best is not known[0]:
            known = step.best, None if step.best is None else objective(instance, step.best)
        return known[1]

    def in_units(figure: float | None) -> float | None:
        return None if figure is None else figure / goal.scale

    return {
        Series(f"{goal.plural} now", "blue"): lambda s: in_units(objective_now(instance, s.layout)),
        Series("best", "green", "dashed", 2.2): lambda step: in_units(best(step)),
        Series(goal.bound_name, "ink", "dotted"): lambda step: in_units(step.bound),
    }


def _of_a_trace(instance: ProblemInstance) -> dict[Series, Reading]:
    """The same lines, from the figures that the survey of a trace has noted."""
    readings = map(attrgetter, ("value", "best", "bound"))
    return dict(zip(_of_one_run(instance), readings, strict=True))


def _figure(key: str, step: Step) -> float | None:
    return step.figures.get(key)


def _of_one_side(read: Reading, side: int, step: Step) -> float | None:
    return read(side_of(step, side))


def _of_both_runs(instance: ProblemInstance) -> dict[Series, Reading]:
    """The lines of a comparison. The second run's are thinner, so that equal ones both show."""
    *of_each_run, (bound, read_bound) = _of_one_run(instance).items()
    lines: dict[Series, Reading] = {}
    for side, (letter, colour) in enumerate(zip(LETTERS, SIDE_COLOURS, strict=True)):
        for series, read in of_each_run:
            label = f"{letter}: {series.label}"
            own = series._replace(label=label, colour=colour, width=3.6 - 2 * side)
            lines[own] = partial(_of_one_side, read, side)

    def tightest_bound(step: Step) -> float:
        tightest = min if instance.goal.maximises else max
        bounds = (read_bound(each) for each in sides_of(step))
        return tightest((bound for bound in bounds if bound is not None), default=0)

    return lines | {bound: tightest_bound}


class Lines:
    """The chart's lines: the objective above, and below it the algorithm's own figures."""

    def __init__(
        self, history: StepHistory, instance: ProblemInstance, paired: bool = False
    ) -> None:
        self.history = history
        self._paired = paired
        self._objective_lines = _of_both_runs(instance) if paired else _of_one_run(instance)
        if isinstance(history, TraceHistory):
            self._objective_lines = _of_a_trace(instance)
        self._algorithm_lines: dict[Series, Reading] = {}
        plots = history.script.plots if history.script else ()
        for index, (plot, (colour, dashes)) in enumerate(
            zip(plots, ALGORITHM_LINE_STYLES, strict=False)
        ):
            series = Series(
                plot.label,
                colour,
                dashes,
                width=1.4,
                whole_numbers=plot.whole_numbers,
                at_right=index > 0,
            )
            self._algorithm_lines[series] = partial(_figure, plot.key)
        self._read: dict[object, array[float]] = {}

    def panels(self, height: int) -> list[Panel]:
        """The chart's one or two panels, with the lines that have values."""
        steps = self.history.charted
        ends = [*steps[:1], *steps[-2:-1]]  # A heuristic has no best until its last step.
        bins = [
            series
            for series, read in self._objective_lines.items()
            if self._paired or not steps or any(read(step) is not None for step in ends)
        ]
        groups = [group for group in (bins, [*self._algorithm_lines]) if group]
        legends = sum(LEGEND_PITCH * len(group) + 2 * GAP for group in groups)
        each = min(TALLEST_PANEL, max(20, (height - TICK_ROOM - legends) / max(len(groups), 1)))
        panels = []
        bottom = 0.0
        for group in groups:
            top = bottom + 2 * GAP + LEGEND_PITCH * len(group)
            bottom = top + each
            panels.append(Panel(group, top, bottom))
        return panels

    def in_brief(self, steps: Sequence[Step]) -> dict[Series, list[float | None]]:
        """Each run's value and the bound at these steps, which leaves out the best values."""
        return {
            series: [read(step) for step in steps]
            for series, read in self._objective_lines.items()
            if series.dashes != "dashed"
        }

    def values(self, span: tuple[int, int]) -> dict[Series, Sequence[float]]:
        lines = self._objective_lines | self._algorithm_lines
        return {series: self.column(series, read, span) for series, read in lines.items()}

    def column(self, key: object, read: Reading, span: tuple[int, int]) -> Sequence[float]:
        """A line's values within `span`. Each step is read once, however often it is drawn."""
        known = self._read.setdefault(key, array("d"))
        new = map(read, self.history.charted[len(known) :])
        known.extend(math.nan if value is None else value for value in new)
        return known[span[0] : span[1] + 1]
