"""A bound as an argument that can be followed: its sets, its picture and its sum."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

Setting = tuple[int, ...]
"""A value for each of an argument's thresholds."""


class Threshold(NamedTuple):
    """A threshold to slide, or with `is_choice` a few ways to pick from."""

    label: str
    values: Sequence[int]
    words: Callable[[int], str]
    is_choice: bool = False


class Proof(NamedTuple):
    """A bound's value with the lines of its working, its sets of items and its figure."""

    value: int
    working: Sequence[str]
    groups: Sequence[Any] = ()
    """The sets that take part. They and the `figure` are in types that the picture knows."""
    figure: Any = None
    frame: tuple[int, ...] | None = None
    """The size that the groups are drawn against, if it is not the instance's own."""


class Argument(ABC):
    """The reasoning behind one bound, which gives a proof for each setting of its thresholds."""

    name: str
    """The bound's key in `Problem.bounds`."""
    title: str
    idea: str
    is_pictured = True
    note = ""
    """How the shapes differ from the items, if they do."""

    def best(self) -> Setting:
        """The setting for which the bound is tightest."""
        return ()

    def dials(self, setting: Setting) -> list[Threshold]:
        """The thresholds that the user can change, given their present values."""
        return []

    @abstractmethod
    def proof(self, setting: Setting) -> Proof: ...


class StatedArgument(Argument):
    """A bound that is given with its idea, and not worked out."""

    is_pictured = False

    def __init__(self, name: str, title: str, idea: str, value: int) -> None:
        self.name = name
        self.title = title
        self.idea = idea
        self.value = value

    def proof(self, setting: Setting) -> Proof:
        return Proof(self.value, [f"{self.name} = {self.value:,}"])


class WorkedArgument(Argument):
    """A bound with nothing to set: its sum, and the sets of items that take part in it."""

    def __init__(self, name: str, title: str, idea: str, worked: Callable[[], Proof]) -> None:
        self.name = name
        self.title = title
        self.idea = idea
        self._worked = worked

    def proof(self, setting: Setting) -> Proof:
        return self._worked()
