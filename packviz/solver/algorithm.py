"""What an algorithm is: a description of itself, and a generator of steps."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from packviz.packing.errors import InputError
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.problem import ProblemKind
from packviz.packing.settings import Settings, Value
from packviz.solver.compiled import Kernel
from packviz.solver.control import Control
from packviz.solver.parameters import Parameter
from packviz.solver.step import Script, Step


@dataclass(frozen=True)
class Job:
    """All that an algorithm is given for one run."""

    instance: Instance
    settings: Settings
    bound: int
    """The tightest bound on the optimum that is known at the start."""
    control: Control
    explain: bool = True
    """Whether the steps are wanted. If not, only the best packing is."""
    start: Layout | None = None
    """A whole packing to go on from. An algorithm that only builds from nothing ignores it."""
    pins: Collection[Piece] = ()
    """The pieces of `start` that must stay where they are; empty unless the algorithm `holds_pins`.
    """
    threads: int = 1


class Algorithm(ABC):
    """The base of every algorithm.

    The registry finds any module in a problem's `algorithms` folder that sets `ALGORITHM` or
    `ALGORITHMS`.
    """

    name: str
    title: str
    summary: str
    source: str
    problem: ProblemKind
    rank: int
    """The algorithm's place in menus, lowest first."""
    searches = False
    """Whether the algorithm goes on until a limit, so that the iteration limit matters."""
    is_exact = False
    """Whether the algorithm proves the optimum without being a search, however long that takes."""
    counts = "iteration"
    """The noun for what the iteration limit counts."""
    uses_randomness = True
    """Whether the seed of a search matters."""
    ending_costs = 1.5
    """How long it takes to lay out and check the last packings, in checks of one."""
    holds_pins = False
    """Whether the algorithm packs around pinned pieces. Else their bins are kept from it."""

    @property
    def about(self) -> str:
        return f"{self.summary}\n\nFrom {self.source}."

    def parameters(self) -> tuple[Parameter, ...]:
        return ()

    def refusal(self, instance: Instance) -> str | None:
        """Why the algorithm cannot serve this instance, or None if it can."""
        return None

    def conflict(self, values: Mapping[str, Value]) -> str | None:
        """Why values that are each in their range do not go together, or None if they do."""
        return None

    @abstractmethod
    def script(self, instance: Instance) -> Script:
        """The title, the pseudocode and the plots that go with the algorithm's steps."""

    def whole_script(self, instance: Instance) -> Script:
        """The script of a whole run, with the line for `last_touch` if there is one."""
        return self.script(instance)

    def last_touch(self, instance: Instance, last: Step, pins: Collection[Piece]) -> Step | None:
        """A step that follows the last one and tidies its best packing, in real sizes."""
        return None

    @abstractmethod
    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        """The compiled kernels that the algorithm cannot do without."""

    def optional_kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        """The kernels that only improve the result, and are not worth waiting for."""
        return []

    def prepare(self) -> None:  # noqa: B027
        """Does work that must not count against the time limit, such as importing a solver."""

    @abstractmethod
    def steps(self, job: Job) -> Iterator[Step]:
        """Solves the job, and yields a step for each decision that is worth showing."""

    def values(self, given: Mapping[str, Value]) -> dict[str, Value]:
        """A checked value for every parameter: the given one, or else the default."""
        known = {parameter.key: parameter for parameter in self.parameters()}
        for key in given:
            if key not in known:
                has = f"its parameters are {', '.join(known)}" if known else "it has none"
                raise InputError(f"{self.name} has no parameter '{key}'; {has}")
        return {key: p.parse(given.get(key, p.default)) for key, p in known.items()}
