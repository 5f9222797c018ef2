import math
from dataclasses import replace
from operator import le, lt

from hypothesis import given

import packviz
from packviz import Instance, check
from packviz.packing.guillotine_cuts import can_be_cut, cuts_of, cutting, stages_of
from tests.cut_trees import fewest_stages, sheets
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


@cases(300)
@given(sheets())
def test_the_stages_of_a_sheet_are_the_fewest_of_any_cut_tree(sheet):
    instance, layout = sheet
    (bin,) = layout.bins
    fewest = fewest_stages(bin, instance.first_cut, instance.kerf_ticks)
    assert (stages_of(instance, bin) or math.inf) == fewest
    assert can_be_cut(instance, bin) == (fewest <= instance.stages)


@cases(300)
@given(sheets())
def test_the_cuts_alternate_stage_by_stage_and_take_the_fewest_stages(sheet):
    instance, layout = sheet
    (bin,) = layout.bins
    cuts = cuts_of(instance, bin)
    fewest = fewest_stages(bin, instance.first_cut, instance.kerf_ticks)
    assert (cuts is None) == (fewest == math.inf)
    if not cuts:
        return
    assert {(p, (p[0] + w, p[1] + h)) for _, p, (w, h) in bin.placements} <= sawn(bin, cuts)
    assert max((cut.stage for cut in cuts if not cut.is_trimming), default=1) in (fewest, 0)
    first_axes = {(cut.axis + cut.stage - 1) % 2 for cut in cuts if cut.stage}
    assert len(first_axes) <= 1
    if instance.first_cut:
        assert first_axes <= {int(instance.first_cut == "horizontal")}
    for cut in cuts:
        low, high, _ = cut.board
        on_it = [p for p in bin.placements if all(map(le, low, p[1])) and all(map(lt, p[1], high))]
        assert not cut.is_trimming or len(on_it) == 1
        assert cut.stage or cut.end == instance.trim_ticks


def test_under_saw_rules_each_cut_says_its_stage():
    instance = Instance((102, 52), [(40, 30), (30, 20)], stages=2, first_cut="horizontal", trim=1)
    steps = cutting(instance, packviz.solve(instance, "finite-next-fit").layout).steps
    assert [step.sentence.partition(":")[0] for step in steps] == [
        "Cut 1 of 6 in bin 1 (the sheet's trim)",
        "Cut 2 of 6 in bin 1 (the sheet's trim)",
        "Cut 3 of 6 in bin 1 (stage 1)",
        "Cut 4 of 6 in bin 1 (stage 2)",
        "Cut 5 of 6 in bin 1 (stage 2)",
        "Cut 6 of 6 in bin 1 (trimming)",
    ]
