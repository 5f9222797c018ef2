import pytest

from packviz.common.errors import InputError
from packviz.problems.assignment.editing import MatrixEditing
from packviz.problems.assignment.instance import AssignmentInstance
from packviz.solver.editing import Axis

EDITING = MatrixEditing()
NAMED = AssignmentInstance([[1, 2, None], [4, 5, 6]], row_names=["Ada", "Ben"], name="two")


def texts_of(instance):
    rows, columns = EDITING.shape(instance)
    return [[EDITING.cell_text(instance, i, j) for j in range(columns)] for i in range(rows)]


def test_typed_cells_replace_the_old_ones_and_may_be_missing():
    edited = EDITING.with_cells(NAMED, 0, 1, [["x", "-0,5"], ["", "1/3"]])
    assert texts_of(edited) == [["1", "", "-0.5"], ["4", "", "1/3"]]
    assert EDITING.with_cells(edited, 0, 0, texts_of(NAMED)) == NAMED


def test_a_large_cost_can_replace_the_only_fine_one_but_not_stand_beside_it():
    fine = EDITING.with_cells(NAMED, 0, 0, [["0.000001"]])
    assert EDITING.with_cells(fine, 0, 0, [["1e11"]]).costs.ticks(0, 0) == 10**11
    with pytest.raises(InputError, match="too many digits"):
        EDITING.with_cells(fine, 0, 1, [["1e11"]])


def test_a_cell_that_is_no_number_is_refused():
    with pytest.raises(InputError, match="'abc' is not a number"):
        EDITING.with_cells(NAMED, 0, 0, [["abc"]])


def test_new_lines_are_empty_and_names_move_with_their_lines():
    edited = EDITING.with_lines(NAMED, Axis.ROWS, 1, 1)
    assert texts_of(edited) == [["1", "2", ""], ["", "", ""], ["4", "5", "6"]]
    assert [EDITING.heading(edited, Axis.ROWS, row) for row in range(3)] == ["Ada", "2", "Ben"]
    assert EDITING.without_lines(edited, Axis.ROWS, [1]) == NAMED
    assert texts_of(EDITING.without_lines(NAMED, Axis.COLUMNS, {0, 2})) == [["2"], ["5"]]
    with pytest.raises(InputError, match="5,000 columns"):
        EDITING.with_lines(NAMED, Axis.COLUMNS, 0, 5000)


def test_the_number_of_pairs_follows_the_shorter_side_unless_it_was_less():
    assert EDITING.with_lines(NAMED, Axis.ROWS, 2, 1).pairs == 3
    two_of_four = AssignmentInstance([[1] * 4] * 4, pairs=2)
    assert EDITING.with_lines(two_of_four, Axis.ROWS, 0, 1).pairs == 2
    assert EDITING.without_lines(two_of_four, Axis.ROWS, [0, 1, 2]).pairs == 1


def test_a_line_that_is_named_by_its_number_has_no_name():
    assert EDITING.with_headings(NAMED, Axis.COLUMNS, 1, ["saw"]).column_names == ("", "saw", "")
    assert EDITING.with_headings(NAMED, Axis.ROWS, 0, ["1", ""]).row_names == ()
