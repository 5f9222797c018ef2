"""What has moved between two layouts."""

from hypothesis import given
from hypothesis import strategies as st

from packviz import Instance, Item, Layout
from packviz.common.roles import Role
from packviz.packing.instance import Piece
from packviz.packing.moves import change_between

RODS = Instance((100,), [Item((2,)), Item((3,)), Item((4,)), Item((5,), 3)])


def change(before, after):
    return change_between(Layout.from_dict(RODS, before), Layout.from_dict(RODS, after), False)


def test_dropping_an_emptied_bin_moves_only_its_item():
    layout, marks, stage, _ = change([[0], [1], [2]], [[1], [2, 0]])
    assert [bin.number for bin in layout.bins] == [2, 3] and stage.places == (1, 2, 3)
    assert marks.pieces == {Piece(0): Role.MOVED}
    assert [bin.number for bin in marks.before] == [1, 3]
    assert [(ghost.bin, ghost.role) for ghost in marks.ghosts] == [(1, Role.ORIGIN)]


def test_bins_in_another_order_are_no_move():
    marks = change([[0], [1, 2]], [[1, 2], [0]]).marks
    assert not marks.pieces and not marks.before


def test_items_that_only_make_way_are_not_the_move():
    marks = change([[0, 1], [2]], [[1], [2, 0]]).marks
    assert marks.pieces == {Piece(0): Role.MOVED, Piece(1): Role.REPACKED}


def test_copies_that_are_counted_anew_have_not_moved():
    layout, marks, _, _ = change([[0], [1, 3], [2, 3]], [[0, 3], [1, 3], [2]])
    (moved,) = marks.pieces
    assert layout.find(moved)[0].number == 1
    assert Layout(marks.before).find(moved)[0].number == 3


def test_an_item_that_is_put_in_is_no_move():
    marks = change([[0]], [[0], [1]]).marks
    assert marks.pieces == {Piece(1): Role.PLACED} and not marks.before


LAYOUTS = st.lists(st.lists(st.integers(0, 3), min_size=1, max_size=3), max_size=5)


@given(LAYOUTS, LAYOUTS)
def test_bins_keep_their_contents_and_get_numbers_of_their_own(before, after):
    bins = change(before, after).layout.bins
    assert [[p.piece.item for p in bin.placements] for bin in bins] == after
    assert len({bin.number for bin in bins}) == len(after)
