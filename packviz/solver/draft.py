"""What the user has open: an instance, with a solution that may be half built or invalid."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from packviz.solver.document import Document
from packviz.solver.fault import Fault
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import check, is_the_same_task, is_whole, objective
from packviz.solver.problem_registry import problem_of
from packviz.solver.settings import Settings


@dataclass(frozen=True)
class Draft:
    """An instance with a solution. A problem whose solutions are edited by hand has a subclass."""

    instance: Any
    layout: Any
    pins: frozenset[Any] = frozenset()
    """The parts of the solution that solving again must leave as they are."""

    @classmethod
    def of(cls, instance: Any, layout: Any = None, pins: Iterable[Any] = ()) -> Self:
        """The draft of a solution, or with None of the instance alone."""
        if layout is None:
            layout = problem_of(instance).empty_solution(instance)
        return cls(instance, layout, frozenset(pins))

    @classmethod
    def as_given(cls, instance: Any, layout: Any = None, pins: Iterable[Any] = ()) -> Self:
        """The draft of a solution from a file, with every fault that it has there."""
        return cls.of(instance, layout, pins)

    @cached_property
    def faults(self) -> list[Fault]:
        return check(self.instance, self.layout, partial=True)

    @property
    def value(self) -> int:
        return objective(self.instance, self.layout)

    @property
    def is_empty(self) -> bool:
        """Whether nothing is decided in the solution."""
        return problem_of(self.instance).is_empty(self.layout)

    @property
    def is_solved(self) -> bool:
        """Whether the solution is whole and valid."""
        return is_whole(self.instance, self.layout) and not self.faults

    def as_document(self, settings: Settings) -> Document:
        return Document(self.instance, settings, None if self.is_empty else self.layout, self.pins)

    def as_checked(self) -> Self:
        """The draft of a solution that has passed the checker, and need not see it again."""
        return self

    def fits(self, instance: Any) -> bool:
        """Whether the solution means the same for this other instance."""
        return is_the_same_task(self.instance, instance)

    def with_instance(self, instance: Any) -> Self:
        """The draft of a changed instance. It keeps the solution only if that `fits`."""
        return replace(self, instance=instance) if self.fits(instance) else self.of(instance)

    def differs_from(self, other: Self) -> bool:
        """Whether going from the other draft to this one is an edit."""
        return self != other

    def has_work_beyond(self, saved: Self) -> bool:
        """Whether something would be lost if only the `saved` draft were kept."""
        return self != saved

    def moves_pins_of(self, other: Self) -> bool:
        """Whether a part that is pinned in `other` is otherwise here."""
        return False


def draft_of(instance: ProblemInstance, layout: Any = None, pins: Iterable[Any] = ()) -> Draft:
    """The draft of a solution, in the class that the instance's problem has for that."""
    return _draft_class(instance).of(instance, layout, pins)


def draft_as_given(document: Document) -> Draft:
    """The draft of a document's solution, with every fault that it has."""
    draft_class = _draft_class(document.instance)
    return draft_class.as_given(document.instance, document.layout, document.pins)


def _draft_class(instance: ProblemInstance) -> type[Draft]:
    return problem_of(instance).draft_class or Draft
