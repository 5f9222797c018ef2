"""The types of field that the packing problems add: lengths, sizes, rotation rules and stock."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from packviz.common.errors import InputError
from packviz.common.lengths import Length, format_size, positive_size, price_of
from packviz.common.words import listed
from packviz.formats.tables.numbers import split_unit, typed_length
from packviz.packing.rotation import SIDES, Rotation, rotation_of, rotation_words
from packviz.packing.stock import ListedStock, Stock, warnings_of_files
from packviz.packing.validity import MOST_COPIES
from packviz.solver.field_types import (
    ExactNumber,
    FieldType,
    Json,
    OneOf,
    RowList,
    Several,
    Switch,
    Text,
    WholeNumber,
    exact_json,
)
from packviz.solver.fields import Field, fields_to_json, object_schema

_TIMES_SIGN = "[xX×*]"
_ROTATION_JSON = ("boolean", "string")


@dataclass(frozen=True)
class Distance(ExactNumber):
    """A length, which may be typed in any unit, as in '60 cm'."""

    def read(self, text: str, unit: str = "") -> Length:
        return typed_length(text, unit)

    def unit_in(self, text: str) -> str:
        return split_unit(text).unit


@dataclass(frozen=True)
class Price(ExactNumber):
    """A value or a cost, which is not negative. `noun` says which."""

    noun: str

    def read(self, text: str, unit: str = "") -> Any:
        return price_of(text, self.noun)


@dataclass(frozen=True)
class Quantity(WholeNumber):
    """A number of copies, which may be typed as lists of parts have it: '1,200' or '4 pcs'."""

    def read(self, text: str, unit: str = "") -> int:
        # That module needs the problems, which need this one.
        from packviz.packing.formats.parts.quantities import quantity_of

        return quantity_of(text, most=MOST_COPIES)


@dataclass(frozen=True)
class Name(Text):
    """A name, for which a file may have a whole number."""

    json_types = ("string", "integer")


@dataclass(frozen=True)
class Sides(Several):
    """A size of one to three lengths, typed as in 2800x2070."""

    def read(self, text: str, unit: str = "") -> tuple[Length, ...]:
        sides = re.split(_TIMES_SIGN, text)
        if len(sides) > len(SIDES):
            raise InputError("give one to three sizes, as in 6000 or 2800x2070")
        return positive_size([typed_length(side, unit) for side in sides])

    def show(self, value: Sequence[Length]) -> str:
        return format_size(value)

    def unit_in(self, text: str) -> str:
        units = (split_unit(side).unit for side in re.split(_TIMES_SIGN, text))
        return next(filter(None, units), "")

    def to_json(self, value: Sequence[Length]) -> list[Any]:
        return [exact_json(side.text) for side in value]

    def from_json(self, given: list[Any]) -> tuple[Length, ...]:
        return tuple(map(Length.of, given))

    def schema(self) -> Json:
        sides = {"items": Distance().schema(), "minItems": 1, "maxItems": len(SIDES)}
        return super().schema() | sides


@dataclass(frozen=True)
class LeastSize(FieldType):
    """A size that may have fewer sides than the bin, or none. A form has one entry for it."""

    json_types = ("array",)
    _sides: ClassVar[Sides] = Sides(parts=())

    def read(self, text: str, unit: str = "") -> tuple[Length, ...]:
        return self._sides.read(text, unit)

    def show(self, value: Sequence[Length]) -> str:
        return "×".join(map(str, value))  # Spaces would not fit a side panel's entry.

    def unit_in(self, text: str) -> str:
        return self._sides.unit_in(text)

    def to_json(self, value: Sequence[Length]) -> list[Any]:
        return self._sides.to_json(value)

    def from_json(self, given: list[Any]) -> tuple[Length, ...]:
        return self._sides.from_json(given)

    def schema(self) -> Json:
        return self._sides.schema()


@dataclass(frozen=True)
class MayTurn(Switch):
    """Whether an item may turn. A file may also give a box's rule, as text."""

    json_types = _ROTATION_JSON

    def read(self, text: str, unit: str = "") -> Rotation:
        return rotation_of(text, dimensions=2)

    def to_json(self, value: Rotation) -> Rotation:
        return value


@dataclass(frozen=True)
class RotationRule(OneOf):
    """The ways round that a box may be placed: a usual rule, or any list of ways."""

    json_types: ClassVar[tuple[str, ...]] = _ROTATION_JSON

    def read(self, text: str, unit: str = "") -> Rotation:
        return rotation_of(text, len(SIDES))

    def show(self, value: Rotation) -> str:
        return rotation_words(value, len(SIDES))

    def schema(self) -> Json:
        return MayTurn().schema()


@dataclass(frozen=True)
class StockList(RowList):
    """The sizes to cut from, each with its cost, its supply, its material and its name."""

    def row_of(self, cells: Sequence[str], unit: str = "") -> Stock:
        if len(cells) > len(self.columns):
            most = listed([column.key for column in self.columns], most=len(self.columns))
            raise InputError(f"give at most the {most}; repeat it for other sizes")
        size, *others = cells
        row_unit = unit or self.columns[0].type.unit_in(size)
        sides = [typed_length(side.strip(), row_unit) for side in re.split(_TIMES_SIGN, size)]
        given = zip(self.columns[1:], others, strict=False)
        stock = Stock(sides, **{column.key: column.read(cell, row_unit) for column, cell in given})
        return stock if row_unit == unit else ListedStock.of(stock, row_unit)

    def cells_of(self, row: Stock) -> list[str]:
        size, *others = super().cells_of(row)
        if isinstance(row, ListedStock) and row.unit:
            size = format_size(f"{side} {row.unit}" for side in row.size)
        return [size, *others]

    def applies(self, column: Field, dimensions: int) -> bool:
        only_with = {"material": (1, 2), "defects": (2,)}
        return dimensions in only_with.get(column.key, (dimensions,))

    def warnings_on(self, rows: Sequence[Stock]) -> list[str]:
        return warnings_of_files(rows)

    def rows_in_file(self, path: Path, unit: str = "", dimensions: int = 0) -> tuple[Stock, ...]:
        # That module needs the problems, which need this one.
        from packviz.packing.formats.stock_table import stock_in_file

        return stock_in_file(path, unit, dimensions)

    def rows_in_text(self, text: str, unit: str = "", dimensions: int = 0) -> tuple[Stock, ...]:
        from packviz.packing.formats.stock_table import stock_in_text

        return stock_in_text(text, unit, dimensions)

    def unit_in(self, text: str) -> str:
        return self.columns[0].type.unit_in(text.partition(":")[0])

    def to_json(self, value: Sequence[Stock]) -> list[Json]:
        return [fields_to_json(self.columns, stock) for stock in value]

    def schema(self) -> Json:
        return super().schema() | {"items": object_schema(self.columns)}
