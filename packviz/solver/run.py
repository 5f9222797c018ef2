"""One run of an algorithm: checked input, a clock, and a checked result."""

from collections.abc import Iterator
from dataclasses import replace

from packviz.model.errors import InputError, SolverError
from packviz.model.instance import Instance
from packviz.model.layout import Layout
from packviz.model.problem import check, problem_of
from packviz.model.settings import Settings
from packviz.model.solution import Solution
from packviz.solver.algorithm import Job
from packviz.solver.control import Control
from packviz.solver.registry import find_algorithm
from packviz.solver.step import Step


class Run:
    """Iterate over it for the steps. Another thread may read its state and use `control`."""

    def __init__(self, instance: Instance, settings: Settings, explain: bool = True) -> None:
        self.instance = instance
        problem = problem_of(instance)
        self.algorithm = find_algorithm(settings.algorithm, problem, settings.parameters)
        values = self.algorithm.values(settings.parameters)
        self.settings = replace(settings, algorithm=self.algorithm.name, parameters=values)
        self._refuse_what_cannot_run()
        self.kernels = self.algorithm.kernels(instance, values)
        self.control = Control(settings.time_limit)
        self.explain = explain
        self.best: Layout | None = None
        self.bound = 0
        self.iterations = 0

    def _refuse_what_cannot_run(self) -> None:
        if misfits := self.instance.misfits():
            raise InputError.listing(list(misfits.values()))
        if reason := self.algorithm.refusal(self.instance):
            raise InputError(f"{self.algorithm.name} cannot be used: {reason}")
        for parameter in self.algorithm.parameters():
            value = self.settings.parameters[parameter.key]
            if reason := parameter.refusal(value, self.instance):
                raise InputError(f"{parameter.key}={value} cannot be used: {reason}")

    def __iter__(self) -> Iterator[Step]:
        for kernel in self.kernels:
            kernel.load()
        with self.control:
            self.bound = max(self.algorithm.bounds(self.instance).values())
            job = Job(self.instance, self.settings, self.bound, self.control, self.explain)
            for step in self.algorithm.steps(job):
                if step.best is not None and step.best is not self.best:
                    self._accept(step.best)
                self.iterations = step.iteration
                yield step

    def _accept(self, layout: Layout) -> None:
        if faults := check(self.instance, layout):
            raise SolverError(f"{self.algorithm.name} gave an invalid packing: {faults[0].message}")
        self.best = layout

    def solution(self) -> Solution:
        """The best that has been found so far."""
        layout = Layout((), self.instance.pieces) if self.best is None else self.best.renumbered()
        return Solution(
            self.instance, self.settings, layout, self.bound, self.iterations, self.control.seconds
        )
