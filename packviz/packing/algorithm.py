"""The engine's types as the packing problems use them."""

from typing import final

from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import PackingProblem
from packviz.packing.restrictions import Restriction, first_not_held
from packviz.packing.run_plan import PackingRunPlan
from packviz.solver.algorithm import Algorithm
from packviz.solver.draft import Draft
from packviz.solver.job import Job
from packviz.solver.step_recorder import StepRecorder

PackingJob = Job[Instance, Layout]
PackingRecorder = StepRecorder[Instance, Layout]


class PackingAlgorithm(Algorithm[Instance, Layout]):
    """The base of every algorithm that packs. Its job has no kerf and no trim."""

    problem: PackingProblem
    holds: frozenset[Restriction] = frozenset()
    """The restrictions that the algorithm keeps to. It refuses an instance with any other."""

    @final
    def refusal(self, instance: Instance) -> str | None:
        return first_not_held(instance, self.holds) or self.own_refusal(instance)

    def own_refusal(self, instance: Instance) -> str | None:
        """Why the algorithm cannot serve an instance whose restrictions it holds, if it cannot."""
        return None

    def run_plan(self, instance: Instance, draft: Draft | None, afresh: bool) -> PackingRunPlan:
        assert draft is None or isinstance(draft, PackingDraft)
        return PackingRunPlan(self, instance, draft, afresh)
