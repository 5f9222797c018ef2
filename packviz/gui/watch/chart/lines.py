"""Which lines the chart has for a run, and their values."""

import math
from array import array
from collections.abc import Callable, Sequence
from functools import partial

from packviz.classroom.pairing import LETTERS, side_of, sides_of
from packviz.gui.state.step_history import StepHistory
from packviz.gui.watch.chart.request import Panel, Series
from packviz.packing.instance import Instance
from packviz.packing.judge import objective, objective_now
from packviz.packing.layout import Layout
from packviz.solver.step import Step

TICK_ROOM = 18
GAP = 10

Reading = Callable[[Step], float | None]

SIDE_COLOURS = ("blue", "orange")
OWN_LOOKS = (("orange", "solid"), ("purple", "dashed"))


def _of_one_run(instance: Instance) -> dict[Series, Reading]:
    known: tuple[Layout | None, int | None] = None, None
    goal = instance.goal

    def best(step: Step) -> int | None:
        """Most steps share their best packing with the one before."""
        nonlocal known
        if step.best is not known[0]:
            known = step.best, objective(instance, step.best) if step.best else None
        return known[1]

    def in_units(figure: float | None) -> float | None:
        return None if figure is None else figure / goal.scale

    return {
        Series(f"{goal.plural} now", "blue"): lambda s: in_units(objective_now(instance, s.layout)),
        Series("best", "green", "dashed", 2.2): lambda step: in_units(best(step)),
        Series(goal.bound_name, "ink", "dotted"): lambda step: in_units(step.bound),
    }


def _figure(key: str, step: Step) -> float | None:
    return step.figures.get(key)


def _of_one_side(read: Reading, side: int, step: Step) -> float | None:
    return read(side_of(step, side))


def _of_both_runs(instance: Instance) -> dict[Series, Reading]:
    """The second run's lines are thinner, so that both show where they are equal."""
    (now, bins), (best, fewest), (bound, proved) = _of_one_run(instance).items()
    lines: dict[Series, Reading] = {}
    for side, (letter, colour) in enumerate(zip(LETTERS, SIDE_COLOURS, strict=True)):
        for series, read in ((now, bins), (best, fewest)):
            own = series._replace(
                label=f"{letter}: {series.label}", colour=colour, width=3.6 - 2 * side
            )
            lines[own] = partial(_of_one_side, read, side)
    tightest = min if instance.goal.maximises else max
    return lines | {bound: lambda s: tightest(filter(None, map(proved, sides_of(s))), default=0)}


class Lines:
    """The bins above; below them the algorithm's own figures, the second scaled at the right."""

    def __init__(self, history: StepHistory, instance: Instance, paired: bool = False) -> None:
        self.history = history
        self._paired = paired
        self._bins = (_of_both_runs if paired else _of_one_run)(instance)
        plots = zip(history.script.plots if history.script else (), OWN_LOOKS, strict=False)
        self._own: dict[Series, Reading] = {
            Series(plot.label, *look, 1.4, plot.whole_numbers, index > 0): partial(
                _figure, plot.key
            )
            for index, (plot, look) in enumerate(plots)
        }
        self._read: dict[object, array[float]] = {}

    def panels(self, height: int) -> list[Panel]:
        steps = self.history.steps
        top = GAP / 2
        bottom = height - TICK_ROOM
        ends = [*steps[:1], *steps[-2:-1]]  # A heuristic has no best until its last step.
        bins = [s for s, read in self._bins.items() if any(read(e) is not None for e in ends)]
        bins = [*self._bins] if self._paired or not steps else bins
        if not self._own:
            return [Panel(bins, top, bottom)]
        middle = top + 0.54 * (bottom - top)
        return [Panel(bins, top, middle - GAP / 2), Panel([*self._own], middle + GAP / 2, bottom)]

    def values(self, span: tuple[int, int]) -> dict[Series, Sequence[float]]:
        return {s: self.column(s, read, span) for s, read in (self._bins | self._own).items()}

    def column(self, key: object, read: Reading, span: tuple[int, int]) -> Sequence[float]:
        """Each step is read once, however often a growing run is drawn."""
        known = self._read.setdefault(key, array("d"))
        new = map(read, self.history.steps[len(known) :])
        known.extend(math.nan if value is None else value for value in new)
        return known[span[0] : span[1] + 1]
