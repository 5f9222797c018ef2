"""The linear programme under both kinds of column generation, as OR-Tools' GLOP solves it."""

import importlib
import math
from typing import Any, NamedTuple

import numpy as np

from packviz.solver.compiled import Floats, Ints


def linear_solver() -> Any:
    """OR-Tools' module for linear programmes, which is loaded on first use."""
    return importlib.import_module("ortools.linear_solver.pywraplp")


class LpSolution(NamedTuple):
    """The LP's `value`, the dual value of each row, and how often it `uses` each column."""

    value: float
    duals: Floats
    uses: Floats


class CoveringLP:
    """Takes columns, at the least cost, so that they give each item as often as it is wanted.

    Its rows are one for each item, and then one for the supply of each stock. Rows and columns
    are named by their indices. At first no item is wanted, and no supply has a limit.
    """

    def __init__(self, items: int, stocks: int = 0) -> None:
        self._solver = linear_solver().Solver.CreateSolver("GLOP")
        # Without presolve, each solve goes on from the last one's basis.
        self._solver.SetSolverSpecificParametersAsString("use_preprocessing: false")
        self._items = [self._solver.Constraint(0, math.inf) for _ in range(items)]
        self._stocks = [self._solver.Constraint(-math.inf, math.inf) for _ in range(stocks)]
        self._columns: list[Any] = []

    def add_column(self, counts: Ints, cost: float, stock: int | None = None) -> int:
        """Adds a column with so many copies of each item, and returns its index."""
        column = self._solver.NumVar(0, math.inf, "")
        self._solver.Objective().SetCoefficient(column, cost)
        if stock is not None:
            self._stocks[stock].SetCoefficient(column, 1)
        for item in np.flatnonzero(counts).tolist():
            self._items[item].SetCoefficient(column, int(counts[item]))
        self._columns.append(column)
        return len(self._columns) - 1

    def set_barred(self, column: int, is_barred: bool) -> None:
        """Keeps a column out of the solution, or lets it back in."""
        self._columns[column].SetUb(0 if is_barred else math.inf)

    def set_demand(self, item: int, wanted: int) -> None:
        self._items[item].SetLb(wanted)

    def set_supply(self, stock: int, supply: int | None) -> None:
        self._stocks[stock].SetUb(math.inf if supply is None else supply)

    def solve(self) -> LpSolution | None:
        """The optimum, or None if the solver did not reach one."""
        if self._solver.Solve() != self._solver.OPTIMAL:
            return None
        messages = importlib.import_module("ortools.linear_solver.linear_solver_pb2")
        found = messages.MPSolutionResponse()
        self._solver.FillSolutionResponseProto(found)
        return LpSolution(
            value=found.objective_value,
            duals=np.array(found.dual_value),
            uses=np.array(found.variable_value),
        )

    @property
    def pivots(self) -> int:
        """The iterations of the simplex method in the last solve."""
        return int(self._solver.iterations())
