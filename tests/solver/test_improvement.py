"""Improving a solution of each problem: never worse, and valid whatever the start."""

from dataclasses import replace

import pytest

import packviz
from packviz.packing.layout import Layout
from packviz.solver.control import Control
from packviz.solver.document import Document
from packviz.solver.draft import draft_as_given, draft_of
from packviz.solver.improvement import ImprovingRun
from packviz.solver.problem_registry import problem_of
from packviz.solver.settings import Settings
from tests.examples import sample

PACKINGS = [1, 9, 20, 27, 30, 34, 37, 39, 40, 46]
"""A sample of each packing problem."""


def improved(start, algorithm="auto"):
    run = ImprovingRun(start, Settings(algorithm, iterations=50), explain=False)
    for _ in run:
        pass
    return run


def rough(number):
    instance = packviz.read(sample(number))[0]
    return draft_of(instance, problem_of(instance).rough_solution(instance, Control()))


@pytest.mark.parametrize("number", PACKINGS)
def test_a_valid_start_is_beaten_or_kept_as_it_is(number):
    start = rough(number)
    solution = improved(start).solution()
    assert packviz.check(start.instance, solution.layout) == []
    is_better = start.instance.goal.beats(solution.figure, start.value)
    assert is_better or not start.is_solved or solution.layout == start.layout


@pytest.mark.parametrize("number", PACKINGS)
def test_a_heap_of_all_items_is_mended_and_that_is_said(number):
    start = rough(number)
    placements = [placement for bin in start.layout.bins for placement in bin.placements]
    heap = tuple(each._replace(position=(0,) * len(each.position)) for each in placements)
    layout = Layout((replace(start.layout.bins[0], placements=heap + heap[:1]),))
    run = improved(draft_as_given(Document(start.instance, layout=layout)))
    assert packviz.check(start.instance, run.solution().layout) == []
    assert "is not valid, so it is mended first" in run.report


def test_an_algorithm_that_ignores_the_start_and_does_worse_leaves_it():
    instance = packviz.AssignmentInstance([[1, 2], [2, 9]])
    start = draft_of(instance, packviz.solve(instance).layout)
    run = improved(start, "greedy")
    assert (run.value, run.solution().figure) == (10, 4)
    assert run.has_fallen_short
