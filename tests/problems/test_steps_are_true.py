"""Holds the sentences and lists of column generation and Wang's method against their figures."""

import math
import random
import re
from itertools import takewhile

import pytest

import packviz
from packviz import Instance, Item, Stock
from packviz.problems.stock.round_story import PricedStory
from tests.problems.textbook import limited_sheet, rods, strip

SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def order(quantities, stocks):
    items = [Item([size], copies) for size, copies in quantities.items()]
    return Instance(stocks[0].size, items, problem="cutting-stock", stock=stocks)


def random_order(seed):
    rng = random.Random(seed)
    quantities = {size: rng.randint(1, 30) for size in rng.sample(range(14, 60), 5)}
    return order(quantities, [Stock([100], 31), Stock([60], rng.randint(8, 16), rng.randint(2, 9))])


OFFCUTS = order({1200: 14, 800: 17, 2100: 9, 1500: 11}, [Stock([6000], 31), Stock([2400], 8, 6)])
ORDERS = [OFFCUTS, *map(random_order, range(20))]


def rounds_of(instance):
    steps = packviz.steps(instance, "column-generation", time_limit=None)
    steps = takewhile(lambda step: step.line != "round", steps)
    return [step for step in steps if step.line in ("solve", "price", "near")]


def table(step, title):
    return next([row.cells for row in t.rows] for t in step.tables() if t.title.startswith(title))


def number(text):
    return float(text.replace(",", ""))


def best_gain(instance, step):
    """Of any pattern, by the prices and costs that the step's lists show."""
    prices = [number(cells[-1]) for cells in table(step, "Dual prices")]
    extras = [0, number(table(step, "Limited stock")[0][-1])]
    gains = []
    for (length,), cost, extra in zip(instance.stock_sizes, instance.costs, extras, strict=True):
        worth = [0.0] * (length + 1)
        for (size,), copies, price in zip(instance.sizes, instance.copies, prices, strict=True):
            for _ in range(min(copies, length // size)):
                for room in range(length, size - 1, -1):
                    worth[room] = max(worth[room], worth[room - size] + price)
        gains.append(worth[length] - cost - extra)
    return max(gains)


def test_what_a_round_says_of_the_best_pattern_follows_from_the_prices_shown():
    for instance in ORDERS:
        for step in rounds_of(instance):
            if not isinstance(step.story, PricedStory):
                continue
            said = re.search(
                r"worth (?:a little over )?([\d.]+) but costs (\d+)(?: plus ([\d.]+))?",
                step.sentence,
            )
            gain = number(said[1]) - number(said[2]) - number(said[3] or "0") if said else 0
            assert best_gain(instance, step) == pytest.approx(gain, abs=0.04)
            assert ("the LP is solved" in step.sentence) == (said is None)


def test_an_early_stop_names_the_pattern_that_still_gains():
    early_stops = 0
    for seed in range(10):
        rng = random.Random(seed)
        sizes = rng.sample(range(400, 3000), 14)
        instance = rods(10_000, sizes, [rng.randint(1, 30) for _ in sizes])
        for step in rounds_of(instance):
            assert (step.line == "near") == ("the LP stops here" in step.sentence)
            if step.line == "near":
                done = step.story.lp_round
                assert done.unit * sum(done.prices[c.row] for c in done.passed_over.cutouts) > 1
                assert done.value - done.bound < 0.005
                assert math.ceil(done.value - 1e-6) == math.ceil(done.bound)
                early_stops += 1
    assert early_stops > 0


def test_the_price_of_a_supply_is_shown():
    solved, priced = rounds_of(OFFCUTS)[-2:]
    assert table(priced, "Limited stock") == [("2400", "6", "8", "3.625")]
    assert "also the stock of 2400, which is used up" in solved.sentence
    assert "with 3.625 added for the scarce stock of 2400" in priced.sentence


def value_of(formula, uses):
    terms = re.findall(r"(\d*)x([₀-₉]+)", formula)
    return sum(int(n or 1) * uses[int(index.translate(SUBSCRIPTS)) - 1] for n, index in terms)


@pytest.mark.parametrize("instance", ORDERS[:8])
def test_the_picture_solves_the_lp_that_is_written_out(instance):
    for step in rounds_of(instance):
        if step.line != "solve":
            continue
        uses = [bin.count for bin in step.layout.bins]
        (_, objective), *demands, (_, supply) = table(step, "The LP")
        if "…" not in objective:
            assert value_of(objective, uses) == pytest.approx(step.story.lp_round.value)
        for (_, formula), wanted in zip(demands, instance.copies, strict=True):
            assert formula.endswith(f"≥ {wanted}") and value_of(formula, uses) > wanted - 1e-6
        assert value_of(supply, uses) < instance.stocks[1].supply + 1e-6


def test_patterns_beyond_the_demand_are_named_as_the_exception():
    instance = order({20: 1, 36: 7, 45: 5, 27: 3}, [Stock([100], 31), Stock([60], 19, 1)])
    assert "unless it has more copies than are wanted" in rounds_of(instance)[-1].sentence


def random_sheet(seed):
    rng = random.Random(seed)
    sizes = [(rng.randint(2, 7), rng.randint(2, 7)) for _ in range(4)]
    return limited_sheet((13, 11), sizes, [rng.randint(1, 3) for _ in sizes])


EXERCISE_6_5 = limited_sheet((10, 8), [(6, 4), (5, 5), (2, 3)], [2, 2, 3])


@pytest.mark.parametrize("instance", [EXERCISE_6_5, *map(random_sheet, range(8))])
@pytest.mark.parametrize("parameters", [{}, {"bound": False, "waste": 10}])
def test_wang_accounts_for_every_join_and_every_new_pass(instance, parameters):
    crowded = 0
    for step in packviz.steps(instance, "wang", time_limit=None, **parameters):
        if step.line == "join":
            _, joins, *statuses = map(number, re.findall(r"\d+(?:,\d+)*", step.sentence))
            assert joins == sum(statuses)
        elif step.line == "start":
            assert (f"no room for {crowded:,} block" in step.sentence) == (step.number > 0)
            crowded = 0
        if dropped := re.search(r"([\d,]+) promises? too little", step.sentence):
            crowded += int(number(dropped[1]))


def test_the_duplicates_of_exercise_6_5_are_named():
    sentences = [step.sentence for step in packviz.steps(EXERCISE_6_5, "wang", time_limit=None)]
    expected = "21 joins; 9 cannot beat the best, and 8 are duplicates. Of 4 new blocks"
    assert any(expected in sentence for sentence in sentences)


def test_a_strip_search_that_tries_only_some_swaps_does_not_call_all_tabu():
    instance = strip(10, [(4, 3), (4, 3), (4, 3), (4, 2), (4, 2)])
    *_, last = packviz.steps(instance, "tabu", time_limit=None, iterations=500, swaps=1)
    assert last.sentence.startswith("Every swap that was tried is tabu")
