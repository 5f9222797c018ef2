"""Changes that the user asks for in an instance that is read, such as another bin."""

from collections.abc import Iterator, Mapping
from typing import Any, cast

from packviz.solver.instance import AnyInstance
from packviz.solver.problem_registry import problem_of


class Changes(Mapping[str, Any]):
    """Values to use in place of a file's, by their fields' keys; `problem` names another problem.

    A value that is None is left out, so the file's stays.
    """

    def __init__(self, **values: Any) -> None:
        self._values = {key: value for key, value in values.items() if value is not None}

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __or__(self, others: Mapping[str, Any]) -> "Changes":
        return Changes(**{**self, **others})

    def __repr__(self) -> str:
        return f"Changes(**{self._values})"

    def applied_to(self, instance: AnyInstance) -> AnyInstance:
        """The instance with these changes. Raises `InputError` if they do not suit it."""
        return cast(AnyInstance, problem_of(instance).changed(instance, self))
