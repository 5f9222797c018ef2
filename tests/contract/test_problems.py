"""What holds for every problem in the registry, whatever the algorithm."""

from dataclasses import replace

import pytest

import packviz
from packviz.drawing.export import REPORT, exported
from packviz.solver.document import Document
from packviz.solver.draft import draft_of
from packviz.solver.judge import is_the_same_task
from packviz.solver.problem_registry import all_problems, problem_of
from packviz.solver.registry import find_algorithm
from packviz.solver.static_steps import finished, static_step
from tests.contract.cases import generated_for, instances_of, samples_of
from tests.contract.file_contracts import saved_and_opened

pytestmark = pytest.mark.parametrize("problem", all_problems(), ids=lambda problem: problem.things)


def test_it_has_a_small_sample_and_a_generator(problem):
    assert samples_of(problem), "add a small instance of this problem to sample_instances/"
    assert generated_for(problem), "add a class of this problem to the generators"
    assert {problem_of(instance) for instance in instances_of(problem)} == {problem}


def test_its_default_algorithm_serves_a_sample(problem):
    default = find_algorithm(problem.default_algorithm, problem)
    assert any(default.refusal(instance) is None for instance in samples_of(problem))


def test_an_instance_comes_back_from_a_file(problem):
    for instance in instances_of(problem):
        assert saved_and_opened(Document(instance), validate=True) == Document(instance)


def test_each_argument_comes_to_its_bound(problem):
    for instance in instances_of(problem):
        bounds, arguments = problem.bounds(instance), problem.arguments(instance)
        proved = {each.name: each.proof(each.best()).value for each in arguments}
        assert proved and proved.items() <= bounds.items(), instance.name


def test_it_words_its_task_and_starts_empty(problem):
    for instance in instances_of(problem):
        assert problem.words.size(instance) in problem.words.facts(instance)
        assert problem.words.task(instance) in static_step(instance).sentence
        assert draft_of(instance).is_empty and not draft_of(instance).faults


def test_a_renamed_instance_is_the_same_task_and_no_other_is(problem):
    first = samples_of(problem)[0]
    assert is_the_same_task(first, replace(first, name="Another", description="Other words."))
    assert not any(is_the_same_task(first, other) for other in generated_for(problem))


@pytest.mark.usefixtures("qapp")
def test_a_result_can_be_exported_in_every_way(problem):
    instance = samples_of(problem)[0]
    step = finished(instance, packviz.solve(instance, time_limit=None, iterations=5).layout)
    starts = {
        ".png": b"\x89PNG",
        ".svg": b"<?xml",
        ".pdf": b"%PDF",
        REPORT: b"%PDF",
        ".xlsx": b"PK",
    }
    for kind, start in starts.items():
        assert exported(kind, instance, step).startswith(start)
    assert len(exported(".csv", instance, step).splitlines()) > 1
