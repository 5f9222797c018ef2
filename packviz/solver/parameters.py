"""An algorithm's parameters. The form in the window and `--param` are both built from these."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from packviz.common.errors import InputError
from packviz.common.words import SWITCH_WORDS
from packviz.solver.settings import Value


class Choice(NamedTuple):
    """One value of a parameter. `refusal` says why it cannot serve an instance, or gives None."""

    value: str
    label: str
    refusal: Callable[[Any], str | None] = lambda instance: None


def number_of(value: Value, numbers: Mapping[Choice, int]) -> int:
    """The number by which a kernel knows the choice with this value."""
    return next(number for choice, number in numbers.items() if choice.value == value)


@dataclass(frozen=True)
class Parameter:
    """A switch, a number within `span`, or one of `choices`; the default's type tells which."""

    key: str
    label: str
    default: Value
    help: str
    span: tuple[float, float] = (0, 0)
    choices: tuple[Choice, ...] = ()
    added_later: bool = False
    """Whether its algorithm was released without it, so that saved runs had its default."""
    short_label: str = ""
    """Its name in the toolbar, which has just the one or two parameters that matter most."""

    @property
    def accepts(self) -> str:
        """The values that the parameter accepts, in words."""
        if self.choices:
            return "one of " + ", ".join(choice.value for choice in self.choices)
        if isinstance(self.default, bool):
            return "on or off"
        kind = "a whole number" if isinstance(self.default, int) else "a number"
        return f"{kind} from {self.span[0]:g} to {self.span[1]:g}"

    def parse(self, given: Value) -> Value:
        """The value that `given` stands for. Raises `InputError` if it is not accepted."""
        value = self._convert(str(given).strip().lower())
        if value is None:
            raise InputError(f"{self.key} must be {self.accepts}, not '{given}'")
        return value

    def _convert(self, text: str) -> Value | None:
        if self.choices:
            return next((c.value for c in self.choices if c.value.lower() == text), None)
        if isinstance(self.default, bool):
            return SWITCH_WORDS.get(text)
        try:
            number = int(text) if isinstance(self.default, int) else float(text)
        except ValueError:
            return None
        return number if self.span[0] <= number <= self.span[1] else None
