"""The role of each column of a table with no header, from the shape of its rows."""

from collections.abc import Sequence

from packviz.common.words import listed
from packviz.formats.tables.sheets import TableRow, cells_of, is_numeric, numbers_in
from packviz.formats.text import LineError
from packviz.packing.formats.parts.header_reader import (
    COLOUR,
    IGNORED,
    LABEL,
    QUANTITY,
    ROTATE,
    VALUE,
)
from packviz.packing.rotation import SIDES
from packviz.packing.rules import PackingRules

ROTATION_WORDS = {"yes", "no", "true", "false", "fixed", "upright", "this side up", "free"}


def roles_by_shape(lines: Sequence[TableRow], problem: PackingRules | None) -> list[str]:
    """The role of each column. Numbers are the sizes, then any value, then the quantity.

    A first column that counts the rows is passed over. Raises `LineError` if the numbers are
    unclear.
    """
    rows = _rows_with_sizes(lines, problem)
    columns = [cells_of(rows, column) for column in range(max(len(row.cells) for row in rows))]
    numeric = [column for column, cells in enumerate(columns) if is_numeric(cells)]
    roles = _roles_of_word_columns(columns, numeric, problem)
    counts_the_rows = numeric and columns[numeric[0]] == [str(n + 1) for n in range(len(rows))]
    needed = (problem.dimensions if problem else 2) + (1 if len(rows) == 1 else 0)
    if counts_the_rows and len(numeric) > needed:
        numeric = numeric[1:]
    sides = problem.sides if problem else SIDES[: 3 if len(numeric) > 3 else 2]
    further_roles = (VALUE, QUANTITY) if problem and problem.chooses else (QUANTITY,)
    is_unclear = not 0 <= len(numeric) - len(sides) <= len(further_roles)
    is_unclear |= _has_colours(problem) and COLOUR not in roles
    if is_unclear or (
        VALUE not in further_roles and _quantity_first([columns[c] for c in numeric], len(sides))
    ):
        cause = f"with no header, these numbers are not clear; {_advice(problem)}"
        raise LineError((rows[0].number, cause))
    for column, role in zip(numeric, (*sides, *further_roles), strict=False):
        roles[column] = role
    return roles


def _rows_with_sizes(lines: Sequence[TableRow], problem: PackingRules | None) -> list[TableRow]:
    """The rows with enough numbers to be items. Refuses a header whose names are unknown."""
    least = min(problem.dimensions, 2) if problem else 2
    rows = [line for line in lines if numbers_in(line) >= least]
    if not rows:
        wanted = listed(f"a {side}" for side in (problem.sides if problem else SIDES)[:2])
        raise LineError((lines[0].number if lines else 1, f"no row has {wanted}"))
    width = max(len(row.cells) for row in rows)
    for line in lines[: lines.index(rows[0])]:
        if sum(map(bool, line.cells)) >= width:
            raise LineError((line.number, f"these column names are not known; {_advice(problem)}"))
    return rows


def _has_colours(problem: PackingRules | None) -> bool:
    return problem is not None and problem.has_colours


def _advice(problem: PackingRules | None) -> str:
    """The end of an error message, which says how to name the columns."""
    sides = [*(problem.sides if problem else SIDES[:2])]
    if _has_colours(problem):
        sides.append(COLOUR)
    return f"name the columns (--columns), or add a header such as label,{','.join(sides)},quantity"


def _roles_of_word_columns(
    columns: list[list[str]], numeric: list[int], problem: PackingRules | None
) -> list[str]:
    """Roles for the columns of words: the first has the labels, and the last any colours."""
    roles = [IGNORED] * len(columns)
    if words := [column for column, cells in enumerate(columns) if cells and column not in numeric]:
        roles[words[0]] = LABEL
        if _has_colours(problem):
            roles[words[-1]] = COLOUR
    for column in words:
        if {cell.lower() for cell in columns[column]} <= ROTATION_WORDS:
            roles[column] = ROTATE
    return roles


def _quantity_first(columns: list[list[str]], sizes: int) -> bool:
    """Whether the first column may be the quantity: 2, 600, 400 is hardly 400 of 2 × 600."""
    if len(columns) == sizes or not all(c.isdecimal() for c in (*columns[0], *columns[-1])):
        return False
    first, last = (sorted(int(cell[:18]) for cell in cells) for cells in (columns[0], columns[-1]))
    return 3 * first[len(first) // 2] < last[len(last) // 2]
