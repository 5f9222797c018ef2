from dataclasses import replace

import packviz
from packviz.problems.assignment.instance import AssignmentInstance
from tests.problems.assignment.matrices import THESIS, by_scipy, random_instances, steps_of


def choices_of(costs, **parameters):
    """The line of each step that takes a cell, with that cell."""
    steps = steps_of(AssignmentInstance(costs), "greedy", **parameters)
    return [
        (step.line, *step.story.marks().deciding) for step in steps if step.story.marks().deciding
    ]


def test_the_pass_from_the_columns_on_the_example_of_the_thesis():
    assert choices_of(THESIS)[:5] == [
        ("start", (3, 4)),
        ("start", (1, 1)),
        ("first", (0, 3)),
        ("first", (4, 0)),
        ("first", (2, 5)),
    ]


def test_second_and_third_minima_come_before_any_other_cell():
    costs = [[(row + 1) * (column + 1) for column in range(4)] for row in range(4)]
    one_pass = [("start", (0, 0)), ("later", (1, 1)), ("later", (2, 2))]
    assert choices_of(costs) == [*one_pass, *one_pass, ("any", (3, 3))]
    assert [line for line, _ in choices_of(costs, minima=1)] == ["start"] * 2 + ["any"] * 3


def test_the_flow_finds_the_pairs_that_the_thesis_fills_with_dummies():
    steps = steps_of(AssignmentInstance([[1, 5], [5, None]]), "greedy")
    assert [step.line for step in steps[-3:]] == ["path", "flip", "done"]
    assert steps[-1].layout.pairs == ((0, 1), (1, 0))


def test_the_start_is_optimal_as_its_sentence_says_and_the_better_pass_is_kept():
    for instance in random_instances(80, 8):
        steps = steps_of(instance, "greedy")
        for step in steps:
            if step.line == "start":
                optimum = by_scipy(replace(instance, pairs=len(step.layout.pairs)))
                assert instance.costs.total(step.layout.pairs) == optimum
        whole = [step.layout for step in steps if len(step.layout.pairs) == instance.pairs]
        costs = [instance.costs.total(layout.pairs) for layout in whole]
        assert packviz.solve(instance, "greedy").objective == min(costs, default=None)


def test_the_columns_that_are_left_choose_in_the_order_of_their_minima():
    """The thesis sorts the columns at its step 0, so their places in the matrix play no part."""
    costs = [[3, 2, 1], [10, 11, 4], [90, 20, 5]]
    assert choices_of(costs, minima=1)[-2:] == [("any", (1, 1)), ("any", (2, 0))]
