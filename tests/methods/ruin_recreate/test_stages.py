"""Ruin and recreate uses all the stages that it may; the contracts see that it takes no more."""

from dataclasses import replace

import pytest

import packviz
from packviz import Instance
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.run import Run
from packviz.solver.settings import Settings

# These fill the sheet, each taking a whole side of what those before it have left.
SPIRAL = [(13, 2), (3, 9), (10, 4), (4, 5), (6, 5)]


@pytest.mark.parametrize(
    ("stages", "first_cut", "bins"),
    [(4, "", 1), (4, "horizontal", 1), (5, "vertical", 1), (4, "vertical", 2), (3, "", 2)],
)
@pytest.mark.parametrize("is_mirrored", [False, True])
def test_a_full_sheet_is_found_just_if_the_limit_allows_it(stages, first_cut, bins, is_mirrored):
    instance = Instance((13, 11), SPIRAL, stages=stages, first_cut=first_cut)
    if is_mirrored:
        other = {"horizontal": "vertical", "vertical": "horizontal", "": ""}[first_cut]
        items = [size[::-1] for size in SPIRAL]
        instance = replace(instance, bin=(11, 13), items=items, first_cut=other)
    assert packviz.solve(instance, iterations=2000, prove=False).objective == bins


@pytest.mark.parametrize(("stages", "bins"), [(4, 1), (3, 2)])
def test_the_board_beside_a_pin_has_the_stages_that_are_left(stages, bins):
    instance = Instance((13, 11), SPIRAL, stages=stages, first_cut="horizontal")
    spots = {Piece(row): Spot(row, (0, 0)) for row in (2, 3, 4)}
    spots |= {Piece(0): Spot(1, (0, 0)), Piece(1): Spot(1, (0, 2))}
    draft = PackingDraft.of(instance).moved(spots).pinned([Piece(0), Piece(1)], True)
    run = Run(instance, Settings("ruin-recreate", iterations=2000), explain=False, draft=draft)
    for _ in run:
        pass
    assert run.best.bin_count == bins
