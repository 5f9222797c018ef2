"""What the instances of all problems have in common."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from packviz.solver.goal import Goal

WARNING = "Warning: "
"""A line of a description that starts like this is shown beside every result."""


class ProblemInstance:
    """The base of every problem's instances, which are frozen dataclasses with these attributes.

    Attributes:
        problem: The name of the problem.
        name: A name for titles and reports.
        description: Any text about the instance.
        goal: What is made least or most.
    """

    problem: str
    name: str
    description: str

    if TYPE_CHECKING:  # Lets `dataclasses.replace` take any instance.
        __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def goal(self) -> Goal:
        raise NotImplementedError

    @property
    def dimensions(self) -> int:
        """What tells the instance's problem from others of its name; see `Problem.dimensions`."""
        return 0

    @property
    def warnings(self) -> tuple[str, ...]:
        """The reasons to doubt a result, such as a column of the list that was passed over.

        They are lines of the description, so they are saved with it, in version 1 of the format.
        """
        lines = self.description.splitlines()
        return tuple(line.removeprefix(WARNING) for line in lines if line.startswith(WARNING))


AnyInstance = TypeVar("AnyInstance", bound=ProblemInstance)
"""The type of one problem's instances."""
AnySolution = TypeVar("AnySolution")
"""The type of one problem's solutions, which are immutable. For bins it is `Layout`."""


def with_warnings(description: str, warnings: Iterable[str]) -> str:
    """The description with a line for each warning."""
    lines = [WARNING + " ".join(warning.split()) for warning in warnings]
    return "\n".join(filter(None, [description, *lines]))


def plain_description(instance: ProblemInstance) -> str:
    """The description without its warnings, which have a place of their own."""
    lines = instance.description.splitlines()
    return "\n".join(line for line in lines if not line.startswith(WARNING))
