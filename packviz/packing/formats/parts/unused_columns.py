"""Tells of the columns that are passed over: in a warning if one may change the result."""

from collections.abc import Sequence

from packviz.common.words import listed, named
from packviz.formats.tables.numbers import rough_value
from packviz.formats.tables.sheets import TableRow, cells_of, is_numeric
from packviz.packing.formats.parts import header_reader as role
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.columns import Columns
from packviz.packing.formats.parts.header_reader import EXTENTS, IGNORED, Heading, read_header_cell
from packviz.packing.formats.parts.material_columns import is_a_kind_of_stock
from packviz.packing.formats.parts.quantities import (
    is_numbering,
    names_a_quantity,
    names_packages,
    whole_numbers_in,
)
from packviz.packing.formats.parts.remarks import Remarks
from packviz.packing.formats.parts.vocabulary import answer_in, plain_words
from packviz.packing.validity import MOST_PIECES


class UnusedColumns:
    """Looks through the columns that have no role for what the user may have meant to count."""

    def __init__(self, columns: Columns, rows: Sequence[TableRow]) -> None:
        self._columns = columns
        self._rows = rows
        self._problem = columns.problem
        self._packed = {read_header_cell(columns.name(c)).role: c for c in columns.of_sides}

    def add_remarks(self, remarks: Remarks) -> None:
        """Adds a warning for each unused column that may matter, and notes on the others."""
        roles = self._columns.roles
        header = self._columns.header
        lines = [*self._rows, header.line] if header else self._rows
        widest = max(len(line.cells) for line in lines)
        unused = [c for c in range(widest) if c >= len(roles) or roles[c] == IGNORED]
        other_sizes = [column for column in unused if self._is_a_size_again(column)]
        harmless = []
        for column in unused:
            title = self._columns.title(column)
            if warning := self._warning_about(column):
                remarks.warnings.append(f"column {title} is not used: {warning}")
            elif self._columns.name(column) and column not in other_sizes:
                harmless.append(title)
        if other_sizes:
            packed = named("column", map(self._columns.title, sorted(self._columns.of_sides)))
            others = listed(map(self._columns.title, other_sizes))
            remarks.notes.append(f"the sizes are taken from {packed}, not from {others}")
        if harmless:
            single = "" if role.QUANTITY in roles else "; with no quantity, each row is one item"
            remarks.notes.append(f"{named('column', harmless)}: not used{single}")

    def _is_a_size_again(self, column: int) -> bool:
        """Whether a column has a packed size at another stage, as the finished width does."""
        heading = read_header_cell(self._columns.name(column))
        if heading.role not in EXTENTS or heading.role not in self._packed:
            return False
        return (
            heading.stage != read_header_cell(self._columns.name(self._packed[heading.role])).stage
        )

    def _warning_about(self, column: int) -> str | None:
        """What may go wrong because a column is not used, or None if nothing may."""
        name = self._columns.name(column)
        cells = cells_of(self._rows, column)
        heading = read_header_cell(name)
        if not cells or heading.has_any(vocabulary.EDGING) or self._is_a_size_again(column):
            return None
        if is_a_kind_of_stock(heading, cells, self._problem, self._packed):
            return self._warning_on_mixed_stock(cells)
        return self._warning_on_lost_rule(heading, cells) or self._warning_on_lost_quantity(
            name, cells
        )

    def _warning_on_mixed_stock(self, cells: Sequence[str]) -> str | None:
        """A warning if the cells name more than one kind of stock."""
        by_value = is_numeric(cells)
        kinds: dict[object, str] = {}
        for cell in dict.fromkeys(cells):
            text = " ".join(cell.split())
            kinds.setdefault((by_value and rough_value(text)) or text.casefold(), text[:30])
        if len(kinds) < 2:
            return None
        holder = self._problem.counts if self._problem.has_stock else self._problem.holder
        values = listed(kinds.values(), most=4)
        return f"its values differ ({values}), but any items may share a {holder}"

    def _warning_on_lost_rule(self, heading: Heading, cells: Sequence[str]) -> str | None:
        """A warning if a column gives a rule that is not kept, such as one on weight or grain."""
        answers = {answer_in(cell) for cell in set(cells)}
        if heading.has_any(vocabulary.WEIGHT) and any(map(rough_value, cells)):
            return f"no limit on the weight of a {self._problem.holder} is kept"
        is_fragile = heading.has_any(vocabulary.FRAGILE) and answers != {False}
        is_negated = heading.has_any(("no", "non", "not", "nicht"))
        limits_stacking = heading.has_any(vocabulary.STACKING) and answers != {not is_negated}
        if self._problem.has_gravity and (is_fragile or limits_stacking):
            return "any box may be put on any other"
        if self._problem.has_gravity and (remark := _remark_on_handling(cells)):
            return f"'{remark}' is not kept to"
        if heading.has_any(vocabulary.ALLOWANCE) and any(map(rough_value, cells)):
            return "nothing is added to the sizes"
        is_turning = heading.role in role.TURNING or heading.has_any(("rotation", "grain", "tilt"))
        if is_turning and self._problem.can_turn:
            return "items may be turned although it forbids that"
        if heading.role in (role.ENABLED, role.DISABLED) and len(answers) > 1:
            return "every row is packed"
        return None

    def _warning_on_lost_quantity(self, name: str, cells: Sequence[str]) -> str | None:
        """A warning if a column's numbers could be the quantities."""
        numbers = whole_numbers_in(cells)
        heading = read_header_cell(name)
        if not numbers or set(numbers) == {1}:
            return None
        if role.QUANTITY in self._columns.roles:
            used = self._columns.roles.index(role.QUANTITY)
            is_count = names_a_quantity(name) or names_packages(name)
            is_count &= heading.name != "amount"  # Beside a quantity, it is money.
            is_count |= heading.name in vocabulary.MULTIPLIER
            if is_count and numbers != whole_numbers_in(cells_of(self._rows, used)):
                return f"the quantities are those of column {self._columns.title(used)}"
            return None
        if not names_a_quantity(name) and _is_no_quantity(heading, numbers):
            return None
        return "its numbers could be quantities, but each row counts as one item"


def _remark_on_handling(cells: Sequence[str]) -> str | None:
    """The first cell that says how a box must be handled, as in 'This side up' or 'Fragile'."""
    for cell in dict.fromkeys(cells):
        words = plain_words(cell[:200])
        runs = {
            "".join(words[at : at + length]) for at in range(len(words)) for length in (1, 2, 3)
        }
        if runs & {*vocabulary.UPRIGHT, "fragile", "donotstack", "nostack", "nonstackable"}:
            return " ".join(cell.split())[:40]
    return None


def _is_no_quantity(heading: Heading, numbers: Sequence[int]) -> bool:
    """Whether a column's name or numbers show that it holds something else than quantities."""
    is_known = heading.role not in (None, role.UNIT) or heading.has_any(vocabulary.HARMLESS)
    numbers_things = len(heading.words) > 1 and heading.words[-1] in (
        *vocabulary.NUMBERING,
        "number",
    )
    counts_the_rows = is_numbering(numbers) or (
        heading.name in ("", *vocabulary.NUMBERING) and list(numbers) == [1, 2]
    )
    return is_known or numbers_things or counts_the_rows or min(numbers) > MOST_PIECES
