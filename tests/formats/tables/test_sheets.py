"""The cells of a text."""

from packviz.formats.tables.sheets import sheet_of_text


def test_empty_cells_leave_a_trace():
    sheet = sheet_of_text("1,2,\n, ,\n\n3,4,\n")
    assert sheet.lines == [(1, ["1", "2"]), (4, ["3", "4"])]
    assert (sheet.empty_lines, sheet.width) == ((2,), 3)
