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
from packviz.problems.guillotine.base import SheetAlgorithm, needs_unlimited, sheet_of
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Step

FIRST_CUTS = (
    Choice("either", "Either way"),
    Choice("horizontal", "Horizontal"),
    Choice("vertical", "Vertical"),
)


class TwoStage(SheetAlgorithm):
    """The dynamic programme for two stages: a knapsack for each strip, and one for the sheet."""

    name = "two-stage"
    title = TWO_STAGES.title
    summary = "Cuts the sheet into strips, and those into items. The best of such patterns."
    source = f"Gilmore and Gomory (1965), as in {TEXTBOOK.format('6.3')}"
    rank = 10
    stages: type[TwoStages] = TwoStages
    axes: Mapping[str, int] = {"horizontal": 0, "vertical": 1}
    """For the way of the first cuts, the axis that strips run along."""
    pseudocode: tuple[Line, ...] = TWO_STAGES.pseudocode

    def own_refusal(self, instance: Instance) -> str | None:
        instead = "round the sizes, or use Wang's method"
        is_three = self.stages is ThreeStages
        return needs_unlimited(instance) or too_large_for_stages(instance, instead, is_three)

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
                choices=FIRST_CUTS,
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
        for way, axis in self.axes.items():
            if values["first_cut"] in (way, "either"):
                offered = Shapes(instance).ways, instance.values, instance.bin_size
                stages = self.stages(*offered, axis, not values["trimming"], job.control)
                best = layout(stages.pattern())
                yield from recorded_steps(
                    recorder, StagedSteps(instance, stages, layout, recorder.goal.show).steps()
                )
                recorder.offer(best)

    def why_ended(self, recorder: PackingRecorder) -> str:
        return f"No such pattern of {self.title.lower()} is worth more, though others may be"


ALGORITHM = TwoStage()
