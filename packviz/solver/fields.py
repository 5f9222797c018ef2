"""A field of an instance or of an item, declared once for forms, tables, options and files."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from packviz.common.errors import InputError
from packviz.solver.field_types import FieldType, Json

UNIT = "unit"
"""The key of the field, if a problem has it, that gives the unit of all its lengths."""


class Shortcut(NamedTuple):
    """A flag that stands for one value of a field, as `--upright` does."""

    flag: str
    value: Any
    help: str


@dataclass(frozen=True)
class Field:
    """One value that the user gives.

    Attributes:
        key: The attribute that holds the value, its key in files, and the name of its option.
        label: Its name in a form or above a column.
        help: A sentence without its full stop, for tooltips and the schema.
        type: What kind of value it is.
        default: The value if none is given.
        is_required: Whether a value has to be given.
        is_variant: Whether it picks a variant of the problem, which a class switches to and fro.
            The window offers it beside the algorithm, and keeps it for files that do not say.
        replaces: The key of a field that has no effect once this one is given.
        needs: The key of a switch that this field turns on. A form shows it only while that is on.
        option_help: The help of its option, if not `help`.
        metavar: What stands for the value in that help.
        shortcuts: More flags that set it.
    """

    key: str
    label: str
    help: str
    type: FieldType
    default: Any = None
    is_required: bool = False
    is_variant: bool = False
    replaces: str = ""
    needs: str = ""
    option_help: str = ""
    metavar: str | None = None
    shortcuts: tuple[Shortcut, ...] = ()

    @property
    def flag(self) -> str:
        """The name of its option."""
        return flag_of(self.key)

    def read(self, text: str, unit: str = "") -> Any:
        """The value of typed text, or the default if it is blank. Raises `InputError`."""
        if text.strip():
            return self.type.read(text.strip(), unit)
        if self.is_required:
            raise InputError("type it in")
        return self.default

    def show(self, value: Any) -> str:
        """A value as text that `read` takes again."""
        return "" if value is None else self.type.show(value)

    def schema(self) -> Json:
        """The JSON Schema of the field's value."""
        schema = {"description": f"{self.help}.", **self.type.schema()}
        if self.default not in (None, "", ()):
            schema["default"] = self.type.to_json(self.default)
        return schema


def flag_of(key: str) -> str:
    """The option for the field with this key: `--max-weight` for `max_weight`."""
    return "--" + key.replace("_", "-")


def fields_to_json(fields: Iterable[Field], owner: object) -> Json:
    """The values that an instance or an item has in these fields, without the defaults."""
    values = ((field, getattr(owner, field.key)) for field in fields)
    return {
        field.key: field.type.to_json(value) for field, value in values if value != field.default
    }


def object_schema(fields: Iterable[Field]) -> Json:
    """The JSON Schema of an object that has these fields and no others."""
    fields = list(fields)
    return {
        "type": "object",
        "required": [field.key for field in fields if field.is_required],
        "additionalProperties": False,
        "properties": {field.key: field.schema() for field in fields},
    }
