"""What an algorithm is: a description of itself, and a generator of steps."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping
from typing import Any, Generic

from packviz.common.errors import InputError
from packviz.solver.compiled import Kernel
from packviz.solver.draft import Draft
from packviz.solver.family import Family
from packviz.solver.instance import AnyInstance, AnySolution
from packviz.solver.job import Job
from packviz.solver.parameters import Parameter
from packviz.solver.problem import Problem
from packviz.solver.run_plan import RunPlan
from packviz.solver.settings import Value
from packviz.solver.step import Script, Step


class Algorithm(ABC, Generic[AnyInstance, AnySolution]):
    """The base of every algorithm.

    The registry finds any module in a problem's `algorithms` folder that sets `ALGORITHM` or
    `ALGORITHMS`.
    """

    name: str
    title: str
    summary: str
    source: str
    problem: Problem[AnyInstance, AnySolution]
    rank: int
    """The algorithm's place in menus, lowest first."""
    family = Family.HEURISTIC
    """The group that menus list the algorithm in."""
    searches = False
    """Whether the algorithm goes on until a limit, so that the iteration limit matters."""
    explains_its_start = False
    """Whether a search's first step has more to say of a given solution than that it is given."""
    is_exact = False
    """Whether the algorithm proves the optimum without being a search, however long that takes."""
    is_heuristic = False
    """Whether the algorithm builds one solution by a fixed rule."""
    can_be_steered = False
    """Whether the algorithm follows `Job.steering`."""
    steerable_parameters: tuple[str, ...] = ()
    """The keys of the parameters that an `Intervention` may change in mid-run."""
    counts = "iteration"
    """The noun for what the iteration limit counts."""
    uses_randomness = True
    """Whether the seed of a search matters."""
    ending_costs = 1.5
    """How long it takes to lay out and check the last solutions, in checks of one."""
    holds_pins = False
    """Whether the algorithm can work around pinned parts. Else more is kept from it."""

    @property
    def about(self) -> str:
        return f"{self.summary}\n\nFrom {self.source}."

    def parameters(self) -> tuple[Parameter, ...]:
        return ()

    def refusal(self, instance: AnyInstance) -> str | None:
        """Why the algorithm cannot serve this instance, or None if it can."""
        return None

    def why_not_for(self, problem: Problem[Any, Any]) -> str:
        """What to tell a user who has asked for the algorithm with another problem."""
        return f"{self.name} is for {self.problem.things}, not {problem.things}"

    def conflict(self, values: Mapping[str, Value]) -> str | None:
        """Why values that are each in their range do not go together, or None if they do."""
        return None

    @abstractmethod
    def script(self, instance: AnyInstance) -> Script:
        """The title, the pseudocode and the plots that go with the algorithm's steps."""

    def whole_script(self, instance: AnyInstance) -> Script:
        """The script of a whole run, with the line for `last_touch` if there is one."""
        return self.script(instance)

    def is_a_last_resort(self, instance: AnyInstance) -> bool:
        """Whether `auto` should prefer algorithms of a later rank for this instance."""
        return False

    def last_touch(self, instance: AnyInstance, last: Step, pins: Collection[Any]) -> Step | None:
        """A step that follows the last one and tidies its best solution, for the real instance."""
        return None

    @abstractmethod
    def kernels(self, instance: AnyInstance, values: Mapping[str, Value]) -> list[Kernel]:
        """The compiled kernels that the algorithm cannot do without."""

    def optional_kernels(self, instance: AnyInstance, values: Mapping[str, Value]) -> list[Kernel]:
        """The kernels that only improve the result, and are not worth waiting for."""
        return []

    def prepare(self) -> None:
        """Does work that must not count against the time limit, such as importing a solver."""

    @abstractmethod
    def steps(self, job: Job[AnyInstance, AnySolution]) -> Iterator[Step]:
        """Solves the job, and yields a step for each decision that is worth showing."""

    def run_plan(self, instance: AnyInstance, draft: Draft | None, afresh: bool) -> RunPlan:
        """How a run calls `steps`. By default it starts from nothing, whatever the `draft`."""
        return RunPlan(self.steps)

    def values(self, given: Mapping[str, Value]) -> dict[str, Value]:
        """A checked value for every parameter: the given one, or else the default."""
        known = {parameter.key: parameter for parameter in self.parameters()}
        for key in given:
            if key not in known:
                has = f"its parameters are {', '.join(known)}" if known else "it has none"
                raise InputError(f"{self.name} has no parameter '{key}'; {has}")
        return {key: p.parse(given.get(key, p.default)) for key, p in known.items()}


AnyAlgorithm = Algorithm[Any, Any]
