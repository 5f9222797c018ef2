"""The formats that PackViz reads, and how a file's name and text tell which one it has."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from packviz.common.errors import InputError
from packviz.formats import json_reader
from packviz.formats.codec import all_codecs, codec_for, problems_of
from packviz.formats.source import Format
from packviz.formats.tables.sheets import is_a_list, sheet_of_text
from packviz.formats.text import FileError, LineError, rows_of
from packviz.solver.problem_registry import all_problems, find_problem

TABLES = ("csv", "tsv", "xlsx", "ods")


class AmbiguousFormat(FileError):
    """The file makes sense in more than one format, so the user has to say which it is."""

    def __init__(self, path: Path, formats: Sequence[Format]) -> None:
        options = " or ".join(f"--format {format.name} for {format.title}" for format in formats)
        super().__init__(f"{path}: these numbers can be read in more than one way; use {options}")
        self.formats = formats


@cache
def all_formats() -> tuple[Format, ...]:
    """PackViz's own format, and then the `FORMATS` in each problem's `formats.py`."""
    return tuple(_formats_for(None))


def format_names() -> list[str]:
    """The names that `--format` offers."""
    return [*(format.name for format in all_formats()), *TABLES]


def format_named(name: str) -> Format | None:
    """The format of this name, or None for a table."""
    key = name.lower().lstrip(".")
    if key in TABLES:
        return None
    for format in all_formats():
        if key == format.name or key in format.aliases:
            return format
    raise InputError(f"there is no format '{name}'; choose from {', '.join(format_names())}")


def guess_format(path: Path, text: str, problem: str | None = None) -> Format | None:
    """The format that a file's name and text suggest, or None for a table.

    If the user has named a `problem`, bare numbers are not taken for a benchmark of another kind.
    """
    suffix = path.suffix.lower()
    if suffix.removeprefix(".") in TABLES:
        return None
    for format in all_formats():
        if format.is_unmistakable and format.resembles(text):
            return format
    for format in all_formats():
        if format.suffix == suffix:
            return format
    possible = _formats_like(text, _formats_for(problem))
    by_name = [f for f in possible if f.prefix and path.name.lower().startswith(f.prefix)]
    if len(by_name or possible) == 1:
        return (by_name or possible)[0]
    if possible:
        raise AmbiguousFormat(path, possible)
    start = sheet_of_text(text[:10_000])
    if any(is_a_list(codec.prepared(start)) for codec in all_codecs()):
        return None
    rows = rows_of(text[:10_000])
    cause = f"this is none of the formats that PackViz reads ({', '.join(format_names())})"
    raise LineError((rows[0].line if rows else 1, cause))


def _formats_for(problem: str | None) -> list[Format]:
    """The formats of the problems that share this one's codec, or with None of all problems."""
    problems = all_problems() if problem is None else problems_of(codec_for(find_problem(problem)))
    listed = (format for each in problems for format in each.module("formats").FORMATS)
    return [json_reader.FORMAT, *dict.fromkeys(listed)]


def _formats_like(text: str, formats: Sequence[Format]) -> list[Format]:
    """The formats that the text resembles, without those that yield to one of the others."""
    alike = {format.name: format for format in formats if format.resembles(text)}
    return [format for format in alike.values() if format.yields_to not in alike]
