"""Which column is which: from the header, or from the shape of the rows if there is none."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from packviz.formats.tables.headers import (
    ALL_SIDES,
    COLOUR,
    DEPTH,
    HEIGHT,
    IGNORED,
    LABEL,
    LENGTH,
    QUANTITY,
    ROLES,
    ROTATE,
    SIZE,
    STACK_NAMES,
    UNIT,
    VALUE,
    VALUE_NAMES,
    WIDTH,
    name_and_unit,
    named_in,
)
from packviz.formats.tables.sheets import Line, looks_numeric
from packviz.formats.text import LineError
from packviz.model.errors import InputError
from packviz.model.problem import LENGTHS, PROBLEMS, VECTORS, Problem
from packviz.model.rotation import SIDES
from packviz.model.words import count, listed

RULES = {"yes", "no", "true", "false", "fixed", "upright", "this side up", "free"}
HEADER_WITHIN = 50
EXTENTS = (WIDTH, LENGTH, HEIGHT, DEPTH)
NAME_THEM = "name the columns to use (--columns)"


class Columns(NamedTuple):
    """A role and a unit for each column, and the header's place among the sheet's lines."""

    roles: tuple[str, ...]
    problem: Problem
    header: int | None = None
    units: tuple[str, ...] = ()


def _numbers_in(line: Line) -> int:
    return sum(map(looks_numeric, line.cells))


def _ask(problem: Problem | None) -> str:
    sides = [*(problem.sides if problem else SIDES[:2]), *[COLOUR] * _has_colours(problem)]
    return f"name the columns (--columns), or add a header such as label,{','.join(sides)},quantity"


def _has_colours(problem: Problem | None) -> bool:
    return problem is not None and problem.has_colours


def is_header(line: Line) -> bool:
    return _numbers_in(line) < 2 and len(named_in(line).keys() & {*EXTENTS}) > 1


def columns_of(
    lines: Sequence[Line], roles: Sequence[str] | None = None, problem: Problem | None = None
) -> Columns:
    """With `roles`, only the header is looked for. With no `problem`, the columns tell it."""
    header = next((i for i, line in enumerate(lines[:HEADER_WITHIN]) if is_header(line)), None)
    if roles is not None:
        roles = _as_given(roles, problem)
    stacked = (
        problem_told_by(roles, problem) if roles else problem or _stacks_told_by(lines, header)
    )
    if stacked and stacked.is_stacked:
        header = _header_of_stacks(lines, stacked)
        if roles is None and header is not None:
            roles = _of_stacks(lines[header], lines[header + 1 :], stacked)
    if roles is None:
        roles = _by_shape(lines, stacked) if header is None else _by_name(lines[header])
        if header is not None and problem and problem.chooses:
            roles = _with_values(lines[header], roles)
    found = problem_told_by(roles, problem)
    if problem not in (None, found):
        raise LineError((lines[header or 0].number, _mismatch(found, problem)))
    units = () if header is None else tuple(name_and_unit(c)[1] for c in lines[header].cells)
    return Columns(tuple(roles), found, header, units)


def _as_given(roles: Sequence[str], problem: Problem | None) -> list[str]:
    """Where the problem is known, its sides may go by the names of another's."""
    known = {role.replace(" ", ""): role for role in ROLES} | {"color": COLOUR}
    for role in roles:
        if role.replace(" ", "") not in known:
            raise InputError(f"there is no column '{role}'; choose from {', '.join(ROLES)}")
    roles = [known[role.replace(" ", "")] for role in roles]
    sides = [side for side in ALL_SIDES if side in roles]
    if problem is None or not problem.is_stacked or len(sides) != problem.dimensions:
        return roles
    return [problem.sides[sides.index(role)] if role in sides else role for role in roles]


def _with_values(header: Line, roles: Sequence[str]) -> list[str]:
    columns = named_in(header, VALUE_NAMES).get(VALUE)
    at = _only(header, VALUE, columns) if columns else None
    return [VALUE if column == at else role for column, role in enumerate(roles)]


def problem_told_by(roles: Sequence[str], asked: Problem | None = None) -> Problem:
    """The one that is asked for if these columns suit it, and else the first that they suit."""
    uses = Counter(role for role in roles if role != IGNORED)
    told = uses.keys() & ALL_SIDES, COLOUR in uses
    for problem in filter(None, (asked, *PROBLEMS)):
        suits = ({*problem.sides}, problem.has_colours) == told
        if suits and problem.chooses >= (VALUE in uses) and max(uses.values()) == 1:
            return problem
    raise InputError(
        "one column must be the width and one the height, or one the size, or one each need;"
        " a colour goes with a size, and none may be named twice"
    )


def _mismatch(found: Problem, wanted: Problem | None) -> str:
    if wanted and wanted.dimensions == len(SIDES):
        return f"the bin has a depth, but no column does; {NAME_THEM}"
    if wanted and wanted.has_colours != found.has_colours:
        return f"coloured items need a column of colours and a number of bins (--bins); {NAME_THEM}"
    if found.dimensions == len(SIDES) and wanted and not wanted.is_stacked:
        return (
            "there are three sizes, and the bin has two; give the bin a depth for boxes, or"
            f" {NAME_THEM}"
        )
    things = wanted.things if wanted else ""
    return f"these columns are of {found.things}, not of {things} (--problem); {NAME_THEM}"


def _stacks_told_by(lines: Sequence[Line], header: int | None) -> Problem | None:
    """Lengths, if a header names just one size or no row has two numbers; vectors by name."""
    if header is not None:
        return None
    for line in lines[:HEADER_WITHIN]:
        sizes = _sizes_named_in(line) if not _numbers_in(line) else []
        if [name_and_unit(line.cell(column))[0] for column in sizes] == ["need", "need"]:
            return VECTORS
        if sizes:
            return LENGTHS
    return LENGTHS if max(map(_numbers_in, lines[:2000]), default=0) == 1 else None


def _sizes_named_in(line: Line) -> list[int]:
    named = named_in(line, STACK_NAMES)
    extents = [column for role in EXTENTS for column in named.get(role, ())]
    return sorted(extents) or named.get(SIZE, [])


def _header_of_stacks(lines: Sequence[Line], problem: Problem) -> int | None:
    """Sizes may be called anything, such as CPU and RAM; then it is the line above the numbers."""
    words = [i for i, line in enumerate(lines[:HEADER_WITHIN]) if not _numbers_in(line)]
    if by_name := [index for index in words if _sizes_named_in(lines[index])]:
        return by_name[0]
    rows = (i for i, line in enumerate(lines) if _numbers_in(line) >= problem.dimensions)
    first = next(rows, 0)
    is_wide = first - 1 in words and len(lines[first - 1].cells) >= len(lines[first].cells)
    return first - 1 if is_wide else None


def _of_stacks(header: Line, rows: Sequence[Line], problem: Problem) -> list[str]:
    roles, named = [IGNORED] * len(header.cells), named_in(header, STACK_NAMES)
    for role in (LABEL, QUANTITY, UNIT, *[COLOUR] * problem.has_colours):
        if role in named:
            roles[_only(header, role, named[role])] = role
    roles = _with_values(header, roles) if problem.chooses else roles
    sizes = _sizes_named_in(header)
    if len(sizes) < problem.dimensions:
        free = (column for column, role in enumerate(roles) if role == IGNORED)
        sizes = [
            c for c in free if _is_numeric([row.cell(c) for row in rows[:2000] if row.cell(c)])
        ]
    if len(sizes) != problem.dimensions:
        names = f" ({listed(map(header.cell, sizes))})" * bool(sizes)
        cause = f"{count(len(sizes), 'column')}{names} could be sizes, and the bin has"
        raise LineError((header.number, f"{cause} {problem.dimensions}; {NAME_THEM}"))
    for column, side in zip(sizes, problem.sides, strict=True):
        roles[column] = side
    return roles


def _only(header: Line, role: str, columns: Sequence[int]) -> int:
    if columns[1:] and role != LABEL:
        cause = f"two columns are called '{header.cells[columns[0]]}'"
        raise LineError((header.number, f"{cause}; {NAME_THEM}"))
    return columns[0]


def _is_numeric(cells: Sequence[str]) -> bool:
    return 2 * sum(map(looks_numeric, cells)) > len(cells)


def _by_name(header: Line) -> list[str]:
    named = named_in(header)
    sizes = [role for role in EXTENTS if role in named]
    if len(sizes) > len(SIDES):
        cause = f"there are four sizes ({', '.join(sizes)}), and a box has three"
        raise LineError((header.number, f"{cause}; {NAME_THEM}"))
    if len(sizes) == len(SIDES):  # Each keeps its meaning, and a length is the one that is missing.
        sizes = [side if side in named else LENGTH for side in SIDES]
    named |= dict(zip(SIDES, [named.pop(role) for role in sizes], strict=False))
    roles = [IGNORED] * len(header.cells)
    for role, columns in named.items():
        roles[_only(header, role, columns)] = role
    return roles


def _by_shape(lines: Sequence[Line], problem: Problem | None) -> list[str]:
    least = min(problem.dimensions, 2) if problem else 2
    rows = [line for line in lines[:2000] if _numbers_in(line) >= least]
    if not rows:
        wanted = listed(f"a {side}" for side in (problem.sides if problem else SIDES)[:2])
        raise LineError((lines[0].number if lines else 1, f"no row has {wanted}"))
    width = max(len(row.cells) for row in rows)
    for line in lines[: lines.index(rows[0])]:
        if sum(map(bool, line.cells)) >= width:
            raise LineError((line.number, f"these column names are not known; {_ask(problem)}"))
    columns = [[row.cell(c) for row in rows if row.cell(c)] for c in range(width)]
    numeric = [column for column, cells in enumerate(columns) if _is_numeric(cells)]
    roles = _of_words(columns, numeric, problem)
    if numeric and columns[numeric[0]] == [str(n) for n in range(1, len(rows) + 1)]:
        numeric = numeric[
            len(numeric) > (problem.dimensions if problem else 2) + (len(rows) == 1) :
        ]
    sides = problem.sides if problem else SIDES[: 2 + (len(numeric) > 3)]
    more = (VALUE, QUANTITY) if problem and problem.chooses else (QUANTITY,)
    is_unclear = not 0 <= len(numeric) - len(sides) <= len(more)
    is_unclear |= _has_colours(problem) and COLOUR not in roles
    if is_unclear or (
        VALUE not in more and _quantity_first([columns[c] for c in numeric], len(sides))
    ):
        cause = f"with no header, these numbers are not clear; {_ask(problem)}"
        raise LineError((rows[0].number, cause))
    for column, role in zip(numeric, (*sides, *more), strict=False):
        roles[column] = role
    return roles


def _of_words(columns: list[list[str]], numeric: list[int], problem: Problem | None) -> list[str]:
    """The first column of words has the labels; of coloured items, the last has the colours."""
    roles = [IGNORED] * len(columns)
    if words := [column for column, cells in enumerate(columns) if cells and column not in numeric]:
        roles[words[0]] = LABEL
        roles[words[-1]] = COLOUR if _has_colours(problem) else roles[words[-1]]
    for column in words:
        if {cell.lower() for cell in columns[column]} <= RULES:
            roles[column] = ROTATE
    return roles


def _quantity_first(columns: list[list[str]], sizes: int) -> bool:
    """As in 2, 600, 400, which could also be 400 strips of 2 × 600."""
    if len(columns) == sizes or not all(c.isdecimal() for c in (*columns[0], *columns[-1])):
        return False
    first, last = (sorted(int(cell[:18]) for cell in cells) for cells in (columns[0], columns[-1]))
    return 3 * first[len(first) // 2] < last[len(last) // 2]
