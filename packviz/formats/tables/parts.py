"""The items of a table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from packviz.formats.source import each
from packviz.formats.tables import headers as role
from packviz.formats.tables.columns import columns_of
from packviz.formats.tables.numbers import MARKS, decimal_mark, read_number, split_unit, unit_named
from packviz.formats.tables.sheets import Line, Sheet, looks_numeric
from packviz.formats.text import LineError
from packviz.model.errors import InputError
from packviz.model.item import Item
from packviz.model.lengths import UNITS, Length, converted
from packviz.model.problem import Problem
from packviz.model.validity import MOST_COPIES, MOST_PIECES
from packviz.model.words import listed, named

_NOTES = re.compile("note|comment|remark|material", re.IGNORECASE)
_UNIT_IN_A_TITLE = re.compile(
    r"(?:sizes?|dimensions?|measurements?|units?)(?: are)?(?: in|:) (\w+)", re.IGNORECASE
)
_TOTAL = re.compile(r"(grand |sub)?(totals?|sum|summe|gesamt)\b", re.IGNORECASE)


@dataclass(frozen=True)
class TableOptions:
    """What the user has said of a table. None is for PackViz to find out."""

    columns: Sequence[str] | None = None
    decimal: str | None = None
    encoding: str | None = None
    unit: str | None = None
    problem: Problem | None = None


class Parts(NamedTuple):
    """`notes` say what was guessed or passed over."""

    items: list[Item]
    lines: list[int]
    unit: str
    notes: list[str]
    problem: Problem


class PartsReader:
    def __init__(self, sheet: Sheet, options: TableOptions) -> None:
        self.columns = columns_of(sheet.lines, options.columns, options.problem)
        self._sides = self.columns.problem.sides
        self._at = {name: column for column, name in enumerate(self.columns.roles)}
        header = self.columns.header
        self._header = None if header is None else sheet.lines[header]
        self._above = sheet.lines[: header or 0]
        below = sheet.lines if header is None else sheet.lines[header + 1 :]
        if header is None and options.columns:  # Then a header of unknown names is no error.
            first = next(
                (i for i, line in enumerate(below) if any(map(looks_numeric, line.cells))), 0
            )
            self._above, below = below[:first], below[first:]
        self._most = MOST_COPIES if self.columns.problem.in_counts else MOST_PIECES
        self._refuse_too_many(below)
        self._rows = [line for line in below if not self._is_no_part(line)]
        self._skipped = sorted({line.number for line in below} - {row.number for row in self._rows})
        titles = " ".join(
            cell for line in sheet.lines[:20] if line not in self._rows[:20] for cell in line.cells
        )
        said = _UNIT_IN_A_TITLE.search(titles)
        self._titled = (unit_named(said[1]) or "") if said else ""
        self._of_words = self._columns_of_words()
        sizes = [self._size_cell(row, name) for row in self._rows for name in self._sides]
        values = [self._cell(row, role.VALUE).strip("$€£ ") for row in self._rows]
        numbers = [*(number for number, _ in sizes), *filter(None, values)]
        guess = decimal_mark(numbers, sheet.delimiter)
        self._mark = MARKS[options.decimal] if options.decimal else guess
        self._units = sorted({unit for _, unit in sizes} - {""})
        self._unit = options.unit or (self._units[0] if self._units else "")
        self._settled = bool(options.unit) or len(self._units) < 2
        self._named = options.columns is not None
        self._widest = len(self._header.cells) if self._header else len(self.columns.roles)
        self._splits_at_commas = sheet.delimiter == ","

    def read(self) -> Parts:
        if not self._rows:
            raise LineError((self._header.number if self._header else 1, "the table has no items"))
        if not self._settled:
            raise InputError(f"the sizes are in {listed(self._units)}; say which to use (--unit)")
        items = each(((row.number, row) for row in self._rows), self._item)
        lines = [row.number for row in self._rows]
        return Parts(items, lines, self._unit, self._notes(), self.columns.problem)

    def _notes(self) -> list[str]:
        notes = []
        if self._header is None and not self._named:
            notes.append(
                f"there is no header; the columns are read as {', '.join(self.columns.roles)}"
            )
        if self.columns.problem.chooses and role.VALUE not in self._at:
            notes.append("no column has values, so each item is worth its size")
        if self._header is not None:
            pairs = zip(self._header.cells, self.columns.roles, strict=False)
            if unused := [f"'{name}'" for name, use in pairs if name and use == role.IGNORED]:
                single = (
                    "" if role.QUANTITY in self._at else "; with no quantity, each row is one item"
                )
                notes.append(f"{named('column', unused)}: not used{single}")
            first, *others = (self._header.cell(self._at[name]) for name in self._sides)
            if others and "length" in "".join([first, *others]).lower():
                places = zip(others, ("second", "third"), strict=False)
                rest = " and ".join(f"'{name}' along its {place}" for name, place in places)
                notes.append(f"'{first}' runs along the bin's first size, and {rest}")
        with_numbers = [a.number for a in self._above if sum(map(looks_numeric, a.cells)) > 1]
        if skipped := with_numbers + self._skipped:
            notes.append(f"{named('line', skipped)}: no item, passed over")
        return notes

    def _refuse_too_many(self, lines: Sequence[Line]) -> None:
        """Before the slow part. One wild quantity is left to be told by its line."""
        sized = (line for line in lines if self._cell(line, self._sides[0]))
        cells = (self._cell(line, role.QUANTITY) for line in sized)
        pieces = sum(int(cell) for cell in cells if cell.isdecimal() and len(cell) < 6)
        if pieces > MOST_PIECES and not self.columns.problem.in_counts:
            raise InputError(f"{pieces:,} items are too many; the limit is {MOST_PIECES:,}")

    def _cell(self, row: Line, name: str) -> str:
        return row.cell(self._at[name]) if name in self._at else ""

    def _is_no_part(self, line: Line) -> bool:
        """A title, a comment, a sum or the header again."""
        first = next(cell for cell in line.cells if cell)
        sizes = [self._cell(line, side) for side in self._sides[:2]]
        has_sizes = all(map(looks_numeric, sizes))
        if _TOTAL.match(first):
            return not has_sizes or bool(_TOTAL.fullmatch(first.rstrip(": ")))
        if has_sizes:
            return False
        alone = sum(map(bool, line.cells)) == 1 and not looks_numeric(first)
        alone &= len(self.columns.roles) > 1  # In a single column, it may be a mistyped size.
        unsplit = len(re.findall(r"[,;\t|]\s*\d", first)) > 1
        rule = not re.search(r"[^-=_:\s]", "".join(line.cells))
        repeated = self._header is not None and line.cells == self._header.cells
        comment = first.startswith("#") and not any(map(looks_numeric, sizes))
        return (alone and not unsplit) or rule or repeated or comment

    def _size_cell(self, row: Line, name: str) -> tuple[str, str]:
        number, unit = split_unit(self._cell(row, name))
        of_column = "".join(self.columns.units[self._at[name] :][:1])
        return number, unit or unit_named(self._cell(row, role.UNIT)) or of_column or self._titled

    def _spills_over(self, row: Line) -> bool:
        """A comma in a label or a number pushes cells past the end, or numbers in among notes."""
        if self._named or (self._header and not self._splits_at_commas):
            return False
        return len(row.cells) > self._widest or any(
            looks_numeric(row.cell(c)) for c in self._of_words
        )

    def _columns_of_words(self) -> list[int]:
        """The one that is not used and comes right after the last that is, if it holds words."""
        last = max(column for name, column in self._at.items() if name != role.IGNORED)
        if self._header is None or not (name := self._header.cell(last + 1)):
            return []
        numbers = sum(looks_numeric(row.cell(last + 1)) for row in self._rows)
        return [last + 1] if _NOTES.match(name) or 2 * numbers < len(self._rows) else []

    def _item(self, row: Line) -> Item:
        if self._spills_over(row):
            raise InputError(
                f"this row's {len(row.cells)} cells do not match the columns; a comma in a label or"
                " a number needs quotes around its cell, or else name the columns (--columns)"
            )
        if (unit := self._cell(row, role.UNIT)) and not unit_named(unit):
            raise InputError(f"'{unit[:40]}' is none of the units {', '.join(UNITS)}")
        size = [self._length(row, side) for side in self._sides]
        label, colour = (_unquoted(self._cell(row, name)) for name in (role.LABEL, role.COLOUR))
        if role.COLOUR in self._at and not colour:
            raise InputError("the colour is missing")
        return Item(
            size,
            quantity_of(self._cell(row, role.QUANTITY), self._mark, self._most),
            label,
            self._cell(row, role.ROTATE) or None,
            colour,
            self._value(row) if role.VALUE in self._at else None,
        )

    def _value(self, row: Line) -> Length:
        """A sign of a currency is passed over."""
        if not (cell := self._cell(row, role.VALUE).strip("$€£ ")):
            raise InputError("the value is missing")
        try:
            return read_number(cell, self._mark)
        except InputError as error:
            raise InputError(f"the value: {error}") from None

    def _length(self, row: Line, name: str) -> Length:
        number, unit = self._size_cell(row, name)
        if not number:
            raise InputError(f"the {name} is missing")
        if not unit and len(self._units) > 1:
            raise InputError(
                f"the {name} {number} has no unit, and others are in {listed(self._units)}"
            )
        try:
            length = read_number(number, self._mark)
        except InputError as error:
            raise InputError(f"the {name}: {error}") from None
        return converted(length, unit or "".join(self._units) or self._unit, self._unit)


def _unquoted(cell: str) -> str:
    """A quote is a spreadsheet's way to keep a cell from being a formula; we write it too."""
    return re.sub(r"^'(?=[-=+@])", "", cell)


def quantity_of(cell: str, mark: str | None = None, most: int = MOST_PIECES) -> int:
    """An empty cell is one."""
    text = re.sub(r"^[x×]\s*|\s*(x|×|pcs?\.?|pieces?|ea|stk\.?)$", "", cell, flags=re.IGNORECASE)
    try:
        value = read_number(cell if text == cell else text, mark, whole=True).value if cell else 1
    except InputError as error:
        raise InputError(f"the quantity: {error}") from None
    if value != int(value) or not 1 <= value <= most:
        raise InputError(f"the quantity must be a whole number from 1 to {most:,}, not {cell}")
    return int(value)
