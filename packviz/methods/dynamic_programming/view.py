"""Cuts the part that a step shows out of a table of any size."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from packviz.packing.marks import Grid, Lit

GAP = "…"
WIDE, NARROW = 84, 46
"""Letters across: for a table above a bar, and for one beside a sheet."""
MOST_ROWS = {WIDE: 6, NARROW: 11}


class Axis(NamedTuple):
    """The rows or the columns of a table: how many there are, and the heading of each."""

    length: int
    name: Callable[[int], str]


class TableText(NamedTuple):
    """A whole table, in words. `longest` is its longest cell."""

    title: str
    corner: str
    rows: Axis
    columns: Axis
    cell: Callable[[int, int], str]
    longest: str
    letters: int = WIDE

    def grid(self, lit: Sequence[Lit] = ()) -> Grid:
        """A grid with the lit cells, and as many around the first as there is room for."""
        width = max(len(self.longest), len(self.columns.name(self.columns.length - 1))) + 1.5
        rows = _around([each.row for each in lit], self.rows.length, MOST_ROWS[self.letters])
        most = max(int((self.letters - len(self.corner)) / width), 5)
        columns = _around([each.column for each in lit], self.columns.length, most)
        head = self.corner, *(GAP if c is None else self.columns.name(c) for c in columns)
        cells = [head, *(self._line(row, columns) for row in rows)]
        places = (Lit(rows.index(r) + 1, columns.index(c) + 1, role) for r, c, role in lit)
        return Grid(self.title, tuple(cells), tuple(places))

    def _line(self, row: int | None, columns: Iterable[int | None]) -> tuple[str, ...]:
        cells = ("" if row is None or c is None else self.cell(row, c) for c in columns)
        return GAP if row is None else self.rows.name(row), *cells


def _around(wanted: list[int], length: int, most: int) -> list[int | None]:
    """About `most` indices: the wanted ones and those near the first. None marks a gap."""
    if length <= most:
        return list(range(length))
    shown = set(wanted or [0])
    middle = (wanted or [0])[0]
    for near in (middle + side * far for far in range(most) for side in (-1, 1)):
        if 0 <= near < length and len(_with_gaps(shown | {near}, length)) <= most:
            shown.add(near)
    return _with_gaps(shown, length)


def _with_gaps(shown: set[int], length: int) -> list[int | None]:
    places: list[int | None] = []
    for index in sorted(shown):
        if index > 0 and index - 1 not in shown:
            places.append(None)
        places.append(index)
    if length - 1 not in shown:
        places.append(None)
    return places
