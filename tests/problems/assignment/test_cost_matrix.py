import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from packviz.common.errors import InputError
from packviz.problems.assignment.cost_matrix import MOST_TICKS, CostMatrix
from tests.problems.assignment.matrices import THESIS


def test_the_stars_are_those_of_the_thesis_but_count_from_zero():
    matrix = CostMatrix.of(THESIS)
    forward, backward = matrix.by_row, matrix.by_column
    assert (forward.first + 1).tolist() == [1, 3, 7, 8, 10, 13]
    assert (forward.heads + 1).tolist() == [3, 4, 1, 2, 4, 5, 6, 3, 5, 1, 2, 5]
    assert forward.costs.tolist() == [11, 6, 7, 2, 5, 3, 10, 8, 1, 9, 12, 13]
    assert (backward.first + 1).tolist() == [1, 3, 5, 7, 9, 12, 13]
    assert (backward.heads + 1).tolist() == [2, 5, 2, 5, 1, 4, 1, 2, 2, 4, 5, 3]
    assert backward.costs.tolist() == [7, 9, 2, 12, 11, 8, 6, 5, 3, 1, 13, 10]


def test_cheapest_first_sorts_each_line_and_breaks_ties_by_the_crossing_line():
    star = CostMatrix.of([[3, -MOST_TICKS, 3, -1], [None, MOST_TICKS, 0, None]]).by_row
    ordered = star.cheapest_first()
    assert ordered.heads.tolist() == [1, 3, 0, 2, 2, 1]
    assert ordered.costs.tolist() == [-MOST_TICKS, -1, 3, 3, 0, MOST_TICKS]


def test_equal_costs_make_equal_matrices_however_they_are_written():
    ways = [
        CostMatrix.of([[0.5, None], [-2, 1.25]]),
        CostMatrix.of([["0.50", math.inf], ["-2", "1 1/4"]]),
        CostMatrix.of([[Fraction(1, 2), None], [Decimal(-2), Decimal("1.25")]]),
        CostMatrix.of(np.array([[0.5, np.inf], [-2, 1.25]], np.float32)),
        CostMatrix.of_cells(2, 2, {(1, 1): 1.25, (0, 0): 0.5, (1, 0): -2}),
    ]
    assert len(set(ways)) == 1
    assert ways[0].scale == 4
    assert ways[0].row_ticks(0) == [2, None]
    assert ways[0] != CostMatrix.of([[None, 0.5], [-2, 1.25]])
    assert CostMatrix.of([[1, 2]]) != CostMatrix.of([[1], [2]])


def test_decimals_add_up_exactly():
    matrix = CostMatrix.of(np.array([[0.1, 9], [9, 0.2]]))
    assert matrix.text(matrix.total([(0, 0), (1, 1)])) == "0.3"


def test_the_total_passes_over_cells_that_are_missing_or_outside():
    assert CostMatrix.of(THESIS).total([(0, 0), (0, 2), (4, 5), (-1, 0), (0, 6), (2, 5)]) == 21


def test_a_matrix_cannot_be_changed_even_after_pickling_or_through_its_source():
    source = np.array([[1, 2], [3, 4]])
    matrix = CostMatrix.of(source)
    source[0, 0] = 9
    assert matrix.ticks(0, 0) == 1
    copy = pickle.loads(pickle.dumps(matrix))
    assert copy == matrix
    with pytest.raises(ValueError, match="read-only"):
        copy.by_row.costs[0] = 9


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "1 to 5,000 rows, not 0"),
        ([[]], "1 to 5,000 columns, not 0"),
        (np.zeros((1, 5001)), "1 to 5,000 columns, not 5,001"),
        ([[1, 2], [3]], "row 2 has a length of 1, but row 1 has 2"),
        ([1, 2], "list of rows"),
        (["12", "34"], "list of rows"),
        ([[[1]]], "not a list"),
        ([["one"]], "'one' is not a number"),
        ([[True]], "'True' is not a number"),
        ([[math.nan]], "cannot be NaN"),
        ([[10**400]], "too many digits"),
        (np.array([[-np.inf]]), "minus infinity"),
        ([[MOST_TICKS + 1]], "too many digits"),
        ([[-(10**30)]], "too many digits"),
        ([[10**9, 0.0001]], "too many digits"),
        (np.array([[1 / 3]]), "too many digits"),
        (np.array([[2**64 - 1]], np.uint64), "too many digits"),
        (np.array([[-(2**63)]]), "too many digits"),
    ],
)
def test_bad_costs_are_refused_with_the_reason(rows, message):
    with pytest.raises(InputError, match=message):
        CostMatrix.of(rows)


def test_a_sparse_cell_must_lie_inside():
    with pytest.raises(InputError, match=r"\[2, 0\] is outside a matrix of 2 × 3"):
        CostMatrix.of_cells(2, 3, {(2, 0): 1})
