"""The runs of a bench, added up for each class and each way of solving."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from packviz.bench.results_csv import Score
from packviz.bench.tasks import BenchTask

ALL = "all"


class SummaryRow(NamedTuple):
    """The totals for one class of instances and one method.

    `objective` and `bound` are sums over the instances. An instance's objective is the mean over
    its seeds.
    """

    group: str
    method: str
    runs: int
    objective: float
    bound: float
    optimal: int
    seconds: float
    unsolved: int
    """Runs that found no solution in time; they count in neither total."""
    heading: str = "Bins"
    """What the totals are of, as the heading of their column."""
    failed: int = 0
    """Runs in which a user's heuristic failed; they count in neither total."""

    @property
    def has_totals(self) -> bool:
        """False if a heuristic failed, and no run found a solution."""
        return not self.failed or self.failed + self.unsolved < self.runs

    @property
    def gap(self) -> float:
        """The distance from the objective to the bound, in percent of the bound."""
        return 100 * abs(self.objective / self.bound - 1) if self.bound else 0.0


def summary(tasks: Sequence[BenchTask], scores: Mapping[str, Score]) -> list[SummaryRow]:
    """A row for each class and method, from the tasks that are done.

    With several classes, the last rows are for all of them together.
    """
    cells: dict[tuple[str, str], dict[int, list[Score]]] = defaultdict(lambda: defaultdict(list))
    totals: dict[str, dict[int, list[Score]]] = defaultdict(lambda: defaultdict(list))
    headings = {task.entry.instance.goal.heading for task in tasks}
    for task in tasks:
        if score := scores.get(task.key):
            method = f"{task.settings.algorithm} {task.varied}".strip()
            for by_instance in (cells[task.entry.group, method], totals[method]):
                by_instance[id(task.entry)].append(score)
    rows = [
        _summary_row(group, method, list(found.values()))
        for (group, method), found in cells.items()
    ]
    if len({row.group for row in rows}) > 1:
        rows += [
            _summary_row(ALL, method, list(found.values())) for method, found in totals.items()
        ]
    heading = min(headings) if len(headings) == 1 else "Total"
    return [row._replace(heading=heading) for row in rows]


def _summary_row(group: str, method: str, by_instance: Sequence[Sequence[Score]]) -> SummaryRow:
    """Adds up scores, which are given for each instance and then for each of its seeds."""
    runs = [score for seeds in by_instance for score in seeds]
    solved = [[s for s in seeds if s.objective is not None] for seeds in by_instance]
    failed = sum(score.has_failed for score in runs)
    return SummaryRow(
        group=group,
        method=method,
        runs=len(runs),
        objective=sum(fmean(s.objective or 0 for s in seeds) for seeds in solved if seeds),
        bound=sum(seeds[0].bound for seeds in solved if seeds),
        optimal=sum(score.objective == score.bound for score in runs),
        seconds=fmean(score.seconds for score in runs),
        unsolved=len(runs) - sum(map(len, solved)) - failed,
        failed=failed,
    )
