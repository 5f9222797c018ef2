"""Boxes whose sizes have many digits: as many as 64-bit numbers can add up."""

import pytest

import packviz
from packviz import InputError, Instance, Item
from packviz.problems.boxes.bounds import lower_bounds

CONTAINER = (12032, 2393, 2352)


def test_a_thousand_boxes_with_two_decimals():
    instance = Instance(CONTAINER, [Item(("500.01", 400, 300), 1000)])
    result = packviz.solve(instance, "height-area", time_limit=None)
    assert packviz.check(instance, result.layout) == []
    assert (result.objective, result.status) == (2, "optimal")


def test_the_bounds_hold_at_the_limit():
    """The bounds count each of these boxes as a whole face of the bin, nearly four times itself."""
    side, half = 2**18, 2**17 + 1
    items = [Item((half, half, side), 255), Item((half - 1, half - 1, 1))]
    bounds = lower_bounds(Instance((side, side, side), items))
    assert (bounds["L0"], bounds["L2"], max(bounds.values())) == (64, 256, 256)
    with pytest.raises(InputError, match="too many digits"):
        Instance((side, side, side), [Item((half, half, side), 256)])


def test_the_size_with_too_many_digits_is_named():
    with pytest.raises(InputError, match=r"such as 500\.001 of item 2 \(crate\)"):
        Instance(CONTAINER, [Item((5, 4, 3)), Item(("500.001", 400, 300), label="crate")])
