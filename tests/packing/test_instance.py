import pytest

from packviz import InputError, Instance, Item
from packviz.packing.instance import Piece


def test_lengths_are_scaled_to_whole_ticks_and_shown_in_the_users_notation():
    instance = Instance(("14 1/4", 1), [("7 1/8", 1)])
    assert (instance.bin_size, instance.sizes) == ((114, 8), ((57, 8),))
    assert instance.show_size((57, 8)) == "7 1/8 × 1"


def test_copies_have_letters():
    instance = Instance((9, 9), [(1, 1), Item((1, 1), 28)])
    names = [instance.piece_name(piece) for piece in instance.pieces]
    assert names[:3] + names[-3:] == ["1", "2a", "2b", "2z", "2aa", "2ab"]
    assert instance.pieces[2] == Piece(1, 1)


def test_an_item_overrules_the_rotation_of_its_instance():
    items = [Item((1, 2)), Item((1, 2), rotate=True), Item((1, 2), rotate=False)]
    for rotate, ways in ((False, [1, 2, 1]), (True, [2, 2, 1])):
        instance = Instance((5, 5), items, rotate=rotate)
        assert [len(instance.orientations(row)) for row in range(3)] == ways


def test_every_item_that_is_too_large_is_named():
    misfits = Instance((10, 4), [(11, 1), (2, 2), (3, 9)]).misfits()
    assert list(misfits) == [0, 2]
    assert "rotate" in misfits[2] and "rotate" not in misfits[0]


@pytest.mark.parametrize(
    "make",
    [
        lambda: Item((0, 1)),
        lambda: Item((1, -1)),
        lambda: Item((1, 1), 0),
        lambda: Item((1, 1), 1.5),
        lambda: Instance((1, 1), [(1, 1, 1)]),
        lambda: Instance((1, 1), [Item((1, 1), 100_001)]),
        lambda: Instance((10**9, 10**9), [("0.0001", 1)]),
    ],
)
def test_what_cannot_be_packed_exactly_is_refused(make):
    with pytest.raises(InputError):
        make()


def test_warnings_are_the_marked_lines_of_the_description():
    description = "A cut list.\nWarning: the column Material is not used"
    instance = Instance((10, 8), [(4, 6)], description=description)
    assert instance.warnings == ("the column Material is not used",)
