from dataclasses import replace

import packviz
from packviz.problems.assignment.instance import AssignmentInstance
from tests.problems.assignment.matrices import THESIS, by_scipy, random_instances, steps_of


def test_the_example_of_the_thesis():
    results = [packviz.solve(AssignmentInstance(THESIS, pairs)) for pairs in range(1, 6)]
    assert [result.objective for result in results] == [1, 3, 9, 18, 28]
    last_flip = steps_of(AssignmentInstance(THESIS), "shortest-paths")[-2]
    assert [row.cells[1] for row in last_flip.tables()[0].rows] == ["1", "3", "9", "18", "28"]


def test_each_number_of_pairs_on_the_way_is_optimal():
    for instance in random_instances(60, 9):
        for step in steps_of(instance, "shortest-paths"):
            if step.line == "flip":
                optimum = by_scipy(replace(instance, pairs=len(step.layout.pairs)))
                assert instance.costs.total(step.layout.pairs) == optimum
                assert step.sentence.endswith(f" is {optimum:,.0f}.".replace("-", "−"))


def test_the_column_that_is_reached_is_the_nearest_in_the_table_and_a_right_answer():
    asked = 0
    for instance in random_instances(60, 8):
        for step in steps_of(instance, "shortest-paths"):
            if step.line not in ("reach", "path"):
                continue
            column, distance = step.story.marks().distances[-1]
            rows = step.tables()[0].rows
            assert distance == min(int(row.cells[1].replace(",", "")) for row in rows)
            for question in step.story.questions():
                asked += 1
                assert f"Column {column + 1}" in [a.label for a in question.answers if a.right]
    assert asked >= 20


def test_in_a_tie_the_table_has_the_free_columns_first_as_its_note_says():
    steps = steps_of(AssignmentInstance([[1, 1, 1], [1, 1, 1]]), "shortest-paths")
    [table] = [step for step in steps if step.line == "path"][-1].tables()
    assert [row.cells[-1] for row in table.rows] == ["free", "free", "row 1"]
