"""Defects as the value of a field: typed as 80x60+300+400, saved as JSON, or named as a file."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from packviz.common.errors import InputError
from packviz.formats.tables.numbers import split_unit, typed_length
from packviz.packing.defects import Defect
from packviz.packing.field_types import Distance, Sides
from packviz.solver.field_types import FieldType, Json

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".ods")
_SIDES = Sides(parts=())
_BETWEEN_DEFECTS = "[&;|]"
_KEYS = ("position", "size")


@dataclass(frozen=True)
class DefectList(FieldType):
    """The defects of one sheet. Each is typed as its size, then +X+Y for its lower left corner."""

    json_types = ("array",)

    def read(self, text: str, unit: str = "") -> tuple[Defect, ...]:
        parts = (part.strip() for part in re.split(_BETWEEN_DEFECTS, text))
        return tuple(_typed_defect(part, unit) for part in parts if part)

    def show(self, value: Sequence[Defect]) -> str:
        return " & ".join("{}x{}+{}+{}".format(*each.size, *each.position) for each in value)

    def unit_in(self, text: str) -> str:
        units = (split_unit(length.strip()).unit for length in re.split("[xX×*+&;|]", text))
        return next(filter(None, units), "")

    def to_json(self, value: Sequence[Defect]) -> list[Json]:
        return [{key: _SIDES.to_json(getattr(each, key)) for key in _KEYS} for each in value]

    def from_json(self, given: list[Any]) -> tuple[Defect, ...]:
        for each in given:
            has_the_keys = isinstance(each, dict) and each.keys() == set(_KEYS)
            if not has_the_keys or not all(isinstance(each[key], list) for key in _KEYS):
                raise InputError('a defect is written as {"position": [x, y], "size": [w, h]}')
        return tuple(Defect(each["position"], each["size"]) for each in given)

    def schema(self) -> Json:
        pair = {"type": "array", "items": Distance().schema(), "minItems": 2, "maxItems": 2}
        defect = {
            "type": "object",
            "required": list(_KEYS),
            "additionalProperties": False,
            "properties": dict.fromkeys(_KEYS, pair),
        }
        return super().schema() | {"items": defect}


@dataclass(frozen=True)
class DefectListOrFile(DefectList):
    """The defects of the bin, in place of which the name of a table of them may be typed."""

    def read(self, text: str, unit: str = "") -> tuple[Defect, ...]:
        if not text.lower().endswith(TABLE_SUFFIXES):
            return super().read(text, unit)
        # The readers of files need the problems, which need this module.
        from packviz.packing.formats.defect_table import read_defects

        return read_defects(Path(text), unit)

    def unit_in(self, text: str) -> str:
        return "" if text.lower().endswith(TABLE_SUFFIXES) else super().unit_in(text)


def _typed_defect(text: str, unit: str) -> Defect:
    size, *position = text.split("+")
    if len(position) != 2:
        raise InputError(
            f"'{text[:40]}' is no defect; give its size and then its lower left corner,"
            " as in 80x60+300+400"
        )
    return Defect([typed_length(low.strip(), unit) for low in position], _SIDES.read(size, unit))
