"""What a problem tells the worksheets: small instances, and its algorithms' rules in full."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from random import Random
from typing import Any

from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.settings import Value
from packviz.solver.step import Step


class Exercises(ABC):
    """A problem's exercises to be done by hand. They are `EXERCISES` in its `exercises.py`."""

    sizes: range
    """The sizes of instance that fit on a sheet."""
    usual_size: int
    usual_algorithm: str
    usual_parameters: Mapping[str, Mapping[str, Value]] = {}
    """For algorithms by name, the values that suit work by hand better than their defaults."""

    @abstractmethod
    def serves(self, algorithm: AnyAlgorithm) -> bool:
        """Whether there is a `rule` for the algorithm."""

    @abstractmethod
    def rule(self, algorithm: AnyAlgorithm, values: Mapping[str, Value]) -> list[str]:
        """The algorithm in paragraphs that leave nothing open, not even a tie."""

    @abstractmethod
    def instance(self, chance: Random, size: int, algorithm: AnyAlgorithm) -> Any:
        """A random instance with small whole numbers."""

    @abstractmethod
    def task(self, instance: Any) -> str:
        """What is to be done with an instance, as a sentence with no full stop."""

    @abstractmethod
    def conventions(self) -> str:
        """How to read the instance and write the answer."""

    @abstractmethod
    def suits(self, instance: Any, steps: Sequence[Step]) -> bool:
        """Whether a run is not trivial, fits on the sheet, and needs no more than the `rule`."""

    @abstractmethod
    def choices(self, instance: Any, steps: Sequence[Step]) -> int:
        """In how many steps the algorithm had a real choice, which a student could get wrong."""

    @abstractmethod
    def in_brief(self, instance: Any, layout: Any) -> str:
        """A solution on one line, as a student notes it after an iteration of a search."""
