"""The words of legends and captions."""

from packviz.common.roles import Role
from packviz.drawing.legend import legend_words
from packviz.drawing.role_words import caption_words
from packviz.packing.instance import Piece
from packviz.packing.marks import Marks


def test_a_pin_belongs_to_the_item_and_not_to_its_bin():
    assert caption_words(Role.PINNED) == "has a pin"
    assert legend_words(Marks({1: Role.PINNED})) == {Role.PINNED: "has a pin"}
    assert legend_words(Marks({1: Role.PINNED}, {Piece(0): Role.PINNED})) == {Role.PINNED: "pinned"}


def test_no_bin_and_no_item_is_called_tabu():
    assert caption_words(Role.TABU) == ""
    assert legend_words(Marks({1: Role.TABU}, {Piece(0): Role.TABU})) == {
        Role.TABU: "in a tabu move"
    }
