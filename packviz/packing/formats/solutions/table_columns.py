"""Tells a table of placements from a list of parts, and finds what each of its columns holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from packviz.formats.tables.numbers import rough_value
from packviz.formats.tables.sheets import TableRow, TableSheet, cells_of, looks_numeric, numbers_in
from packviz.packing.formats.parts import header_reader, vocabulary
from packviz.packing.formats.parts.header_finder import HEADER_WITHIN
from packviz.packing.formats.parts.header_reader import (
    DEPTH,
    EXTENTS,
    HEIGHT,
    LENGTH,
    WIDTH,
    read_header,
    read_header_cell,
)
from packviz.packing.formats.parts.vocabulary import plain_words

AXES = "xyz"
ROWS_TRIED = 200

BIN = (
    "bin|sheet|plate|container|board|pallet|bar|rod|roll|pattern|layout|knapsack|truck|page|stock"
    "|tafel|platte|behalter|stange|plaque|panneau|barre|conteneur|tablero|contenedor|lastra|plaat"
)
"""The words for a bin, as a pattern. Like all here, they are as `plain_words` gives them."""
_NUMBER = "id|no|nr|num|number|index|idx"
_START = "|pos|position|coord|coordinate|min|start|from|offset|origin|corner|loc|location|p|placed"
_END = "max|end|to"
_CENTRE = "c|centre|center|mid"
_SIZE = "l|d|s|size|dim|len|length|extent"
_ALONG_AN_AXIS = f"({_SIZE})?[{AXES}]"
_WITH_AN_EXPONENT = re.compile(r"[+-]?\d+([.,]\d+)?[eE][+-]?\d+")
_NAMES = (
    *(f"{noun}(type)?({_NUMBER})?" for noun in ("item", "piece", "part", "rect(angle)?", "box")),
    "type(id)?",
    _NUMBER,
)
"""The headings of a column with an item's number or name. The earlier one is preferred."""
_OTHERS = {
    "turned": "(is)?(turned|rotated|flipped)|rot|rotation|rotate|angle|gedreht",
    "material": "material",
    "grain": "grain",
    "is_packed": "(is)?(packed|placed|fitted)",
    "times": f"repeats?|repetitions|({BIN})(count|copies|qty|quantity|repeats?)",
    "whole_bin": f"stock|capacity|({BIN})(size|capacity|dimensions)",
}


@dataclass
class PlacementColumns:
    """The columns of a table of placements. Lists have a column for each of the file's axes.

    Attributes:
        header: The line with the headings.
        rows: The lines below it.
        starts: Where an item starts. Lengths that just follow each other have none.
        ends: Where it ends, if the table has that in place of `sizes`.
        sizes: Its sides.
        size_names: Which of width, length, height and depth each of the `sizes` is called.
        are_centres: Whether `starts` has an item's middle.
        bin_sizes: The sides of its bin.
        others: The column of each other role: bin, name, label, turned, is_packed, times,
            whole_bin, colour, value, unit, material and grain.
    """

    header: TableRow
    rows: Sequence[TableRow]
    starts: list[int] = field(default_factory=list)
    ends: list[int] = field(default_factory=list)
    sizes: list[int] = field(default_factory=list)
    size_names: list[str] = field(default_factory=list)
    are_centres: bool = False
    bin_sizes: list[int] = field(default_factory=list)
    others: dict[str, int] = field(default_factory=dict)

    @property
    def of_lengths(self) -> list[int]:
        """The columns that hold one length in a cell."""
        return [*self.starts, *self.ends, *self.sizes, *self.bin_sizes]

    @property
    def is_our_export(self) -> bool:
        return self.header.cells[1:3] == ["item", "label"] and self.others.get("bin") == 0

    @property
    def are_needs(self) -> bool:
        """Whether the sizes are those of vectors."""
        return bool(self.sizes) and read_header_cell(self.header.cell(self.sizes[0])).name == "need"

    def cell(self, row: TableRow, role: str) -> str:
        """A row's cell for one of the `others`, or "" if there is no such column."""
        return row.cell(self.others[role]) if role in self.others else ""


def is_a_number(cell: str) -> bool:
    """Whether a cell looks like a number. Programs also write ones such as 5.5e-17."""
    return looks_numeric(cell) or bool(_WITH_AN_EXPONENT.fullmatch(cell))


def with_positions_spelt_out(sheet: TableSheet) -> TableSheet:
    """The sheet with 'pos x' for the heading 'x' and so on, so that they pass for no sizes."""
    lines = list(sheet.lines)
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        if not numbers_in(line):
            cells = [f"pos {c}" if _name_of(c) in (*AXES,) else c for c in line.cells]
            lines[index] = TableRow(line.number, cells)
    return sheet._replace(lines=lines)


def placement_columns(sheet: TableSheet, has_instance: bool = False) -> PlacementColumns | None:
    """The columns of a table of placements, or None if the sheet is something else.

    With the instance at hand, a table needs no sizes.
    """
    for index, line in enumerate(sheet.lines[:HEADER_WITHIN]):
        if numbers_in(line) > 1:
            break
        finder = _ColumnFinder(line, sheet.lines[index + 1 :])
        if finder.finds_placements(has_instance):
            return finder.columns
    return None


class _ColumnFinder:
    """Reads one line as the header of a table of placements."""

    def __init__(self, header: TableRow, rows: Sequence[TableRow]) -> None:
        self._header = header
        self._sample = [row for row in rows[:ROWS_TRIED] if numbers_in(row)]
        self._names = [_name_of(cell) for cell in header.cells]
        # In a list of parts x and y are sizes, but here they are looked for as positions first.
        words = [
            "" if re.fullmatch(_ALONG_AN_AXIS, name) else cell
            for name, cell in zip(self._names, header.cells, strict=True)
        ]
        self._of_parts = read_header(TableRow(header.number, words))
        self.columns = PlacementColumns(header, rows)
        self._find_the_others()
        self._find_the_corners()
        if not self.columns.ends:
            self._find_the_sizes()
        self._find_the_bin_sizes()

    def finds_placements(self, has_instance: bool) -> bool:
        """Whether the columns are those of placements. Sizes may be called x, y and z too."""
        columns = self.columns
        has_sizes = bool(columns.sizes or columns.ends)
        has_bin = "bin" in columns.others
        if not has_bin and self._has_several_copies_in_a_row():
            return False
        if len(columns.starts) > 1 and has_sizes:
            return True
        if columns.starts and has_sizes:
            return has_bin or has_instance or self._has_a_zero(columns.starts[0])
        if header_reader.QUANTITY in self._of_parts and "times" not in columns.others:
            return False
        is_named = bool(columns.others.keys() & {"name", "label"})
        if columns.starts:
            return is_named and (has_instance or (has_bin and self._has_a_zero(columns.starts[0])))
        if has_instance:
            return has_bin and (is_named or has_sizes)
        return has_bin and has_sizes and self._has_only_lengths_in_numbered_bins()

    def _has_several_copies_in_a_row(self) -> bool:
        """Whether a quantity is above 1. So many copies cannot all be in one place."""
        quantities = self._of_parts.get(header_reader.QUANTITY, ())
        return any(
            rough_value(cell) > 1 for at in quantities for cell in cells_of(self._sample, at)
        )

    def _has_only_lengths_in_numbered_bins(self) -> bool:
        """In a list of parts, a column 'Bar' or 'Bin' may name a profile or a shelf."""
        bins = cells_of(self._sample, self.columns.others["bin"])
        are_numbered = all(map(str.isdecimal, bins)) and bool({"0", "1"} & {*bins})
        return are_numbered and len(self._of_parts.keys() & EXTENTS) < 2

    def _has_a_zero(self, column: int) -> bool:
        return any(rough_value(cell) == 0 for cell in cells_of(self._sample, column))

    def _matching(self, pattern: str) -> list[int]:
        return [at for at, name in enumerate(self._names) if re.fullmatch(pattern, name)]

    def _numeric(self, pattern: str) -> list[int]:
        return [
            at
            for at in self._matching(pattern)
            if any(map(is_a_number, cells_of(self._sample, at)))
        ]

    def _along(self, axis: str, words: str) -> list[int]:
        """The columns of numbers that have one of the words before or after the axis's letter."""
        return self._numeric(f"(item|part)?(({words}){axis}|{axis}({words}))")

    def _find_the_others(self) -> None:
        others = self.columns.others

        def claim(role: str, columns: Sequence[int]) -> None:
            free = [column for column in columns if column not in others.values()]
            if free and role not in others:
                others[role] = free[0]

        claim("bin", self._matching(f"({BIN})({_NUMBER})"))
        claim("bin", self._matching(f"(?!stock$)({BIN})(name)?"))
        for role, pattern in _OTHERS.items():
            claim(role, self._matching(pattern))
        if "bin" in others and self._names[others["bin"]].startswith(("pattern", "layout")):
            claim("times", self._matching("count|copies|times"))
        for pattern in _NAMES:
            claim("name", self._matching(pattern))
        labels = [at for at, name in enumerate(self._names) if name in vocabulary.LABEL]
        claim("label", sorted(labels, key=lambda at: vocabulary.LABEL.index(self._names[at])))
        for role in (header_reader.COLOUR, header_reader.VALUE, header_reader.UNIT):
            claim(role, self._of_parts.get(role, ()))

    def _find_the_corners(self) -> None:
        columns = self.columns
        for axis in AXES:
            starts = sorted(self._along(axis, _START), key=self._digits)
            if not starts and (starts := self._along(axis, _CENTRE)):
                columns.are_centres = True
            if not starts:
                break
            columns.starts.append(starts[0])
            is_a_pair = len(starts) == 2 and self._digits(starts[0]) != self._digits(starts[1])
            columns.ends += (starts[1:] if is_a_pair else self._along(axis, _END))[:1]
        if not columns.starts:
            self._find_the_edges()
        if not columns.starts and "bin" in columns.others:
            self._find_the_ends_of_lengths()
        if len(columns.ends) < len(columns.starts):
            columns.ends = []

    def _digits(self, column: int) -> str:
        return "".join(filter(str.isdigit, self._header.cell(column)))

    def _find_the_edges(self) -> None:
        """Finds left, bottom, right and top. All four beside a part's sizes are its edge bands."""
        left, bottom, right, top = map(self._numeric, ("left", "bottom", "right", "top"))
        has_sizes = len(self._of_parts.keys() & EXTENTS) > 1
        if left and bottom and right and top and not has_sizes:
            self.columns.starts = [left[0], bottom[0]]
            self.columns.ends = [right[0], top[0]]
        elif left and not right and len(bottom + top) == 1:
            self.columns.starts = [left[0], *bottom, *top]

    def _find_the_ends_of_lengths(self) -> None:
        """In many lists a 'position' is a part's number, which does not start at 0."""
        positions = [at for at in self._numeric("pos|position") if self._starts_bins_at_zero(at)]
        self.columns.starts = [*self._numeric("start|offset|from|begin"), *positions][:1]
        if self.columns.starts:
            self.columns.ends = self._numeric("end|to|stop")[:1]

    def _starts_bins_at_zero(self, column: int) -> bool:
        """Whether a column has a 0, and does not just count the items of a bin."""
        values = set(map(rough_value, cells_of(self._sample, column)))
        return 0 in values and values != set(range(len(values)))

    def _find_the_sizes(self) -> None:
        columns = self.columns
        wanted = len(columns.starts) or 1
        by_axis = [self._along(axis, _SIZE) for axis in AXES[:wanted]]
        needs = self._numeric("need")
        named = {name: self._of_parts[name][0] for name in EXTENTS if name in self._of_parts}
        if all(by_axis):
            columns.sizes = [found[0] for found in by_axis]
        elif len(needs) == 2:
            columns.sizes = needs
        elif wanted == 1:
            lengths = [named[name] for name in (LENGTH, WIDTH, HEIGHT) if name in named]
            columns.sizes = [*lengths, *self._of_parts.get(header_reader.SIZE, ())][:1]
        elif len(named) > 1:
            columns.size_names = _along_the_axes(named, wanted)
            columns.sizes = [named[name] for name in columns.size_names]
            del columns.starts[len(columns.sizes) :]

    def _find_the_bin_sizes(self) -> None:
        """Finds columns such as 'sheet width', which are named like those of the item's sizes."""
        columns = self.columns
        found: dict[str | None, int] = {}
        for column in self._numeric(f"({BIN}).+"):
            rest = re.sub(f"^({BIN})", "", self._names[column])
            is_an_axis = re.fullmatch(_ALONG_AN_AXIS, rest)
            found[rest[-1] if is_an_axis else read_header_cell(rest).role] = column
        wanted = len(columns.starts) or 1
        named = {name: found[name] for name in EXTENTS if name in found}
        for names in (columns.size_names, AXES[:wanted], _along_the_axes(named, wanted)):
            if len(names) == wanted and all(name in found for name in names):
                columns.bin_sizes = [found[name] for name in names]
                return


def _name_of(cell: str) -> str:
    """A heading's words as one, without its unit."""
    heading = read_header_cell(cell)
    return "".join(heading.words if heading.unit else plain_words(cell[:200]))


def _along_the_axes(named: dict[str, int], axes: int) -> list[str]:
    """Which of the named sizes runs along each axis. `named` has their columns.

    They come in the order of their columns, except that a height is never along x.
    """
    kept = [name for name in (WIDTH, LENGTH, HEIGHT, DEPTH) if name in named][:axes]
    names = sorted(kept, key=named.__getitem__)
    if len(names) > 1 and names[0] == HEIGHT:
        return [WIDTH, HEIGHT, DEPTH] if {WIDTH, DEPTH} < {*names} else [*names[1:], HEIGHT]
    return names
