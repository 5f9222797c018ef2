import openpyxl
import pytest

from packviz import InputError
from packviz.classroom.class_list import read_class_list

BOTH = ["Ann Lee", "Zoë Berg"]
CANVAS = 'Student,ID\n    Points Possible,\n"Lee, Ann",1\n"Berg, Zoë",2\n"Student, Test",3\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ann Lee\n\n  Zoë   Berg \n", BOTH),
        ("Name\r\nAnn Lee\r\nZoë Berg", BOTH),
        ('Lee, Ann\n"Berg, Zoë"\n', ["Lee, Ann", "Berg, Zoë"]),
        ("Student 1\nStudent 2\n", ["Student 1", "Student 2"]),
        ('"First name","Last name",Email\nAnn,Lee,a@x.org\nZoë,Berg,z@x.org\n', BOTH),
        ("Course 7;;\n\nNachname;Vorname;Nr\nLee;Ann;1\n;;\nBerg;Zoë;2\n", BOTH),
        ("ID\tFull name\n1\tAnn Lee\n2\tZoë Berg\n", BOTH),
        ("Name,Points\n----,----\nAnn Lee,1\nZoë Berg,2\nTotal,3\n", BOTH),
        (CANVAS, ["Lee, Ann", "Berg, Zoë"]),
    ],
)
def test_the_names_are_found(text, names, encoding, tmp_path):
    (tmp_path / "class.csv").write_bytes(text.encode(encoding))
    assert read_class_list(tmp_path / "class.csv") == names


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ann Lee\nBo\nann  lee\n", "line 3: ann lee is on line 1 too"),
        ("Name,ID\nA/B,1\nA:B,2\n", "line 3: A:B is on line 2 too"),
        ("Who,Mail\nAnn,a@x.org\n", "line 2: this is a table with no column headed Name"),
        ("Name,ID\nAnn,1\n,2\n", "line 3: this row has no name"),
        ("Name\n\n", "but this has 0"),
        ("x" * 200, "line 1: a name has at most 100"),
        ("PK\x03\x04", "no xlsx or ods workbook, or a damaged one"),
    ],
)
def test_a_bad_list_is_refused_with_its_file_and_line(text, cause, tmp_path):
    (tmp_path / "class.csv").write_text(text)
    with pytest.raises(InputError, match=rf"class\.csv: .*{cause}"):
        read_class_list(tmp_path / "class.csv")


@pytest.fixture
def read_workbook(tmp_path):
    def read(*sheets, hidden_row=None):
        book = openpyxl.Workbook()
        for rows in sheets:
            sheet = book.create_sheet()
            for row in rows:
                sheet.append(row)
            if hidden_row:
                sheet.row_dimensions[hidden_row].hidden = True
        book.save(tmp_path / "class.xlsx")
        return read_class_list(tmp_path / "class.xlsx")

    return read


@pytest.mark.parametrize(
    "sheets",
    [
        [[["Ann Lee"], [], [" Zoë  Berg"]]],
        [[[None, "Ann Lee"], [None, "Zoë Berg"]]],
        [
            [
                ["Course 7"],
                [],
                ["ID", "Surname", "First name"],
                [1, "Lee", "Ann"],
                [2, "Berg", "Zoë"],
            ]
        ],
        [[["Read me"]], [["Name", "Points"], ["Ann Lee", 1], ["Zoë Berg"], ["Total", 1]]],
    ],
)
def test_the_names_in_a_workbook_are_found(read_workbook, sheets):
    assert read_workbook(*sheets) == BOTH


def test_a_row_that_a_filter_hides_is_left_out(read_workbook):
    assert read_workbook([["Name"], ["Ann Lee"], ["Bo"], ["Zoë Berg"]], hidden_row=3) == BOTH


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["Name", "ID"], [], ["Ann", 1], [None, 2]], "line 4: this row has no name"),
        ([["Ann", "Lee"]], "line 1: this is a table with no column headed Name"),
        ([], "but this has 0"),
    ],
)
def test_a_bad_workbook_is_refused_with_its_row(read_workbook, rows, cause):
    with pytest.raises(InputError, match=rf"class\.xlsx: .*{cause}"):
        read_workbook(rows)
