"""What the comparison of two packings marks, lists and says."""

from dataclasses import replace

from packviz import Instance, Item, Stock
from packviz.common.roles import Role
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Extra, Layout, Placement
from packviz.solver.comparison import NamedSolution, compare
from packviz.solver.document import Document
from packviz.solver.draft import draft_as_given

SQUARES = Instance((10, 10), [(2, 2), (3, 3), (4, 4), (5, 5), Item((1, 1), 2), (1, 1)])


def layout(instance, *bins):
    """Each bin maps rows, or pieces, to positions."""

    def placed(key, position):
        piece = key if isinstance(key, Piece) else Piece(key)
        return Placement(piece, position, instance.sizes[piece.item])

    return Layout(
        tuple(
            Bin(number, instance.bin_size, tuple(placed(*pair) for pair in held.items()))
            for number, held in enumerate(bins, 1)
        )
    )


def compared(instance, left, right, right_instance=None):
    documents = Document(instance, layout=left), Document(right_instance or instance, layout=right)
    return compare(*(NamedSolution("", draft_as_given(each)) for each in documents))


def marks(comparison):
    return [step.story.marks() for step in comparison.steps]


SMALL = {4: (0, 0), Piece(4, 1): (1, 0), 5: (2, 0)}
THREE_BINS = layout(SQUARES, {0: (0, 0)}, SMALL, {1: (0, 0), 2: (3, 0), 3: (0, 5)})


def test_each_kind_of_difference_is_marked_counted_and_listed():
    right = layout(SQUARES, {0: (8, 8), 1: (0, 0), 2: (4, 0), 3: (0, 5)}, SMALL)
    comparison = compared(SQUARES, THREE_BINS, right)
    assert comparison.sentence == (
        "The left has 3 bins and the right has 2 bins, so the right is better. 1 bin is the same,"
        " 1 bin is different and 1 bin is only on the left; 1 item is in another bin and 1 item is"
        " elsewhere in the same bin."
    )
    ours, theirs = marks(comparison)
    assert ours.pieces == theirs.pieces == {Piece(0): Role.OTHER_BIN, Piece(2): Role.OTHER_PLACE}
    assert ours.bins == {1: Role.ONLY_HERE, 3: Role.DIFFERS}
    assert theirs.bins == {1: Role.DIFFERS}
    assert ours.fade
    assert [step.stage.first_difference for step in comparison.steps] == [3, 1]
    assert [step.stage.places for step in comparison.steps] == [(1, 2, 3), (3, 2, 1)]
    assert [row.cells for row in comparison.table.rows] == [
        ("1", "–", "1", "–", "–"),
        ("3", "1", "–", "1", "3"),
    ]


def test_copies_and_items_of_one_size_are_interchangeable_and_bins_have_no_order():
    swapped = {5: (0, 0), 4: (1, 0), Piece(4, 1): (2, 0)}
    right = layout(SQUARES, swapped, {1: (0, 0), 2: (3, 0), 3: (0, 5)}, {0: (0, 0)})
    comparison = compared(SQUARES, THREE_BINS, right)
    assert comparison.sentence == "Both have 3 bins. They are the same packing."
    assert not comparison.table.rows


def test_finer_ticks_on_one_side_are_no_difference():
    fine = replace(SQUARES, ticks=2)
    small = {4: (0, 0), Piece(4, 1): (2, 0), 5: (4, 0)}
    right = layout(fine, {0: (1, 0)}, small, {1: (0, 0), 2: (6, 0), 3: (0, 10)})
    assert marks(compared(SQUARES, THREE_BINS, right, fine))[0].pieces == {
        Piece(0): Role.OTHER_PLACE
    }


def test_faults_are_drawn_and_a_faulty_packing_is_not_called_better():
    right = layout(SQUARES, {1: (0, 0), 2: (1, 0), 3: (0, 5)}, SMALL)
    right = replace(right, unplaced=(Piece(0),), extras=(Extra("x", 2, (5, 5), (1, 1)),))
    comparison = compared(SQUARES, THREE_BINS, right)
    assert comparison.sentence.startswith(
        "The left has 3 bins and the right has 2 bins with 2 faults. 2 bins are different"
    )
    ours, theirs = marks(comparison)
    assert theirs.pieces == {Piece(1): Role.INVALID, Piece(2): Role.INVALID}
    assert [ghost.text for ghost in theirs.ghosts] == ["extra x"]
    assert ours.pieces[Piece(0)] is Role.ONLY_HERE


def test_the_order_of_lengths_in_a_bin_is_no_difference():
    instance = Instance((10,), [(3,), (4,)])
    left, right = layout(instance, {0: (0,), 1: (3,)}), layout(instance, {1: (0,), 0: (4,)})
    assert compared(instance, left, right).sentence.endswith("They are the same packing.")


def test_a_knapsack_lists_items_and_tells_equal_sizes_apart_by_value():
    items = [Item((6,), value=5), Item((6,), value=9), Item((4,), value=1)]
    instance = Instance((10,), items, problem="knapsack")
    left, right = layout(instance, {0: (0,), 2: (6,)}), layout(instance, {1: (0,), 2: (6,)})
    comparison = compared(instance, left, right)
    assert comparison.sentence == (
        "The left has value 6 and the right has value 10, so the right is better."
        " 1 item is packed only on the left and 1 item is packed only on the right."
    )
    assert [row.cells for row in comparison.table.rows] == [
        ("1", "6 at 0", "not packed"),
        ("2", "not packed", "6 at 0"),
    ]


def test_a_pattern_that_is_cut_more_often_differs():
    instance = Instance((10,), [Item((6,), 3)], problem="cutting-stock", stock=[Stock((10,))])
    (pattern,) = layout(instance, {0: (0,)}).bins
    left, right = (Layout((replace(pattern, count=times),)) for times in (3, 4))
    comparison = compared(instance, left, right)
    assert comparison.sentence.endswith("1 pattern is different.")
    assert comparison.table.rows[0].cells[:2] == ("1: 3 of 10", "1: 4 of 10")
