"""Reads the names of a class: one a line, or from the CSV file or workbook of a platform."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from packviz.classroom.worksheets import file_stem, normal_name
from packviz.common.errors import InputError
from packviz.formats.reader import OLD_EXCEL_SIGNATURE, ZIP_SIGNATURE
from packviz.formats.tables.sheets import TableRow, TableSheet
from packviz.formats.tables.workbooks import sheets_of_workbook
from packviz.formats.text import LineError, decode, encoding_of, read_bytes

MOST_STUDENTS = 1000
LONGEST_NAME = 100
MOST_LINES_ABOVE_A_HEADER = 10
DELIMITERS = "\t;,|"
# Headers, in lower case and with letters only.
FIRST_NAMES = ("firstname", "givenname", "forename", "first", "vorname", "prénom", "nombre")
LAST_NAMES = ("lastname", "surname", "familyname", "last", "nachname", "nom", "nomdefamille")
LAST_NAMES_BESIDE_A_FIRST = (*LAST_NAMES, "apellidos", "name")
WHOLE_NAMES = ("fullname", "studentname", "name", "student", "names", "students", "displayname")
NO_STUDENTS = ("points possible", "student, test", "test student", "total", "overall average")
"""The rows that a course platform or a spreadsheet adds to a class."""
NO_HEADER = "this is a table with no column headed Name, or First name and Last name"


def numbered_students(students: int) -> list[str]:
    """Names for a class that has no list."""
    if not 1 <= students <= MOST_STUDENTS:
        raise InputError(f"a class has 1 to {MOST_STUDENTS:,} students, not {students}")
    return [f"Student {number}" for number in range(1, students + 1)]


def read_class_list(path: Path) -> list[str]:
    """The names in a file, in its order. Raises `InputError` with the file and the line."""
    try:
        data = read_bytes(path)
        if data.startswith(OLD_EXCEL_SIGNATURE):
            raise InputError("this is an old or a locked workbook; save it as xlsx, ods or CSV")
        if data.startswith(ZIP_SIGNATURE):
            return _checked(list(_names_in_workbook(sheets_of_workbook(data))))
        return _checked(list(_names_in_text(decode(data, encoding_of(data)).split("\n"))))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _names_in_workbook(sheets: Sequence[TableSheet]) -> Iterator[tuple[int, str]]:
    """The names on the first sheet with a header, or else on the first that is not empty.

    Each comes with the number of its row. Rows that a filter hides are left out.
    """
    tables = [[row for row in sheet.lines if row.number not in sheet.hidden] for sheet in sheets]
    for rows in tables:
        for index, row in enumerate(rows[:MOST_LINES_ABOVE_A_HEADER]):
            if columns := _name_columns(row.cells):
                yield from _names_in_columns(rows[index + 1 :], columns)
                return
    for row in next(filter(None, tables), []):
        filled = [cell for cell in row.cells if cell]
        if len(filled) > 1:
            raise LineError((row.number, NO_HEADER))
        yield row.number, "".join(filled)


def _names_in_text(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Each name with the number of its line."""
    for index, line in enumerate(lines[:MOST_LINES_ABOVE_A_HEADER]):
        delimiter = max(DELIMITERS, key=line.count)
        # Under a header with one column this is a tab, so a comma there is part of a name.
        if columns := _name_columns(_cells(index + 1, line, delimiter)):
            yield from _names_in_columns(_rows_under(lines, index, delimiter), columns)
            return
    for number, line in enumerate(lines, 1):
        name = line.strip(f"{DELIMITERS} \u00a0").strip('"')
        if re.search(r"[\t;|]|,.*[@\d]|[@\d].*,|,.*,.*,", name):
            raise LineError((number, NO_HEADER))
        if not name.startswith("#"):
            yield number, name


def _cells(number: int, line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error as error:
        raise LineError((number, f"this row cannot be read: {error}")) from None


def _name_columns(header: Sequence[str]) -> list[int]:
    """The columns that make up a name, if this row is a header."""
    words = [re.sub(r"[\W\d_]", "", normal_name(cell)) for cell in header]

    def columns(titles: Sequence[str]) -> list[int]:
        return [words.index(title) for title in titles if title in words][:1]

    parts = columns(FIRST_NAMES) + columns(LAST_NAMES_BESIDE_A_FIRST)
    if len(parts) == 2:
        return parts
    # "Student 1" is a name, though its letters are those of a header.
    return [column for column in columns(WHOLE_NAMES) if not re.search(r"\d", header[column])]


def _names_in_columns(
    rows: Iterable[TableRow], columns: Sequence[int]
) -> Iterator[tuple[int, str]]:
    """The name that these columns make up in each row, with the row's number."""
    for row in rows:
        name = " ".join(map(row.cell, columns))
        if any(map(str.strip, row.cells)) and not name.strip():
            raise LineError((row.number, "this row has no name"))
        if normal_name(name) not in NO_STUDENTS:
            yield row.number, name


def _rows_under(lines: Sequence[str], header: int, delimiter: str) -> Iterator[TableRow]:
    """The rows under the line with the index `header`."""
    below = (f"{line}\n" for line in lines[header + 1 :])
    rows = csv.reader(below, delimiter=delimiter, skipinitialspace=True)
    try:
        for row in rows:
            yield TableRow(header + 1 + rows.line_num, row)
    except csv.Error as error:
        raise LineError((header + 1 + rows.line_num, f"this row cannot be read: {error}")) from None


def _checked(numbered: Sequence[tuple[int, str]]) -> list[str]:
    """The names that have a letter or a digit. Each must give a file name of its own."""
    names = []
    lines: dict[str, int] = {}
    for line, written in numbered:
        name = " ".join(written.split())
        if not any(map(str.isalnum, name)):
            continue
        if len(name) > LONGEST_NAME:
            raise LineError((line, f"a name has at most {LONGEST_NAME} characters"))
        first = lines.setdefault(file_stem(normal_name(name)), line)
        if first != line:
            raise LineError((line, f"{name} is on line {first} too; add an initial or a number"))
        names.append(name)
    if not 1 <= len(names) <= MOST_STUDENTS:
        raise InputError(f"a class has 1 to {MOST_STUDENTS:,} names, but this has {len(names):,}")
    return names
