"""What both algorithms for boards share: their parameter, the frame of a run, and its recorder."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import replace

from packviz.problems.board.envelope import ZERO
from packviz.problems.board.instance import BoardInstance, BoardPattern
from packviz.problems.board.marks import BoardMarks
from packviz.problems.board.problem import BOARD
from packviz.problems.board.rest_bounds import UB1, UB2
from packviz.problems.board.search import NO_BOUND, EnvelopeSearch
from packviz.problems.board.story import IntervalStory, envelope_table
from packviz.solver.algorithm import Algorithm
from packviz.solver.compiled import Kernel
from packviz.solver.family import Family
from packviz.solver.job import Job
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Branch, FixedStory, Line, Plot, Script, Step
from packviz.solver.step_recorder import StepRecorder

BoardJob = Job[BoardInstance, BoardPattern]
BOOK = "Scheithauer (2018), section"
REPORT_SPACING = 1.2
"""An unwatched run reports its best again once it has done so many times the iterations."""
BOUND = Parameter(
    key="bound",
    label="Bound",
    default=UB2,
    help="What the rest of the board could add. With none, h ends as the best yield for every x",
    choices=(
        Choice(UB2, "ub2: kinds that still fit"),
        Choice(UB1, "ub1: the best kind everywhere"),
        Choice(NO_BOUND, "none"),
    ),
    short_label="Bound",
)


class BoardRecorder(StepRecorder[BoardInstance, BoardPattern]):
    """Numbers the steps on a board, and keeps the pattern of h(L) as the best."""

    def __init__(self, job: BoardJob) -> None:
        super().__init__(job)
        self.search = EnvelopeSearch(job.instance, str(job.settings.parameters[BOUND.key]))
        self.last_branch: Branch | None = None
        self._best_value = ZERO
        self._reported_at = 0
        self.best = BoardPattern()
        self.value = 0

    def told(self, line: str, story: IntervalStory) -> Iterator[Step]:
        """Takes a new best pattern, and yields the story's step if it is wanted.

        Each best pattern is checked in full, so a run that nobody watches reports ever fewer.
        """
        if self.job.explain:
            self._take_the_best()
            figures = {"intervals": len(self.search.envelope.on_the_board())}
            yield self.step(story.pattern(), line, story, figures=figures)
        elif self.iteration > REPORT_SPACING * self._reported_at and self._take_the_best():
            self._reported_at = self.iteration
            yield self.step(story.pattern(), line, story)

    def _take_the_best(self) -> bool:
        """Takes the pattern of h(L) if it is better than the best, and says whether it is."""
        envelope = self.search.envelope
        is_better = envelope.best_value > self._best_value
        if is_better:
            self._best_value = envelope.best_value
            self.set_best(envelope.best_pattern(self.instance.kerf.value))
        return is_better

    def last_step(self, is_complete: bool) -> Step:
        """Shows the best pattern over the envelope. It is optimal if no interval is open."""
        self._take_the_best()
        if is_complete:
            self.tighten_bound(self.instance.ticks(self._best_value))
        step = self.finished()
        envelope = self.search.envelope
        text = step.sentence
        if is_complete:
            text = f"Done: no interval is open, so {self.amount(self.bound)} is optimal."
        story = FixedStory(
            text=text,
            shown=BoardMarks(envelope=envelope.strokes()),
            lists=[] if self.last_branch else [envelope_table(self.instance, envelope, None)],
            branched=self.last_branch,
        )
        return replace(step, story=story)


class BoardAlgorithm(Algorithm[BoardInstance, BoardPattern]):
    """An exact algorithm that raises the envelope until none of its intervals is open."""

    problem = BOARD
    family = Family.EXACT
    is_exact = True
    uses_randomness = False
    counts = "interval"
    pseudocode: tuple[Line, ...]

    @abstractmethod
    def work(self, recorder: BoardRecorder) -> Iterator[Step]:
        """Yields the algorithm's own steps, until no interval is open or the run is halted."""

    def parameters(self) -> tuple[Parameter, ...]:
        return (BOUND,)

    def kernels(self, instance: BoardInstance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def script(self, instance: BoardInstance) -> Script:
        done = Line("done", 0, "cut the pattern that yields h(L)")
        plots = (Plot("intervals", "Intervals of h", whole_numbers=True),)
        return Script(self.title, (*self.pseudocode, done), plots, self.about)

    def steps(self, job: BoardJob) -> Iterator[Step]:
        recorder = BoardRecorder(job)
        yield from self.work(recorder)
        yield recorder.last_step(is_complete=not job.control.halt[0])
