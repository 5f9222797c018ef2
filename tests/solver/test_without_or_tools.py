"""Some Pythons have no OR-Tools. What needs it refuses there, and the rest works."""

import sys

import pytest

import packviz
from tests.released.common import algorithms, instances


@pytest.fixture(autouse=True)
def without_or_tools(monkeypatch):
    for name in {"ortools", *(name for name in sys.modules if name.startswith("ortools."))}:
        monkeypatch.setitem(sys.modules, name, None)


def instances_of(problem):
    return [each for name, each in instances().items() if name.startswith(f"{problem}:")]


@pytest.mark.parametrize("key", algorithms())
def test_an_algorithm_packs_or_gives_a_reason(key):
    problem, algorithm = key.split("/")
    reasons = []
    for instance in instances_of(problem):
        try:
            result = packviz.solve(instance, algorithm, time_limit=None, iterations=5)
        except packviz.InputError as error:
            reasons.append(str(error))
        else:
            assert result.objective is not None
            return
    assert "OR-Tools, which is not installed" in reasons[0]


@pytest.mark.parametrize("problem", ["lengths", "vectors", "rods", "sheets", "strip"])
def test_auto_does_without_it(problem):
    for instance in instances_of(problem):
        assert packviz.solve(instance, time_limit=None, iterations=50).objective is not None


def test_a_stuck_search_says_why_it_has_no_proof():
    instance = packviz.generate(1, 10, seed=20, dimensions=1)
    steps = packviz.steps(instance, "ruin-recreate", time_limit=None, iterations=2000)
    assert any("OR-Tools, which is not installed" in step.sentence for step in steps)
