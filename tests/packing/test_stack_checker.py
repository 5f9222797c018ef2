from dataclasses import replace

import pytest

from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.stacks import stack
from packviz.solver.judge import check, objective
from tests.examples import coloured, lengths, vectors

LENGTHS = lengths(10, [4, 3])


def stacked(instance, *bins):
    return Layout(tuple(stack(instance, n, map(Piece, bin)) for n, bin in enumerate(bins, 1)))


def kinds(instance, layout):
    return [fault.kind for fault in check(instance, layout)]


@pytest.mark.parametrize(
    ("changes", "starts", "faults"),
    [
        ({}, (0, 4), []),
        ({}, (6, 1), []),
        ({}, (0, 3), ["overlap"]),
        ({}, (0, 8), ["outside"]),
        ({"kerf": 1}, (0, 4), ["kerf"]),
        ({"trim": 1}, (0, 4), ["outside"]),
        ({"trim": 1, "kerf": 1}, (1, 6), []),
        ({"trim": 1, "kerf": 2}, (1, 7), ["overfull"]),
    ],
)
def test_places_along_a_bin(changes, starts, faults):
    placed = tuple(Placement(Piece(i), (at,), LENGTHS.sizes[i]) for i, at in enumerate(starts))
    assert kinds(replace(LENGTHS, **changes), Layout((Bin(1, (10,), placed),))) == faults


def test_each_item_is_there_once_and_as_it_is():
    assert kinds(LENGTHS, stacked(LENGTHS, [0])) == ["count"]
    assert len(kinds(LENGTHS, stacked(LENGTHS, [0, 1], [1]))) == 1
    assert kinds(LENGTHS, stacked(lengths(10, [4, 2]), [0, 1])) == ["size"]
    assert kinds(LENGTHS, stacked(lengths(11, [4, 3]), [0, 1])) == ["bin"]


def test_either_need_can_overfill_a_bin():
    instance = vectors((10, 8), [(6, 2), (5, 2), (1, 7)])
    assert kinds(instance, stacked(instance, [0], [1], [2])) == []
    (first,), (second,) = (
        check(instance, stacked(instance, *bins)) for bins in (([0, 1], [2]), ([0, 2], [1]))
    )
    assert "11 in need 1" in str(first) and "9 in need 2" in str(second)


def test_colours_count_once_a_bin_and_the_bins_are_limited():
    instance = coloured(6, 2, A=[1, 1, 1], B=[1])
    assert objective(instance, stacked(instance, [0, 3, 1], [2])) == 3
    assert kinds(instance, stacked(instance, [0, 1], [], [2, 3])) == []
    assert kinds(instance, stacked(instance, [0, 1], [2], [3])) == ["limit"]
