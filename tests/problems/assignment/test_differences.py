from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.solver.comparison import NamedSolution, compare
from packviz.solver.draft import draft_of


def test_the_rows_with_another_column_are_marked_and_listed():
    instance = AssignmentInstance([[1, 2, 3], [4, 9, 6], [7, 8, 5]])
    left, right = (
        NamedSolution("", draft_of(instance, Assignment.of(enumerate(columns))))
        for columns in ([0, 1, 2], [1, 0, 2])
    )
    comparison = compare(left, right)
    assert comparison.sentence == (
        "The left has cost 15 and the right has cost 11, so the right is better."
        " They share 1 pair, and differ in 2 rows."
    )
    assert comparison.table.rows[1].cells == ("2", "column 2, cost 9", "column 1, cost 4")
    ours, theirs = (step.story.marks() for step in comparison.steps)
    assert ours.only_here == theirs.only_there == (Cell(0, 0), Cell(1, 1))
