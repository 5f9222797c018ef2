from dataclasses import replace

from hypothesis import given

import packviz
from packviz import Instance, check
from packviz.packing.guillotine_cuts import cuts_of, cutting
from tests.effort import cases
from tests.examples import sawn_instances


def sawn(bin, cuts):
    """The boards that are left; each cut must run across a whole board that there is."""
    boards = {((0, 0), bin.size)}
    for cut in cuts:
        low, high, _ = cut.board
        boards.remove((low, high))
        for start, end in ((low[cut.axis], cut.start), (cut.end, high[cut.axis])):
            if start < end:
                boards.add(cut.board.between(cut.axis, start, end, ())[:2])
    return boards


@cases(200)
@given(sawn_instances())
def test_the_cuts_free_each_item_just_if_the_checker_says_that_they_can(instance):
    free, bound = (replace(instance, guillotine=rule) for rule in (False, True))
    layout = packviz.solve(free, "touching-perimeter").layout
    found = [cuts_of(instance, bin) for bin in layout.bins]
    assert (None in found) == bool(check(bound, layout))
    for bin, cuts in zip(layout.bins, found, strict=True):
        if cuts:
            items = {(p, (p[0] + w, p[1] + h)) for _, p, (w, h) in bin.placements}
            assert items <= sawn(bin, cuts)
            assert all(cut.end - cut.start <= instance.kerf_ticks for cut in cuts)
            assert sorted(p for cut in cuts for p in cut.freed) == sorted(bin.placements)


def test_each_cut_is_measured_from_the_edge_of_its_own_board():
    instance = Instance((100, 50), [(40, 30), (30, 30)], guillotine=True, kerf=3)
    steps = cutting(instance, packviz.solve(instance).layout).steps
    assert [step.sentence for step in steps] == [
        "Cut 1 of 4 in bin 1: up the 100 × 50 board, 40 from its left edge.",
        "Cut 2 of 4 in bin 1: up the 57 × 50 board, 30 from its left edge.",
        "Cut 3 of 4 in bin 1: across the 40 × 50 board, 30 from its bottom edge; frees item 1.",
        "Cut 4 of 4 in bin 1: across the 30 × 50 board, 30 from its bottom edge; frees item 2.",
    ]
