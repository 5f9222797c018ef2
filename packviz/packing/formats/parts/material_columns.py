"""Tells the columns that say what a part is made of: a material, a thickness or a profile."""

from collections.abc import Collection, Sequence

from packviz.formats.tables.sheets import TableRow, cells_of
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.header_reader import (
    ALL_SIDES,
    EXTENTS,
    IGNORED,
    MATERIAL,
    Heading,
    read_header_cell,
)
from packviz.packing.formats.parts.vocabulary import answer_in, plain_words
from packviz.packing.rules import PackingRules

_NOT_A_MATERIAL = (*vocabulary.WEIGHT, *vocabulary.EDGING, *vocabulary.VALUE, "cost")


def with_material_roles(
    roles: Sequence[str], header: TableRow, rows: Sequence[TableRow], problem: PackingRules
) -> list[str]:
    """The roles, in which each unused column that tells kinds of stock apart is a material."""
    sides = (header.cell(column) for column, role in enumerate(roles) if role in ALL_SIDES)
    packed = {read_header_cell(name).role for name in sides}

    def is_material(column: int) -> bool:
        heading = read_header_cell(header.cell(column))
        cells = cells_of(rows, column)
        if not cells or _is_ambiguous(heading, cells, problem):
            return False
        return is_a_kind_of_stock(heading, cells, problem, packed)

    return [
        MATERIAL if role == IGNORED and is_material(column) else role
        for column, role in enumerate(roles)
    ]


def is_a_kind_of_stock(
    heading: Heading, cells: Sequence[str], problem: PackingRules, packed: Collection[str | None]
) -> bool:
    """Whether a column has a material, a profile, or a size that is none of the `packed` ones."""
    if not problem.is_cut_from_material or heading.has_any(_NOT_A_MATERIAL):
        return False
    if heading.role in EXTENTS:
        return heading.role not in packed
    is_material = heading.has_any(vocabulary.MATERIAL) or heading.name.startswith("material")
    is_material |= not heading.has_any(vocabulary.HARMLESS) and _are_materials(cells)
    is_section = heading.name in vocabulary.SIZES and problem.dimensions == 1
    return is_material or is_section or heading.has_any(vocabulary.THICKNESS)


def _is_ambiguous(heading: Heading, cells: Sequence[str], problem: PackingRules) -> bool:
    """Whether a column may well mean something else, so that it is only warned of.

    A section of a panel may be a part of the room, and 'In stock' says yes or no.
    """
    if heading.name == "section" and problem.dimensions > 1:
        return True
    return all(cell.isalpha() and answer_in(cell) is not None for cell in set(cells))


def _are_materials(cells: Sequence[str]) -> bool:
    some = cells[:100]
    known = [cell for cell in some if {*plain_words(cell[:80])} & {*vocabulary.COMMON_MATERIALS}]
    return 2 * len(known) > len(some)
