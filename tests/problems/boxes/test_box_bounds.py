from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from packviz import Instance, Item
from packviz.problems.boxes.bounds import lower_bounds
from tests.effort import cases
from tests.exact import optimum
from tests.examples import box_instances

CUBE = (10, 10, 10)
bulky_boxes = st.lists(st.tuples(*[st.integers(3, 9)] * 3), min_size=1, max_size=10)


@cases(150)
@given(box_instances(most_items=4, longest=7))
def test_no_bound_exceeds_the_optimum(instance):
    assert max(lower_bounds(instance).values()) <= optimum(instance)


@given(bulky_boxes, st.sampled_from([False, "upright", True]))
def test_nor_with_bulky_boxes(sizes, rotate):
    instance = Instance(CUBE, sizes[:6], rotate=rotate)
    assert max(lower_bounds(instance).values()) <= optimum(instance)


@cases(500)
@given(bulky_boxes)
def test_the_stable_set_is_a_largest_one(sizes):
    def clash(a, b):
        return all(x + y > 10 for x, y in zip(a, b, strict=True))

    groups = (g for n in range(len(sizes), 0, -1) for g in combinations(sizes, n))
    largest = next(g for g in groups if all(clash(*pair) for pair in combinations(g, 2)))
    assert lower_bounds(Instance(CUBE, sizes))["stable set"] == len(largest)


def test_three_slabs_that_cross_need_three_bins_unless_they_may_turn():
    slabs = [(1, 10, 10), (10, 1, 10), (10, 10, 1)]
    found = [lower_bounds(Instance(CUBE, slabs, rotate=r)) for r in (False, "upright", True)]
    assert [(bounds["L0"], max(bounds.values())) for bounds in found] == [(1, 3), (1, 2), (1, 1)]


@pytest.mark.parametrize("axis", range(3))
def test_deep_boxes_are_a_problem_in_two_dimensions(axis):
    def deep(face, depth):
        return (*face[:axis], depth, *face[axis:])

    instance = Instance(deep((20, 10), 10), [deep((16, 8), 6), Item(deep((3, 3), 6), 4)])
    assert [lower_bounds(instance)[name] for name in ("L0", "stable set", "L3")] == [1, 1, 2]


def test_large_boxes_count_however_they_may_turn():
    bounds = lower_bounds(Instance(CUBE, [Item((6, 7, 8), 5)], rotate=True))
    assert (bounds["L0"], bounds["stable set"]) == (2, 5)
