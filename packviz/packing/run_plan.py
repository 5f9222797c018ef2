"""How a packing run allows for the kerf, the trim, a packing to start from and pins."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted, to_adjusted, to_real
from packviz.packing.layout import Bin, Layout
from packviz.packing.problem import packing_problem_of
from packviz.packing.real_sizes import in_real_sizes
from packviz.packing.restart import Restart
from packviz.solver.algorithm import Algorithm
from packviz.solver.job import Job
from packviz.solver.judge import is_whole
from packviz.solver.run_plan import RunPlan
from packviz.solver.step import Step


class PackingRunPlan(RunPlan):
    """Gives the algorithm an instance without losses and frozen bins, and puts them back."""

    def __init__(
        self,
        algorithm: Algorithm[Instance, Layout],
        instance: Instance,
        draft: PackingDraft | None,
        afresh: bool,
    ) -> None:
        super().__init__(algorithm.steps)
        self._algorithm = algorithm
        self._instance = instance
        self._draft = draft
        self._pins = draft.pins if draft else frozenset()
        self._restart: Restart | None = None
        if draft and draft.layout.used_bins:
            self._restart = Restart(draft, algorithm, afresh=afresh)
            self.has_a_start = True
            self.pin_limit = self._restart.limit

    def quick_solution(self) -> Layout | None:
        task = kerf_adjusted(self._instance)
        if self._restart is None and (layout := packing_problem_of(task).quick_packing(task)):
            return to_real(task, layout)
        return self._draft.layout if self._draft and self._draft.is_solved else None

    def steps(self, job: Job[Instance, Layout]) -> Iterator[Step]:
        if self._restart:
            steps = self._restart.steps(partial(self._solve, job), job.control, job.bound)
        else:
            steps = self._solve(job)
        step = None
        for step in steps:
            yield step
        if step and (touch := self._algorithm.last_touch(self._instance, step, self._pins)):
            yield touch

    def in_order(self, layout: Layout) -> Layout:
        return self._restart.in_order(layout) if self._restart else layout

    def _solve(
        self, job: Job[Instance, Layout], start: Layout | None = None, held: Sequence[Bin] = ()
    ) -> Iterator[Step]:
        """Solves for all pieces, or just those of `start` while the others are `held` in bins."""
        task = kerf_adjusted(self._instance, start, held)
        bound = job.bound
        if start is not None:
            bound = task.goal.tightest(packing_problem_of(task).bounds(task).values())
            start = to_adjusted(task, start) if is_whole(task, start) else None
        pins = self._pins if self._algorithm.holds_pins else ()
        adjusted = replace(job, instance=task, bound=bound, start=start, pins=pins)
        return in_real_sizes(task, super().steps(adjusted))
