"""JSON that keeps what `json` drops: the line of each object, and numbers as they were typed."""

import bisect
import json
import json.decoder
import json.scanner
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any

from packviz.common.bulk import in_bulk
from packviz.common.limits import MOST_ITEMS, refuse_too_many
from packviz.common.roles import Role
from packviz.common.words import listed
from packviz.formats.text import LineError, at_line
from packviz.solver.fields import Field

LARGEST_NUMBER = 2**62
_MISSING: Any = object()
_WIDEST_LINE = 100


class JsonNumber(str):
    """A number with a point or an exponent, as text, so that 0.70 stays exactly that."""


_KINDS: dict[type, str] = {
    str: "text",
    bool: "true or false",
    int: "a whole number",
    JsonNumber: "a number",
    list: "a list",
}
_KINDS_IN_A_SCHEMA: dict[str, tuple[type, ...]] = {
    "string": (str,),
    "boolean": (bool,),
    "integer": (int,),
    "number": (JsonNumber, int),
    "array": (list,),
}


class JsonObject(dict[str, Any]):
    """An object of a JSON file that knows its line, so that errors about it can name that."""

    line = 1

    def error(self, cause: str) -> LineError:
        """An error at this object's line, for the caller to raise."""
        return LineError((self.line, cause))

    def allow_only(self, *keys: str) -> None:
        """Refuses any other key, since a misspelt one would else be passed over in silence."""
        for key in self:
            if key not in keys:
                raise self.error(
                    f"unknown key '{key}'; here the keys are {listed(keys, len(keys))}"
                )

    def take(self, key: str, *kinds: type, default: Any = _MISSING) -> Any:
        """The value of a key, which must be of one of these `kinds`.

        With a `default`, the key may be left out or null.
        """
        value = self.get(key)
        if value is None:
            if default is _MISSING:
                raise self.error(f"'{key}' is missing")
            return default
        if type(value) not in kinds:
            raise self.error(f"'{key}' must be {_KINDS.get(kinds[0], 'an object')}")
        return value

    def objects(self, key: str) -> list["JsonObject"]:
        """The value of a key, which must be a list of objects."""
        values: list[JsonObject] = self.take(key, list)
        if not all(isinstance(value, JsonObject) for value in values):
            raise self.error(f"every entry of '{key}' must be an object")
        return values

    def number(self, key: str, least: int = 0, most: int = LARGEST_NUMBER) -> int:
        """The value of a key, which must be a whole number between these ends."""
        number: int = self.take(key, int)
        if not least <= number <= most:
            raise self.error(f"'{key}' cannot be {number}")
        return number

    def numbers(self, key: str, length: int, least: int = 0) -> tuple[int, ...]:
        """The value of a key, which must be a list of so many whole numbers."""
        values = self.take(key, list)
        if len(values) != length or not all(
            type(value) is int and least <= value <= LARGEST_NUMBER for value in values
        ):
            least_words = f", each at least {least}" if least >= 0 else ""
            raise self.error(f"'{key}' must be {length} whole numbers{least_words}")
        return tuple(values)

    def role(self) -> Role:
        """The value of the key `role`, which is a `Role`'s name in small letters."""
        name = self.take("role", str)
        if name.upper() not in Role.__members__:
            raise self.error(f"there is no role '{name}'")
        return Role[name.upper()]

    def field(self, field: Field) -> Any:
        """The value of a field, or its default if the key is left out or null."""
        if self.get(field.key) is None and not field.is_required:
            return field.default
        given = self.take(field.key, *_kinds_of(field.type.json_types))
        with at_line(self.line):
            return field.type.from_json(given)

    def fields(self, fields: Iterable[Field]) -> dict[str, Any]:
        """The value of each of these fields, by key."""
        return {field.key: self.field(field) for field in fields}


@cache
def _kinds_of(json_types: tuple[str, ...]) -> list[type]:
    return [kind for name in json_types for kind in _KINDS_IN_A_SCHEMA[name]]


def refuse_too_many_items(text: str, key: str) -> None:
    """Raises `InputError` if a list under this key has more entries than an instance may have.

    It counts with Python's quick decoder, since `parse_json` would take long to find the same.
    """

    def count_and_drop(fields: dict[str, Any]) -> None:
        items = fields.get(key)
        if isinstance(items, list):
            counts.append(len(items))

    counts = [0]
    if text.count("{") > MOST_ITEMS:
        with suppress(RecursionError, ValueError), in_bulk():  # `parse_json` names such faults.
            json.loads(text, object_hook=count_and_drop)
    refuse_too_many(max(counts))


def parse_json(text: str) -> Any:
    """Parses JSON into `JsonObject`s and `JsonNumber`s. Raises `LineError` if it is faulty."""
    breaks = [match.start() for match in re.finditer("\n", text)]

    def parse_object(text_and_start: tuple[str, int], *rest: Any) -> tuple[JsonObject, int]:
        pairs, end = json.decoder.JSONObject(text_and_start, *rest)  # type: ignore[attr-defined]
        node = JsonObject(pairs)
        node.line = bisect.bisect_left(breaks, text_and_start[1]) + 1
        if len(node) < len(pairs):
            twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise node.error(f"'{twice}' is given twice")
        return node, end

    # Only the decoder that is written in Python lets us see where an object starts.
    decoder: Any = json.JSONDecoder(
        parse_float=JsonNumber, parse_constant=JsonNumber, object_pairs_hook=list
    )
    decoder.parse_object = parse_object
    decoder.scan_once = json.scanner.py_make_scanner(decoder)  # type: ignore[attr-defined]
    try:
        return decoder.decode(text)
    except json.JSONDecodeError as error:
        raise LineError((error.lineno, f"not valid JSON: {error.msg.lower()}")) from None
    except (RecursionError, ValueError):
        raise LineError((1, "the JSON is nested too deeply, or has an endless number")) from None


def readable_json(value: Any, indent: str = "") -> str:
    """JSON as `json.dumps` indents it, but with anything short, such as an item, on one line.

    A row of a matrix is on one line too, however long it is.
    """
    flat = json.dumps(value, ensure_ascii=False)
    if not isinstance(value, dict | list) or (flat.count("{") < 2 and len(flat) < _WIDEST_LINE):
        return flat
    inner = indent + "  "
    if isinstance(value, list):
        lines = [inner + _readable_entry(entry, inner) for entry in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent}]"
    lines = [f"{inner}{json.dumps(key)}: {readable_json(value[key], inner)}" for key in value]
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _readable_entry(entry: Any, indent: str) -> str:
    is_a_row = isinstance(entry, list) and not any(isinstance(cell, dict | list) for cell in entry)
    return json.dumps(entry, ensure_ascii=False) if is_a_row else readable_json(entry, indent)
