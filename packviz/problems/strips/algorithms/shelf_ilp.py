"""The integer programme for a strip of shelves: (6.18) in Lodi (2000)."""

from collections.abc import Callable, Iterator
from contextlib import closing
from typing import Any

from packviz.common.words import count
from packviz.methods import cp_sat
from packviz.methods.integer_models.model_limits import too_large_a_model
from packviz.methods.integer_models.shelves_model import ShelvesModel
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout, top_of
from packviz.packing.marks import Marks
from packviz.problems.strips.base import StripAlgorithm, in_rows, staged, strip_of
from packviz.solver import or_tools
from packviz.solver.family import Family
from packviz.solver.judge import objective
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Step


class StripModel(ShelvesModel):
    """The model of shelves, with the sum of their heights as its objective."""

    def __init__(self, job: PackingJob) -> None:
        super().__init__(job)
        heights = (size[1] * self.shelves[i][i] for i, (_, size) in enumerate(self.entries))
        self.objective = sum(heights) + self.instance.strip_height(0)

    def value(self, layout: Layout) -> int:
        return objective(self.instance, layout)

    def layout(self, value: Callable[[Any], int]) -> Layout:
        bin = self.stacked(1, [i for i, own in enumerate(self.shelves) if value(own[i])], value)
        return strip_of(self.instance, bin.placements, shelves=bin.shelves)


class StripShelfModelAlgorithm(StripAlgorithm):
    """The algorithm that hands `StripModel` to CP-SAT."""

    name = "shelf-ilp"
    title = "Shelf model (ILP)"
    summary = "The lowest packing by shelves, from an integer programme. Others may be lower."
    source = "Lodi (2000), section 6.3.1, solved by OR-Tools"
    rank = 60
    family = Family.EXACT
    searches = True
    counts = "improvement"
    lines = (
        Line("start", 0, "best = next fit on shelves"),
        Line("model", 0, "model, with variables that are 0 or 1:"),
        Line("", 1, "y: item i starts a shelf; x: j joins it"),
        Line("", 1, "make the starters' total height least"),
        Line("best", 0, "CP-SAT finds a lower packing by shelves,"),
        Line("bound", 0, "or proves a higher bound for shelves"),
    )

    def own_refusal(self, instance: Instance) -> str | None:
        return or_tools.refusal() or too_large_a_model(instance)

    def prepare(self) -> None:
        cp_sat.cp_model()

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        rows = in_rows(job.instance, job.instance.pieces)
        best = strip_of(job.instance, rows)
        recorder.offer(best)
        recorder.stage = staged(job.instance, top_of(rows))
        yield recorder.step(
            best, "start", f"Next fit on shelves gives {recorder.amount(recorder.value or 0)}."
        )
        model = StripModel(job)
        lists = [model.table()]
        text = (
            f"The model has {count(len(model.cp.proto.variables), 'variable')}, and asks for less."
        )
        yield recorder.step(
            best, "model", FixedStory(text, Marks(), lists=lists), flags=Milestone.NEW_PHASE
        )
        solving = cp_sat.solve(
            model, recorder.bound, recorder.value or 0, job.settings.seed, job.threads
        )
        with closing(solving):
            while recorder.goes_on() and (news := next(solving, None)):
                recorder.iteration += 1
                if isinstance(news, Layout):
                    best = news
                    recorder.offer(best)
                    line = "best"
                    text = f"CP-SAT finds shelves with {recorder.amount(model.value(news))}."
                else:
                    line = "bound"
                    text = f"CP-SAT proves that no shelves have {recorder.goal.beyond(news)}."
                yield recorder.step(
                    best, line, FixedStory(text, Marks(), lists=lists), Outcome.MOVED
                )

    def why_ended(self, recorder: PackingRecorder) -> str:
        is_at_the_limit = recorder.iteration == recorder.job.settings.iterations
        return "" if is_at_the_limit else "No packing by shelves is lower, though others may be"


ALGORITHM = StripShelfModelAlgorithm()
