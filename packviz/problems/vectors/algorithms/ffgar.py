"""FFGAR: first fit, with the items in the order of their larger need."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from packviz.methods.stacks.first_fit import first_fit_decreasing, largest_first
from packviz.methods.stacks.fit_story import FitRule, pseudocode
from packviz.methods.stacks.tables import capacity_of, layout_of, sizes_of
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.marks import Marks
from packviz.problems.vectors.base import FirstFitting, first_fit_steps
from packviz.solver.control import Halted
from packviz.solver.step import FixedStory, Script, Step

SORTED = FixedStory(
    "The items are sorted by the larger of their two needs, as a share of the bin.", Marks()
)


class Ffgar(FirstFitting):
    """The heuristic FFGAR, with its pseudocode and steps."""

    name = "ffgar"
    title = "First fit by larger need (FFGAR)"
    summary = "Sorts the items by their larger need, and puts each into the first bin with room."
    source = "Garey, Graham, Johnson and Yao (1976), as in Spieksma (1994), section 2"
    rank = 10

    def script(self, instance: Instance) -> Script:
        lines = pseudocode(FitRule.FIRST, "sort the items by their larger need")
        return Script(self.title, lines, about=self.about)

    def steps(self, job: PackingJob) -> Iterator[Step]:
        instance = job.instance
        tables = (sizes_of(job.instance), capacity_of(job.instance))
        with suppress(Halted):
            if job.explain:
                for step in first_fit_steps(instance, largest_first(*tables), SORTED, job.control):
                    yield replace(step, bound=job.bound)
            else:
                recorder = PackingRecorder(job)
                recorder.offer(layout_of(instance, first_fit_decreasing(*tables, job.control)))
                recorder.iteration = len(instance.pieces)
                yield recorder.finished("Done")


ALGORITHM = Ffgar()
