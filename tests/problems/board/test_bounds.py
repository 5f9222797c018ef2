"""The bounds ub1 and ub2, against the book and against a programme on a grid."""

from fractions import Fraction

import pytest

from packviz.problems.board.bounds import arguments
from packviz.problems.board.marks import WASTE
from packviz.problems.board.rest_bounds import RestBounds
from tests.problems.board.boards import (
    EXAMPLE_9_2,
    PRINTED_OPTIMA,
    best_on_the_grid,
    random_board,
)


@pytest.mark.parametrize(
    ("name", "value"), [("example 9.2", 38.5), ("exercise 9.3a", 49), ("exercise 9.3b", 46)]
)
def test_ub1_of_the_whole_board(name, value):
    assert RestBounds(PRINTED_OPTIMA[name][0]).at("ub1", Fraction(0)) == value


@pytest.mark.parametrize(
    ("x", "parts"),
    [
        (30, [(0, 30, 60), (1, 60, 70), (0, 70, 100)]),
        (31, [(1, 31, 70), (0, 70, 100)]),
        (70, [(0, 70, 100)]),
        (80, [(1, 80, 100)]),
        (81, [(WASTE, 81, 100)]),
    ],
)
def test_ub2_counts_the_kinds_of_example_9_2(x, parts):
    assert [stroke[:3] for stroke in RestBounds(EXAMPLE_9_2).strokes("ub2", Fraction(x))] == parts


def test_the_bounds_hold_for_every_rest_and_are_what_is_drawn():
    for seed in range(25):
        board = random_board(seed)
        rest = RestBounds(board)
        for x in map(Fraction, range(0, int(board.length), 5)):
            ub1, ub2 = rest.at("ub1", x), rest.at("ub2", x)
            assert ub1 >= ub2 >= best_on_the_grid(board, first=int(x))[-1], (seed, x)
            assert [rest.strokes(name, x)[-1].end_value for name in ("ub1", "ub2")] == [ub1, ub2]


def test_an_argument_works_out_its_sum():
    working = arguments(EXAMPLE_9_2)[0].proof((0,)).working
    assert working[-1] == "ub1(0) = 60 × 0.4 + 10 × 0.25 + 30 × 0.4 = 38.5"
