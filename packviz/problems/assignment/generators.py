"""The random matrices of Lodi (2000), section 8.5."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from packviz.common.errors import InputError
from packviz.problems.assignment.cost_matrix import CostMatrix
from packviz.problems.assignment.instance import AssignmentInstance
from packviz.problems.assignment.problem import ASSIGNMENT
from packviz.solver.generators import Draw, InstanceClass
from packviz.solver.problem_registry import AnyProblem

MOST_COLUMNS = 3_000


@dataclass(frozen=True)
class MatrixClass(InstanceClass):
    """Matrices with n columns, in which a cell has a cost with a chance of `percent`.

    Costs are uniform from 0 to `most_cost`. A line that is left empty gets one cell.
    """

    most_cost: int
    percent: int
    is_square: bool
    """Whether there are n rows, or half as many."""

    def instance(
        self, problem: AnyProblem, draw: Draw, n: int, name: str, description: str
    ) -> AssignmentInstance:
        if not 1 <= n <= MOST_COLUMNS:
            raise InputError(f"the number of columns must be from 1 to {MOST_COLUMNS:,}, not {n}")
        rows = n if self.is_square else (n + 1) // 2
        # Of numpy's random numbers, only the raw bits are promised to be the same in every version.
        bits = np.random.PCG64(draw(0, 2**50))
        costs = bits.random_raw((rows, n)) % np.uint64(self.most_cost + 1)
        present = bits.random_raw((rows, n)) % np.uint64(100) < self.percent
        for row in np.flatnonzero(~present.any(axis=1)):
            present[row, draw(0, n - 1)] = True
        for column in np.flatnonzero(~present.any(axis=0)):
            present[draw(0, rows - 1), column] = True
        matrix = CostMatrix.of_ticks(costs, present)
        return AssignmentInstance(matrix, name=name, description=description)


def _matrix_class(is_square: bool, percent: int, most_cost: int) -> MatrixClass:
    shape = "n × n" if is_square else "n/2 × n"
    cells = "all cells" if percent == 100 else f"{percent}% of the cells"
    return MatrixClass(
        title=f"{shape}, {cells}, costs 0 to {most_cost:,}",
        most_cost=most_cost,
        percent=percent,
        is_square=is_square,
    )


_KINDS = product((True, False), (100, 10, 5, 1), (100, 100_000))
CLASSES = {ASSIGNMENT: {number: _matrix_class(*kind) for number, kind in enumerate(_KINDS, 1)}}
