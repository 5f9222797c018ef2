"""Kinds, patterns and marks as they stand in PackViz's own files, with their schemas."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from numbers import Integral
from typing import Any

from packviz.common.errors import InputError
from packviz.common.lengths import Length, format_length
from packviz.formats.json_text import JsonNumber, JsonObject
from packviz.formats.text import at_line
from packviz.problems.board.instance import BoardInstance, BoardPattern, BoardPiece, PieceKind
from packviz.problems.board.marks import WASTE, BoardMarks, Stroke
from packviz.problems.board.stretches import Stretch
from packviz.solver.field_types import Json, exact_json

_NUMBER = {"type": ["number", "string"]}
_NUMBER_TYPES = (JsonNumber, int, str)


def _objects(description: str, properties: Json, required: list[str]) -> Json:
    entry = {"type": "object", "required": required, "additionalProperties": False}
    return {
        "description": description,
        "type": "array",
        "items": entry | {"properties": properties},
    }


_KIND = {
    "name": {"type": "string"},
    "least": _NUMBER,
    "most": _NUMBER,
    "value": _NUMBER,
    "stretches": {
        "type": ["array", "string"],
        "items": {"type": "array", "items": _NUMBER, "minItems": 2, "maxItems": 2},
    },
}
KINDS_SCHEMA = _objects(
    "The kinds of piece: their lengths, their value per unit, and where they may lie.",
    _KIND,
    required=["least", "value"],
)
PIECES_SCHEMA = _objects(
    "The pieces that are cut. A kind counts from 0.",
    {"kind": {"type": "integer"}, "start": _NUMBER, "end": _NUMBER},
    required=["kind", "start", "end"],
)
MARK_TYPES: dict[str, Any] = {
    **dict.fromkeys(("envelope", "candidate", "lead", "gains", "ceiling"), Stroke),
    **dict.fromkeys(("reference", "settled"), Stretch),
    **dict.fromkeys(("new", "differing", "invalid"), BoardPiece),
}
"""The type of the entries of each of the `BoardMarks`."""
MARKS_SCHEMA = {
    "type": "object",
    "additionalProperties": False,
    "properties": {key: {"type": "array"} for key in MARK_TYPES},
}


def exact(number: Fraction | int) -> Any:
    """A number as JSON has it, or as text if no float is written with exactly its digits."""
    return exact_json(format_length(Fraction(number)))


def kind_to_json(kind: PieceKind) -> Json:
    body: Json = {"name": kind.name} if kind.name else {}
    body["least"] = exact(kind.least)
    if kind.most is not None:
        body["most"] = exact(kind.most)
    body["value"] = exact(kind.value)
    if kind.stretches:
        body["stretches"] = [[exact(start), exact(end)] for start, end in kind.stretches]
    return body


def read_kind(node: JsonObject) -> PieceKind:
    node.allow_only(*_KIND)
    stretches = node.take("stretches", list, str, default=[])
    if isinstance(stretches, list) and not all(_are_numbers(each, 2) for each in stretches):
        raise node.error("each entry of 'stretches' must be a start and an end")
    with at_line(node.line):
        return PieceKind(
            name=node.take("name", str, int, default=""),
            least=node.take("least", *_NUMBER_TYPES),
            most=node.take("most", *_NUMBER_TYPES, default=None),
            value=node.take("value", *_NUMBER_TYPES),
            stretches=stretches,
        )


def _are_numbers(entry: Any, length: int) -> bool:
    is_a_list = type(entry) is list and len(entry) == length
    return is_a_list and all(type(each) in _NUMBER_TYPES for each in entry)


def pieces_to_json(pattern: BoardPattern) -> list[Json]:
    return [
        {"kind": kind, "start": exact(start), "end": exact(end)}
        for kind, start, end in pattern.pieces
    ]


def read_pattern(data: Any) -> BoardPattern:
    """Reads a list of pieces, or a dictionary that has one as its "layout" or its "pieces"."""
    pieces = data.get("layout", data.get("pieces")) if isinstance(data, Mapping) else data
    if not isinstance(pieces, Iterable) or isinstance(pieces, str | Mapping):
        raise InputError("a board's pattern must be a list of pieces")
    return BoardPattern.of(map(_piece_of, pieces))


def _piece_of(entry: Any) -> tuple[int, Any, Any]:
    if isinstance(entry, Mapping):
        entry = [entry.get(key) for key in BoardPiece._fields]
    match entry:
        case [Integral() as kind, start, end] if start is not None and end is not None:
            return int(kind), start, end
    raise InputError("each piece must have a 'kind', counted from 0, a 'start' and an 'end'")


def marks_to_json(marks: BoardMarks) -> Json:
    """The marks that are not empty, by their names in `BoardMarks`."""
    return {
        key: [list(map(exact, entry)) for entry in entries]
        for key, entries in vars(marks).items()
        if entries
    }


def read_marks(node: JsonObject, instance: BoardInstance) -> BoardMarks:
    """Reads marks, and refuses a curve of a kind that the instance does not have."""
    node.allow_only(*MARK_TYPES)

    def read_entry(key: str, entry: Any) -> Any:
        entry_type = MARK_TYPES[key]
        if not _are_numbers(entry, len(entry_type._fields)):
            raise node.error(f"each entry of '{key}' must be {len(entry_type._fields)} numbers")
        numbers = [Length.of(each).value for each in entry]
        if entry_type is Stretch:
            return Stretch(*numbers)
        kind = int(numbers[0])
        if entry_type is Stroke and kind != WASTE and not instance.has_kind(kind):
            raise node.error(f"'{key}' has a kind that the instance does not have")
        return entry_type(kind, *numbers[1:])

    return BoardMarks(
        **{key: tuple(read_entry(key, each) for each in node.take(key, list)) for key in node}
    )
