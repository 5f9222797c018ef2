"""Reads rows from the clipboard, by the columns of the table that was imported if they match."""

from dataclasses import replace
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.formats.tables.sheets import TableRow, TableSheet, cells_of, is_numeric
from packviz.packing.formats.parts.columns import Columns, columns_of
from packviz.packing.formats.parts.combined_sizes import table_of_text
from packviz.packing.formats.parts.parts_reader import Parts, PartsOptions, PartsReader
from packviz.packing.formats.parts.remarks import Remarks
from packviz.packing.formats.parts.unused_columns import UnusedColumns
from packviz.packing.instance import Instance
from packviz.packing.rules import rules_of


class ImportedTable(NamedTuple):
    """The table that an instance was imported from, and how it was read."""

    sheet: TableSheet
    parts: Parts
    decimal: str | None = None
    ignore_materials: bool = False


def pasted_parts(text: str, instance: Instance, imported: ImportedTable | None = None) -> Parts:
    """The parts in pasted text, with only the warnings that the instance does not have yet."""
    sheet = table_of_text(text.replace("\r\n", "\n").replace("\r", "\n"))
    problem = rules_of(instance)
    options = PartsOptions(
        unit=instance.unit or None,
        problem=problem,
        bin=None if problem.is_open else instance.bin,
        may_rotate=bool(instance.rotate),
        ignore_materials=imported is not None and imported.ignore_materials,
        known_materials=instance.materials,
    )
    if imported and imported.parts.problem is problem and _continues(sheet, imported, options):
        parts = _read_like(imported, sheet, options)
    else:
        parts = PartsReader(sheet, options).read()
    if parts.unit != instance.unit:
        raise InputError(f"they are in {parts.unit}; choose the instance's unit first")
    known = {_subject_of(warning) for warning in instance.warnings}
    return parts._replace(warnings=[w for w in parts.warnings if _subject_of(w) not in known])


def _subject_of(warning: str) -> str:
    return warning.partition(": ")[0]


def _continues(sheet: TableSheet, imported: ImportedTable, options: PartsOptions) -> bool:
    """Whether the rows have the imported table's header or none, and numbers under its sizes."""
    columns = imported.parts.columns
    own_header = columns_of(sheet.lines, columns.roles, options.problem).header
    if own_header is not None:
        return columns.header is not None and own_header.line.cells == columns.header.line.cells
    widest = max(len(line.cells) for line in imported.sheet.lines)
    fits = all(len(line.cells) <= widest for line in sheet.lines)

    return fits and all(is_numeric(cells_of(sheet.lines, column)) for column in columns.of_sides)


def _read_like(imported: ImportedTable, sheet: TableSheet, options: PartsOptions) -> Parts:
    """Reads rows under the imported table's titles and header, which may give the unit."""
    columns = imported.parts.columns
    top = imported.sheet.lines[: columns.header.end] if columns.header else []
    last = top[-1].number if top else 0
    top = [TableRow(line.number - last, line.cells) for line in top]
    options = replace(options, columns=columns.roles, decimal=imported.decimal)
    parts = PartsReader(sheet._replace(lines=[*top, *sheet.lines]), options).read()
    together = _warnings_on_unused_columns(columns, [*imported.parts.rows, *parts.rows])
    subjects = {_subject_of(warning) for warning in together}
    return parts._replace(
        notes=["the columns are read as in the imported table", *parts.notes],
        warnings=[*together, *(w for w in parts.warnings if _subject_of(w) not in subjects)],
    )


def _warnings_on_unused_columns(columns: Columns, rows: list[TableRow]) -> list[str]:
    """The warnings for old and new rows together, since new ones may bring a second material."""
    remarks = Remarks()
    UnusedColumns(columns, rows).add_remarks(remarks)
    return remarks.warnings
