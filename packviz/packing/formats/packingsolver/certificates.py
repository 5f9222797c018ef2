"""Reads PackingSolver's solutions: a list of bins and items, or the tree of a plate's cuts."""

from pathlib import Path
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.packing.formats.packingsolver.tables import (
    BOX_AXES,
    FLAT_SIDES,
    Row,
    Table,
    first_headings,
    first_words,
)
from packviz.packing.formats.solutions.plain_packing import Entry, PlainBin, PlainPacking

LIST_HEADINGS = {"TYPE", "ID", "BIN", "X", "Y", "LX", "LY"}
TREE_HEADINGS = {"PLATE_ID", "NODE_ID", "X", "Y", "WIDTH", "HEIGHT", "TYPE", "PARENT"}
DEFECT = -4
"""The type of a defect in a tree. Other types below 0 are waste, or are cut further."""


class Certificate(NamedTuple):
    """A packing with y up, whose entries are named by their items' rows from 0."""

    packing: PlainPacking
    is_a_cut_tree: bool
    has_defects: bool


def is_a_certificate(path: Path) -> bool:
    """Whether a file has a certificate's headings.

    In small letters, those of a list may be any program's, so then a row has to be of type ITEM.
    """
    headings = first_headings(path)
    in_capitals = {heading.upper() for heading in headings}
    if headings >= LIST_HEADINGS or in_capitals >= TREE_HEADINGS:
        return True
    return in_capitals >= LIST_HEADINGS and ["ITEM"] in first_words(path)


def read_certificate(table: Table) -> Certificate:
    if table.has(*TREE_HEADINGS):
        return Certificate(_read_tree(table), True, str(DEFECT) in table.cells("TYPE"))
    packing = _read_list(table)
    if table.has("LZ"):
        packing = packing.along(BOX_AXES)
    return Certificate(packing, False, "DEFECT" in table.cells("TYPE"))


class _Bins:
    """Collects bins by their numbers in the file, and the items in them, in any order."""

    def __init__(self) -> None:
        self._bins: dict[int, PlainBin] = {}
        self._entries: dict[int, list[Entry]] = {}

    def add_bin(self, row: Row, number: int, sides: tuple[str, ...]) -> None:
        if number in self._bins:
            raise InputError(f"bin {number} is given twice")
        entries = self._entries.setdefault(number, [])
        self._bins[number] = PlainBin(entries, row.numbers(sides), row.whole("COPIES", 1))

    def add_item(self, row: Row, number: int, item: int, sides: tuple[str, ...]) -> None:
        position = row.numbers("XYZ"[: len(sides)])
        entry = Entry(position, row.numbers(sides), name=str(item), line=row.line)
        self._entries.setdefault(number, []).append(entry)

    def packing(self) -> PlainPacking:
        """The bins in order. One that has no row of its own has the instance's size."""
        numbered = sorted(self._entries.items())
        return PlainPacking([self._bins.get(n, PlainBin(entries)) for n, entries in numbered])


def _read_list(table: Table) -> PlainPacking:
    sides = ("LX", "LY", "LZ") if table.has("LZ") else ("LX", "LY")
    bins = _Bins()

    def read(row: Row) -> None:
        kind = row.cells.get("TYPE", "").upper()
        if kind == "BIN":
            bins.add_bin(row, row.whole("BIN"), sides)
        elif kind == "ITEM":
            bins.add_item(row, row.whole("BIN"), row.whole("ID"), sides)
        elif kind not in ("DEFECT", "STACK"):
            raise InputError(f"TYPE must be BIN, ITEM, DEFECT or STACK, not '{kind[:40]}'")

    table.each(read)
    return bins.packing()


def _read_tree(table: Table) -> PlainPacking:
    """A root is a plate, whose TYPE is no item. The items are the leaves with a TYPE from 0."""
    parents = {(row.cells.get("PLATE_ID"), row.cells.get("PARENT")) for row in table.rows}
    bins = _Bins()

    def read(row: Row) -> None:
        plate, kind = row.whole("PLATE_ID"), row.whole("TYPE")
        is_a_leaf = (row.cells["PLATE_ID"], row.cells.get("NODE_ID")) not in parents
        if kind != DEFECT and row.whole("PARENT", -1) < 0:
            bins.add_bin(row, plate, FLAT_SIDES)
        elif kind >= 0 and is_a_leaf:
            bins.add_item(row, plate, kind, FLAT_SIDES)

    table.each(read)
    return bins.packing()
