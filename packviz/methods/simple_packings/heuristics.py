"""Runs a problem's heuristics for a search, as many of them as the time allows.

On a large instance some would take minutes. So each is first timed on ever larger samples, and
only those that can finish, and that did well, get the whole instance.
"""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

from packviz.methods.simple_packings.blocks import FEWEST_COPIES
from packviz.packing.algorithm import PackingAlgorithm, PackingJob
from packviz.packing.instance import Instance
from packviz.packing.item import kind_of_item
from packviz.packing.layout import Layout
from packviz.packing.rules import rules_of
from packviz.solver.compiled import Kernel
from packviz.solver.compiling.preparation import LARGEST_UNCOMPILED
from packviz.solver.control import Control, Halted
from packviz.solver.judge import objective
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import built_in_for
from packviz.solver.settings import Settings

MANY_PIECES = 2000
"""The most pieces for which even a heuristic that does badly on a sample is run."""
SMALLEST_SAMPLE, LARGEST_SAMPLE, SAMPLE_GROWTH = 50, 4000, 4
HOPELESS = 1.05
"""A heuristic that needs so many times the best one's bins, and one more, does badly."""


class SimplePacking(NamedTuple):
    """A packing with its objective `value`, and its `method` in words that can open a sentence."""

    method: str
    layout: Layout
    value: int


@dataclass
class Trial:
    """A heuristic, and what the samples have shown of it.

    With a `way`, it gets every item turned in just that one of its ways round.
    """

    heuristic: PackingAlgorithm
    way: int | None = None
    sample_value: int = 0
    sample_seconds: float = 0.0
    expected_seconds: float = 0.0

    def run(self, instance: Instance, control: Control) -> SimplePacking:
        """The heuristic's packing of this instance. Raises `Halted` if it is cut short."""
        task = instance if self.way is None else instance.turned_one_way(self.way)
        settings = Settings(self.heuristic.name, self.heuristic.values({}))
        job = PackingJob(task, settings, bound=0, control=control, explain=False)
        last = deque(self.heuristic.steps(job), maxlen=1)
        # When a strip's heuristic is halted, it ends with a makeshift packing.
        is_makeshift = rules_of(instance).is_open and not control.may_go_on()
        if not last or last[0].best is None or is_makeshift:
            raise Halted
        return SimplePacking(self._method, last[0].best, objective(instance, last[0].best))

    @property
    def _method(self) -> str:
        if self.way is None:
            return self.heuristic.title
        return f"{self.heuristic.title}, {way_words(self.way)},"

    def try_on(self, sample: Instance, pieces: int, control: Control) -> None:
        """Packs a sample, and estimates the time for so many `pieces` from how the time grows."""
        began = control.seconds
        self.sample_value = self.run(sample, control).value
        seconds = max(control.seconds - began, 1e-6)
        power = 1.0
        if self.sample_seconds:
            power = min(max(math.log(seconds / self.sample_seconds, SAMPLE_GROWTH), 1), 3)
        self.sample_seconds = seconds
        self.expected_seconds = seconds * (pieces / len(sample.pieces)) ** power


def way_words(way: int) -> str:
    """The words for a run in which every item is turned this one way."""
    return "turning only the items that must turn" if way == 0 else "with equal items turned alike"


def heuristics_for(instance: Instance) -> list[PackingAlgorithm]:
    """The problem's own algorithms that neither search nor prove, and can serve the instance."""
    algorithms = cast(list[PackingAlgorithm], built_in_for(problem_of(instance)))
    heuristics = [each for each in algorithms if not each.searches and not each.is_exact]
    return [each for each in heuristics if each.refusal(instance) is None]


def kernels_of(heuristics: Sequence[PackingAlgorithm], instance: Instance) -> list[Kernel]:
    return [kernel for each in heuristics for kernel in each.kernels(instance, each.values({}))]


def packings_by_heuristics(
    job: PackingJob, but: PackingAlgorithm | None
) -> Iterator[SimplePacking]:
    """Yields each heuristic's packing, most promising first, `but` for one that has run.

    It may raise `Halted`.
    """
    instance = job.instance
    control = job.control
    pieces = len(job.instance.pieces)
    trials = [each for each in _trials(instance) if (each.heuristic, each.way) != (but, None)]
    for size in _sample_sizes(pieces):
        trials = _promising_trials(trials, _sample(instance, size), pieces, control)
    for trial in sorted(trials, key=lambda trial: trial.sample_value):
        if not control.may_go_on():
            raise Halted
        if trial.expected_seconds <= control.seconds_left:
            yield trial.run(instance, control)


def _trials(instance: Instance) -> list[Trial]:
    heuristics = heuristics_for(instance)
    if len(instance.pieces) > LARGEST_UNCOMPILED:
        heuristics = [
            heuristic
            for heuristic in heuristics
            if all(kernel.ready for kernel in kernels_of([heuristic], instance))
        ]
    return [Trial(heuristic, way) for way in _ways_to_try(instance) for heuristic in heuristics]


def _ways_to_try(instance: Instance) -> list[int | None]:
    """None for turning freely, and the fixed ways round that are worth trying too.

    The freedom to turn items can mislead a heuristic, above all among many equal ones.
    """
    ways = max(len(instance.fitting_orientations(row)) for row in range(len(instance.items)))
    if ways == 1:
        return [None]
    has_copies = len(instance.pieces) >= FEWEST_COPIES * len({*instance.sizes})
    return [None, *range(ways if has_copies else 1)]


def _sample_sizes(pieces: int) -> list[int]:
    sizes: list[int] = []
    size = min(pieces // SAMPLE_GROWTH, LARGEST_SAMPLE)
    while size >= SMALLEST_SAMPLE:
        sizes.insert(0, size)
        size //= SAMPLE_GROWTH
    return sizes


def _sample(instance: Instance, size: int) -> Instance:
    """Pieces from all over the list, as an instance of their own."""
    rows = [instance.pieces[index * len(instance.pieces) // size].item for index in range(size)]
    items = [
        kind_of_item(instance.sizes[row], rules_of(instance))(
            instance.sizes[row], rotate=instance.rotation(row)
        )
        for row in rows
    ]
    return Instance(
        instance.bin_size, items, guillotine=instance.guillotine, problem=instance.problem
    )


def _promising_trials(
    trials: list[Trial], sample: Instance, pieces: int, control: Control
) -> list[Trial]:
    """Tries each heuristic on a sample, and keeps those that are quick and good enough."""
    for trial in trials:
        trial.try_on(sample, pieces, control)
    # An estimate from a small sample is rough, so it has to be far off to rule a heuristic out.
    trials = [each for each in trials if each.expected_seconds <= 4 * control.seconds_left]
    if pieces > MANY_PIECES and trials:
        best = min(each.sample_value for each in trials)
        trials = [each for each in trials if each.sample_value <= HOPELESS * best + 1]
    return trials
