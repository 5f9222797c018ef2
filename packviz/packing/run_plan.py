"""How a packing run allows for the kerf, the trim, materials, a packing to start from and pins."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted, to_adjusted, to_real
from packviz.packing.layout import Bin, Layout
from packviz.packing.material_turns import MaterialTurns
from packviz.packing.problem import packing_problem_of
from packviz.packing.real_sizes import in_real_sizes
from packviz.packing.restart import Restart
from packviz.solver.algorithm import Algorithm
from packviz.solver.job import Job
from packviz.solver.judge import is_whole
from packviz.solver.run_plan import RunPlan
from packviz.solver.step import Step


class PackingRunPlan(RunPlan):
    """Gives the algorithm one material at a time, without losses and frozen bins.

    It puts all that back into the steps.
    """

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
        self.can_be_steered = len(instance.materials) == 1
        self._restart: Restart | None = None
        if draft and draft.layout.used_bins:
            self._restart = Restart(draft, algorithm, afresh=afresh)
            self.has_a_start = True
            self.pin_limit = self._restart.limit

    def quick_solution(self) -> Layout | None:
        if self._restart is None and (layout := self._quick_packing()):
            return layout
        return self._draft.layout if self._draft and self._draft.is_solved else None

    def _quick_packing(self) -> Layout | None:
        bins: list[Bin] = []
        for material in self._instance.materials:
            task = kerf_adjusted(self._instance, held=bins, material=material)
            if (layout := packing_problem_of(task).quick_packing(task)) is None:
                return None
            bins = [*bins, *to_real(task, layout).bins]
        return Layout(tuple(bins)).renumbered()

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
        job = replace(job, pins=self._pins if self._algorithm.holds_pins else ())
        if len(self._instance.materials) > 1:
            return MaterialTurns(self._algorithm, job, self._solve_task, start, held).steps()
        task = kerf_adjusted(self._instance, start, held)
        if start is not None:
            bounds = packing_problem_of(task).bounds(task)
            job = replace(job, bound=task.goal.tightest(bounds.values()))
        return self._solve_task(job, task, start if start and is_whole(task, start) else None)

    def _solve_task(
        self, job: Job[Instance, Layout], task: Instance, start: Layout | None
    ) -> Iterator[Step]:
        """Runs the algorithm on a `kerf_adjusted` instance. `start` and the steps are real."""
        adjusted = replace(job, instance=task, start=start and to_adjusted(task, start))
        return in_real_sizes(task, super().steps(adjusted))
