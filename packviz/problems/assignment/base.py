"""What all algorithms for the assignment problem share: the frame of a run, and its recorder."""

from abc import abstractmethod
from collections.abc import Generator, Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from packviz.problems.assignment.cost_matrix import Star
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.marks import MatrixMarks
from packviz.problems.assignment.problem import ASSIGNMENT
from packviz.problems.assignment.result_table import result_tables
from packviz.problems.assignment.story import MatrixStep, MatrixStory
from packviz.solver.algorithm import Algorithm
from packviz.solver.job import Job
from packviz.solver.step import Line, Outcome, Script, Step
from packviz.solver.step_recorder import StepRecorder

MatrixJob = Job[AssignmentInstance, Assignment]
DONE = Line("done", 0, "done")


class MatrixRecorder(StepRecorder[AssignmentInstance, Assignment]):
    """Numbers the steps of an assignment. An iteration is a pair."""

    last_marks = MatrixMarks()
    """What the last step shows: the costs themselves, or the proof that there is no solution."""

    def numbered(self, step: MatrixStep) -> Step:
        """Records a step, with its bound, and with its assignment if that is whole."""
        self.take(step.layout)
        if step.bound is not None:
            self.tighten_bound(step.bound)
        return self.step(step.layout, step.line, step.story, step.outcome)

    def take(self, layout: Assignment) -> None:
        """Counts an assignment's pairs, and offers it as the best if it has enough."""
        self.iteration = max(self.iteration, len(layout.pairs))
        if len(layout.pairs) == self.instance.pairs:
            self.offer(layout)

    def prove_infeasible(self, cover: MatrixMarks) -> None:
        self.infeasible = True
        self.last_marks = cover

    def last_step(self) -> Step:
        """The usual last step, with a table of the pairs and the minus sign of the other steps."""
        step = self.finished("" if self.control.halt[0] else "Done", self.last_marks)
        story = MatrixStory(
            text=step.story.sentence().replace(" -", " −"),
            make_marks=step.story.marks,
            make_tables=partial(result_tables, self.instance, step.layout),
        )
        return replace(step, story=story)


class AssignmentAlgorithm(Algorithm[AssignmentInstance, Assignment]):
    """An algorithm that adds pairs one by one. If it is cut short, cheap cells fill up the rest."""

    problem = ASSIGNMENT
    counts = "pair"
    uses_randomness = False

    @abstractmethod
    def pseudocode(self, instance: AssignmentInstance) -> tuple[Line, ...]:
        """The lines of the algorithm, without the last one."""

    @abstractmethod
    def work(self, job: MatrixJob, recorder: MatrixRecorder) -> Generator[Step, None, Assignment]:
        """Yields the algorithm's own steps, if they are wanted, and gives the pairs it came to."""

    def script(self, instance: AssignmentInstance) -> Script:
        return Script(self.title, (*self.pseudocode(instance), DONE), about=self.about)

    def steps(self, job: MatrixJob) -> Iterator[Step]:
        recorder = MatrixRecorder(job)
        layout = yield from self.work(job, recorder)
        recorder.take(layout)
        if recorder.best is None and not recorder.infeasible:
            filled = _filled_up(job.instance, layout)
            if filled != layout:
                text = "The algorithm was cut short, so free rows take their cheapest free columns."
                yield recorder.numbered(MatrixStep(filled, "", MatrixStory(text), Outcome.PLACED))
        yield recorder.last_step()


def cheapest_free_cells(
    star: Star, lines: Iterable[int], crossing_lines: int, chosen: Iterable[tuple[int, int]]
) -> Iterator[tuple[int, int]]:
    """Gives each free one of a star's `lines`, in turn, its cheapest cell in a free crossing line.

    The cells, those `chosen` already and those given, have the star's own line first.
    """
    taken = dict(chosen)
    is_free = np.ones(crossing_lines, np.bool_)
    is_free[list(taken.values())] = False
    for line in lines:
        heads, costs = star.line(line)
        if line in taken or not (usable := is_free[heads]).any():
            continue
        head = int(heads[usable][costs[usable].argmin()])
        is_free[head] = False
        yield line, head


def _filled_up(instance: AssignmentInstance, layout: Assignment) -> Assignment:
    rows = range(instance.rows)
    more = cheapest_free_cells(instance.costs.by_row, rows, instance.columns, layout.pairs)
    return Assignment.of([*layout.pairs, *more][: instance.pairs])
