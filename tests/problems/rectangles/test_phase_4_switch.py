"""Knapsack Shelves can be run as published, alone and inside the tabu search."""

from dataclasses import replace

import pytest

import packviz
from packviz.solver.control import Control
from packviz.solver.step import Outcome

OUR_LINES = {"flat", "phase 4"}
INSTANCES = [
    replace(packviz.generate(kind, 20, seed), rotate=True, guillotine=True)
    for kind in (1, 5, 7, 8)
    for seed in range(4)
]


def lines_of(steps):
    return {step.line for step in steps}


def test_without_phase_4_the_result_is_the_one_after_phase_3():
    saved = 0
    for instance in INSTANCES:
        ours = list(packviz.steps(instance, "knapsack-shelves"))
        published = list(packviz.steps(instance, "knapsack-shelves", phase4=False))
        end_of_phase_3 = next(step for step in ours if step.line == "better")
        assert published[-1].layout == end_of_phase_3.layout
        assert len(published) == end_of_phase_3.number + 2
        saved += published[-1].layout.bin_count - ours[-1].layout.bin_count
    assert saved > 0


@pytest.mark.parametrize("phase4", [True, False])
def test_the_switch_reaches_the_first_packing_and_the_moves_of_the_tabu_search(phase4):
    inner_lines = set()
    for instance in INSTANCES:
        steps = list(packviz.steps(instance, "tabu", time_limit=None, iterations=25, phase4=phase4))
        assert steps[0].layout == packviz.solve(instance, "knapsack-shelves", phase4=phase4).layout
        for step in steps:
            if step.outcome is Outcome.MOVED:
                inner_lines |= lines_of(step.story.inside()(Control()).steps)
    assert "phase 3" in inner_lines
    assert bool(inner_lines & OUR_LINES) == phase4


@pytest.mark.parametrize(("rotate", "guillotine"), [(False, False), (False, True), (True, False)])
def test_the_other_variants_do_not_depend_on_it(rotate, guillotine):
    instance = replace(INSTANCES[0], rotate=rotate, guillotine=guillotine)
    on, off = (
        packviz.steps(
            instance, "tabu", time_limit=None, iterations=30, search_anyway=True, phase4=phase4
        )
        for phase4 in (True, False)
    )
    assert [step.layout for step in on] == [step.layout for step in off]
