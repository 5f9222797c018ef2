import math
import threading
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import Instance, Item, check, generate
from packviz.common.roles import Role
from packviz.methods.next_fit import next_fit
from packviz.methods.ruin_recreate.search import RuinRecreateRun
from packviz.methods.ruin_recreate.story import VerdictStory
from packviz.packing.algorithm import PackingJob
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.control import Control
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.step import Milestone
from tests.contract.knowledge.bins import assert_marks_refer_to_what_exists
from tests.effort import cases
from tests.exact import optimum
from tests.examples import ENDLESS, box_instances, instances, padded, sample, sawn_instances

ANY = sawn_instances(most_items=10) | padded(box_instances())
HARD = [
    generate(10, 40, 1),
    replace(generate(5, 30, 2), rotate=True, guillotine=True),
    generate(8, 30, 1, dimensions=3),
]


def solve(instance, iterations=2000, **more):
    return packviz.solve(instance, "ruin-recreate", time_limit=None, iterations=iterations, **more)


def steps(instance, iterations=40, **more):
    return list(packviz.steps(instance, time_limit=None, iterations=iterations, **more))


def homes(layout):
    return {p.piece: bin.number for bin in layout.bins for p in bin.placements}


def share(instance, pieces):
    return sum(math.prod(instance.sizes[piece.item]) for piece in pieces) / instance.bin_volume


@cases(40)
@given(instances(most_items=7, most_copies=1) | box_instances(most_items=6, most_copies=1))
def test_it_finds_the_optimum_of_small_instances(instance):
    free = replace(instance, guillotine=False)
    assert solve(free).objective == optimum(free)


@given(ANY, st.integers(0, 9))
def test_every_step_and_all_that_it_opens_is_valid(instance, seed):
    for step in steps(instance, 12, seed=seed):
        opener = step.story.inside()
        inner = opener(Control()).steps if opener and step.line == "recreate" else []
        rows = [row for table in step.tables() for row in table.rows]
        previews = [row.preview() for row in rows if row.preview and step.line == "recreate"]
        for each in (step, *inner, *previews):
            assert check(instance, each.layout, partial=True) == [] and each.sentence
            assert_marks_refer_to_what_exists(instance, each)
        assert not inner or inner[-1].layout == step.layout


@pytest.mark.parametrize("instance", HARD)
def test_watching_changes_nothing_and_the_seed_does(instance):
    watched = steps(instance, 3000)[-1].layout.renumbered()
    assert watched == solve(instance, 3000).layout != solve(instance, 3000, seed=1).layout


@pytest.mark.parametrize("instance", HARD)
def test_the_steps_tell_what_was_torn_out_and_why_it_was_kept(instance):
    trace, seen = steps(instance, 400, growth=0), Counter()
    for before, ruin, recreate, verdict in zip(*(trace[i:] for i in range(4)), strict=False):
        if ruin.line != "ruin" or not isinstance(verdict.story, VerdictStory):
            continue
        marks, was = ruin.story.marks(), homes(before.layout)
        assert {*marks.pieces} == {*ruin.layout.unplaced} - {*before.layout.unplaced}
        assert {was[piece] for piece in marks.pieces} == {*marks.bins}
        assert homes(ruin.layout).items() <= was.items() & homes(recreate.layout).items()
        # With no growth a weight is a size, so the cost can be worked out from the pictures.
        costs = [
            share(instance, s.layout.unplaced) - 0.1 * sum(bin.fill**2 for bin in s.layout.bins)
            for s in (before, recreate)
        ]
        rise, cost = costs[1] - costs[0], verdict.story.attempt.cost
        seen[kind := " ".join(verdict.sentence.split()[:2])] += 1
        if kind == "Dropped: even":
            roles = recreate.story.marks().pieces
            left = share(instance, (piece for piece in roles if roles[piece] is Role.LEFT))
            assert left == pytest.approx(cost.weight) and cost.rise > cost.allowance
        else:
            assert rise == pytest.approx(cost.rise, abs=1e-9)
            assert (verdict.line == "keep") == (rise <= cost.allowance)
        assert verdict.layout == (recreate if verdict.line == "keep" else before).layout
    assert seen["Kept, since"] and seen["Kept, although"] and seen["Dropped: even"]


def test_at_temperature_zero_nothing_worse_is_kept():
    assert not any("although" in step.sentence for step in steps(HARD[0], 400, temperature=0))


def test_an_item_that_waits_grows_heavier():
    def extra_weight(growth):
        ruins = [step for step in steps(ENDLESS, 300, growth=growth) if step.line == "ruin"]
        rows = (row for ruin in ruins for row in ruin.tables()[0].rows)
        return sum(float(row.cells[2]) - float(row.cells[1]) for row in rows)

    assert extra_weight(0) == 0 < extra_weight(0.5)


def test_a_long_run_shows_few_steps_and_each_new_best_with_its_iteration():
    trace = steps(generate(7, 100, 0), 60_000, empty_last=False)
    bests = [i for i, step in enumerate(trace) if Milestone.NEW_BEST in step.milestones][1:]
    assert len(trace) < 2500 and bests
    for index in bests:
        assert trace[index - 1].layout == trace[index].layout
        assert "none is left" in trace[index - 1].sentence


def test_a_pinwheel_needs_free_cuts():
    pinwheel = Instance((5, 5), [(3, 2), (2, 3), (3, 2), (2, 3), (1, 1)])
    assert solve(pinwheel).objective == 1
    assert solve(replace(pinwheel, guillotine=True)).objective == 2


def test_items_slide_aside_for_one_that_fits_no_space():
    openers = [step.story.inside() for step in steps(HARD[0], 60) if step.line == "recreate"]
    pairs = [pair for opener in openers for pair in pairwise(opener(Control()).steps)]
    assert {"put", "slide"} <= {after.line for _, after in pairs}
    for before, after in pairs:
        old, new = ({p for bin in s.layout.bins for p in bin.placements} for s in (before, after))
        assert old <= new or after.line == "slide"
    assert any(after.line == "slide" and "slide aside" in after.sentence for _, after in pairs)


@cases(25)
@given(instances(most_items=6, most_copies=1, longest=9))
def test_the_last_touch_leaves_a_bin_as_empty_as_can_be(instance):
    instance = replace(instance, guillotine=False)
    layout = solve(instance, 20_000).layout
    least, rows = layout.bins[-1].load, range(len(instance.items))

    def bins_for(chosen):
        return optimum(replace(instance, items=[instance.items[row] for row in chosen]))

    for mask in range(1, 2 ** len(rows) - 1 if layout.bin_count > 1 else 0):
        last = [row for row in rows if mask >> row & 1]
        if sum(math.prod(instance.sizes[row]) for row in last) < least and bins_for(last) == 1:
            assert bins_for(set(rows) - set(last)) >= layout.bin_count


@pytest.mark.parametrize("guillotine", [False, True])
def test_it_packs_around_pins_where_tabu_freezes_their_bins(guillotine):
    instance = Instance((9, 9), [Item((3, 3), 18)], guillotine=guillotine)
    spots = {piece: Spot(piece.copy + 1, (3, 3)) for piece in instance.pieces}
    draft = PackingDraft.of(instance).moved(spots).pinned([Piece(0, 4), Piece(0, 9)], True)

    def again(algorithm):
        run = Run(instance, Settings(algorithm, time_limit=None, iterations=500), draft=draft)
        assert list(run)[-1].line == "done"
        return run.solution().layout

    layout = again("ruin-recreate")
    assert (layout.bin_count, again("tabu").bin_count) == (2, 4)
    assert {layout.find(pin)[1].position for pin in draft.pins} == {(3, 3)}


@given(ANY, st.data())
def test_pins_in_a_full_packing_stay_through_every_step(instance, data):
    layout = packviz.solve(instance, "tabu", iterations=0).layout
    pins = data.draw(st.sets(st.sampled_from(instance.pieces), max_size=5))
    draft = PackingDraft.of(instance, layout, pins)
    for step in Run(instance, Settings(time_limit=None, iterations=25), draft=draft):
        assert check(instance, step.layout, partial=True) == []
        for pin in pins:
            (bin, place), (own_bin, own_place) = step.layout.find(pin), layout.find(pin)
            assert (bin.number, place) == (own_bin.number, own_place)


@pytest.mark.parametrize("instance", HARD)
def test_threads_share_a_valid_best_and_are_gone_afterwards(instance):
    before = threading.active_count()
    assert solve(instance, 5000, threads=3).objective <= solve(instance, 0).objective
    assert threading.active_count() == before


def test_a_thread_goes_on_from_where_a_better_one_stands():
    run = Run(generate(7, 100, 0), Settings(parameters={"empty_last": False}))
    search = RuinRecreateRun(
        PackingJob(run.instance, run.settings, 0, Control(), threads=2), run.algorithm.setup
    )
    search.start()
    (helper,), first = search.helpers(), search.own.bins
    while helper.bins == first:
        if helper.run_unlogged(math.inf):
            helper.run_one_logged()
            helper.check_the_pool()
    for searcher in (helper, search.own):
        search.group.compare(searcher)
    assert search.own.bins == search.group.best.bins < first
    for ours, theirs in zip(
        search.own.workspace.packing(), helper.workspace.packing(), strict=True
    ):
        assert np.all(ours == theirs)


@pytest.mark.parametrize("dimensions, guillotine", [(2, False), (2, True), (3, False)])
def test_thousands_of_items_in_many_bins_or_in_few(dimensions, guillotine):
    many = replace(generate(5, 2500, 1, dimensions), guillotine=guillotine)
    assert solve(many, 12_000).objective < solve(many, 0).objective
    few = replace(many, bin=[{2: 1800, 3: 550}[dimensions]] * dimensions)
    result = solve(few, 5)
    assert result.objective <= result.bound + 1


@pytest.mark.parametrize("search", ["ruin-recreate", "tabu"])
def test_with_no_time_there_is_still_a_packing(search):
    run = Run(generate(2, 30), Settings(search))
    run.control.halt[0] = 1
    assert "Time ran out" in next(iter(run)).sentence and run.best.bin_count <= 2


@given(instances(most_items=12) | box_instances(most_items=12))
def test_next_fit_is_valid(instance):
    assert check(instance, next_fit(instance)) == []


def test_one_huge_cut_tree_starts_from_rows():
    instance = Instance((900, 900), [Item((3 + i % 7, 3 + i // 7), 120) for i in range(49)])
    first = next(packviz.steps(replace(instance, guillotine=True)))
    assert first.sentence.startswith("Next fit") and first.layout.bin_count == 1


def test_a_pin_in_the_middle_of_a_spiral_of_cuts():
    places = [(6, 6), (5, 6), (5, 5), (4, 5), (4, 4), (3, 4), (3, 3)]
    sizes = [(1, 1), (1, 2), (3, 1), (1, 4), (5, 1), (1, 6), (7, 1)]
    instance = Instance((40, 40), sizes, guillotine=True)
    spots = {piece: Spot(1, at) for piece, at in zip(instance.pieces, places, strict=True)}
    run = Run(
        instance, Settings(), draft=PackingDraft.of(instance).moved(spots).pinned([Piece(0)], True)
    )
    assert list(run)[-1].story.marks().pieces == {Piece(0): Role.PINNED}


def test_among_many_items_the_steps_say_what_they_leave_out():
    trace = steps(generate(7, 1200, 0), 12_000)
    assert "looks at only" in next(step for step in trace if step.line == "recreate").sentence
    for before, step in pairwise(trace):
        if step.line == "close":
            assert len({homes(before.layout)[piece] for piece in step.layout.unplaced}) == 1


@pytest.mark.parametrize("instance", [Instance((5, 5), []), Instance((5, 5, 5), [(5, 5, 5)])])
def test_nothing_to_search(instance):
    assert solve(instance).objective == len(instance.items)


def test_the_sample_shows_what_its_description_says():
    sentences = [step.sentence for step in steps(packviz.read(sample(11))[0], 12)]
    for words in ("into 4 bins", "Dropped", "Kept, although", "Kept, since", "3 bins: a new best"):
        assert any(words in sentence for sentence in sentences)
