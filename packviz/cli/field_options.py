"""The options that are made from the problems' fields, such as --bin and --rotate."""

import argparse
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from packviz.common.errors import InputError
from packviz.common.words import listed
from packviz.solver.changes import Changes
from packviz.solver.field_types import OneOf, RowList, Switch, WholeNumber
from packviz.solver.fields import UNIT, Field
from packviz.solver.problem_registry import all_fields


def add_field_options(parser: argparse.ArgumentParser, variants_are_off: bool = False) -> None:
    """Adds an option for each field that any problem has.

    With `variants_are_off`, a switch that picks a variant can only be turned on.
    """
    for field in all_fields():
        how = _how_to_parse(field)
        if variants_are_off and field.is_variant and isinstance(field.type, Switch):
            how = {"action": "store_true"}
        help = field.option_help or field.help[:1].lower() + field.help[1:]
        parser.add_argument(field.flag, dest=field.key, help=help.replace("%", "%%"), **how)
        if isinstance(field.type, RowList):
            columns = listed(column.key for column in field.type.columns)
            parser.add_argument(
                f"{field.flag}-file",
                action="append",
                type=Path,
                metavar="FILE",
                help=f"more such rows from a table (CSV, xlsx or ods) with the {columns}",
            )
        for shortcut in field.shortcuts:
            parser.add_argument(
                shortcut.flag,
                dest=field.key,
                action="store_const",
                const=shortcut.value,
                help=shortcut.help,
            )


def _how_to_parse(field: Field) -> dict[str, Any]:
    """The arguments of `add_argument` that depend on the field's type."""
    if isinstance(field.type, Switch):
        return {"action": argparse.BooleanOptionalAction}
    if isinstance(field.type, OneOf) and not field.type.typing_help:
        return {"choices": field.type.names}
    if isinstance(field.type, WholeNumber):
        return {"type": int, "metavar": field.metavar}
    if isinstance(field.type, RowList):
        return {"action": "append", "metavar": field.metavar}
    return {"metavar": field.metavar}


def changes_of(options: argparse.Namespace) -> Changes:
    """What the options change in an instance that is read or generated.

    A unit in one option, as in 280x207cm, holds for them all.
    """
    given = {field: getattr(options, field.key) for field in all_fields()}
    units = (field.type.unit_in(text) for field in given for text in _texts(field, given[field]))
    unit = getattr(options, UNIT, None) or next(filter(None, units), None)
    values = {field.key: _value(field, given[field], unit or "") for field in given}
    for field in given:
        if isinstance(field.type, RowList) and (paths := getattr(options, f"{field.key}_file")):
            from_files = (row for path in paths for row in field.type.rows_in_file(path))
            values[field.key] = (*(values[field.key] or ()), *from_files)
    return Changes(problem=options.problem, **values) | Changes(**{UNIT: unit})


def _texts(field: Field, given: Any) -> Iterable[str]:
    """The texts that an option was given, unless argparse has made a value of them already."""
    if given is None or isinstance(field.type, Switch | WholeNumber):
        return []
    if isinstance(given, list):
        return given
    return [given] if isinstance(given, str) else []


def _value(field: Field, given: Any, unit: str) -> Any:
    """The value of an option. One that may be repeated gives a row each time."""
    type = field.type
    read = type.read_row if isinstance(type, RowList) else type.read
    values = []
    for text in _texts(field, given):
        try:
            values.append(read(text, unit))
        except InputError as error:
            raise InputError(f"{field.flag} {text}: {error}") from None
    if not values:
        return given
    return tuple(values) if isinstance(type, RowList) else values[0]
