"""Reads a matrix of costs from a table, which may have names in its first row and first column."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.common.words import count, listed, named
from packviz.formats.tables.numbers import MARKS, decimal_mark, read_number
from packviz.formats.tables.sheets import NumberCell, TableRow, TableSheet, cells_of
from packviz.formats.text import LineError
from packviz.problems.assignment.cost_matrix import CostMatrix, check_size, is_missing

MOST_FAULTS_NAMED = 20
_NUMBER = re.compile(r"[-+]?[\d.,'\u2019/\s]*\d\.?(?:[eE][-+]?\d+)?")
_FLOAT_WITH_NOISE = re.compile(r"-?(?=[\d.]{17})\d+\.\d+(?:e[-+]\d+)?", re.ASCII)
"""A float that a program has printed in full, such as 0.30000000000000004."""
_TWO_HEADINGS = re.compile(r".*[/\\].*")
"""A corner such as worker/job. It may as well be the name of one column, such as A/C."""
_CORNER = re.compile(rf"id|no\.?|nr\.?|#|index|row|name|{_TWO_HEADINGS.pattern}", re.IGNORECASE)
_FIRST_OF_A_COUNT = re.compile(r"[01]|[0-9]{3,9}")
_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)


class MatrixTable(NamedTuple):
    """What a table holds. `notes` say how it was read, and `doubts` how it may be misread."""

    costs: CostMatrix
    row_names: list[str]
    column_names: list[str]
    notes: list[str]
    doubts: list[str]


def split_at_spaces(sheet: TableSheet) -> TableSheet:
    """The sheet with a cell for each word, if its text has no other delimiter."""
    if not sheet.delimiter or any(len(line.cells) > 1 for line in sheet.lines):
        return sheet
    return sheet._replace(lines=[TableRow(n, cells[0].split()) for n, cells in sheet.lines])


def is_plainly_a_matrix(sheet: TableSheet) -> bool:
    """Whether a sheet's names or its shape tell it from a list with a few sizes in each row."""
    if not sheet.lines:
        return False
    width = max(len(line.cells) for line in sheet.lines)
    first = sheet.lines[0].cells
    is_square = width == len(sheet.lines)
    if not any(map(_is_text, first)):
        return width >= (5 if is_square else 7)
    has_both_names = not first[0] and _are_names(cells_of(sheet.lines[1:], 0))
    # Headings such as Job 1, Job 2 and Job 3, or B, C and D.
    stems = {re.sub(r"\d+$|\b[A-Z]$", "", cell) for cell in first[1:]}
    return (has_both_names or len(stems) == 1) and width >= (4 if is_square else 5)


class MatrixTableReader:
    """Takes titles, names and totals off a sheet, and reads what is left as costs."""

    def __init__(self, sheet: TableSheet, decimal: str | None = None) -> None:
        """`decimal` is the user's word for the decimal mark, if they have named it."""
        self.sheet = sheet
        self.decimal = decimal
        self.lines = list(sheet.lines)
        self.notes: list[str] = []
        self.doubts: list[str] = []

    def read(self) -> MatrixTable:
        self._drop_titles()
        if not any(map(_is_number, (cell for line in self.lines for cell in line.cells))):
            raise InputError("the table has no costs; it needs a row of numbers for each row")
        self._drop_margin()
        header = self._take_header()
        self._refuse_gaps_between_spaces()
        has_names = self._has_row_names(header)
        if not has_names:
            self._add_empty_rows(header)
        width = max(len(line.cells) for line in self.lines)
        headings = header.cells if header else []
        if has_names and len(headings) == width - 1 and headings and headings[0]:
            headings = ["", *headings]  # R writes no heading above the names.
        width = max(width, len(headings)) if header else max(width, self.sheet.width)
        first = 1 if has_names else 0
        width = self._drop_totals(headings, has_names, width)
        check_size(len(self.lines), width - first, cells=0)
        costs = self._costs(range(first, width))
        self._doubt_empty_lines(costs, first)
        return MatrixTable(
            costs=costs,
            row_names=[line.cell(0) for line in self.lines] if has_names else [],
            column_names=(headings + [""] * width)[first:width] if header else [],
            notes=self.notes,
            doubts=self.doubts,
        )

    def _doubt_empty_lines(self, costs: CostMatrix, first_column: int) -> None:
        """A row or a column without any cost may be no more than a stray delimiter or a remark."""
        rows = [self.lines[row].number for row in np.flatnonzero(np.diff(costs.by_row.first) == 0)]
        cells_in_columns = np.bincount(costs.by_row.heads, minlength=costs.shape[1])
        columns = np.flatnonzero(cells_in_columns == 0) + first_column + 1
        for noun, numbers in ("line", rows), ("column", columns.tolist()):
            if numbers:
                self.doubts.append(f"every cell is missing in {named(noun, numbers)} of the table")

    def _refuse_gaps_between_spaces(self) -> None:
        """Where spaces part the cells, a short row does not tell which of its cells are missing."""
        if self.sheet.width != 1:  # The width is that of the text before `split_at_spaces`.
            return
        longest = max(self.lines, key=lambda line: len(line.cells))
        for line in self.lines:
            if len(line.cells) < len(longest.cells):
                cause = (
                    f"this row has {count(len(line.cells), 'cell')}, but line {longest.number} has"
                    f" {len(longest.cells):,}; where spaces part the cells, type - for a missing"
                    " one, and no space in a name"
                )
                raise LineError((line.number, cause))

    def _drop_titles(self) -> None:
        """Passes over comments, and lines of one text above the matrix and below it."""
        kept = [line for line in self.lines if not line.cells[0].startswith(("# ", "```"))]
        while len(kept) > 1 and _is_a_title(kept[0], kept[1]):
            kept.pop(0)
        while len(kept) > 1 and _is_a_footnote(kept[-1], kept[:-1]):
            kept.pop()
        if dropped := {line.number for line in self.lines} - {line.number for line in kept}:
            self.notes.append(f"no costs in {named('line', sorted(dropped))}, so passed over")
        self.lines = kept

    def _drop_margin(self) -> None:
        """Passes over empty columns at the left of a table that has names."""
        margin = min(next(i for i, cell in enumerate(line.cells) if cell) for line in self.lines)
        if margin and any(map(_is_text, self.lines[0].cells)):
            self.lines = [TableRow(number, cells[margin:]) for number, cells in self.lines]

    def _take_header(self) -> TableRow | None:
        """Takes the first line off if it names the columns, and gives it."""
        first, *others = self.lines
        corner, *rest = first.cells
        names_below = [line.cell(0) for line in others]
        if not others:
            return None
        if [cell.lower() for cell in first.cells] == ["row", "column", "cost"]:
            raise LineError((first.number, "this is a list of cells, but a matrix is needed"))
        if not any(map(_is_number, rest)) and any(map(_is_text, rest or [corner])):
            is_header = bool(rest) or not _are_names(names_below)
        elif _is_a_corner(corner):
            is_header = _are_names(names_below) or (_counts_up(rest) and _counts_up(names_below))
        else:
            is_header = False
        if is_header:
            self.lines = others
            if any(map(_is_number, rest)):
                self.doubts.append(
                    f"the numbers in line {first.number} are read as names, not as costs"
                )
            return first
        costs = rest if _is_text(corner) else first.cells
        if len(costs) > 2 and _counts_up(costs):
            self.doubts.append(
                f"line {first.number} is read as costs; if it numbers the columns, remove it"
            )
        return None

    def _has_row_names(self, header: TableRow | None) -> bool:
        """Whether the first column names the rows."""
        cells = [line.cell(0) for line in self.lines]
        if _are_names(cells):
            return True
        if header and _is_a_corner(header.cells[0]):
            if _TWO_HEADINGS.fullmatch(header.cells[0]):
                self.doubts.append(
                    f"the numbers under '{header.cells[0]}' are read as names, not as costs"
                )
            return True
        if len(cells) > 2 and _counts_up(cells):
            self.doubts.append(
                "the first column is read as costs; if it numbers the rows, remove it"
            )
        return False

    def _add_empty_rows(self, header: TableRow | None) -> None:
        """Makes a row of missing cells of each line that has delimiters and nothing else."""
        numbers = {line.number for line in self.lines}
        first = header.number if header else min(numbers)
        span = range(first + 1, max(numbers))
        is_bare = len(self.lines) + bool(header) == len(self.sheet.lines)
        # Beside a title or a footnote, such a line only sets that apart.
        empty = [
            n
            for n in self.sheet.empty_lines
            if n in span or (is_bare and (n > first or not header))
        ]
        self.lines = sorted([*self.lines, *(TableRow(number, [""]) for number in empty)])
        gaps = sorted(set(span) - numbers)
        if gaps and not self.sheet.delimiter:
            self.doubts.append(
                f"empty rows are passed over: {listed(gaps)}; to keep one, type - in it"
            )

    def _drop_totals(self, headings: Sequence[str], has_names: bool, width: int) -> int:
        """Passes over a last row and a last column that are called total; gives the width left."""
        if has_names and len(self.lines) > 1 and _TOTAL.fullmatch(self.lines[-1].cell(0)):
            self.notes.append(f"line {self.lines.pop().number} has totals, so it is passed over")
        if len(headings) == width > 1 and _TOTAL.fullmatch(headings[-1]):
            self.notes.append("the last column has totals, so it is passed over")
            return width - 1
        return width

    def _costs(self, columns: range) -> CostMatrix:
        """Reads the cells of these columns. Each different text is read only once."""
        rows = [
            (line.cells + [""] * columns.stop)[columns.start : columns.stop] for line in self.lines
        ]
        numbers = {cell: _bare(cell) for cell in set().union(*rows) if not is_missing(cell)}
        mark = MARKS[self.decimal] if self.decimal else None
        mark = mark or decimal_mark(numbers.values(), self.sheet.delimiter)
        values: dict[str, int | Length] = {}
        faults: dict[str, str] = {}
        for cell, number in numbers.items():
            try:
                values[cell] = _read_cost(number, mark)
            except InputError as error:
                faults[cell] = str(error)
        if faults:
            causes = [
                (line.number, f"column {column + 1}: {faults[cell]}")
                for line, row in zip(self.lines, rows, strict=True)
                for column, cell in zip(columns, row, strict=True)
                if cell in faults
            ]
            raise LineError(*causes[:MOST_FAULTS_NAMED])
        return CostMatrix.of([list(map(values.get, row)) for row in rows])


def _bare(cell: str) -> str:
    """A number without a sign of currency, and with a plain minus."""
    if isinstance(cell, NumberCell):
        return cell
    return re.sub(r"^(-?)[$€£¥]\s*|\s*[$€£¥]$", r"\1", cell.replace("−", "-").replace("–", "-"))


def _read_cost(number: str, mark: str | None) -> int | Length:
    if number.isascii() and number.isdecimal() and len(number) < 20:
        return int(number)
    if _FLOAT_WITH_NOISE.fullmatch(number):
        return Length.of(f"{float(number):.15g}")
    return read_number(number, mark)


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(_bare(cell)))


def _is_text(cell: str) -> bool:
    return not is_missing(cell) and not _is_number(cell)


def _is_a_corner(cell: str) -> bool:
    """Whether the top left cell says that its row and column have names, even if of digits."""
    return not cell or (_is_text(cell) and bool(_CORNER.fullmatch(cell)))


def _are_names(cells: Sequence[str]) -> bool:
    """Whether there is more text than numbers, so that one mistyped cost makes no names."""
    return sum(map(_is_text, cells)) > sum(map(_is_number, cells))


def _counts_up(cells: Sequence[str]) -> bool:
    """Whether two or more cells count up by ones: from 0, from 1, or as years and codes do."""
    if len(cells) < 2 or not _FIRST_OF_A_COUNT.fullmatch(cells[0]):
        return False
    start = int(cells[0])
    return list(cells) == [str(number) for number in range(start, start + len(cells))]


def _is_one_text(line: TableRow) -> bool:
    filled = [cell for cell in line.cells if cell]
    return len(filled) == 1 and _is_text(filled[0])


def _is_a_title(line: TableRow, following: TableRow) -> bool:
    """Whether a line is one text, and not the heading of a matrix with one column."""
    is_narrower = len(line.cells) < len(following.cells)
    return _is_one_text(line) and (is_narrower or _is_one_text(following))


def _is_a_footnote(line: TableRow, above: Sequence[TableRow]) -> bool:
    """Whether a line is one text, and not the name of a row in which every cell is missing."""
    follows_names = line.number == above[-1].number + 1 and _is_text(above[-1].cell(0))
    return (
        _is_one_text(line)
        and len(line.cells) < max(len(each.cells) for each in above)
        and not follows_names
    )
