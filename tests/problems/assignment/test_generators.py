import numpy as np
import pytest

import packviz
from packviz.common.errors import InputError


def generated(instance_class, n, seed=0):
    return packviz.generate(instance_class, n, seed, problem="assignment")


@pytest.mark.parametrize(
    ("instance_class", "rows", "percent", "most_cost"),
    [(1, 600, 100, 100), (4, 600, 10, 10**5), (5, 600, 5, 100), (16, 300, 1, 10**5)],
)
def test_a_class_has_its_shape_density_and_range(instance_class, rows, percent, most_cost):
    matrix = generated(instance_class, 600).costs
    assert matrix.shape == (rows, 600)
    assert 100 * matrix.cell_count / (rows * 600) == pytest.approx(percent, rel=0.1)
    assert 0 <= matrix.least <= 0.005 * most_cost
    assert 0.995 * most_cost <= matrix.greatest <= most_cost


def test_no_line_is_empty():
    matrix = generated(7, 30).costs
    assert np.diff(matrix.by_row.first).min() == np.diff(matrix.by_column.first).min() == 1


def test_a_seed_gives_the_same_matrix_in_every_version():
    assert generated(1, 4).costs.row_ticks(0) == [15, 56, 97, 37]
    assert generated(1, 4, seed=1).costs != generated(1, 4).costs


@pytest.mark.parametrize("n", [0, 3001])
def test_the_size_is_limited(n):
    with pytest.raises(InputError, match="from 1 to 3,000"):
        generated(1, n)
