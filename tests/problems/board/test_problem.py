"""What the problem of the board tells the window about patterns."""

from packviz import BoardPattern
from packviz.problems.board.problem import BOARD
from packviz.solver.differences import ComparedSide
from tests.problems.board.boards import SECTION_9_1_7

SHORT_FIRST = BoardPattern.of([(0, 5, 85), (1, 90, 120), (0, 125, 200)])
CLEAR_ONLY = BoardPattern.of([(0, 5, 100), (0, 125, 200)])


def test_two_patterns_differ_in_the_pieces_that_only_one_has():
    sides = (ComparedSide(SECTION_9_1_7, pattern, {}) for pattern in (SHORT_FIRST, CLEAR_ONLY))
    found = BOARD.differences(*sides)
    assert found.summary == "They share 1 piece, and differ in 3."
    assert found.marks[1].differing == ((0, 5, 100),)
    assert found.table.rows[-1].cells == ("knotty from 90 to 120", "left")


def test_a_step_of_a_trace_marks_the_new_pieces():
    change = BOARD.change_between(CLEAR_ONLY, SHORT_FIRST, names_hold=True)
    assert change.marks.new == SHORT_FIRST.pieces[:2]


def test_the_pieces_are_listed_with_their_values():
    rows = BOARD.figures_of_parts(SECTION_9_1_7, SHORT_FIRST).rows
    assert rows[1].cells == ("knotty", "90", "120", "30", "9")
