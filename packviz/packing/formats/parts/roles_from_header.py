"""The role of each column of a table that has a header."""

import re
from collections.abc import Mapping, Sequence
from statistics import median

from packviz.common.lengths import Length
from packviz.common.words import count, listed
from packviz.formats.tables.numbers import rough_value, unit_named
from packviz.formats.tables.sheets import TableRow, cells_of, is_numeric, numbers_in
from packviz.formats.text import LineError
from packviz.packing.formats.parts import header_reader as role
from packviz.packing.formats.parts.header_finder import sizes_named_in
from packviz.packing.formats.parts.header_reader import (
    DEPTH,
    EXTENTS,
    HEIGHT,
    IGNORED,
    LENGTH,
    WIDTH,
    read_header,
    read_header_cell,
)
from packviz.packing.formats.parts.quantities import names_packages, quantity_columns
from packviz.packing.formats.parts.vocabulary import answer_in
from packviz.packing.rotation import SIDES, UPRIGHT
from packviz.packing.rules import PackingRules

NAME_THEM = "name the columns to use (--columns)"
"""The advice at the end of an error about columns."""
THIN_RATIO = 5
"""The least ratio of a panel's shorter side to its thickness. A carton's is lower."""
_OTHER_UNITS = re.compile(r"[mc]ms|dm|km|mtrs?|ins|yds?|yards?", re.IGNORECASE)


def roles_of_sides(
    header: TableRow,
    rows: Sequence[TableRow],
    problem: PackingRules | None,
    bin: Sequence[Length] | None,
) -> list[str]:
    """The role of each column in a table of rectangles or boxes."""
    extents = _extent_columns(header, rows, problem)
    order = along_the_axes(list(extents), None if _width_is_x(extents, rows) else bin)
    sides = {extents[extent]: side for extent, side in zip(order, SIDES, strict=False)}
    others = _other_roles(header, rows, problem, min(sides), of_boxes=len(sides) == len(SIDES))
    named = read_header(header)
    if role.ROTATE in named:
        others[_the_only_column(header, named[role.ROTATE])] = role.ROTATE
    others |= {named[name][0]: name for name in (role.FIXED, role.GRAIN, UPRIGHT) if name in named}
    return [(others | sides).get(column, IGNORED) for column in range(len(header.cells))]


def roles_of_stacks(header: TableRow, rows: Sequence[TableRow], problem: PackingRules) -> list[str]:
    """The role of each column in a table of lengths or vectors.

    Of timber with a length and a width, the length is packed.
    """
    sizes = sizes_named_in(header)
    lengths = read_header(header).get(LENGTH)
    has_three_sizes = len(read_header(header).keys() & EXTENTS) == len(SIDES)
    if has_three_sizes and problem.dimensions == 1 and any(map(names_packages, header.cells)):
        cause = (
            "these packages have three sizes, so the bin needs three too, with its height second"
        )
        raise LineError((header.number, f"{cause}; or {NAME_THEM}"))
    if lengths and problem.dimensions == 1:
        sizes = lengths
    roles = _other_roles(header, rows, problem, min(sizes, default=0), of_boxes=False)
    columns = range(len(header.cells))
    if len(sizes) < problem.dimensions:
        sizes = [c for c in columns if c not in roles and is_numeric(cells_of(rows, c))]
    if len(sizes) != problem.dimensions:
        names = f" ({listed(map(header.cell, sizes))})" if sizes else ""
        cause = f"{count(len(sizes), 'column')}{names} could be sizes, and the bin has"
        raise LineError((header.number, f"{cause} {problem.dimensions}; {NAME_THEM}"))
    roles |= dict(zip(sizes, problem.sides, strict=True))
    return [roles.get(column, IGNORED) for column in columns]


def along_the_axes(extents: Sequence[str], bin: Sequence[Length] | None) -> list[str]:
    """Which of width, length, height and depth runs along x, y and z.

    A height stays up. A length lies along the longer of the bin's other sides, as grain does.
    """
    if len(extents) == len(SIDES):
        order = [side if side in extents else LENGTH for side in SIDES]
        may_swap = HEIGHT in order
    else:
        order = [extent for extent in EXTENTS if extent in extents]
        may_swap = HEIGHT not in order
    if may_swap and LENGTH in order and bin and len(bin) == len(order):
        own = order.index(LENGTH)
        other = next(axis for axis, name in enumerate(order) if name not in (LENGTH, HEIGHT))
        if bin[other].value > bin[own].value:
            order[own], order[other] = order[other], order[own]
    return order


def _width_is_x(extents: Mapping[str, int], rows: Sequence[TableRow]) -> bool:
    """Whether width and length mean x and y: the width comes first, and is often the longer."""
    if WIDTH not in extents or extents[WIDTH] > extents.get(LENGTH, -1):
        return False
    pairs = [[rough_value(row.cell(extents[name])) for name in (WIDTH, LENGTH)] for row in rows]
    wider = [width > length for width, length in pairs if width and length]
    return 2 * sum(wider) >= len(wider)


def _extent_columns(
    header: TableRow, rows: Sequence[TableRow], problem: PackingRules | None
) -> dict[str, int]:
    """The column of each size that is packed, by its name: width, length, height or depth.

    A thickness stands in for a size that is missing, and is dropped where there is one too many.
    """
    named = read_header(header)
    filled = read_header(_without_empty_columns(header, rows))
    if len(filled.keys() & EXTENTS) >= (problem.dimensions if problem else 2):
        named = filled
    extents = {name: _the_only_column(header, named[name]) for name in EXTENTS if name in named}
    if len(extents) > len(SIDES):
        cause = f"there are four sizes ({', '.join(extents)}), and a box has three"
        raise LineError((header.number, f"{cause}; {NAME_THEM}"))
    wanted = problem.dimensions if problem else len(extents)
    if len(extents) < wanted and role.THICKNESS in named:
        missing = next(name for name in (HEIGHT, DEPTH, WIDTH) if name not in extents)
        extents[missing] = named[role.THICKNESS][0]
    if len(extents) > wanted:
        thin = [name for name in (DEPTH, HEIGHT) if _is_a_thickness(name, extents, rows)]
        extents = {name: column for name, column in extents.items() if name not in thin[:1]}
    return extents


def _without_empty_columns(header: TableRow, rows: Sequence[TableRow]) -> TableRow:
    cells = [cell if cells_of(rows, column) else "" for column, cell in enumerate(header.cells)]
    return TableRow(header.number, cells)


def _is_a_thickness(name: str, extents: Mapping[str, int], rows: Sequence[TableRow]) -> bool:
    """Whether this size is far smaller than the other two, as in 720 × 560 × 18."""
    if name not in extents:
        return False
    ratios = []
    for row in rows:
        sizes = {extent: rough_value(row.cell(column)) for extent, column in extents.items()}
        if all(sizes.values()):
            own = sizes.pop(name)
            ratios.append(min(sizes.values()) / own)
    return bool(ratios) and median(ratios) >= THIN_RATIO


def _other_roles(
    header: TableRow,
    rows: Sequence[TableRow],
    problem: PackingRules | None,
    first_size: int,
    of_boxes: bool,
) -> dict[int, str]:
    """The roles of the columns for the unit, switches, colour, value, quantity and label."""
    named = read_header(header)
    roles = {}
    rows = [row for row in rows if numbers_in(row)]
    if units := [c for c in named.get(role.UNIT, ()) if _has_units(cells_of(rows, c))]:
        roles[_the_only_column(header, units)] = role.UNIT
    for name in (role.ENABLED, role.DISABLED):
        switches = [c for c in named.get(name, ()) if _has_answers(cells_of(rows, c))]
        roles |= dict.fromkeys(switches[:1], name)
    if problem and problem.has_colours and role.COLOUR in named:
        roles[_the_only_column(header, named[role.COLOUR])] = role.COLOUR
    if problem and problem.chooses and role.VALUE in named:
        roles[_the_only_column(header, named[role.VALUE])] = role.VALUE
    if quantities := quantity_columns(header, rows, first_size, of_boxes):
        roles[_the_only_column(header, quantities)] = role.QUANTITY
    # 'Nombre' is a quantity in French and a name in Spanish, so the label has the last choice.
    free = ["" if column in roles else cell for column, cell in enumerate(header.cells)]
    if labels := read_header(TableRow(header.number, free)).get(role.LABEL):
        roles[labels[0]] = role.LABEL
    return roles


def _has_units(cells: Sequence[str]) -> bool:
    """Whether a column holds units of length. One called 'Unit' may also say pcs, or a name."""
    return any(unit_named(cell) or _OTHER_UNITS.fullmatch(cell) for cell in set(cells))


def _has_answers(cells: Sequence[str]) -> bool:
    """Whether every cell says yes or no."""
    return all(answer_in(cell) is not None for cell in set(cells))


def _the_only_column(header: TableRow, columns: Sequence[int]) -> int:
    """The first of the columns that claim a role. Raises `LineError` for a tie.

    One size in two units, as in 'Width (mm)' and 'Width (in)', is no tie.
    """
    units = {read_header_cell(header.cells[column]).unit for column in columns} - {""}
    if len(columns) > max(1, len(units)):
        first, second = (header.cells[column] for column in columns[:2])
        called = f"'{first}'" if first == second else f"'{first}' and '{second}'"
        raise LineError((header.number, f"two columns are called {called}; {NAME_THEM}"))
    return columns[0]
