import numpy as np
import pytest
from hypothesis import given

import packviz
from packviz import Instance, Item
from packviz.methods.bin_count_bounds.rectangles import lower_bounds
from packviz.problems.rectangles.quick_bound import quick_bound
from tests.effort import cases
from tests.exact import optimum
from tests.examples import DATA, THESIS, instances, needs_data

# Martello and Vigo (1998), table 1: L0 and L4 of each family's instances in order.
TABLE_1 = {
    "beng": [(3, 4), (6, 6), (9, 9), (11, 11), (14, 14), (2, 2), (3, 3), (5, 5)],
    "cgcut": [(2, 2), (2, 2), (16, 23)],
    "gcut": [(3, 4), (5, 6), (7, 8), (12, 13), (3, 3), (5, 6), (9, 10), (12, 12), (3, 3), (6, 7)],
    "ngcut": [(2, 2), (3, 3), (3, 3), (2, 2), (3, 3), (2, 2), (1, 1), (2, 2), (3, 3), (2, 3)],
}


def test_the_thesis_example():
    assert lower_bounds(THESIS)["L0"] == 2


def test_neither_of_l2_and_l3_dominates_as_in_the_papers_examples():
    first = lower_bounds(Instance((20, 10), [(16, 8), Item((3, 3), 4)]))
    second = lower_bounds(Instance((20, 10), [(16, 8), Item((3, 3), 3), Item((2, 2), 12)]))
    assert [(b["L2"], b["L3"], b["L4"]) for b in (first, second)] == [(1, 2, 2), (2, 1, 2)]


def test_a_bound_for_fixed_items_is_not_used_when_they_may_turn():
    instance = Instance((10, 10), [(10, 6), (4, 10)], rotate=True)
    assert max(lower_bounds(instance).values()) == 1


def test_with_rotation_the_bound_still_beats_the_area():
    bounds = lower_bounds(Instance((10, 10), [Item((6, 7), 5)], rotate=True))
    assert (bounds["L0"], bounds["L4"]) == (3, 5)


@cases(250)
@given(instances(most_items=4, most_copies=2, longest=9))
def test_no_bound_exceeds_the_optimum(instance):
    bounds = lower_bounds(instance)
    assert max(bounds.values()) <= optimum(instance)
    assert bounds["L4"] >= bounds["L2"] >= max(bounds["L0"], bounds["L1"])


@cases(300)
@given(instances(most_items=12, longest=20))
def test_the_kernels_work_out_the_same_l0_and_l1(instance):
    sizes = [instance.fitting_orientations(piece.item)[0] for piece in instance.pieces]
    out = np.array([(0, 0, 0, *size) for size in sizes])
    bounds = lower_bounds(Instance(instance.bin, sizes))
    assert quick_bound(out, np.array(instance.bin_size)) == max(bounds["L0"], bounds["L1"])


@needs_data
@pytest.mark.parametrize("family", TABLE_1)
def test_the_papers_table(family):
    files = sorted((DATA / "2d_small" / family).iterdir(), key=lambda p: (len(p.name), p.name))
    bounds = [lower_bounds(packviz.read(path)[0]) for path in files[: len(TABLE_1[family])]]
    assert [(b["L0"], b["L4"]) for b in bounds] == TABLE_1[family]


@needs_data
def test_the_totals_of_the_500_instances():
    every = [i for path in (DATA / "2d_class").glob("*.2bp") for i in packviz.read(path)]
    bounds = [lower_bounds(instance) for instance in every]
    assert [sum(b[name] for b in bounds) for name in ("L0", "L2", "L4")] == [5980, 7064, 7064]
