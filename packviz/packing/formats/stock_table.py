"""Reads a stock list from a table: a file, or cells from the clipboard.

The reader of lists of parts finds the sizes, the unit, the materials and the names, so that a
stock list and a list of parts spell a material alike. The costs and the supplies are read here.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.common.words import count
from packviz.formats.reader import File
from packviz.formats.source import make_items
from packviz.formats.tables.numbers import decimal_mark, read_number
from packviz.formats.tables.sheets import TableRow, TableSheet, looks_numeric, sheet_of_text
from packviz.formats.text import LineError, naming_the_file
from packviz.packing.fields import STOCK_FIELDS, STOCK_LIST
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.columns import Columns
from packviz.packing.formats.parts.combined_sizes import with_a_cell_for_each_size
from packviz.packing.formats.parts.header_finder import HEADER_WITHIN
from packviz.packing.formats.parts.header_reader import EXTENTS, QUANTITY, SIZE, read_header_cell
from packviz.packing.formats.parts.material_names import NO_MATERIAL
from packviz.packing.formats.parts.parts_reader import PartsOptions, PartsReader
from packviz.packing.formats.parts.quantities import quantity_of
from packviz.packing.formats.parts.vocabulary import plain_words
from packviz.packing.item import Item
from packviz.packing.rules import CUTTING_STOCK, rules_with
from packviz.packing.stock import ListedStock, Stock
from packviz.packing.validity import MOST_COPIES, MOST_STOCKS

_CURRENCY = re.compile(r"[$€£¥₹₽]|\b(?:EUR|USD|GBP|CHF|PLN|CZK|SEK|NOK|DKK|kr|zł|Kč)\b\.?", re.I)
_PER_MEASURE = re.compile(r"(?:/|\b(?:per|pro|je|par|por)\s*)\s*(?:l?f?m|qm|sq|ft|kg|met)", re.I)
"""In a heading, the sign of a price that is not for a whole rod or sheet."""
_DECIMAL_ADVICE = ("say which is the decimal mark (--decimal)", "write it in another way")
_STOCK_WORDS = (*vocabulary.COST, *vocabulary.SUPPLY, "stock", "stocksize")
_SHEET_NAMES = ("stock", "offcuts", "sheets", "lager", "platten")
"""The names by which the stock is found in a workbook that has the parts too."""
_LONG_WAY_FIRST = tuple(map(Length.of, (2, 1, 1)))
"""A bin for which the reader of parts lays a column called length along x."""
_FIELDS_OF_TEXT = [field for field in STOCK_FIELDS if field.key == "defects"]
"""The columns that are read as they are typed in the window, under their own names."""


class _Header(NamedTuple):
    """The line of headings, and the columns that are read here, by the keys of their fields."""

    line: TableRow
    columns: dict[str, int]

    def cell(self, row: TableRow, key: str) -> str:
        return row.cell(self.columns[key]) if key in self.columns else ""


def stock_in_file(path: Path, unit: str = "", dimensions: int = 0) -> tuple[Stock, ...]:
    """The rows of a CSV, xlsx or ods file. Those that name a unit are converted to any `unit`."""
    sheets = File(path, "csv").sheets
    with naming_the_file(path):
        named = [sheet for sheet in sheets if {*plain_words(sheet.name)} & {*_SHEET_NAMES}]
        if len(sheets) > 1 and not named:
            raise InputError(f"it has {len(sheets)} sheets; call the one with the stock 'Stock'")
        return _stock_in((named or sheets)[0], path.name, unit, dimensions)


def stock_in_text(text: str, unit: str = "", dimensions: int = 0) -> tuple[Stock, ...]:
    """The rows of pasted cells."""
    sheet = sheet_of_text(text.replace("\r\n", "\n").replace("\r", "\n"))
    if not sheet.lines:
        raise InputError("the clipboard has no rows")
    return _stock_in(sheet, "the pasted stock", unit, dimensions)


def _stock_in(sheet: TableSheet, name: str, unit: str, dimensions: int) -> tuple[Stock, ...]:
    if len(sheet.lines) > MOST_STOCKS + HEADER_WITHIN:
        raise InputError(f"a stock list has at most {MOST_STOCKS:,} rows")
    if header := _header_of(sheet):
        try:
            return _under_a_header(sheet, header, name, unit, dimensions)
        except LineError as error:  # The options for a list of parts do not apply to this table.
            causes = ((line, cause.replace(*_DECIMAL_ADVICE)) for line, cause in error.causes)
            raise LineError(*causes) from None
    lines = ((line.number, line) for line in sheet.lines)
    return tuple(make_items(lines, lambda line: _in_the_usual_order(line, unit, dimensions)))


def _in_the_usual_order(line: TableRow, unit: str, dimensions: int) -> Stock:
    """A row with no header, in the order of the window's table. Each side may have a cell."""
    cells = line.cells
    if looks_numeric(cells[0]) and len(cells) > 1:
        if not dimensions:
            raise InputError(
                "without a header, sizes cannot be told from costs; name the columns, as in"
                " length, width, cost, supply"
            )
        cells = ["x".join(cells[:dimensions]), *cells[dimensions:]]
    size, *others = cells
    stock = STOCK_LIST.row_of([size, *(_CURRENCY.sub("", cell) for cell in others)], unit)
    if dimensions and len(stock.size) != dimensions:
        raise InputError(f"'{size[:40]}' has {count(len(stock.size), 'size')}, not {dimensions}")
    return stock


def _header_of(sheet: TableSheet) -> _Header | None:
    """The first line without a number that names a size; of several, the one that names most."""

    def known_names(line: TableRow) -> int:
        headings = [read_header_cell(cell) for cell in line.cells]
        has_size = any(
            heading.role in (*EXTENTS, SIZE) or heading.has_any(vocabulary.SIZES)
            for heading in headings
        )
        if not has_size or any(map(looks_numeric, line.cells)):
            return 0
        return sum(bool(heading.role) or heading.has_any(_STOCK_WORDS) for heading in headings) + 1

    line = max(sheet.lines[:HEADER_WITHIN], key=known_names, default=None)
    if line is None or not known_names(line):
        return None
    below = [row for row in sheet.lines if row.number > line.number]
    columns: dict[str, int] = {}
    for column, cell in enumerate(line.cells):
        if key := _key_of(cell, [row.cell(column) for row in below]):
            if key in columns:
                both = f"'{line.cells[columns[key]]}' and '{cell}'"
                raise LineError((line.number, f"{both} could both be the {key}; keep one"))
            columns[key] = column
    if "cost" in columns and _PER_MEASURE.search(name := line.cells[columns["cost"]]):
        raise LineError((line.number, f"'{name}' is not the price of one piece; give that instead"))
    return _Header(line, columns)


def _key_of(name: str, cells: Sequence[str]) -> str:
    """The field that a column with this heading and these cells has, if it is read here."""
    heading = read_header_cell(name)
    whole = "".join(plain_words(name))
    if heading.role in EXTENTS or heading.has_any(vocabulary.TOTAL):
        return ""
    if whole in vocabulary.COST or heading.has_any(vocabulary.COST):
        return "cost"
    # A column called 'Stock' has either the numbers in stock or the names of the boards.
    has_counts = whole == "stock" and all(cell.isdecimal() for cell in cells if cell)
    if has_counts or whole in vocabulary.SUPPLY or heading.has_any(vocabulary.SUPPLY):
        return "supply"
    return next((field.key for field in _FIELDS_OF_TEXT if field.key == whole), "")


def _under_a_header(
    sheet: TableSheet, header: _Header, name: str, unit: str, dimensions: int
) -> tuple[Stock, ...]:
    rows = {line.number: line for line in sheet.lines if line.number > header.line.number}
    if not rows:
        raise LineError((header.line.number, "there is no stock below this header"))
    problem = rules_with(dimensions, CUTTING_STOCK) if dimensions else None
    first_look = PartsReader(_as_parts(sheet, header), PartsOptions(problem=problem))
    header = _with_a_likely_supply(header, first_look.columns)
    options = PartsOptions(
        unit=unit or first_look.unit or None,
        problem=problem,
        bin=_LONG_WAY_FIRST[: first_look.columns.problem.dimensions],
    )
    parts = PartsReader(_as_parts(sheet, header), options).read()
    costs = [_CURRENCY.sub("", header.cell(row, "cost")).strip() for row in rows.values()]
    mark = decimal_mark(filter(None, costs), sheet.delimiter)
    # Stock without a material is on offer for each, which is no reason for doubt.
    warnings = [f"{name}: {each}" for each in parts.warnings if not each.endswith(NO_MATERIAL)]

    def stock_of(pair: tuple[TableRow, Item]) -> Stock:
        row, item = pair
        stock = Stock(
            size=item.size,
            cost=_cost_of(header.cell(row, "cost"), mark),
            supply=_supply_of(header.cell(row, "supply"), mark),
            material=item.material,
            name=item.label,
        )
        typed = {f.key: f.read(header.cell(row, f.key), parts.unit) for f in _FIELDS_OF_TEXT}
        return ListedStock.of(replace(stock, **typed), "" if unit else parts.unit, warnings)

    pairs = zip(parts.rows, parts.items, strict=True)
    return tuple(make_items(((r.number, (rows[r.number], item)) for r, item in pairs), stock_of))


def _with_a_likely_supply(header: _Header, columns: Columns) -> _Header:
    """The header with a column such as 'Sheets' as the supply, if it has no other."""
    name = columns.name(columns.roles.index(QUANTITY)) if QUANTITY in columns.roles else ""
    if name not in header.line.cells or read_header_cell(name).name in ("", *vocabulary.NUMBERING):
        return header
    return header._replace(columns={"supply": header.line.cells.index(name)} | header.columns)


def _as_parts(sheet: TableSheet, header: _Header) -> TableSheet:
    """The sheet with the columns emptied that are read here, so that it is a list of parts."""
    own = set(header.columns.values())

    def without_them(line: TableRow) -> TableRow:
        cells = ["" if column in own else cell for column, cell in enumerate(line.cells)]
        return line._replace(cells=cells) if line.number >= header.line.number else line

    return with_a_cell_for_each_size(sheet._replace(lines=list(map(without_them, sheet.lines))))


def _cost_of(cell: str, mark: str | None) -> Length | None:
    number = _CURRENCY.sub("", cell).strip() if _CURRENCY.search(cell) else cell
    try:
        return read_number(number, mark) if number.strip("-–") else None
    except InputError as error:
        raise InputError(f"the cost: {error}") from None


def _supply_of(cell: str, mark: str | None) -> int | None:
    """A supply; None if the cell is blank or says that there is plenty."""
    if cell in ("", "∞", "*", "-", "–", "-1") or "".join(plain_words(cell)) in vocabulary.PLENTY:
        return None
    if re.fullmatch(r"0+([.,]0*)?", cell):
        return 0
    try:
        return quantity_of(cell, mark, MOST_COPIES)
    except InputError as error:
        raise InputError(f"the supply: {error}") from None
