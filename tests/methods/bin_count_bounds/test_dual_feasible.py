from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np
import pytest
from hypothesis import given

from packviz import Instance, Item, read
from packviz.methods.bin_count_bounds.dual_feasible import (
    counted,
    dual_feasible_bound,
    rounded,
    stepped,
)
from packviz.methods.bin_count_bounds.rectangles import lower_bounds
from tests.effort import cases
from tests.exact import optimum
from tests.examples import DATA, box_instances, instances, needs_data


@pytest.mark.parametrize("side", range(1, 14))
def test_lengths_that_fit_together_still_do(side):
    lengths = np.arange(side + 1)
    functions = [stepped(lengths, side, k) for k in range(1, 11)]
    for k in range(1, (side + 1) // 2 + 1):
        functions += [rounded(lengths, side, k) / side, counted(lengths, side, k)]
    for shares in functions:
        # The most that can be put into each length, as in a knapsack.
        most = [0.0]
        for room in range(1, side + 1):
            most.append(max(shares[length] + most[room - length] for length in range(1, room + 1)))
        assert most[side] <= 1 + 1e-12


@cases(80)
@given(instances(most_items=6, most_copies=2) | box_instances(most_items=4))
def test_it_never_exceeds_the_optimum(instance):
    assert 1 <= dual_feasible_bound(instance) <= optimum(replace(instance, guillotine=False))


def test_equal_squares_and_cubes_are_bounded_exactly():
    for side, dimensions in combinations_with_replacement((2, 3), 2):
        size, a_bin = [100 // (side + 1) + 1] * dimensions, side**dimensions
        instance = Instance([100] * dimensions, [Item(size, 3 * a_bin + 1)])
        assert dual_feasible_bound(instance) == 4


def test_it_sees_what_cutting_into_squares_loses():
    instance = Instance((10, 10), [Item((7, 4), 9)], rotate=True)
    # No three of them share a bin, so nine need five.
    assert optimum(Instance((10, 10), [Item((7, 4), 3)], rotate=True)) == 2
    assert max(lower_bounds(instance).values()) < dual_feasible_bound(instance) <= 5


@needs_data
@pytest.mark.parametrize("rotate, column", [(False, 4), (True, 5)])
def test_it_never_exceeds_a_best_known_value(rotate, column):
    known = np.loadtxt(DATA / "2d_class" / "best_known.csv", int, delimiter=",", skiprows=1)
    files = sorted((DATA / "2d_class").glob("Class_*.2bp"))
    bounds = [dual_feasible_bound(each) for file in files for each in read(file, rotate=rotate)]
    assert (bounds <= known[:, column]).all() and (bounds == known[:, column]).sum() > 400
