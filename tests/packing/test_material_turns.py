"""Jobs of several materials, with every algorithm. Each material solved alone is the reference."""

import random
import threading
from collections import Counter
from dataclasses import replace

import pytest

import packviz
from packviz import InputError, Instance, Item, Stock
from packviz.packing import material_turns
from packviz.packing.draft import PackingDraft
from packviz.packing.layout import Layout
from packviz.packing.restart import mended
from packviz.solver.control import Control
from packviz.solver.improvement import ImprovingRun
from packviz.solver.judge import check, objective
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import algorithms_for
from packviz.solver.run import Run, bound_of
from packviz.solver.settings import Settings
from packviz.solver.steering import Intervention
from packviz.solver.step import Outcome

MATERIALS = ("Oak 18", "MDF 6", "Ply 12")
BRIEF = Settings(time_limit=None, iterations=20)


def job(dimensions: int, problem: str = "bin-packing", rows: int = 9, **rules) -> Instance:
    rng = random.Random(dimensions)
    items = [
        Item(
            size=[rng.randint(4, 12) for _ in range(dimensions)],
            quantity=rng.randint(1, 2),
            material=MATERIALS[row % 3],
        )
        for row in range(rows)
    ]
    return Instance([22] * dimensions, items, problem=problem, kerf=1, trim=1, **rules)


def from_stock(dimensions: int) -> Instance:
    stock = [
        Stock([22] * dimensions, cost=5, material="oak 18"),
        Stock([22] * dimensions, cost=2, material="MDF 6"),
        Stock([30] * dimensions, cost=9),
    ]
    return job(dimensions, "cutting-stock", stock=stock)


def alone(instance: Instance, material: str) -> Instance:
    items = [replace(item, material="") for item in instance.items if item.material == material]
    stock = [
        replace(each, material="")
        for each in instance.stock
        if each.material.lower() in ("", material.lower())
    ]
    return replace(instance, items=items, stock=stock)


def materials_in_bins(instance: Instance, layout: Layout) -> list[set[str]]:
    return [{instance.items[p.piece.item].material for p in b.placements} for b in layout.used_bins]


JOBS = {
    "lengths": job(1),
    "rectangles": job(2, rotate=True),
    "boxes": job(3),
    "rods": from_stock(1),
    "sheets": from_stock(2),
    "cartons": from_stock(3),
}
CASES = [
    pytest.param(instance, algorithm, id=f"{name}-{algorithm.name}")
    for name, instance in JOBS.items()
    for algorithm in algorithms_for(problem_of(instance))
    if algorithm.refusal(instance) is None
]


@pytest.mark.parametrize(("instance", "algorithm"), CASES)
def test_every_algorithm_steps_through_the_materials(instance, algorithm):
    settings = replace(BRIEF, algorithm=algorithm.name)
    run = Run(instance, settings)
    steps = list(run)
    assert [step.number for step in steps] == list(range(len(steps)))
    assert [step.outcome for step in steps].count(Outcome.STARTED) == 1
    for step in steps:
        assert step.sentence
        assert all(len(kinds) == 1 for kinds in materials_in_bins(instance, step.layout))
        numbers = [bin.number for bin in step.layout.bins]
        assert len(set(numbers)) == len(numbers)
        assert not [f for f in check(instance, step.layout, partial=True) if f.kind == "material"]
    for material in MATERIALS:
        assert any(step.sentence.startswith(material) for step in steps)
    grouped = [kinds.pop() for kinds in materials_in_bins(instance, run.solution().layout)]
    assert grouped == sorted(grouped, key=MATERIALS.index)
    assert run.bound <= run.value
    if algorithm.is_heuristic and not instance.stock:
        each = (packviz.solve(alone(instance, m), algorithm.name).objective for m in MATERIALS)
        assert run.value == sum(each)


@pytest.mark.parametrize("name", ["lengths", "rectangles", "boxes"])
def test_the_bound_is_the_sum_over_the_materials(name):
    instance = JOBS[name]
    assert bound_of(instance) == sum(bound_of(alone(instance, each)) for each in MATERIALS)
    (argument,) = problem_of(instance).arguments(instance)
    assert argument.proof(()).value == bound_of(instance)


@pytest.mark.parametrize("algorithm", ["auto", "first-fit-decreasing"])
@pytest.mark.parametrize("name", ["lengths", "rods"])
def test_stop_at_the_first_step_keeps_a_whole_plan(name, algorithm):
    run = Run(JOBS[name], Settings(algorithm))
    steps = iter(run)
    next(steps)
    run.control.stop()
    (step,) = steps
    assert step.outcome is Outcome.FINISHED
    assert "the quick first packing stays" in step.sentence
    assert check(JOBS[name], run.solution().layout) == []


def endless_job() -> Instance:
    """Two materials, for each of which a tabu search stays above the bound."""
    hard = packviz.generate(5, 100, seed=1)
    items = [replace(item, material=name) for name in ("A", "B") for item in hard.items]
    return replace(hard, items=[*items, Item((1, 1), material="C")])


def test_the_time_that_one_material_leaves_goes_to_the_others(monkeypatch):
    limits = []
    part = Control.part

    def noted(control, time_limit):
        limits.append(time_limit)
        return part(control, time_limit)

    monkeypatch.setattr(Control, "part", noted)
    list(Run(job(1), Settings(time_limit=900)))
    small, middle, last = limits
    assert 200 < small < 300 and 350 < middle < 500 and 850 < last <= 900


def test_a_search_with_no_limit_comes_back_to_each_material(monkeypatch):
    monkeypatch.setattr(material_turns, "FIRST_ROUND_SECONDS", 0.02)
    run = Run(endless_job(), Settings("tabu", time_limit=None))
    watchdog = threading.Timer(60, run.control.stop)
    watchdog.start()
    turns = ["M"]
    for step in run:
        if step.sentence[0] != turns[-1]:
            turns.append(step.sentence[0])
        if len(turns) == 6:
            run.control.stop()
    watchdog.cancel()
    assert "".join(turns[1:6]) == "CABAB"


def test_the_prices_of_other_materials_do_not_weaken_a_bound():
    items = [Item([10], material="Oak"), Item([10], material="Ash")]
    stock = [Stock([100], cost=7, material="Oak"), Stock([100], cost=3, material="Ash")]
    assert bound_of(Instance((), items, problem="cutting-stock", stock=stock)) == 10


def test_a_limited_stock_of_no_material_is_used_once_in_all():
    items = [Item([50], material="Oak"), Item([50], material="Ash")]
    stock = [Stock([60], cost=1, supply=1), Stock([100], cost=10)]
    instance = Instance((), items, problem="cutting-stock", stock=stock)
    result = packviz.solve(instance)
    assert Counter(bin.size for bin in result.layout.bins) == {(60,): 1, (100,): 1}
    twice = Layout(tuple(replace(bin, size=(60,), type_row=0) for bin in result.layout.bins))
    assert [fault.kind for fault in check(instance, twice)] == ["limit"]


def test_too_little_stock_of_one_material_is_proved():
    items = [Item([50], 3, material="Oak"), Item([50], material="Ash")]
    stock = [Stock([60], supply=2, material="Oak"), Stock([200], material="Ash")]
    run = Run(Instance((), items, problem="cutting-stock", stock=stock), Settings())
    assert list(run)[-1].sentence == "No packing exists: there is too little stock for Oak."
    assert run.infeasible


def test_a_job_of_one_material_leaves_other_stock_alone():
    stock = [Stock([60], cost=1, material="Ash"), Stock([100], cost=10, material="Oak")]
    instance = Instance((), [Item([50], material="Oak")], problem="cutting-stock", stock=stock)
    assert packviz.solve(instance).objective == 10


def solved_draft(instance: Instance) -> PackingDraft:
    return PackingDraft.of(instance, packviz.solve(instance, iterations=5).layout)


@pytest.mark.parametrize("afresh", [False, True])
@pytest.mark.parametrize(
    ("name", "algorithm"),
    [
        ("rectangles", "ruin-recreate"),
        ("rectangles", "tabu"),
        ("rectangles", "finite-first-fit"),
        ("lengths", "auto"),
        ("boxes", "auto"),
        ("rods", "auto"),
        ("sheets", "auto"),
    ],
)
def test_pins_hold(name, algorithm, afresh):
    draft = solved_draft(JOBS[name])
    draft = draft.pinned([bin.placements[0].piece for bin in draft.layout.bins[1::2]], True)
    run = Run(draft.instance, replace(BRIEF, algorithm=algorithm), draft=draft, afresh=afresh)
    for step in run:
        numbers = [bin.number for bin in step.layout.bins]
        assert len(set(numbers)) == len(numbers)
    result = PackingDraft.of(draft.instance, run.solution().layout)
    assert check(draft.instance, result.layout) == []
    assert not result.moves_pins_of(draft)


@pytest.mark.parametrize("name", ["lengths", "rectangles", "boxes", "sheets"])
def test_mending_fills_only_gaps_of_the_same_material(name):
    draft = solved_draft(JOBS[name])
    taken_out = draft.moved(dict.fromkeys(list(draft.spots)[::2]))
    layout = mended(taken_out, Control())
    assert check(draft.instance, layout) == []
    spots = PackingDraft.of(draft.instance, layout).spots
    assert all(spots[piece].bin == spot.bin for piece, spot in taken_out.spots.items())


def test_improving_a_plan_that_mixes_materials_parts_them():
    instance = JOBS["rectangles"]
    as_one = replace(instance, items=[replace(item, material="") for item in instance.items])
    mixed = PackingDraft.of(instance, packviz.solve(as_one, iterations=5).layout)
    assert {fault.kind for fault in mixed.faults} == {"material"}
    run = ImprovingRun(mixed, BRIEF)
    list(run)
    assert check(instance, run.solution().layout) == []
    assert objective(instance, run.solution().layout) == packviz.solve(instance).objective


def test_a_run_on_several_materials_cannot_be_steered():
    with pytest.raises(InputError, match="cannot be steered"):
        Run(JOBS["rectangles"], Settings("tabu"), steering=[Intervention(1, None, ())])
