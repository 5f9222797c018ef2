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


def completed(settings: Settings, instance: Instance) -> Settings:
    """With the algorithm that `auto` stands for, and a checked value for every parameter."""
    algorithm = find_algorithm(settings.algorithm, problem_of(instance), settings.parameters)
    values = algorithm.values(settings.parameters)
    return replace(settings, algorithm=algorithm.name, parameters=values)


def refusal(instance: Instance, settings: Settings) -> str | None:
    """Why these completed settings cannot serve the instance, or None if they can."""
    algorithm = find_algorithm(settings.algorithm, problem_of(instance))
    if reason := algorithm.refusal(instance):
        return f"{algorithm.title} cannot be used: {reason}"
    for parameter in algorithm.parameters():
        for choice in parameter.choices:
            chosen = choice.value == settings.parameters[parameter.key]
            if chosen and (reason := choice.refusal(instance)):
                return f"{choice.label} cannot be used: {reason}"
    return None


class Run:
    """Iterate over it for the steps. Another thread may read its state and use `control`."""

    def __init__(self, instance: Instance, settings: Settings, explain: bool = True) -> None:
        self.instance = instance
        self.settings = completed(settings, instance)
        self.algorithm = find_algorithm(self.settings.algorithm, problem_of(instance))
        if misfits := instance.misfits():
            raise InputError.listing(list(misfits.values()))
        if reason := refusal(instance, self.settings):
            raise InputError(reason)
        self.kernels = self.algorithm.kernels(instance, self.settings.parameters)
        self.control = Control(settings.time_limit)
        self.explain = explain
        self.best: Layout | None = None
        self.bound = 0
        self.iterations = 0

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
