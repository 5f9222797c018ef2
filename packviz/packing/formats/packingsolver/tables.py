"""One of PackingSolver's files as rows whose cells go by their headings."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple, TypeVar

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.formats.source import make_items
from packviz.formats.tables.sheets import sheet_of_text
from packviz.formats.text import LineError, decode, encoding_of, naming_the_file, read_bytes
from packviz.packing.formats.parts.header_finder import HEADER_WITHIN

Thing = TypeVar("Thing")

FLAT_SIDES = ("WIDTH", "HEIGHT")
BOX_SIDES = ("X", "Y", "Z")
MARKS_OF_A_HEADER = ({*FLAT_SIDES}, {"X", "Y"}, {"NAME", "VALUE"})
"""Each of the files has one of these sets among its headings."""
BOX_AXES = (0, 2, 1)
"""PackingSolver's axes that are PackViz's x, y and z, and the other way round. Its z is up."""


class Row(NamedTuple):
    """A line of a file, with the cells that are not empty."""

    line: int
    cells: dict[str, str]

    def number(self, heading: str) -> Fraction:
        if heading not in self.cells:
            raise InputError(f"this row has no {heading}")
        return Length.of(self.cells[heading]).value

    def numbers(self, headings: Sequence[str]) -> tuple[Fraction, ...]:
        return tuple(map(self.number, headings))

    def whole(self, heading: str, default: int | None = None) -> int:
        """A cell's whole number. With a `default`, the cell may be missing."""
        if default is not None and heading not in self.cells:
            return default
        number = self.number(heading)
        if number.denominator > 1:
            raise InputError(f"{heading} must be a whole number, not {self.cells[heading]}")
        return int(number)


class Table(NamedTuple):
    """A file's headings, in capitals, and its rows."""

    path: Path
    headings: Sequence[str]
    rows: Sequence[Row]

    def has(self, *headings: str) -> bool:
        return all(heading in self.headings for heading in headings)

    def cells(self, heading: str) -> list[str]:
        return [row.cells[heading] for row in self.rows if heading in row.cells]

    def each(self, read: Callable[[Row], Thing]) -> list[Thing]:
        """Reads every row. An error names the file, and the line of each faulty row."""
        with naming_the_file(self.path):
            return make_items(((row.line, row) for row in self.rows), read)


def read_table(path: Path) -> Table:
    with naming_the_file(path):
        data = read_bytes(path)
        lines = sheet_of_text(decode(data, encoding_of(data))).lines
        lines = lines[_index_of_the_header([line.cells for line in lines[:HEADER_WITHIN]]) :]
        headings = [cell.upper() for cell in lines[0].cells] if lines else []
        rows = []
        for number, cells in lines[1:]:
            if len(cells) > len(headings):
                raise LineError((number, "this row has more cells than the header"))
            named = zip(headings, cells, strict=False)
            rows.append(Row(number, {heading: cell for heading, cell in named if cell}))
    return Table(path, headings, rows)


def first_headings(path: Path) -> set[str]:
    """The words in the header of a file, as they are typed; none if it cannot be read."""
    lines = first_words(path)
    return set(lines[_index_of_the_header(lines)]) if lines else set()


def first_words(path: Path) -> list[list[str]]:
    """The words in each of the first lines of a file; no lines if it cannot be read."""
    try:
        with path.open("rb") as file:
            start = file.read(2000)
    except OSError:
        return []
    lines = start.decode(encoding_of(start), errors="replace").lstrip().splitlines()
    return [re.findall(r"[A-Za-z_]+", line) for line in lines]


def _index_of_the_header(lines: Sequence[Sequence[str]]) -> int:
    """The first line with headings that mark one of the files, since a title may be above it."""
    for index, words in enumerate(lines[:HEADER_WITHIN]):
        in_capitals = {word.upper() for word in words}
        if any(in_capitals >= headings for headings in MARKS_OF_A_HEADER):
            return index
    return 0
