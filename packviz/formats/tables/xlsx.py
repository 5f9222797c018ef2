"""Reads Excel's workbooks.

openpyxl reads the values. In its quick mode it does not tell of merged cells and hidden rows, so
those are looked up in the sheet's XML, where the rows are also counted before any is read.
"""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import column_index_from_string

from packviz.common.errors import InputError
from packviz.common.limits import MOST_ITEMS, refuse_too_many
from packviz.formats.tables.sheets import (
    MOST_COLUMNS,
    MOST_ROWS,
    TOO_MANY_ROWS,
    TableSheet,
    tidy_lines,
)
from packviz.formats.tables.workbook_cells import Merge, sheet_of, text_of

LAST_ROW = 2**20
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'row (?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d{1,7})"')
_FILLED_FAR_CELL = re.compile(rb'c r="([A-Z]{2,3})\d+"[^<>/]*><(?!/)')
"""A cell beyond column Z that has content. The group is its column."""
_FORMULA = re.compile(rb"[<:]f[ >]")
_NUMBER = re.compile(rb'<c r="([A-Z]+)\d+"(?: s="\d+"| t="n")*>(?:<f[^<>]*(?:>[^<]*</f|/)>)?<v>\d')


def sheets_of_xlsx(archive: zipfile.ZipFile, data: bytes) -> list[TableSheet]:
    """The visible sheets of an xlsx file."""
    sources = {name: archive.read(path) for name, path in _visible_sheets(data).items()}
    for source in sources.values():
        _refuse_too_many(source)
    values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    formulas = None
    if any(map(_FORMULA.search, sources.values())):
        formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
    return [
        _sheet(sheet, formulas[sheet.title] if formulas else None, sources[sheet.title])
        for sheet in values.worksheets
        if sheet.title in sources
    ]


def _visible_sheets(data: bytes) -> dict[str, str]:
    """For each sheet's name, where its XML is in the archive."""
    reader: Any = ExcelReader(io.BytesIO(data), read_only=True)
    reader.read_manifest()
    reader.read_workbook()
    return {
        sheet.name: link.target
        for sheet, link in reader.parser.find_sheets()
        if sheet.state == "visible" and link.target in reader.valid_files
    }


def _refuse_too_many(source: bytes) -> None:
    """Refuses a sheet whose XML has too many rows of numbers.

    A title or a total adds a number to some columns, so the shortest long column counts.
    """
    if source.count(b"<row") > MOST_ITEMS:
        columns = Counter(_NUMBER.findall(source)).values()
        refuse_too_many(min((rows for rows in columns if rows >= MOST_ITEMS), default=0))
        if max(columns, default=0) > MOST_ROWS:
            raise InputError(TOO_MANY_ROWS)


def _sheet(values: Any, formulas: Any, source: bytes) -> TableSheet:
    """Reads one sheet from its values, its formulas if the workbook has any, and its XML."""
    merges = [
        Merge(column_index_from_string(letters.decode()) - 1, int(first), int(last))
        for letters, first, last in _MERGE.findall(source)
    ]
    hidden = [int(number) for number in _HIDDEN_ROW.findall(source)]
    far_columns = (letters.decode() for letters in set(_FILLED_FAR_CELL.findall(source)))
    is_cut = any(column_index_from_string(letters) > MOST_COLUMNS for letters in far_columns)
    return sheet_of(values.title, tidy_lines(_rows(values, formulas)), merges, hidden, is_cut)


def _rows(values: Any, formulas: Any) -> Iterator[tuple[int, list[str]]]:
    for sheet in filter(None, (values, formulas)):
        sheet.reset_dimensions()  # Some programs write wrong ones, and rows would be lost.
    typed_rows = formulas.iter_rows(values_only=True) if formulas else iter(())
    for number, row in enumerate(values.iter_rows(), 1):
        if number > LAST_ROW:
            raise InputError(TOO_MANY_ROWS)
        typed = next(typed_rows, ())
        if row:
            yield number, [_text(cell, typed, at) for at, cell in enumerate(row[:MOST_COLUMNS])]


def _text(cell: Any, typed_row: tuple[object, ...], column: int) -> str:
    """A cell as text. An uncalculated formula stays as typed, so that it is not taken for empty."""
    is_empty_result = cell.data_type == "str"
    if cell.value is None and not is_empty_result and column < len(typed_row):
        return text_of(typed_row[column])
    return text_of(cell.value)
