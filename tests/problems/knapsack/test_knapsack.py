from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given

import packviz
from packviz import InputError, Instance, Item
from packviz.common.roles import Role
from packviz.methods.dynamic_programming.points import allocation_points
from packviz.methods.dynamic_programming.table import KnapsackTable, TableItem
from packviz.methods.knapsack_base import by_yield
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.control import Control
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.problems.textbook import counts, knapsack, knapsacks

ALGORITHMS = "gilmore-gomory", "allocation-points", "branch-and-bound", "longest-path"
EXAMPLE = knapsack(15, [4, 7, 9, 5], [5, 10, 12, 6])


def grid_rows(step):
    return [[int(cell or -1) for cell in row[1:]] for row in step.story.marks().grid.cells[1:]]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    ("instance", "optimum", "optima"),
    [
        (EXAMPLE, 20, [[2, 1, 0, 0], [0, 2, 0, 0]]),
        (knapsack(136, [17, 21], [17, 21]), 136, [[8, 0]]),
        (
            knapsack(136, *[[17, 21, 23, 24]] * 2),
            136,
            [[8, 0, 0, 0], [4, 1, 1, 1], [1, 0, 1, 4], [0, 2, 2, 2], [0, 1, 5, 0]],
        ),
        (knapsack(20, [4, 7, 9, 6], [5, 9, 11, 8]), 26, [[2, 0, 0, 2], [0, 2, 0, 1]]),
        (knapsack(30, [7, 9, 4], [10, 12, 5]), 42, [[3, 1, 0]]),
    ],
)
def test_the_textbook_s_examples(algorithm, instance, optimum, optima):
    result = packviz.solve(instance, algorithm)
    assert (result.status, result.objective) == ("optimal", optimum)
    assert counts(result.layout, len(instance.items)) in optima


def test_the_table_that_is_shown_is_table_2_1():
    back = next(step for step in packviz.steps(EXAMPLE, "gilmore-gomory") if step.line == "back")
    assert grid_rows(back)[1:] == [
        [0, 0, 0, 0, 5, 5, 5, 5, 10, 10, 10, 10, 15, 15, 15, 15],
        [0, 0, 0, 0, 5, 5, 5, 10, 10, 10, 10, 15, 15, 15, 20, 20],
        [0, 0, 0, 0, 5, 5, 5, 10, 10, 12, 12, 15, 15, 17, 20, 20],
        [0, 0, 0, 0, 5, 6, 6, 10, 10, 12, 12, 15, 16, 17, 20, 20],
    ]


@given(knapsacks)
def test_each_cell_is_its_source_plus_what_was_taken_and_the_knapsack_holds_that(instance):
    for step in packviz.steps(instance, "gilmore-gomory"):
        if step.line in ("take", "leave"):
            grid = step.story.marks().grid
            lit = {role: int(grid.cells[row][column]) for row, column, role in grid.lit}
            held = sum(instance.values[p.piece.item] for p in step.layout.bins[0].placements)
            assert lit[Role.CELL] == held
            assert (lit[Role.CELL] > lit[Role.SOURCE]) == (step.line == "take")


def test_the_last_row_of_exercise_2_4():
    offers = [TableItem(size, value, True) for size, value in ((4, 5), (7, 9), (9, 11), (6, 8))]
    last = KnapsackTable(np.arange(21), offers, Control()).cells[-1]
    assert last[10:].tolist() == [13, 14, 16, 17, 18, 19, 21, 22, 24, 25, 26]


def test_the_longest_paths_of_example_2_2():
    *_, back, _ = steps = list(packviz.steps(EXAMPLE, "longest-path"))
    values = grid_rows(back)[0]
    jumps = [(y, value) for y, value in enumerate(values) if y and value > max(values[:y])]
    assert jumps == [(4, 5), (5, 6), (7, 10), (9, 12), (11, 15), (12, 16), (13, 17), (14, 20)]
    assert [int(step.sentence.split()[1]) for step in steps[:-2]] == [0, 4, 5, 7, 9, 11]


@pytest.mark.parametrize("bound", ["B0", "B1"])
def test_the_root_of_example_2_3(bound):
    root, *_, last = packviz.steps(EXAMPLE, "branch-and-bound", bound=bound)
    assert root.story.branch().node.bound == 21 and counts(last.layout, 4) == [0, 2, 0, 0]


@pytest.mark.parametrize("scale", [1, 10**7])
def test_the_points_of_example_2_4(scale):
    sizes = [9 * scale, 7 * scale, 4 * scale]
    plain, reduced = (allocation_points(sizes, 15 * scale, r) // scale for r in (False, True))
    assert plain.tolist() == [0, 4, 7, 8, 9, 11, 12, 13, 14, 15]
    assert reduced.tolist() == [0, 4, 7, 8, 11, 15]


@given(knapsacks)
def test_every_algorithm_agrees_with_brute_force(instance):
    room, kerf = instance.bin_size[0] + instance.kerf_ticks, instance.kerf_ticks
    sizes = np.array([size + kerf for (size,) in instance.sizes])
    most = [room if instance.unlimited else item.quantity for item in instance.items]
    choices = np.array(
        list(product(*(range(min(n, room // s) + 1) for n, s in zip(most, sizes, strict=True))))
    )
    optimum = (choices[choices @ sizes <= room] @ instance.values).max()
    runs = [(name, {}) for name in ALGORITHMS[: 3 + instance.unlimited]]
    runs += [("branch-and-bound", {"bound": bound}) for bound in ("B0", "B1")]
    for name, parameters in [*runs, ("allocation-points", {"points": "plain"})]:
        result = packviz.solve(instance, name, **parameters)
        assert (result.status, result.objective) == ("optimal", optimum)


def test_values_are_exact_and_an_item_too_large_is_just_left_out():
    items = [Item([3], value="0.1"), Item([4], value="0.2"), Item([99], value=50), Item([5])]
    result = packviz.solve(Instance([7], items[:3], problem="knapsack")).to_dict()
    assert (result["objective"], result["bound"], result["unplaced"]) == (0.3, 0.3, [2])
    assert packviz.solve(Instance([7], items, problem="knapsack")).objective == 5


def test_a_table_too_large_is_refused_and_auto_takes_what_fits():
    huge = knapsack(10**9, [300_000_007, 200_000_011], [3, 2])
    with pytest.raises(InputError, match=r"3 × 1,000,000,001 cells \(24.0 GB\); use Allocation"):
        packviz.solve(huge, "gilmore-gomory")
    assert packviz.solve(huge).settings.algorithm == "allocation-points"
    dense = knapsack(10**9, range(10**6, 10**6 + 5000, 997), range(1, 7), unlimited=False)
    assert (packviz.solve(dense).settings.algorithm, packviz.solve(dense).objective) == (
        "branch-and-bound",
        21,
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_pinned_item_stays_and_the_rest_is_filled_best(algorithm):
    instance, pin = replace(EXAMPLE, bin=[16]), Piece(3, 1)
    draft = PackingDraft.of(instance).moved({pin: Spot(1, (0,))}).pinned([pin], True)
    list(run := Run(instance, Settings(algorithm), draft=draft))
    assert run.value == 21 and run.best.find(pin) and run.solution().status == "feasible"


def test_yields_that_a_float_cannot_tell_apart_are_in_order():
    n = 10**9
    items = [packviz.Item([size], value=size - 1) for size in (n - 2, n, n - 1)]
    assert by_yield(packviz.Instance([n], items, problem="knapsack")) == [1, 2, 0]
