"""Column generation (Gilmore and Gomory) for identical bins, whose patterns are just counts."""

from collections.abc import Generator
from typing import Any, NamedTuple

import numpy as np

from packviz.methods.column_generation.bin_pricing import PRICE_UNIT, best_patterns
from packviz.methods.column_generation.covering_lp import CoveringLP
from packviz.solver.compiled import Floats, Ints

TOLERANCE = 1e-6
CLOSE_ENOUGH = 0.02
"""The gap between the value and its bound, in bins, at which the rounds may end."""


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
        self._lp = CoveringLP(len(sizes))
        self._known: set[bytes] = set()
        self.patterns = np.zeros((0, len(sizes)), np.int64)
        self._demand: Ints = np.zeros(len(sizes), np.int64)
        self._barred: Any = np.zeros(0, bool)
        self.add(np.eye(len(sizes), dtype=np.int64))

    def add(self, patterns: Ints) -> int:
        """Adds the patterns that are new, and returns their number."""
        new = {key: p for p in patterns if (key := p.astype(np.int32).tobytes()) not in self._known}
        for pattern in new.values():
            self._lp.add_column(pattern, cost=1)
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
            solution = self._lp.solve()
            if solution is None:
                return Relaxed(bound, np.zeros(0))
            value, duals, uses = solution
            prices = (np.maximum(duals, 0) * PRICE_UNIT).astype(np.int64)
            patterns, most, work = best_patterns(self.sizes, self.capacity, demand, prices)
            if most:  # Farley: all items' worth, over the most that one bin can be worth.
                worth = int(demand @ prices)
                floor = max(floor, worth / most)
                bound = max(bound, -(-worth // most))
            yield work + len(self.patterns) + self._lp.pivots * len(self.sizes) // 4
            is_close = value - floor < CLOSE_ENOUGH and value <= bound + TOLERANCE
            gaining = patterns[patterns @ prices > PRICE_UNIT * (1 + TOLERANCE)]
            if is_close or bound > most_bins or not self.add(gaining):
                return Relaxed(bound, uses)

    def _ask_for(self, demand: Ints) -> None:
        """Sets the demand, and bars patterns with more copies, which would weaken the bound."""
        for kind in np.flatnonzero(demand != self._demand).tolist():
            self._lp.set_demand(kind, int(demand[kind]))
        barred: Any = ((self.patterns > demand) & (demand > 0)).any(axis=1)
        for column in np.flatnonzero(barred != self._barred).tolist():
            self._lp.set_barred(column, barred[column])
        self._demand = demand
        self._barred = barred
