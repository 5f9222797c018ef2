"""The lower bound for coloured items as an argument to follow."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from packviz.common.words import count
from packviz.methods.bin_count_bounds.lengths import Lengths
from packviz.methods.stacks.arguments import StackArgument, figure, poured, total_of
from packviz.packing.proof_figures import MOST_TERMS, Group
from packviz.solver.proof import Proof, Setting

MOST_SETS = 6
"""The most colours that the argument shows."""


class EachAlone(StackArgument):
    """The bound L: the sum of the bins that each colour would need alone."""

    name = "L"
    title = "Each colour alone"
    idea = (
        "A colour is in at least as many bins as it would need with no other colour there. Here"
        " each gets the best quick bound for lengths; the algorithms solve each exactly, for L*."
    )

    @cached_property
    def rows(self) -> dict[str, list[int]]:
        """The items of each colour."""
        rows = defaultdict(list)
        for row in self.copies:
            rows[self.instance.items[row].colour].append(row)
        return rows

    @cached_property
    def needed(self) -> dict[str, int]:
        """A lower bound on the bins of each colour."""
        sizes = self.instance.sizes
        needed = {}
        for colour, rows in self.rows.items():
            own = [sizes[row][0] for row in rows for _ in range(self.copies[row])]
            fits = sum(own) <= self.capacity
            needed[colour] = 1 if fits else Lengths(np.array(own), self.capacity).highest()
        return needed

    def value(self) -> int:
        return sum(self.needed.values())

    def proof(self, setting: Setting) -> Proof:
        groups = []
        rows = []
        for index, colour in enumerate(list(self.rows)[:MOST_SETS]):
            shapes = self.bars(self.rows[colour])
            bins = self.needed[colour]
            total = total_of(shapes)
            groups.append(
                Group(
                    colour[:12], f"{self.show(total)} in size: {count(bins, 'bin')} or more", shapes
                )
            )
            own = poured(total / self.capacity, index)
            rows += own + [[]] * (bins - len(own))
        terms = [*map(str, list(self.needed.values())[: 2 * MOST_TERMS])]
        written = " + ".join(terms + (["…"] if len(self.needed) > len(terms) else []))
        some = f" The first {MOST_SETS} are shown." if len(self.rows) > MOST_SETS else ""
        working = [
            f"There {'is' if len(terms) == 1 else 'are'} {count(len(self.rows), 'colour')}.{some}",
            f"L = {written} = {self.value():,}" if len(terms) > 1 else f"L = {self.value():,}",
        ]
        return Proof(self.value(), working, groups, figure(rows, "Each colour, poured"), self.frame)
