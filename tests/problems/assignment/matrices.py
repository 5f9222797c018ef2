"""Matrices for the tests of the assignment problem, and optima that no solver of ours has found."""

from itertools import combinations, permutations

import numpy as np
from scipy.optimize import linear_sum_assignment

from packviz.problems.assignment.instance import AssignmentInstance
from packviz.solver.run import Run
from packviz.solver.settings import Settings

_ = None
THESIS = [
    [_, _, 11, 6, _, _],
    [7, 2, _, 5, 3, _],
    [_, _, _, _, _, 10],
    [_, _, 8, _, 1, _],
    [9, 12, _, _, 13, _],
]
"""Figure 8.1 of Lodi (2000)."""
FIVE_JOBS = [
    [7, 5, 15, 4, 8],
    [14, 3, 4, 14, 2],
    [9, 8, 9, 11, 5],
    [10, 2, 2, 13, 6],
    [13, 8, 7, 11, 2],
]
NO_SOLUTION = [[_, 4, _, 6, _], [7, 2, 3, 5, 3], [_, 1, _, _, _], [_, 8, _, 2, _], [9, _, 1, _, 13]]


def random_instances(how_many, most_lines, all_pairs=False):
    """Instances of all shapes and densities, with many ties or few, and with negative costs."""
    rng = np.random.default_rng(most_lines)
    for _ in range(how_many):
        shape = rng.integers(1, most_lines + 1, 2)
        if rng.random() < 0.4:
            shape[1] = shape[0]
        spread = rng.choice([3, 20, 10_000])
        costs = rng.integers(rng.choice([0, -spread]), spread, shape).astype(float)
        costs[rng.random(shape) > rng.choice([1, 1, 0.6, 2.5 / shape.max()])] = np.inf
        pairs = shape.min() if all_pairs else rng.integers(shape.min() // 2, shape.min()) + 1
        yield AssignmentInstance(costs, pairs)


def table_of(instance):
    """The costs in ticks as floats, with infinity for a missing cell."""
    table = np.full(instance.costs.shape, np.inf)
    cells = instance.costs.cells()
    table[cells.rows, cells.columns] = cells.ticks
    return table


def brute_force(instance):
    """The least cost of all choices of rows and columns, or None if there is no assignment."""
    table = table_of(instance).tolist()
    least = min(
        sum(table[row][column] for row, column in zip(rows, columns, strict=True))
        for rows in combinations(range(instance.rows), instance.pairs)
        for columns in permutations(range(instance.columns), instance.pairs)
    )
    return None if least == np.inf else least


def by_scipy(instance):
    """The least cost, or None. Extra lines at no cost take up the lines that stay free."""
    rows, columns = instance.costs.shape
    size = rows + columns - instance.pairs
    table = np.zeros((size, size))
    table[:rows, :columns] = table_of(instance)
    table[rows:, columns:] = np.inf
    try:
        return table[linear_sum_assignment(table)].sum()
    except ValueError:  # SciPy's way to say that there is no assignment.
        return None


def steps_of(instance, algorithm, **parameters):
    return list(Run(instance, Settings(algorithm, parameters, time_limit=None)))


def reduced_costs(instance, marks):
    return table_of(instance) - np.array(marks.row_duals)[:, None] - np.array(marks.column_duals)


WORKSHOP = AssignmentInstance(
    [
        [120, 80, 45.5, 95, _, 70],
        [100, _, 50, 110, 150, 65],
        [_, 75, 40, 90, 130, 85],
        [140, 95, 55, _, 125, 60],
        [110, 85, _, 100, 160, 75],
    ],
    row_names=["Alice", "Bob", "Carmen", "Dmitri", "Eve"],
    column_names=["Welding", "Painting", "Sanding", "Assembly", "Wiring", "Final inspection"],
)
