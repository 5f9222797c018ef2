"""Reads a table of placements as a packing.

Two things differ between programs, and no header tells: whether a turned item's sizes are as placed
or its own, and which axis is up. The reading with the fewest faults is taken, and a note says so.
"""

from collections.abc import Iterator
from typing import NamedTuple

from packviz.common.bulk import in_bulk
from packviz.common.errors import InputError
from packviz.common.words import count, listed
from packviz.formats.codec import TableReading
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableSheet
from packviz.packing.changes import asked_size
from packviz.packing.formats.parts.combined_sizes import with_a_cell_for_each_size
from packviz.packing.formats.parts.header_reader import HEIGHT
from packviz.packing.formats.parts.instances import missing_bin
from packviz.packing.formats.solutions.implied_instance import Implied, implied_by
from packviz.packing.formats.solutions.layouts import document_of
from packviz.packing.formats.solutions.plain_packing import Entry, PlainPacking
from packviz.packing.formats.solutions.table_columns import (
    AXES,
    ROWS_TRIED,
    PlacementColumns,
    placement_columns,
    with_positions_spelt_out,
)
from packviz.packing.formats.solutions.table_rows import RowReader
from packviz.packing.instance import Instance
from packviz.packing.problem import unsupported
from packviz.packing.rules import (
    BIN_PACKING,
    COLOUR_FRAGMENTATION,
    CUTTING_STOCK,
    GUILLOTINE_KNAPSACK,
    VECTOR,
    rules_of,
)
from packviz.solver.changes import Changes
from packviz.solver.judge import check

AS_GIVEN = (0, 1, 2)
Z_IS_UP = ((0, 2, 1), (1, 2, 0))
"""The file's axes that become x, y and z, if its z is up."""


class Interpretation(NamedTuple):
    """One way to understand a table's numbers, with the notes that tell the user of it."""

    packing: PlainPacking
    notes: tuple[str, ...] = ()


def columns_of(sheet: TableSheet, has_instance: bool) -> PlacementColumns | None:
    """The columns of a table of placements, whose cells may have to be split first; or None."""
    columns = placement_columns(sheet, has_instance)
    if columns is None or not (columns.sizes or columns.ends):
        start = sheet._replace(lines=sheet.lines[:ROWS_TRIED])
        split = placement_columns(_with_cells_split(start), has_instance)
        if split is not None and (columns is None or split.sizes):
            return placement_columns(_with_cells_split(sheet), has_instance)
    return columns


def _with_cells_split(sheet: TableSheet) -> TableSheet:
    """The sheet with its cells split at spaces, and sizes such as 6 x 4 taken apart."""
    return with_a_cell_for_each_size(with_positions_spelt_out(sheet))


@in_bulk()
def read_placements(
    sheet: TableSheet, name: str, changes: Changes, options: TableOptions, against: Instance | None
) -> TableReading:
    """Reads a packing of `against`, or else of an instance that is made of the table."""
    columns = columns_of(sheet, against is not None)
    if columns is None:
        raise InputError("this table has no placements")
    if _is_a_certificate(columns):
        raise InputError(
            "this is a certificate of PackingSolver, in which not every row is an item;"
            " open it as a CSV file, without --format"
        )
    if against is None and not (columns.sizes or columns.ends):
        raise InputError("these placements have no sizes, so they need their instance (--against)")
    unit = against.unit if against else changes.get("unit", "")
    reader = RowReader(sheet, columns, options.decimal, unit)
    packing = reader.read()
    changes |= {"unit": reader.unit or None}

    def reading_of(interpretation: Interpretation) -> TableReading:
        if against is None:
            implied = implied_by(interpretation.packing, name, changes, _problem_of(columns))
        else:
            implied = Implied(against, interpretation.packing, ())
        instance, plain, lines = implied
        document = document_of(instance, plain)
        found = f"{count(len(plain.placed()), 'placement')} in {count(len(plain.bins), 'bin')}"
        notes = [*reader.notes, *interpretation.notes, *_unused(columns)]
        return TableReading(document.instance, found, notes, lines, layout=document.layout)

    knows_the_bin = against is not None or asked_size(changes) is not None
    interpretations = [
        Interpretation(upright.packing, (*sized.notes, *upright.notes))
        for sized in _with_sizes_as_placed(packing, columns, against)
        for upright in _with_y_up(_from_corners(sized.packing, columns), columns, knows_the_bin)
    ]
    readings = list(map(reading_of, interpretations))
    best = readings[0] if len(readings) == 1 else min(readings, key=_doubts)
    if knows_the_bin or any(bin.size for bin in packing.bins):
        return best
    if options.items_only:
        raise missing_bin(rules_of(best.instance))  # A guess will do to look at, but not to solve.
    advice = "give the size of the bin to find the items that stick out (--bin)"
    return best._replace(notes=[*best.notes, advice])


def _is_a_certificate(columns: PlacementColumns) -> bool:
    """Whether the table has PackingSolver's rows for bins or cuts, which would pass for items."""
    headings = [cell.upper() for cell in columns.header.cells]
    if "TYPE" not in headings:
        return False
    types = {row.cell(headings.index("TYPE")).upper() for row in columns.rows}
    return types >= {"BIN", "ITEM"} or {"NODE_ID", "PARENT"} <= set(headings)


def _doubts(reading: TableReading) -> tuple[int, int]:
    """The numbers of faults and of floating boxes."""
    instance, layout = reading.instance, reading.layout
    return len(check(instance, layout)), len(unsupported(instance, layout))


def _problem_of(columns: PlacementColumns) -> str:
    """The problem that the columns name. Other programs' colours and values are just remarks."""
    if columns.are_needs:
        return VECTOR
    if columns.is_our_export and "colour" in columns.others:
        return COLOUR_FRAGMENTATION
    if columns.is_our_export and "value" in columns.others:
        return "knapsack" if len(columns.sizes) == 1 else GUILLOTINE_KNAPSACK
    return CUTTING_STOCK if columns.is_our_export and "times" in columns.others else BIN_PACKING


def _unused(columns: PlacementColumns) -> Iterator[str]:
    """A note on the columns that have no role."""
    used = {*columns.of_lengths, *columns.others.values()}
    names = [f"'{cell}'" for at, cell in enumerate(columns.header.cells) if cell and at not in used]
    if names:
        yield f"not used: {'column' if len(names) == 1 else 'columns'} {listed(names)}"


def _with_sizes_as_placed(
    packing: PlainPacking, columns: PlacementColumns, against: Instance | None
) -> list[Interpretation]:
    """The likely readings of the sizes of the rectangles that are marked as turned."""
    turned = [entry.size for entry in packing.placed() if entry.is_turned and entry.size]
    as_placed = Interpretation(packing)
    if not turned or len(columns.sizes) != 2 or columns.is_our_export:
        return [as_placed]

    def swapped(entry: Entry) -> Entry:
        return entry._replace(size=entry.size[::-1]) if entry.size and entry.is_turned else entry

    heading = columns.header.cell(columns.others["turned"])
    note = f"where column '{heading}' says so, the sizes are taken to be those before the turn"
    as_before = Interpretation(packing.with_entries(swapped), (note,))
    if against is not None:
        own = {tuple(side.value for side in item.size) for item in against.items}
        evidence = sum((size in own) - (size[::-1] in own) for size in turned)
        if evidence:
            return [as_before if evidence > 0 else as_placed]
    return [as_placed, as_before]


def _from_corners(packing: PlainPacking, columns: PlacementColumns) -> PlainPacking:
    """The packing with corners as its positions, where the table has the items' middles."""

    def from_its_corner(entry: Entry) -> Entry:
        if entry.position is None:
            return entry
        if entry.size is None:
            raise InputError("the middles of items need their sizes beside them")
        pairs = zip(entry.position, entry.size, strict=True)
        return entry._replace(position=tuple(middle - side / 2 for middle, side in pairs))

    return packing.with_entries(from_its_corner) if columns.are_centres else packing


def _with_y_up(
    packing: PlainPacking, columns: PlacementColumns, knows_the_bin: bool
) -> list[Interpretation]:
    """The likely readings of the axes of boxes, the likeliest first."""
    if len(columns.starts) < len(AXES) or columns.is_our_export:
        return [Interpretation(packing)]
    z_is_up = Z_IS_UP if knows_the_bin else Z_IS_UP[:1]
    orders = [AS_GIVEN, *z_is_up]
    if columns.size_names[-1:] == [HEIGHT]:
        orders = [*z_is_up, AS_GIVEN]
    return [_along(packing, order) for order in orders]


def _along(packing: PlainPacking, order: tuple[int, ...]) -> Interpretation:
    if order == AS_GIVEN:
        return Interpretation(packing)
    axes = listed(AXES[axis] for axis in order)
    note = f"z is taken to be up, so the file's {axes} are the width, the height and the depth"
    return Interpretation(packing.along(order), (note,))
