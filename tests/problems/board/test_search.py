"""Both algorithms, against the book's answers and a programme on a grid."""

from dataclasses import replace
from fractions import Fraction

import pytest

import packviz
from packviz import BoardInstance, PieceKind
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.problems.board.boards import (
    EXAMPLE_9_2,
    PRINTED_OPTIMA,
    SECTION_9_1_7,
    best_on_the_grid,
    random_board,
)

pytestmark = pytest.mark.parametrize("algorithm", ["forward", "branch-and-bound"])


def solved(board, algorithm, bound="ub2"):
    return packviz.solve(board, algorithm=algorithm, bound=bound, time_limit=None)


def whole_envelope(board, algorithm):
    """The best yield as a function, from the last step of a run that passes nothing over."""
    *_, last = packviz.steps(board, algorithm=algorithm, bound="none")
    strokes = last.story.marks().envelope

    def at(x):
        _, start, end, value, end_value = [each for each in strokes if each.start <= x][-1]
        return value if x == start else value + (end_value - value) * (x - start) / (end - start)

    return at


@pytest.mark.parametrize("name", PRINTED_OPTIMA)
def test_it_gives_the_printed_optimum(algorithm, name):
    board, optimum = PRINTED_OPTIMA[name]
    result = solved(board, algorithm)
    assert (result.objective, result.status) == (optimum, "optimal")


def test_the_envelope_is_h5_of_table_9_1(algorithm):
    rows = [(0, "0", "0"), (35, "9", "0.3"), (45, "16", "0.4"), (100, "38", "0")]
    rows += [(113, "38.2", "0.4"), (136, "47.3", "0.3"), (165, "57", "0.4")]
    envelope = whole_envelope(SECTION_9_1_7, algorithm)
    for x in range(201):
        start, value, slope = [row for row in rows if row[0] <= x][-1]
        assert envelope(x) == Fraction(value) + Fraction(slope) * (x - start), x


def test_lines_cross_between_whole_numbers_as_in_example_9_1(algorithm):
    envelope = whole_envelope(EXAMPLE_9_2, algorithm)
    points = [envelope(Fraction(x)) for x in ("20", "30", "50", "57.5", "57.75", "100")]
    assert points == [5, 12, 20, 20, Fraction("20.1"), 37]


def test_the_envelope_is_that_of_the_grid_at_every_whole_point(algorithm):
    for seed in range(120):
        board = random_board(seed)
        envelope, expected = whole_envelope(board, algorithm), best_on_the_grid(board)
        assert [envelope(x) for x in range(len(expected))] == expected, seed


@pytest.mark.parametrize("bound", ["ub1", "ub2"])
def test_no_bound_cuts_off_the_optimum(algorithm, bound):
    for seed in range(120, 300):
        board = random_board(seed)
        result = solved(board, algorithm, bound)
        assert (result.objective, result.status) == (best_on_the_grid(board)[-1], "optimal"), seed


def test_a_piece_that_grows_by_less_than_its_least_length_is_not_bounded_away(algorithm):
    """After the shortest cheap piece, ub2 is 0, which would leave the dear one's 24 as the best."""
    board = BoardInstance(15, [PieceKind("dear", 8, 8, 3), PieceKind("cheap", 10, 15, 2)])
    assert solved(board, algorithm).objective == 30


def test_thirds_stay_exact(algorithm):
    board = BoardInstance(1, [PieceKind("", "1/3", "1/3", 3)])
    assert solved(board, algorithm).objective == 3
    assert solved(replace(board, kerf="0.000001"), algorithm).objective == 2


def test_an_interval_after_which_nothing_can_start_does_not_deny_the_later_pieces(algorithm):
    board = BoardInstance(100, [PieceKind("clear", 30, 50, 1, "0-50; 70-100")])
    steps = list(packviz.steps(board, algorithm=algorithm, bound="none"))
    assert steps[-1].layout.pieces[-1] == (0, 70, 100)
    assert [step.sentence for step in steps if "interval 30 to 50." in step.sentence] == [
        "Take the interval 30 to 50. No piece can start right after a pattern that ends there."
    ]


def test_a_board_on_which_nothing_fits_is_optimal_and_empty(algorithm):
    board = BoardInstance(10, [PieceKind("", 9, None, 1)], trim=1)
    first, _ = packviz.steps(board, algorithm=algorithm)
    assert first.sentence.endswith("No piece fits anywhere.")
    result = solved(board, algorithm)
    assert (result.objective, result.status) == (0, "optimal")


@pytest.mark.parametrize("taken", [1, 2, 4])
def test_a_stopped_run_claims_no_optimum_and_keeps_a_true_bound(algorithm, taken):
    run = Run(SECTION_9_1_7, Settings(algorithm, time_limit=None))
    steps = iter(run)
    for _ in range(taken):
        next(steps)
    run.control.stop()
    *_, last = steps
    assert last.sentence.startswith("Stopped")
    assert last.bound >= SECTION_9_1_7.ticks(Fraction(71))
