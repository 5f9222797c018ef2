"""Gives each column its role: as the user says, from the header, or from the rows' shape."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.formats.tables.sheets import TableRow, numbers_in
from packviz.formats.text import LineError
from packviz.packing.formats.parts.header_finder import (
    HEADER_WITHIN,
    TableHeader,
    find_header_of_sides,
    find_header_of_stacks,
    sizes_named_in,
)
from packviz.packing.formats.parts.header_reader import (
    ALL_SIDES,
    COLOUR,
    EXTENTS,
    IGNORED,
    LENGTH,
    MATERIAL,
    ROLES,
    SIZE,
    THICKNESS,
    VALUE,
    read_header_cell,
)
from packviz.packing.formats.parts.material_columns import with_material_roles
from packviz.packing.formats.parts.roles_from_header import (
    NAME_THEM,
    along_the_axes,
    roles_of_sides,
    roles_of_stacks,
)
from packviz.packing.formats.parts.roles_without_header import roles_by_shape
from packviz.packing.problem import packing_problems
from packviz.packing.rotation import SIDES
from packviz.packing.rules import VECTOR, PackingRules, rules_with

LINES_LOOKED_AT = 2000


class Columns(NamedTuple):
    """A role for each column, the problem that they suit, and the header if there is one."""

    roles: tuple[str, ...]
    problem: PackingRules
    header: TableHeader | None = None

    def cell(self, row: TableRow, role: str) -> str:
        """A row's cell in the column with this role, or "" if no column has it."""
        return row.cell(self.roles.index(role)) if role in self.roles else ""

    def name(self, column: int) -> str:
        """A column's name in the header, or "" if it has none."""
        return " ".join(self.header.line.cell(column).split()) if self.header else ""

    def title(self, column: int) -> str:
        """How a message calls a column: by its name in quotes, or else by its number."""
        return f"'{self.name(column)[:40]}'" if self.name(column) else str(column + 1)

    def title_of(self, role: str) -> str:
        return self.title(self.roles.index(role))

    @property
    def of_sides(self) -> list[int]:
        """The column of each of the problem's sides."""
        return [self.roles.index(side) for side in self.problem.sides]

    @property
    def has_length(self) -> bool:
        """Whether the header calls one of the sides a length."""
        return any(read_header_cell(self.name(column)).role == LENGTH for column in self.of_sides)


def columns_of(
    lines: Sequence[TableRow],
    roles: Sequence[str] | None = None,
    problem: PackingRules | None = None,
    bin: Sequence[Length] | None = None,
) -> Columns:
    """Finds a table's header, the role of each column, and the problem that they suit.

    With `roles`, only the header is looked for. With no `problem`, the columns tell it. The `bin`
    decides along which axis a column called length runs.
    """
    lines = lines[:LINES_LOOKED_AT]
    header = find_header_of_sides(lines)
    likely = problem
    if roles is not None:
        roles = _given_roles(roles, problem, bin)
        likely = problem_told_by(roles, problem)
    elif problem is None and header is None:
        likely = _stacked_problem_of(lines)
    if likely and likely.is_stacked:
        header = find_header_of_stacks(lines, likely)
    if roles is None:
        roles = _guessed_roles(lines, header, likely, bin)
    found = problem_told_by(roles, problem)
    if problem not in (None, found):
        raise LineError(
            ((header.line if header else lines[0]).number, _mismatch_message(found, problem))
        )
    return Columns(tuple(roles), found, header)


def _guessed_roles(
    lines: Sequence[TableRow],
    header: TableHeader | None,
    problem: PackingRules | None,
    bin: Sequence[Length] | None,
) -> list[str]:
    if header is None:
        return roles_by_shape(lines, problem)
    rows = lines[header.end :]
    if problem and problem.is_stacked:
        roles = roles_of_stacks(header.line, rows, problem)
    else:
        roles = roles_of_sides(header.line, rows, problem, bin)
    return with_material_roles(roles, header.line, rows, problem_told_by(roles, problem))


def _given_roles(
    given: Sequence[str], problem: PackingRules | None, bin: Sequence[Length] | None
) -> list[str]:
    """The roles for the names that the user gives. Sides may go by another problem's names."""
    roles = [_role_called(name) for name in given]
    if LENGTH in roles:
        extents = [extent for extent in EXTENTS if extent in roles]
        axes = SIDES if len(extents) > 1 else (SIZE,)
        side_of = dict(zip(along_the_axes(extents, bin), axes, strict=False))
        roles = [side_of.get(role, role) for role in roles]
    return _for_the_problem(roles, problem) if problem and problem.is_stacked else roles


def _role_called(name: str) -> str:
    known = {role.replace(" ", ""): role for role in ROLES}
    role = known.get(name.replace(" ", "")) or read_header_cell(name).role
    if role == THICKNESS or name == "profile":
        return MATERIAL
    if role is None or role not in (*ROLES, LENGTH):
        raise InputError(f"there is no column '{name}'; choose from {', '.join(ROLES)}")
    return role


def with_choices(
    guessed: Sequence[str], choices: Mapping[int, str], problem: PackingRules | None
) -> list[str]:
    """The guess, with the roles that the user has chosen for some columns in its place.

    If the user has chosen the sizes, no other column is one. A problem with no use for a colour or
    a value leaves that column out.
    """
    taken = {*choices.values()} - {MATERIAL}
    if taken & {*ALL_SIDES}:
        taken |= {*ALL_SIDES}
    others = (IGNORED if role in taken else role for role in guessed)
    roles = [choices.get(column, role) for column, role in enumerate(others)]
    if problem is None:
        return roles
    is_useful = {COLOUR: problem.has_colours, VALUE: problem.chooses}
    roles = [role if is_useful.get(role, True) else IGNORED for role in roles]
    return _for_the_problem(roles, problem)


def _for_the_problem(roles: Sequence[str], problem: PackingRules) -> list[str]:
    """The same roles, with the sides under this problem's names if it has as many."""
    sides = [side for side in ALL_SIDES if side in roles]
    if len(sides) != problem.dimensions:
        return list(roles)
    return [problem.sides[sides.index(role)] if role in sides else role for role in roles]


def problem_told_by(roles: Sequence[str], asked: PackingRules | None = None) -> PackingRules:
    """The `asked` problem if these roles suit it, and else the first problem that they suit."""
    uses = Counter(role for role in roles if role not in (IGNORED, MATERIAL))
    sides = uses.keys() & ALL_SIDES
    for problem in filter(None, (asked, *packing_problems())):
        suits = set(problem.sides) == sides and problem.has_colours == (COLOUR in uses)
        if suits and (problem.chooses or VALUE not in uses) and max(uses.values()) == 1:
            return problem
    raise InputError(
        "one column must be the width and one the height, or one the size, or one each need;"
        " a colour goes with a size, and none may be named twice"
    )


def _mismatch_message(found: PackingRules, wanted: PackingRules | None) -> str:
    """Says why columns that suit the problem `found` do not suit the `wanted` one."""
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


def _stacked_problem_of(lines: Sequence[TableRow]) -> PackingRules | None:
    """The problem of a table whose header names no two sides, if it can be told.

    It is vectors if two columns are called need, and lengths if a header names another size or no
    row has two numbers.
    """
    for line in lines[:HEADER_WITHIN]:
        sizes = sizes_named_in(line) if not numbers_in(line) else []
        if [read_header_cell(line.cell(column)).name for column in sizes] == ["need", "need"]:
            return rules_with(2, VECTOR)
        if sizes:
            return rules_with(1)
    return rules_with(1) if max(map(numbers_in, lines), default=0) == 1 else None
