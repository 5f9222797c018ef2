"""The base class of the algorithms that give a model to CP-SAT, and the steps of their runs."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress

from packviz.common.words import count
from packviz.methods import cp_sat, search_story
from packviz.methods.heuristic import Packer
from packviz.methods.integer_models.model_limits import too_large_a_model
from packviz.methods.next_fit import next_fit
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.problems.rectangles.algorithms.finite_best_strip import ALGORITHM as BEST_STRIP
from packviz.problems.rectangles.base import RectangleAlgorithm
from packviz.solver import or_tools
from packviz.solver.compiled import Kernel
from packviz.solver.control import Halted
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Plot, Script, Step, Table
from packviz.solver.step_recorder import why_ended

SOLVING = (
    Line("best", 0, "CP-SAT finds a solution with fewer bins,"),
    Line("bound", 0, "or proves a higher bound,"),
    Line("done", 0, "until the two meet, or time is up"),
)


class ModelAlgorithm(RectangleAlgorithm):
    """An algorithm that starts from a quick packing, and asks CP-SAT for better ones."""

    family = Family.EXACT
    searches = True
    counts = "improvement"
    formulation: tuple[Line, ...]
    """The lines of pseudocode that describe the model."""
    scope = ""
    """Words such as " by shelves" if the model allows only some packings, and else empty."""

    @abstractmethod
    def model(self, job: PackingJob, most_bins: int) -> cp_sat.Model:
        """A model that allows at least the packings with so many bins."""

    def own_refusal(self, instance: Instance) -> str | None:
        return or_tools.refusal() or too_large_a_model(instance) or super().own_refusal(instance)

    def parameters(self) -> tuple[Parameter, ...]:
        help = "Start from Finite Best Strip. Off starts from plain rows, and leaves more to see."
        return (
            Parameter(
                key="good_start",
                label="Start from a heuristic",
                default=True,
                help=help,
            ),
        )

    def script(self, instance: Instance) -> Script:
        lines = (Line("start", 0, "best = a quick packing by shelves"), *self.formulation, *SOLVING)
        plots = (Plot("bound", "shelf bound", True),) if self.scope else ()
        return Script(self.title, lines, plots, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [BEST_STRIP.kernel]

    def prepare(self) -> None:
        cp_sat.cp_model()

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return ModelRun(self, job).steps()


class ModelRun:
    """One run of a `ModelAlgorithm`: a step for each packing or bound that CP-SAT reports."""

    def __init__(self, algorithm: ModelAlgorithm, job: PackingJob) -> None:
        self.algorithm = algorithm
        self.job = job
        self.scope = algorithm.scope
        self.recorder = PackingRecorder(job)
        self.best, self.start_name = self._start()
        self.bound = job.bound
        """The lower bound among the packings that the model allows."""
        self.improvements = 0
        self.tables: list[Table] = []

    def _start(self) -> tuple[Layout, str]:
        """The first packing, and the words for where it comes from."""
        job = self.job
        if job.start is not None:
            return job.start, "The start"
        packer = Packer(BEST_STRIP, job.instance)
        if job.settings.parameters["good_start"]:
            layout = packer.layout(packer.everything, job.control)
            if layout:
                return layout, BEST_STRIP.title
        return next_fit(job.instance), "Next fit, in rows,"

    def steps(self) -> Iterator[Step]:
        text = search_story.first_packing(self.start_name, self.best.bin_count, self.bound)
        self.recorder.set_best(self.best)
        yield self._step("start", Outcome.STARTED, text)
        if self.best.bin_count > self.bound:
            with suppress(Halted):
                yield from self._solve(self.algorithm.model(self.job, self.best.bin_count - 1))
        yield self._step("done", Outcome.FINISHED, self._ending())

    def _solve(self, model: cp_sat.Model) -> Iterator[Step]:
        job = self.job
        bins = self.best.bin_count
        self.tables = [model.table()]
        text = (
            f"The model has {count(len(model.cp.proto.variables), 'variable')}, and asks for a"
            f" packing{self.scope} with fewer than {count(bins, 'bin')}."
        )
        yield self._step("model", Outcome.DECIDED, text, Milestone.NEW_PHASE)
        solving = cp_sat.solve(model, self.bound, bins, job.settings.seed, job.threads)
        with closing(solving):
            while self.improvements != job.settings.iterations and (news := next(solving, None)):
                self.improvements += 1
                yield self._news_step(news)

    def _news_step(self, news: cp_sat.News) -> Step:
        """The step for a better packing or a higher bound."""
        after = f"After {self.job.control.seconds:.2f} s, CP-SAT"
        if isinstance(news, Layout):
            self.best = news
            self.recorder.set_best(news)
            text = f"{after} finds a packing{self.scope} with {count(news.bin_count, 'bin')}."
            return self._step("best", Outcome.MOVED, text)
        self.bound = news
        text = f"{after} proves that no packing{self.scope} has fewer than {count(news, 'bin')}."
        return self._step("bound", Outcome.DECIDED, text, Milestone.NEW_BOUND)

    def _ending(self) -> str:
        bins = count(self.best.bin_count, "bin")
        bound = self.bound
        if self.best.bin_count > bound:
            gap = count(self.best.bin_count - bound, "bin")
            return (
                f"{why_ended(self.job)}:"
                f" the best packing has {bins} and the bound{self.scope}"
                f" is {bound:,}, so a gap of {gap} stays open."
            )
        if self.scope and bound > self.job.bound:
            return (
                f"Done: no packing{self.scope} has fewer than {bins}. That says nothing of other"
                f" packings, whose lower bound is still {self.job.bound:,}."
            )
        return f"Done: {bins} is the lower bound, so optimal."

    def _step(
        self, line: str, outcome: Outcome, text: str, flags: Milestone = Milestone.NONE
    ) -> Step:
        recorder = self.recorder
        recorder.iteration = self.improvements
        if not self.scope:  # A bound on only some packings is no bound of the run.
            recorder.bound = self.bound
        story = FixedStory(text, Marks(), lists=self.tables)
        return recorder.step(self.best, line, story, outcome, flags, {"bound": self.bound})
