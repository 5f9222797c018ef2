"""Writes a solution as a table: CSV or xlsx."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from packviz.formats.codec import Cell, codec_of
from packviz.solver.instance import ProblemInstance

LABEL_WIDTH = 24
"""The width of a workbook's column of labels, in characters."""


def no_formula(text: str) -> str:
    """The text, with a quote before it if a spreadsheet would take it for a formula."""
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") else text


def as_csv(instance: ProblemInstance, layout: Any) -> bytes:
    return csv_of(codec_of(instance).solution_rows(instance, layout))


def as_xlsx(instance: ProblemInstance, layout: Any) -> bytes:
    codec = codec_of(instance)
    return xlsx_of(codec.solution_rows(instance, layout), codec.sheet_title)


def next_stock_file(instance: ProblemInstance, layout: Any, ending: str = ".csv") -> bytes:
    """What a solution leaves for the next job, as a '.csv' or '.xlsx' file for `--stock-file`."""
    rows = codec_of(instance).next_stock_rows(instance, layout)
    return xlsx_of(rows, "Stock") if ending == ".xlsx" else csv_of(rows)


def csv_of(rows: Iterable[Sequence[Cell]]) -> bytes:
    """A table as CSV, with a byte-order mark so that Excel does not garble labels."""

    def inert(cell: Cell) -> Cell:
        return no_formula(cell) if isinstance(cell, str) else cell

    text = io.StringIO()
    csv.writer(text).writerows(map(inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def xlsx_of(rows: Iterable[Sequence[Cell]], title: str) -> bytes:
    """A table as an Excel workbook, whose one sheet has this title."""
    import openpyxl  # It takes a moment to import.
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = title
    sheet.freeze_panes = "A2"
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str):
                text = "".join(c for c in value if c.isprintable() or c in "\n\t")
                sheet.cell(number, column, text).data_type = "s"  # Else =1+1 becomes a formula.
            else:
                sheet.cell(number, column, value)
    for heading in sheet[1]:
        if heading.value in ("label", "name"):
            sheet.column_dimensions[get_column_letter(heading.column)].width = LABEL_WIDTH
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
