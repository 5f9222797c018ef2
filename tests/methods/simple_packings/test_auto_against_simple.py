"""`auto` loses neither to a heuristic nor to a grid, nor to itself with less freedom."""

import math
import random
from dataclasses import replace
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import Instance, Item
from packviz.methods.ruin_recreate.side_searches import SideSearch, SideSearches
from packviz.methods.simple_packings.heuristics import heuristics_for
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.effort import case_count, cases


def auto(instance, iterations):
    return packviz.solve(instance, time_limit=None, iterations=iterations).objective


def drawn(seed, dimensions, **rules):
    """From one kind of item with many copies to many kinds with few."""
    rng = random.Random(seed)
    kinds = rng.choice([1, 2, 3, 6, 30])
    items = [
        Item([rng.randint(3, 55) for _ in range(dimensions)], rng.randint(1, 60 // kinds))
        for _ in range(kinds)
    ]
    return Instance([rng.randint(55, 120) for _ in range(dimensions)], items, **rules)


@pytest.mark.parametrize(
    "dimensions, rules",
    [
        (1, {}),
        (2, {}),
        (2, {"rotate": True}),
        (2, {"rotate": True, "guillotine": True, "kerf": 1}),
        (2, {"problem": "vector"}),
        (2, {"problem": "strip"}),
        (2, {"problem": "strip", "rotate": True}),
        (3, {}),
        (3, {"rotate": True}),
        (3, {"rotate": "upright"}),
    ],
    ids=str,
)
@pytest.mark.parametrize("iterations", [0, 300])
def test_no_heuristic_does_better(dimensions, rules, iterations):
    for seed in range(case_count(30)):
        instance = drawn(seed, dimensions, **rules)
        names = [heuristic.name for heuristic in heuristics_for(instance)]
        best = min(packviz.solve(instance, name).objective for name in names)
        assert auto(instance, iterations) <= best, seed


@pytest.mark.parametrize(
    "bin, size, copies, bins",
    [
        ((6, 8, 10), (3, 4, 5), 8, 1),
        ((425, 440), (85, 55), 40, 1),
        ((235, 239, 589), (78, 58, 60), 108, 1),
        ((1200, 1000, 800), (120, 100, 130), 600, 1),
        ((120, 100, 80), (40, 30, 25), 240, 8),
    ],
)
def test_reported_grids(bin, size, copies, bins):
    assert auto(Instance(bin, [Item(size, copies)], rotate=True), 100) == bins


@cases(60)
@given(st.data(), st.sampled_from([2, 3]), st.integers(4, 300))
def test_equal_items_need_no_more_bins_than_their_best_grid(data, dimensions, copies):
    size = data.draw(st.tuples(*[st.integers(2, 12)] * dimensions))
    bin = data.draw(st.tuples(*[st.integers(12, 50)] * dimensions))
    grids = [math.prod(map(int.__floordiv__, bin, way)) for way in permutations(size)]
    guillotine = dimensions == 2 and data.draw(st.booleans())
    instance = Instance(bin, [Item(size, copies)], rotate=True, guillotine=guillotine)
    assert auto(instance, 0) <= math.ceil(copies / max(grids))


@pytest.mark.parametrize("dimensions", [2, 3])
def test_the_freedom_to_turn_costs_no_bin(dimensions):
    for seed in range(case_count(45)):
        fixed = drawn(seed, dimensions)
        assert auto(replace(fixed, rotate=True), 5000) <= auto(fixed, 5000), seed


def test_the_search_itself_builds_a_grid_by_turning_copies_alike():
    instance = Instance((425, 440), [Item((85, 55), 40)], rotate=True)
    steps = list(packviz.steps(instance, time_limit=None, iterations=99))
    assert steps[-1].layout.bin_count == 1 and "simple" not in {step.line for step in steps}


def test_a_step_names_the_simple_packing_that_is_taken():
    instance = Instance((120, 100, 80), [Item((40, 30, 25), 240)], rotate=True)
    first, *_ = steps = list(packviz.steps(instance, time_limit=None, iterations=0))
    (taken,) = [step for step in steps if step.line == "simple"]
    assert taken.sentence == "Laying equal items in grids fits all into 8 bins: a new best."
    assert first.layout.bin_count > taken.layout.bin_count == 8


def test_many_rectangles_take_no_more_bins_than_best_strip():
    rng = random.Random(1)
    instance = Instance((1000, 1000), [[rng.randint(20, 500) for _ in "xy"] for _ in range(6000)])
    assert auto(instance, 0) <= packviz.solve(instance, "finite-best-strip").objective


def test_a_stuck_search_takes_over_from_one_with_no_item_turned():
    sizes = {(26, 30, 14): 27, (78, 45, 42): 2, (21, 72, 42): 4, (42, 18, 28): 3}
    instance = Instance((120, 90, 84), [Item(*row) for row in sizes.items()], rotate=True)
    steps = packviz.steps(instance, time_limit=None, iterations=20_000, empty_last=False)
    (taken,) = [step for step in steps if step.line == "side"]
    assert "turning only the items that must turn, fits all into 1 bin" in taken.sentence
    assert {placed.size for placed in taken.layout.bins[0].placements} == {*sizes}


def test_a_side_searchs_packing_is_kept_when_stop_comes_just_then(monkeypatch):
    sizes = {(26, 30, 14): 27, (78, 45, 42): 2, (21, 72, 42): 4, (42, 18, 28): 3}
    instance = Instance((120, 90, 84), [Item(*row) for row in sizes.items()], rotate=True)
    run, take_a_turn = Run(instance, Settings(time_limit=None)), SideSearches.take_a_turn

    def then_stop(*arguments):
        if found := take_a_turn(*arguments):
            run.control.stop()
        return found

    monkeypatch.setattr(SideSearches, "take_a_turn", then_stop)
    assert [step.line for step in run].count("side") == 1 and run.value == 1


def test_a_turn_of_the_side_searches_is_short_among_many_items(monkeypatch):
    rng, made, go_on = random.Random(0), [], SideSearch.go_on
    items = [Item([rng.randint(20, 60) for _ in "xy"], 60) for _ in range(20)]

    def counted(side, iterations, bins):
        before = side._search.own.workspace.iteration
        found = go_on(side, iterations, bins)
        made.append(side._search.own.workspace.iteration - before)
        return found

    monkeypatch.setattr(SideSearch, "go_on", counted)
    auto(Instance((100, 100), items, rotate=True), 30_000)
    assert made and max(made) <= 502


def test_heuristics_are_timed_on_samples_with_a_need_of_zero():
    rng = random.Random(0)
    needs = [(rng.randint(20, 60) if row % 5 else 0, rng.randint(20, 60)) for row in range(200)]
    instance = Instance((100, 100), needs, problem="vector")
    assert auto(instance, 0) <= packviz.solve(instance, "ffd2").objective
