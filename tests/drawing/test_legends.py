"""What a legend says is true, in the steps of every algorithm."""

from itertools import islice, pairwise

import pytest

import packviz
from packviz.drawing.legend import legend_words
from packviz.drawing.palette import LOOKS
from packviz.drawing.role_words import caption_words
from packviz.packing.instance import Piece
from packviz.packing.marks import Marks, Role
from packviz.packing.problem import problem_of
from packviz.solver.registry import algorithms_for
from tests.examples import sample

SAMPLES = (1, 9, 26, 29, 31, 33, 37, 39, 40, 44, 46)
MOST_STEPS = 120


def runs():
    for number in SAMPLES:
        instance = packviz.read(sample(number))[0]
        for algorithm in algorithms_for(problem_of(instance)):
            if algorithm.refusal(instance) is None:
                yield pytest.param(instance, algorithm, id=f"{number} {algorithm.name}")


def places_in(layout):
    return {p.piece: (bin.number, p) for bin in layout.bins for p in bin.placements}


@pytest.mark.parametrize(("instance", "algorithm"), list(runs()))
def test_swatches_differ_and_marks_and_lines_are_true(instance, algorithm):
    steps = packviz.steps(instance, algorithm.name, time_limit=None, iterations=30)
    keys = {line.key for line in algorithm.whole_script(instance).pseudocode}
    for earlier, step in pairwise(islice(steps, MOST_STEPS)):
        assert step.line in keys
        marks = step.story.marks()
        roles = legend_words(marks, [cell.role for cell in marks.grid.lit] if marks.grid else [])
        assert len({LOOKS[role] for role in roles}) == len(roles)
        before, after = places_in(earlier.layout), places_in(step.layout)
        for piece, role in marks.pieces.items():
            if role is Role.MOVED:
                assert piece in before and before[piece] != after[piece]
            if role is Role.PLACED:
                assert piece in after


def test_a_pin_belongs_to_the_item_and_not_to_its_bin():
    assert caption_words(Role.PINNED) == "has a pin"
    assert legend_words(Marks({1: Role.PINNED})) == {Role.PINNED: "has a pin"}
    assert legend_words(Marks({1: Role.PINNED}, {Piece(0): Role.PINNED})) == {Role.PINNED: "pinned"}


def test_no_bin_and_no_item_is_called_tabu():
    assert caption_words(Role.TABU) == ""
    assert legend_words(Marks({1: Role.TABU}, {Piece(0): Role.TABU})) == {
        Role.TABU: "in a tabu move"
    }
