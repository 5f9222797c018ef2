import packviz
from packviz.problems.assignment.instance import AssignmentInstance
from tests.problems.assignment.matrices import by_scipy, random_instances, steps_of


def test_pairs_are_found_just_when_there_are_some():
    for instance in random_instances(150, 50):
        result = packviz.solve(instance, "max-flow")
        assert (result.status == "infeasible") == (by_scipy(instance) is None)
        assert result.status != "unknown"


def test_a_row_moves_to_make_room():
    steps = steps_of(AssignmentInstance([[1, 5], [5, None]]), "max-flow")
    assert [step.sentence for step in steps[4:7]] == [
        "Row 2 leads to column 1, taken by row 1. The search goes on from there.",
        "Row 1 leads to column 2, which is free. So one more unit can flow there from row 2.",
        "The path flips: (2, 1) and (1, 2) are chosen in place of (1, 1). That makes 2 of 2 pairs.",
    ]
