"""A vector may have no use for one of the two resources."""

import numpy as np
import pytest

import packviz
from packviz import InputError, Instance
from packviz.methods.column_generation.bin_pricing import best_patterns
from packviz.problems.vectors.problem import VECTORS
from packviz.solver.registry import algorithms_for

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
NEEDS = [(6, 0), (4, 0), (0, 7), (0, 3), (5, 5), (5, 5)]


@pytest.mark.parametrize(
    ("name", "text", "options"),
    [
        ("a.vbp", "2\n9 8\n2\n4 0 2\n0 3 1\n", {}),
        ("a.csv", "cpu,gpu,count\n4,0,2\n0,3,1\n", {"bin": (9, 8), "problem": "vector"}),
    ],
)
def test_it_is_read_and_saved(tmp_path, name, text, options):
    (tmp_path / name).write_text(text)
    (instance,) = packviz.read(tmp_path / name, **options)
    assert instance.sizes == ((4, 0), (0, 3))
    packviz.write(tmp_path / "saved.json", packviz.solve(instance, "ffgar"))
    assert packviz.read(tmp_path / "saved.json") == [instance]
    with pytest.raises(InputError, match="above zero"):
        packviz.read(tmp_path / "saved.json", problem="bin-packing")


def test_both_needs_cannot_be_zero():
    with pytest.raises(InputError, match="above zero"):
        Instance((9, 8), [(0, 0)], problem="vector")


@pytest.mark.parametrize("needs", [NEEDS, [(6, 0), (5, 0), (4, 0), (5, 0)]])
def test_every_algorithm_packs_it(needs):
    instance = Instance((10, 10), needs, problem="vector")
    for algorithm in algorithms_for(VECTORS):
        result = packviz.solve(instance, algorithm.name, iterations=300)
        assert packviz.check(instance, result.layout) == []
        assert result.bound == 2 <= result.objective


def test_the_best_pattern_holds_such_items():
    sizes, capacity = np.array([(4, 0), (0, 5)]), np.array([10, 10])
    assert best_patterns(sizes, capacity, np.array([3, 3]), np.array([1, 1])).most == 4
