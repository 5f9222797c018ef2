from dataclasses import replace

import pytest

from packviz import Instance, Item
from packviz.drawing.rectangles.cut_tree import tree_of
from packviz.methods.next_fit import next_fit


@pytest.mark.parametrize(("first_cut", "axis"), [("", 1), ("horizontal", 1), ("vertical", 0)])
def test_the_tree_of_a_grid_starts_with_the_first_cut_that_is_asked_for(first_cut, axis):
    grid = Instance((10, 10), [Item((5, 5), 4)], guillotine=True)
    (bin,) = next_fit(grid).bins
    assert tree_of(replace(grid, first_cut=first_cut), bin).axis == axis
