"""What holds for every problem in the registry, whatever the algorithm."""

import pytest

from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.problem import packing_problem_of
from packviz.solver.document import Document
from packviz.solver.problem_registry import all_problems
from packviz.solver.registry import find_algorithm
from tests.contract.cases import generated_for, instances_of, samples_of
from tests.contract.file_contracts import saved_and_opened

pytestmark = pytest.mark.parametrize("problem", all_problems(), ids=lambda problem: problem.things)


def test_it_has_a_small_sample_and_a_generator(problem):
    assert samples_of(problem), "add a small instance of this problem to sample_instances/"
    assert generated_for(problem), "add a class of this problem to the generators"
    assert {packing_problem_of(instance) for instance in instances_of(problem)} == {problem}


def test_its_default_algorithm_serves_a_sample(problem):
    default = find_algorithm(problem.default_algorithm, problem)
    assert any(default.refusal(instance) is None for instance in samples_of(problem))


def test_an_instance_comes_back_from_a_file(problem):
    for instance in instances_of(problem):
        assert saved_and_opened(Document(instance), validate=True) == Document(instance)


def test_each_argument_comes_to_its_bound(problem):
    for instance in map(kerf_adjusted, instances_of(problem)):
        bounds, arguments = (
            packing_problem_of(instance).bounds(instance),
            packing_problem_of(instance).arguments(instance),
        )
        proved = {each.name: each.proof(each.best()).value for each in arguments}
        assert proved and proved.items() <= bounds.items(), instance.name
