from packviz.problems.assignment.bounds import arguments, bounds
from packviz.problems.assignment.instance import AssignmentInstance
from tests.problems.assignment.matrices import (
    FIVE_JOBS,
    THESIS,
    by_scipy,
    random_instances,
    reduced_costs,
    table_of,
)


def test_the_bounds_of_two_examples():
    assert bounds(AssignmentInstance(FIVE_JOBS)) == {"rows": 15, "columns": 17, "reduction": 18}
    assert bounds(AssignmentInstance(THESIS, 3)) == {"rows": 9, "columns": 8, "reduction": 9}


def test_no_bound_is_above_the_optimum_and_each_argument_comes_to_its_bound():
    for instance in random_instances(200, 7):
        values = bounds(instance)
        assert {each.name: each.proof(()).value for each in arguments(instance)} == values
        optimum = by_scipy(instance)
        assert optimum is None or max(values.values()) <= optimum


def test_the_working_has_the_numbers():
    assert arguments(AssignmentInstance(FIVE_JOBS))[2].proof(()).working == [
        "The 5 smallest row minima: 2 + 2 + 2 + 4 + 5 = 15.",
        "The 5 smallest column minima of what is left: 0 + 0 + 0 + 0 + 3 = 3.",
        "reduction = 15 + 3 = 18",
    ]


def test_the_marked_cells_of_a_proof_add_up_to_its_bound():
    for instance in random_instances(60, 7):
        for argument in arguments(instance):
            proof = argument.proof(())
            total = 0
            for _, marks in proof.groups:
                shown = reduced_costs(instance, marks) if marks.row_duals else table_of(instance)
                total += sum(shown[cell] for cell in marks.deciding)
            assert total == proof.value
