"""Boxes in cartons of several sizes."""

from dataclasses import replace

import pytest

import packviz
from packviz import Instance, Item, Layout, Stock

CUBES = Instance(
    bin=(1, 1, 1),
    items=[Item((10, 10, 10), 9)],
    problem="cutting-stock",
    stock=[Stock((20, 20, 20), 5), Stock((10, 10, 10), 1)],
)


def test_the_last_box_takes_a_small_carton():
    assert packviz.solve(CUBES, "first-fit-decreasing").objective == 5 + 1


@pytest.mark.parametrize(("rotate", "cost"), [(False, 9), ("upright", 9), (True, 1)])
def test_a_box_lies_down_in_the_cheap_carton_only_if_it_may(rotate, cost):
    stock = [Stock((30, 10, 10), 1), Stock((30, 30, 30), 9)]
    instance = replace(CUBES, items=[Item((10, 30, 10))], stock=stock, rotate=rotate)
    assert packviz.solve(instance, "first-fit-decreasing").objective == cost


def test_a_box_must_lie_within_its_own_carton():
    bins = [{"size": [10, 10, 10], "count": 9, "items": [{"item": 0, "position": [0, 0, 5]}]}]
    assert [fault.kind for fault in packviz.check(CUBES, Layout.from_dict(CUBES, bins))] == [
        "outside"
    ]


@pytest.mark.parametrize("seed", range(5))
def test_first_fit_lets_no_box_float(seed):
    instance = packviz.generate(1, 12, seed, 3, "cutting-stock")
    steps = packviz.steps(replace(instance, rotate=True), "first-fit-decreasing")
    layout = list(steps)[-1].best
    assert packviz.unsupported(instance, layout) == []
