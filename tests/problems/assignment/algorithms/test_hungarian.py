import numpy as np

import packviz
from packviz.problems.assignment.instance import AssignmentInstance
from tests.problems.assignment.matrices import (
    FIVE_JOBS,
    by_scipy,
    random_instances,
    reduced_costs,
    steps_of,
)


def test_the_first_tree_of_the_five_jobs():
    steps = steps_of(AssignmentInstance(FIVE_JOBS), "hungarian")
    assert [step.sentence for step in steps[4:11]] == [
        "Row 3 has no column yet, so a tree starts there: all that can be reached along a zero to a"
        " column, from there to the row that has it, and so on.",
        "Row 3 has a zero in column 5, but row 2 has that column. Both join the tree: perhaps "
        "row 2 can move.",
        "The tree is stuck: its rows have no zero in a new column. Their least reduced cost "
        "there is δ = 1, in cell (3, 1).",
        "The dual u rises by 1 for rows 2 and 3, and v falls as much for column 5, so the tree "
        "keeps its zeros. Cell (3, 1) is a new zero, and the duals add up to 19.",
        "Row 3 has a zero in column 1, but row 1 has that column. Both join the tree: perhaps "
        "row 1 can move.",
        "Row 1 has a zero in column 4, which is free. The path to it from row 3 alternates "
        "between 2 zeros that are not chosen and 1 chosen.",
        "The path flips: (3, 1) and (1, 4) are chosen in place of (1, 1). That makes 4 pairs.",
    ]


def test_delta_is_the_least_reduced_cost_from_the_tree_to_a_new_line_and_the_right_answer():
    asked = 0
    for instance in random_instances(80, 8, all_pairs=True):
        for step in steps_of(instance, "hungarian"):
            if step.line != "least":
                continue
            marks = step.story.marks()
            reduced = reduced_costs(instance, marks)
            inside, crossed = marks.reached_rows, marks.reached_columns
            delta = reduced[marks.deciding[0]]
            if instance.rows > instance.columns:
                reduced, inside, crossed = reduced.T, crossed, inside
            assert 0 < delta == np.delete(reduced[list(inside)], crossed, axis=1).min()
            assert f"δ = {delta:,.0f}," in step.sentence
            assert step.tables()[0].rows[0].cells[1] == f"{delta:,.0f}"
            for question in step.story.questions():
                asked += 1
                assert [a.label for a in question.answers if a.right] == [f"{delta:,.0f}"]
    assert asked >= 20


def test_with_more_rows_than_columns_the_trees_start_in_columns():
    steps = steps_of(AssignmentInstance([[1, 1], [4, 3], [5, 9]]), "hungarian")
    assert steps[3].sentence.startswith("Column 2 has no row yet")
    assert steps[-1].layout.pairs == ((0, 0), (1, 1))


def test_without_the_column_minima_the_optimum_is_the_same():
    for instance in random_instances(60, 9, all_pairs=True):
        assert packviz.solve(instance, reduce_columns=False).objective == by_scipy(instance)
    steps = steps_of(AssignmentInstance(FIVE_JOBS), "hungarian", reduce_columns=False)
    assert (steps[2].line, steps[2].story.marks().column_duals) == ("zeros", (0,) * 5)
