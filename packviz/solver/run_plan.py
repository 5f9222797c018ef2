"""How a run calls its algorithm."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from packviz.solver.job import Job
from packviz.solver.step import Step, StepError

StepMaker = Callable[[Job[Any, Any]], Iterator[Step]]


class RunPlan:
    """Hands the job to the algorithm as it is.

    A subclass adapts the job first and the steps afterwards, as the packing problems do for a kerf
    and for pins.
    """

    has_a_start = False
    """Whether the run goes on from a solution of the user's."""
    can_be_steered = True
    """Whether the plan passes `Job.steering` on to an algorithm that follows it."""
    pin_limit = ""
    """Why the pins hold more in place than the pinned parts, if they do."""

    def __init__(self, make_steps: StepMaker) -> None:
        self._make_steps = make_steps

    def quick_solution(self) -> Any:
        """A solution that needs no kernel, to show while the compiler is awaited; or None."""
        return None

    def steps(self, job: Job[Any, Any]) -> Iterator[Step]:
        """The algorithm's steps. If a user's own algorithm fails, a step that shows it follows."""
        last = None
        try:
            for last in self._make_steps(job):
                yield last
        except StepError as error:
            if error.step is not None and last is None:
                yield replace(error.step, number=0, best=None, iteration=0)
            elif error.step is not None and last is not None:
                number = last.number + 1
                yield replace(error.step, number=number, best=last.best, iteration=last.iteration)
            raise

    def in_order(self, layout: Any) -> Any:
        """A solution of the run with its pinned parts back where the user had them."""
        return layout
