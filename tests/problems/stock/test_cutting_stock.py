from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from ortools.sat.python import cp_model

import packviz
from packviz import Instance, Item, Stock
from packviz.methods.column_generation.master import MasterProgramme, PricedStock
from packviz.methods.column_generation.stock_pricing import pricing_for
from packviz.methods.patterns import in_a_row
from packviz.packing.draft import PackingDraft
from packviz.solver.control import Control
from packviz.solver.judge import objective_now
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.effort import cases
from tests.problems.textbook import counts, orders, rods

EXAMPLE = rods(70, [20, 22, 25, 26], [30, 30, 30, 120])
RIETZ = [1214, 1210, 1208, 910, 906, 904, 774, 770, 768, 504, 503, 500, 498, 494, 368, 366]
RIETZ += [365, 364, 363, 362, 300, 298, 297, 296, 295, 294, 148, 146, 145, 144, 143, 142]


def rounds_of(instance, proper=False):
    demand, master = np.array(instance.copies), MasterProgramme(len(instance.items), [1], Control())
    most, pricing = demand if proper else demand * 10**6, pricing_for(instance, Control())
    return list(master.rounds(demand, [None], lambda prices: pricing.best(most, prices)))


def test_example_4_3_from_the_first_patterns_to_87_rods():
    steps = list(packviz.steps(EXAMPLE))
    solved = [step for step in steps if step.line == "solve"]
    values = [objective_now(EXAMPLE, step.layout) for step in solved]
    assert (values[0], values[-1]) == pytest.approx((95, 86.25)) and values == sorted(values)[::-1]
    prices = [[row.cells[-1] for row in step.tables()[0].rows] for step in (solved[0], solved[-1])]
    assert prices == [["0.333", "0.333", "0.5", "0.5"], ["0.25", "0.25", "0.375", "0.5"]]
    assert (objective_now(EXAMPLE, steps[-1].layout), steps[-1].bound) == (87, 87)
    assert counts(steps[-1].layout, 4) == [30, 30, 30, 120]
    assert steps[-1].layout.fill == pytest.approx(0.8424, abs=1e-4)


def test_the_knapsack_inside_a_round_proposes_that_round_s_pattern():
    step = next(step for step in packviz.steps(EXAMPLE) if step.line == "price")
    last = step.story.inside()(Control()).steps[-1]
    proposed = [p.piece.item for p in step.layout.bins[-1].placements]
    assert [p.piece.item for p in last.layout.bins[0].placements] == proposed


def test_example_4_2_with_only_its_patterns():
    allowed = [[1, 0, 2, 0], [0, 2, 0, 1], [0, 2, 1, 0], [1, 1, 0, 1], [1, 1, 1, 0], [2, 0, 0, 1]]
    allowed += [[0, 3, 0, 0], [2, 0, 1, 0], [1, 2, 0, 0], [2, 1, 0, 0], [3, 0, 0, 0]]
    master = MasterProgramme(4, [1], Control())
    for pattern in allowed:
        master.add(in_a_row(EXAMPLE.sizes, np.repeat(range(4), pattern).tolist()))
    (only,) = master.rounds(np.array(EXAMPLE.copies), [None], lambda _: [PricedStock([], None)])
    assert only.value == pytest.approx(135)


@pytest.mark.parametrize(
    ("instance", "lp", "optimum"),
    [
        (rods(10, [6, 7], [2, 2]), 4, 4),
        (rods(142, [44, 33], [2, 3]), Fraction(17, 12), 2),
        (rods(142, [44, 33], [20, 30]), Fraction(85, 6), 15),
        (rods(30, [15, 10, 6], [1, 2, 4]), Fraction(59, 30), 3),
        (rods(30, [15, 10, 6], [3, 5, 9]), Fraction(149, 30), 6),
        (rods(302, [150, 100, 60, 1], [3, 5, 9, 3]), Fraction(149, 30), 6),
        (rods(132, [44, 33, 12], [2, 3, 6]), Fraction(259, 132), 3),
    ],
)
def test_the_textbook_s_examples(instance, lp, optimum):
    rounds = rounds_of(instance)
    assert rounds[-1].value == pytest.approx(float(lp), abs=0.005)
    assert all(each.bound <= lp <= each.value + 1e-9 for each in rounds)
    result = packviz.solve(instance, time_limit=None)
    assert (result.status, result.objective) == ("optimal", optimum)


def test_the_largest_gap_known():
    instance = rods(1500, RIETZ, [1] * 11 + [2] + [1] * 8 + [5] + [1] * 11)
    assert rounds_of(instance)[-1].value == pytest.approx(11.8, abs=0.005)
    assert packviz.solve(instance, "first-fit-decreasing").objective == 13


def test_proper_patterns_raise_the_bound_of_example_4_6():
    assert rounds_of(rods(30, [15, 10, 6], [1, 2, 4]), proper=True)[-1].value == pytest.approx(2.2)


def over_all_patterns(instance):
    model, made, cost = cp_model.CpModel(), [0] * len(instance.items), 0
    for stock, (length,), price in zip(
        instance.stocks, instance.stock_sizes, instance.costs, strict=True
    ):
        uses = []
        for pattern in product(*(range(item.quantity + 1) for item in instance.items)):
            if np.dot(pattern, instance.sizes)[0] <= length:
                uses.append(use := model.new_int_var(0, 16, ""))
                made = [total + n * use for total, n in zip(made, pattern, strict=True)]
        model.add(sum(uses) <= (99 if stock.supply is None else stock.supply))
        cost += price * sum(uses)
    for total, item in zip(made, instance.items, strict=True):
        model.add(total >= item.quantity)
    model.minimize(cost)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    return round(solver.objective_value) if solver.solve(model) == cp_model.OPTIMAL else None


@cases(100)
@given(orders)
def test_costs_and_supplies_agree_with_a_model_of_all_patterns(instance):
    optimum, result = over_all_patterns(instance), packviz.solve(instance, time_limit=None)
    assert (result.objective, result.status) == (
        optimum,
        "infeasible" if optimum is None else "optimal",
    )
    for each in (result, packviz.solve(instance, "sequential")):
        if each.objective is not None:
            assert each.bound <= optimum <= each.objective
            assert counts(each.layout, len(instance.items)) == list(instance.copies)


def test_the_sequential_heuristic_cuts_the_least_waste_as_often_as_it_can():
    first = packviz.solve(EXAMPLE, "sequential").layout.bins[0]
    assert (first.fill, first.count) == (1, 15)


def test_a_billion_copies_stay_a_count():
    result = packviz.solve(rods(10, [3, 4], [10**9, 5 * 10**8]))
    assert result.status == "optimal" and [b["count"] for b in result.to_dict()["layout"]] == [
        5 * 10**8
    ]


def test_where_the_table_would_be_too_large_a_search_prices():
    sizes = [1_000_003, 1_700_001, 2_300_009, 1_100_027, 40_000_003]
    assert not pricing_for(instance := rods(10**8, sizes, [90] * 5), Control()).can_replay
    assert packviz.solve(instance, time_limit=None).objective == 45


def test_sheets_are_priced_in_two_stages_whose_bound_proves_nothing():
    items = [Item((6, 4), 20), Item((4, 6), 20)]  # Four would fit a sheet only as a pinwheel.
    result = packviz.solve(Instance((10, 10), items, problem="cutting-stock"))
    assert (result.objective, result.bound, result.status) == (14, 10, "feasible")


def test_a_pinned_pattern_stays_and_uses_up_its_stock():
    instance = replace(EXAMPLE, stock=[Stock([70], 1), Stock([80], 1, 10)])
    draft = PackingDraft.of(instance, packviz.solve(instance, "first-fit-decreasing").layout)
    held = next(bin for bin in draft.layout.bins if bin.size == (80,))
    draft = draft.pinned([held.placements[0].piece], True)
    list(run := Run(instance, Settings(), draft=draft))
    assert run.value < draft.value and held.placements in [bin.placements for bin in run.best.bins]
