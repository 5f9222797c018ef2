"""The runs of a bench, added up for each class and each way of solving."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from packviz.bench.results_csv import Score
from packviz.bench.tasks import BenchTask

ALL = "all"


class SummaryRow(NamedTuple):
    """`bins` and `bound` are totals over the instances, each with the mean of its seeds."""

    group: str
    method: str
    runs: int
    bins: float
    bound: float
    optimal: int
    seconds: float
    unsolved: int
    """Runs that found no packing in time; they count in neither total."""
    counts: str = "Bins"

    @property
    def gap(self) -> float:
        """In percent of the bound."""
        return 100 * abs(self.bins / self.bound - 1) if self.bound else 0.0


def summary(tasks: Sequence[BenchTask], scores: Mapping[str, Score]) -> list[SummaryRow]:
    """Of the tasks that are done. With several classes, the last lines are for all together."""
    cells: dict[tuple[str, str], dict[int, list[Score]]] = defaultdict(lambda: defaultdict(list))
    totals: dict[str, dict[int, list[Score]]] = defaultdict(lambda: defaultdict(list))
    counts = {task.entry.instance.goal.heading for task in tasks}
    for task in tasks:
        if score := scores.get(task.key):
            method = f"{task.settings.algorithm} {task.varied}".strip()
            for by_instance in (cells[task.entry.group, method], totals[method]):
                by_instance[id(task.entry)].append(score)
    lines = [_line(*names, [*found.values()]) for names, found in cells.items()]
    if len({line.group for line in lines}) > 1:
        lines += [_line(ALL, method, [*found.values()]) for method, found in totals.items()]
    return [line._replace(counts=min(counts) if len(counts) == 1 else "Total") for line in lines]


def counted(lines: Sequence[SummaryRow]) -> str:
    """What the totals are of: 'Bins'."""
    return lines[0].counts


def _line(group: str, method: str, by_instance: Sequence[Sequence[Score]]) -> SummaryRow:
    runs = [score for seeds in by_instance for score in seeds]
    solved = [[s for s in seeds if s.objective is not None] for seeds in by_instance]
    return SummaryRow(
        group=group,
        method=method,
        runs=len(runs),
        bins=sum(fmean(s.objective or 0 for s in seeds) for seeds in solved if seeds),
        bound=sum(seeds[0].bound for seeds in solved if seeds),
        optimal=sum(score.objective == score.bound for score in runs),
        seconds=fmean(score.seconds for score in runs),
        unsolved=len(runs) - sum(map(len, solved)),
    )
