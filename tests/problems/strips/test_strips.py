import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from ortools.sat.python import cp_model

import packviz
from packviz.common.roles import Role
from packviz.packing.draft import PackingDraft
from packviz.problems.strips.algorithms.branch_and_bound import Contours
from packviz.problems.strips.algorithms.genetic import crossed
from packviz.problems.strips.bar_relaxation import bar_bound
from packviz.problems.strips.bounds import Bounds
from packviz.solver.control import Control
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.effort import cases, thorough_only
from tests.problems.textbook import strip, strips

EXAMPLE_2 = strip(20, [(7, 4), (6, 7), (9, 3), (4, 5), (5, 3), (10, 2), (3, 6)])
EXAMPLE_4 = strip(20, [(6, 7), (4, 6), (5, 5), (7, 5), (4, 3), (8, 3), (5, 2)])
EXERCISE_3 = [(6, 1), (2, 5), (3, 3), (4, 2), (2, 2), (1, 3), (1, 1), (3, 1)]
EXERCISE_5 = strip(20, [(7, 9), (6, 5), (8, 4), (5, 4), (5, 2), (4, 2)] * 2)
EXERCISE_12 = [(2, 4), (11, 4), (12, 4), (6, 8), (7, 8), (8, 8), (9, 8), (5, 12), *[(10, 2)] * 3]
E2 = strip(10, [(3, 9), (3, 8), (2, 6), (3, 5), (2, 4), (5, 4)])
SQUARES = strip(15, [(side, side) for side in (6, 6, 5, 5, 4, 4)])


def height(instance, algorithm, **parameters):
    return packviz.solve(instance, algorithm, time_limit=None, **parameters).objective


@pytest.mark.parametrize(
    ("instance", "heights"),
    [
        (EXAMPLE_2, {"bottom-left": 10, "branch-and-bound": 9}),
        (EXAMPLE_4, {"nfdh": 14, "ffdh": 12, "bfdh": 12, "branch-and-bound": 10}),
        (strip(6, [(3, 1), (1, 1)] * 6), {"nfdh": 6, "branch-and-bound": 4}),
        (strip(4, [(1, 4), (4, 1)] * 4), {"next-fit": 20, "branch-and-bound": 8}),
        (strip(16, [(6, 8), (6, 8), (4, 7), (2, 12)]), {"branch-and-bound": 15}),
        (strip(9, EXERCISE_3), {"bottom-left": 6, "nfdh": 9, "ffdh": 8, "bfdh": 8, "auto": 5}),
        (strip(9, [EXERCISE_3["abcdefgh".index(x)] for x in "bafcegdh"]), {"bottom-left": 5}),
        (EXERCISE_5, {"bottom-left": 18, "nfdh": 20, "ffdh": 20}),
        (strip(3, [(1, 3)] * 4), {"branch-and-bound": 6}),
        (E2, {"branch-and-bound": 13}),
        (SQUARES, {"branch-and-bound": 11}),
        pytest.param(strip(20, EXERCISE_12), {"branch-and-bound": 26}, marks=thorough_only),
    ],
)
def test_the_textbook_s_examples(instance, heights):
    assert {name: height(instance, name) for name in heights} == heights


def test_exercise_7_12_is_packed_as_low_as_its_optimum():
    assert height(strip(20, EXERCISE_12), "ruin-recreate", iterations=5000) == 26


def test_bottom_left_in_examples_7_2_and_7_3():
    ways = product(("fill", "leave"), ("given", "reversed"))
    assert [height(EXAMPLE_2, "bottom-left", holes=h, order=o) for h, o in ways] == [10, 13, 16, 13]
    places = [p.position for p in packviz.solve(EXAMPLE_2, "bottom-left").layout.bins[0].placements]
    assert places == [(0, 0), (7, 0), (0, 7), (13, 0), (0, 4), (9, 7), (17, 0)]


@pytest.mark.parametrize("algorithm", ["next-fit-shelf", "first-fit-shelf"])
def test_the_shelves_of_example_7_6(algorithm):
    sizes = [(30, 15), (50, 27), (25, 23), (50, 17), (30, 10), (20, 37), (25, 19), (20, 16)]
    (bin,) = packviz.solve(strip(100, sizes, ticks=10), algorithm, tallest=40).layout.bins
    shelves = dict(bin.shelves)
    assert [shelves[p.position[1]] for p in bin.placements] == [
        240,
        400,
        240,
        240,
        144,
        400,
        240,
        240,
    ]
    assert sum(shelves.values()) == 1024


def test_the_online_rules_pick_the_last_the_first_and_the_fullest_shelf():
    instance = strip(10, [(6, 2), (8, 2), (7, 2), (2, 2)])
    layouts = (
        packviz.solve(instance, f"{rule}-fit-shelf").layout for rule in ("next", "first", "best")
    )
    assert [layout.bins[0].placements[-1].position for layout in layouts] == [
        (7, 4),
        (6, 0),
        (8, 2),
    ]


def test_the_bounds_of_the_examples():
    for instance, two, wide in ((strip(10, [(6, 6)] * 3), 12, 18), (E2, 12, 11)):
        assert (Bounds(instance).values()["MMV1"], Bounds(instance).values()["MMV2"]) == (two, wide)
    assert Bounds(EXERCISE_5).values()["area"] == 17
    assert math.ceil(bar_bound(strip(3, [(1, 3)] * 4), Control())) == 4
    assert math.ceil(bar_bound(strip(20, EXERCISE_12), Control())) == 23
    node = ((0, 6), (12, 0)), (0, 2, 2)
    assert Contours(SQUARES, reduced=True).bound(*node) == 12


def test_the_crossover_of_example_7_7():
    assert crossed(np.array([1, 2, 3, 4]), np.array([4, 3, 2, 1]), 2).tolist() == [2, 1, 4, 3]


def by_cp_sat(instance):
    model, across, up = cp_model.CpModel(), [], []
    top = model.new_int_var(0, 99, "")
    for piece in instance.pieces:
        ways = {size: model.new_bool_var("") for size in instance.orientations(piece.item)}
        model.add_exactly_one(ways.values())
        for (w, h), is_so in ways.items():
            x, y = model.new_int_var(0, instance.bin_size[0] - w, ""), model.new_int_var(0, 99, "")
            across.append(model.new_optional_fixed_size_interval_var(x, w, is_so, ""))
            up.append(model.new_optional_fixed_size_interval_var(y, h, is_so, ""))
            model.add(y + h <= top).only_enforce_if(is_so)
    model.add_no_overlap_2d(across, up)
    model.minimize(top)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    assert solver.solve(model) == cp_model.OPTIMAL
    return solver.value(top)


@cases(80)
@given(strips)
def test_the_optimum_the_bounds_and_the_guarantees(instance):
    optimum = by_cp_sat(instance)
    assert height(instance, "branch-and-bound", bars=False) == optimum
    assert max(*Bounds(instance).values().values(), bar_bound(instance, Control())) <= optimum
    assert optimum <= height(instance, "shelf-ilp") <= height(instance, "bfdh")
    if not instance.rotate:
        tallest = max(h for _, h in instance.sizes)
        assert height(instance, "nfdh") <= 2 * optimum + tallest
        assert height(instance, "ffdh") <= 1.7 * optimum + tallest
        assert height(instance, "bottom-left", order="width") <= 3 * optimum


@pytest.mark.parametrize(("seed", "holes"), list(product(range(5), ("fill", "leave"))))
def test_bottom_left_agrees_with_a_search_of_every_cell(seed, holes):
    instance, taken = packviz.generate(1, 25, seed, problem="strip"), np.zeros((300, 20), bool)
    for _, position, (w, h) in (
        packviz.solve(instance, "bottom-left", holes=holes).layout.bins[0].placements
    ):
        reach = h if holes == "fill" else 300
        free = (
            (x, y)
            for y in range(290)
            for x in range(21 - w)
            if not taken[y : y + reach, x : x + w].any()
        )
        x, y = next(free)
        assert position == (x, y)
        taken[y : y + h, x : x + w] = True


@pytest.mark.parametrize("name", ["ruin-recreate", "local-search", "annealing", "tabu", "genetic"])
def test_a_search_gains_on_its_start_and_is_the_same_when_watched(name):
    instance = packviz.generate(2, 20, 1, problem="strip")
    limits = {"iterations": 5000 if name == "ruin-recreate" else 150, "time_limit": None}
    first, *_, last = packviz.steps(instance, name, **limits)
    result = packviz.solve(instance, name, **limits)
    assert result.layout == last.layout and result.objective < first.layout.bins[0].size[1]


def test_the_tabu_search_never_goes_straight_back():
    steps = [
        s for s in packviz.steps(E2, "tabu", iterations=15, time_limit=None) if s.line == "move"
    ]
    for step in steps[1:]:
        rows = step.tables()[0].rows
        assert Role.TABU in [row.role for row in rows]
        assert next(row.role for row in rows if row.role is not Role.TABU) is Role.CHOSEN
    assert len(steps) == 15


def test_a_kerf_lies_between_items_and_a_trim_above_and_below():
    result = packviz.solve(strip(5, [(4, "1.5")] * 3, kerf="0.25", trim="0.5"))
    assert (result.status, result.objective, result.to_dict()["layout"][0]["size"]) == (
        "optimal",
        6,
        [5, 6],
    )


def test_ruin_and_recreate_packs_above_a_pinned_item():
    draft = PackingDraft.of(
        EXAMPLE_2, packviz.solve(EXAMPLE_2, "bottom-left", holes="leave").layout
    )
    pin = draft.instance.pieces[0]
    list(run := Run(EXAMPLE_2, Settings(iterations=500), draft=draft.pinned([pin], True)))
    assert run.value < 16 and run.best.find(pin)[1] == draft.layout.find(pin)[1]
    assert replace(EXAMPLE_2, bin=(20, 3)) == EXAMPLE_2


def test_the_tabu_searchs_queue_is_its_list_and_the_way_back_is_barred_by_the_last_order():
    steps = packviz.steps(E2, "tabu", iterations=15, time_limit=None, tenure=3)
    moves = [step for step in steps if step.line == "move"]
    assert len(moves) > 4
    for step in moves[1:]:
        evidence = step.story.evidence(Control())
        entries = evidence.queue.entries
        heights = [f"height {row.cells[0]}" for row in step.tables()[1].rows]
        assert [entry.origin for entry in entries if entry.left] == heights
        assert (entries[0].role, entries[1].role) == (Role.CHOSEN, Role.TABU)
        assert any(card.reason.endswith(f"back to {entries[1].value}") for card in evidence.cards)
