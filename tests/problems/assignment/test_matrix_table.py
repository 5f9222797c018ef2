import io

import numpy as np
import openpyxl
import pytest

import packviz
from packviz.formats.tables.sheets import sheet_of_text
from packviz.problems.assignment.cost_matrix import CostMatrix
from packviz.problems.assignment.formats import CODEC

COSTS = CostMatrix.of([[7, 5.5, None], [None, -3, 4]])
ROWS, COLUMNS = ("Ada", "Ben"), ("saw", "drill", "sand")


@pytest.fixture
def read(tmp_path):
    def read(text, **keywords):
        (tmp_path / "costs.csv").write_text(text, encoding="utf-8")
        return packviz.read(tmp_path / "costs.csv", problem="assignment", **keywords)[0]

    return read


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("7,5.5,\n,-3,4\n", (), ()),
        ("7,5.5,-\nx,-3,4", (), ()),
        ("7;5,5;inf\r\nX;−3;4\r\n\r\n", (), ()),
        ("7  5.5  -\n-  -3   4\n", (), ()),
        ("$7,$5.50,\n,-$3,$4\n", (), ()),
        ("7.000000000000001e+00 5.5 inf\ninf -2.9999999999999996 4\n", (), ()),
        ("Ada,7,5.5\nBen,,-3,4\n", ROWS, ()),
        ("saw,drill,sand\n7,5.5,\n,-3,4\n", (), COLUMNS),
        (",saw,drill,sand\nAda,7,5.5,\nBen,,-3,4\n", ROWS, COLUMNS),
        ("Who\tsaw\tdrill\tsand\nAda\t7\t5.5\t\nBen\t\t-3\t4\n", ROWS, COLUMNS),
        ('"saw","drill","sand"\n"Ada",7,5.5,NA\n"Ben",NA,-3,4\n', ROWS, COLUMNS),
        ("Hours\n\n,,saw,drill,sand\n,Ada,7,5.5,\n,Ben,,-3,4\n\nFrom May\n", ROWS, COLUMNS),
        (
            ",saw,drill,sand,Total\nAda,7,5.5,,12.5\nBen,,-3,4,1\nTotal,7,2.5,4,13.5\n",
            ROWS,
            COLUMNS,
        ),
        ("id,x,y,z\n17,7,5.5,\n4,,-3,4\n", ("17", "4"), ("x", "y", "z")),
    ],
)
def test_the_ways_to_write_one_matrix(read, text, rows, columns):
    instance = read(text)
    assert (instance.costs, instance.row_names, instance.column_names) == (COSTS, rows, columns)
    assert instance.warnings == ()


@pytest.mark.parametrize(
    ("text", "costs"),
    [
        ("5", [[5]]),
        ("5\n6\n", [[5], [6]]),
        ("cost\n5\n6\n", [[5], [6]]),
        ("Ada,5,6", [[5, 6]]),
        (",saw\nAda,5\n", [[5]]),
    ],
)
def test_one_row_or_one_column(read, text, costs):
    assert read(text).costs == CostMatrix.of(costs)


@pytest.mark.parametrize(
    ("text", "shape", "warning"),
    [
        ("7,5\n,\n4,3\n", (3, 2), "every cell is missing in line 2"),
        ("7,5,\n4,3,\n", (2, 3), "every cell is missing in column 3"),
        ("Ada,7,5\nBen,,\n", (2, 2), "every cell is missing in line 2"),
        (",0,1\n0,7,5\n1,4,3\n", (2, 2), "the numbers in line 1 are read as names"),
        ("0,1,2\n7,5,9\n", (2, 3), "line 1 is read as costs"),
        ("who,a,b\n1,7,5\n2,4,3\n3,8,8\n", (3, 3), "the first column is read as costs"),
        ("who,2021,2022,2023\nAda,7,5,9\nBen,4,3,8\n", (3, 3), "line 1 is read as costs"),
        ("who,a,b\n101,7,5\n102,4,3\n103,8,8\n", (3, 3), "the first column is read as costs"),
        ("A/C,heat,light\n7,5,9\n4,3,8\n", (2, 2), "the numbers under 'A/C' are read as names"),
    ],
)
def test_what_may_be_meant_otherwise_gets_a_warning(read, text, shape, warning):
    instance = read(text)
    assert instance.costs.shape == shape
    assert [each[: len(warning)] for each in instance.warnings] == [warning]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2,3o\n4,5,6\n", "line 1: column 3: '3o' is not a number"),
        ("1,2\n4o,5\n7,8\n", "line 2: column 1: '4o' is not a number"),
        ("1.200;5\n600;4\n", "line 1: column 1: '1.200' could mean 1200 or 1.2"),
        ("7  5  9\n   3  4\n", "line 2: this row has 2 cells, but line 1 has 3"),
        ("saw,drill\n", "has no costs"),
        ("row,column,cost\n0,0,5\n", "a list of cells, but a matrix is needed"),
        ("0.1234567890123,1\n1,1\n", "too many digits"),
    ],
)
def test_a_fault_is_named_with_its_place(read, text, message):
    with pytest.raises(packviz.InputError, match=message):
        read(text)


def test_the_options_say_the_decimal_mark_and_the_pairs(read):
    instance = read("1.200;5\n600;4\n", decimal="comma", pairs=1)
    assert (instance.costs.ticks(0, 0), instance.pairs) == (1200, 1)


def test_a_file_from_numpy(read):
    text = io.StringIO()
    np.savetxt(text, [[7, 0.1], [np.inf, -3]])
    assert read(text.getvalue()).costs == CostMatrix.of([[7, 0.1], [None, -3]])


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [None, *COLUMNS], ["Ada", 7, 5.5], ["Ben", "-", -3, 4]:
        book.active.append(row)
    book.save(tmp_path / "costs.xlsx")
    [instance] = packviz.read(tmp_path / "costs.xlsx", problem="assignment")
    assert (instance.costs, instance.row_names, instance.column_names) == (COSTS, ROWS, COLUMNS)


@pytest.mark.parametrize(
    ("text", "is_matrix"),
    [
        ("1,2,3,4,5\n" * 5, True),
        ("1 2 3 4 5 6 7\n" * 2, True),
        (",a,b,c,d\n" + "Ada,1,2,3,4\n" * 4, True),
        ("Worker,Job 1,Job 2,Job 3\n" + "Ada,1,2,3\n" * 3, True),
        ("A,B,C,D,E\n" + "1,2,3,4,5\n" * 2, True),
        ("Part,Size 1,Size 2,Size 3\n" + "box,1,2,3\n" * 9, False),
        ("600,400,2\n" * 3, False),
        (",width,height\n" + "door,600,400\n" * 2, False),
        ("name,width,height,depth,quantity\n" + "box,1,2,3,4\n" * 4, False),
    ],
)
def test_a_list_of_parts_is_not_taken_for_a_matrix(text, is_matrix):
    assert CODEC.recognises(sheet_of_text(text)) == is_matrix
