"""Which column counts the copies, and what its cells say."""

import re
from collections.abc import Sequence
from itertools import pairwise

from packviz.common.errors import InputError
from packviz.formats.tables.numbers import read_number, rough_value
from packviz.formats.tables.sheets import TableRow, cells_of
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.header_reader import QUANTITY, read_header, read_header_cell
from packviz.packing.validity import MOST_PIECES

_COUNTING = (
    "qty",
    "quantity",
    "pcs",
    "pieces",
    "copies",
    "stk",
    "anzahl",
    "menge",
    "qte",
    "quantite",
    "cantidad",
    "quantita",
    "quantidade",
    "aantal",
    "ilosc",
    "pocet",
    "antal",
)
_NUMBER_OF = {
    *vocabulary.QUANTITY,
    *vocabulary.NUMBERING,
    "number",
    "nombre",
    "total",
    "of",
    "de",
    "di",
}
_PIECES = {
    *vocabulary.QUANTITY,
    *vocabulary.MAYBE_QUANTITY,
    *vocabulary.PACKAGES,
    "ea",
    "each",
    "piece",
    "st",
}
_WHOLE = re.compile(r"\d{1,18}([.,]0+)?|\d{1,3}([.,'\u2019\s]\d{3})+([.,]0+)?")
_LEAST_PART_NUMBER = 1000


def quantity_of(cell: str, mark: str | None = None, most: int = MOST_PIECES) -> int:
    """The quantity in a cell, from 1 to `most`. An empty cell means 1."""
    try:
        value = read_number(bare_quantity(cell), mark, whole=True).value if cell else 1
    except InputError as error:
        raise InputError(f"the quantity: {error}") from None
    if value != int(value) or not 1 <= value <= most:
        raise InputError(f"the quantity must be a whole number from 1 to {most:,}, not {cell}")
    return int(value)


def bare_quantity(cell: str) -> str:
    """A quantity without its words: '2 pcs', '2 Stück', '2x' and 'x2' all give '2'."""
    if cell.isdecimal():
        return cell
    if match := re.fullmatch(r"[xX×]\s*(.*\d)|(.*\d)\s*[xX×]", cell):
        return match[1] or match[2]
    match = re.fullmatch(r"(.*\d)\s*(\D+)", cell)
    return match[1] if match and "".join(vocabulary.plain_words(match[2])) in _PIECES else cell


def whole_numbers_in(cells: Sequence[str]) -> list[int]:
    """The numbers of a column that has mostly whole ones; of any other column, none."""
    values = (rough_value(cell) for cell in map(bare_quantity, cells) if _WHOLE.fullmatch(cell))
    numbers = [int(value) for value in values]
    return numbers if 2 * len(numbers) > len(cells) else []


def is_numbering(numbers: Sequence[int]) -> bool:
    """Whether three or more numbers count rows, as in 1, 2, 3 or 10, 20, 30."""
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    return len(numbers) > 2 and (steps == {1} or steps == {10} == {numbers[0]})


def names_a_quantity(cell: str) -> bool:
    """Whether a name means a quantity, as 'Qty req' does and 'Pcs per carton' does not."""
    heading = read_header_cell(cell)
    is_per = "/" in cell or heading.has_any(vocabulary.PER)
    if is_per and heading.has_any(vocabulary.PACKAGE):
        return False
    return heading.role == QUANTITY or heading.has_any(_COUNTING)


def names_packages(cell: str) -> bool:
    """Whether a name counts packages, as 'No. of boxes' does and 'Carton no.' does not."""
    words = read_header_cell(cell).words
    things = [word for word in words if word not in _NUMBER_OF]
    if things and all(word in vocabulary.PACKAGES for word in things):
        return True
    is_counted = "/" not in cell and not {"qty", "quantity", "count", "total"}.isdisjoint(words)
    return is_counted and len(things) == 1 and things[0] in vocabulary.PACKAGE


def quantity_columns(
    header: TableRow, rows: Sequence[TableRow], first_size: int, of_boxes: bool
) -> list[int]:
    """The columns with the best claim to be the quantity.

    A packing list counts its cartons and also their goods; for boxes, the cartons count.
    """
    cells = dict(enumerate(header.cells))
    whole = {column: whole_numbers_in(cells_of(rows, column)) for column in cells}
    packages = [c for c, cell in cells.items() if names_packages(cell) and whole[c]]
    loosely = [c for c, cell in cells.items() if names_a_quantity(cell)]
    totals = [
        column for column in loosely if read_header_cell(cells[column]).has_any(vocabulary.TOTAL)
    ]
    by_name = [c for c in read_header(header).get(QUANTITY, ()) if c in loosely]
    if packages and of_boxes:
        return packages[:1]
    maybe = [
        column
        for column, cell in cells.items()
        if whole[column] and _may_count(cell, whole[column], is_before_sizes=column < first_size)
    ]
    return by_name or totals or loosely or packages[:1] or maybe[:1]


def _may_count(cell: str, numbers: Sequence[int], is_before_sizes: bool) -> bool:
    """Whether a column with a vague name, such as Number, may hold quantities."""
    heading = read_header_cell(cell)
    name = re.sub("^(total|(number|no|nr)of)(?=..)", "", heading.name)
    if name not in ("number", "no", "n"):
        return name in vocabulary.MAYBE_QUANTITY
    if is_numbering(numbers) or min(numbers) >= _LEAST_PART_NUMBER:
        return False
    rises = len(numbers) > 1 and all(earlier < later for earlier, later in pairwise(numbers))
    return not is_before_sizes or (name == "number" and not rises)
