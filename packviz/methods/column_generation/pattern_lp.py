"""The linear programme over patterns (Gilmore and Gomory), solved by column generation."""

import importlib
import math
from collections.abc import Generator
from typing import Any, NamedTuple

import numpy as np

from packviz.methods.column_generation.bin_pricing import PRICE_UNIT, best_patterns
from packviz.solver.compiled import Floats, Ints

TOLERANCE = 1e-6
CLOSE_ENOUGH = 0.02
"""The gap between the value and its bound, in bins, at which the rounds may end."""


def linear_solver() -> Any:
    """OR-Tools' module for linear programmes, which is loaded on first use."""
    return importlib.import_module("ortools.linear_solver.pywraplp")


def new_lp() -> Any:
    solver = linear_solver().Solver.CreateSolver("GLOP")
    # Without presolve, each solve goes on from the last one's basis.
    solver.SetSolverSpecificParametersAsString("use_preprocessing: false")
    return solver


def solution_of(solver: Any) -> tuple[float, Floats, Floats]:
    """A solved LP's value, the dual value of each constraint, and the value of each variable."""
    messages = importlib.import_module("ortools.linear_solver.linear_solver_pb2")
    found = messages.MPSolutionResponse()
    solver.FillSolutionResponseProto(found)
    return found.objective_value, np.array(found.dual_value), np.array(found.variable_value)


class Relaxed(NamedTuple):
    """The LP's result: a `bound` on the bins, and how often it `uses` each pattern."""

    bound: int
    uses: Floats


class PatternLP:
    """The LP for identical bins. Equal items are one kind, with a row of `sizes`.

    Its patterns outlast a change of demand.
    """

    def __init__(self, sizes: Ints, capacity: Ints) -> None:
        self.sizes = sizes
        self.capacity = capacity
        self.solver = new_lp()
        self._rows = [self.solver.Constraint(0, math.inf) for _ in sizes]
        self._columns: list[Any] = []
        self._known: set[bytes] = set()
        self.patterns = np.zeros((0, len(sizes)), np.int64)
        self._demand: Ints = np.zeros(len(sizes), np.int64)
        self._barred: Any = np.zeros(0, bool)
        self.add(np.eye(len(sizes), dtype=np.int64))

    def add(self, patterns: Ints) -> int:
        """Adds the patterns that are new, and returns their number."""
        new = {key: p for p in patterns if (key := p.astype(np.int32).tobytes()) not in self._known}
        for pattern in new.values():
            column = self.solver.NumVar(0, math.inf, "")
            self._columns.append(column)
            self.solver.Objective().SetCoefficient(column, 1)
            for kind in np.flatnonzero(pattern).tolist():
                self._rows[kind].SetCoefficient(column, int(pattern[kind]))
        self._known.update(new)
        self.patterns = np.vstack([self.patterns, *new.values()])
        self._barred = np.append(self._barred, np.zeros(len(new), bool))
        return len(new)

    def relax(self, demand: Ints, most_bins: int) -> Generator[int, None, Relaxed]:
        """Solves the LP for a demand, or gives up once its bound is over `most_bins`.

        It yields each round's work, in about microseconds.
        """
        self._ask_for(demand)
        floor = 0.0
        bound = 0
        while True:
            if self.solver.Solve() != self.solver.OPTIMAL:
                return Relaxed(bound, np.zeros(0))
            value, duals, uses = solution_of(self.solver)
            prices = (np.maximum(duals, 0) * PRICE_UNIT).astype(np.int64)
            patterns, most, work = best_patterns(self.sizes, self.capacity, demand, prices)
            if most:  # Farley: all items' worth, over the most that one bin can be worth.
                worth = int(demand @ prices)
                floor = max(floor, worth / most)
                bound = max(bound, -(-worth // most))
            yield work + len(self._columns) + self.solver.iterations() * len(self._rows) // 4
            is_close = value - floor < CLOSE_ENOUGH and value <= bound + TOLERANCE
            gaining = patterns[patterns @ prices > PRICE_UNIT * (1 + TOLERANCE)]
            if is_close or bound > most_bins or not self.add(gaining):
                return Relaxed(bound, uses)

    def _ask_for(self, demand: Ints) -> None:
        """Sets the demand, and bars patterns with more copies, which would weaken the bound."""
        for kind in np.flatnonzero(demand != self._demand).tolist():
            self._rows[kind].SetLb(int(demand[kind]))
        barred: Any = ((self.patterns > demand) & (demand > 0)).any(axis=1)
        for column in np.flatnonzero(barred != self._barred).tolist():
            self._columns[column].SetUb(0 if barred[column] else math.inf)
        self._demand = demand
        self._barred = barred
