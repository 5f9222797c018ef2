"""Tables of kinds, and patterns that come back from where they were written."""

import json

import openpyxl
import pytest

import packviz
from packviz import InputError
from packviz.formats.reader import File
from packviz.formats.solution_tables import as_csv
from packviz.formats.table_proposal import proposal_for
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import sheet_of_text
from packviz.problems.board.problem import BOARD
from packviz.solver.changes import Changes
from tests.problems.board.boards import EXAMPLE_9_2, SECTION_9_1_7

HEADER = "name,least,most,value,stretches\n"
TABLE = HEADER + "clear,30,50,0.4,0-60; 70-100\nknotty,20,100,0.25,\n"


def read(tmp_path, text, **changes):
    path = tmp_path / "kinds.csv"
    path.write_text(text, encoding="utf-8")
    return packviz.read(path, problem="board", **({"bin": 100} | changes))[0]


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        TABLE + "Total,50,150,0.65,\n",
        TABLE.replace("; ", ","),
        "Order 7\n\nKind;Min. length (cm);Max. length (cm);Value per unit;Stretches\n"
        "clear;30;50;0,4 €;0-60; 70-100\nknotty;20;100;0,25 €;any\nChecked by Ann\n",
        "stretches\tprice\tgrade\tmax\tmin\n0-60; 70-100\t0.4\tclear\t50\t30\n"
        "\t1/4\tknotty\t100\t20",
    ],
)
def test_a_table_is_read(tmp_path, text):
    board = read(tmp_path, text)
    assert (board.kinds, board.length, board.warnings) == (EXAMPLE_9_2.kinds, 100, ())


def test_a_workbook_is_read_with_the_kerf_and_the_trim(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["name", "least length", "most length", "value per unit", "stretches"])
    book.active.append(["clear", 40, None, 0.4, "5-100; 125-200"])
    book.active.append(["knotty", 30, None, 0.3])
    book.save(tmp_path / "kinds.xlsx")
    (board,) = packviz.read(tmp_path / "kinds.xlsx", problem="board", bin=205, kerf=5, trim=5)
    assert packviz.solve(board).objective == 71


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a,30,50,0.4\n", "line 1: .*needs the headings"),
        (HEADER, "line 1: there is no kind"),
        (HEADER + "a,30,50,1,\nb,x,50,1,\n", "line 3: 'x' is not a number"),
        (HEADER + "a,30,50,,0-60\n", "line 2: .*needs a least length and a value"),
        (HEADER + "a,30,50,1,60\n", "line 2: '60' is no stretch"),
        ("least,stretches,value\n30,0-60,70-100,1\n", "line 2: .*more cells than headings"),
        ("least,min,value\n30,40,1\n", "line 1: 'least' and 'min'"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)


def test_a_table_needs_the_length_of_the_board(tmp_path):
    with pytest.raises(InputError, match="--bin"):
        read(tmp_path, TABLE, bin=None)


def test_a_quantity_is_not_passed_over_in_silence(tmp_path):
    (warning,) = read(tmp_path, "least,value,qty\n30,1,1\n").warnings
    assert "'qty' is passed over" in warning


def test_the_import_proposes_a_board_for_a_table_with_stretches():
    assert proposal_for(sheet_of_text(TABLE), TableOptions(), Changes()) == (BOARD, True)
    assert (
        proposal_for(sheet_of_text("name,length,value\na,3,4"), TableOptions(), Changes()) is None
    )


@pytest.mark.parametrize("changes", [{}, {"bin": [100]}])
@pytest.mark.parametrize("text", [TABLE, "name,least,most,value\nclear,30,50,0.4\n"])
def test_kinds_that_are_refused_as_items_get_a_hint(tmp_path, text, changes):
    (tmp_path / "kinds.csv").write_text(text)
    with pytest.raises(InputError, match=r"kinds.csv, line 1: .* \(--problem board\)"):
        packviz.read(tmp_path / "kinds.csv", **changes)


def test_kinds_that_pass_for_items_get_a_note(tmp_path):
    (tmp_path / "kinds.csv").write_text("name,length,min,value,zones\nclear,50,30,4,0-60\n")
    file = File(tmp_path / "kinds.csv")
    file.document(0, Changes(bin=[100]))
    assert any("--problem board" in note for note in file.notes)


@pytest.mark.parametrize(
    ("text", "changes"), [("length,min,max,value\n-3,1,2,4\n", {}), (TABLE, {"problem": "strip"})]
)
def test_other_tables_and_a_named_problem_get_no_hint(tmp_path, text, changes):
    (tmp_path / "items.csv").write_text(text)
    with pytest.raises(InputError) as refusal:
        packviz.read(tmp_path / "items.csv", bin=[100], **changes)
    assert "--problem board" not in str(refusal.value)


def test_a_pattern_comes_back_from_a_table_and_from_a_line_of_json(tmp_path):
    result = packviz.solve(SECTION_9_1_7)
    (tmp_path / "pieces.csv").write_bytes(as_csv(SECTION_9_1_7, result.layout))
    (tmp_path / "line.json").write_text(json.dumps(result.to_dict()))
    for name in ("pieces.csv", "line.json"):
        assert packviz.read_solution(tmp_path / name, against=SECTION_9_1_7)[1] == result.layout
