from dataclasses import replace
from fractions import Fraction
from functools import partial

import pytest

from packviz import InputError, Instance, Item, check
from packviz.common.lengths import converted
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot

A, B1, B2, C = Piece(0), Piece(1), Piece(1, 1), Piece(2)
INSTANCE = Instance((10, 10), [(4, 6), Item((3, 2), 2), (5, 5)], rotate=True)
SPOTS = {A: Spot(1, (0, 0)), B1: Spot(2, (0, 0)), B2: Spot(3, (1, 1), way=(1, 0))}
DRAFT = PackingDraft.of(INSTANCE).moved(SPOTS).pinned([B2, C], True)


def test_only_placed_pieces_are_pinned_and_unpacking_unpins():
    assert DRAFT.pins == {B2} and DRAFT.layout.unplaced == (C,)
    assert DRAFT.moved({B2: None}).pins == set()


def test_deleting_closes_up_rows_copies_and_bins_and_the_pin_follows():
    draft = DRAFT.without([A, B1])
    assert draft.instance.items == (Item((3, 2)), Item((5, 5)))
    assert (draft.spots, draft.pins) == ({Piece(0): Spot(1, (1, 1), (1, 0))}, {Piece(0)})


def test_a_finer_size_or_place_moves_nothing_else():
    draft = DRAFT.with_items({1: Item(("3 1/3", 2), 3)}).moved({C: Spot(1, (Fraction(9, 2), 0))})
    assert {piece: draft.spots[piece] for piece in SPOTS} == SPOTS
    assert draft.size_of(B2) == (2, Fraction(10, 3)) and draft.layout.unplaced == (Piece(1, 2),)
    assert draft.faults == []


def test_another_unit_keeps_the_packing():
    draft = DRAFT.scaled(partial(converted, unit="in", to_unit="mm"), "mm")
    assert [str(side) for side in draft.instance.bin] == ["254", "254"]
    assert draft.spots[B2] == Spot(3, (Fraction("25.4"),) * 2, (1, 0)) and draft.pins == {B2}


def test_an_edit_that_leaves_an_item_too_large_is_refused():
    with pytest.raises(InputError, match="item 3"):
        DRAFT.with_instance(replace(INSTANCE, bin=(4, 10)))


@pytest.mark.parametrize(
    ("losses", "kinds"),
    [({"kerf": 1, "trim": 1}, set()), ({"kerf": "1.1"}, {"kerf"}), ({"trim": "1.1"}, {"outside"})],
)
def test_the_checker_knows_kerf_and_trim(losses, kinds):
    instance = Instance((12, 7), [(4, 4), (5, 4)], guillotine=True, **losses)
    draft = PackingDraft.of(instance).moved({Piece(0): Spot(1, (1, 1)), Piece(1): Spot(1, (6, 1))})
    assert {fault.kind for fault in check(draft.instance, draft.layout)} == kinds


def test_a_guillotine_cut_needs_room_for_the_kerf_all_the_way():
    sizes, corners = [(5, 3), (4, 7), (4, 6), (5, 2)], [(0, 0), (6, 0), (0, 4), (5, 8)]
    spots = {Piece(row): Spot(1, corner) for row, corner in enumerate(corners)}
    for kerf, kinds in ((0, set()), (1, {"guillotine"})):
        draft = PackingDraft.of(Instance((12, 12), sizes, guillotine=True, kerf=kerf)).moved(spots)
        assert {fault.kind for fault in draft.faults} == kinds
