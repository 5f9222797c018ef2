"""A workbook's sheet tells whether it had cells beyond the columns that are read."""

import io

import odfdo
import openpyxl
import pytest

from packviz.formats.tables.sheets import MOST_COLUMNS
from packviz.formats.tables.workbooks import sheets_of_workbook


def xlsx_with(row, file):
    book = openpyxl.Workbook()
    book.active.append(row)
    book.active.cell(1, 300).number_format = "0.00"  # A cell with only a style holds nothing.
    book.save(file)


def ods_with(row, file):
    document = odfdo.Document("spreadsheet")
    document.body.clear()
    table = odfdo.Table("Sheet")
    table.set_values([[*row, None, None]])
    document.body.append(table)
    document.save(file)


@pytest.mark.parametrize("write", [xlsx_with, ods_with])
@pytest.mark.parametrize(("columns", "is_cut"), [(MOST_COLUMNS, False), (MOST_COLUMNS + 1, True)])
def test_a_sheet_knows_whether_it_is_cut(write, columns, is_cut):
    file = io.BytesIO()
    write(list(range(columns)), file)
    (sheet,) = sheets_of_workbook(file.getvalue())
    assert (len(sheet.lines[0].cells), sheet.is_cut) == (MOST_COLUMNS, is_cut)
