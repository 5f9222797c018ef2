"""Each heuristic against its paper's facts, or against its rule applied cell by cell."""

from dataclasses import replace
from functools import cache
from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given

import packviz
from packviz import Instance, Item, check
from packviz.common.roles import Role
from packviz.methods.bin_count_bounds.rectangles import lower_bounds
from packviz.packing.layout import STRIP
from packviz.solver.step import Outcome
from tests.effort import cases
from tests.examples import HEURISTICS, THESIS, contents, instances, sample, sawn_instances

free_instances = instances().map(lambda instance: replace(instance, guillotine=False))


def corners(instance, name, **parameters):
    layout = packviz.solve(instance, name, **parameters).layout
    return [(b.number, *p.position) for b, p in map(layout.find, instance.pieces)]


def cells_of(bin):
    taken = np.zeros(bin.size, bool)
    for _, (x, y), (w, h) in bin.placements:
        taken[x : x + w, y : y + h] = True
    return taken


@cache
def empty_rectangles(bin):
    taken, (width, height) = cells_of(bin), bin.size
    every = product(range(width), range(height), range(1, width + 1), range(1, height + 1))
    inside = ((x, y, w, h) for x, y, w, h in every if x + w <= width and y + h <= height)
    return {(x, y, w, h) for x, y, w, h in inside if not taken[x : x + w, y : y + h].any()}


def free_spaces(instance, name, **parameters):
    """After each item: each bin, and the spaces that the picture shows."""
    for step in packviz.steps(instance, name, **parameters):
        if step.line == "spaces":
            ghosts = [g for g in step.story.marks().ghosts if g.role in (Role.FREE, Role.NEW_SPACE)]
            for bin in step.layout.bins:
                yield bin, sorted((*g.position, *g.size) for g in ghosts if g.bin == bin.number)


def test_next_fit_never_goes_back_and_hybrid_first_fit_takes_the_first_twice():
    instance = Instance((10, 10), [(6, 6), (8, 5), (2, 4), (9, 3)])
    assert corners(instance, "finite-next-fit") == [(1, 0, 0), (2, 0, 0), (2, 8, 0), (2, 0, 5)]
    assert corners(instance, "hybrid-first-fit") == [(1, 0, 0), (2, 0, 0), (1, 6, 0), (1, 0, 6)]
    tall = Instance((10, 20), [(10, 12), (10, 9), (10, 9), (10, 2)])
    last = [corners(tall, name)[-1] for name in ("hybrid-first-fit", "finite-best-strip")]
    assert last == [(1, 0, 12), (2, 0, 18)]


def test_floor_ceiling_hangs_from_right_to_left_and_keeps_clear_of_cuts():
    instance = Instance((20, 10), [(4, 10), (5, 6), (5, 6), (6, 5), (5, 4), (3, 3), (3, 3), (4, 2)])
    floor = [(1, 0, 0), (1, 4, 0), (1, 9, 0), (1, 14, 0)]
    assert corners(instance, "floor-ceiling") == [
        *floor,
        *((1, 15, 6), (1, 12, 7), (1, 9, 7), (1, 5, 8)),
    ]
    assert corners(replace(instance, guillotine=True), "floor-ceiling") == [
        *floor,
        *((1, 15, 6), (1, 11, 7), (1, 6, 7), (2, 0, 0)),
    ]


def test_floor_ceiling_lies_flat_on_a_floor_and_upright_on_a_ceiling():
    instance = Instance((20, 10), [(10, 10), (5, 4), (5, 4), (4, 3)], rotate=True)
    (bin,) = packviz.solve(instance, "floor-ceiling").layout.bins
    assert [p[1:] for p in bin.placements[1:]] == [
        *(((10, 0), (5, 4)), ((15, 0), (5, 4))),
        ((17, 6), (3, 4)),
    ]


@cases(120)
@given(instances(most_items=25, most_copies=2, longest=30))
def test_floor_ceiling_can_be_cut_and_starts_no_ceiling_while_the_floor_has_room(instance):
    assert (
        check(instance, packviz.solve(instance, "floor-ceiling", stacking="best-fit").layout) == []
    )
    for step in packviz.steps(instance, "floor-ceiling"):
        if step.line == "new ceiling":
            (piece,) = step.story.marks().pieces
            strip, (_, (x, y), (w, _)) = step.layout.find(piece)
            floor = max(shelf.level for shelf in strip.shelves if shelf.level <= y)
            taken = sum(p.size[0] for p in strip.placements if p.position[1] == floor)
            assert x + w == instance.bin_size[0] < taken + w


def test_ih_on_its_worst_case_as_in_theorem_3_1():
    (instance,) = packviz.read(sample(14))
    steps = list(packviz.steps(instance, "strip-and-slices"))
    assert contents(steps[-1].layout) == [{1}, {2, 3}, {5, 6}, {4}]
    assert [step.line for step in steps[-5:-1]] == ["inside", "across", "past", "rest"]
    assert packviz.solve(instance, "branch-and-bound").objective == 1


@cases(150)
@given(instances(most_items=14, longest=20))
def test_ihs_strip_is_half_full_up_to_its_front_and_four_times_the_area_will_do(instance):
    steps = list(packviz.steps(instance, "strip-and-slices"))
    (strip,) = next(step for step in steps if step.line == "slice").layout.bins
    front = max(p.position[0] for p in strip.placements)
    assert strip.number == STRIP
    assert (2 * cells_of(strip)[:front].sum(axis=1) >= strip.size[1]).all()
    assert steps[-1].layout.bin_count <= 4 * lower_bounds(instance)["L0"]


@cases(30)
@given(free_instances)
def test_bottom_left_takes_the_lowest_place_of_any_bin(instance):
    steps = list(packviz.steps(instance, "finite-bottom-left"))
    for before, step in pairwise(steps[:-1]):
        (piece,) = step.story.marks().pieces
        bin, (_, (x, y), _) = step.layout.find(piece)
        places = [
            (y, each.number, x)
            for each in before.layout.bins
            for x, y, *size in empty_rectangles(each)
            if tuple(size) in instance.orientations(piece.item)
        ]
        assert (y, bin.number, x) == min(places, default=(0, len(before.layout.bins) + 1, 0))


@cases(30)
@given(free_instances)
def test_maxrects_shows_just_the_largest_empty_rectangles(instance):
    for bin, shown in free_spaces(instance, "maxrects"):
        empty = empty_rectangles(bin)
        grown = (
            (r, {(x - 1, y, w + 1, h), (x, y - 1, w, h + 1), (x, y, w + 1, h), (x, y, w, h + 1)})
            for r in empty
            for x, y, w, h in [r]
        )
        assert shown == sorted(r for r, larger in grown if larger.isdisjoint(empty))


@pytest.mark.parametrize("split", ["larger-offcut", "smaller-offcut", "shorter-cut"])
@cases(30)
@given(instances())
def test_guillotine_offcuts_and_items_cover_a_bin_just_once(split, instance):
    for bin, shown in free_spaces(
        replace(instance, guillotine=True), "guillotine-split", split=split
    ):
        covers = cells_of(bin).astype(int)
        for x, y, w, h in shown:
            covers[x : x + w, y : y + h] += 1
        assert (covers == 1).all()


def test_each_split_leaves_its_own_offcuts():
    def offcuts(split):
        return next(free_spaces(Instance((10, 12), [(2, 9)]), "guillotine-split", split=split))[1]

    assert offcuts("larger-offcut") == [(0, 9, 2, 3), (2, 0, 8, 12)]
    assert offcuts("smaller-offcut") == offcuts("shorter-cut") == [(0, 9, 10, 3), (2, 0, 8, 9)]


@pytest.mark.parametrize("rule", ["least-lost", "lowest"])
@given(free_instances)
def test_the_skyline_is_the_top_of_each_column(rule, instance):
    for bin, shown in free_spaces(instance, "skyline", rule=rule):
        tops = [max(np.flatnonzero(column), default=-1) + 1 for column in cells_of(bin)]
        levels = {x + i: y for x, y, w, _ in shown for i in range(w)}
        assert [levels.get(x, bin.size[1]) for x in range(bin.size[0])] == tops
        assert all(x == 0 or tops[x - 1] != y for x, y, _, _ in shown)


@pytest.mark.parametrize(
    ("rule", "corner"),
    [
        ("short-side", (1, 0, 7)),
        ("long-side", (1, 14, 0)),
        ("area", (1, 14, 0)),
        ("lowest", (1, 14, 0)),
    ],
)
def test_maxrects_rules(rule, corner):
    assert corners(Instance((20, 11), [(14, 7), (4, 4)]), "maxrects", rule=rule)[1] == corner


@cases(15)
@given(sawn_instances())
def test_free_spaces_and_strips_are_shown_in_real_sizes(instance):
    for name in ("strip-and-slices", "guillotine-split", "floor-ceiling"):
        for step in packviz.steps(instance, name) if not instance.misfits() else ():
            assert check(instance, step.layout, partial=True) == []


@pytest.mark.parametrize("name", HEURISTICS)
def test_every_heuristic_serves_the_tabu_search(name):
    steps = list(packviz.steps(THESIS, "tabu", inner=name, iterations=30, search_anyway=True))
    moved = [step for step in steps if step.outcome is Outcome.MOVED]
    assert moved and all(check(THESIS, step.layout) == [] for step in steps)
    assert steps[-1].layout.bin_count <= packviz.solve(THESIS, name).objective


@pytest.mark.parametrize("name", HEURISTICS)
def test_no_items_and_one_that_fills_the_bin(name):
    assert packviz.solve(Instance((5, 4), []), name).objective == 0
    assert packviz.solve(Instance((5, 4), [Item((5, 4), 3)]), name).objective == 3
