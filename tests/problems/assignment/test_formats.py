import json

import jsonschema
import pytest

import packviz
from packviz.formats.schema import file_schema
from packviz.formats.solution_tables import as_csv
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from tests.problems.assignment.matrices import THESIS
from tests.released.common import FILES, command, json_lines, read_json

SAVED = FILES / "saved" / "assignment.json"


@pytest.fixture
def thesis_csv(tmp_path):
    rows = (",".join("" if cost is None else str(cost) for cost in row) for row in THESIS)
    (tmp_path / "thesis.csv").write_text("\n".join(rows))
    return tmp_path / "thesis.csv"


def test_the_json_line_has_the_pairs_from_zero(thesis_csv):
    [line] = json_lines("solve", thesis_csv, "--problem", "assignment", "--pairs", 3)
    assert (line["status"], line["objective"], line["bound"]) == ("optimal", 9, 9)
    assert line["pairs"] == [[0, 3], [1, 1], [3, 4]]


def test_too_many_pairs_are_refused(thesis_csv):
    reply = command("solve", thesis_csv, "--problem", "assignment", "--pairs", 6)
    assert reply.code != 0
    assert "from 1 to 5, not 6" in reply.error


@pytest.mark.parametrize(
    ("instance", "key"),
    [
        (AssignmentInstance([[0.1, None], ["1/3", -1e-7]], 1, ["Ada", ""], name="fine"), "costs"),
        (packviz.generate(7, 40, problem="assignment"), "cells"),
    ],
)
def test_a_result_comes_back_from_a_file_that_keeps_to_the_schema(instance, key, tmp_path):
    packviz.write(tmp_path / "saved.json", packviz.solve(instance))
    assert packviz.read(tmp_path / "saved.json") == [instance]
    saved = read_json(tmp_path / "saved.json")
    assert saved["version"] == 2
    assert key in saved["instance"]
    jsonschema.validate(saved, file_schema())


def test_the_table_of_pairs_has_names_or_numbers_from_one():
    instance = AssignmentInstance([[1, 2.5], [3, None]], row_names=["Ada", "Ben"])
    table = as_csv(instance, Assignment.of([(0, 1), (1, 0)])).decode("utf-8-sig")
    assert table.splitlines() == ["row,column,cost", "Ada,2,2.5", "Ben,1,3"]


@pytest.mark.parametrize(
    ("place", "values", "message"),
    [
        ("instance", {"costs": [1, 2]}, "must be a list of rows"),
        ("instance", {"costs": [[True]]}, "must be a list of rows"),
        ("instance", {"costs": [[1, 2], [3]]}, "row 2 has a length of 1"),
        ("instance", {"rows": 5}, "either 'costs' or 'rows'"),
        ("instance", {"row_names": ["Ada"]}, "5 rows, but names for 1"),
        ("instance", {"row_names": [[]] * 5}, "must be a list of texts"),
        ("instance", {"pairs": 6}, "from 1 to 5, not 6"),
        ("document", {"pairs": [[0]]}, "must be two whole numbers"),
        ("document", {"pairs": [[0, 10**30]]}, "must be two whole numbers"),
        ("marks", {"row_duals": [1]}, "a dual for every row"),
        ("marks", {"row_duals": [10**30] * 5}, "list of whole numbers"),
        ("marks", {"path": [[0, 5]]}, "'path' is outside the matrix"),
        ("marks", {"cover_rows": [-1]}, "'cover_rows' is outside the matrix"),
        ("marks", {"colour": []}, "unknown key 'colour'"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(place, values, message, tmp_path):
    document = read_json(SAVED)
    places = {"document": document, "instance": document["instance"]}
    places.get(place, document["bookmarks"][0]["marks"]).update(values)
    (tmp_path / "damaged.json").write_text(json.dumps(document, indent=1))
    with pytest.raises(packviz.InputError, match=rf"line \d+: .*{message}"):
        packviz.read(tmp_path / "damaged.json")


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ([[0, 0, 1], [0, 0, 2]], "given twice"),
        ([[0, 2, 1]], "outside a matrix of 2 × 2"),
        ([[0, 0]], "a row, a column and a cost"),
    ],
)
def test_a_damaged_list_of_cells_is_refused(cells, message, tmp_path):
    instance = {"problem": "assignment", "rows": 2, "columns": 2, "cells": cells}
    document = {"format": "packviz", "version": 2, "instance": instance}
    (tmp_path / "damaged.json").write_text(json.dumps(document))
    with pytest.raises(packviz.InputError, match=message):
        packviz.read(tmp_path / "damaged.json")


def test_check_names_the_fault_of_a_saved_assignment(tmp_path):
    document = read_json(SAVED) | {"pairs": [[row, 0] for row in range(5)]}
    (tmp_path / "wrong.json").write_text(json.dumps(document))
    reply = command("check", tmp_path / "wrong.json")
    assert reply.code == 1
    assert "column saw is in 5 pairs" in reply.out + reply.error
