"""Every algorithm either keeps to a limit on stages, or refuses it with a reason."""

import csv
import random
from dataclasses import replace
from itertools import product

import pytest

import packviz
from packviz import InputError, Instance, Item
from packviz.methods.next_fit import next_fit
from packviz.methods.simple_packings.blocks import pack_in_blocks
from packviz.packing.draft import PackingDraft
from packviz.packing.problem import packing_problems
from packviz.packing.restart import mended
from packviz.packing.restrictions import Restriction
from packviz.solver.control import Control
from packviz.solver.registry import built_in_for
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.cut_trees import fewest_stages
from tests.examples import DATA, needs_data

SAWN = [each for each in packing_problems() if each.can_be_sawn or each.is_sawn]
ALGORITHMS = [algorithm for problem in SAWN for algorithm in built_in_for(problem)]
HOLDERS = [each for each in ALGORITHMS if Restriction.STAGES in each.holds]
RULES = list(product((1, 2, 3, 4), ("", "horizontal", "vertical")))


def name_of(algorithm):
    return f"{algorithm.problem.name}-{algorithm.name}"


def instance_for(problem, stages, first_cut, seed=0, most_copies=3):
    rng = random.Random(f"{stages} {first_cut} {seed}")
    items = [
        Item((rng.randint(2, 11), rng.randint(2, 9)), rng.randint(1, most_copies)) for _ in range(9)
    ]
    return Instance(
        bin=(22, 17),
        items=items,
        problem=problem,
        rotate=rng.random() < 0.5,
        kerf=rng.randint(0, 1),
        trim=rng.randint(0, 1),
        stages=stages,
        first_cut=first_cut,
    )


def assert_within_the_limit(instance, layout):
    assert not packviz.check(instance, layout)
    for bin in layout.used_bins:
        if len(bin.placements) <= 12:
            assert fewest_stages(bin, instance.first_cut, instance.kerf_ticks) <= instance.stages


@pytest.mark.parametrize("algorithm", HOLDERS, ids=name_of)
def test_an_algorithm_that_claims_to_hold_a_limit_does(algorithm):
    served = set()
    for stages, first_cut in RULES:
        instance = instance_for(algorithm.problem.name, stages, first_cut)
        if algorithm.name.startswith("defect-"):
            instance = replace(instance, defects=(packviz.Defect((9, 6), (2, 3)),))
        if algorithm.problem.chooses and algorithm.refusal(instance):
            instance = replace(instance, unlimited=True)
        if reason := algorithm.refusal(instance):
            assert "stages of cuts" in reason
            continue
        served.add((stages, first_cut))
        iterations = 300 if algorithm.name == "ruin-recreate" else 4
        iterations = 0 if algorithm.name == "shelf-ilp" and stages > 2 else iterations
        result = packviz.solve(instance, algorithm.name, iterations=iterations)
        assert_within_the_limit(instance, result.layout)
    assert served >= {(3, ""), (3, "vertical")}
    assert (3, "horizontal") in served or algorithm.name == "defect-segments"


@pytest.mark.parametrize("algorithm", [a for a in ALGORITHMS if a not in HOLDERS], ids=name_of)
def test_any_other_algorithm_refuses(algorithm):
    with pytest.raises(InputError, match="limit on the stages"):
        packviz.solve(instance_for(algorithm.problem.name, 3, ""), algorithm.name)


def test_the_tabu_search_refuses_a_heuristic_that_does_not_hold_the_limit():
    with pytest.raises(InputError, match="limit on the stages"):
        packviz.solve(instance_for("bin-packing", 3, ""), "tabu", inner="floor-ceiling")


@pytest.mark.parametrize(("stages", "first_cut"), RULES)
@pytest.mark.parametrize("problem", SAWN, ids=lambda problem: problem.name)
def test_auto_and_the_filling_of_gaps_serve_every_rule(problem, stages, first_cut):
    instance = instance_for(problem.name, stages, first_cut, seed=1)
    layout = packviz.solve(instance, iterations=3).layout
    assert_within_the_limit(instance, layout)
    draft = PackingDraft.of(instance, layout)
    thinned = draft.moved(dict.fromkeys(list(draft.spots)[::2]))
    assert_within_the_limit(instance, mended(thinned, Control()))


@pytest.mark.parametrize(("stages", "first_cut"), RULES)
def test_the_simple_packings_hold_the_limit(stages, first_cut):
    for seed in range(3):
        instance = instance_for("bin-packing", stages, first_cut, seed, most_copies=12)
        instance = replace(instance, kerf=0, trim=0)
        assert_within_the_limit(instance, next_fit(instance))
        assert_within_the_limit(instance, pack_in_blocks(instance, seed, Control()))


@pytest.mark.parametrize(("stages", "first_cut"), RULES)
def test_ruin_and_recreate_holds_the_limit_in_every_step_and_around_pins(stages, first_cut):
    for seed in range(4):
        instance = instance_for("bin-packing", stages, first_cut, seed, most_copies=5)
        first = packviz.solve(instance, "ruin-recreate", iterations=20).layout
        draft = PackingDraft.of(instance, first)
        draft = draft.pinned(random.Random(seed).sample(instance.pieces, seed), True)
        settings = Settings("ruin-recreate", iterations=150, seed=seed)
        run = Run(instance, settings, draft=draft)
        for step in run:
            assert not packviz.check(instance, step.layout, partial=True)
        assert not PackingDraft.of(instance, run.best).moves_pins_of(draft)


@pytest.mark.parametrize("first_cut", ["", "horizontal", "vertical"])
@pytest.mark.parametrize(("stages", "programme"), [(2, "two-stage"), (3, "three-stage")])
def test_wang_and_the_programme_prove_the_same_optimum(stages, programme, first_cut):
    for seed in range(6):
        rng = random.Random(seed)
        sizes = [(rng.randint(3, 9), rng.randint(3, 9)) for _ in range(5)]
        items = [Item(size, value=size[0] * size[1] + rng.randint(0, 9)) for size in sizes]
        rules = {"unlimited": True, "stages": stages, "first_cut": first_cut}
        instance = Instance((17, 16), items, problem="guillotine-knapsack", **rules)
        table, blocks = packviz.solve(instance), packviz.solve(instance, "wang", time_limit=None)
        assert table.settings.algorithm == programme
        assert table.status == blocks.status == "optimal"
        assert table.objective == blocks.objective


def test_a_programme_claims_no_optimum_where_the_rules_allow_more_than_it_tried():
    items = [Item((7, 3), value=22), Item((4, 9), value=37), Item((5, 5), value=24)]
    instance = Instance((17, 16), items, problem="guillotine-knapsack", unlimited=True, stages=2)
    pouring = packviz.solve(replace(instance, stages=None), "two-stage").bound
    assert packviz.solve(instance, "two-stage").bound < pouring
    assert packviz.solve(instance, "two-stage", first_cut="vertical").bound == pouring
    assert packviz.solve(instance, "two-stage", trimming=False).bound == pouring
    assert packviz.solve(replace(instance, stages=3), "two-stage").bound == pouring
    with pytest.raises(InputError, match="the first is not horizontal"):
        packviz.solve(replace(instance, first_cut="horizontal"), "two-stage", first_cut="vertical")


@needs_data
@pytest.mark.parametrize("name", ["OF1", "OF2", "W", "CHL5"])
@pytest.mark.parametrize("first_cut", ["horizontal", "vertical"])
def test_wang_proves_the_published_optima_for_two_stages(name, first_cut):
    folder = DATA / "2d_staged"
    with (folder / "best_known.csv").open(newline="") as file:
        known = next(row for row in csv.DictReader(file) if row["name"] == name)
    rules = {"rotate": False, "stages": 2, "first_cut": first_cut}
    [instance] = packviz.read(folder / f"{name}_items.csv", problem="guillotine-knapsack", **rules)
    result = packviz.solve(instance, time_limit=None)
    assert (result.objective, result.status) == (
        int(known[f"two_stage_first_{first_cut}"]),
        "optimal",
    )
