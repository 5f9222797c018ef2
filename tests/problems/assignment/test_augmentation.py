"""What holds for every algorithm that adds its pairs by augmenting paths."""

import tracemalloc
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import packviz
from packviz.problems.assignment import augmentation
from packviz.problems.assignment.algorithms import hungarian, max_flow, shortest_paths
from packviz.problems.assignment.cost_matrix import MOST_TICKS, CostMatrix
from packviz.problems.assignment.instance import AssignmentInstance
from packviz.problems.assignment.path_search import PAIRS, new_state
from packviz.solver.control import Control
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.problems.assignment.matrices import (
    FIVE_JOBS,
    NO_SOLUTION,
    brute_force,
    by_scipy,
    random_instances,
    reduced_costs,
    steps_of,
    table_of,
)

EXACT = ["hungarian", "shortest-paths"]
ALL = [*EXACT, "greedy", "max-flow"]


def instances_for(algorithm, how_many, most_lines):
    return random_instances(how_many, most_lines, all_pairs=algorithm == "hungarian")


@pytest.mark.parametrize("algorithm", EXACT)
@pytest.mark.parametrize(("most_lines", "oracle"), [(5, brute_force), (60, by_scipy)])
def test_the_optimum_is_found_and_proved(algorithm, most_lines, oracle):
    for instance in instances_for(algorithm, 200, most_lines):
        result = packviz.solve(instance, algorithm)
        optimum = oracle(instance)
        assert result.objective == optimum
        assert result.status == ("infeasible" if optimum is None else "optimal")


@pytest.mark.parametrize("algorithm", EXACT)
@pytest.mark.parametrize("instance_class", [1, 2, 8, 11])
def test_large_matrices_agree_with_scipy(algorithm, instance_class):
    instance = packviz.generate(instance_class, 700, problem="assignment")
    assert packviz.solve(instance, algorithm, time_limit=None).objective == by_scipy(instance)


@pytest.mark.parametrize("algorithm", EXACT)
def test_the_largest_costs_on_the_longest_path_do_not_overflow(algorithm):
    """Each row prefers the column on its right, which the last row needs; so all must move."""
    n = 5000
    cells = {(row, row): MOST_TICKS for row in range(n)}
    cells |= {(row, row + 1): -MOST_TICKS for row in range(n - 1)}
    instance = AssignmentInstance(CostMatrix.of_cells(n, n, cells))
    result = packviz.solve(instance, algorithm, time_limit=None)
    assert (result.status, result.objective) == ("optimal", n * MOST_TICKS)


@pytest.mark.parametrize("algorithm", ALL)
def test_no_solution_comes_with_fewer_than_k_lines_that_hold_every_cell(algorithm):
    proofs = 0
    for instance in instances_for(algorithm, 150, 8):
        last = steps_of(instance, algorithm)[-1]
        assert last.infeasible == (by_scipy(instance) is None)
        if last.infeasible:
            proofs += 1
            marks = last.story.marks()
            assert len(marks.cover_rows) + len(marks.cover_columns) < instance.pairs
            uncovered = np.delete(table_of(instance), marks.cover_rows, axis=0)
            assert np.isinf(np.delete(uncovered, marks.cover_columns, axis=1)).all()
    assert proofs >= 5


def test_the_proof_of_no_solution_names_its_lines():
    assert steps_of(AssignmentInstance(NO_SOLUTION), "max-flow")[-2].sentence == (
        "No path leads from row 3 to a free column. Every cell lies in rows 2 and 5, or in columns"
        " 2 and 4. A line holds one pair at most, so 4 lines cannot hold 5 pairs."
    )


def test_a_tree_that_is_stuck_speaks_only_of_its_own_root():
    """Row 4 is free too, and does have a path to a free column."""
    _ = None
    costs = [[1, _, _, _], [1, _, _, _], [_, 1, 1, 1], [_, 1, 2, 2]]
    stuck = steps_of(AssignmentInstance(costs), "hungarian")[-2]
    assert stuck.sentence.startswith("No path leads from row 2 to a free column.")


def test_a_row_without_a_cell_has_no_least_cost_and_no_part_in_the_proof():
    steps = steps_of(AssignmentInstance([[None, None], [None, None]]), "hungarian")
    assert steps[1].sentence.endswith("A row without a cell has no least cost, and gets 0.")
    assert steps[-2].sentence == "Every cell is missing, so there can be no pair."


@pytest.mark.parametrize("algorithm", EXACT)
def test_at_every_step_no_reduced_cost_is_negative_and_chosen_cells_are_zeros(algorithm):
    for instance in instances_for(algorithm, 80, 8):
        optimum = by_scipy(instance)
        for step in steps_of(instance, algorithm):
            marks = step.story.marks()
            assert optimum is None or step.bound <= optimum
            if marks.row_duals:
                reduced = reduced_costs(instance, marks)
                assert reduced.min() >= 0
                zeros = [*step.layout.pairs, *(marks.path if step.line == "flip" else ())]
                assert all(reduced[cell] == 0 for cell in zeros)


@pytest.mark.parametrize("algorithm", EXACT)
def test_duals_change_only_where_a_step_says_so(algorithm):
    for instance in instances_for(algorithm, 60, 8):
        before = None
        for step in steps_of(instance, algorithm):
            marks = step.story.marks()
            duals = [list(marks.row_duals), list(marks.column_duals)]
            if before and marks.row_duals and step.line not in ("rows", "columns"):
                for side, changes in enumerate([marks.row_changes, marks.column_changes]):
                    for line, change in changes:
                        before[side][line] += change
                assert duals == before
            before = duals if marks.row_duals else None


@pytest.mark.parametrize("algorithm", ALL)
def test_a_flip_changes_just_the_cells_of_its_path_and_watching_changes_nothing(algorithm):
    for instance in instances_for(algorithm, 60, 8):
        steps = steps_of(instance, algorithm)
        for earlier, step in pairwise(steps):
            if step.line == "flip":
                changed = set(earlier.layout.pairs) ^ set(step.layout.pairs)
                assert changed == set(step.story.marks().path) == set(earlier.story.marks().path)
        assert steps[-1].layout == packviz.solve(instance, algorithm).layout


@pytest.mark.parametrize("algorithm", [*EXACT, "max-flow"])
def test_stepping_into_a_path_of_a_large_matrix_gives_the_steps_in_detail(algorithm, monkeypatch):
    instance = packviz.generate(3, 24, problem="assignment")
    opened = []
    for step in steps_of(instance, algorithm):
        if opener := step.story.inside():
            opened += opener(Control()).steps
        opened.append(step)
    monkeypatch.setattr(augmentation, "MOST_LINES_IN_DETAIL", 24)

    def shown(steps):
        return [(step.line, step.sentence, step.layout, step.story.marks()) for step in steps]

    assert shown(opened) == shown(steps_of(instance, algorithm))


@pytest.mark.parametrize("algorithm", ALL)
def test_a_step_of_a_large_matrix_takes_memory_for_its_lines_and_not_for_its_cells(algorithm):
    instance = packviz.generate(2, 400, problem="assignment")
    steps_of(AssignmentInstance(FIVE_JOBS), algorithm)
    instance.costs.by_column  # noqa: B018
    tracemalloc.start()
    steps = steps_of(instance, algorithm)
    used, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert used / len(steps) < 100 * 400


@pytest.mark.parametrize(
    "call",
    [
        lambda star, *rest: hungarian.grow_trees(star, *rest),
        lambda star, *rest: shortest_paths.flip_shortest_paths(star, star, *rest),
        lambda star, *rest: max_flow.send_units(star, *rest),
    ],
)
def test_a_kernel_comes_back_when_it_is_halted_and_after_a_share_of_long_work(call):
    n = 3000
    lines = np.arange(n)
    star = AssignmentInstance(np.outer(lines, lines)).costs.by_row.cheapest_first()
    state = new_state(np.zeros(n), np.zeros(n))
    call(star, state, n, np.ones(1, np.int64))
    assert state.counts[PAIRS] == 0
    call(star, state, n, np.zeros(1, np.int64))
    assert 0 < state.counts[PAIRS] < n


def test_a_run_that_is_stopped_fills_up_with_cheap_cells():
    run = Run(AssignmentInstance(FIVE_JOBS), Settings("shortest-paths"))
    for step in run:
        if step.line == "flip":
            run.control.stop()
    assert (run.solution().status, len(run.best.pairs)) == ("feasible", 5)


def test_a_stopped_run_tells_of_no_filling_up_if_no_free_row_finds_a_column():
    run = Run(AssignmentInstance([[1, 5], [5, None]]), Settings("shortest-paths"))
    sentences = []
    for step in run:
        sentences.append(step.sentence)
        if step.line == "flip":
            run.control.stop()
    assert sentences[-2].startswith("Row 1 takes column 1")
    assert sentences[-1] == "Stopped: no assignment was found, though there may be one."


def test_auto_is_the_hungarian_method_unless_fewer_pairs_are_asked_for():
    instance = AssignmentInstance(FIVE_JOBS)
    assert packviz.solve(instance).settings.algorithm == "hungarian"
    assert packviz.solve(replace(instance, pairs=4)).settings.algorithm == "shortest-paths"
