"""Which column is which: as the user says, from the header, or from the shape of the rows."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from packviz.formats.tables.header_rows import (
    HEADER_WITHIN,
    TableHeader,
    header_of_sides,
    header_of_stacks,
    sizes_named_in,
)
from packviz.formats.tables.headers import (
    ALL_SIDES,
    COLOUR,
    EXTENTS,
    IGNORED,
    LENGTH,
    ROLES,
    SIZE,
    VALUE,
    heading_of,
)
from packviz.formats.tables.named_columns import (
    NAME_THEM,
    along_the_axes,
    roles_of_sides,
    roles_of_stacks,
)
from packviz.formats.tables.sheets import TableRow, numbers_in
from packviz.formats.tables.unnamed_columns import roles_by_shape
from packviz.formats.text import LineError
from packviz.packing.errors import InputError
from packviz.packing.lengths import Length
from packviz.packing.problem import LENGTHS, PROBLEMS, VECTORS, Problem
from packviz.packing.rotation import SIDES

LINES_LOOKED_AT = 2000


class Columns(NamedTuple):
    """A role for each column, the problem that they suit, and the header if there is one."""

    roles: tuple[str, ...]
    problem: Problem
    header: TableHeader | None = None

    def cell(self, row: TableRow, role: str) -> str:
        """A role that no column has gives an empty cell."""
        return row.cell(self.roles.index(role)) if role in self.roles else ""

    def name(self, column: int) -> str:
        return " ".join(self.header.line.cell(column).split()) if self.header else ""

    def title(self, column: int) -> str:
        """A column is called by its name in quotes, or else by its number."""
        return f"'{self.name(column)[:40]}'" if self.name(column) else str(column + 1)

    def title_of(self, role: str) -> str:
        return self.title(self.roles.index(role))

    @property
    def of_sides(self) -> list[int]:
        return [self.roles.index(side) for side in self.problem.sides]

    @property
    def has_length(self) -> bool:
        return any(heading_of(self.name(column)).role == LENGTH for column in self.of_sides)


def columns_of(
    lines: Sequence[TableRow],
    roles: Sequence[str] | None = None,
    problem: Problem | None = None,
    bin: Sequence[Length] | None = None,
) -> Columns:
    """With `roles`, only the header is looked for. With no `problem`, the columns tell it.

    The `bin` decides along which axis a column called length runs.
    """
    lines = lines[:LINES_LOOKED_AT]
    header, likely = header_of_sides(lines), problem
    if roles is not None:
        roles = _as_given(roles, problem, bin)
        likely = problem_told_by(roles, problem)
    elif problem is None and header is None:
        likely = _stacks_told_by(lines)
    if likely and likely.is_stacked:
        header = header_of_stacks(lines, likely)
    if roles is None:
        roles = _guessed(lines, header, likely, bin)
    found = problem_told_by(roles, problem)
    if problem not in (None, found):
        raise LineError(((header.line if header else lines[0]).number, _mismatch(found, problem)))
    return Columns(tuple(roles), found, header)


def _guessed(
    lines: Sequence[TableRow],
    header: TableHeader | None,
    problem: Problem | None,
    bin: Sequence[Length] | None,
) -> list[str]:
    if header is None:
        return roles_by_shape(lines, problem)
    if problem and problem.is_stacked:
        return roles_of_stacks(header.line, lines[header.end :], problem)
    return roles_of_sides(header.line, lines[header.end :], problem, bin)


def _as_given(
    given: Sequence[str], problem: Problem | None, bin: Sequence[Length] | None
) -> list[str]:
    """Where the problem is known, its sides may go by the names of another's."""
    roles = [_role_called(name) for name in given]
    if LENGTH in roles:
        extents = [extent for extent in EXTENTS if extent in roles]
        axes = SIDES if len(extents) > 1 else (SIZE,)
        side_of = dict(zip(along_the_axes(extents, bin), axes, strict=False))
        roles = [side_of.get(role, role) for role in roles]
    return _for_the_problem(roles, problem) if problem and problem.is_stacked else roles


def _role_called(name: str) -> str:
    known = {role.replace(" ", ""): role for role in ROLES}
    role = known.get(name.replace(" ", "")) or heading_of(name).role
    if role is None or role not in (*ROLES, LENGTH):
        raise InputError(f"there is no column '{name}'; choose from {', '.join(ROLES)}")
    return role


def with_choices(
    guessed: Sequence[str], choices: Mapping[int, str], problem: Problem | None
) -> list[str]:
    """The guess, with the roles that the user has chosen for some columns in its place.

    If the user has chosen the sizes, no other column is one. A problem with no use for a colour or
    a value leaves that column out.
    """
    taken = {*choices.values()}
    if taken & {*ALL_SIDES}:
        taken |= {*ALL_SIDES}
    others = (IGNORED if role in taken else role for role in guessed)
    roles = [choices.get(column, role) for column, role in enumerate(others)]
    if problem is None:
        return roles
    is_useful = {COLOUR: problem.has_colours, VALUE: problem.chooses}
    roles = [role if is_useful.get(role, True) else IGNORED for role in roles]
    return _for_the_problem(roles, problem)


def _for_the_problem(roles: Sequence[str], problem: Problem) -> list[str]:
    """The same roles, with the sides under this problem's names if it has as many."""
    sides = [side for side in ALL_SIDES if side in roles]
    if len(sides) != problem.dimensions:
        return list(roles)
    return [problem.sides[sides.index(role)] if role in sides else role for role in roles]


def problem_told_by(roles: Sequence[str], asked: Problem | None = None) -> Problem:
    """The one that is asked for if these columns suit it, and else the first that they suit."""
    uses = Counter(role for role in roles if role != IGNORED)
    told = uses.keys() & ALL_SIDES, COLOUR in uses
    for problem in filter(None, (asked, *PROBLEMS)):
        suits = ({*problem.sides}, problem.has_colours) == told
        if suits and (problem.chooses or VALUE not in uses) and max(uses.values()) == 1:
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


def _stacks_told_by(lines: Sequence[TableRow]) -> Problem | None:
    """Lengths, if a header names just one size or no row has two numbers; vectors by name."""
    for line in lines[:HEADER_WITHIN]:
        sizes = sizes_named_in(line) if not numbers_in(line) else []
        if [heading_of(line.cell(column)).name for column in sizes] == ["need", "need"]:
            return VECTORS
        if sizes:
            return LENGTHS
    return LENGTHS if max(map(numbers_in, lines), default=0) == 1 else None
