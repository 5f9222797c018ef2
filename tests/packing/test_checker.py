from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from packviz import Instance, Item, Layout, check
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Placement


def layout(*boxes, size=(10, 10), unplaced=()):
    """One bin; a box is (row, x, y, width, height)."""
    placements = tuple(Placement(Piece(row), (x, y), (w, h)) for row, x, y, w, h in boxes)
    return Layout((Bin(1, size, placements),), unplaced)


def kinds(instance, packing, partial=False):
    return {fault.kind for fault in check(instance, packing, partial)}


TWO = Instance((10, 10), [(4, 6), (6, 3)])
A, B = (0, 0, 0, 4, 6), (1, 4, 0, 6, 3)


@pytest.mark.parametrize(
    ("packing", "faults"),
    [
        (layout(A, B), set()),
        (layout(A, (1, 3, 0, 6, 3)), {"overlap"}),
        (layout(A, (1, 5, 0, 6, 3)), {"outside"}),
        (layout(A, (1, 4, -1, 6, 3)), {"outside"}),
        (layout(A, (1, 4, 0, 3, 6)), {"rotation"}),
        (layout(A, (1, 4, 0, 5, 3)), {"size"}),
        (layout(A), {"count"}),
        (layout(A, B, (1, 4, 5, 6, 3)), {"count"}),
        (layout(A, B, (7, 4, 5, 6, 3)), {"count"}),
        (layout(A, unplaced=(Piece(1),)), {"unplaced"}),
        (layout(A, B, size=(11, 10)), {"bin"}),
    ],
)
def test_each_kind_of_fault(packing, faults):
    assert kinds(TWO, packing) == faults


def test_a_half_built_layout_may_have_unplaced_items():
    assert kinds(TWO, layout(A, unplaced=(Piece(1),)), partial=True) == set()


def test_rotation_is_per_item():
    turned = layout(A, (1, 4, 0, 3, 6))
    assert kinds(replace(TWO, rotate=True), turned) == set()
    locked = Instance((10, 10), [(4, 6), Item((6, 3), rotate=False)], rotate=True)
    assert kinds(locked, turned) == {"rotation"}


def test_a_pinwheel_is_no_guillotine_pattern_even_behind_a_first_cut():
    boxes = [(0, 0, 0, 2, 1), (1, 2, 0, 1, 2), (2, 1, 2, 2, 1), (3, 0, 1, 1, 2), (4, 5, 0, 2, 9)]
    instance = Instance((10, 10), [box[3:] for box in boxes])
    assert kinds(instance, layout(*boxes)) == set()
    (fault,) = check(replace(instance, guillotine=True), layout(*boxes))
    assert (fault.kind, len(fault.pieces)) == ("guillotine", 4)


@given(st.lists(st.tuples(*[st.integers(0, 6)] * 2, *[st.integers(1, 4)] * 2), max_size=5))
def test_overlap_agrees_with_counting_cells(boxes):
    cells = [c for x, y, w, h in boxes for c in product(range(x, x + w), range(y, y + h))]
    instance = Instance((10, 10), [box[2:] for box in boxes])
    found = kinds(instance, layout(*((row, *box) for row, box in enumerate(boxes))))
    assert found == ({"overlap"} if len(cells) > len(set(cells)) else set())
