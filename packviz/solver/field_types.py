"""The types of the values in a `Field`. Each reads typed text, shows a value, and knows its JSON.

A form or a command line needs to tell only the classes of this file apart. A problem's own types
are their subclasses, or are typed as one line of text.
"""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.common.words import SWITCH_WORDS

if TYPE_CHECKING:
    from packviz.solver.fields import Field

Json = dict[str, Any]


class FieldType(ABC):
    """The base of the types. Its defaults suit a value that JSON holds as it is."""

    json_types: ClassVar[tuple[str, ...]]
    """What a file may have for the value, by the names of JSON Schema."""

    @abstractmethod
    def read(self, text: str, unit: str = "") -> Any:
        """The value of typed text, with lengths in `unit`. Raises `InputError` if it has none."""

    def show(self, value: Any) -> str:
        """A value as text that `read` takes again."""
        return str(value)

    def unit_in(self, text: str) -> str:
        """The unit of length that typed text names, or ""."""
        return ""

    def to_json(self, value: Any) -> Any:
        return value

    def from_json(self, given: Any) -> Any:
        """The value of what a file has, which is known to be of one of the `json_types`."""
        return given

    def schema(self) -> Json:
        """The JSON Schema of a value."""
        types = self.json_types
        return {"type": types[0] if len(types) == 1 else list(types)}


@dataclass(frozen=True)
class Switch(FieldType):
    """On or off."""

    json_types: ClassVar[tuple[str, ...]] = ("boolean",)

    def read(self, text: str, unit: str = "") -> Any:
        if text.lower() not in SWITCH_WORDS:
            raise InputError(f"'{text[:40]}' is neither yes nor no")
        return SWITCH_WORDS[text.lower()]

    def show(self, value: Any) -> str:
        return "yes" if value else "no"

    def to_json(self, value: Any) -> Any:
        return bool(value)


@dataclass(frozen=True)
class WholeNumber(FieldType):
    """A whole number of at least `least`. `noun` names it in an error: 'the number of bins'."""

    noun: str
    least: int = 0
    json_types = ("integer",)

    def read(self, text: str, unit: str = "") -> int:
        return whole_number(text, self.noun, self.least)

    def schema(self) -> Json:
        return super().schema() | {"minimum": self.least}


@dataclass(frozen=True)
class Text(FieldType):
    """Any text."""

    json_types: ClassVar[tuple[str, ...]] = ("string",)

    def read(self, text: str, unit: str = "") -> str:
        return text


@dataclass(frozen=True)
class ExactNumber(FieldType):
    """A `Length`: a number that is never rounded, and is shown and saved as it was typed."""

    json_types = ("number", "string")

    def read(self, text: str, unit: str = "") -> Length:
        return Length.of(text)

    def to_json(self, value: Length) -> Any:
        return exact_json(value.text)

    def from_json(self, given: Any) -> Length:
        return Length.of(given)


class Alternative(NamedTuple):
    """One of the values of a `OneOf`, with its words in a menu."""

    value: Any
    label: str


@dataclass(frozen=True)
class OneOf(FieldType):
    """One of a few values. An alternative whose value is "" stands for none."""

    alternatives: tuple[Alternative, ...]
    typing_help: str = ""
    """What may be typed besides the alternatives, in a subclass that reads more than these."""
    json_types: ClassVar[tuple[str, ...]] = ("string",)

    @property
    def names(self) -> list[str]:
        """The values that an option or a file may give."""
        return [str(each.value) for each in self.alternatives if each.value != ""]

    def read(self, text: str, unit: str = "") -> Any:
        for value, label in self.alternatives:
            if text.lower() in (str(value).lower(), label.lower()):
                return value
        raise InputError(f"'{text[:40]}' is none of {', '.join(self.names)}")

    def schema(self) -> Json:
        return {"enum": self.names}


@dataclass(frozen=True)
class Several(FieldType):
    """A tuple with a value for each of `parts`, such as a bin's sides. A form asks for each."""

    parts: tuple["Field", ...]
    json_types = ("array",)


@dataclass(frozen=True)
class RowList(FieldType):
    """A tuple of rows, such as a stock list, each with an attribute for each of `columns`.

    A form shows a table. As text the rows are parted by ';', and the cells of a row by ':'.
    """

    columns: tuple["Field", ...]
    json_types = ("array",)

    @abstractmethod
    def row_of(self, cells: Sequence[str], unit: str = "") -> Any:
        """The row that these typed cells give. Raises `InputError` if they give none."""

    @abstractmethod
    def rows_in_file(self, path: Path, unit: str = "", dimensions: int = 0) -> tuple[Any, ...]:
        """The rows of a table in a file. Raises `InputError`, with the file's name and the line.

        `unit` and `dimensions` are those of the instance, where they are known.
        """

    @abstractmethod
    def rows_in_text(self, text: str, unit: str = "", dimensions: int = 0) -> tuple[Any, ...]:
        """Like `rows_in_file`, for cells that were copied from a spreadsheet."""

    def applies(self, column: "Field", dimensions: int) -> bool:
        """Whether a column means something for an instance with so many dimensions."""
        return True

    def warnings_on(self, rows: Sequence[Any]) -> list[str]:
        """The reasons to doubt how these rows were read from a table."""
        return []

    def cells_of(self, row: Any) -> list[str]:
        return [column.show(getattr(row, column.key)) for column in self.columns]

    def read_row(self, text: str, unit: str = "") -> Any:
        return self.row_of(text.split(":"), unit)

    def read(self, text: str, unit: str = "") -> tuple[Any, ...]:
        return tuple(self.read_row(row, unit) for row in text.split(";"))

    def show(self, value: Sequence[Any]) -> str:
        return "; ".join(":".join(self.cells_of(row)).rstrip(":") for row in value)


def whole_number(text: str, what: str, least: int = 0) -> int:
    """Reads a whole number of at least `least`. `what` names it in the error."""
    if not re.fullmatch(r"[+-]?[0-9]{1,18}", text) or int(text) < least:
        raise InputError(f"{what} must be a whole number from {least}, not '{text}'")
    return int(text)


def exact_json(text: str) -> Any:
    """A number's text as a JSON number if that gives back the same text, and else as it is."""
    try:
        number = json.loads(text)
    except ValueError:
        return text
    return number if json.dumps(number) == text else text
