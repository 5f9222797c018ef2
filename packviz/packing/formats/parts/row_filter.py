"""Which lines of a table are items, and which are titles, sums, hardware or switched off."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from enum import Enum

from packviz.common.words import named
from packviz.formats.tables.numbers import rough_value
from packviz.formats.tables.sheets import TableRow, TableSheet, looks_numeric, numbers_in
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.columns import Columns
from packviz.packing.formats.parts.header_finder import is_header
from packviz.packing.formats.parts.header_reader import DISABLED, ENABLED, LABEL, QUANTITY
from packviz.packing.formats.parts.quantities import bare_quantity
from packviz.packing.formats.parts.remarks import Remarks
from packviz.packing.formats.parts.vocabulary import answer_in, plain_words

_NO_SIZE = re.compile(r"[-–—/]*|n/?a|0+([.,]0+)?( ?[a-z]{1,2})?", re.IGNORECASE)
FORMULA_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|#NV")
_ENOUGH_SUMMANDS = 6
"""The fewest numbers, in two columns or more, whose sums in the last row are no accident."""


class LeftOut(Enum):
    """Why a line is no item, as the user is told."""

    TEXT = "no item, passed over"
    SUMS = "the sums of the rows above, passed over"
    SWITCHED_OFF = "not enabled, left out"
    NONE_WANTED = "a quantity of 0, left out"
    HARDWARE = "hardware with no sizes, left out"
    MERGED = "merged with the item above, so not counted again"
    NO_SIZES = "no sizes, left out"
    LIKELY_SUMS = "taken for the sums of the rows above, and left out"


_DOUBTFUL = (LeftOut.NO_SIZES, LeftOut.LIKELY_SUMS)


class RowFilter:
    """Picks the lines that are items, and adds a remark on those that it leaves out."""

    def __init__(self, sheet: TableSheet, columns: Columns, remarks: Remarks) -> None:
        self._sheet = sheet
        self._columns = columns
        self._remarks = remarks
        self._sides = columns.of_sides
        header = columns.header
        self._header_rows = sheet.lines[header.start : header.end] if header else []
        self._left_out: dict[LeftOut, list[int]] = defaultdict(list)
        self.titles: list[TableRow] = []
        """The titles that divide the items into sections, once `items_among` has been called."""

    def items_among(self, above: Sequence[TableRow], below: Sequence[TableRow]) -> list[TableRow]:
        """The lines below the header that are items. The others go into the remarks."""
        self._left_out[LeftOut.TEXT] = [line.number for line in above if numbers_in(line) > 1]
        rows = []
        for line in below:
            if reason := self._why_no_item(line):
                self._left_out[reason].append(line.number)
            else:
                rows.append(line)
        rows = self._without_sums(rows)
        for reason, numbers in self._left_out.items():
            remarks = self._remarks.warnings if reason in _DOUBTFUL else self._remarks.notes
            if numbers:
                remarks.append(f"{named('line', numbers)}: {reason.value}")
        self.titles = self._titles_of_sections([*above[-1:], *below], rows)
        if hidden := [row.number for row in rows if row.number in self._sheet.hidden]:
            self._remarks.notes.append(f"{named('row', hidden)}: hidden, but packed all the same")
        return rows

    def _titles_of_sections(
        self, lines: Sequence[TableRow], rows: Sequence[TableRow]
    ) -> list[TableRow]:
        """The titles among the lines, if any of them stands between the items' rows."""
        if not rows:
            return []
        no_items = set(self._left_out[LeftOut.TEXT])
        titles = [
            line
            for line in lines
            if (line.number in no_items or line.number < rows[0].number)
            and line.number < rows[-1].number
            and _could_be_a_title(line)
        ]
        return titles if any(title.number > rows[0].number for title in titles) else []

    def _why_no_item(self, line: TableRow) -> LeftOut | None:
        """Why a line is no item, or None if it is one."""
        sizes = [line.cell(column) for column in self._sides]
        if self._is_text(line, sizes):
            return LeftOut.TEXT
        if self._is_switched_off(line):
            return LeftOut.SWITCHED_OFF
        if re.fullmatch(r"0+([.,]0+)?", bare_quantity(self._columns.cell(line, QUANTITY))):
            return LeftOut.NONE_WANTED
        if all(map(_NO_SIZE.fullmatch, sizes)):
            return self._why_without_sizes(line, sizes)
        return LeftOut.MERGED if self._is_merged_with_the_row_above(line) else None

    def _is_text(self, line: TableRow, sizes: Sequence[str]) -> bool:
        """Whether a line is a title, a comment, a rule, a total by name or the header again."""
        first = next(cell for cell in line.cells if cell)
        has_sizes = all(map(looks_numeric, sizes[:2]))
        words = [] if first.isdecimal() else plain_words(first[:40])
        if "".join(words) in vocabulary.TOTAL and not any(map(str.isdigit, first)):
            return True
        if has_sizes:
            return False
        is_total = "".join(words[:1]) in vocabulary.TOTAL or "".join(words[:2]) in vocabulary.TOTAL
        is_alone = sum(map(bool, line.cells)) == 1 and not looks_numeric(first)
        is_alone &= len(self._columns.roles) > 1  # In a single column, it may be a mistyped size.
        is_unsplit = len(re.findall(r"[,;\t|]\s*\d", first)) > 1
        is_rule = not re.search(r"[^-=_:\s]", "".join(line.cells))
        is_repeated = any(line.cells == row.cells for row in self._header_rows)
        is_comment = first.startswith("#") and not any(map(looks_numeric, sizes))
        is_comment &= not any(map(FORMULA_ERROR.fullmatch, sizes))
        return is_total or (is_alone and not is_unsplit) or is_rule or is_repeated or is_comment

    def _is_switched_off(self, line: TableRow) -> bool:
        enabled, disabled = (self._columns.cell(line, role) for role in (ENABLED, DISABLED))
        if enabled and answer_in(enabled) is False:
            return True
        return bool(disabled and answer_in(disabled))

    def _why_without_sizes(self, line: TableRow, sizes: Sequence[str]) -> LeftOut | None:
        """Why a line with no sizes is left out.

        It is None if the line has zeros for sizes or was not split: then it is refused later.
        """
        words = [word for cell in line.cells for word in plain_words(cell[:80])]
        if any(word in vocabulary.HARDWARE for word in words):
            return LeftOut.HARDWARE
        if any(map(looks_numeric, sizes)) or (words and sum(map(bool, line.cells)) == 1):
            return None
        is_total = not words or any(word in vocabulary.TOTAL for word in words)
        return LeftOut.TEXT if is_total or not numbers_in(line) else LeftOut.NO_SIZES

    def _is_merged_with_the_row_above(self, line: TableRow) -> bool:
        """Whether a row shares its sizes with the row above, and its quantity or else its label."""
        roles = self._columns.roles
        own = [roles.index(role) for role in (QUANTITY, LABEL) if role in roles][:1]
        return all((line.number, column) in self._sheet.merged for column in (*self._sides, *own))

    def _without_sums(self, rows: list[TableRow]) -> list[TableRow]:
        """The rows without those that add up the rows above.

        Among rows with labels, sums have none. Where most have no label, only the last can be sums.
        """
        is_labelled = [bool(self._columns.cell(row, LABEL)) for row in rows]
        if all(is_labelled):
            return rows
        if 2 * sum(is_labelled) < len(rows):
            return self._without_last_sums(rows)
        kept: list[TableRow] = []
        section = _Sums(self._columns)
        whole = _Sums(self._columns)
        for row, has_label in zip(rows, is_labelled, strict=True):
            if not has_label and (section.are_in(row) or whole.are_in(row)):
                self._left_out[LeftOut.SUMS].append(row.number)
                section = _Sums(self._columns)
            else:
                kept.append(row)
                section.add(row)
                whole.add(row)
        return kept

    def _without_last_sums(self, rows: list[TableRow]) -> list[TableRow]:
        """The rows without the last, if it is surely the sums; if only perhaps, with a warning."""
        *above, last = rows
        sums = _Sums(self._columns)
        for row in above:
            sums.add(row)
        columns = sum(bool(last.cell(column)) for column in sums.columns)
        if not sums.are_in(last) or columns * len(above) <= 2:
            return rows
        if columns > 1 and columns * len(above) >= _ENOUGH_SUMMANDS:
            self._left_out[LeftOut.LIKELY_SUMS].append(last.number)
            return above
        self._remarks.warnings.append(
            f"line {last.number} is packed as an item, but could be the sums of the rows above"
        )
        return rows


def _could_be_a_title(line: TableRow) -> bool:
    """Whether a line has words, and is neither a header nor a total."""
    words = plain_words(" ".join(line.cells)[:200])
    return bool(words) and not is_header(line) and not {*words} & {*vocabulary.TOTAL}


class _Sums:
    """Adds up the sizes and quantities of rows. A size is summed with and without its copies."""

    def __init__(self, columns: Columns) -> None:
        self._quantity = [c for c, role in enumerate(columns.roles) if role == QUANTITY]
        self.columns = [*columns.of_sides, *self._quantity]
        self._rows = 0
        self._plain = dict.fromkeys(self.columns, 0.0)
        self._with_copies = dict.fromkeys(self.columns, 0.0)

    def add(self, row: TableRow) -> None:
        self._rows += 1
        copies = math.prod(rough_value(row.cell(column)) or 1 for column in self._quantity)
        for column in self.columns:
            value = rough_value(row.cell(column))
            self._plain[column] += value
            self._with_copies[column] += copies if column in self._quantity else copies * value

    def are_in(self, row: TableRow) -> bool:
        """Whether a row's numbers are the sums so far, of at least two rows."""
        given = {c: rough_value(row.cell(c)) for c in self.columns if row.cell(c)}
        if self._rows < 2 or not given or not all(given.values()):
            return False
        return any(
            all(math.isclose(value, sums[column]) for column, value in given.items())
            for sums in (self._plain, self._with_copies)
        )
