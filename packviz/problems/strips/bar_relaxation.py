"""The horizontal bar relaxation, section 7.2.3: each item is cut into bars one tick high.

Bars go into rows as wide as the strip, with no two of one piece in a row. That is cutting stock.
"""

from collections import Counter
from fractions import Fraction
from functools import partial

import numpy as np

from packviz.methods.column_generation.master import MasterProgramme
from packviz.methods.column_generation.stock_pricing import RodPricing
from packviz.methods.patterns import in_a_row
from packviz.packing.instance import Instance
from packviz.solver.control import Control


def bar_bound(instance: Instance, control: Control) -> Fraction | float:
    """The relaxation's bound on the height, in ticks.

    An item that can turn counts with its least width and its least height.
    """
    ways = (instance.fitting_orientations(piece.item) for piece in instance.pieces)
    kinds = Counter(tuple(map(min, zip(*sizes, strict=True))) for sizes in ways)
    sizes = [size[:1] for size in kinds]
    copies = np.array(list(kinds.values()), np.int64)
    master = MasterProgramme(len(kinds), [1], control)
    for row in range(len(kinds)):
        master.add(in_a_row(sizes, [row]))
    pricer = partial(RodPricing(sizes, instance.bin_size[:1], control).best, copies)
    rounds = master.rounds(copies * [height for _, height in kinds], [None], pricer)
    return max((each.bound or 0 for each in rounds), default=0)
