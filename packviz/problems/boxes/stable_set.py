"""The most boxes of which no two fit into one bin: the bound of Lodi (2000), section 6.2.2.

Two boxes clash if together they are too long along every axis. All large boxes, those over half the
bin along every axis, clash. By the thesis's proposition 6.2, at most three others can clash with
each other, so a larger set has up to three of those, and lacks at most two of the large ones.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray

from packviz.solver.compiled import Ints

# Leaving boxes out can only weaken the bound, so of very many sizes the bulkiest will do.
MOST_CANDIDATES = 600


def largest_stable_set(sizes: Ints, copies: Ints, bin: Ints) -> int:
    """The size of a largest set of boxes that all clash with each other."""
    is_large = (2 * sizes > bin).all(axis=1)
    others = sizes[~is_large]
    lost = ~_clash(others, _least_large(sizes[is_large], copies[is_large]), bin)
    useful = np.flatnonzero(lost.sum(axis=1) < 3)
    useful = useful[np.argsort(-others[useful].prod(axis=1), kind="stable")][:MOST_CANDIDATES]
    groups: dict[frozenset[int], list[int]] = defaultdict(list)
    """The candidates, by the large boxes that would have to give way to them."""
    for index, row in enumerate(lost[useful]):
        groups[frozenset(np.flatnonzero(row).tolist())].append(index)

    clash = _clash(others[useful], others[useful], bin)
    best = 0
    for added in (1, 2, 3):
        for chosen in combinations_with_replacement(groups, added):
            gain = added - len(frozenset().union(*chosen))
            if gain > best and _all_clash(clash, [groups[group] for group in chosen]):
                best = gain
    return int(copies[is_large].sum()) + best


def _clash(some: Ints, others: Ints, bin: Ints) -> NDArray[np.bool_]:
    """A matrix that says whether each of `some` clashes with each of `others`."""
    return np.asarray((some[:, None] + others[None] > bin).all(axis=2))


def _least_large(sizes: Ints, copies: Ints) -> Ints:
    """The three shortest large boxes along each axis.

    A box that fits with any other large one also fits with three of these.
    """
    large = np.repeat(sizes, np.minimum(copies, 3), axis=0)
    return large[np.unique(np.argsort(large, axis=0)[:3])]


def _all_clash(clash: NDArray[np.bool_], groups: Sequence[list[int]]) -> bool:
    """Whether a box can be taken from each group so that they all clash."""
    if len(groups) == 1:
        return True
    pairs = clash[np.ix_(groups[0], groups[1])]
    if len(groups) == 3 and pairs.any():
        first, second = (clash[np.ix_(group, groups[2])].astype(np.float32) for group in groups[:2])
        pairs = pairs & (first @ second.T > 0)
    return bool(pairs.any())
