"""The best pattern of two stages. `methods/dynamic_programming/stages.py` has its tables."""

from collections.abc import Iterator, Mapping
from functools import partial

from packviz.methods.dynamic_programming.stages import (
    TWO_STAGES,
    StagedSteps,
    ThreeStages,
    TwoStages,
    too_large_for_stages,
)
from packviz.methods.dynamic_programming.table import fill
from packviz.methods.patterns import Shapes
from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import recorded_steps
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.restrictions import Restriction
from packviz.packing.saw_rules import AXIS_OF, allows, too_many_stages
from packviz.problems.guillotine.base import SheetAlgorithm, needs_unlimited, sheet_of
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Step


class TwoStage(SheetAlgorithm):
    """The dynamic programme for two stages: a knapsack for each strip, and one for the sheet."""

    name = "two-stage"
    title = TWO_STAGES.title
    summary = "Cuts the sheet into strips, and those into items. The best of such patterns."
    source = f"Gilmore and Gomory (1965), as in {TEXTBOOK.format('6.3')}"
    rank = 10
    holds = frozenset({Restriction.STAGES})
    stage_count = 2
    stages: type[TwoStages] = TwoStages
    axes: Mapping[str, int] = {"horizontal": 0, "vertical": 1}
    """For the way of the first cuts, the axis that strips run along."""
    pseudocode: tuple[Line, ...] = TWO_STAGES.pseudocode

    def own_refusal(self, instance: Instance) -> str | None:
        instead = "round the sizes, or use Wang's method"
        is_three = self.stages is ThreeStages
        return (
            too_many_stages(instance, self.stage_count)
            or needs_unlimited(instance)
            or too_large_for_stages(instance, instead, is_three)
        )

    def is_a_last_resort(self, instance: Instance) -> bool:
        return self.stages is TwoStages and (instance.stages or 0) > self.stage_count

    def _first_cuts(self) -> tuple[Choice, ...]:
        """The values of the parameter `first_cut`. The instance's saw rules may rule one out."""
        refusal = partial(too_many_stages, stages=self.stage_count)
        ways = (Choice(way, way.title(), partial(refusal, axis=AXIS_OF[way])) for way in AXIS_OF)
        return (Choice("either", "Either way"), *ways)

    def parameters(self) -> tuple[Parameter, ...]:
        way = "The way that the cuts of the first stage run. Either tries both."
        trim = "An item may be thinner than its strip, and is then trimmed. Off is the exact case."
        return (
            Parameter(
                key="first_cut",
                label="First cuts",
                short_label="First cuts",
                default="either",
                help=way,
                choices=self._first_cuts(),
            ),
            Parameter(
                key="trimming",
                label="Allow trimming",
                default=True,
                help=trim,
            ),
        )

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [fill]

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        instance = job.instance
        values = job.settings.parameters
        layout = partial(sheet_of, instance)
        allowed = [way for way in self.axes if allows(instance, self.stage_count, AXIS_OF[way])]
        tried = [way for way in allowed if values["first_cut"] in (way, "either")]
        for way in tried:
            offered = Shapes(instance).ways, instance.values, instance.bin_size
            stages = self.stages(*offered, self.axes[way], not values["trimming"], job.control)
            best = layout(stages.pattern())
            yield from recorded_steps(
                recorder, StagedSteps(instance, stages, layout, recorder.goal.show).steps()
            )
            recorder.offer(best)
        if instance.stages == self.stage_count and values["trimming"] and tried == allowed:
            recorder.tighten_bound(recorder.value or 0)  # The saw rules allow no other patterns.

    def why_ended(self, recorder: PackingRecorder) -> str:
        if recorder.is_settled and recorder.instance.stages == self.stage_count:
            return ""
        return f"No such pattern of {self.title.lower()} is worth more, though others may be"


ALGORITHM = TwoStage()
