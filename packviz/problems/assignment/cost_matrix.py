"""A matrix of exact costs, in which cells may be missing."""

import hashlib
import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from packviz.common.errors import InputError, TooManyDigits
from packviz.common.lengths import Length, LengthLike, format_length

Ints = NDArray[np.int64]

MOST_LINES = 5_000
"""The most rows, and the most columns."""
MOST_CELLS = 10_000_000
"""The most cells that have a cost."""
MOST_DIGITS = 12
MOST_TICKS = 10**MOST_DIGITS
"""The limit on a cost in ticks. A path adds up at most 2 · `MOST_LINES` costs, so the solvers'
sums stay a hundred times below what 64 bits hold."""
TOO_MANY_DIGITS = (
    f"the costs have too many digits: at most {MOST_DIGITS} are allowed, from the first digit of"
    " the largest cost to the last decimal of the finest; round them"
)
MISSING_SIGNS = frozenset(
    ["", *["-", "–", "−", "—", "x", "×", "inf", "+inf", "infinity", "∞", "na", "n/a"]]
)


class Cell(NamedTuple):
    """A place in the matrix. Rows and columns count from 0."""

    row: int
    column: int


class Star(NamedTuple):
    """The cells of a matrix line by line, which Lodi (2000) calls a forward or backward star.

    The cells of line i have the places from `first[i]` up to `first[i + 1]`. At each place,
    `heads` has the line that crosses there, and `costs` has the cost.
    """

    first: Ints
    heads: NDArray[np.uint16]
    costs: Ints

    def line(self, index: int) -> tuple[NDArray[np.uint16], Ints]:
        """The crossing lines and the costs of one line's cells."""
        places = slice(self.first[index], self.first[index + 1])
        return self.heads[places], self.costs[places]

    def tails(self) -> NDArray[np.uint16]:
        """The line that each place belongs to."""
        lines = np.arange(len(self.first) - 1, dtype=np.uint16)
        return np.repeat(lines, np.diff(self.first))

    def cheapest_first(self) -> "Star":
        """The same star, with the cells of each line by rising cost, and ties by their line."""
        # One number holds the cost and the head, since numpy sorts numbers far faster than pairs.
        keys = (self.costs << 16) | self.heads
        for start, end in zip(self.first[:-1].tolist(), self.first[1:].tolist(), strict=True):
            keys[start:end].sort()
        return _read_only(Star(self.first, (keys & 0xFFFF).astype(np.uint16), keys >> 16))


class CellList(NamedTuple):
    """Cells as three arrays of one length."""

    rows: Ints
    columns: Ints
    ticks: Ints

    def where(self, kept: NDArray[np.bool_]) -> "CellList":
        return CellList(self.rows[kept], self.columns[kept], self.ticks[kept])


class CostMatrix:
    """An immutable matrix that stores only the cells that have a cost.

    Costs are whole numbers of ticks, and `scale` ticks make one unit. `of` and `of_cells` make a
    matrix from the user's numbers.
    """

    def __init__(self, shape: tuple[int, int], by_row: Star, scale: int = 1) -> None:
        """`by_row` has the cells of each row from left to right. The matrix keeps its arrays."""
        check_size(*shape, cells=len(by_row.costs))
        common = math.gcd(scale, int(np.gcd.reduce(by_row.costs))) if scale > 1 else 1
        if common > 1:  # Equal costs have equal ticks, however they were written.
            by_row = by_row._replace(costs=by_row.costs // common)
        self._shape = shape
        self._scale = scale // common
        self._by_row = _read_only(by_row)
        if max(self._scale, -self.least, self.greatest) > MOST_TICKS:
            raise TooManyDigits(TOO_MANY_DIGITS)

    @staticmethod
    def of(rows: "Iterable[Iterable[LengthLike | None]] | NDArray[Any]") -> "CostMatrix":
        """A matrix from its rows, or from a numpy array. None and infinity are missing cells."""
        table = _as_table(rows)
        check_size(*_shape_of(table), cells=0)
        if table.dtype.kind in "iu":
            return CostMatrix.of_ticks(table, np.ones(table.shape, np.bool_))
        if table.dtype.kind == "f":
            present = table != np.inf
            ticks, scale = _ticks_of_floats(table[present])
        else:
            present = np.not_equal(table, np.array(None)) & (table != math.inf)
            ticks, scale = _ticks_of_numbers(table[present].tolist())
        return CostMatrix(_shape_of(table), _star_of(present, ticks), scale)

    @staticmethod
    def of_ticks(ticks: NDArray[Any], present: NDArray[np.bool_], scale: int = 1) -> "CostMatrix":
        """A matrix from a table of whole ticks, with only the cells that are `present`."""
        kept = ticks[present]
        if int(kept.max(initial=0)) > np.iinfo(np.int64).max:
            raise TooManyDigits(TOO_MANY_DIGITS)
        return CostMatrix(_shape_of(ticks), _star_of(present, kept.astype(np.int64)), scale)

    @staticmethod
    def of_cells(
        rows: int, columns: int, costs: Mapping[tuple[int, int], LengthLike]
    ) -> "CostMatrix":
        """A sparse matrix of this size, from the costs by row and column, both from 0."""
        check_size(rows, columns, cells=len(costs))
        for row, column in costs:
            if not (0 <= row < rows and 0 <= column < columns):
                raise InputError(
                    f"the cell [{row}, {column}] is outside a matrix of {rows} × {columns}"
                )
        cells = np.array(list(costs), np.int64).reshape(-1, 2)
        ticks, scale = _ticks_of_numbers(list(costs.values()))
        return CostMatrix.of_list((rows, columns), CellList(cells[:, 0], cells[:, 1], ticks), scale)

    @staticmethod
    def of_list(shape: tuple[int, int], cells: CellList, scale: int = 1) -> "CostMatrix":
        """A matrix from different cells within its shape, in any order."""
        order = np.argsort(cells.rows * shape[1] + cells.columns, kind="stable")
        first = _first_places(np.bincount(cells.rows, minlength=shape[0]))
        star = Star(first, cells.columns[order].astype(np.uint16), cells.ticks[order])
        return CostMatrix(shape, star, scale)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._shape

    @property
    def scale(self) -> int:
        return self._scale

    @property
    def by_row(self) -> Star:
        return self._by_row

    @cached_property
    def by_column(self) -> Star:
        """The cells of each column from top to bottom."""
        rows, columns = self.shape
        star = self.by_row
        if self.is_complete:
            turned = star.costs.reshape(self.shape).T
            return _read_only(_star_of(np.ones((columns, rows), np.bool_), turned.flatten()))
        order = np.argsort(star.heads, kind="stable")
        first = _first_places(np.bincount(star.heads, minlength=columns))
        return _read_only(Star(first, star.tails()[order], star.costs[order]))

    @property
    def cell_count(self) -> int:
        """How many cells have a cost."""
        return len(self.by_row.costs)

    @property
    def is_complete(self) -> bool:
        """Whether no cell is missing."""
        return self.cell_count == math.prod(self.shape)

    @cached_property
    def least(self) -> int:
        """The least cost in ticks; 0 if every cell is missing."""
        return int(self.by_row.costs.min()) if self.cell_count else 0

    @cached_property
    def greatest(self) -> int:
        """The greatest cost in ticks; 0 if every cell is missing."""
        return int(self.by_row.costs.max()) if self.cell_count else 0

    def ticks(self, row: int, column: int) -> int | None:
        """The cost of a cell in ticks, or None if the cell is missing."""
        heads, costs = self.by_row.line(row)
        place = column if len(heads) == self.shape[1] else heads.searchsorted(np.uint16(column))
        return int(costs[place]) if place < len(heads) and heads[place] == column else None

    def total(self, cells: Iterable[tuple[int, int]]) -> int:
        """The sum of the cells' costs in ticks. A cell that is missing or outside adds nothing."""
        pairs = np.fromiter(chain.from_iterable(cells), np.int64).reshape(-1, 2)
        pairs = pairs[((pairs >= 0) & (pairs < self.shape)).all(axis=1)]
        places = numbers = pairs[:, 0] * self.shape[1] + pairs[:, 1]
        if not self.is_complete:
            places = self._cell_numbers.searchsorted(numbers)
            places = places[self._cell_numbers[places] == numbers]
        return int(self.by_row.costs[places].sum())

    @cached_property
    def _cell_numbers(self) -> Ints:
        """Each cell's number in reading order, and then one that is beyond every cell."""
        cells = self.cells()
        return np.append(cells.rows * self.shape[1] + cells.columns, math.prod(self.shape))

    def row_ticks(self, row: int) -> list[int | None]:
        """The costs of a whole row in ticks, with None for each missing cell."""
        heads, costs = self.by_row.line(row)
        ticks = np.full(self.shape[1], None)
        ticks[heads] = costs
        return list(ticks)

    def cells(self) -> CellList:
        """The cells that have a cost, row by row."""
        star = self.by_row
        return CellList(star.tails().astype(np.int64), star.heads.astype(np.int64), star.costs)

    def text(self, ticks: int) -> str:
        """A number of ticks as exact text in the user's units, which `of` reads back."""
        if ticks % self.scale == 0:
            return str(ticks // self.scale)
        return format_length(Fraction(ticks, self.scale))

    @cached_property
    def _digest(self) -> bytes:
        digest = hashlib.sha256(repr((self.shape, self.scale)).encode())
        for array in self.by_row:
            digest.update(array.data)
        return digest.digest()

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, CostMatrix) and self._digest == other._digest)

    def __hash__(self) -> int:
        return hash(self._digest)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles the cells alone; the constructor makes them read-only again."""
        return CostMatrix, (self.shape, self.by_row, self.scale)

    def __repr__(self) -> str:
        return f"<CostMatrix {self.shape[0]} × {self.shape[1]} with {self.cell_count} costs>"


def is_missing(text: str) -> bool:
    """Whether the text of a table's cell says that the cell is missing."""
    return text.strip().lower() in MISSING_SIGNS


def check_size(rows: int, columns: int, cells: int) -> None:
    """Raises `InputError` unless a matrix of this size, with so many costs, is within limits."""
    for number, noun in (rows, "rows"), (columns, "columns"):
        if not 1 <= number <= MOST_LINES:
            raise InputError(f"a matrix must have 1 to {MOST_LINES:,} {noun}, not {number:,}")
    if cells > MOST_CELLS:
        raise InputError(f"a matrix can have at most {MOST_CELLS:,} costs, not {cells:,}")


def _shape_of(table: NDArray[Any]) -> tuple[int, int]:
    return table.shape[0], table.shape[1]


def _as_table(rows: Any) -> NDArray[Any]:
    """The rows as a two-dimensional array: of objects, unless all costs are ints or floats."""
    if isinstance(rows, np.ndarray) and rows.ndim == 2:
        return np.asarray(rows if rows.dtype.kind in "iuf" else rows.astype(object))
    try:
        listed = [_as_row(row) for row in rows]
    except TypeError:
        raise InputError("the costs must be a list of rows, and each row a list of costs") from None
    width = len(listed[0]) if listed else 0
    check_size(len(listed), width, cells=0)
    for number, row in enumerate(listed, 1):
        if len(row) != width:
            raise InputError(f"row {number} has a length of {len(row)}, but row 1 has {width}")
    values = (value for row in listed for value in row)
    table = np.fromiter(values, object, len(listed) * width).reshape(len(listed), width)
    if not set(map(type, table.flat)) <= {int, float, type(None)}:
        return table
    table[np.equal(table, np.array(None))] = math.inf
    try:
        return table.astype(np.float64)  # It holds exactly every whole cost within the limit.
    except OverflowError:
        raise TooManyDigits(TOO_MANY_DIGITS) from None


def _as_row(row: Any) -> list[Any]:
    if isinstance(row, str | bytes | Mapping):  # These can be iterated over, but hold no costs.
        raise TypeError
    return list(row)


def _ticks_of_floats(values: NDArray[Any]) -> tuple[Ints, int]:
    """The floats in ticks, and the scale: the least power of ten that gives them all back."""
    if not np.isfinite(values).all():
        raise InputError("a cost cannot be NaN or minus infinity; a missing cell is None or inf")
    largest = float(np.abs(values).max(initial=0))
    for decimals in range(MOST_DIGITS + 1):
        scale = 10**decimals
        if largest * scale > MOST_TICKS:
            break
        ticks = np.rint(values.astype(np.float64) * scale)
        if np.array_equal((ticks / scale).astype(values.dtype), values):
            return ticks.astype(np.int64), scale
    raise TooManyDigits(TOO_MANY_DIGITS)


def _ticks_of_numbers(values: list[Any]) -> tuple[Ints, int]:
    """Numbers or their texts in ticks, and the scale: the least that makes them all whole."""
    try:
        distinct = set(values)
    except TypeError:
        raise InputError("a cost must be a number, not a list") from None
    exact = {value: value if type(value) is int else Length.of(value).value for value in distinct}
    scale = 1
    for denominator in {value.denominator for value in exact.values()}:
        scale = math.lcm(scale, denominator)
        if scale > MOST_TICKS:
            raise TooManyDigits(TOO_MANY_DIGITS)
    ticks = {given: int(value * scale) for given, value in exact.items()}
    if max(map(abs, ticks.values()), default=0) > MOST_TICKS:
        raise TooManyDigits(TOO_MANY_DIGITS)
    return np.fromiter(map(ticks.__getitem__, values), np.int64, len(values)), scale


def _star_of(present: NDArray[np.bool_], ticks: Ints) -> Star:
    """The star of the cells that are `present`, whose `ticks` are listed row by row."""
    columns = np.arange(present.shape[1], dtype=np.uint16)
    heads = np.broadcast_to(columns, present.shape)[present]
    return Star(_first_places(present.sum(axis=1)), heads, ticks)


def _first_places(lengths: NDArray[Any]) -> Ints:
    return np.concatenate(([0], np.cumsum(lengths))).astype(np.int64)


def _read_only(star: Star) -> Star:
    for array in star:
        array.flags.writeable = False
    return star
