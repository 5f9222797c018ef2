"""Ruin and recreate with stock, alone and after column generation."""

import math
import random
from dataclasses import replace
from functools import cache
from itertools import combinations, product

import pytest

import packviz
from packviz import Instance, Item, Stock
from packviz.methods.ruin_recreate.stock import single_sizes
from packviz.methods.ruin_recreate.stock.least_cost import least_cost
from packviz.methods.ruin_recreate.stock.order import MOST_PIECES, piece_by_piece
from packviz.packing.defects import Defect
from packviz.packing.draft import PackingDraft
from packviz.problems.stock.algorithms import combined
from packviz.solver.control import Control
from packviz.solver.judge import objective
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.effort import case_count
from tests.exact import boxes_fit_into
from tests.problems.textbook import counts

SEARCH = "ruin-recreate"


def order(stock, items, **rules):
    return Instance((), items, problem="cutting-stock", stock=stock, **rules)


def solve(instance, algorithm=SEARCH, iterations=20_000, **more):
    return packviz.solve(instance, algorithm, time_limit=None, iterations=iterations, **more)


def drawn_order(seed, dimensions, items, most_copies=1, **rules):
    """An order with a size that holds every item, and others of any cost and supply."""
    draw = random.Random(seed).randint

    def size(least, most):
        return [draw(least, most) for _ in range(dimensions)]

    stock = [Stock([20] * dimensions, draw(10, 20), [None, draw(2, items)][draw(0, 1)])]
    stock += [Stock(size(6, 24), draw(0, 15), [None, 1, 2][draw(0, 2)]) for _ in range(3)]
    return order(stock, [Item(size(3, 15), draw(1, most_copies)) for _ in range(items)], **rules)


def partings(members):
    """Each way to part a tuple in two. The first half has the first member, and at last all."""
    first, *others = members
    for size in range(len(others) + 1):
        for chosen in combinations(others, size):
            yield (first, *chosen), tuple(each for each in others if each not in chosen)


def optimum_by_brute_force(instance):
    """The least cost over all partitions of the items and all types for them; or infinity."""

    @cache
    def sawn_sizes(members):
        if len(members) == 1:
            return set(instance.orientations(members[0]))
        sizes = set()
        for one, other in list(partings(members))[:-1]:
            for (a, b), (c, d) in product(sawn_sizes(one), sawn_sizes(other)):
                sizes |= {(a + c, max(b, d)), (max(a, c), b + d)}
        return {size for size in sizes if max(size) <= max(instance.bin_size)}

    @cache
    def fit(members, room):
        sizes = [instance.sizes[row] for row in members]
        if len(room) == 1:
            return sum(size[0] for size in sizes) <= room[0]
        if len(room) == 2:
            return any(w <= room[0] and h <= room[1] for w, h in sawn_sizes(members))
        if any(side > most for size in sizes for side, most in zip(size, room, strict=True)):
            return False
        return len(sizes) == 1 or boxes_fit_into(1, Instance(room, sizes))

    @cache
    def cheapest(members, supplies):
        if not members:
            return 0
        costs = [math.inf]
        for (together, rest), each in product(partings(members), instance.bin_types):
            if supplies[each.row] and fit(together, each.size):
                left = tuple(n - (row == each.row) for row, n in enumerate(supplies))
                costs.append(each.cost + cheapest(rest, left))
        return min(costs)

    rows = tuple(range(len(instance.items)))
    return cheapest(rows, tuple(each.supply or len(rows) for each in instance.bin_types))


@pytest.mark.parametrize("seed", range(case_count(45)))
@pytest.mark.parametrize(
    ("dimensions", "items", "rotate"), [(1, 7, False), (2, 6, False), (2, 6, True), (3, 4, False)]
)
def test_a_small_order_gets_the_optimum_of_brute_force(seed, dimensions, items, rotate):
    instance = drawn_order(seed, dimensions, items, rotate=rotate)
    result = solve(instance)
    optimum = optimum_by_brute_force(instance)
    assert result.objective == (None if optimum == math.inf else optimum)
    assert result.bound <= optimum


@pytest.mark.parametrize("seed", range(case_count(60)))
def test_the_bound_is_the_cheapest_set_of_bins_with_the_volume(seed):
    instance = drawn_order(seed, 2, 8)
    supplies = [each.supply or 5 for each in instance.bin_types]
    volume = sum(map(math.prod, instance.sizes))
    costs = [
        sum(n * each.cost for n, each in zip(bins, instance.bin_types, strict=True))
        for bins in product(*(range(supply + 1) for supply in supplies))
        if sum(n * math.prod(size) for n, size in zip(bins, instance.stock_sizes, strict=True))
        >= volume
    ]
    task = piece_by_piece(instance, instance.copies, supplies)
    assert least_cost(task, supplies) == min(costs, default=math.inf)


@pytest.mark.parametrize("seed", range(case_count(30)))
@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_more_stock_costs_no_more(seed, dimensions):
    instance = drawn_order(seed, dimensions, items=8, most_copies=4, kerf="0.5")
    stock = [replace(instance.stock[0], supply=None), *instance.stock[1:]]
    costs = [solve(replace(instance, stock=stock[:n]), "auto").objective for n in (1, 2, 4)]
    assert costs == sorted(costs, reverse=True)


def test_one_size_by_itself_gets_turns_and_its_packing_is_taken_over(monkeypatch):
    monkeypatch.setattr(single_sizes, "LEAST_WAIT", 0)  # Else the main search is mostly first.
    settings = Settings(SEARCH, time_limit=None, iterations=5)
    runs = (Run(drawn_order(seed, 2, 12, 4), settings, explain=False) for seed in range(100))
    step = next(step for steps in runs for step in steps if step.line == "single")
    assert step.sentence.startswith("The same search with only ")
    assert step.sentence.endswith("a new best.")


THREE_STAGES = [(600, 1000), (400, 600), (150, 400), (250, 400)]


@pytest.mark.parametrize("supply", [None, 1])
def test_auto_finds_a_pattern_of_three_stages(supply):
    instance = order([Stock((1000, 1000), supply=supply)], THREE_STAGES)
    result = solve(instance, "auto")
    assert (result.objective, result.status) == (1, "optimal")
    assert solve(replace(instance, stock=[Stock((1000, 1000))], stages=2), "auto").objective == 2


def test_auto_finds_a_cut_list_where_first_fit_and_two_stages_run_out_of_sheets():
    items = [Item(("1.4", "0.7")), Item(("1.4", "2.8"), 3, rotate=False), Item(("0.7", "0.7"))]
    instance = order([Stock(("3.5", "3.5"), 2, 2)], items, rotate=True, kerf="0.7")
    assert solve(instance, "column-generation").objective is None
    assert solve(instance, "auto").objective == 4


def test_with_no_cut_list_the_search_goes_on_to_its_limit_and_claims_nothing():
    instance = order([Stock((10, 10), supply=1), Stock((5, 5), supply=1)], [Item((6, 6), 2)])
    result = solve(instance, "auto", iterations=3000)
    assert (result.objective, result.iterations) == (None, 3000)


def test_the_search_takes_over_when_column_generation_has_no_time(monkeypatch):
    monkeypatch.setattr(combined, "_seconds_for_columns", lambda job: -1.0)
    instance = order([Stock((1000, 1000))], THREE_STAGES)
    steps = list(packviz.steps(instance, "auto"))
    assert steps[0].line == "first"
    assert objective(instance, steps[-1].best) == 1


def test_auto_ends_by_itself_when_it_has_no_limit():
    instance = order([Stock((10, 10))], [Item((4, 4), 5)])
    assert solve(instance, "auto", iterations=None).objective == 2


@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_a_large_order_is_cut_in_patterns_and_only_its_residue_is_searched(dimensions):
    small = drawn_order(1, dimensions, items=6)
    items = [replace(item, quantity=100 * MOST_PIECES + 7) for item in small.items]
    stock = [replace(small.stock[0], supply=None), Stock([18] * dimensions, 5, 1000)]
    instance = order(stock, items)
    steps = list(packviz.steps(instance, SEARCH, time_limit=None, iterations=300))
    assert "The order is large" in steps[0].sentence
    assert counts(steps[-1].best, 6) == [item.quantity for item in items]
    assert len(steps[-1].best.bins) < 300
    assert packviz.check(instance, steps[-1].best) == []


def test_auto_is_never_worse_than_column_generation_and_may_improve_its_residue():
    gains = []
    for seed in range(4):
        instance = drawn_order(seed, 2, items=8, most_copies=2000)
        instance = replace(instance, stock=[Stock((40, 30))])
        columns = solve(instance, "column-generation").objective
        gains.append(columns - solve(instance, "auto").objective)
    assert min(gains) >= 0 < max(gains)


@pytest.mark.parametrize("algorithm", ["auto", SEARCH])
def test_a_pin_keeps_its_pattern_and_its_share_of_the_supply(algorithm):
    stock = [Stock((10, 10), 1, 2), Stock((10, 10), 5)]
    instance = order(stock, [Item((5, 10), 3), Item((3, 7), 4), Item((7, 3), 3)], kerf="0.1")
    start = solve(instance, "first-fit-decreasing").layout
    pinned = start.bins[0]
    draft = PackingDraft.of(instance, start).pinned([pinned.placements[0].piece], True)
    run = Run(instance, Settings(algorithm, time_limit=None, iterations=2000), draft=draft)
    for step in run:
        assert packviz.check(instance, step.layout, partial=True) == []
    layout = run.solution().layout
    assert layout.bins[0] == pinned
    assert objective(instance, layout) <= objective(instance, start)


def test_threads_keep_to_the_supplies_and_reach_the_optimum():
    for seed in range(5):
        instance = drawn_order(seed, 2, items=6)
        assert solve(instance, threads=3).objective == optimum_by_brute_force(instance)


def test_large_costs_that_hardly_differ_are_told_apart():
    side = 10**7
    stock = [Stock((side, side)), Stock((side - 1, side)), Stock((side // 2, side))]
    instance = order(stock, [Item((side // 2 + 1, side // 2), 4)])
    assert solve(instance, iterations=2000).objective == 2 * (side - 1) * side


@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_the_steps_keep_to_the_stock_and_say_what_became_of_it(dimensions):
    said = set()
    for seed in range(3):
        instance = drawn_order(seed, dimensions, items=14, trim="0.5")
        best = math.inf
        for step in packviz.steps(instance, SEARCH, time_limit=None, iterations=150):
            assert packviz.check(instance, step.layout, partial=True) == []
            if step.line in ("choose", "recreate", "keep"):
                assert objective(instance, step.layout) < best
            best = objective(instance, step.best) if step.best else math.inf
            changes = [table for table in step.tables() if table.title == "Changes of stock"]
            if changes:
                assert_the_last_change_is_shown(instance, step, changes[0])
            if step.line == "choose":
                assert step.story.evidence(Control()).cards[0].verdict == "chosen"
            said |= {word for word in ("frees", "To make room") if word in step.sentence}
    assert said == {"frees", "To make room"}


def assert_the_last_change_is_shown(instance, step, table):
    number, _, new, _ = table.row(table.length - 1).cells
    for bin in step.layout.bins:
        if bin.number == int(number) and new != "none":
            assert new.startswith(instance.show_size(bin.size))


@pytest.mark.parametrize("seed", range(case_count(30)))
def test_stages_defects_and_losses_hold_while_the_stock_changes(seed):
    rules = {"stages": 2 + seed % 2, "first_cut": ["", "horizontal", "vertical"][seed % 3]}
    instance = drawn_order(seed, 2, 10, 3, kerf="0.2", trim="0.3", rotate=seed % 4 < 2, **rules)
    plain, *others = instance.stock
    flaws = [Defect((3, 2), (2, 1))] if seed % 5 < 3 else []
    stock = [replace(plain, supply=None), *(replace(each, defects=flaws) for each in others)]
    instance = replace(instance, stock=stock)
    result = solve(instance, "auto", iterations=3000)
    assert packviz.check(instance, result.layout) == []
    assert result.objective <= solve(instance, "first-fit-decreasing").objective
