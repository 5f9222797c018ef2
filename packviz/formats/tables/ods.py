"""Reads OpenDocument spreadsheets, as LibreOffice saves them.

Such a file writes equal neighbours once, with a count. Its empty rows may repeat a million times.
"""

import io
import zipfile
from collections.abc import Iterator
from typing import cast

from odfdo import Cell, Document, Element, Table

from packviz.common.errors import InputError
from packviz.common.limits import MOST_ITEMS
from packviz.formats.tables.sheets import MOST_COLUMNS, TOO_MANY_ROWS, TableSheet, tidy_lines
from packviz.formats.tables.workbook_cells import Merge, sheet_of, text_of

_ROWS = "descendant::table:table-row[not(ancestor::table:table-cell)]"
_CELLS = "table:table-cell | table:covered-table-cell"


def sheets_of_ods(archive: zipfile.ZipFile, data: bytes) -> list[TableSheet]:
    """The visible sheets of an ods file."""
    _refuse_too_many(archive.read("content.xml"))
    document = Document(io.BytesIO(data))
    if document.get_type() not in ("spreadsheet", "spreadsheet-template"):
        raise InputError("this OpenDocument file is no spreadsheet")
    tables = document.body.tables
    return [
        _TableReader().read(table)
        for index, table in enumerate(tables)
        if table.style is None or document.get_table_displayed(index)
    ]


def _refuse_too_many(content: bytes) -> None:
    """Refuses a table with too many rows of numbers, before the long work of parsing it."""
    for table in content.split(b"</table:table>"):
        if table.count(b"</table:table-row>") > MOST_ITEMS:
            rows = table.split(b"</table:table-row>")
            if sum(b'value-type="float"' in row for row in rows) > MOST_ITEMS:
                raise InputError(TOO_MANY_ROWS)


class _TableReader:
    """Reads one table, and collects its merged cells and hidden rows on the way."""

    def __init__(self) -> None:
        self._merges: list[Merge] = []
        self._hidden: list[int] = []
        self._is_cut = False

    def read(self, table: Table) -> TableSheet:
        lines = tidy_lines(self._rows(table))
        return sheet_of(table.name or "", lines, self._merges, self._hidden, self._is_cut)

    def _rows(self, table: Table) -> Iterator[tuple[int, list[str]]]:
        first = 1
        for row in table.get_elements(_ROWS):
            times = _count(row, "table:number-rows-repeated")
            cells = self._cells(row, first)
            is_hidden = row.get_attribute_string("table:visibility") in ("collapse", "filter")
            if any(cell.strip() for cell in cells):
                for number in range(first, first + times):
                    if is_hidden:
                        self._hidden.append(number)
                    yield number, cells
            first += times

    def _cells(self, row: Element, number: int) -> list[str]:
        cells: list[str] = []
        for cell in row.get_elements(_CELLS):
            repeats = _count(cell, "table:number-columns-repeated")
            times = min(repeats, MOST_COLUMNS - len(cells))
            if (rows := _count(cell, "table:number-rows-spanned")) > 1:
                columns = range(len(cells), len(cells) + times)
                self._merges += [Merge(column, number, number + rows - 1) for column in columns]
            is_covered = cell.tag == "table:covered-table-cell"
            text = "" if is_covered else _text(cast(Cell, cell))
            cells += [text] * times
            if text and times < repeats:
                self._is_cut = True
        return cells


def _count(element: Element, attribute: str) -> int:
    """The number in an attribute that counts repeats or spans, which is 1 if it is missing."""
    return max(1, int(element.get_attribute_string(attribute) or 1))


def _text(cell: Cell) -> str:
    """A cell's value as text; or what it shows, such as #DIV/0!, or its uncalculated formula."""
    if text := text_of(cell.value):
        return text
    paragraphs = cell.get_elements("text:p")
    if not paragraphs and cell.formula and cell.type is None:
        return cell.formula.removeprefix("of:")
    return " ".join(paragraph.inner_text for paragraph in paragraphs)
