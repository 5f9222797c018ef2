"""The instances of each problem, and the runs of each algorithm that the contracts look at.

Nothing here names a problem or an algorithm. They come from the registry, and their instances
from the sample files and the generators.
"""

from dataclasses import dataclass, replace
from functools import cache, cached_property

import packviz
from packviz.formats.reader import File
from packviz.paths import SAMPLES
from packviz.solver.algorithm import Algorithm
from packviz.solver.generators import classes_of
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.contract.knowledge import knowledge_of

ITERATIONS = 30
SEED = 3
GENERATED_ITEMS = 12
"""A multiple of three, since some classes consist of triplets."""
LARGEST_SAMPLE = 30


@cache
def sample_documents():
    return [File(path).document(0) for path in sorted(SAMPLES.glob("*.json"))]


@cache
def samples_of(problem):
    """The problem's sample instances that are small enough to be solved by every algorithm."""
    instances = (document.instance for document in sample_documents())
    return [
        instance
        for instance in instances
        if problem_of(instance) is problem and problem.size(instance) <= LARGEST_SAMPLE
    ]


@cache
def generated_for(problem):
    """One small instance of each of the problem's classes."""
    return [
        packviz.generate(number, GENERATED_ITEMS, SEED, problem.dimensions, problem.name)
        for number in classes_of(problem)
    ]


@cache
def instances_of(problem):
    samples = samples_of(problem)
    return [*samples, *generated_for(problem), *knowledge_of(problem).variants(samples)]


@dataclass(frozen=True, eq=False)
class Case:
    """An algorithm with an instance that it serves. Each run is made once, for all contracts."""

    algorithm: Algorithm
    instance: ProblemInstance

    def __repr__(self):
        return f"{self.algorithm.name} on '{self.instance.name}'"

    @property
    def knowledge(self):
        return knowledge_of(self.algorithm.problem)

    def new_run(self, explain=True, **changes):
        """A run that has not started, with `changes` to the usual settings."""
        settings = Settings(self.algorithm.name, time_limit=None, iterations=ITERATIONS, seed=SEED)
        return Run(self.instance, replace(settings, **changes), explain)

    @cached_property
    def script(self):
        return self.algorithm.whole_script(self.instance)

    @cached_property
    def steps(self):
        return list(self.new_run())

    @cached_property
    def result(self):
        """The solution of a run that nobody watches."""
        run = self.new_run(explain=False)
        list(run)
        return run.solution()


@cache
def cases_of(algorithm):
    """The algorithm with each instance of its problem that it does not refuse."""
    instances = instances_of(algorithm.problem)
    return [Case(algorithm, each) for each in instances if algorithm.refusal(each) is None]
