"""What every algorithm for the textbook's problems does beyond the contracts.

These are knapsacks, cutting stock, strips and guillotine cutting.
"""

from dataclasses import replace

import pytest
from hypothesis import given

import packviz
from packviz.packing.draft import PackingDraft
from packviz.packing.problem import packing_problem_of
from packviz.problems.guillotine.problem import GUILLOTINE
from packviz.problems.knapsack.problem import KNAPSACK
from packviz.problems.stock.problem import RODS, SHEETS
from packviz.problems.strips.problem import STRIPS
from packviz.solver.registry import algorithms_for
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.examples import sample
from tests.problems.textbook import knapsacks, orders, sheets, strips

SAMPLES = {KNAPSACK: 33, RODS: 37, SHEETS: 39, STRIPS: 40, GUILLOTINE: 45}
WITH_DEFECTS = 54


def case_of(algorithm, number):
    """An algorithm that needs defects gets the sample that has some."""
    number = WITH_DEFECTS if algorithm.name.startswith("defect-") else number
    instance = packviz.read(sample(number))[0]
    return pytest.param(algorithm.name, instance, id=f"{number}-{algorithm.name}")


every = pytest.mark.parametrize(
    ("name", "instance"),
    [case_of(each, n) for problem, n in SAMPLES.items() for each in algorithms_for(problem)],
)
LIMITS = {"iterations": 12, "time_limit": None}


@every
def test_a_run_that_is_stopped_at_once_ends_and_claims_nothing_false(name, instance):
    run, optimum = Run(instance, Settings(name)), packviz.solve(instance, iterations=500)
    run.control.stop()
    *_, last = run
    assert last.line == "done" and not instance.goal.beats(optimum.figure, run.bound)


@every
@pytest.mark.parametrize("is_pinned", [False, True])
def test_a_re_solve_mends_a_packing_by_hand_and_keeps_its_pin(name, instance, is_pinned):
    instance = replace(instance, kerf=1)
    draft = PackingDraft.of(instance, packviz.solve(instance, iterations=50).layout)
    first, *_, last = draft.spots
    draft = draft.moved({last: None}).pinned([first], is_pinned)
    list(run := Run(instance, Settings(name, **LIMITS), draft=draft))
    mended = PackingDraft.of(instance, run.solution().layout)
    assert mended.is_solved and (not is_pinned or first in mended.spots)


@given(knapsacks | orders | sheets | strips)
def test_each_proof_comes_to_its_bound(instance):
    for argument in packing_problem_of(instance).arguments(instance):
        proof = argument.proof(())
        assert proof.value == packing_problem_of(instance).bounds(instance)[argument.name]
        assert proof.working[-1].endswith(f"= {instance.goal.show(proof.value)}")
