"""The words of legends and captions."""

from packviz.common.roles import Role
from packviz.drawing.legend import legend_entries, legend_words
from packviz.drawing.palette import STYLES
from packviz.drawing.role_words import caption_words
from packviz.drawing.signs import ALL_SIGNS, MILESTONE_WORDS, SIGNS
from packviz.packing.instance import Piece
from packviz.packing.marks import Marks
from packviz.solver.step import Milestone


def test_a_pin_belongs_to_the_item_and_not_to_its_bin():
    assert caption_words(Role.PINNED) == "has a pin"
    assert legend_words(Marks({1: Role.PINNED})) == {Role.PINNED: "has a pin"}
    assert legend_words(Marks({1: Role.PINNED}, {Piece(0): Role.PINNED})) == {Role.PINNED: "pinned"}


def test_no_bin_and_no_item_is_called_tabu():
    assert caption_words(Role.TABU) == ""
    assert legend_words(Marks({1: Role.TABU}, {Piece(0): Role.TABU})) == {
        Role.TABU: "in a tabu move"
    }


def test_roles_that_look_alike_share_an_entry():
    words = legend_words(Marks({1: Role.TARGET, 2: Role.REPACKED}, {Piece(0): Role.SHIFTED}))
    entries = [text for _, text in legend_entries(words)]
    assert entries == ["target", "repacked / also changed bin"]


def test_each_role_has_one_style_and_each_milestone_a_sign_that_the_legend_lists():
    assert sorted(role.name for roles in STYLES.values() for role in roles) == sorted(
        Role.__members__
    )
    assert set(SIGNS) == set(MILESTONE_WORDS) == set(Milestone)
    assert all(sign in ALL_SIGNS for sign in SIGNS.values())
