"""Writes the marks as CSV or xlsx. No text of a student's can become a formula there."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

from packviz.common.errors import InputError
from packviz.formats.solution_tables import no_formula
from packviz.formats.text import write_bytes
from packviz.marking.mark import Mark
from packviz.marking.reasons import shortened

KINDS = {".csv": "CSV", ".xlsx": "Excel workbook"}
HEADER = (
    "submission",
    "instance",
    "status",
    "objective",
    "bound",
    "gap",
    "seconds",
    "why_not",
    "file",
    "student_id",
    "notes",
)
WIDEST_COLUMN = 60

Cell = str | float | None


def write_marks(path: Path, marks: Sequence[Mark]) -> None:
    """Writes the marks in the form that the path's ending names."""
    if path.suffix.lower() not in KINDS:
        raise InputError(f"{path}: the name must end in {' or '.join(KINDS)}")
    rows = [HEADER, *map(_cells, marks)]
    write_bytes(path, _as_csv(rows) if path.suffix.lower() == ".csv" else _as_xlsx(rows))


def _cells(mark: Mark) -> tuple[Cell, ...]:
    cells = (
        mark.student,
        mark.exercise.name,
        mark.status.value,
        mark.objective,
        mark.exercise.bound,
        mark.gap,
        None if mark.seconds is None else round(mark.seconds, 3),
        mark.why_not,
        mark.file,
        mark.student_id,
        shortened("; ".join(mark.notes)),
    )
    return tuple(one_line(cell) if isinstance(cell, str) else cell for cell in cells)


def one_line(text: str) -> str:
    """The text with spaces in place of line breaks and control characters."""
    return "".join(c if c.isprintable() else " " for c in text).strip()


def _as_csv(rows: Sequence[Sequence[Cell]]) -> bytes:
    """The rows as CSV. It has a byte-order mark only if Excel would else garble a name."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in rows)
    plain = text.getvalue().replace("×", "x").replace("…", "...")
    return plain.encode("ascii" if plain.isascii() else "utf-8-sig")


def _inert(cell: Cell) -> Cell:
    """A cell with no formula, even for a spreadsheet that splits it at its semicolons."""
    return ";".join(map(no_formula, cell.split(";"))) if isinstance(cell, str) else cell


def _as_xlsx(rows: Sequence[Sequence[Cell]]) -> bytes:
    import openpyxl  # It takes a moment to import.
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Marks"
    sheet.freeze_panes = "B2"
    for column, values in enumerate(zip(*rows, strict=True), 1):
        for number, value in enumerate(values, 1):
            cell = sheet.cell(number, column, None if value == "" else value)
            if value and isinstance(value, str):
                cell.data_type = "s"  # Else =1+1 becomes a formula.
        width = min(max(len(str(value)) for value in values) + 4, WIDEST_COLUMN)
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.auto_filter.ref = sheet.dimensions
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
