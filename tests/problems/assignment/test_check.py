import pytest

from packviz.problems.assignment.check import check_assignment
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from tests.problems.assignment.matrices import THESIS

TWO_PAIRS = AssignmentInstance(THESIS, pairs=2)


@pytest.mark.parametrize(
    ("pairs", "messages"),
    [
        ([(0, 2), (1, 0)], []),
        ([(0, 0), (1, 1)], ["row 1 cannot have column 1: that cell is missing"]),
        ([(0, 2), (0, 3)], ["row 1 is in 2 pairs"]),
        ([(0, 2), (3, 2)], ["column 3 is in 2 pairs"]),
        ([(0, 2), (0, 2)], ["row 1 is in 2 pairs", "column 3 is in 2 pairs"]),
        ([(0, 2)], ["the assignment has 1 pair, but must have 2"]),
        ([(0, 2), (1, 0), (2, 5)], ["the assignment has 3 pairs, but must have 2"]),
    ],
)
def test_each_fault_is_worded(pairs, messages):
    faults = check_assignment(TWO_PAIRS, Assignment.of(pairs))
    assert [fault.message for fault in faults] == messages


@pytest.mark.parametrize("pair", [(5, 0), (0, 6), (-1, 0), (0, -1)])
def test_a_pair_outside_the_matrix_is_the_only_fault_named(pair):
    assert [fault.kind for fault in check_assignment(TWO_PAIRS, Assignment.of([pair]))] == [
        "outside"
    ]


def test_a_partial_assignment_may_have_too_few_pairs_but_not_too_many():
    assert not check_assignment(TWO_PAIRS, Assignment.of([(0, 2)]), partial=True)
    assert check_assignment(TWO_PAIRS, Assignment.of([(0, 2), (1, 0), (2, 5)]), partial=True)
