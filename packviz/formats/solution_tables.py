"""Writes a solution as a table: CSV or xlsx."""

import csv
import io
from typing import Any

from packviz.formats.codec import Cell, codec_of
from packviz.solver.instance import ProblemInstance

LABEL_WIDTH = 24
"""The width of a workbook's column of labels, in characters."""


def no_formula(text: str) -> str:
    """The text, with a quote before it if a spreadsheet would take it for a formula."""
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") else text


def as_csv(instance: ProblemInstance, layout: Any) -> bytes:
    """A solution's table as CSV, with a byte-order mark so that Excel does not garble labels."""

    def inert(cell: Cell) -> Cell:
        return no_formula(cell) if isinstance(cell, str) else cell

    rows = codec_of(instance).solution_rows(instance, layout)
    text = io.StringIO()
    csv.writer(text).writerows(map(inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def as_xlsx(instance: ProblemInstance, layout: Any) -> bytes:
    """A solution's table as an Excel workbook."""
    import openpyxl  # It takes a moment to import.
    from openpyxl.utils import get_column_letter

    codec = codec_of(instance)
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = codec.sheet_title
    sheet.freeze_panes = "A2"
    for number, row in enumerate(codec.solution_rows(instance, layout), 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str):
                text = "".join(c for c in value if c.isprintable() or c in "\n\t")
                sheet.cell(number, column, text).data_type = "s"  # Else =1+1 becomes a formula.
            else:
                sheet.cell(number, column, value)
    for heading in sheet[1]:
        if heading.value == "label":
            sheet.column_dimensions[get_column_letter(heading.column)].width = LABEL_WIDTH
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
