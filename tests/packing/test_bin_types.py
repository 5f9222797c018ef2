"""A bin knows which row of the stock list it is cut from."""

from dataclasses import replace

import pytest

import packviz
from packviz import Instance, Item, Stock
from packviz.formats import json_writer
from packviz.packing.counts import supplies_left
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.layout import Bin, Layout, Placement, type_of
from packviz.packing.stock import BinType
from packviz.solver.document import Document
from packviz.solver.judge import objective

STOCK = (Stock([10], cost=9), Stock([6.5], cost=2.5, supply=2))
RODS = Instance([10], [Item([6], 3)], problem="cutting-stock", stock=STOCK)
LONG, SHORT = RODS.bin_types


def rod(size, count, type_row=None, number=1):
    placement = Placement(Piece(0, number - 1), (0,), RODS.sizes[0])
    return Bin(number, size, (placement,), count=count, type_row=type_row)


@pytest.fixture
def twice():
    """An instance with one size twice."""
    return replace(RODS, stock=(*STOCK, Stock([6.5], cost=4)))


def test_types_are_in_ticks_and_in_the_numbers_of_the_goal():
    assert RODS.bin_types == (BinType(0, (20,), 18, None), BinType(1, (13,), 5, 2))
    assert Instance((10, 8), [(1, 1)]).bin_types == (BinType(0, (10, 8), 1, None),)


def test_a_kerf_changes_only_the_sizes_and_pins_only_the_supplies():
    task = kerf_adjusted(replace(RODS, kerf=0.5), Layout(), held=[rod(SHORT.size, 1, SHORT.row)])
    assert task.bin_types == (BinType(0, (21,), 18, None), BinType(1, (14,), 5, 1))


@pytest.mark.parametrize("algorithm", ["first-fit-decreasing", "sequential", "column-generation"])
@pytest.mark.parametrize("kerf", [0, 0.5])
def test_the_bins_of_every_step_name_their_type(algorithm, kerf):
    instance = replace(RODS, kerf=kerf)
    bins = [bin for step in packviz.steps(instance, algorithm) for bin in step.layout.bins]
    assert {(bin.type_row, bin.size) for bin in bins} == {(0, LONG.size), (1, SHORT.size)}


@pytest.mark.parametrize("type_row", [None, LONG.row, 7, -1])
def test_a_bin_with_no_fitting_type_is_checked_and_valued_by_its_size(type_row):
    layout = Layout((rod(SHORT.size, 3, type_row),))
    assert objective(RODS, layout) == 3 * SHORT.cost
    assert [fault.kind for fault in packviz.check(RODS, layout)] == ["limit"]


def test_a_bin_of_another_size_has_no_type():
    bin = rod((15,), 3, LONG.row)
    assert type_of(RODS, bin) is None
    assert [fault.kind for fault in packviz.check(RODS, Layout((bin,)))] == ["bin"]


def test_types_of_one_size_are_told_apart(twice):
    layout = Layout((rod(SHORT.size, 1, 1), rod(SHORT.size, 2, 2, number=2)))
    assert objective(twice, layout) == 5 + 2 * 8
    assert packviz.check(twice, layout) == []
    assert supplies_left(twice, layout.bins) == [None, 1, None]
    assert len(layout.patterns()) == 2
    assert [bin.type_row for bin in PackingDraft.of(twice, layout).layout.bins] == [1, 2]


@pytest.mark.parametrize(
    ("stock", "row"),
    [
        (STOCK[::-1], 0),
        ((STOCK[0], Stock([7])), 1),
        ((Stock([6.5], cost=1),), 0),
        ((Stock([7]), Stock([8]), Stock([12])), 2),
    ],
)
def test_a_pattern_follows_its_type_through_an_edit_of_the_list(stock, row):
    draft = PackingDraft.of(RODS, Layout((rod(SHORT.size, 2, SHORT.row),)))
    edited = draft.with_instance(replace(RODS, stock=stock))
    [bin] = edited.layout.bins
    assert (bin.type_row, bin.size) == (row, edited.instance.bin_types[row].size)


def test_a_saved_bin_says_which_row_of_its_size_it_is(twice, tmp_path):
    layout = Layout((rod(SHORT.size, 2, 2), rod(SHORT.size, 1, 1, number=2)))
    json_writer.write(tmp_path / "plan.json", [Document(twice, layout=layout)])
    _, read = packviz.read_solution(tmp_path / "plan.json")
    assert [bin.type_row for bin in read.bins] == [2, 1]


def test_bins_from_elsewhere_take_the_cheapest_row_that_is_not_used_up(twice):
    layout = Layout.from_dict(twice, [{"size": [6.5], "items": [0]}] * 3)
    assert [bin.type_row for bin in layout.bins] == [1, 1, 2]
    named = Layout.from_dict(twice, [{"stock": 2, "count": 3, "items": [0]}])
    assert objective(twice, named) == 3 * 8
