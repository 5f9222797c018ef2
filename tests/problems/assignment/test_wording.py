"""What the steps say, and the table that the last one has."""

from dataclasses import replace

import pytest

from packviz.problems.assignment.algorithms.greedy import ALGORITHM as GREEDY
from packviz.problems.assignment.instance import AssignmentInstance
from packviz.problems.assignment.problem import ASSIGNMENT
from packviz.problems.assignment.wording import Wording
from packviz.solver.control import Control
from tests.problems.assignment.matrices import NO_SOLUTION, WORKSHOP, steps_of


def sentences(instance, algorithm):
    return [step.story.sentence() for step in steps_of(instance, algorithm)]


def test_lines_go_by_their_names_alone():
    assert any(
        text.startswith("Carmen takes Sanding.") for text in sentences(WORKSHOP, "shortest-paths")
    )


@pytest.mark.parametrize(
    ("rows", "columns"), [(["A", "B"], ["B", "C"]), (["A", "B"], []), (["A", "B"], ["7", "9"])]
)
def test_names_that_could_be_mistaken_keep_their_noun(rows, columns):
    instance = AssignmentInstance([[1, 2], [3, 4]], row_names=rows, column_names=columns)
    assert Wording(instance).row(1) == "row B"


@pytest.mark.parametrize(
    ("algorithm", "term", "explanation"),
    [
        ("hungarian", "dual", "is subtracted from it. The amount is called its dual"),
        ("hungarian", "tree", "all that can be reached along a zero"),
        ("shortest-paths", "dual", "u for a row and v for a column, are subtracted"),
        ("shortest-paths", "augmenting path", "leads from a free row to a free column"),
    ],
)
def test_a_term_is_explained_where_it_first_comes_up(algorithm, term, explanation):
    assert explanation in next(text for text in sentences(WORKSHOP, algorithm) if term in text)


def test_a_falling_dual_is_named_and_worked_out():
    said = "v falls by 20 − 5.5 = 14.5 for Sanding, and u rises as much for Carmen."
    assert any(said in text for text in sentences(WORKSHOP, "shortest-paths"))


def test_duals_that_prove_less_than_the_known_bound_say_so():
    step = steps_of(AssignmentInstance([[1, 9, 9], [1, 5, 5], [1, 9, 9]]), "hungarian")[2]
    assert step.story.sentence().endswith("duals, 11.")
    step = steps_of(AssignmentInstance([[1, 9, 9], [1, 9, 9], [8, 8, 8]]), "hungarian")[2]
    assert step.story.sentence().endswith("duals, 10. The columns' own minima prove more: 17.")
    assert step.bound == 17


def test_the_last_step_has_the_minus_sign_of_the_others():
    assert "cost −1.75 " in sentences(AssignmentInstance([[-1.75]]), "hungarian")[-1]


def test_titles_are_not_in_capitals_and_hold_the_names_of_their_bounds():
    assert not GREEDY.title.isupper()
    assert all(each.name in each.title.lower() for each in ASSIGNMENT.arguments(WORKSHOP))


def test_the_last_step_lists_the_pairs_and_what_is_left_out():
    (table,) = steps_of(replace(WORKSHOP, pairs=3), "auto")[-1].story.tables(Control())
    assert [row.cells for row in table.rows] == [
        ("Alice", "Painting", "80"),
        ("Carmen", "Sanding", "40"),
        ("Dmitri", "Final inspection", "60"),
        ("Bob", "left out", ""),
        ("Eve", "left out", ""),
        ("left out", "Welding", ""),
        ("left out", "Assembly", ""),
        ("left out", "Wiring", ""),
    ]
    assert table.note == "The cost of 3 pairs is 180."
    assert steps_of(AssignmentInstance(NO_SOLUTION), "auto")[-1].story.tables(Control()) == []
