from dataclasses import replace

from packviz import Instance, Item, Layout, Stock, check
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Placement

SACK = Instance([10], [Item([4], 1), Item([3], 3)], problem="knapsack")
RODS = Instance([], [Item([4], 6)], problem="cutting-stock", stock=[Stock([9], 1, 2), Stock([5])])
STRIP = Instance([5], [Item((3, 2), 2)], problem="strip")


def bin_of(size, *places, number=1, count=1):
    """A place is a row, a position and a size."""
    held = (Placement(Piece(row, n), *rest) for n, (row, *rest) in enumerate(places))
    return Bin(number, size, tuple(held), count=count)


def kinds(instance, *bins):
    return [fault.kind for fault in check(instance, Layout(bins))]


def test_a_knapsack_may_leave_items_out_but_not_take_more_than_there_are():
    twice = bin_of((10,), (0, (0,), (4,)), (0, (4,), (4,)))
    assert kinds(SACK) == kinds(replace(SACK, unlimited=True), twice) == []
    assert kinds(SACK, twice) == ["count"]
    assert kinds(replace(SACK, unlimited=True), twice, replace(twice, number=2)) == ["limit"]
    assert kinds(SACK, bin_of((10,), (0, (7,), (4,)))) == ["outside"]


def test_patterns_must_meet_the_demand_from_the_stock_that_there_is():
    long, short = (
        bin_of((9,), (0, (0,), (4,)), (0, (4,), (4,)), count=2),
        bin_of((5,), (0, (0,), (4,)), count=2),
    )
    assert kinds(RODS, long, short) == kinds(RODS, long, replace(short, count=3)) == []
    assert kinds(RODS, long) == ["unplaced"]
    assert kinds(RODS, replace(long, count=3)) == ["limit"]
    assert kinds(RODS, long, replace(short, count=2.5)) == ["count"]
    assert kinds(RODS, long, replace(short, size=(6,))) == ["bin"]
    assert kinds(replace(RODS, kerf=2), long, short) == ["overfull"]


def test_a_strip_has_any_height_but_one_width():
    places = (0, (0, 0), (3, 2)), (0, (2, 98), (3, 2))
    assert kinds(STRIP, bin_of((5, 100), *places)) == []
    assert kinds(STRIP, bin_of((5, 99), *places)) == ["outside"]
    assert kinds(STRIP, bin_of((6, 100), *places)) == ["bin"]
    assert kinds(STRIP, bin_of((5, 9), places[0], (0, (2, 1), (3, 2)))) == ["overlap"]


def test_a_pinwheel_is_no_guillotine_pattern():
    sheet = Instance((3, 3), [(2, 1)], rotate=True, problem="guillotine-knapsack", unlimited=True)
    places = [(0, (0, 0), (2, 1)), (0, (2, 0), (1, 2)), (0, (1, 2), (2, 1)), (0, (0, 1), (1, 2))]
    assert kinds(sheet, bin_of((3, 3), *places)) == ["guillotine"]
    assert kinds(sheet, bin_of((3, 3), *places[:3])) == []
