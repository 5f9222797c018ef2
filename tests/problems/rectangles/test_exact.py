import random
import threading
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given

import packviz
from packviz import InputError, Instance, Item, check
from packviz.methods.bin_count_bounds.rectangles import lower_bounds
from packviz.methods.heuristic import NO_LOG
from packviz.packing.draft import PackingDraft
from packviz.packing.problem import packing_problem_of
from packviz.problems.rectangles.algorithms.ruin_recreate import RectangleRuinRecreate
from packviz.problems.rectangles.exact import inner_tree
from packviz.problems.rectangles.exact.one_bin_tester import OneBinTester
from packviz.problems.rectangles.exact.outer_tree import OuterTree
from packviz.problems.rectangles.exact.reduction import sure_bins
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.solver.control import Control
from packviz.solver.registry import find_algorithm
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.step import Outcome
from packviz.solver.tree import NodeStatus
from tests.effort import cases
from tests.exact import fits_into, optimum
from tests.examples import DATA, ENDLESS, HARD, instances, needs_data, sample

SEARCH = find_algorithm("branch-and-bound", RECTANGLES)


def drawn(seed):
    """Sizes around half the bin, where heuristics and bounds fail most."""
    chance = random.Random(seed)
    bin = chance.randint(8, 20), chance.randint(8, 20)
    sizes = [
        [chance.randint(side // 5, side * 3 // 4) for side in bin]
        for _ in range(chance.randint(4, 9))
    ]
    sizes[-1] = sizes[chance.choice([0, -1])]
    items = [Item(size, rotate=chance.choice([None, None, None, False])) for size in sizes]
    return Instance(bin, items, rotate=seed % 3 == 0)


def bare_search(instance):
    """With no start and no bound, so that the tree has to do all the work."""
    search = OuterTree(OneBinTester(instance, Control()), len(instance.pieces) + 1, 0)
    list(search.events())
    return search.best


@pytest.mark.parametrize("hundred", range(5))
def test_branch_and_bound_and_cp_sat_agree_and_no_bound_exceeds_them(hundred):
    for instance in map(drawn, range(100 * hundred, 100 * hundred + 100)):
        ours = packviz.solve(instance, "branch-and-bound", time_limit=None)
        model = packviz.solve(instance, "cp-sat", time_limit=None, good_start=False)
        assert ours.status == model.status == "optimal"
        assert ours.objective == model.objective == bare_search(instance)
        assert max(packing_problem_of(instance).bounds(instance).values()) <= ours.objective
        # Both of ours lean on our bounds, and this model does not.
        assert ours.objective == 1 or not fits_into(ours.objective - 1, instance)


@cases(300)
@given(instances(most_items=12, longest=25))
def test_the_kernel_works_out_the_same_l4(instance):
    tester = OneBinTester(instance, Control())
    assert tester.bound(range(len(instance.pieces))) == lower_bounds(instance)["L4"]


def tiling(chance, pieces, size=(30, 24)):
    """A pinwheel of five, which no guillotine cut parts, split further at random."""
    (a, b), (c, d) = (sorted(chance.sample(range(1, side), 2)) for side in size)
    parts = [(b, c), (size[0] - b, d), (size[0] - a, size[1] - d), (a, size[1] - c), (b - a, d - c)]
    while len(parts) < pieces:
        w, h = parts.pop(parts.index(max(parts, key=min)))
        cut = chance.randint(1, min(w, h) - 1)
        parts += chance.choice([[(cut, h), (w - cut, h)], [(w, cut), (w, h - cut)]])
    return Instance(size, parts, rotate=pieces % 2)


@pytest.mark.parametrize("pieces", range(5, 11))
def test_the_inner_tree_finds_every_perfect_packing(pieces):
    chance = random.Random(pieces)
    for instance in (tiling(chance, pieces) for _ in range(20)):
        tester = OneBinTester(instance, Control())
        inner_search = tester.inner_search(range(pieces))
        while (
            ending := inner_tree.search_one_bin.load()(inner_search, NO_LOG)
        ) == inner_tree.UNFINISHED:
            pass
        assert ending == inner_tree.ALL_IN
        (fit,) = tester.split(range(pieces), inner_search.out)
        assert check(instance, packviz.Layout((tester.bin_of(fit, 1),))) == []


def sure(instance):
    tester = OneBinTester(instance, Control())
    return [{tester.name(m) for m in fit.members} for fit in sure_bins(tester) if fit]


def test_the_reduction_fixes_a_lone_item_and_a_pair_that_nothing_beats():
    instance = Instance((10, 10), [(9, 9), (10, 6), (10, 4), (9, 4), (8, 4), (7, 4), (6, 2)])
    assert sure(instance)[:2] == [{"1"}, {"2", "3"}]


def test_the_reduction_leaves_a_pair_that_a_third_item_could_join():
    instance = Instance((10, 10), [(10, 5), (10, 3), (10, 2)])
    assert sure(instance) == []


@pytest.mark.parametrize("number", [18, 19])
def test_a_node_shows_its_packing_and_why_it_was_cut_off(number):
    (instance,) = packviz.read(sample(number))
    steps = list(packviz.steps(instance, "branch-and-bound"))
    branch = steps[-1].story.branch()
    assert {node.status for node in branch.tree.nodes} > {NodeStatus.OPEN, NodeStatus.NO_ROOM}
    assert {step.line for step in steps} <= {
        line.key for line in SEARCH.script(instance).pseudocode
    }
    assert steps[-1].bound == steps[-1].best.bin_count == optimum(instance)
    assert steps[0].bound < steps[0].best.bin_count
    shown = [s for s in steps if s.outcome is Outcome.DECIDED]
    for node, step in zip(branch.tree.nodes, shown, strict=True):
        preview = branch.preview(node)
        assert (preview.layout, preview.sentence) == (step.layout, step.sentence)
        assert check(instance, step.layout, partial=True) == []
        assert ("cut off" in step.sentence) == (node.status is NodeStatus.BOUNDED)
        assert ("cannot join" in step.sentence) == (node.status is NodeStatus.NO_ROOM)


def test_stepping_into_a_node_replays_its_inner_tree():
    (instance,) = packviz.read(sample(18))
    steps = [step for step in packviz.steps(instance, "branch-and-bound") if step.story.inside()]
    assert {"cannot" in step.sentence for step in steps} == {True, False}
    for step in steps:
        inner = step.story.inside()(Control()).steps
        assert f"({len(inner) - 2} node" in step.sentence
        assert ("do not fit" in inner[-1].sentence) == ("cannot" in step.sentence)
        for each in inner:
            faults = {fault.kind for fault in check(instance, each.layout, partial=True)}
            assert faults == {"count"} and each.sentence.endswith(".")  # Only some items take part.
            for ghost, p in product(each.story.marks().ghosts, each.layout.bins[0].placements):
                assert np.greater_equal(ghost.position, np.add(p.position, p.size)).any()


@pytest.mark.parametrize("name", ["branch-and-bound", "cp-sat", "shelf-ilp"])
def test_at_a_limit_it_gives_the_best_and_the_gap(name):
    *_, last = packviz.steps(HARD, name, time_limit=0.2)
    assert last.best.bin_count > last.bound
    assert last.sentence.startswith("Time is up") and "gap of" in last.sentence
    assert "optimal" not in last.sentence
    assert packviz.solve(HARD, name, iterations=0).status == "feasible"


@pytest.mark.parametrize("name", ["branch-and-bound", "cp-sat", "shelf-ilp"])
def test_stop_ends_it_with_a_packing(name):
    run = Run(HARD, Settings(name, time_limit=None))
    for step in run:
        if step.number == 1:
            run.control.stop()
    assert step.sentence.startswith("Stopped") and run.solution().status == "feasible"


def by_shelves(instance):
    """By trying every way to give each item, tallest first, a shelf and a way round."""
    width, height = instance.bin_size

    def fewest(sizes, bins):
        if not sizes:
            return len(bins)
        (w, h), options = sizes[0], [[*bins, [sizes[0]]]]
        for b, shelves in enumerate(bins):
            fitting = [s for s, (taken, _) in enumerate(shelves) if taken + w <= width]
            new = [
                [*shelves[:s], (shelves[s][0] + w, shelves[s][1]), *shelves[s + 1 :]]
                for s in fitting
            ]
            new += [[*shelves, (w, h)]] * (sum(high for _, high in shelves) + h <= height)
            options += [[*bins[:b], each, *bins[b + 1 :]] for each in new]
        return min(fewest(sizes[1:], option) for option in options)

    ways = product(*(instance.fitting_orientations(piece.item) for piece in instance.pieces))
    return min(fewest(sorted(sizes, key=lambda size: -size[1]), []) for sizes in ways)


@given(instances(most_items=6, most_copies=1))
def test_the_shelf_model_agrees_with_brute_force(instance):
    assert packviz.solve(instance, "shelf-ilp", good_start=False).objective == by_shelves(instance)


def test_an_optimum_among_shelves_is_called_only_that():
    pinwheel = Instance((5, 5), [Item((3, 2), 2), Item((2, 3), 2)])
    *_, last = packviz.steps(pinwheel, "shelf-ilp")
    result = packviz.solve(pinwheel, "shelf-ilp")
    assert (result.objective, result.bound, result.status) == (2, 1, "feasible")
    assert "no packing by shelves has fewer" in last.sentence and "optimal" not in last.sentence


def test_a_model_goes_on_after_a_pause():
    run = Run(ENDLESS, Settings("cp-sat", {"good_start": False}, time_limit=None))
    for step in run:
        if step.line == "model":
            run.control.pause()
            resume = threading.Timer(0.05, run.control.resume)
            resume.start()
    resume.join()
    assert run.solution().status == "optimal"


def test_a_proof_that_starts_from_a_draft_is_told():
    draft = PackingDraft.of(ENDLESS, packviz.solve(ENDLESS, "finite-best-strip").layout)
    endings = [
        list(Run(ENDLESS, Settings("branch-and-bound", iterations=nodes), draft=draft))[-1].sentence
        for nodes in (3, None)
    ]
    assert endings[0].endswith("the lower bound is 4.") and endings[1].endswith("is optimal.")


def test_what_the_exact_methods_refuse():
    for name in ("branch-and-bound", "cp-sat"):
        with pytest.raises(InputError, match="guillotine"):
            packviz.solve(replace(ENDLESS, guillotine=True), name)
    with pytest.raises(InputError, match="too large with over 300 items"):
        packviz.solve(Instance((9, 9), [Item((2, 2), 301)]), "shelf-ilp")


@pytest.mark.parametrize("guillotine", [False, True])
def test_auto_closes_a_gap_by_exact_search(guillotine):
    instance = replace(ENDLESS, guillotine=guillotine)
    results = [packviz.solve(instance, iterations=150_000, prove=prove) for prove in (False, True)]
    assert [result.status for result in results] == ["feasible", "optimal"]
    assert results[1].bound == optimum(instance)


def test_the_proof_within_auto_can_be_stepped_into():
    (step,) = (step for step in packviz.steps(ENDLESS, time_limit=None) if step.line == "prove")
    last = step.story.inside()(Control()).steps[-1]
    assert step.sentence.startswith(f"After {last.iteration} nodes") and last.bound == step.bound


def test_auto_goes_on_from_a_packing_that_exact_search_finds(monkeypatch):
    monkeypatch.setattr(
        RectangleRuinRecreate, "exact", RectangleRuinRecreate.exact._replace(wait=1)
    )
    monkeypatch.setattr("packviz.methods.ruin_recreate.proving.TURNS_PER_WAIT", 1)
    found = 0
    for instance in (tiling(random.Random(seed), 8) for seed in range(8)):
        steps = list(packviz.steps(instance, time_limit=None, noise=0, blink=0, growth=0))
        assert steps[-1].best.bin_count == 1
        found += any("branch and bound fits all" in s.sentence for s in steps if s.line == "prove")
    assert found


def test_free_cuts_give_a_guillotine_instance_a_bound_but_no_packing():
    pinwheel = Instance((5, 5), [Item((3, 2), 2), Item((2, 3), 2)], guillotine=True)
    result = packviz.solve(pinwheel, iterations=60_000)
    assert (result.objective, result.bound) == (2, 1)


@needs_data
@pytest.mark.parametrize(
    ("name", "bins"),
    [("gcut/gcut1", 5), ("gcut/gcut4", 14), ("gcut/gcut7", 11), ("ngcut/ngcut6", 3)],
)
def test_optima_of_the_papers_table(name, bins):
    (path,) = (p for p in (DATA / "2d_small").glob(f"{name}*") if p.stem == name.split("/")[1])
    result = packviz.solve(packviz.read(path), "branch-and-bound", time_limit=None)
    assert (result.objective, result.status) == (bins, "optimal")
