"""The checker of a board's patterns."""

import pytest

import packviz
from packviz import BoardInstance, PieceKind
from tests.problems.board.boards import SECTION_9_1_7


@pytest.mark.parametrize(
    ("pieces", "kinds"),
    [
        ([(0, 5, 85), (1, 90, 120), (0, 125, 200)], []),
        ([(0, 5, 85), (1, 89.9, 120)], ["kerf"]),
        ([(1, 5, 200), (0, 10, 50), (0, 60, 100)], ["overlap", "overlap"]),
        ([(0, 5, 44)], ["size"]),
        ([(0, 85, 5)], ["size"]),
        ([(0, 60, 101)], ["stretch"]),
        ([(1, 4, 100)], ["outside"]),
        ([(1, 100, 201)], ["outside"]),
        ([(-1, 5, 85)], ["extra"]),
    ],
)
def test_faults(pieces, kinds):
    assert [fault.kind for fault in packviz.check(SECTION_9_1_7, pieces)] == kinds


def test_a_piece_lies_within_one_of_two_overlapping_stretches_as_in_exercise_9_1():
    board = BoardInstance(200, [PieceKind("", 30, None, 1, "0-80; 61-120; 122-200")])
    assert packviz.check(board, [(0, 61, 120)]) == []
    assert [fault.kind for fault in packviz.check(board, [(0, 55, 85)])] == ["stretch"]
